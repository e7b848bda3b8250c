//! From a search's lanes to the driver's keys.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::vectors::tabulate;
use crate::decoder::linear::{negate, solve_from_bottom};
use crate::field::lanes::power::invert_all;
use crate::field::lanes::{Lanes, Mask};
use crate::field::{FiniteField, byte_length};
use crate::module::Pair;

pub(super) fn push_key<W: FiniteField>(key: &mut Vec<u8>, entry: W) {
    key.extend(entry.to_bytes().iter().rev());
}

pub(super) fn message_of<W: FiniteField>(key: &[u8]) -> Vec<W> {
    let little_endian: Vec<u8> = key.iter().rev().copied().collect();
    let length = byte_length::<W>();
    tabulate(key.len() / length, &mut |i| {
        let bytes = &little_endian[key.len() - (i + 1) * length..][..length];
        W::from_bytes(bytes).unwrap_or(W::ZERO)
    })
}

/// Takes the messages that a search finds. Their distances are checked later.
pub(super) struct Reporter<'a>(pub(super) &'a mut dyn FnMut(&[u8]));

impl Reporter<'_> {
    /// Reports `message` in each of the `live` lanes that is `found`.
    pub(super) fn message<E: Lanes>(&mut self, message: &[E], found: E::Mask, live: Range<usize>) {
        if !found.any_vartime() {
            return;
        }
        let mut entries = vec![E::Element::ZERO; E::WIDTH * message.len()];
        for (i, entry) in message.iter().enumerate() {
            entry.scatter(|lane, element| entries[lane * message.len() + i] = element);
        }
        let mut key = Vec::new();
        for lane in live {
            if found.lane(lane).reveal() {
                key.clear();
                for &entry in &entries[lane * message.len()..][..message.len()] {
                    push_key(&mut key, entry);
                }
                self.0(&key);
            }
        }
    }

    /// The same for a settled `basis` of k independent points, whose second row is c·\[f, −x\].
    pub(super) fn interpolant<E: Lanes>(
        &mut self,
        basis: &Pair<E>,
        found: E::Mask,
        live: Range<usize>,
    ) {
        if found.any_vartime() {
            let (layout, row) = (basis.layout, &basis.entries[basis.layout.width()..]);
            let scale = E::default() - row[layout.entry(1).start].invert();
            let scaled = &row[layout.entry(0)];
            let message = tabulate(scaled.len(), &mut |i| scaled[i] * scale);
            self.message(&message, found, live);
        }
    }
}

/// How many rows share one inversion.
const QUEUED_ROWS: usize = 16;

/// Reports the message f of each row \[D∘f, −D\], from the lowest coefficients of its two entries.
///
/// Only coefficient k of the remainder is tested, so a wrong row passes once in qᵐ times. A row with
/// D₀ = 0 is passed over: every message within t has a row with D₀ ≠ 0, that of the annihilator of
/// any t dimensions around its error's support.
pub(super) struct Divider<'a, E: Lanes, const S: usize> {
    reporter: Reporter<'a>,
    /// How many coefficients each entry has: k + 1 for the first.
    kept: [usize; 2],
    rows: Vec<E>,
    lanes: Vec<Range<usize>>,
}

impl<'a, E: Lanes, const S: usize> Divider<'a, E, S> {
    pub(super) fn new(reporter: Reporter<'a>, kept: [usize; 2]) -> Self {
        Self {
            reporter,
            kept,
            rows: Vec::new(),
            lanes: Vec::new(),
        }
    }

    /// Takes a row in the `live` lanes. It may wait until [`flush`](Self::flush).
    pub(super) fn push(&mut self, entries: [&[E]; 2], live: Range<usize>) {
        entries
            .iter()
            .for_each(|entry| self.rows.extend_from_slice(entry));
        self.lanes.push(live);
        if self.lanes.len() == QUEUED_ROWS {
            self.flush();
        }
    }

    pub(super) fn flush(&mut self) {
        let ([left, right], one) = (self.kept, E::splat(FiniteField::ONE));
        let mut inverses = tabulate(self.lanes.len(), &mut |i| {
            let lowest = &self.rows[i * (left + right) + left];
            E::select(&lowest.is_zero(), &one, lowest)
        });
        let mut scratch = vec![E::default(); right.max(inverses.len())];
        invert_all(&mut inverses, &mut scratch);
        for (i, live) in self.lanes.drain(..).enumerate() {
            let row = &mut self.rows[i * (left + right)..][..left + right];
            let (quotient, divisor) = row.split_at_mut(left);
            let divisor = &*divisor;
            solve_from_bottom::<E, S>(quotient, &inverses[i..i + 1], |_, _| divisor, &mut scratch);
            let (message, beyond) = quotient.split_at_mut(left - 1);
            let found = beyond[0].is_zero() & !divisor[0].is_zero();
            if found.any_vartime() {
                negate(message);
                self.reporter.message(message, found, live);
            }
        }
        self.rows.clear();
    }
}
