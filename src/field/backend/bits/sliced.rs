//! 256 elements of a small binary field, bit-sliced: plane i holds coordinate i of them all.

use core::marker::PhantomData;
use core::ops::{Add, Mul, Sub};

use super::plane::{Plane, WIDTH, transpose};
use super::tables::{Constant, Tables};
use crate::field::backend::arch::{Simd, opaque, vectorized, with_vectors};
use crate::field::backend::storage::Storage;
use crate::field::lanes::{Lanes, LanesFor};
use crate::field::{Basis, Gf, Modulus, modulo_degree};

/// Above this degree the m² gates of a product, and the stack that planes take, stop paying.
pub(super) const MAX_DEGREE: usize = 16;

/// The planes of an unreduced product.
type Unreduced<const M: usize> = [[Plane; M]; 2];

/// It has room for `M` planes. A `TAIL` other than 0 tells the compiler that a modulus which arrived
/// at run time is x^`M` + `TAIL`.
#[derive(Clone, Copy)]
pub(super) struct Sliced<P, W, const M: usize, const TAIL: u128 = 0>(
    [Plane; M],
    PhantomData<(P, W)>,
);

impl<P: Modulus, W: Basis, const M: usize, const TAIL: u128> Sliced<P, W, M, TAIL> {
    /// The number of planes in use.
    #[inline(always)]
    fn degree() -> usize {
        match TAIL {
            0 => P::sizes().degree.min(M),
            _ => M,
        }
    }

    #[inline(always)]
    fn tail() -> &'static Constant
    where
        P::Storage: Storage<P, Tables = Tables>,
    {
        match TAIL {
            0 => &P::tables().tail,
            _ => &const { Constant::new([TAIL, 0]) },
        }
    }

    #[inline(always)]
    fn from_fn(plane: impl Fn(usize) -> Plane) -> Self {
        let mut planes = [Plane::ZERO; M];
        for (i, target) in planes[..Self::degree()].iter_mut().enumerate() {
            *target = plane(i);
        }
        Self(planes, PhantomData)
    }

    /// Puts `element` in every lane.
    fn fill(&mut self, element: Gf<P, W>) {
        let (bits, one) = (element.stored.limbs()[0], opaque(1));
        with_vectors::<W, _>(
            #[inline(always)]
            || {
                for (i, plane) in self.0[..Self::degree()].iter_mut().enumerate() {
                    *plane = Plane::splat((bits >> i & one).wrapping_neg());
                }
            },
        );
    }

    /// The image under a public linear map.
    fn apply(&self, rows: &[u16; 16]) -> Self {
        with_vectors::<W, _>(
            #[inline(always)]
            || {
                let mut image = [Plane::ZERO; M];
                for (&plane, mut ones) in self.0.iter().zip(*rows) {
                    while ones != 0 {
                        image[ones.trailing_zeros() as usize] ^= plane;
                        ones &= ones - 1;
                    }
                }
                Self(image, PhantomData)
            },
        )
    }

    /// Four planes of `a` stay in registers while `b` streams past.
    #[inline(always)]
    fn multiply_into<V: Simd>(zero: V, sum: &mut Unreduced<M>, a: &Self, b: &Self) {
        let (sum, m) = (sum.as_flattened_mut(), Self::degree());
        for start in (0..m.div_ceil(4)).map(|group| 4 * group) {
            let mut four = [zero; 4];
            for i in 0..4.min(M - start) {
                four[i] = V::from_words(a.0[start + i].0);
            }
            let ([a0, a1, a2, a3], mut carries) = (four, [zero; 3]);
            for j in 0..m {
                let ([next, second, third], b) = (carries, V::from_words(b.0[j].0));
                sum[start + j].add(next ^ (a0 & b));
                carries = [second ^ (a1 & b), third ^ (a2 & b), a3 & b];
            }
            for i in 0..3.min(2 * M - start - m) {
                sum[start + m + i].add(carries[i]);
            }
        }
    }

    #[inline(always)]
    fn remainder<V: Simd>(_: V, sum: &mut Unreduced<M>, target: &mut Self)
    where
        P::Storage: Storage<P, Tables = Tables>,
    {
        let (planes, m, tail) = (sum.as_flattened_mut(), Self::degree(), Self::tail());
        for high in (0..m - 1).rev() {
            let plane = V::from_words(planes[m + high].0);
            for &power in &tail.powers[..tail.terms as usize] {
                planes[high + usize::from(power)].add(plane);
            }
        }
        target.0[..m].copy_from_slice(&planes[..m]);
    }

    fn transposed(mut planes: [Plane; 16]) -> [Plane; 16] {
        with_vectors::<W, _>(
            #[inline(always)]
            || transpose(&mut planes),
        );
        planes
    }

    #[inline]
    fn slice(mut bits: impl FnMut(usize) -> P::Storage) -> Self {
        let mut integers = [Plane::ZERO; 16];
        for word in 0..WIDTH / 4 {
            integers[word / 4].0[word % 4] = (0..4).fold(0, |fields, i| {
                fields | bits(4 * word + i).limbs()[0] << (16 * i)
            });
        }
        let planes = Self::transposed(integers);
        Self::from_fn(|i| planes[i])
    }

    #[inline]
    fn unslice(&self, mut receive: impl FnMut(usize, P::Storage)) {
        let mut planes = [Plane::ZERO; 16];
        planes[..M].copy_from_slice(&self.0);
        let integers = Self::transposed(planes);
        for word in 0..WIDTH / 4 {
            let fields = integers[word / 4].0[word % 4];
            for i in 0..4 {
                let mut bits = P::Storage::ZERO;
                bits.limbs_mut()[0] = fields >> (16 * i) & 0xffff;
                receive(4 * word + i, bits);
            }
        }
    }
}

impl<P, W, const M: usize, const TAIL: u128> Lanes for Sliced<P, W, M, TAIL>
where
    P: Modulus<Storage: Storage<P, Tables = Tables>>,
    W: Basis,
{
    type Element = Gf<P, W>;
    type Mask = Plane;
    type Sum = Unreduced<M>;

    const WIDTH: usize = WIDTH;

    fn splat(element: Gf<P, W>) -> Self {
        let mut planes = Self::default();
        planes.fill(element);
        planes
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

    fn add_product(sum: &mut Unreduced<M>, a: &Self, b: &Self) {
        vectorized!(W, Self::multiply_into; sum, a, b);
    }

    #[inline]
    fn reduce(sum: &mut Unreduced<M>) -> Self {
        let mut value = Self::default();
        Self::reduce_into(sum, &mut value);
        value
    }

    fn reduce_into(sum: &mut Unreduced<M>, target: &mut Self) {
        vectorized!(W, Self::remainder; sum, target);
    }

    #[inline]
    fn frobenius_sum(&self, mask: &Plane) -> Unreduced<M> {
        let mut square = [[Plane::ZERO; M]; 2];
        with_vectors::<W, _>(
            #[inline(always)]
            || {
                for (i, &plane) in self.0[..Self::degree()].iter().enumerate() {
                    square.as_flattened_mut()[2 * i] = plane & *mask;
                }
            },
        );
        square
    }

    fn frobenius(&self, power: usize) -> Self {
        let mut image = *self;
        for _ in 0..modulo_degree::<Gf<P, W>>(power) {
            Self::reduce_into(&mut image.frobenius_sum(&!Plane::ZERO), &mut image);
        }
        image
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

    /// In place, since a copy of the planes takes as long as their product.
    fn add_combination(row: &mut [Self], scalars: &[Self], table: &[Gf<P, W>], stride: usize) {
        let mut factor = Self::default();
        for (j, entry) in row.iter_mut().enumerate() {
            let mut sum = [entry.0, [Plane::ZERO; M]];
            for (i, scalar) in scalars.iter().enumerate() {
                factor.fill(table[i * stride + j]);
                Self::add_product(&mut sum, scalar, &factor);
            }
            Self::reduce_into(&mut sum, entry);
        }
    }

    fn swap_rows(mask: &Plane, a: &mut [Self], b: &mut [Self]) {
        with_vectors::<W, _>(
            #[inline(always)]
            || {
                for (a, b) in a.iter_mut().zip(b) {
                    for (a, b) in a.0[..Self::degree()].iter_mut().zip(&mut b.0) {
                        let change = *mask & (*a ^ *b);
                        (*a, *b) = (*a ^ change, *b ^ change);
                    }
                }
            },
        );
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
                    for (&plane, &bit) in key.0[..Self::degree()].iter().zip(&lowest_bit) {
                        mask ^= plane & bit;
                    }
                    for (plane, &pivot) in other.0[..Self::degree()].iter_mut().zip(&image.0) {
                        *plane ^= pivot & mask;
                    }
                }
            },
        );
    }
}

/// The change of basis is done on the planes, for all lanes at once.
impl<P, B, const M: usize, const TAIL: u128> LanesFor<Gf<P, B>> for Sliced<P, B::Working, M, TAIL>
where
    P: Modulus<Storage: Storage<P, Tables = Tables>>,
    B: Basis,
{
    #[inline]
    fn load(mut element: impl FnMut(usize) -> Gf<P, B>) -> Self {
        let stored = Self::slice(|lane| element(lane).stored);
        if B::NORMAL {
            stored.apply(&P::tables().to_polynomial.rows.0)
        } else {
            stored
        }
    }

    #[inline]
    fn store(&self, mut receive: impl FnMut(usize, Gf<P, B>)) {
        let stored = if B::NORMAL {
            self.apply(&P::tables().to_normal.rows.0)
        } else {
            *self
        };
        stored.unslice(|lane, bits| receive(lane, Gf::new(bits)));
    }
}

impl<P, W, const M: usize, const TAIL: u128> Default for Sliced<P, W, M, TAIL> {
    #[inline]
    fn default() -> Self {
        Self([Plane::ZERO; M], PhantomData)
    }
}

impl<P: Modulus, W: Basis, const M: usize, const TAIL: u128> Add for Sliced<P, W, M, TAIL> {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        with_vectors::<W, _>(
            #[inline(always)]
            || Self::from_fn(|i| self.0[i] ^ other.0[i]),
        )
    }
}

impl<P: Modulus, W: Basis, const M: usize, const TAIL: u128> Sub for Sliced<P, W, M, TAIL> {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self.add(other)
    }
}

impl<P, W, const M: usize, const TAIL: u128> Mul for Sliced<P, W, M, TAIL>
where
    Self: Lanes,
{
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::sum_of_products([(&self, &other)].into_iter())
    }
}
