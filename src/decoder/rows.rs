//! How the rows of a basis lie in memory, and how a step of Algorithm 3 goes over them.

use core::ops::Range;

use super::linear::Factor;
use crate::field::lanes::{Lanes, Sweep, whole_groups};

/// The parts of a row \[Q₀, Q₁, …, Qₛ\], and how far the algorithm has come.
///
/// First come its discrepancies at the columns, which change as the row does, so that nothing is
/// evaluated afresh. Then come the lowest coefficients of each entry, padded to whole groups.
#[derive(Clone, Copy)]
pub(crate) struct Layout {
    pub(super) words: usize,
    pub(super) columns: usize,
    /// How many coefficients are kept of Q₀, and of each other entry.
    kept: [usize; 2],
    padded: [usize; 2],
    /// The first column that is still to come.
    pub(super) next: usize,
    pub(super) steps: usize,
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
    pub(super) fn live<E: Lanes>(&self) -> Range<usize> {
        whole_groups::<E>(self.next..self.reached::<E>(self.words).end)
    }
}

/// The pivot's row and the others, during one step: first the swaps, then the cancellations, and
/// last the composition.
pub(super) struct Rows<'a, E: Lanes> {
    layout: &'a Layout,
    pivot: &'a mut [E],
    others: &'a mut [E],
    /// Where there are just two rows and kernels for them, the swap and the scalars wait here for
    /// the factor, so that one pass can do it all.
    waiting: Option<(E::Mask, [E; 2])>,
}

impl<'a, E: Lanes> Rows<'a, E> {
    /// The first `count` rows of `entries`.
    #[inline(always)]
    pub(super) fn new(layout: &'a Layout, entries: &'a mut [E], count: usize) -> Self {
        let (pivot, others) = entries.split_at_mut(layout.width());
        let waits = E::GROUP > 1 && layout.words == 1 && count == 2;
        Self {
            layout,
            pivot,
            others,
            waiting: waits.then(Default::default),
        }
    }

    /// The live parts of the pivot and of another row.
    #[inline(always)]
    fn pair(&mut self, other: usize) -> [&mut [E]; 2] {
        let (live, start) = (self.layout.live::<E>(), other * self.layout.width());
        [
            &mut self.pivot[live.clone()],
            &mut self.others[start..][live],
        ]
    }

    /// Exchanges the pivot with another row in the lanes of `mask`.
    #[inline(always)]
    pub(super) fn swap(&mut self, other: usize, mask: E::Mask) {
        if let Some((swaps, _)) = &mut self.waiting {
            return *swaps = mask;
        }
        let [pivot, row] = self.pair(other);
        E::swap_rows(&mask, pivot, row);
    }

    /// Replaces another row by keep·row − take·pivot.
    #[inline(always)]
    pub(super) fn cancel(&mut self, other: usize, [keep, take]: [E; 2]) {
        if let Some((_, scalars)) = &mut self.waiting {
            return *scalars = [keep, take];
        }
        let [pivot, row] = self.pair(other);
        E::cancel_row(&keep, row, &take, pivot);
    }

    /// Replaces the pivot by `factor`∘pivot.
    #[inline(always)]
    pub(super) fn compose<const S: usize>(mut self, factor: &Factor<E, S>) {
        let (layout, start) = (self.layout, self.layout.live::<E>().start);
        if let Some((swaps, [keep, take])) = &{ self.waiting } {
            let within_live = |entry: Range<usize>| entry.start - start..entry.end - start;
            let sweep = Sweep {
                swaps,
                keep,
                take,
                raise: factor.map(),
                entries: [
                    within_live(layout.reached::<E>(0)),
                    within_live(layout.reached::<E>(1)),
                ],
            };
            let [pivot, row] = self.pair(0);
            return E::sweep(&sweep, pivot, row);
        }
        factor.evaluate(&mut self.pivot[start..layout.columns]);
        for position in 0..=layout.words {
            factor.compose(&mut self.pivot[layout.reached::<E>(position)]);
        }
    }
}
