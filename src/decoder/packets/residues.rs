//! The packets after the first k, less what those predict of them.

use alloc::vec;
use alloc::vec::Vec;

use super::fit::Fit;
use super::wire::{Span, Wire, payload_start};
use crate::field::FiniteField;
use crate::field::backend::bulk::multiply;
use crate::field::lanes::Lanes;
use crate::rank::elimination::byte_words::ByteWords;
use crate::rank::elimination::echelon::combine;

/// What the first k steps of Algorithm 3 would leave: the blocks less the message that fits the first
/// k packets, and the point under the annihilator of theirs.
#[derive(Clone)]
pub(super) struct Residues<W> {
    /// A basis of the span that stays as it is when the span grows. The fit's k packets are first.
    pub(super) packets: ByteWords<W>,
    /// The blocks that a residue has.
    pub(super) watched: Wire<W>,
    fit: Fit<W>,
    k: usize,
    /// The fit's predictions, in the watched blocks.
    predicted: ByteWords<W>,
    /// Each residue has its point in place of a header.
    words: ByteWords<W>,
}

/// A part of a residue. Among conjugates of one power, this is their order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Part {
    Block(usize),
    Point,
}

impl<W: FiniteField<Working = W>> Residues<W> {
    /// None yet, for the `fit` of `span` to a code of dimension `k`.
    pub(super) fn new(fit: Fit<W>, k: usize, span: &Span<W>, watched: Wire<W>) -> Self {
        let room = span.words.capacity();
        let packets = span.words.select(&span.sorted_words(), room);
        Self {
            predicted: fit.predict(watched, &packets, 0..k),
            packets,
            watched,
            fit,
            k,
            words: watched.words(room - k),
        }
    }

    /// Adds the packets by which `span` has grown. It takes as much room as that, and so keeps to its
    /// limit.
    pub(super) fn extend(&mut self, span: &Span<W>) {
        self.packets.reserve(span.words.capacity());
        self.words.reserve(span.words.capacity() - self.k);
        for packet in self.packets.count()..span.dimension() {
            self.packets.push_copy(&span.words, packet);
        }
    }

    /// Drops the residues, so that they are made again with other blocks.
    pub(super) fn watch(&mut self, watched: Wire<W>) {
        (self.watched, self.words) = (watched, watched.words(self.words.capacity()));
        self.predicted = self.fit.predict(watched, &self.packets, 0..self.k);
    }

    /// Makes the residue of the next packet, and says whether there was one.
    pub(super) fn advance(&mut self) -> bool {
        let (residue, packet) = (self.count(), self.k + self.count());
        if packet == self.packets.count() {
            return false;
        }
        let shares = self.fit.shares(&self.packets, packet);
        let negated: Vec<W::Base> = shares.iter().map(|&share| -share).collect();
        let (words, predictions) = (&mut self.words, 0..shares.len());
        words.push_copy(&self.packets, packet);
        words.mix_from(residue..residue + 1, &negated, &self.predicted, predictions);
        words.set(residue, 0, &combine(&shares, &self.fit.points));
        true
    }

    pub(super) fn count(&self) -> usize {
        self.words.count()
    }

    pub(super) fn get(&self, residue: usize, part: Part) -> W {
        match part {
            Part::Point => self.words.get(residue, 0),
            Part::Block(block) => self.words.get(residue, payload_start::<W>() + block),
        }
    }

    /// The first block in which this combination of the residues is not zero.
    pub(super) fn first_block_missed_by(&self, relation: &[W]) -> Option<Part> {
        let payload = |residue: usize| self.watched.payload_of(&self.words, residue);
        let payloads: Vec<&[u8]> = (0..relation.len()).map(payload).collect();
        let mut values = vec![0; self.watched.payload().len()];
        multiply(&mut [&mut values], relation, &payloads, self.watched.blocks);
        let byte = values.iter().position(|&byte| byte != 0)?;
        Some(Part::Block(byte / W::BYTES))
    }

    /// A combination of the residues as one of the packets. The predictions bring in the first k.
    pub(super) fn on_packets<E: Lanes<Element = W>>(&self, relation: &[W]) -> Vec<W> {
        let mut on_predictions = vec![E::default(); self.predicted.count()];
        for (packet, &scalar) in (self.k..).zip(relation) {
            let shares = self.fit.shares(&self.packets, packet);
            for (sum, share) in on_predictions.iter_mut().zip(shares) {
                *sum = sum.plus_multiple_vartime(&E::splat(-scalar), share);
            }
        }
        let mut on_first = vec![E::default(); self.k];
        E::add_combination(&mut on_first, &on_predictions, &self.fit.weights, self.k);
        let on_first = on_first.iter().map(E::first);
        on_first.chain(relation.iter().copied()).collect()
    }
}
