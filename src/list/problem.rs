//! One word to be list-decoded.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use crate::decoder::interpolation::{InterpolationBasis, InterpolationModule};
use crate::decoder::jobs;
use crate::decoder::tables::Tables;
use crate::field::FiniteField;

/// One of the two algorithms. As a pointer, the other is not compiled unless it is asked for.
pub(super) type FindBasis<W, const S: usize> =
    fn(&InterpolationModule<W, S>) -> InterpolationBasis<W, S>;

/// A code and a word in the working representation `W`, with a minimal basis.
pub(super) struct Problem<'a, W: FiniteField, const S: usize> {
    pub(super) tables: Tables<'a, W>,
    pub(super) module: InterpolationModule<W, S>,
    pub(super) basis: InterpolationBasis<W, S>,
}

impl<'a, W: FiniteField<Working = W>, const S: usize> Problem<'a, W, S> {
    pub(super) fn new(tables: Tables<'a, W>, word: Vec<W>, find_basis: FindBasis<W, S>) -> Self {
        let points = tables.generator()[..tables.n].into();
        let module = InterpolationModule {
            points,
            word,
            dimension: tables.k,
        };
        let basis = find_basis(&module);
        Self {
            tables,
            module,
            basis,
        }
    }

    pub(super) fn encode(&self, message: &[W]) -> Vec<W> {
        let mut codeword = vec![W::ZERO; self.tables.n];
        jobs::encode(self.tables, message, &mut codeword);
        codeword
    }
}

/// The candidates in `range` of a search at `radius`.
pub(super) struct SearchRange<'a, W: FiniteField, const S: usize> {
    pub(super) problem: &'a Problem<'a, W, S>,
    pub(super) radius: usize,
    pub(super) range: Range<u128>,
}
