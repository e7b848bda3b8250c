//! Fields with one 16-bit digit for each coordinate: those over an odd q, or a q above 256.

mod multiply;
pub(crate) mod tables;

use self::multiply::{AnyBase, SmallPrime, Sum};
use self::tables::DigitTables;
use super::arch::vectorized;
use super::limbs::unit;
use super::slots::ring::Derived;
use super::slots::{Kernels, Maps, storage_from_kernels};
use super::storage::Storage;
use crate::field::lanes::Job;
use crate::field::{Basis, Gf, Modulus};

/// `M` coordinates, each below q, four in each of `L` limbs.
#[derive(Clone, Copy, Debug, Hash)]
pub struct Digits<const M: usize, const L: usize>([u64; L]);

impl<P: Modulus<Storage = Self>, const M: usize, const L: usize> Storage<P> for Digits<M, L> {
    const TABLES: &'static Maps = DigitTables::<P, M, L>::MAPS;
    const IS_FIELD: bool = Derived::<P, M>::IS_FIELD;
    const SLOT: usize = 16;
    const ZERO: Self = Self([0; L]);
    const UNIT: Self = Self(unit());
    const NORMAL_ONE: Self = Self(DigitTables::<P, M, L>::TO_NORMAL[0]);

    storage_from_kernels!();

    #[inline]
    fn plus(self, other: Self) -> Self {
        Self(match SmallPrime::<P, L>::applies() {
            true => SmallPrime::<P, L>::plus(&self.0, &other.0, false),
            false => AnyBase::<P, L>::plus(&self.0, &other.0, false),
        })
    }

    #[inline]
    fn minus(self, other: Self) -> Self {
        Self(match SmallPrime::<P, L>::applies() {
            true => SmallPrime::<P, L>::plus(&self.0, &other.0, true),
            false => AnyBase::<P, L>::plus(&self.0, &other.0, true),
        })
    }
}

impl<P: Modulus<Storage = Self>, const M: usize, const L: usize> Kernels<P> for Digits<M, L> {
    type Sum = Sum<L>;

    #[inline]
    fn into_sum(self) -> Sum<L> {
        Sum::new(self.0, P::sizes().base_order)
    }

    #[inline]
    fn add_product<B: Basis>(sum: &mut Sum<L>, a: &Self, b: &Self) {
        match SmallPrime::<P, L>::applies() {
            true => SmallPrime::<P, L>::add_product::<B>(sum, &a.0, &b.0),
            false => AnyBase::<P, L>::add_product(sum.limbs.as_flattened_mut(), &a.0, &b.0),
        }
    }

    #[inline]
    fn reduce<B: Basis>(sum: &mut Sum<L>) -> Self {
        let map = || P::tables().reduction;
        Self(match SmallPrime::<P, L>::applies() {
            true => vectorized!(B, SmallPrime::<P, L>::reduce; sum, map),
            false => AnyBase::<P, L>::reduce(sum.limbs.as_flattened(), map()),
        })
    }

    #[inline]
    fn apply<B: Basis>(&self, map: &[u64]) -> Self {
        let x = &self.0;
        Self(match SmallPrime::<P, L>::applies() {
            true => vectorized!(B, SmallPrime::<P, L>::apply; x, map),
            false => AnyBase::<P, L>::apply(x, map),
        })
    }

    #[inline]
    fn difference<B: Basis>(a: u16, Self(x): &Self, b: u16, Self(y): &Self) -> Self {
        Self(match SmallPrime::<P, L>::applies() {
            true => vectorized!(B, SmallPrime::<P, L>::difference; a, x, b, y),
            false => AnyBase::<P, L>::difference(a, x, b, y),
        })
    }
}
