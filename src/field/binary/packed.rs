//! One element of a binary field, bound to a carry-less multiplier.

use core::marker::PhantomData;
use core::ops::{Add, Mul, Sub};

use super::limbs::xor;
use super::multiply::{Barrett, Unreduced};
use super::{Bits, with_vectors_if_long};
use crate::field::arch::{Carryless, opaque};
use crate::field::lanes::{Carries, Flag, Lanes};
use crate::field::storage::Storage;
use crate::field::{Basis, FiniteField, Gf, Modulus};

/// An element in the polynomial basis `W`, which multiplies with `C`.
#[derive(Clone, Copy)]
pub(super) struct Packed<P, W, C, const M: usize, const L: usize>([u64; L], PhantomData<(P, W, C)>);

impl<P: Modulus, W, C: Carryless, const M: usize, const L: usize> Packed<P, W, C, M, L> {
    /// Beyond this many squarings, two changes of basis and a rotation are cheaper.
    const MAX_SQUARINGS: usize = 3 + M * L / 8;
}

impl<P, W, C, const M: usize, const L: usize> Lanes for Packed<P, W, C, M, L>
where
    P: Modulus<Storage = Bits<M, L>>,
    W: Basis,
    C: Carryless,
{
    type Element = Gf<P, W>;
    type Mask = Flag;
    type Sum = Unreduced<C, L>;

    const WIDTH: usize = 1;

    #[inline]
    fn splat(element: Gf<P, W>) -> Self {
        Self(element.stored.0, PhantomData)
    }

    #[inline]
    fn gather(mut element: impl FnMut(usize) -> Gf<P, W>) -> Self {
        Self::splat(element(0))
    }

    #[inline]
    fn scatter(&self, mut receive: impl FnMut(usize, Gf<P, W>)) {
        receive(0, Gf::new(Bits(self.0)));
    }

    #[inline(always)]
    fn empty_sum() -> Self::Sum {
        Unreduced::zero()
    }

    #[inline(always)]
    fn frobenius_sum(&self) -> Self::Sum {
        Unreduced::square(&self.0, M)
    }

    #[inline(always)]
    fn add_product(sum: &mut Self::Sum, a: &Self, b: &Self) {
        sum.add_product(&a.0, &b.0, M);
    }

    #[inline]
    fn reduce(sum: &mut Self::Sum) -> Self {
        Self(Barrett::<P, M, L>::reduce(&[*sum])[0], PhantomData)
    }

    #[inline]
    fn frobenius(&self, power: usize) -> Self {
        if power <= Self::MAX_SQUARINGS {
            (0..power).fold(*self, |x, _| Self::reduce(&mut x.frobenius_sum()))
        } else {
            let image = Storage::<P>::frobenius_by_rotation::<W>(Bits::<M, L>(self.0), power % M);
            Self(image.0, PhantomData)
        }
    }

    #[inline]
    fn is_zero(&self) -> Flag {
        Storage::<P>::equals(&self.first().stored, &Gf::<P, W>::ZERO.stored)
    }

    #[inline]
    fn select(mask: &Flag, chosen: &Self, otherwise: &Self) -> Self {
        let (chosen, otherwise) = (chosen.first().stored, otherwise.first().stored);
        Self::splat(Gf::new(Storage::<P>::select(*mask, &chosen, &otherwise)))
    }

    #[inline]
    fn eliminate(&self, keys: Option<&[Self]>, image: &Self, targets: &mut [Self]) {
        let mut found = Flag::default();
        let lowest_bit = self.0.map(|limb| {
            let bit = found.select(0, limb & limb.wrapping_neg());
            found = found | !Flag::is_zero(limb);
            bit
        });
        // A zero that the optimiser cannot see keeps it from branching, yet lets it vectorise.
        let zero = opaque(0);
        let pivot = image.0;
        with_vectors_if_long::<W, M, _>(
            #[inline(always)]
            move || {
                for (j, other) in targets.iter_mut().enumerate() {
                    let key = keys.map_or(other.0, |keys| keys[j].0);
                    let bit = (0..L).fold(0, |bit, i| bit | (key[i] & lowest_bit[i]));
                    let mask = ((bit.wrapping_neg() as i64) >> 63) as u64 ^ zero;
                    other.0 = xor(other.0, pivot.map(|limb| limb & mask));
                }
            },
        );
    }
}

impl<P, B, C, const M: usize, const L: usize> Carries<Gf<P, B>> for Packed<P, B::Working, C, M, L>
where
    P: Modulus<Storage = Bits<M, L>>,
    B: Basis,
    C: Carryless,
{
}

impl<P, W, C, const M: usize, const L: usize> Default for Packed<P, W, C, M, L> {
    #[inline]
    fn default() -> Self {
        Self([0; L], PhantomData)
    }
}

impl<P, W, C, const M: usize, const L: usize> Add for Packed<P, W, C, M, L> {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self(xor(self.0, other.0), PhantomData)
    }
}

impl<P, W, C, const M: usize, const L: usize> Sub for Packed<P, W, C, M, L> {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self.add(other)
    }
}

impl<P, W, C, const M: usize, const L: usize> Mul for Packed<P, W, C, M, L>
where
    Self: Lanes,
{
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::sum_of_products([(self, other)].into_iter())
    }
}
