//! Information sets: interpolate on each subspace that could be free of errors.

use super::problem::SearchRange;
use super::reporter::Reporter;
use super::subspace_tree::{Family, walk};
use crate::field::lanes::Lanes;
use crate::rank::subspaces::Cell;
use crate::rank::weight::rank_at_most;

/// An error of rank at most t vanishes on a subspace of dimension n − t, which meets the span of
/// the first k + t unit vectors in k dimensions or more. Interpolating on those gives the message.
///
/// After k points the second row is c·\[f, −x\], and its other discrepancies are c times the error.
pub(super) fn search<E: Lanes, const S: usize>(
    task: SearchRange<'_, E::Element, S>,
    mut reporter: Reporter<'_>,
) {
    let (k, radius) = (task.problem.tables.k, task.radius);
    let family = Family {
        first_cell: Cell::first(k, 0..k + radius),
        kept: [k, 1],
        keeps_complement: true,
        max_span: 0,
    };
    walk::<E, S>(&task, &family, &mut |basis, live| {
        let found = rank_at_most(basis.pending(1), radius);
        reporter.interpolant(basis, found, live);
    });
}
