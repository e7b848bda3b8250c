//! Fields with one 16-bit digit for each coordinate: those over an odd q, or a q above 256.

mod any_base;
mod small_prime;

use core::marker::PhantomData;

use self::any_base::AnyBase;
use self::small_prime::{SmallPrime, Sum};
use super::arch::vectorized;
use super::lanes::Job;
use super::limbs::unit;
use super::quotient::{Derived, Map};
use super::slotted::{Kernels, Maps, storage_from_kernels};
use super::storage::Storage;
use super::{Basis, Gf, Modulus};

/// `M` coordinates, each below q, four in each of `L` limbs.
#[derive(Clone, Copy, Debug, Hash)]
pub struct Digits<const M: usize, const L: usize>([u64; L]);

/// Writes the first `m` rows of `map` to zeroed `limbs`, each in the fewest limbs.
pub(super) const fn pack<const M: usize>(map: &Map<M>, m: usize, limbs: &mut [u64]) {
    let (stride, mut i) = (m.div_ceil(4), 0);
    while i < m * m {
        let (row, column) = (i / m, i % m);
        limbs[row * stride + column / 4] |= (map[row][column] as u64) << (16 * (column % 4));
        i += 1;
    }
}

/// The maps in limbs, each its own constant so that each has its own budget of steps.
struct Packed<P, const M: usize, const L: usize>(PhantomData<P>);

impl<P: Modulus, const M: usize, const L: usize> Packed<P, M, L> {
    const REDUCTION: &[[u64; L]; M] = &Self::of(Derived::<P, M>::REDUCTION);
    const FROBENIUS: &[[u64; L]; M] = &Self::of(Derived::<P, M>::FROBENIUS);
    const TO_POLYNOMIAL: &[[u64; L]; M] = &Self::of(Derived::<P, M>::TO_POLYNOMIAL);
    const TO_NORMAL: &[[u64; L]; M] = &Self::of(Derived::<P, M>::TO_NORMAL);

    const fn of(map: &Map<M>) -> [[u64; L]; M] {
        let mut rows = [[0; L]; M];
        pack(map, P::COEFFICIENTS.len() - 1, rows.as_flattened_mut());
        rows
    }
}

impl<P: Modulus<Storage = Self>, const M: usize, const L: usize> Storage<P> for Digits<M, L> {
    const TABLES: &'static Maps = &Maps {
        reduction: Packed::<P, M, L>::REDUCTION.as_flattened(),
        frobenius: Packed::<P, M, L>::FROBENIUS.as_flattened(),
        to_polynomial: Packed::<P, M, L>::TO_POLYNOMIAL.as_flattened(),
        to_normal: Packed::<P, M, L>::TO_NORMAL.as_flattened(),
    };
    const IS_FIELD: bool = Derived::<P, M>::IS_FIELD;
    const SLOT: usize = 16;
    const ZERO: Self = Self([0; L]);
    const UNIT: Self = Self(unit());
    const NORMAL_ONE: Self = Self(Packed::<P, M, L>::TO_NORMAL[0]);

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
