//! Operations on rows of lanes, an entry at a time. Lanes with vector kernels replace them, and
//! call them only for the few entries left over, which are not worth a copy in every step.

use core::iter;
use core::ops::Range;

use super::scratch::split_front;
use super::{Lanes, Mask, Tally};
use crate::field::FiniteField;

/// The map x → σ(x) + constant·x, with σ the `power` of Frobenius. Outside `leads`, σ is left out.
#[derive(Clone, Copy)]
#[expect(missing_debug_implementations, reason = "it holds secrets")]
pub struct Raise<E: Lanes> {
    pub(crate) power: usize,
    pub(crate) leads: E::Mask,
    pub(crate) constant: E,
}

/// All that a step of Algorithm 3 does to two rows, each of values and then two polynomials.
#[expect(missing_debug_implementations, reason = "it holds secrets")]
pub struct Sweep<'a, E: Lanes> {
    pub(crate) swaps: &'a E::Mask,
    pub(crate) keep: &'a E,
    pub(crate) take: &'a E,
    pub(crate) raise: &'a Raise<E>,
    /// Where the polynomials begin. Each part is whole groups.
    pub(crate) entries: [usize; 2],
}

pub(crate) fn multiply<E: Lanes>(row: &mut [E], factors: &[E]) {
    for (entry, factor) in row.iter_mut().zip(factors) {
        *entry = *entry * *factor;
    }
}

pub(crate) fn swap<E: Lanes>(mask: &E::Mask, a: &mut [E], b: &mut [E]) {
    for (a, b) in a.iter_mut().zip(b) {
        (*a, *b) = (E::select(mask, b, a), E::select(mask, a, b));
    }
}

#[inline(never)]
pub(crate) fn cancel<E: Lanes>(keep: &E, row: &mut [E], take: &E, pivot: &[E]) {
    let minus_take = E::default() - *take;
    for (entry, pivot) in row.iter_mut().zip(pivot) {
        let mut sum = E::empty_sum();
        E::add_product(&mut sum, keep, entry);
        E::add_product(&mut sum, &minus_take, pivot);
        E::reduce_into(&mut sum, entry);
    }
}

pub(crate) fn add_combination<E: Lanes>(
    row: &mut [E],
    scalars: &[E],
    table: &[E::Element],
    stride: usize,
) {
    for (j, entry) in row.iter_mut().enumerate() {
        let terms = scalars.iter().enumerate();
        *entry =
            *entry + E::sum_of_products(terms.map(|(i, x)| (x, E::splat(table[i * stride + j]))));
    }
}

#[inline]
pub(crate) fn dot<E: Lanes>(scalars: &[E], column: &[E::Element]) -> E {
    E::sum_of_products(scalars.iter().zip(column).map(|(x, &y)| (x, E::splat(y))))
}

pub(crate) fn add_values<E: Lanes>(
    rows: &mut [E],
    width: usize,
    mut polynomials: &[E],
    twist: usize,
    points: &mut [E],
) {
    let one = E::splat(FiniteField::ONE);
    while !polynomials.is_empty() && !points.is_empty() {
        let mut rest = &mut *rows;
        while !rest.is_empty() {
            let row = &mut split_front(&mut rest, width)[width - points.len()..];
            E::cancel_row(&one, row, &(E::default() - polynomials[0]), points);
            polynomials = &polynomials[1..];
        }
        if !polynomials.is_empty() {
            E::frobenius_row(points, twist);
        }
    }
}

impl<E: Lanes> Raise<E> {
    /// Replaces `same` by σ(`below`) + constant·`same`. Without `below`, it is its own.
    fn apply(&self, below: Option<&E>, same: &mut E) {
        let mut sum = match (below.unwrap_or(same), self.power) {
            (below, 1) => below.frobenius_sum(&self.leads),
            (below, power) => below.frobenius(power - 1).frobenius_sum(&self.leads),
        };
        E::add_product(&mut sum, &self.constant, same);
        E::reduce_into(&mut sum, same);
    }
}

#[inline(never)]
pub(crate) fn raise_values<E: Lanes>(map: &Raise<E>, values: &mut [E]) {
    values.iter_mut().for_each(|value| map.apply(None, value));
}

/// The coefficient before the first is `before`, or else zero.
#[inline(never)]
pub(crate) fn raise_coefficients<E: Lanes>(map: &Raise<E>, before: Option<&E>, mut row: &mut [E]) {
    while let [lower @ .., same] = row {
        match lower.last().or(before) {
            None => *same = map.constant * *same,
            below => map.apply(below, same),
        }
        row = lower;
    }
}

pub(crate) fn at_a_nonzero_key<E: Lanes>(keys: &[E], values: &[E]) -> E {
    let pairs = keys.iter().zip(values);
    pairs.fold(E::default(), |found, (key, value)| {
        E::select(&key.is_zero(), &found, value)
    })
}

/// The rank of the first `count` entries of `row`, which are eliminated from the others.
pub(crate) fn rank<E: Lanes>(row: &mut [E], count: usize) -> Tally<E> {
    let mut rank = Tally::<E>::default();
    for j in 0..count {
        // The entries up to j are used up, so it does no harm to change them.
        let (pivot, later) = (row[j], whole_groups::<E>(j + 1..row.len()));
        pivot.eliminate(None, &pivot, &mut row[later]);
        (!pivot.is_zero()).add_to(&mut rank, 1);
    }
    rank
}

/// `range`, with its start lowered to make it whole groups if there is room above 0. A kernel that
/// reads just the groups that the last one wrote does not wait for memory.
#[inline(always)]
pub(crate) fn whole_groups<E: Lanes>(range: Range<usize>) -> Range<usize> {
    range
        .end
        .saturating_sub(range.len().next_multiple_of(E::GROUP))..range.end
}

/// `0..count` in pieces of this `size`. Chunks would divide, which constant-time code may not.
#[inline]
pub(crate) fn pieces(count: usize, size: usize) -> impl Iterator<Item = Range<usize>> {
    let mut start = 0;
    iter::from_fn(move || {
        let piece = start..start + size.min(count - start);
        start = piece.end;
        (!piece.is_empty()).then_some(piece)
    })
}
