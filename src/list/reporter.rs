//! From a search's lanes to the driver's keys.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use crate::decoder::linear::divide_from_bottom;
use crate::field::lanes::{Lanes, Mask};
use crate::field::{FiniteField, byte_length};

pub(super) fn push_key<W: FiniteField>(key: &mut Vec<u8>, entry: W) {
    key.extend(entry.to_bytes().iter().rev());
}

pub(super) fn message_of<W: FiniteField>(key: &[u8]) -> Vec<W> {
    let little_endian: Vec<u8> = key.iter().rev().copied().collect();
    little_endian
        .rchunks(byte_length::<W>())
        .map(|bytes| W::from_bytes(bytes).unwrap_or(W::ZERO))
        .collect()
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
        for lane in live.filter(|&lane| found.lane(lane).reveal()) {
            key.clear();
            entries[lane * message.len()..][..message.len()]
                .iter()
                .for_each(|&entry| push_key(&mut key, entry));
            self.0(&key);
        }
    }

    /// Reports the message f of each row \[D∘f, −D\], from the lowest k + 1 coefficients of its
    /// two entries, which it uses up. `scratch` is as long as `right`.
    ///
    /// Only one coefficient of the remainder is tested, so a wrong row passes once in qᵐ times. A
    /// row with D₀ = 0 is passed over: every message within t has a row with D₀ ≠ 0, that of the
    /// annihilator of any t dimensions around its error's support.
    pub(super) fn row<E: Lanes, const S: usize>(
        &mut self,
        left: &mut [E],
        right: &[E],
        scratch: &mut [E],
        live: Range<usize>,
    ) {
        divide_from_bottom::<E, S>(left, right, scratch);
        let (message, beyond) = left.split_at_mut(left.len() - 1);
        let found = beyond[0].is_zero() & !right[0].is_zero();
        if found.any_vartime() {
            message
                .iter_mut()
                .for_each(|entry| *entry = E::default() - *entry);
            self.message(message, found, live);
        }
    }
}
