//! Rows of any field, on its own lanes.

use alloc::boxed::Box;

use super::{Kernel, MatrixTask, room};
use crate::field::FiniteField;
use crate::field::lanes::scratch::OnHeap;
use crate::field::lanes::{Job, Lanes, LanesFor, pieces};

/// The table lies in panels of this many columns, each of which serves all rows from the cache.
const PANEL: usize = 64;

/// A task as a job.
pub(super) struct OnLanes<T>(pub(super) T);

impl<F: FiniteField, T: MatrixTask<F>> Job<F> for OnLanes<T> {
    type Output = T::Output;

    fn run<E: LanesFor<F>>(self) -> T::Output {
        let [.., columns] = self.0.shape();
        self.0.run(Box::new(LaneRows::<E> {
            columns,
            start: 0,
            height: 0,
            pushed: 0,
            table: OnHeap::new(0),
            scalars: OnHeap::new(0),
        }))
    }
}

struct LaneRows<E: Lanes> {
    columns: usize,
    start: usize,
    height: usize,
    pushed: usize,
    /// Its panels have room for `height` rows, and begin at the column `start`.
    table: OnHeap<E::Element>,
    scalars: OnHeap<E>,
}

impl<E: Lanes> Kernel<E::Element> for LaneRows<E> {
    type Word = E;

    fn width(&self) -> usize {
        self.columns
    }

    fn few(&self) -> usize {
        16
    }

    fn pack(&mut self, entries: &[E::Element], row: &mut [E]) {
        (row.iter_mut().zip(entries)).for_each(|(word, &x)| *word = E::splat(x));
    }

    fn unpack(&mut self, row: &[E], start: usize, entries: &mut [E::Element]) {
        (entries.iter_mut().zip(&row[start..])).for_each(|(x, word)| *x = word.first());
    }

    fn start_table(&mut self, count: usize, start: usize) {
        (self.start, self.height, self.pushed) = (start, count, 0);
        room(&mut self.table, count * (self.columns - start));
    }

    fn push(&mut self, row: &[E]) {
        for panel in pieces(self.columns - self.start, PANEL) {
            let place = panel.start * self.height + self.pushed * panel.len();
            let (entries, words) = (&mut self.table.0[place..], &row[self.start..][panel]);
            (entries.iter_mut().zip(words)).for_each(|(x, word)| *x = word.first());
        }
        self.pushed += 1;
    }

    fn add_combinations(&mut self, rows: &mut [E], count: usize, scalars: &[E::Element]) {
        let splats = room(&mut self.scalars, self.pushed);
        for panel in pieces(self.columns - self.start, PANEL) {
            let table = &self.table.0[panel.start * self.height..][..self.pushed * panel.len()];
            for i in 0..count {
                let scalars = &scalars[i * self.pushed..];
                (splats.iter_mut().zip(scalars)).for_each(|(splat, &x)| *splat = E::splat(x));
                let row = &mut rows[i * self.columns + self.start..][panel.clone()];
                E::add_combination(row, splats, table, panel.len());
            }
        }
    }

    fn scale(&mut self, row: &mut [E], scalar: E::Element, start: usize) {
        let scalar = E::splat(scalar);
        row[start..].iter_mut().for_each(|x| *x = *x * scalar);
    }

    fn cancel(&mut self, scalars: [E::Element; 2], row: &mut [E], pivot: &[E], start: usize) {
        let [keep, take] = scalars.map(E::splat);
        E::cancel_row(&keep, &mut row[start..], &take, &pivot[start..]);
    }
}
