//! Rows of a small field, as rows of digits.
//!
//! Where a [`Packing`] holds only digits over GF(p), a row over GF(pˢ) is s planes, one for each
//! digit. A scalar then acts on them as an s × s matrix.

use super::table::{Block, Packing, Table};
use super::{Kernel, pieces, room};
use crate::field::FiniteField;
use crate::field::backend::scalars::Scalars;
use crate::field::base::Sealed;
use crate::field::lanes::scratch::OnHeap;

/// How many rows use a part of the table while it is in the cache.
const BAND: usize = 16;

pub(super) struct Packed<P: Packing> {
    table: Table<P>,
    base: &'static Scalars,
    planes: usize,
    columns: usize,
    /// How many rows the table has. It holds the first plane of each, then the second, and so on.
    inner: usize,
    pushed: usize,
    digits: OnHeap<u16>,
}

impl<P: Packing> Packed<P> {
    pub(super) fn new<F: FiniteField>(packing: P, columns: usize) -> Self {
        let base = F::Base::scalars();
        Self {
            table: Table::new(packing, columns, F::sizes().is_portable),
            base,
            planes: if P::IS_PRIME { base.s as usize } else { 1 },
            columns,
            inner: 0,
            pushed: 0,
            digits: OnHeap::new(0),
        }
    }
}

impl<F: FiniteField, P: Packing> Kernel<F> for Packed<P> {
    type Word = Block;

    const BAND: usize = BAND;
    const FEW: usize = 1;

    fn width(&self) -> usize {
        self.planes * self.table.width
    }

    fn pack(&mut self, entries: &[F::Working], row: &mut [Block]) {
        let (width, length) = (self.table.width, self.columns.next_multiple_of(64));
        let (higher, digits) = room(&mut self.digits, 2 * length).split_at_mut(length);
        (higher.iter_mut().zip(entries)).for_each(|(integer, x)| *integer = x.to_short());
        higher[self.columns..].fill(0);
        let last = self.planes - 1;
        for plane in 0..last {
            for (integer, digit) in higher.iter_mut().zip(&mut *digits) {
                let (quotient, remainder) = self.base.p.divide((*integer).into());
                (*integer, *digit) = (quotient as u16, remainder);
            }
            (self.table.packing).pack(digits, &mut row[plane * width..][..width]);
        }
        (self.table.packing).pack(higher, &mut row[last * width..][..width]);
    }

    #[inline]
    fn unpack(&self, row: &[Block], start: usize, entries: &mut [F::Working]) {
        let (Table { packing, width, .. }, last) = (&self.table, self.planes - 1);
        packing.unpack(&row[last * width..], start, entries, |_, digit| {
            FiniteField::from_short(digit)
        });
        for plane in (0..last).rev() {
            packing.unpack(&row[plane * width..], start, entries, |higher, digit| {
                let higher = higher.to_short().wrapping_mul(self.base.p.value as u16);
                FiniteField::from_short(higher.wrapping_add(digit))
            });
        }
    }

    fn start_table(&mut self, count: usize, start: usize) {
        (self.inner, self.pushed) = (count, 0);
        self.table.start(count * self.planes, start);
    }

    fn push(&mut self, row: &[Block]) {
        for plane in 0..self.planes {
            let digits = &row[plane * self.table.width..];
            self.table.set(plane * self.inner + self.pushed, digits);
        }
        self.pushed += 1;
    }

    fn add_combinations(&mut self, rows: &mut [Block], count: usize, scalars: &[F::Working]) {
        let (planes, inner, terms) = (self.planes, self.inner, self.inner * self.planes);
        for band in pieces(count, BAND) {
            let (count, stride) = (band.len() * planes, planes * self.table.width);
            let digits = room(&mut self.digits, count * terms);
            for (i, row) in band.clone().enumerate() {
                let scalars = &scalars[row * inner..][..inner];
                let matrices = &mut digits[i * planes * terms..];
                (matrices.iter_mut().zip(scalars)).for_each(|(digit, x)| *digit = x.to_short());
                if planes > 1 {
                    spread(self.base, matrices, inner);
                }
            }
            let sums = &mut rows[band.start * stride..band.end * stride];
            (self.table).add_combinations(sums, count, digits);
        }
    }
}

/// Spreads the first `count` scalars into their matrices over GF(p). Those make s rows of s parts,
/// where part i of row k has digit k of each scalar times xⁱ.
#[inline]
fn spread(base: &Scalars, digits: &mut [u16], count: usize) {
    let (p, s) = (base.p, base.s as usize);
    let part = |k: usize, i: usize| (k * s + i) * count;
    for k in 1..s {
        for j in 0..count {
            let (quotient, digit) = p.divide(digits[part(k - 1, 0) + j].into());
            (digits[part(k - 1, 0) + j], digits[part(k, 0) + j]) = (digit, quotient as u16);
        }
    }
    for i in 1..s {
        // The digits move up, and the top one comes back as a multiple of the modulus.
        let (mut modulus, top) = (base.modulus, part(s - 1, i - 1));
        for k in 0..s {
            match k {
                0 => digits[part(0, i)..][..count].fill(0),
                _ => digits.copy_within(part(k - 1, i - 1)..part(k - 1, i), part(k, i)),
            }
            let coefficient;
            (modulus, coefficient) = p.divide(modulus);
            if coefficient == 0 {
                continue;
            }
            let factor = p.value - u64::from(coefficient);
            for j in 0..count {
                let term = factor.wrapping_mul(digits[top + j].into());
                let digit = &mut digits[part(k, i) + j];
                *digit = p.divide(term.wrapping_add((*digit).into())).1;
            }
        }
    }
}
