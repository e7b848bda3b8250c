//! A matrix that is read a row at a time, so that it is packed from wherever it lies.

use core::ops::Range;

use super::{Kernel, pieces};
use crate::field::FiniteField;
use crate::field::lanes::scratch::OnHeap;

#[derive(Clone, Copy)]
pub(crate) struct View<'a, F> {
    pub(crate) rows: usize,
    pub(crate) columns: usize,
    /// Fills in the row of an index.
    pub(crate) read: &'a dyn Fn(usize, &mut [F]),
}

impl<F: FiniteField> View<'_, F> {
    /// Fills `words` with all its rows.
    pub(crate) fn pack<K: Kernel<F>>(self, kernel: &mut K, words: &mut [K::Word]) {
        let (width, mut band) = (
            kernel.width(),
            Band::new(K::BAND.min(self.rows) * self.columns),
        );
        for piece in pieces(self.rows, K::BAND) {
            let entries = band.load::<K>(self, piece.clone());
            for (i, row) in piece.enumerate() {
                let entries = &entries[i * self.columns..][..self.columns];
                kernel.pack(entries, &mut words[row * width..][..width]);
            }
        }
    }
}

/// A few rows on their way between a view and a kernel.
pub(crate) struct Band<F: FiniteField> {
    entries: OnHeap<F>,
    working: OnHeap<F::Working>,
}

impl<F: FiniteField> Band<F> {
    /// Room for this many entries.
    pub(crate) fn new(length: usize) -> Self {
        Self {
            entries: OnHeap::new(length),
            working: OnHeap::new(length),
        }
    }

    /// These `rows` of a view, one after the other.
    pub(crate) fn load<K: Kernel<F>>(
        &mut self,
        view: View<'_, F>,
        rows: Range<usize>,
    ) -> &[F::Working] {
        let length = rows.len() * view.columns;
        for (i, row) in rows.enumerate() {
            (view.read)(row, &mut self.entries.0[i * view.columns..][..view.columns]);
        }
        K::to_working(&self.entries.0[..length], &mut self.working.0[..length]);
        &self.working.0[..length]
    }

    /// The entries of the first `count` rows in `words`, which have this many `columns`.
    pub(crate) fn unpack<K: Kernel<F>>(
        &mut self,
        kernel: &K,
        words: &[K::Word],
        count: usize,
        columns: usize,
    ) -> &[F] {
        let (width, length) = (kernel.width(), count * columns);
        for i in 0..count {
            let entries = &mut self.working.0[i * columns..][..columns];
            kernel.unpack(&words[i * width..][..width], 0, entries);
        }
        K::from_working(&mut self.working.0[..length], &mut self.entries.0[..length]);
        &self.entries.0[..length]
    }
}
