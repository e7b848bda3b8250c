//! Algorithm 3: a minimal basis of the interpolation module, one column at a time.
//!
//! Every decoder and search runs this one step, on s + 1 rows for s words. It has no branch on a
//! value and no inversion.

use core::ops::Range;

use super::linear::Factor;
use crate::field::lanes::{Lanes, Mask, Tally, whole_groups};
use crate::field::{FiniteField, characteristic};

/// Makes all rows vanish at one more column, where their `leads` hold their discrepancies. It says
/// in which lanes the column was independent of the earlier ones; in the others the span stays.
#[inline(always)]
fn step<E: Lanes, const S: usize>(
    layout: &Layout,
    leads: &mut [Lead<E>],
    entries: &mut [E],
) -> E::Mask {
    let [pivot_lead, other_leads @ ..] = leads else {
        return E::Mask::default();
    };
    let (pivot, others) = entries.split_at_mut(layout.width());
    let live = layout.live::<E>();

    // The pivot is the lowest row that misses the column. Masked swaps bring it to the front.
    for (i, lead) in other_leads.iter_mut().enumerate() {
        let takes_over = lead.misses() & (!pivot_lead.misses() | lead.is_below(pivot_lead));
        Lead::swap(&takes_over, pivot_lead, lead);
        let row = &mut others[i * layout.width()..][live.clone()];
        E::swap_rows(&takes_over, &mut pivot[live.clone()], row);
    }

    // Every other row cancels its discrepancy against the pivot's.
    for (i, lead) in other_leads.iter().enumerate() {
        let [keep, take] = pivot_lead.cancelling(lead);
        let row = &mut others[i * layout.width()..][live.clone()];
        E::cancel_row(&keep, row, &take, &pivot[live.clone()]);
    }

    // The pivot is composed with the factor that kills its own, which raises its degree.
    let factor = Factor::<E, S>::vanishing_at(pivot_lead.discrepancy);
    factor.evaluate(&mut pivot[live.start..layout.columns]);
    for position in 0..=layout.words {
        factor.compose(&mut pivot[layout.reached::<E>(position)]);
    }
    let is_independent = pivot_lead.misses();
    is_independent.add_to(&mut pivot_lead.order, layout.words + 1);
    is_independent
}

/// What a row carries beside its entries. The rows change places in secret, and this goes along.
#[derive(Clone, Copy, Default)]
pub(crate) struct Lead<E: Lanes> {
    /// The paper's Γ or Δ.
    discrepancy: E,
    /// The leading monomial as (weighted degree + 1)·(s + 1) + position, which sorts as it does.
    order: Tally<E>,
    /// Whether the position is 0.
    is_first: E::Mask,
}

impl<E: Lanes> Lead<E> {
    #[inline]
    fn misses(&self) -> E::Mask {
        !self.discrepancy.is_zero()
    }

    #[inline]
    fn is_below(&self, other: &Self) -> E::Mask {
        E::Mask::less(&self.order, &other.order)
    }

    #[inline]
    fn swap(mask: &E::Mask, a: &mut Self, b: &mut Self) {
        let (x, y) = (&a.discrepancy, &b.discrepancy);
        (a.discrepancy, b.discrepancy) = (E::select(mask, y, x), E::select(mask, x, y));
        mask.swap_tallies(&mut a.order, &mut b.order);
        let moves = *mask & (a.is_first ^ b.is_first);
        (a.is_first, b.is_first) = (a.is_first ^ moves, b.is_first ^ moves);
    }

    /// The scalars for which keep·`other` − take·`self` has no discrepancy, and keep ≠ 0.
    #[inline]
    fn cancelling(&self, other: &Self) -> [E; 2] {
        let one = E::splat(FiniteField::ONE);
        let scalars = [
            E::select(&self.misses(), &self.discrepancy, &one),
            other.discrepancy,
        ];
        match characteristic::<E::Element>() {
            2 => scalars,
            // The paper's sign, Δ·first − Γ·second, shows in the bases that users read.
            _ => scalars.map(|x| E::select(&self.is_first, &(E::default() - x), &x)),
        }
    }
}

/// The parts of a row \[Q₀, Q₁, …, Qₛ\], and how far the algorithm has come.
///
/// First come its discrepancies at the columns, which change as the row does, so that nothing is
/// evaluated afresh. Then come the lowest coefficients of each entry, padded to whole groups.
#[derive(Clone, Copy)]
pub(crate) struct Layout {
    words: usize,
    columns: usize,
    /// How many coefficients are kept of Q₀, and of each other entry.
    kept: [usize; 2],
    padded: [usize; 2],
    /// The first column that is still to come.
    next: usize,
    steps: usize,
}

impl Layout {
    /// At least one coefficient of each entry is `kept`.
    pub(crate) fn new<E: Lanes>(words: usize, columns: usize, kept: [usize; 2]) -> Self {
        Self {
            words,
            columns,
            kept,
            padded: kept.map(|count| count.next_multiple_of(E::GROUP)),
            next: 0,
            steps: 0,
        }
    }

    /// The number of entries in a row.
    #[inline]
    pub(crate) fn width(&self) -> usize {
        self.columns + self.padded[0] + self.words * self.padded[1]
    }

    /// The number of entries in all rows.
    #[inline]
    pub(crate) fn size(&self) -> usize {
        (self.words + 1) * self.width()
    }

    /// Where a row has the entry in this position.
    #[inline]
    pub(crate) fn entry(&self, position: usize) -> Range<usize> {
        let (start, kept) = match position.checked_sub(1) {
            None => (0, self.kept[0]),
            Some(before) => (self.padded[0] + before * self.padded[1], self.kept[1]),
        };
        self.columns + start..self.columns + start + kept
    }

    /// No degree exceeds the number of steps, so the later coefficients of an entry are still zero.
    #[inline]
    fn reached<E: Lanes>(&self, position: usize) -> Range<usize> {
        let entry = self.entry(position);
        entry.start..entry.start + entry.len().min(self.steps + 1).next_multiple_of(E::GROUP)
    }

    /// The part of a row that a step can change. It may take in some columns that are done.
    #[inline]
    fn live<E: Lanes>(&self) -> Range<usize> {
        whole_groups::<E>(self.next..self.reached::<E>(self.words).end)
    }
}

/// The rows of a minimal basis, in a secret order. `L` holds s + 1 leads, and `T` the entries.
#[derive(Clone)]
pub(crate) struct Basis<L, T> {
    pub(crate) layout: Layout,
    leads: L,
    pub(crate) entries: T,
}

impl<E: Lanes, L: AsMut<[Lead<E>]>, T: core::ops::DerefMut<Target = [E]>> Basis<L, T> {
    /// Makes the identity matrix B₀ of zero `leads` and `entries`, under the weights
    /// (0, `k` − 1, …, `k` − 1). Its discrepancies are then set to the columns themselves.
    #[inline]
    pub(crate) fn new(layout: Layout, k: usize, mut leads: L, mut entries: T) -> Self {
        let (always, rows) = (!E::Mask::default(), layout.words + 1);
        for (position, lead) in leads.as_mut().iter_mut().enumerate() {
            let weight = if position == 0 { 1 } else { k };
            always.add_to(&mut lead.order, weight * rows + position);
            let row = &mut entries[position * layout.width()..];
            row[layout.entry(position).start] = E::splat(FiniteField::ONE);
        }
        leads.as_mut()[0].is_first = always;
        Self {
            layout,
            leads,
            entries,
        }
    }

    /// The discrepancies of a row at the columns to come.
    #[inline]
    pub(crate) fn pending(&mut self, row: usize) -> &mut [E] {
        let Layout { next, columns, .. } = self.layout;
        &mut self.entries[row * self.layout.width()..][next..columns]
    }

    /// Drops the next `count` columns.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn skip(&mut self, count: usize) {
        self.layout.next += count;
    }

    /// Absorbs the next column, and says where it was independent of the earlier ones.
    #[cfg(feature = "alloc")]
    #[inline(never)]
    pub(crate) fn absorb<const S: usize>(&mut self) -> E::Mask {
        self.absorb_from_row::<S>(0)
    }

    /// [`absorb`](Self::absorb), where the rows before `first` are known to vanish at the column.
    #[inline(always)]
    pub(crate) fn absorb_from_row<const S: usize>(&mut self, first: usize) -> E::Mask {
        self.layout.next += 1;
        self.layout.steps += 1;
        // Where the leads are an array, this tells the compiler how many rows there are.
        let words = self.leads.as_mut().len() - 1;
        let layout = Layout {
            words,
            ..self.layout
        };
        let (width, column) = (layout.width(), layout.next - 1);
        let leads = &mut self.leads.as_mut()[first..];
        let entries = &mut self.entries[first * width..];
        for (row, lead) in leads.iter_mut().enumerate() {
            lead.discrepancy = entries[row * width + column];
        }
        step::<E, S>(&layout, leads, entries)
    }

    /// Brings the row that leads in position 0 to the front. The others give the messages.
    pub(crate) fn settle(&mut self) {
        let [front_lead, other_leads @ ..] = self.leads.as_mut() else {
            return;
        };
        let (width, live) = (self.layout.width(), self.layout.live::<E>());
        let (front, others) = self.entries.split_at_mut(width);
        for (i, lead) in other_leads.iter_mut().enumerate() {
            let (moves, row) = (lead.is_first, &mut others[i * width..][live.clone()]);
            Lead::swap(&moves, front_lead, lead);
            E::swap_rows(&moves, &mut front[live.clone()], row);
        }
    }

    /// Where d + k ≤ `bound`, for the most times d that a row which gives a message was the pivot.
    /// In a single lane the bound may be secret.
    pub(crate) fn fits_within(&mut self, bound: usize) -> E::Mask {
        let limit = E::Mask::tally(bound.wrapping_add(1).wrapping_mul(self.layout.words + 1));
        let leads = self.leads.as_mut().iter();
        leads.fold(!E::Mask::default(), |all, lead| {
            all & (lead.is_first | E::Mask::less(&lead.order, &limit))
        })
    }
}

/// A [`Basis`] of two rows on the heap.
#[cfg(feature = "alloc")]
pub(crate) type Pair<E> = Basis<[Lead<E>; 2], alloc::vec::Vec<E>>;

#[cfg(feature = "alloc")]
impl<E: Lanes> Pair<E> {
    /// Becomes `other` without its next `skipped` columns, reusing its own memory.
    pub(crate) fn copy_from(&mut self, other: &Self, skipped: usize) {
        (self.layout, self.leads) = (other.layout, other.leads);
        self.skip(skipped);
        let width = self.layout.width();
        let rest = whole_groups::<E>(self.layout.next..width);
        for part in [rest.clone(), width + rest.start..2 * width] {
            self.entries[part.clone()].copy_from_slice(&other.entries[part]);
        }
    }
}
