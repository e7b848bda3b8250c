//! The lanes of the fields with q > 2: one element, with sums of products that are reduced once.

use core::marker::PhantomData;
use core::ops::{Add, Mul, Sub};

use super::Kernels;
use crate::field::backend::limbs::first_slot;
use crate::field::backend::storage::Storage;
use crate::field::lanes::{Flag, Lanes, LanesFor};
use crate::field::{Basis, Digit, Gf, Modulus, modulo_degree};

/// An element in the polynomial basis `W`.
#[derive(Clone, Copy)]
pub(in crate::field::backend) struct Slotted<P: Modulus, W>(P::Storage, PhantomData<W>);

impl<P: Modulus, W> Slotted<P, W> {
    #[inline]
    fn new(stored: P::Storage) -> Self {
        Self(stored, PhantomData)
    }

    /// The one slot in which `mask` has ones. The multiplication adds all slots into the top one.
    #[inline]
    fn slot_at(&self, mask: &P::Storage) -> u16 {
        let (limbs, width) = (self.0.limbs().iter().zip(mask.limbs()), P::Storage::SLOT);
        let word = limbs.fold(0, |word, (limb, mask)| word | (limb & mask));
        (word.wrapping_mul(u64::MAX / ((1 << width) - 1)) >> (64 - width)) as u16
    }
}

impl<P: Modulus<Storage: Kernels<P>>, W: Basis> Lanes for Slotted<P, W> {
    type Element = Gf<P, W>;
    type Mask = Flag;
    type Sum = <P::Storage as Kernels<P>>::Sum;

    const WIDTH: usize = 1;

    #[inline]
    fn splat(element: Gf<P, W>) -> Self {
        Self::new(element.stored)
    }

    #[inline]
    fn gather(mut element: impl FnMut(usize) -> Gf<P, W>) -> Self {
        Self::splat(element(0))
    }

    #[inline]
    fn scatter(&self, mut receive: impl FnMut(usize, Gf<P, W>)) {
        receive(0, Gf::new(self.0));
    }

    #[inline]
    fn empty_sum() -> Self::Sum {
        P::Storage::ZERO.into_sum()
    }

    #[inline]
    fn frobenius_sum(&self, mask: &Flag) -> Self::Sum {
        P::Storage::select(*mask, &self.0.frobenius::<W>(1), &P::Storage::ZERO).into_sum()
    }

    #[inline]
    fn add_product(sum: &mut Self::Sum, a: &Self, b: &Self) {
        P::Storage::add_product::<W>(sum, &a.0, &b.0);
    }

    #[inline]
    fn reduce(sum: &mut Self::Sum) -> Self {
        Self::new(P::Storage::reduce::<W>(sum))
    }

    #[inline]
    fn frobenius(&self, power: usize) -> Self {
        Self::new(self.0.frobenius::<W>(modulo_degree::<Gf<P, W>>(power)))
    }

    #[inline]
    fn plus_multiple_vartime(&self, other: &Self, scalar: P::Base) -> Self {
        match scalar.to_digit() {
            0 => *self,
            1 => *self + *other,
            digit => *self + Self::new(other.0.scale::<W>(digit)),
        }
    }

    #[inline]
    fn is_zero(&self) -> Flag {
        self.0.equals(&P::Storage::ZERO)
    }

    #[inline]
    fn select(mask: &Flag, chosen: &Self, otherwise: &Self) -> Self {
        Self::new(P::Storage::select(*mask, &chosen.0, &otherwise.0))
    }

    /// The targets are scaled by the pivot's leading coordinate, which spares its inversion.
    fn eliminate(&self, keys: Option<&[Self]>, image: &Self, targets: &mut [Self]) {
        let mut mask = P::Storage::ZERO;
        first_slot(self.0.limbs(), P::Storage::SLOT, mask.limbs_mut());
        let keep = self.is_zero().select(1, self.slot_at(&mask).into()) as u16;
        for (j, target) in targets.iter_mut().enumerate() {
            let take = keys.map_or(&*target, |keys| &keys[j]).slot_at(&mask);
            target.0 = P::Storage::difference::<W>(keep, &target.0, take, &image.0);
        }
    }
}

impl<P: Modulus<Storage: Kernels<P>>, B: Basis> LanesFor<Gf<P, B>> for Slotted<P, B::Working> {}

impl<P: Modulus, W> Default for Slotted<P, W> {
    #[inline]
    fn default() -> Self {
        Self::new(P::Storage::ZERO)
    }
}

macro_rules! arithmetic {
    ($($operator:ident $method:ident),*) => {$(
        impl<P: Modulus, W: Basis> $operator for Slotted<P, W> {
            type Output = Self;

            #[inline]
            fn $method(self, other: Self) -> Self {
                Self::new(Gf::<P, W>::new(self.0).$method(Gf::new(other.0)).stored)
            }
        }
    )*};
}

arithmetic!(Add add, Sub sub, Mul mul);
