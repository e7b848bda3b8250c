//! The tables of a field over GF(2ˢ), as maps over GF(2).

use core::marker::PhantomData;

use crate::field::Modulus;
use crate::field::backend::bit_matrix::{self, Table};
use crate::field::backend::scalars::Scalars;
use crate::field::backend::slots::Maps;
use crate::field::backend::slots::ring::{Derived, Map};
use crate::field::base::Sealed;

/// Records the first `m` rows of `map` in a zeroed table of [`bit_matrix`].
pub(crate) const fn pack<const M: usize>(
    scalars: &Scalars,
    map: &Map<M>,
    m: usize,
    table: &mut [u64],
) {
    let (limbs, mut i) = (m.div_ceil(8), 0);
    while i < m * m {
        let (mut image, mut bit) = (map[i / m][i % m] as u64, 0);
        while bit < scalars.s as usize {
            bit_matrix::set(table, limbs, 8 * (i / m) + bit, i % m, image as u8);
            image = (image << 1) ^ ((image >> (scalars.s - 1)) * scalars.modulus);
            bit += 1;
        }
        i += 1;
    }
}

/// The maps over GF(2), each its own constant so that each has its own budget of steps.
pub(super) struct ByteTables<P, const M: usize, const L: usize>(PhantomData<P>);

impl<P: Modulus, const M: usize, const L: usize> ByteTables<P, M, L> {
    const REDUCTION: &Table<L> = &Self::of(Derived::<P, M>::REDUCTION);
    const FROBENIUS: &Table<L> = &Self::of(Derived::<P, M>::FROBENIUS);
    const TO_POLYNOMIAL: &Table<L> = &Self::of(Derived::<P, M>::TO_POLYNOMIAL);
    const TO_NORMAL: &Table<L> = &Self::of(Derived::<P, M>::TO_NORMAL);

    pub(super) const MAPS: &Maps = &Maps {
        reduction: Self::REDUCTION.words(),
        frobenius: Self::FROBENIUS.words(),
        to_polynomial: Self::TO_POLYNOMIAL.words(),
        to_normal: Self::TO_NORMAL.words(),
    };

    const fn of(map: &Map<M>) -> Table<L> {
        let mut table = Table::ZERO;
        pack(&P::Base::SCALARS, map, M, table.words_mut());
        table
    }
}
