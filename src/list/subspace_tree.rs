//! Algorithm 3 on every subspace of a family, sharing the steps that subspaces share.
//!
//! For u in GF(q)ⁿ, (g·u, r·u) is a point like any other, and its discrepancies are the same
//! combination of those at the unit vectors. Each row of an echelon form is one step, so the forms
//! of a cell are the leaves of a tree. The lanes take the first digits, and so walk one tree in
//! step; the other digits are the branches.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::problem::SearchRange;
use super::tuples::{blocks, lane_digits, overlap};
use super::vectors::tabulate;
use crate::field::lanes::{Lanes, Mask};
use crate::field::{FiniteField, base_order};
use crate::module::{Lead, Pair, RowLayout};
use crate::rank::subspaces::{Cell, next_digit};

/// Which subspaces to visit, and what to keep on the way.
pub(super) struct Family {
    pub(super) first_cell: Option<Cell>,
    /// How many coefficients of each entry of the rows the leaves read.
    pub(super) kept: [usize; 2],
    /// Whether the leaves read the discrepancies outside the subspace.
    pub(super) keeps_complement: bool,
    /// A branch is cut when D has a higher degree than this in every lane.
    pub(super) max_span: usize,
}

/// What is done with the settled basis of a subspace, which it may use up, in the lanes that are in the range.
pub(super) type Leaf<'a, E> = dyn FnMut(&mut Pair<E>, Range<usize>) + 'a;

/// Calls `leaf` for each subspace of `family` whose index is in the range of `task`.
pub(super) fn walk<E: Lanes, const S: usize>(
    task: &SearchRange<'_, E::Element, S>,
    family: &Family,
    leaf: &mut Leaf<'_, E>,
) {
    let (module, q) = (&task.problem.module, base_order::<E::Element>());
    let mut digit_in_lanes = |place: usize| {
        E::gather(|lane| {
            E::Element::from_base(next_digit(
                &mut (lane as u128 / u128::from(q).pow(place as u32)),
            ))
        })
    };
    let digits_in_lanes = tabulate(lane_digits::<E>(), &mut digit_in_lanes);

    let (mut next, mut start, mut states) = (family.first_cell.clone(), 0, Vec::new());
    while let Some(cell) = next.filter(|_| start < task.range.end) {
        let range = overlap(&task.range, start, cell.size(q));
        if !range.is_empty() {
            // The pivots come first, so that each step takes its own off the front.
            let n = module.points.len();
            let layout = RowLayout::new::<E>(1, n, family.kept);
            let entries = vec![E::default(); layout.size()];
            let mut root = Pair::new(layout, [1, module.dimension], [Lead::default(); 2], entries);
            let columns = cell.pivots.iter().copied().chain(cell.free_columns(n));
            for (place, j) in columns.enumerate() {
                root.pending(0)[place] = E::splat(module.points[j]);
                root.pending(1)[place] = E::splat(module.word[j]);
            }
            while states.len() < cell.pivots.len() {
                states.push(root.clone());
            }
            let mut tree = Tree::<E, S> {
                cell: &cell,
                family,
                max_degree: module.dimension + family.max_span,
                digits_in_lanes: &digits_in_lanes,
                leaf,
            };
            tree.descend(0, 0, &mut root, &mut states, range, cell.size(q));
        }
        start += cell.size(q);
        next = cell.next();
    }
}

struct Tree<'a, 'b, E: Lanes, const S: usize> {
    cell: &'a Cell,
    family: &'a Family,
    /// The most that k + deg D may be.
    max_degree: usize,
    /// Digit i of the index of each lane.
    digits_in_lanes: &'a [E],
    leaf: &'a mut Leaf<'b, E>,
}

impl<E: Lanes, const S: usize> Tree<'_, '_, E, S> {
    /// Visits `range` of the `size` subspaces below `parent`, which has absorbed the rows before
    /// `row` and used `placed` digits. `states` has room for each row to come.
    fn descend(
        &mut self,
        row: usize,
        placed: usize,
        parent: &mut Pair<E>,
        states: &mut [Pair<E>],
        range: Range<u128>,
        size: u128,
    ) {
        let [child, deeper @ ..] = states else {
            parent.settle();
            return (self.leaf)(parent, range.start as usize..range.end as usize);
        };
        let digits = self.cell.digits_in(row);
        let in_lanes = self.digits_in_lanes.get(placed..).unwrap_or(&[]);
        let in_lanes = &in_lanes[..digits.min(in_lanes.len())];
        let branch_size =
            size / u128::from(base_order::<E::Element>()).pow((digits - in_lanes.len()) as u32);
        let (free, last) = (deeper.len() + 1, parent.pending(0).len() - 1);
        let mut shared_part = |i: usize| match (in_lanes, parent.pending(i)) {
            ([], row) => row[0],
            (_, row) => row[0] + E::sum_of_products(in_lanes.iter().zip(&row[free..])),
        };
        let shared = [shared_part(0), shared_part(1)];
        let is_needed = self.family.keeps_complement || !deeper.is_empty();

        for (mut branch, range) in blocks(range, branch_size) {
            let mut point = shared;
            for j in free + in_lanes.len()..free + digits {
                let digit = next_digit(&mut branch);
                point[0] = point[0].plus_multiple_vartime(&parent.pending(0)[j], digit);
                point[1] = point[1].plus_multiple_vartime(&parent.pending(1)[j], digit);
            }
            child.copy_from(parent, if is_needed { 0 } else { last });
            [child.pending(0)[0], child.pending(1)[0]] = point;
            child.absorb::<S>();
            if child.fits_within(self.max_degree).any_vartime() {
                self.descend(row + 1, placed + digits, child, deeper, range, branch_size);
            }
        }
    }
}
