//! The reduced echelon form over the whole field, on any kernel. Variable-time.
//!
//! The upper half of the rows is reduced, and cleared from the lower half. Then the lower half is
//! reduced, and cleared from the upper. So all the work is in products, whose sums are reduced late.
//!
//! No row moves, and a column is left to go stale once it has a pivot: only the free ones are read.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use crate::field::backend::matrices::{Kernel, MatrixTask, View};
use crate::field::lanes::scratch::split_front;
use crate::field::{FiniteField, characteristic};

/// What to find, besides the columns that have pivots.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Goal {
    Rank,
    Determinant,
    Form,
}

pub(crate) struct Reduced<F> {
    /// From left to right.
    pub(crate) pivots: Vec<Pivot>,
    /// The columns without a pivot.
    pub(crate) free: Vec<usize>,
    /// For [`Goal::Form`], the form's entries in those columns, with a row for each pivot.
    pub(crate) entries: Vec<F>,
    /// For [`Goal::Determinant`].
    pub(crate) determinant: F,
}

impl<F: Copy> Reduced<F> {
    /// Each free column, with its entry in a row of the form.
    pub(crate) fn row(&self, index: usize) -> impl Iterator<Item = (usize, F)> {
        let entries = &self.entries[index * self.free.len()..];
        self.free.iter().copied().zip(entries.iter().copied())
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Pivot {
    pub(crate) column: usize,
    row: usize,
}

pub(crate) fn reduce_vartime<F: FiniteField>(matrix: View<'_, F>, goal: Goal) -> Reduced<F> {
    (Reduce(matrix, goal).on_packed_rows()).unwrap_or_else(Reduce::on_lanes)
}

struct Reduce<'a, F>(View<'a, F>, Goal);

impl<F: FiniteField> MatrixTask<F> for Reduce<'_, F> {
    type Output = Reduced<F>;

    /// It has as many scalars as that product, but its rows grow shorter.
    const MARGIN: usize = 2;

    fn shape(&self) -> [usize; 3] {
        let View { rows, columns, .. } = self.0;
        [rows, rows.min(columns), columns]
    }

    fn run<K: Kernel<F::Working> + ?Sized>(self, mut kernel: Box<K>) -> Reduced<F> {
        let ([rows, most, columns], Self(matrix, goal)) = (self.shape(), self);
        let mut words = vec![K::Word::default(); rows * kernel.width()];
        matrix.pack(&mut *kernel, &mut words);
        let mut state = Reduction {
            kernel,
            words,
            pivots: Vec::with_capacity(most),
            free: (0..columns).collect(),
            scalars: Vec::new(),
            determinant: (goal == Goal::Determinant).then_some([FiniteField::ONE; 2]),
        };
        state.reduce(0..rows);
        Reduced {
            determinant: match state.determinant {
                Some([numerator, denominator]) if state.free.is_empty() => {
                    F::from_working(&(numerator * invert(denominator)))
                }
                _ => F::ZERO,
            },
            entries: match goal {
                Goal::Form => state.free_entries(),
                _ => Vec::new(),
            },
            pivots: state.pivots,
            free: state.free,
        }
    }
}

/// 1/`x`, and 0 for 0.
fn invert<W: FiniteField>(x: W) -> W {
    x.invert().unwrap_or(W::ZERO)
}

struct Reduction<W: FiniteField, K: Kernel<W> + ?Sized> {
    kernel: Box<K>,
    words: Vec<K::Word>,
    /// Once some rows are reduced, their pivots stand together, from left to right.
    pivots: Vec<Pivot>,
    free: Vec<usize>,
    /// Scratch space.
    scalars: Vec<W>,
    /// If it is wanted, a fraction that becomes the determinant.
    determinant: Option<[W; 2]>,
}

impl<W: FiniteField, K: Kernel<W> + ?Sized> Reduction<W, K> {
    /// Reduces `rows`, which are clear of all pivots so far, among themselves. Their pivots become
    /// −1, so that adding clears a column.
    fn reduce(&mut self, rows: Range<usize>) {
        let first = self.pivots.len();
        if rows.len() <= self.kernel.few() {
            self.reduce_few(rows, W::ONE);
        } else if !self.free.is_empty() {
            let middle = rows.start + rows.len().next_power_of_two() / 2;
            let (upper, lower) = (rows.start..middle, middle..rows.end);
            self.reduce(upper.clone());
            let second = self.pivots.len();
            self.clear(lower.clone(), first..second);
            self.reduce(lower);
            self.clear(upper, second..self.pivots.len());
        }
        self.pivots[first..].sort_unstable_by_key(|pivot| pivot.column);
    }

    /// The same with one row as the upper half, and one inversion (Montgomery's trick). It takes the
    /// `product` of the pivots that wait for that, and gives its inverse, unless no column is free.
    fn reduce_few(&mut self, mut rows: Range<usize>, product: W) -> Option<W> {
        let Some((Pivot { row, column }, lead)) = rows.find_map(|row| self.find_pivot(row)) else {
            return (!self.free.is_empty()).then(|| invert(product));
        };
        let (width, start) = (self.kernel.width(), *self.free.first()?);
        let (above, below) = self.words.split_at_mut(rows.start * width);
        for target in below.chunks_mut(width).take(rows.len()) {
            let take = self.kernel.entry(target, column);
            if !take.is_zero_vartime() {
                (self.kernel).cancel([lead, take], target, &above[row * width..], start);
                if let Some([_, denominator]) = &mut self.determinant {
                    *denominator *= lead;
                }
            }
        }
        let later = self.pivots.len();
        let inverse = self.reduce_few(rows, product * lead)?;
        self.clear(row..row + 1, later..self.pivots.len());
        let (words, scalar) = (&mut self.words[row * width..][..width], -inverse * product);
        if scalar != W::ONE {
            self.kernel.scale(words, scalar, self.free[0]);
        }
        Some(inverse * lead)
    }

    /// Makes a pivot of the first entry of a `row` that is not zero, and gives it with that entry.
    fn find_pivot(&mut self, row: usize) -> Option<(Pivot, W)> {
        let words = &self.words[row * self.kernel.width()..];
        let mut entry = |column: usize| self.kernel.entry(words, column);
        let place = (self.free.iter()).position(|&column| !entry(column).is_zero_vartime())?;
        let (lead, column) = (entry(self.free[place]), self.free.remove(place));
        if let Some([numerator, _]) = &mut self.determinant {
            // Each free column to its left stands for an exchange.
            *numerator *= if place % 2 == 0 { lead } else { -lead };
        }
        self.pivots.push(Pivot { column, row });
        Some((Pivot { column, row }, lead))
    }

    /// Clears `rows` in the columns of these `pivots`.
    fn clear(&mut self, rows: Range<usize>, pivots: Range<usize>) {
        let (width, pivots) = (self.kernel.width(), &self.pivots[pivots]);
        // The pivots' rows are zero up to their pivots.
        let leftmost = pivots.iter().map(|pivot| pivot.column).min();
        let place = leftmost.map(|leftmost| self.free.partition_point(|&column| column < leftmost));
        let Some(&start) = place.and_then(|place| self.free.get(place)) else {
            return;
        };
        let targets = rows.start * width..rows.end * width;
        self.scalars.resize(rows.len() * pivots.len(), W::ZERO);
        let mut done = 0;
        for run in pivots.chunk_by(|left, right| left.column + 1 == right.column) {
            for (i, row) in rows.clone().enumerate() {
                let scalars = &mut self.scalars[i * pivots.len() + done..][..run.len()];
                (self.kernel).unpack(&self.words[row * width..][..width], run[0].column, scalars);
            }
            done += run.len();
        }
        if self.scalars.iter().all(W::is_zero_vartime) {
            return;
        }
        self.kernel.start_table(pivots.len(), start);
        for pivot in pivots {
            self.kernel.push(&self.words[pivot.row * width..][..width]);
        }
        (self.kernel).add_combinations(&mut self.words[targets], rows.len(), &self.scalars);
    }

    /// See [`Reduced::entries`].
    fn free_entries<F: FiniteField<Working = W>>(&mut self) -> Vec<F> {
        let (width, kernel, free) = (self.kernel.width(), &mut self.kernel, &self.free);
        let mut entries = vec![F::ZERO; self.pivots.len() * free.len()];
        let runs: Vec<_> = free.chunk_by(|left, right| left + 1 == *right).collect();
        self.scalars.resize(free.len(), W::ZERO);
        for (i, pivot) in self.pivots.iter().enumerate() {
            let (row, mut rest) = (&self.words[pivot.row * width..], &mut self.scalars[..]);
            for run in &runs {
                kernel.unpack(row, run[0], split_front(&mut rest, run.len()));
            }
            if characteristic::<F>() != 2 {
                self.scalars.iter_mut().for_each(|x| *x = -*x);
            }
            let target = &mut entries[i * free.len()..][..free.len()];
            F::from_working_all(&self.scalars, target);
        }
        entries
    }
}
