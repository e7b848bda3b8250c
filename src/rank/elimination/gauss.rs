//! Gaussian elimination over the whole field. Rows are scaled, so that no step needs an inversion.

use core::ops::Range;

use crate::field::lanes::Lanes;

/// A matrix, row after row, of which only the columns from `start` on are of interest.
pub(crate) struct Tableau<'a, E> {
    entries: &'a mut [E],
    rows: usize,
    width: usize,
    pub(crate) start: usize,
}

impl<'a, E: Lanes> Tableau<'a, E> {
    pub(crate) fn new(entries: &'a mut [E], rows: usize, width: usize) -> Self {
        Self {
            entries,
            rows,
            width,
            start: 0,
        }
    }

    /// Makes column `key(i)` zero outside row i, for each row, in constant time. If those columns
    /// are dependent, one of them is zero in its own row too.
    pub(crate) fn diagonalize(&mut self, key: impl Fn(usize) -> usize) {
        for i in 0..self.rows {
            for later in i + 1..self.rows {
                let is_zero = self.at(i, key(i)).is_zero();
                let [pivot, row] = self.two_rows(i, later);
                E::swap_rows(&is_zero, pivot, row);
            }
            for other in (0..self.rows).filter(|&other| other != i) {
                self.cancel(i, other, key(i));
            }
        }
    }

    #[inline]
    pub(crate) fn at(&self, row: usize, column: usize) -> E {
        self.entries[row * self.width + column]
    }

    fn cancel(&mut self, pivot: usize, row: usize, key: usize) {
        let (keep, take) = (self.at(pivot, key), self.at(row, key));
        let [pivot, row] = self.two_rows(pivot, row);
        E::cancel_row(&keep, row, &take, pivot);
    }

    fn two_rows(&mut self, a: usize, b: usize) -> [&mut [E]; 2] {
        let part =
            |row: usize| -> Range<usize> { row * self.width + self.start..(row + 1) * self.width };
        let parts = [part(a), part(b)];
        self.entries
            .get_disjoint_mut(parts)
            .expect("the rows differ")
    }
}
