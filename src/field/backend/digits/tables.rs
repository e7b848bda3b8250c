//! The tables of a field with 16-bit digits, as rows of limbs.

use core::marker::PhantomData;

use crate::field::Modulus;
use crate::field::backend::slots::Maps;
use crate::field::backend::slots::ring::{Derived, Map};

/// Writes the first `m` rows of `map` to zeroed `limbs`, each in the fewest limbs.
pub(crate) const fn pack<const M: usize>(map: &Map<M>, m: usize, limbs: &mut [u64]) {
    let (stride, mut i) = (m.div_ceil(4), 0);
    while i < m * m {
        let (row, column) = (i / m, i % m);
        limbs[row * stride + column / 4] |= (map[row][column] as u64) << (16 * (column % 4));
        i += 1;
    }
}

/// The maps in limbs, each its own constant so that each has its own budget of steps.
pub(super) struct DigitTables<P, const M: usize, const L: usize>(PhantomData<P>);

impl<P: Modulus, const M: usize, const L: usize> DigitTables<P, M, L> {
    const REDUCTION: &[[u64; L]; M] = &Self::of(Derived::<P, M>::REDUCTION);
    const FROBENIUS: &[[u64; L]; M] = &Self::of(Derived::<P, M>::FROBENIUS);
    const TO_POLYNOMIAL: &[[u64; L]; M] = &Self::of(Derived::<P, M>::TO_POLYNOMIAL);
    pub(super) const TO_NORMAL: &[[u64; L]; M] = &Self::of(Derived::<P, M>::TO_NORMAL);

    pub(super) const MAPS: &Maps = &Maps {
        reduction: Self::REDUCTION.as_flattened(),
        frobenius: Self::FROBENIUS.as_flattened(),
        to_polynomial: Self::TO_POLYNOMIAL.as_flattened(),
        to_normal: Self::TO_NORMAL.as_flattened(),
    };

    const fn of(map: &Map<M>) -> [[u64; L]; M] {
        let mut rows = [[0; L]; M];
        pack(map, P::COEFFICIENTS.len() - 1, rows.as_flattened_mut());
        rows
    }
}
