//! Puncturing: decode uniquely on each subspace that could hide δ dimensions of the error.

use super::problem::SearchRange;
use super::reporter::{Divider, Reporter};
use super::subspace_tree::{Family, walk};
use crate::field::lanes::Lanes;
use crate::rank::subspaces::Cell;

/// An error of rank at most t vanishes on a subspace K of dimension n − t. With V the span of the
/// first t − δ unit vectors, some U of dimension n − δ contains K + V. On U the error has rank at
/// most t − δ, which is the unique radius there. So the subspaces that contain V are enough.
///
/// The caller passes only radii above τ and up to n − k.
pub(super) fn search<E: Lanes, const S: usize>(
    task: SearchRange<'_, E::Element, S>,
    reporter: Reporter<'_>,
) {
    let (n, k) = (task.problem.tables.n, task.problem.tables.k);
    let inner_radius = n - k - task.radius;
    let family = Family {
        first_cell: Cell::first(k + 2 * inner_radius, inner_radius..n),
        kept: [k + 1, k.min(inner_radius) + 1],
        keeps_complement: false,
        max_span: inner_radius,
    };
    let mut divider = Divider::<E, S>::new(reporter, family.kept);
    walk::<E, S>(&task, &family, &mut |basis, live| {
        let row = &basis.entries[basis.layout.width()..];
        let entry = |i: usize| &row[basis.layout.entry(i)];
        divider.push([entry(0), entry(1)], live);
    });
    divider.flush();
}
