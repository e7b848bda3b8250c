//! 256 elements of a small binary field, bit-sliced: plane i holds coordinate i of them all.

use core::marker::PhantomData;
use core::ops::{Add, Mul, Sub};

use super::plane::{Plane, WIDTH, transpose};
use super::tables::{Ring, Rows};
use super::{Bits, Tables};
use crate::field::arch::{opaque, with_vectors};
use crate::field::lanes::{Carries, Lanes};
use crate::field::{Basis, Gf, Modulus};

/// Above this degree the m² gates of a product, and the stack that planes take, stop paying.
pub(super) const MAX_DEGREE: usize = 16;

/// The planes of an unreduced product.
type Unreduced<const M: usize> = [[Plane; M]; 2];

#[derive(Clone, Copy)]
pub(super) struct Sliced<P, W, const M: usize, const L: usize>([Plane; M], PhantomData<(P, W)>);

impl<P: Modulus, W: Basis, const M: usize, const L: usize> Sliced<P, W, M, L> {
    const TAIL: u128 = Ring::new(P::COEFFICIENTS).tail[0];

    #[inline(always)]
    fn from_fn(plane: impl Fn(usize) -> Plane) -> Self {
        let mut planes = [Plane::ZERO; M];
        for (i, target) in planes.iter_mut().enumerate() {
            *target = plane(i);
        }
        Self(planes, PhantomData)
    }

    /// The image under a public linear map.
    fn apply(&self, rows: &Rows<M, L>) -> Self {
        with_vectors::<W, _>(
            #[inline(always)]
            || {
                let mut image = [Plane::ZERO; M];
                for (&plane, mut ones) in self.0.iter().zip(rows[0]) {
                    while ones != 0 {
                        image[ones.trailing_zeros() as usize] ^= plane;
                        ones &= ones - 1;
                    }
                }
                Self(image, PhantomData)
            },
        )
    }

    fn transposed(mut planes: [Plane; 16]) -> [Plane; 16] {
        with_vectors::<W, _>(
            #[inline(always)]
            || transpose(&mut planes),
        );
        planes
    }

    #[inline]
    fn slice(mut bits: impl FnMut(usize) -> Bits<M, L>) -> Self {
        let mut integers = [Plane::ZERO; 16];
        for word in 0..WIDTH / 4 {
            integers[word / 4].0[word % 4] =
                (0..4).fold(0, |fields, i| fields | bits(4 * word + i).0[0] << (16 * i));
        }
        let planes = Self::transposed(integers);
        Self::from_fn(|i| planes[i])
    }

    #[inline]
    fn unslice(&self, mut receive: impl FnMut(usize, Bits<M, L>)) {
        let mut planes = [Plane::ZERO; 16];
        planes[..M].copy_from_slice(&self.0);
        let integers = Self::transposed(planes);
        for word in 0..WIDTH / 4 {
            let fields = integers[word / 4].0[word % 4];
            (0..4).for_each(|i| receive(4 * word + i, Bits([fields >> (16 * i) & 0xffff; L])));
        }
    }
}

impl<P, W, const M: usize, const L: usize> Lanes for Sliced<P, W, M, L>
where
    P: Modulus<Storage = Bits<M, L>>,
    W: Basis,
{
    type Element = Gf<P, W>;
    type Mask = Plane;
    type Sum = Unreduced<M>;

    const WIDTH: usize = WIDTH;

    fn splat(element: Gf<P, W>) -> Self {
        let (bits, one) = (element.stored.0[0], opaque(1));
        with_vectors::<W, _>(
            #[inline(always)]
            || Self::from_fn(|i| Plane::splat((bits >> i & one).wrapping_neg())),
        )
    }

    #[inline]
    fn gather(mut element: impl FnMut(usize) -> Gf<P, W>) -> Self {
        Self::slice(|lane| element(lane).stored)
    }

    #[inline]
    fn scatter(&self, mut receive: impl FnMut(usize, Gf<P, W>)) {
        self.unslice(|lane, bits| receive(lane, Gf::new(bits)));
    }

    #[inline]
    fn empty_sum() -> Unreduced<M> {
        [[Plane::ZERO; M]; 2]
    }

    /// Four planes of `a` stay in registers while `b` streams past.
    fn add_product(sum: &mut Unreduced<M>, a: &Self, b: &Self) {
        with_vectors::<W, _>(
            #[inline(always)]
            || {
                let sum = sum.as_flattened_mut();
                for start in (0..M).step_by(4) {
                    let plane = |i: usize| a.0.get(start + i).copied().unwrap_or(Plane::ZERO);
                    let [a0, a1, a2, a3] = [plane(0), plane(1), plane(2), plane(3)];
                    let [mut next, mut second, mut third] = [Plane::ZERO; 3];
                    for (j, &b) in b.0.iter().enumerate() {
                        sum[start + j] ^= next ^ (a0 & b);
                        [next, second, third] = [second ^ (a1 & b), third ^ (a2 & b), a3 & b];
                    }
                    for (target, carry) in sum[start + M..].iter_mut().zip([next, second, third]) {
                        *target ^= carry;
                    }
                }
            },
        );
    }

    fn reduce(sum: &mut Unreduced<M>) -> Self {
        with_vectors::<W, _>(
            #[inline(always)]
            || {
                let planes = sum.as_flattened_mut();
                for high in (0..M - 1).rev() {
                    let plane = planes[M + high];
                    for power in 0..M {
                        if Self::TAIL >> power & 1 == 1 {
                            planes[high + power] ^= plane;
                        }
                    }
                }
                Self(sum[0], PhantomData)
            },
        )
    }

    fn frobenius_sum(&self) -> Unreduced<M> {
        let mut square = [[Plane::ZERO; M]; 2];
        for (i, &plane) in self.0.iter().enumerate() {
            square.as_flattened_mut()[2 * i] = plane;
        }
        square
    }

    fn frobenius(&self, power: usize) -> Self {
        (0..power % M).fold(*self, |x, _| Self::reduce(&mut x.frobenius_sum()))
    }

    fn is_zero(&self) -> Plane {
        !self.0.iter().fold(Plane::ZERO, |any, &plane| any | plane)
    }

    fn select(mask: &Plane, chosen: &Self, otherwise: &Self) -> Self {
        with_vectors::<W, _>(
            #[inline(always)]
            || Self::from_fn(|i| mask.select(chosen.0[i], otherwise.0[i])),
        )
    }

    fn eliminate(&self, keys: Option<&[Self]>, image: &Self, targets: &mut [Self]) {
        with_vectors::<W, _>(
            #[inline(always)]
            || {
                let (mut lowest_bit, mut found) = (self.0, Plane::ZERO);
                for plane in &mut lowest_bit {
                    (*plane, found) = (*plane & !found, *plane | found);
                }
                for (j, other) in targets.iter_mut().enumerate() {
                    let key = keys.map_or(&*other, |keys| &keys[j]);
                    let mut mask = Plane::ZERO;
                    for (&plane, &bit) in key.0.iter().zip(&lowest_bit) {
                        mask ^= plane & bit;
                    }
                    for (plane, &pivot) in other.0.iter_mut().zip(&image.0) {
                        *plane ^= pivot & mask;
                    }
                }
            },
        );
    }
}

/// The change of basis is done on the planes, for all lanes at once.
impl<P, B, const M: usize, const L: usize> Carries<Gf<P, B>> for Sliced<P, B::Working, M, L>
where
    P: Modulus<Storage = Bits<M, L>>,
    B: Basis,
{
    #[inline]
    fn load(mut element: impl FnMut(usize) -> Gf<P, B>) -> Self {
        let stored = Self::slice(|lane| element(lane).stored);
        if B::NORMAL {
            stored.apply(Tables::<P, M, L>::TO_POLYNOMIAL)
        } else {
            stored
        }
    }

    #[inline]
    fn store(&self, mut receive: impl FnMut(usize, Gf<P, B>)) {
        let stored = if B::NORMAL {
            self.apply(Tables::<P, M, L>::TO_NORMAL)
        } else {
            *self
        };
        stored.unslice(|lane, bits| receive(lane, Gf::new(bits)));
    }
}

impl<P, W, const M: usize, const L: usize> Default for Sliced<P, W, M, L> {
    #[inline]
    fn default() -> Self {
        Self([Plane::ZERO; M], PhantomData)
    }
}

impl<P: Modulus, W: Basis, const M: usize, const L: usize> Add for Sliced<P, W, M, L> {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        with_vectors::<W, _>(
            #[inline(always)]
            || Self::from_fn(|i| self.0[i] ^ other.0[i]),
        )
    }
}

impl<P: Modulus, W: Basis, const M: usize, const L: usize> Sub for Sliced<P, W, M, L> {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self.add(other)
    }
}

impl<P, W, const M: usize, const L: usize> Mul for Sliced<P, W, M, L>
where
    Self: Lanes,
{
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::sum_of_products([(&self, &other)].into_iter())
    }
}
