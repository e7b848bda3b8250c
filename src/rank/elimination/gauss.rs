//! Gaussian elimination over the whole field. Rows are scaled, so that no step needs an inversion.

#[cfg(feature = "alloc")]
use alloc::{vec, vec::Vec};
use core::ops::Range;

use crate::field::lanes::Lanes;
#[cfg(feature = "alloc")]
use crate::field::lanes::{Mask, power::invert_all};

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

/// Where a row of an echelon form leads, and what it took to put it there.
#[cfg(feature = "alloc")]
pub(crate) struct Pivot<T> {
    pub(crate) column: usize,
    pub(crate) entry: T,
    /// Whether the row changed places with another.
    pub(crate) was_swapped: bool,
    /// How many lower rows were scaled by its entry.
    pub(crate) scaled_rows: usize,
}

#[cfg(feature = "alloc")]
impl<E: Lanes> Tableau<'_, E> {
    /// Brings the matrix, which is in one lane, to an echelon form. It gives a pivot for each row
    /// that is then not zero.
    pub(crate) fn triangulate_vartime(&mut self) -> Vec<Pivot<E::Element>> {
        let mut pivots = Vec::with_capacity(self.rows);
        for column in 0..self.width {
            let is_set =
                |tableau: &Self, row: usize| !tableau.at(row, column).is_zero().any_vartime();
            let top = pivots.len();
            let Some(found) = (top..self.rows).find(|&row| is_set(self, row)) else {
                continue;
            };
            self.start = column;
            if found != top {
                let [upper, lower] = self.two_rows(top, found);
                upper.swap_with_slice(lower);
            }
            let mut scaled_rows = 0;
            for row in found + 1..self.rows {
                if is_set(self, row) {
                    self.cancel(top, row, column);
                    scaled_rows += 1;
                }
            }
            pivots.push(Pivot {
                column,
                entry: self.at(top, column).first(),
                was_swapped: found != top,
                scaled_rows,
            });
        }
        pivots
    }

    /// The `free` columns of the reduced form, row after row, from an echelon form with these
    /// `pivots`. It takes one inversion, and one reduction for each entry.
    pub(crate) fn substitute_back(
        &self,
        pivots: &[Pivot<E::Element>],
        free: &[usize],
    ) -> Vec<E::Element> {
        let mut inverses: Vec<E> = pivots.iter().map(|pivot| E::splat(pivot.entry)).collect();
        invert_all(&mut inverses, &mut vec![E::default(); pivots.len()]);
        let mut rows = Vec::with_capacity(pivots.len() * free.len());
        for i in 0..pivots.len() {
            rows.extend(free.iter().map(|&j| self.at(i, j).first()));
        }
        let mut scalars = Vec::with_capacity(pivots.len());
        let mut sums = vec![E::default(); free.len()];
        for (i, &inverse) in inverses.iter().enumerate().rev() {
            // A row, less its shares of the finished rows below, is divided by its pivot.
            let share = |lower: &Pivot<_>| E::default() - self.at(i, lower.column) * inverse;
            scalars.clear();
            scalars.extend(
                [inverse]
                    .into_iter()
                    .chain(pivots[i + 1..].iter().map(share)),
            );
            let rows = &mut rows[i * free.len()..];
            sums.fill(E::default());
            E::add_combination(&mut sums, &scalars, rows, free.len());
            (rows.iter_mut().zip(&sums)).for_each(|(entry, sum)| *entry = sum.first());
        }
        rows
    }
}
