//! Algorithm 3: a minimal basis of the interpolation module, one column at a time.
//!
//! Every decoder and search runs this one step, on s + 1 rows for s words. It has no branch on a
//! value and no inversion.

use super::linear::Factor;
pub(crate) use super::rows::Layout;
use super::rows::Rows;
use crate::field::lanes::{Lanes, Mask, Tally};
use crate::field::{FiniteField, characteristic};

/// Makes all rows vanish at one more column, where their `leads` hold their discrepancies. It says
/// in which lanes the column was independent of the earlier ones; in the others the span stays.
#[inline(always)]
fn step<E: Lanes, const S: usize>(
    layout: &Layout,
    leads: &mut [Lead<E>],
    entries: &mut [E],
) -> E::Mask {
    let mut rows = Rows::new::<S>(layout, entries, leads.len());
    let [pivot_lead, other_leads @ ..] = leads else {
        return E::Mask::default();
    };

    // The pivot is the lowest row that misses the column. Masked swaps bring it to the front.
    for (i, lead) in other_leads.iter_mut().enumerate() {
        let takes_over = lead.misses() & (!pivot_lead.misses() | lead.is_below(pivot_lead));
        Lead::swap(&takes_over, pivot_lead, lead);
        rows.swap(i, takes_over);
    }

    // Every other row cancels its discrepancy against the pivot's.
    for (i, lead) in other_leads.iter().enumerate() {
        rows.cancel(i, pivot_lead.cancelling(lead));
    }

    // The pivot is composed with the factor that kills its own, which raises its degree.
    rows.compose(&Factor::<E, S>::vanishing_at(pivot_lead.discrepancy));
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
        let rest = crate::field::lanes::whole_groups::<E>(self.layout.next..width);
        for part in [rest.clone(), width + rest.start..2 * width] {
            self.entries[part.clone()].copy_from_slice(&other.entries[part]);
        }
    }
}
