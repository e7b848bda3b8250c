//! The one message that fits k packets with independent headers.

use alloc::vec;
use alloc::vec::Vec;

use super::lifting::Lifting;
use super::wire::{Span, Wire, header, header_rank, payload_start};
use crate::field::backend::bulk::multiply;
use crate::field::{Digit, FiniteField};
use crate::rank::Matrix;
use crate::rank::elimination::byte_words::ByteWords;

/// How all else follows from k packets of a span. It depends on the headers alone.
///
/// A packet whose header leads at position j is source packet j, plus shares of the source packets
/// at which none leads. Those are *missing*.
#[derive(Clone)]
pub(super) struct Fit<W> {
    /// The first k packets, in the order of their leading positions.
    known: Vec<usize>,
    /// The other packets that have a header, in that order too.
    spare: Vec<usize>,
    missing: Vec<usize>,
    /// For each spare packet and then each missing one, the combination of the known payloads that
    /// it has if those are genuine.
    pub(super) weights: Vec<W>,
    /// For each of them, what that combination leaves of σᵏx, for its point x. That is Π(x), for the
    /// annihilator Π of the known points.
    pub(super) points: Vec<W>,
}

impl<W: FiniteField<Working = W>> Fit<W> {
    /// The headers of `span` have rank k or more.
    pub(super) fn new(code: &Lifting<W>, span: &Span<W>) -> Self {
        let (n, k, mut known) = (code.length(), code.k, span.sorted_words());
        known.truncate(header_rank(span));
        let mut fit = Self {
            spare: known.split_off(k),
            known,
            missing: (0..n).filter(|&j| !span.pivots.contains(&(0, j))).collect(),
            weights: code.parities.clone(),
            points: code.next_syndromes.clone(),
        };
        // With none missing, the packets are the source packets, and the code's own tables fit.
        if !fit.missing.is_empty() {
            // Any k independent packets fix a codeword, so this begins with the identity.
            let solved = fit.checks(code, span).echelon_form_vartime();
            for (i, row) in solved.rows().enumerate() {
                let weights = fit.weights[i * k..].iter_mut().zip(&row[n - k..n]);
                weights.for_each(|(weight, &entry)| *weight = -entry);
                fit.points[i] = row[n];
            }
        }
        fit
    }

    /// The parity checks on the spare, the missing and the known packets, beside the syndromes of σᵏx.
    ///
    /// In H·c = 0, write each source packet in terms of those. A packet of the span then has the
    /// column of H at which it leads, and a missing one has a mix of the columns.
    fn checks(&self, code: &Lifting<W>, span: &Span<W>) -> Matrix<W> {
        let (n, k) = (code.length(), code.k);
        let mut shares = vec![W::Base::ZERO; self.missing.len() * n];
        for (shares, &j) in shares.chunks_mut(n).zip(&self.missing) {
            shares[j] = W::Base::ONE;
            for &packet in self.known.iter().chain(&self.spare) {
                shares[lead(span, packet)] = -header(&span.words, packet, j);
            }
        }
        let mut mixes = ByteWords::zeros(n - k, self.missing.len());
        mixes.mix_from(0..self.missing.len(), &shares, &code.checks, 0..n);

        let of_packet = |&packet: &usize| (&code.checks, lead(span, packet));
        let columns: Vec<_> = (self.spare.iter().map(of_packet))
            .chain((0..self.missing.len()).map(|index| (&mixes, index)))
            .chain(self.known.iter().map(of_packet))
            .collect();
        Matrix::from_fn(n - k, n + 1, |check, j| match columns.get(j) {
            Some((words, word)) => words.get(*word, check),
            None => code.next_syndromes[check],
        })
    }

    /// The first k source packets of the message, if all packets of `span` agree with it. Only their
    /// payloads are of use.
    pub(super) fn source_packets(&self, wire: Wire<W>, span: &Span<W>) -> Option<ByteWords<W>> {
        if self.is_plainly_wrong(wire, span) {
            return None;
        }
        let predicted = self.predict(wire, &span.words, self.known.iter().copied());
        let arrived = (self.spare.iter()).map(|&packet| wire.payload_of(&span.words, packet));
        if arrived.ne((0..self.spare.len()).map(|i| wire.payload_of(&predicted, i))) {
            return None;
        }

        // A source packet is a missing one, or else a known packet less its shares of those.
        let k = self.known.len();
        let (mut sources, mut shares) = (wire.words(k), Vec::with_capacity(k * self.missing.len()));
        let mut known = self.known.iter().peekable();
        for j in 0..k {
            let others = self.missing.iter();
            if let Some(&packet) = known.next_if(|&&packet| lead(span, packet) == j) {
                sources.push_copy(&span.words, packet);
                shares.extend(others.map(|&other| -header(&span.words, packet, other)));
            } else {
                sources.push();
                shares.extend(others.map(|&other| W::Base::from_digit((other == j).into())));
            }
        }
        sources.mix_from(0..k, &shares, &predicted, self.spare.len()..wire.n - k);
        Some(sources)
    }

    /// Whether a packet lacks a header, or the first spare one disagrees in its first block.
    fn is_plainly_wrong(&self, wire: Wire<W>, span: &Span<W>) -> bool {
        let block = |&packet: &usize| span.words.get(packet, payload_start::<W>());
        let disagrees = |packet: &usize| {
            let terms = self.known.iter().map(block).zip(&self.weights);
            terms.map(|(symbol, weight)| symbol * weight).sum::<W>() != block(packet)
        };
        span.dimension() > self.known.len() + self.spare.len()
            || (wire.blocks > 0 && self.spare.first().is_some_and(disagrees))
    }

    /// The payloads of the spare packets and then of the missing ones, from the `known` of `packets`.
    pub(super) fn predict(
        &self,
        wire: Wire<W>,
        packets: &ByteWords<W>,
        known: impl Iterator<Item = usize>,
    ) -> ByteWords<W> {
        let mut predicted = wire.zeros(self.points.len());
        let inputs: Vec<&[u8]> = known.map(|i| wire.payload_of(packets, i)).collect();
        let outputs = &mut wire.payloads_mut(&mut predicted);
        multiply(outputs, &self.weights, &inputs, wire.blocks);
        predicted
    }

    /// The mix of the spare and the missing packets that has the header of a later `packet`.
    /// `packets` are those of the span in the order of their leading positions, and then any that it
    /// took in since. It has cleared the headers of those at all but the missing positions.
    pub(super) fn shares(&self, packets: &ByteWords<W>, packet: usize) -> Vec<W::Base> {
        let mut shares = vec![W::Base::ZERO; self.points.len()];
        let (of_spare, of_missing) = shares.split_at_mut(self.spare.len());
        match of_spare.get_mut(packet - self.known.len()) {
            Some(itself) => *itself = W::Base::ONE,
            None => (of_missing.iter_mut().zip(&self.missing))
                .for_each(|(share, &j)| *share = header(packets, packet, j)),
        }
        shares
    }
}

/// The position at which the header of `packet` leads.
fn lead<W: FiniteField>(span: &Span<W>, packet: usize) -> usize {
    span.pivots[packet].1
}
