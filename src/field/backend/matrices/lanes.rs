//! Rows of any field, on its own lanes.

use super::{Kernel, Task, room};
use crate::field::FiniteField;
use crate::field::lanes::scratch::OnHeap;
use crate::field::lanes::{Carries, Job, Lanes};

/// A task as a job.
pub(super) struct OnLanes<T>(pub(super) T);

impl<F: FiniteField, T: Task<F>> Job<F> for OnLanes<T> {
    type Output = T::Output;

    fn run<E: Carries<F>>(self) -> T::Output {
        let [.., columns] = self.0.shape();
        self.0.run(Unpacked::<E> {
            columns,
            start: 0,
            pushed: 0,
            table: OnHeap::new(0),
            scalars: OnHeap::new(0),
        })
    }
}

struct Unpacked<E: Lanes> {
    columns: usize,
    start: usize,
    pushed: usize,
    /// Its rows begin at the column `start`.
    table: OnHeap<E::Element>,
    scalars: OnHeap<E>,
}

impl<F: FiniteField, E: Carries<F>> Kernel<F> for Unpacked<E> {
    type Word = E;

    /// A change of basis may build tables, which all the rows should share.
    const BAND: usize = usize::MAX;
    const FEW: usize = 16;

    fn width(&self) -> usize {
        self.columns
    }

    fn invert(entry: F::Working) -> F::Working {
        E::splat(entry).invert().first()
    }

    fn to_working(entries: &[F], working: &mut [F::Working]) {
        E::to_working_all(entries.iter(), working);
    }

    fn from_working(working: &mut [F::Working], entries: &mut [F]) {
        E::from_working_all(working, entries.iter_mut());
    }

    fn pack(&mut self, entries: &[F::Working], row: &mut [E]) {
        (row.iter_mut().zip(entries)).for_each(|(word, &x)| *word = E::splat(x));
    }

    fn unpack(&self, row: &[E], start: usize, entries: &mut [F::Working]) {
        (entries.iter_mut().zip(&row[start..])).for_each(|(x, word)| *x = word.first());
    }

    fn start_table(&mut self, count: usize, start: usize) {
        (self.start, self.pushed) = (start, 0);
        room(&mut self.table, count * (self.columns - start));
    }

    fn push(&mut self, row: &[E]) {
        let entries = &mut self.table.0[self.pushed * (self.columns - self.start)..];
        (entries.iter_mut().zip(&row[self.start..])).for_each(|(x, word)| *x = word.first());
        self.pushed += 1;
    }

    fn add_combinations(&mut self, rows: &mut [E], count: usize, scalars: &[F::Working]) {
        let length = self.columns - self.start;
        let table = &self.table.0[..self.pushed * length];
        let splats = room(&mut self.scalars, self.pushed);
        for i in 0..count {
            let scalars = &scalars[i * self.pushed..];
            (splats.iter_mut().zip(scalars)).for_each(|(splat, &x)| *splat = E::splat(x));
            let row = &mut rows[i * self.columns + self.start..][..length];
            E::add_combination(row, splats, table, length);
        }
    }

    fn scale(&mut self, row: &mut [E], scalar: F::Working, start: usize) {
        let scalar = E::splat(scalar);
        row[start..].iter_mut().for_each(|x| *x = *x * scalar);
    }

    fn cancel(&mut self, scalars: [F::Working; 2], row: &mut [E], pivot: &[E], start: usize) {
        let [keep, take] = scalars.map(E::splat);
        E::cancel_row(&keep, &mut row[start..], &take, &pivot[start..]);
    }
}
