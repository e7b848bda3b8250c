//! Chase decoding: guess w = t − τ dimensions of the error, and decode the rest uniquely.

use alloc::vec;

use super::problem::SearchRange;
use super::reporter::Reporter;
use super::tuples::{blocks, for_each_tuple};
use crate::decoder::unique;
use crate::field::lanes::Lanes;
use crate::field::{base_order, degree};
use crate::rank::Subspaces;

/// A guess is a subspace of patterns, with any w values: that covers every rank up to w.
pub(super) fn search<E: Lanes, const S: usize>(
    task: SearchRange<'_, E::Element, S>,
    mut reporter: Reporter<'_>,
) {
    let SearchRange {
        problem,
        radius,
        range,
    } = task;
    let (tables, guessed) = (
        &problem.tables,
        radius.saturating_sub(problem.tables.radius()),
    );
    let tuples =
        u128::from(base_order::<E::Element>()).pow((guessed * degree::<E::Element>()) as u32);
    let mut subspaces = Subspaces::new(tables.n, guessed);
    subspaces.advance(range.start / tuples);

    let mut message = vec![E::default(); tables.k];
    let mut space = vec![E::default(); unique::space_length::<E>(tables.n, tables.k)];
    for ((_, range), patterns) in blocks(range, tuples).zip(subspaces) {
        for_each_tuple(guessed, range, &mut |values: &[E], live| {
            let load = |word: &mut [E]| {
                for (j, entry) in word.iter_mut().enumerate() {
                    let terms = values.iter().zip(patterns.rows());
                    let symbol = E::splat(problem.module.word[j]);
                    *entry = terms.fold(symbol, |sum, (value, pattern)| {
                        sum.plus_multiple_vartime(value, pattern[j])
                    });
                }
            };
            space.fill(E::default());
            let found = unique::decode::<E, S>(tables, load, &mut message, &mut space);
            reporter.message(&message, found, live);
        });
    }
}
