//! Exhaustive search: the distance to every codeword.

use super::problem::SearchRange;
use super::reporter::Reporter;
use super::tuples::for_each_tuple;
use super::vectors::splat;
use crate::field::lanes::Lanes;
use crate::rank::weight::rank_at_most;

pub(super) fn search<E: Lanes, const S: usize>(
    task: SearchRange<'_, E::Element, S>,
    mut reporter: Reporter<'_>,
) {
    let SearchRange {
        problem,
        radius,
        range,
    } = task;
    let word = splat::<E>(&problem.module.word);
    let mut error = word.clone();
    for_each_tuple(problem.tables.k, range, &mut |message: &[E], live| {
        error.copy_from_slice(&word);
        problem.tables.subtract_from_codeword(message, &mut error);
        reporter.message(message, rank_at_most(&mut error, radius), live);
    });
}
