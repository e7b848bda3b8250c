//! How the rows of a secret basis lie in memory, and how a step goes over them.

use core::ops::Range;

use super::step::PivotAndOthers;
use crate::field::lanes::{Lanes, Sweep, whole_groups};
use crate::skew::Factor;

/// The parts of a row \[Q₀, Q₁, …, Qₛ\], and how far the algorithm has come.
///
/// First come its discrepancies at the columns, and then the lowest coefficients of each entry, padded
/// to whole groups.
#[derive(Clone, Copy)]
pub(crate) struct RowLayout {
    /// The number of positions after the first, s.
    pub(super) others: usize,
    pub(super) columns: usize,
    /// How many coefficients are kept of Q₀, and of each other entry.
    pub(super) kept: [usize; 2],
    pub(super) padded: [usize; 2],
    /// The first column that is still to come.
    pub(super) next: usize,
    pub(super) steps: usize,
}

impl RowLayout {
    /// At least one coefficient of each entry is `kept`.
    pub(crate) fn new<E: Lanes>(others: usize, columns: usize, kept: [usize; 2]) -> Self {
        Self {
            others,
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
        self.columns + self.padded[0] + self.others * self.padded[1]
    }

    /// The number of entries in all rows.
    #[inline]
    pub(crate) fn size(&self) -> usize {
        (self.others + 1) * self.width()
    }

    /// Where a row has the entry in this position.
    #[inline]
    pub(crate) fn entry(&self, position: usize) -> Range<usize> {
        let [first, other] = self.kept;
        let (start, kept) = match position.checked_sub(1) {
            None => (0, first),
            Some(before) => (self.padded[0] + before * self.padded[1], other),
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
        whole_groups::<E>(self.next..self.reached::<E>(self.others).end)
    }
}

/// The rows during one step, which touches the same memory whatever it does.
pub(super) struct Masked<'a, E: Lanes> {
    layout: &'a RowLayout,
    twist: usize,
    live: Range<usize>,
    pivot: &'a mut [E],
    others: &'a mut [E],
    /// Where the lanes have a sweep for two rows, the swap and the scalars wait here for the factor,
    /// so that one pass can do it all.
    waiting: Option<(E::Mask, [E; 2])>,
}

impl<'a, E: Lanes> Masked<'a, E> {
    /// The first `count` rows of `entries`.
    #[inline(always)]
    pub(super) fn new(
        layout: &'a RowLayout,
        entries: &'a mut [E],
        count: usize,
        twist: usize,
    ) -> Self {
        let (pivot, others) = entries.split_at_mut(layout.width());
        let live = layout.live::<E>();
        let waits = layout.others == 1 && count == 2 && E::has_sweep(live.len(), twist);
        Self {
            layout,
            twist,
            live,
            pivot,
            others,
            waiting: waits.then(Default::default),
        }
    }

    /// The live parts of the pivot and of another row.
    #[inline(always)]
    fn pair(&mut self, other: usize) -> [&mut [E]; 2] {
        let (live, start) = (self.live.clone(), other * self.layout.width());
        [
            &mut self.pivot[live.clone()],
            &mut self.others[start..][live],
        ]
    }
}

impl<E: Lanes> PivotAndOthers<E> for Masked<'_, E> {
    #[inline(always)]
    fn swap(&mut self, other: usize, mask: E::Mask) {
        if let Some((swaps, _)) = &mut self.waiting {
            return *swaps = mask;
        }
        let [pivot, row] = self.pair(other);
        E::swap_rows(&mask, pivot, row);
    }

    #[inline(always)]
    fn cancel(&mut self, other: usize, [keep, take]: [E; 2]) {
        if let Some((_, scalars)) = &mut self.waiting {
            return *scalars = [keep, take];
        }
        let [pivot, row] = self.pair(other);
        E::cancel_row(&keep, row, &take, pivot);
    }

    #[inline(always)]
    fn raise(self, root: E) {
        let factor = Factor::vanishing_at(root, self.twist);
        let (layout, live) = (self.layout, self.live);
        if let Some((swaps, [keep, take])) = self.waiting {
            let sweep = Sweep {
                swaps: &swaps,
                keep: &keep,
                take: &take,
                raise: &factor.0,
                entries: [
                    layout.entry(0).start - live.start,
                    layout.entry(1).start - live.start,
                ],
            };
            return E::sweep(
                &sweep,
                &mut self.pivot[live.clone()],
                &mut self.others[live],
            );
        }
        factor.evaluate(&mut self.pivot[live.start..layout.columns]);
        for position in 0..=layout.others {
            factor.compose(&mut self.pivot[layout.reached::<E>(position)]);
        }
    }
}
