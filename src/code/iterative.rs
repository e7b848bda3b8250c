//! Algorithm 3: a minimal basis of the interpolation module, one point at a time.
//!
//! The unique decoder, the list searches and [`InterpolationModule`](super::InterpolationModule)
//! all run this one step. It has no branch on a value and no inversion.

#[cfg(feature = "alloc")]
use alloc::{borrow::ToOwned, vec, vec::Vec};

use super::linear::Factor;
use crate::field::lanes::{Lanes, Mask, Tally};

/// One entry for each of the two rows of the basis.
pub(super) type Column<E> = [E; 2];

/// The degrees of the two rows. Each point raises one of them, so only one count is secret.
#[derive(Clone, Copy)]
pub(super) struct Degrees<E: Lanes> {
    /// The degree of the second entry of the second row: of D, the error span polynomial.
    pub(super) span: Tally<E>,
    points: usize,
    /// The weight of position 2 over that of position 1, plus 1: k for the paper's (0, k − 1).
    dimension: usize,
}

impl<E: Lanes> Degrees<E> {
    /// Those of the identity matrix, for messages of this dimension.
    pub(super) fn new(dimension: usize) -> Self {
        Self {
            span: Tally::<E>::default(),
            points: 0,
            dimension,
        }
    }

    /// Whether ℓ₁ ≤ ℓ₂, where ℓ₁ = points − span and ℓ₂ = span + k − 1.
    fn first_is_lower(&self) -> E::Mask {
        E::Mask::at_least(
            &self.span,
            (self.points + 1).saturating_sub(self.dimension).div_ceil(2),
        )
    }
}

/// Makes both rows vanish at one more point, where their discrepancies are the paper's Γ and Δ.
///
/// `pending` holds the discrepancies at the points to come, which change as the rows do, so that
/// nothing is evaluated afresh. `entries` holds the lowest coefficients of the rows' two entries.
pub(super) fn absorb<E: Lanes, const S: usize>(
    discrepancies: &Column<E>,
    degrees: &mut Degrees<E>,
    pending: &mut [Column<E>],
    entries: [&mut [Column<E>]; 2],
) {
    let [gamma, delta] = discrepancies;
    // The pivot is the lower of the rows that miss the point. It is composed with a factor that
    // kills its discrepancy, and the other row becomes Δ·first − Γ·second.
    let first_is_pivot = (degrees.first_is_lower() & !gamma.is_zero()) | delta.is_zero();
    let factor = Factor::<E, S>::vanishing_at(E::select(&first_is_pivot, gamma, delta));
    let pivot = |[first, second]: &Column<E>| E::select(&first_is_pivot, first, second);

    for column in pending {
        let mut raised = factor.value(&pivot(column));
        let mut cancelled = cancel(column, discrepancies);
        E::reduce_pair(column, [&mut raised, &mut cancelled], &first_is_pivot);
    }
    degrees.points += 1;
    for coefficients in entries {
        let mut below = E::default();
        // No degree exceeds the number of points, so the later coefficients are still zero.
        for column in coefficients.iter_mut().take(degrees.points + 1) {
            let same = pivot(column);
            let mut raised = factor.coefficient(&below, &same);
            let mut cancelled = cancel(column, discrepancies);
            E::reduce_pair(column, [&mut raised, &mut cancelled], &first_is_pivot);
            below = same;
        }
    }
    (!first_is_pivot).count_into(&mut degrees.span);
}

/// Δ·first − Γ·second, not reduced yet.
#[inline(always)]
fn cancel<E: Lanes>([first, second]: &Column<E>, [gamma, delta]: &Column<E>) -> E::Sum {
    let mut sum = E::empty_sum();
    E::add_product(&mut sum, delta, first);
    E::subtract_product(&mut sum, gamma, second);
    sum
}

/// Sets zero entries, of one coefficient or more, to the identity matrix B₀.
pub(super) fn start<E: Lanes>([left, right]: [&mut [Column<E>]; 2]) {
    let one = E::splat(crate::FiniteField::ONE);
    (left[0][0], right[0][1]) = (one, one);
}

/// The state of Algorithm 3, on the heap.
#[cfg(feature = "alloc")]
#[derive(Clone)]
pub(super) struct State<E: Lanes> {
    pub(super) degrees: Degrees<E>,
    pub(super) pending: Vec<Column<E>>,
    pub(super) entries: [Vec<Column<E>>; 2],
}

#[cfg(feature = "alloc")]
impl<E: Lanes> State<E> {
    /// B₀, before the `points` (g, r), keeping this many coefficients of each entry.
    pub(super) fn new(
        k: usize,
        points: impl Iterator<Item = [E::Element; 2]>,
        kept: [usize; 2],
    ) -> Self {
        let mut entries = kept.map(|count| vec![Column::<E>::default(); count]);
        start(entries.each_mut().map(|entry| &mut entry[..]));
        Self {
            degrees: Degrees::new(k),
            pending: points.map(|point| point.map(E::splat)).collect(),
            entries,
        }
    }

    /// Becomes the basis of `other`, with these points still to come, reusing its own memory.
    pub(super) fn copy_from(&mut self, other: &Self, pending: &[Column<E>]) {
        self.degrees = other.degrees;
        pending.clone_into(&mut self.pending);
        self.entries.clone_from(&other.entries);
    }

    /// Absorbs a point with these discrepancies.
    pub(super) fn absorb<const S: usize>(&mut self, discrepancies: Column<E>) {
        let entries = self.entries.each_mut().map(|entry| &mut entry[..]);
        absorb::<E, S>(
            &discrepancies,
            &mut self.degrees,
            &mut self.pending,
            entries,
        );
    }
}
