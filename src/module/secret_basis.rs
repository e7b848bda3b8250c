//! A basis under way, for the steps that must not show what they do. It needs no heap.
//!
//! Its conditions have no multipliers, and a *column* is the values of one.

use core::ops::Range;

use super::layout::{Masked, RowLayout};
use super::step::{Lead, step};
use crate::field::lanes::{Lanes, Mask};
use crate::field::{FiniteField, twist};

/// The rows of a minimal basis, in a secret order. `L` holds the leads, and `T` the entries.
#[derive(Clone)]
pub(crate) struct SecretBasis<L, T> {
    pub(crate) layout: RowLayout,
    leads: L,
    pub(crate) entries: T,
}

impl<E: Lanes, L: AsMut<[Lead<E>]>, T: core::ops::DerefMut<Target = [E]>> SecretBasis<L, T> {
    /// Makes the identity matrix B₀ of zero `entries`, under the weight of position 0 and that of the
    /// others. The caller then sets its discrepancies, which are the values of the conditions.
    #[inline]
    pub(crate) fn new(
        layout: RowLayout,
        weights: [usize; 2],
        mut leads: L,
        mut entries: T,
    ) -> Self {
        for (position, lead) in leads.as_mut().iter_mut().enumerate() {
            *lead = Lead::of_unit(position, weights[position.min(1)], layout.others + 1);
            let row = &mut entries[position * layout.width()..];
            row[layout.entry(position).start] = E::splat(FiniteField::ONE);
        }
        Self {
            layout,
            leads,
            entries,
        }
    }

    /// The discrepancies of a row at the columns to come.
    #[inline]
    pub(crate) fn pending(&mut self, row: usize) -> &mut [E] {
        let RowLayout { next, columns, .. } = self.layout;
        &mut self.entries[row * self.layout.width()..][next..columns]
    }

    /// Drops the next `count` columns.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn skip(&mut self, count: usize) {
        self.layout.next += count;
    }

    /// Makes all columns pending again, for new conditions whose discrepancies the caller sets.
    #[cfg(feature = "alloc")]
    pub(crate) fn rewind(&mut self) {
        self.layout.next = 0;
    }

    /// Absorbs the next column, and says where it was independent of the earlier ones.
    #[cfg(feature = "alloc")]
    #[inline(never)]
    pub(crate) fn absorb<const S: usize>(&mut self) -> E::Mask {
        let rank = self.leads.as_mut().len();
        self.absorb_in::<S>(0..rank)
    }

    /// [`absorb`](Self::absorb), where all but these `rows` are known to vanish at the column.
    #[inline(always)]
    pub(crate) fn absorb_in<const S: usize>(&mut self, rows: Range<usize>) -> E::Mask {
        self.layout.next += 1;
        self.layout.steps += 1;
        // Where the leads are an array, this tells the compiler how many rows there are.
        let others = self.leads.as_mut().len() - 1;
        let layout = RowLayout {
            others,
            ..self.layout
        };
        let (width, column) = (layout.width(), layout.next - 1);
        let entries = &mut self.entries[rows.start * width..];
        let leads = &mut self.leads.as_mut()[rows];
        for (row, lead) in leads.iter_mut().enumerate() {
            lead.discrepancy = entries[row * width + column];
        }
        let rows = Masked::new(&layout, entries, leads.len(), twist::<E::Element>(S));
        step(leads, rows, others + 1)
    }

    /// Brings the row that leads in position 0 to the front.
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

    /// Where every row has a weighted degree of at least `bound`. In a single lane that may be secret.
    #[cfg(feature = "alloc")]
    pub(crate) fn reaches(&mut self, bound: usize) -> E::Mask {
        let least = bound.wrapping_mul(self.layout.others + 1);
        let leads = self.leads.as_mut().iter();
        leads.fold(!E::Mask::default(), |all, lead| {
            all & E::Mask::at_least(&lead.order, least)
        })
    }

    /// Where the rows that do not lead in position 0 have weighted degrees of at most `bound`.
    /// In a single lane the bound may be secret.
    pub(crate) fn fits_within(&mut self, bound: usize) -> E::Mask {
        let limit = E::Mask::tally(bound.wrapping_add(1).wrapping_mul(self.layout.others + 1));
        let leads = self.leads.as_mut().iter();
        leads.fold(!E::Mask::default(), |all, lead| {
            all & (lead.is_first | E::Mask::less(&lead.order, &limit))
        })
    }
}

/// A [`SecretBasis`] of two rows on the heap.
#[cfg(feature = "alloc")]
pub(crate) type Pair<E> = SecretBasis<[Lead<E>; 2], alloc::vec::Vec<E>>;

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
