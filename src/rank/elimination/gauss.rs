//! Gauss–Jordan elimination over the whole field, without inversions.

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

    /// Finds a pivot among `rows` for column `key`, and moves it to the first of them. It returns
    /// where that was, or none if they are all zero there.
    #[cfg(feature = "alloc")]
    pub(crate) fn raise_pivot_vartime(&mut self, rows: Range<usize>, key: usize) -> Option<usize> {
        let found = rows.clone().find(|&row| self.is_set_vartime(row, key))?;
        if found != rows.start {
            let [first, pivot] = self.two_rows(rows.start, found);
            first.swap_with_slice(pivot);
        }
        Some(found)
    }

    /// Clears column `key` of `rows`, other than `pivot`. It returns how many were not zero there:
    /// each of those is scaled by the pivot's entry.
    #[cfg(feature = "alloc")]
    pub(crate) fn clear_vartime(&mut self, pivot: usize, rows: Range<usize>, key: usize) -> usize {
        let mut scaled = 0;
        for row in rows.filter(|&row| row != pivot) {
            if self.is_set_vartime(row, key) {
                self.cancel(pivot, row, key);
                scaled += 1;
            }
        }
        scaled
    }

    #[inline]
    pub(crate) fn at(&self, row: usize, column: usize) -> E {
        self.entries[row * self.width + column]
    }

    #[cfg(feature = "alloc")]
    fn is_set_vartime(&self, row: usize, column: usize) -> bool {
        use crate::field::lanes::Mask;
        !self.at(row, column).is_zero().any_vartime()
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
