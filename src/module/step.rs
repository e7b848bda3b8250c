//! Algorithm 3: a minimal basis of the rows that meet some conditions, one condition at a time.
//!
//! Every decoder, every search and the public interpolation run this one step. It has no branch on a
//! value and no inversion.

use crate::field::lanes::{Lanes, Mask, Tally};
use crate::field::{FiniteField, characteristic};

/// Makes `rows` of a module of this `rank` meet one more condition, at which their `leads` hold their
/// discrepancies. It says in which lanes the condition was new; in the others the span stays.
#[inline(always)]
pub(super) fn step<E: Lanes>(
    leads: &mut [Lead<E>],
    mut rows: impl PivotAndOthers<E>,
    rank: usize,
) -> E::Mask {
    let [pivot_lead, other_leads @ ..] = leads else {
        return E::Mask::default();
    };

    // The pivot is the lowest row that misses the condition. Swaps bring it to the front.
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
    rows.raise(pivot_lead.discrepancy);
    let is_new = pivot_lead.misses();
    is_new.add_to(&mut pivot_lead.order, rank);
    is_new
}

/// The pivot's row and the others, as they lie in memory. A row carries its discrepancies at the
/// conditions to come, which change as it does, so that nothing is evaluated afresh.
pub(super) trait PivotAndOthers<E: Lanes> {
    /// Exchanges the pivot with another row in the lanes of `mask`.
    fn swap(&mut self, other: usize, mask: E::Mask);

    /// Replaces another row by keep·row − take·pivot, for `[keep, take]`.
    fn cancel(&mut self, other: usize, scalars: [E; 2]);

    /// Composes the pivot with the least factor that kills `root`. For zero that is the identity.
    fn raise(self, root: E);
}

/// What a row carries beside its entries. The rows change places in secret, and this goes along.
#[derive(Clone, Copy, Default)]
pub(crate) struct Lead<E: Lanes> {
    /// The paper's Γ or Δ.
    pub(super) discrepancy: E,
    /// The leading monomial as weighted degree·ℓ + position, which sorts as it does.
    pub(super) order: Tally<E>,
    /// Whether the position is 0.
    pub(super) is_first: E::Mask,
}

impl<E: Lanes> Lead<E> {
    /// That of the row of the identity matrix B₀ with this `position` and `weight`, in rank ℓ.
    #[inline]
    pub(super) fn of_unit(position: usize, weight: usize, rank: usize) -> Self {
        let (never, always) = (E::Mask::default(), !E::Mask::default());
        Self {
            discrepancy: E::default(),
            order: E::Mask::tally(weight * rank + position),
            is_first: if position == 0 { always } else { never },
        }
    }

    #[inline]
    fn misses(&self) -> E::Mask {
        !self.discrepancy.is_zero()
    }

    #[inline]
    fn is_below(&self, other: &Self) -> E::Mask {
        E::Mask::less(&self.order, &other.order)
    }

    #[inline]
    pub(super) fn swap(mask: &E::Mask, a: &mut Self, b: &mut Self) {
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
