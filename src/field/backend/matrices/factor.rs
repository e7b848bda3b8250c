//! The product of matrices on a kernel.

use alloc::boxed::Box;

use super::{Kernel, room};
use crate::field::FiniteField;
use crate::field::lanes::pieces;
use crate::field::lanes::scratch::OnHeap;

/// How many rows are multiplied together, and so share the table while it is in the cache.
const BAND: usize = 32;

/// A matrix in the table of a kernel, ready to be multiplied by others on its left.
pub(crate) struct RightFactor<F: FiniteField, K: Kernel<F::Working> + ?Sized> {
    kernel: Box<K>,
    shape: [usize; 2],
    entries: OnHeap<F::Working>,
    words: OnHeap<K::Word>,
}

impl<F: FiniteField, K: Kernel<F::Working> + ?Sized> RightFactor<F, K> {
    pub(crate) fn new(mut kernel: Box<K>, matrix: &[F], [inner, columns]: [usize; 2]) -> Self {
        let (mut entries, mut words) = (OnHeap::new(columns), OnHeap::new(kernel.width()));
        kernel.start_table(inner, 0);
        for i in 0..inner {
            F::to_working_all(&matrix[i * columns..][..columns], &mut entries.0);
            kernel.pack(&entries.0, &mut words.0);
            kernel.push(&words.0);
        }
        Self {
            kernel,
            shape: [inner, columns],
            entries,
            words,
        }
    }

    /// Overwrites `product` with its product by a `left` factor of so many `rows`.
    pub(crate) fn multiply(&mut self, left: &[F], rows: usize, product: &mut [F]) {
        let ([inner, columns], width) = (self.shape, self.kernel.width());
        for band in pieces(rows, BAND) {
            let entries = room(&mut self.entries, (band.len() * inner).max(columns));
            let (scalars, sums) = (
                &mut entries[..band.len() * inner],
                room(&mut self.words, band.len() * width),
            );
            F::to_working_all(&left[band.start * inner..band.end * inner], scalars);
            sums.fill(K::Word::default());
            self.kernel.add_combinations(sums, band.len(), scalars);
            for (i, row) in band.enumerate() {
                (self.kernel).unpack(&sums[i * width..][..width], 0, &mut entries[..columns]);
                F::from_working_all(
                    &entries[..columns],
                    &mut product[row * columns..][..columns],
                );
            }
        }
    }
}
