//! Rows of a small field, as rows of digits.
//!
//! Where a [`Packing`] holds only digits over GF(p), a row over a field of pᵈ elements is d planes,
//! one for each digit. A scalar then acts on them as a d × d matrix. The field may be a base field,
//! an extension or a tower.

use alloc::vec::Vec;
use core::iter;

use super::table::{Block, BlockTable, Packing};
use super::{Kernel, room};
use crate::field::backend::scalars::Divisor;
use crate::field::base::Sealed;
use crate::field::lanes::pieces;
use crate::field::lanes::scratch::OnHeap;
use crate::field::{Coordinates, Digit, FiniteField, characteristic, degree};

/// How many rows of digits use a part of the table while it is in the cache.
const BAND: usize = 16;

pub(super) struct DigitRows<W, P: Packing> {
    table: BlockTable<P>,
    /// For each plane but the first, the element whose one digit is there.
    units: Vec<W>,
    columns: usize,
    /// How many rows the table has. It holds the first plane of each, then the second, and so on.
    inner: usize,
    pushed: usize,
    digits: OnHeap<u16>,
}

impl<W: FiniteField, P: Packing> DigitRows<W, P> {
    pub(super) fn new(packing: P, columns: usize) -> Self {
        let ([m, s], mut units) = (Self::shape(), Vec::new());
        for i in 0..m {
            for k in usize::from(i == 0)..s {
                let mut coordinates = Coordinates::<W>::default();
                coordinates[i] = W::Base::from_digit(characteristic::<W>().pow(k as u32) as u16);
                units.push(W::from_coordinates(&coordinates));
            }
        }
        Self {
            table: BlockTable::new(packing, columns, W::sizes().is_portable),
            units,
            columns,
            inner: 0,
            pushed: 0,
            digits: OnHeap::new(0),
        }
    }

    fn planes(&self) -> usize {
        self.units.len() + 1
    }

    /// How many integers an entry is cut into, and how many digits each of those has.
    #[inline(always)]
    fn shape() -> [usize; 2] {
        match P::IS_PRIME {
            true => [degree::<W>(), W::Base::scalars().s as usize],
            false => [1, 1],
        }
    }

    /// Writes digit k of entry j, or of its product with a `unit`, to place k·`stride` + j.
    #[inline]
    fn split(entries: &[W], unit: Option<W>, digits: &mut [u16], stride: usize) {
        let ([m, s], count) = (Self::shape(), entries.len());
        let entry = |x: W| unit.map_or(x, |unit| x * unit);
        if m == 1 {
            (digits.iter_mut().zip(entries)).for_each(|(digit, &x)| *digit = entry(x).to_short());
        } else {
            for (j, &x) in entries.iter().enumerate() {
                let coordinates = entry(x).coordinates();
                (0..m).for_each(|i| digits[i * s * stride + j] = coordinates[i].to_digit());
            }
        }
        for i in 0..m {
            for k in i * s..(i + 1) * s - 1 {
                let (lower, higher) = digits[k * stride..].split_at_mut(stride);
                carry(W::Base::scalars().p, &mut lower[..count], higher);
            }
        }
    }
}

/// Leaves the lowest digit of each integer, and moves the rest to `higher`.
#[inline]
fn carry(p: Divisor, integers: &mut [u16], higher: &mut [u16]) {
    let pairs = integers.iter_mut().zip(higher);
    match p.value {
        2 => pairs.for_each(|(x, rest)| (*rest, *x) = (*x >> 1, *x & 1)),
        _ => pairs.for_each(|(x, rest)| {
            let (quotient, digit) = p.divide((*x).into());
            (*rest, *x) = (quotient as u16, digit);
        }),
    }
}

impl<W: FiniteField, P: Packing> Kernel<W> for DigitRows<W, P> {
    type Word = Block;

    fn width(&self) -> usize {
        self.planes() * self.table.width
    }

    fn few(&self) -> usize {
        1
    }

    fn pack(&mut self, entries: &[W], row: &mut [Block]) {
        let (planes, width) = (self.planes(), self.table.width);
        let length = self.columns.next_multiple_of(64);
        let digits = room(&mut self.digits, planes * length);
        Self::split(entries, None, digits, length);
        for k in 0..planes {
            let plane = &mut digits[k * length..][..length];
            plane[self.columns..].fill(0);
            (self.table.packing).pack(plane, &mut row[k * width..][..width]);
        }
    }

    fn unpack(&mut self, row: &[Block], start: usize, entries: &mut [W]) {
        let ([m, s], count) = (Self::shape(), entries.len());
        let integers = room(&mut self.digits, m * count);
        for i in 0..m {
            // Horner's rule, which starts by forgetting what was there.
            let mut radix = 0;
            for k in (i * s..(i + 1) * s).rev() {
                let (plane, targets) = (
                    &row[k * self.table.width..],
                    &mut integers[i * count..][..count],
                );
                self.table.packing.unpack(plane, start, targets, radix);
                radix = characteristic::<W>() as u16;
            }
        }
        if m == 1 {
            return (entries.iter_mut().zip(integers))
                .for_each(|(x, integer)| *x = W::from_short(*integer));
        }
        for (j, entry) in entries.iter_mut().enumerate() {
            let mut coordinates = Coordinates::<W>::default();
            (0..m).for_each(|i| coordinates[i] = W::Base::from_digit(integers[i * count + j]));
            *entry = W::from_coordinates(&coordinates);
        }
    }

    fn start_table(&mut self, count: usize, start: usize) {
        (self.inner, self.pushed) = (count, 0);
        self.table.start(count * self.planes(), start);
    }

    fn push(&mut self, row: &[Block]) {
        for plane in 0..self.planes() {
            let digits = &row[plane * self.table.width..];
            self.table.set(plane * self.inner + self.pushed, digits);
        }
        self.pushed += 1;
    }

    fn add_combinations(&mut self, rows: &mut [Block], count: usize, scalars: &[W]) {
        let (planes, inner, stride) = (self.planes(), self.inner, self.width());
        let terms = planes * inner;
        for band in pieces(count, BAND) {
            let digits = room(&mut self.digits, band.len() * planes * terms);
            for (place, row) in band.clone().enumerate() {
                // Column i of a scalar's matrix has the digits of its product with unit i.
                let units = iter::once(None).chain(self.units.iter().copied().map(Some));
                for (i, unit) in units.enumerate() {
                    let columns = &mut digits[place * planes * terms + i * inner..];
                    Self::split(&scalars[row * inner..][..inner], unit, columns, terms);
                }
            }
            let sums = &mut rows[band.start * stride..band.end * stride];
            (self.table).add_combinations(sums, band.len() * planes, digits);
        }
    }
}
