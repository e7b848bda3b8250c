//! Fields over GF(2ˢ) for s from 2 to 8, with one byte for each coordinate.

mod multiply;
pub(crate) mod tables;

use core::marker::PhantomData;

use self::multiply::{AddProduct, Sum, apply, difference, reduce};
use self::tables::ByteTables;
use super::arch::{vectorized, with_carryless};
use super::limbs::{unit, xor};
use super::slots::ring::Derived;
use super::slots::{Kernels, Maps, storage_from_kernels};
use super::storage::Storage;
use crate::field::lanes::Job;
use crate::field::{Basis, Gf, Modulus};

/// `M` coordinates, each below q, eight in each of `L` limbs.
#[derive(Clone, Copy, Debug, Hash)]
pub struct ByteSlots<const M: usize, const L: usize>([u64; L]);

impl<P: Modulus<Storage = Self>, const M: usize, const L: usize> Storage<P> for ByteSlots<M, L> {
    const TABLES: &'static Maps = ByteTables::<P, M, L>::MAPS;
    const IS_FIELD: bool = Derived::<P, M>::IS_FIELD;
    const SLOT: usize = 8;
    const ZERO: Self = Self([0; L]);
    const UNIT: Self = Self(unit());
    const NORMAL_ONE: Self = {
        let (mut limbs, mut i) = ([0; L], 0);
        while i < M {
            limbs[i / 8] |= (Derived::<P, M>::TO_NORMAL[0][i] as u64) << (8 * (i % 8));
            i += 1;
        }
        Self(limbs)
    };

    storage_from_kernels!();

    #[inline]
    fn plus(self, other: Self) -> Self {
        Self(xor(self.0, other.0))
    }

    #[inline]
    fn minus(self, other: Self) -> Self {
        Self(xor(self.0, other.0))
    }
}

impl<P: Modulus<Storage = Self>, const M: usize, const L: usize> Kernels<P> for ByteSlots<M, L> {
    type Sum = Sum<L>;

    #[inline]
    fn into_sum(self) -> Sum<L> {
        Sum {
            products: [[[[0; 2]; 2]; L]; 2],
            reduced: self.0,
        }
    }

    #[inline]
    fn add_product<B: Basis>(sum: &mut Sum<L>, a: &Self, b: &Self) {
        with_carryless::<B, _>(AddProduct::<P, L>(sum, &a.0, &b.0, PhantomData));
    }

    #[inline]
    fn reduce<B: Basis>(sum: &mut Sum<L>) -> Self {
        Self(vectorized!(B, reduce::<_, P, L>; sum))
    }

    #[inline]
    fn apply<B: Basis>(&self, map: &[u64]) -> Self {
        let x = &self.0;
        Self(vectorized!(B, apply::<_, P, L>; map, x))
    }

    #[inline]
    fn difference<B: Basis>(a: u16, Self(x): &Self, b: u16, Self(y): &Self) -> Self {
        Self(vectorized!(B, difference::<_, P, L>; a, x, b, y))
    }
}
