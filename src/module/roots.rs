//! The roots of a minimal basis, for any rank, weights and twist.
//!
//! The equations Q₀ + Σ Qₗ∘fₗ = 0, one for each row, are a division with the fₗ on the right. In the
//! opposite ring (see [`Side`]) they stand on the left, so a term of fₗ adds a multiple of column l of
//! the basis to column 0. A column is stored as one list, by degree and then by row, so that this is
//! one call of a row kernel.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::Monomial;
use super::order::{compare_weighted, tops, weighted_degree};
use crate::field::lanes::{Job, Lanes, LanesFor};
use crate::field::{FiniteField, degree, modulo_degree};
use crate::skew::SkewRing;
use crate::skew::multiples::{from_lanes, is_zero, to_lanes};
use crate::skew::side::{Side, Working};

/// [`MinimalBasis::roots`](super::MinimalBasis::roots), for a `basis` by leading position whose rows
/// are as long as the `weights`.
pub(crate) fn roots<R: SkewRing>(basis: &[&[R]], weights: &[i32]) -> Option<Vec<R>> {
    let compare = |a: &Monomial, b: &Monomial| compare_weighted(weights, *a, *b);
    let lead = |row: &[R]| tops(row.iter().map(R::degree)).max_by(compare);
    let count = weights.len().checked_sub(1)?;
    let (first, rows) = basis.split_at(basis.len().checked_sub(count)?);
    let ceiling = first.first().and_then(|row| lead(row));
    let mut leads = Vec::with_capacity(count);
    for (row, position) in rows.iter().zip(1..) {
        let lead = lead(row).filter(|lead| lead.position == position)?;
        if ceiling.is_some_and(|ceiling| compare(&ceiling, &lead).is_lt()) {
            return None;
        }
        leads.push((lead.degree, weighted_degree(weights, lead)));
    }

    let columns: Vec<_> = (0..=count).map(|l| load_column(rows, l)).collect();
    let roots = Working::<R>::dispatch(FindRoots {
        twist: Side::Left.twist::<R>(),
        columns: &columns,
        leads: &leads,
    })?;
    Some(roots.iter().map(|root| Side::Left.store(root)).collect())
}

/// The entries of all `rows` in one `position`, in the opposite ring, by degree and then by row.
fn load_column<R: SkewRing>(rows: &[&[R]], position: usize) -> Vec<Working<R>> {
    let lengths = rows.iter().map(|row| row[position].coefficients().len());
    let mut column = vec![FiniteField::ZERO; rows.len() * lengths.max().unwrap_or(0)];
    for (j, row) in rows.iter().enumerate() {
        for (i, coefficient) in Side::Left.load(&row[position]).into_iter().enumerate() {
            column[i * rows.len() + j] = coefficient;
        }
    }
    column
}

struct FindRoots<'a, W> {
    twist: usize,
    columns: &'a [Vec<W>],
    /// The degree and the weighted degree of the leading monomial of each row.
    leads: &'a [(usize, i64)],
}

impl<W: FiniteField<Working = W>> Job<W> for FindRoots<'_, W> {
    type Output = Option<Vec<Vec<W>>>;

    fn run<E: LanesFor<W>>(self) -> Self::Output {
        let (count, leads) = (self.leads.len(), self.leads);
        let mut rest = to_lanes::<E>(&self.columns[0]);
        let mut columns: Vec<_> = (0..count)
            .map(|l| Column::<E>::new(&self.columns[l + 1], leads[l].0 * count + l))
            .collect();
        let mut roots = vec![Vec::new(); count];
        // From its end on, all that is left of Q₀ in a row is zero.
        let mut ends = vec![rest.len() / count.max(1); count];

        // The next coefficient to cancel is the highest, measured from the weighted degree of its row.
        // The first row wins a tie, since its column reaches the later rows at the same height.
        let height = |l: usize, end: usize| (end as i64 - leads[l].1, Reverse(l));
        while let Some(l) = (0..count)
            .filter(|&l| ends[l] > 0)
            .max_by_key(|&l| height(l, ends[l]))
        {
            ends[l] -= 1;
            let top = rest[ends[l] * count + l];
            if is_zero(&top) {
                continue;
            }
            let shift = ends[l].checked_sub(leads[l].0)?;
            let reach = shift + self.columns[l + 1].len() / count;
            // Where the weights differ, a column can reach above the end of another row.
            for j in (0..count).filter(|&j| j != l) {
                let bound = ends[l] as i64 - leads[l].1 + leads[j].1 + i64::from(j > l);
                ends[j] = ends[j].max(bound.clamp(0, reach as i64) as usize);
            }
            let power = modulo_degree::<W>(modulo_degree::<W>(shift) * self.twist);
            let term = columns[l].cancel(&mut rest, shift * count, power, top);
            if roots[l].is_empty() {
                roots[l].resize(shift + 1, E::default());
            }
            roots[l][shift] = E::default() - term;
        }
        Some(roots.iter().map(|root| from_lanes(root)).collect())
    }
}

/// A column of the basis, under the power of Frobenius that its last multiple needed.
struct Column<E> {
    /// They are padded to whole groups.
    entries: Vec<E>,
    /// 1 over the leading coefficient.
    inverse: E,
    power: usize,
}

impl<E: Lanes> Column<E> {
    fn new(entries: &[E::Element], leading: usize) -> Self {
        let mut entries = to_lanes::<E>(entries);
        entries.resize(entries.len().next_multiple_of(E::GROUP), E::default());
        Self {
            inverse: entries[leading].invert(),
            entries,
            power: 0,
        }
    }

    /// Takes from `rest`, from `start` on, the multiple of this column under a `power` of Frobenius
    /// whose leading coefficient is `top`. It gives the scalar.
    fn cancel(&mut self, rest: &mut Vec<E>, start: usize, power: usize, top: E) -> E {
        let step = modulo_degree::<E::Element>(degree::<E::Element>() + power - self.power);
        E::frobenius_row(&mut self.entries, step);
        (self.inverse, self.power) = (self.inverse.frobenius(step), power);

        let (end, scalar) = (start + self.entries.len(), top * self.inverse);
        rest.resize(rest.len().max(end), E::default());
        let one = E::splat(FiniteField::ONE);
        E::cancel_row(&one, &mut rest[start..end], &scalar, &self.entries);
        scalar
    }
}
