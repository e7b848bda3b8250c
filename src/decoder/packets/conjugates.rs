//! The columns of the sieve: the conjugates of the residues' blocks y and of their point z.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Index;

use super::lifting::Lifting;
use super::residues::{Part, Residues};
use crate::field::FiniteField;

/// A power of σ on a part of the residues. Columns sort as the monomials of Algorithm 3 do:
///
/// ```text
/// y₁, y₂, …, z,   σy₁, σy₂, …, σz,   σ²y₁, …
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Column {
    pub(super) power: usize,
    pub(super) part: Part,
}

/// The columns that are worth computing. A column can be a pivot only once its lower conjugates are.
/// So the point, and each block that is a pivot, has its pivot columns and one more, which *waits*.
#[derive(Clone)]
pub(super) struct Conjugates<W>(BTreeMap<Part, Vec<Vec<W>>>);

impl<W: FiniteField<Working = W>> Conjugates<W> {
    /// With no residues and no pivots.
    pub(super) fn new() -> Self {
        Self(BTreeMap::from([(Part::Point, vec![Vec::new()])]))
    }

    /// Lengthens each column by the last of `residues`.
    pub(super) fn lengthen(&mut self, code: &Lifting<W>, residues: &Residues<W>) {
        for (&part, conjugates) in &mut self.0 {
            let mut entry = residues.get(residues.count() - 1, part);
            for (power, column) in conjugates.iter_mut().enumerate() {
                if power > 0 {
                    entry = code.conjugate(&entry);
                }
                column.push(entry);
            }
        }
    }

    /// The columns that wait, in order.
    pub(super) fn waiting(&self) -> Vec<Column> {
        let last = |(&part, conjugates): (&Part, &Vec<Vec<W>>)| {
            let power = conjugates.len() - 1;
            Column { power, part }
        };
        let mut columns: Vec<Column> = self.0.iter().map(last).collect();
        columns.sort_unstable();
        columns
    }

    /// Makes a pivot of a `column` that waits or is a block itself. Its next conjugate then waits.
    pub(super) fn promote(&mut self, code: &Lifting<W>, residues: &Residues<W>, column: Column) {
        let entries = (0..residues.count()).map(|residue| residues.get(residue, column.part));
        let conjugates = (self.0.entry(column.part)).or_insert_with(|| vec![entries.collect()]);
        let next = conjugates[column.power].iter().map(|x| code.conjugate(x));
        conjugates.push(next.collect());
    }
}

impl<W> Index<Column> for Conjugates<W> {
    type Output = [W];

    fn index(&self, column: Column) -> &[W] {
        &self.0[&column.part][column.power]
    }
}
