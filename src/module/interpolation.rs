//! Algorithm 3 in the open: any rank, weights, twist and multipliers, and rows that grow as they must.

use alloc::vec;
use alloc::vec::Vec;
use core::iter::successors;

use super::step::{Lead, PivotAndOthers, step};
use crate::Error;
use crate::field::FiniteField;
use crate::field::lanes::{Job, Lanes, LanesFor, Mask, whole_groups};
use crate::skew::SkewRing;
use crate::skew::action::Action;
use crate::skew::multiples::{from_lanes, is_zero, to_lanes};
use crate::skew::side::{Side, Working, to_working};

const MAX_RANK: usize = 256;
const MAX_CONDITIONS: usize = 1 << 16;

/// Checks the limits of an interpolation.
///
/// # Errors
/// The limit that is passed.
pub fn check_sizes(rank: usize, conditions: usize) -> Result<(), Error> {
    let what = "rank of the module";
    if rank == 0 {
        return Err(Error::TooSmall {
            what,
            min: 1,
            found: 0,
        });
    }
    Error::check_at_most(what, MAX_RANK, rank)?;
    Error::check_at_most("number of conditions", MAX_CONDITIONS, conditions)
}

/// The basis after each number of conditions from `first` on. It gives them entry after entry, with the
/// rows by leading position. Each condition has as many `values` as there are `weights`. There may be
/// no `multipliers`.
pub(crate) fn bases<R: SkewRing>(
    values: &[R::Field],
    multipliers: &[R::Field],
    weights: &[i32],
    first: usize,
) -> Vec<R> {
    let mut entries = Vec::new();
    Working::<R>::dispatch(Interpolate {
        twist: Side::Right.twist::<R>(),
        values: &to_working(values),
        multipliers: &to_working(multipliers),
        weights: &narrowed(weights, values.len() / weights.len()),
        first,
        receive: &mut |coefficients| entries.push(Side::Right.store(coefficients)),
    });
    entries
}

/// Weights from 0 up that order the rows alike. No degree passes the `count` of conditions, so no gap
/// need be wider, and then a row's order fits in 32 bits.
fn narrowed(weights: &[i32], count: usize) -> Vec<usize> {
    let gap_below = |weight: i32| {
        let next = *weights.iter().filter(|&&other| other < weight).max()?;
        Some((next, (weight.abs_diff(next) as usize).min(count + 1)))
    };
    let gaps = |weight| successors(gap_below(weight), |&(lower, _)| gap_below(lower));
    let sum = |&weight| gaps(weight).map(|(_, gap)| gap).sum();
    weights.iter().map(sum).collect()
}

struct Interpolate<'a, W> {
    twist: usize,
    values: &'a [W],
    multipliers: &'a [W],
    weights: &'a [usize],
    first: usize,
    receive: &'a mut dyn FnMut(&[W]),
}

impl<W: FiniteField<Working = W>> Job<W> for Interpolate<'_, W> {
    type Output = ();

    fn run<E: LanesFor<W>>(self) {
        let (rank, count) = (self.weights.len(), self.values.len() / self.weights.len());
        let action = Action::new(self.twist, to_lanes(self.multipliers));
        let mut basis = OpenBasis::<E>::identity(self.values, rank, action);
        let mut leads = vec![Lead::default(); rank];
        (0..rank).for_each(|i| leads[i] = Lead::of_unit(i, self.weights[i], rank));
        for taken in 0..=count {
            if taken > 0 {
                (0..rank).for_each(|i| leads[i].discrepancy = basis.rows[i][taken - 1]);
                basis.next = taken;
                step(&mut leads, &mut basis, rank);
            }
            if taken >= self.first {
                basis.read(&leads, self.receive);
            }
        }
    }
}

/// A row holds its discrepancies at the conditions, and then the coefficients of each entry.
struct OpenBasis<E> {
    /// The pivot is the first.
    rows: Vec<Vec<E>>,
    /// Where each entry begins, and the last one ends. All have whole groups.
    starts: Vec<usize>,
    /// The first condition that is still to come.
    next: usize,
    action: Action<E>,
}

impl<E: Lanes> OpenBasis<E> {
    fn identity(values: &[E::Element], rank: usize, action: Action<E>) -> Self {
        let count = values.len() / rank;
        let mut starts = vec![count; rank + 1];
        (0..=rank).for_each(|i| starts[i] += i * E::GROUP);
        let mut rows = vec![vec![E::default(); starts[rank]]; rank];
        for (position, row) in rows.iter_mut().enumerate() {
            (0..count).for_each(|j| row[j] = E::splat(values[j * rank + position]));
            row[starts[position]] = E::splat(FiniteField::ONE);
        }
        Self {
            rows,
            starts,
            next: 0,
            action,
        }
    }

    /// Gives `receive` the entries of each row, in the order of the leading positions.
    fn read(&self, leads: &[Lead<E>], receive: &mut dyn FnMut(&[E::Element])) {
        let (rank, mut by_position) = (leads.len(), vec![0; leads.len()]);
        (0..rank).for_each(|i| by_position[E::Mask::tally_in_lane(&leads[i].order, 0) % rank] = i);
        for row in by_position {
            for i in 0..rank {
                receive(&from_lanes(
                    &self.rows[row][self.starts[i]..self.starts[i + 1]],
                ));
            }
        }
    }

    /// Where the part of a row that a step changes begins. It may take in conditions that are done.
    fn live(&self) -> usize {
        whole_groups::<E>(self.next..self.starts[0]).start
    }

    /// Gives an entry of every row more room, if the pivot has filled it.
    fn make_room(&mut self, position: usize) {
        let end = self.starts[position + 1];
        if is_zero(&self.rows[0][end - 1]) {
            return;
        }
        for row in &mut self.rows {
            let length = row.len();
            row.resize(length + E::GROUP, E::default());
            row.copy_within(end..length, end + E::GROUP);
            row[end..end + E::GROUP].fill(E::default());
        }
        (self.starts[position + 1..].iter_mut()).for_each(|start| *start += E::GROUP);
    }
}

impl<E: Lanes> PivotAndOthers<E> for &mut OpenBasis<E> {
    fn swap(&mut self, other: usize, mask: E::Mask) {
        if mask.any_vartime() {
            self.rows.swap(0, other + 1);
        }
    }

    fn cancel(&mut self, other: usize, [keep, take]: [E; 2]) {
        let live = self.live();
        let (pivot, others) = self.rows.split_at_mut(1);
        E::cancel_row(&keep, &mut others[other][live..], &take, &pivot[0][live..]);
    }

    fn raise(self, root: E) {
        if is_zero(&root) {
            return;
        }
        // Each entry then ends in a zero, so all of them can be raised as one polynomial.
        (0..self.rows.len()).for_each(|position| self.make_room(position));
        let live = self.live();
        let (values, coefficients) = self.rows[0].split_at_mut(self.starts[0]);
        (self.action).raise(self.next - 1, root, &mut values[live..], coefficients);
    }
}
