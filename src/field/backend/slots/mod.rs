//! What `bytes/` and `digits/` share: the fields with q > 2 have a slot for each coordinate, and
//! reduce their products by a linear map.

pub(super) mod lanes;
pub(crate) mod ring;

use super::storage::Storage;
use crate::field::{Basis, Modulus};

/// The four linear maps of a field with q > 2, in the form that its storage applies.
#[derive(Debug)]
pub struct Maps {
    /// Multiplication by xᵐ, which folds the high half of a product into the low one.
    pub(in crate::field) reduction: &'static [u64],
    pub(in crate::field) frobenius: &'static [u64],
    pub(in crate::field) to_polynomial: &'static [u64],
    pub(in crate::field) to_normal: &'static [u64],
}

/// The kernels of a storage, in the polynomial basis.
pub(super) trait Kernels<P: Modulus>: Storage<P> {
    /// A polynomial of degree below 2·m − 1.
    type Sum;

    /// `self`, as the start of a sum.
    fn into_sum(self) -> Self::Sum;
    fn add_product<B: Basis>(sum: &mut Self::Sum, a: &Self, b: &Self);
    fn reduce<B: Basis>(sum: &mut Self::Sum) -> Self;
    /// The image under one of the [`Maps`].
    fn apply<B: Basis>(&self, map: &[u64]) -> Self;
    /// a·x − b·y, for scalars a and b.
    fn difference<B: Basis>(a: u16, x: &Self, b: u16, y: &Self) -> Self;
}

/// The methods of [`Storage`] that follow from [`Kernels`].
macro_rules! storage_from_kernels {
    () => {
        type Tables = $crate::field::backend::slots::Maps;

        #[inline]
        fn limbs(&self) -> &[u64] {
            &self.0
        }

        #[inline]
        fn limbs_mut(&mut self) -> &mut [u64] {
            &mut self.0
        }

        fn scale<B: Basis>(self, scalar: u16) -> Self {
            Kernels::<P>::difference::<B>(scalar, &self, 0, &self)
        }

        fn to_normal<B: Basis>(self) -> Self {
            Kernels::<P>::apply::<B>(&self, P::tables().to_normal)
        }

        fn to_polynomial<B: Basis>(self) -> Self {
            Kernels::<P>::apply::<B>(&self, P::tables().to_polynomial)
        }

        fn multiply<B: Basis>(self, other: Self) -> Self {
            let mut sum = Kernels::<P>::into_sum(Self([0; L]));
            Kernels::<P>::add_product::<B>(&mut sum, &self, &other);
            Kernels::<P>::reduce::<B>(&mut sum)
        }

        #[inline]
        fn frobenius<B: Basis>(self, power: usize) -> Self {
            match power {
                0 => self,
                1 => Kernels::<P>::apply::<B>(&self, P::tables().frobenius),
                _ => Storage::<P>::frobenius_by_rotation::<B>(self, power),
            }
        }

        #[inline]
        fn dispatch<B: Basis, J: Job<Gf<P, B>>>(job: J) -> J::Output {
            job.run::<$crate::field::backend::slots::lanes::Slotted<P, B::Working>>()
        }
    };
}

pub(super) use storage_from_kernels;
