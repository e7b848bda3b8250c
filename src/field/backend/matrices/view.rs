//! A matrix that is read a row at a time, so that it is packed from wherever it lies.

use super::Kernel;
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
    pub(crate) fn pack<K: Kernel<F::Working> + ?Sized>(
        self,
        kernel: &mut K,
        words: &mut [K::Word],
    ) {
        let (mut row, mut working) = (OnHeap::new(self.columns), OnHeap::new(self.columns));
        let width = kernel.width();
        for i in 0..self.rows {
            (self.read)(i, &mut row.0);
            F::to_working_all(&row.0, &mut working.0);
            kernel.pack(&working.0, &mut words[i * width..][..width]);
        }
    }
}
