//! Encoding and decoding with tables: from elements to lanes, and back.

use subtle::Choice;

use super::linear::keep_only;
use super::tables::Tables;
use super::unique;
use crate::field::FiniteField;
use crate::field::lanes::scratch::split_front;
use crate::field::lanes::{Job, LanesFor, Mask, with_space};

/// Encodes `count` messages of `k` entries, which may be fewer than the tables allow.
pub(crate) struct Encode<'a, F: FiniteField> {
    pub(crate) tables: Tables<'a, F::Working>,
    pub(crate) k: usize,
    pub(crate) count: usize,
    pub(crate) messages: &'a [F],
    pub(crate) codewords: &'a mut [F],
}

/// Writes the codeword of one `message`.
pub(crate) fn encode<F: FiniteField>(
    tables: Tables<'_, F::Working>,
    message: &[F],
    codeword: &mut [F],
) {
    F::dispatch(Encode {
        tables,
        k: message.len(),
        count: 1,
        messages: message,
        codewords: codeword,
    });
}

impl<F: FiniteField> Job<F> for Encode<'_, F> {
    type Output = ();

    fn run<E: LanesFor<F>>(self) {
        let (tables, n, k) = (self.tables, self.tables.n, self.k);
        with_space::<E, 2>(n + k, &mut |space| {
            let (message, codeword) = space.split_at_mut(k);
            for first in (0..self.count).step_by(E::WIDTH) {
                E::load_words(&self.messages[first * k..], message);
                codeword.fill(E::default());
                E::add_combination(codeword, message, tables.generator(), n);
                E::store_words(codeword, &mut self.codewords[first * n..]);
            }
        });
    }
}

/// Decodes one word for each entry of `decoded`.
pub(crate) struct Decode<'a, F: FiniteField, const S: usize> {
    pub(crate) tables: Tables<'a, F::Working>,
    pub(crate) words: &'a [F],
    pub(crate) messages: &'a mut [F],
    pub(crate) decoded: &'a mut [Choice],
}

/// Writes the message of one `word`, or zeros, and says which.
pub(crate) fn decode<F: FiniteField, const S: usize>(
    tables: Tables<'_, F::Working>,
    word: &[F],
    message: &mut [F],
) -> Choice {
    let mut decoded = [Choice::from(0)];
    F::dispatch(Decode::<F, S> {
        tables,
        words: word,
        messages: message,
        decoded: &mut decoded,
    });
    decoded[0]
}

impl<F: FiniteField, const S: usize> Job<F> for Decode<'_, F, S> {
    type Output = ();

    fn run<E: LanesFor<F>>(self) {
        let Tables { n, k, .. } = self.tables;
        for first in (0..self.decoded.len()).step_by(E::WIDTH) {
            with_space::<E, 4>(k + unique::space_length::<E>(n, k), &mut |mut space| {
                let message = split_front(&mut space, k);
                let load = |word: &mut [E]| E::load_words(&self.words[first * n..], word);
                let found = unique::decode::<E, S>(&self.tables, load, message, space);
                keep_only(&found, message);
                E::store_words(message, &mut self.messages[first * k..]);
                for (lane, outcome) in self.decoded[first..].iter_mut().take(E::WIDTH).enumerate() {
                    *outcome = found.lane(lane).into();
                }
            });
        }
    }
}

/// Replaces the first k symbols of a codeword by its message.
pub(crate) struct Interpolate<'a, F: FiniteField> {
    pub(crate) tables: Tables<'a, F::Working>,
    pub(crate) entries: &'a mut [F],
}

impl<F: FiniteField> Job<F> for Interpolate<'_, F> {
    type Output = ();

    fn run<E: LanesFor<F>>(self) {
        with_space::<E, 2>(2 * self.tables.k, &mut |space| {
            let (symbols, message) = space.split_at_mut(self.tables.k);
            E::load_words(self.entries, symbols);
            unique::interpolate(&self.tables, symbols, message, &mut []);
            E::store_words(message, self.entries);
        });
    }
}
