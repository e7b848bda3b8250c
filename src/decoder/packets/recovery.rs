//! The decoding of a span that grows, from the cheapest guess to the one that is sure.

use super::fit::Fit;
use super::lifting::Lifting;
use super::residues::Residues;
use super::sieve::Sieve;
use super::wire::{Span, Wire, header_rank};
use crate::field::FiniteField;
use crate::rank::elimination::byte_words::ByteWords;

/// A message, as its first k source packets.
pub(crate) struct Recovered<W> {
    pub(crate) packets: ByteWords<W>,
    /// The dimension that the span shares with the packets of this message.
    pub(crate) genuine: usize,
}

/// What is kept from one packet of a generation to the next.
///
/// It first guesses that all packets are genuine, and then that the first block shows every error.
/// Each guess fails at most once, and after that the sieve watches all blocks. So the sieve takes
/// each packet at most twice, and at most two decodings of the payloads are in vain. The second guess
/// delays nothing: the bound holds for any blocks, so it has a candidate once enough are genuine.
#[derive(Clone, Default)]
pub(crate) struct Recovery<W> {
    sieve: Option<Sieve<W>>,
}

impl<W: FiniteField<Working = W>> Recovery<W> {
    /// The message that shares g ≥ `needed` ≥ k dimensions with `span`, which extends that of the
    /// last call. It is sure to be found if at most g − k dimensions are forged, and most often is
    /// well beyond that. It may not be found a second time.
    pub(crate) fn attempt(
        &mut self,
        code: &Lifting<W>,
        wire: Wire<W>,
        span: &Span<W>,
        needed: usize,
    ) -> Option<Recovered<W>> {
        if header_rank(span) < needed {
            return None;
        }
        let sieve = match &mut self.sieve {
            Some(sieve) => sieve,
            None => {
                let fit = Fit::new(code, span);
                if let Some(found) = recover(&fit, wire, span) {
                    return Some(found);
                }
                let residues = Residues::new(fit, code.k, span, wire.first_block());
                self.sieve.insert(Sieve::new(residues))
            }
        };
        sieve.residues.extend(span);
        loop {
            let candidate = sieve.sift(code, needed)?;
            let genuine = candidate.span(wire, &sieve.residues.packets);
            let found = genuine.and_then(|span| recover(&Fit::new(code, &span), wire, &span));
            if found.is_some() || sieve.residues.watched.blocks == wire.blocks {
                return found;
            }
            sieve.start_again(wire);
        }
    }
}

fn recover<W: FiniteField<Working = W>>(
    fit: &Fit<W>,
    wire: Wire<W>,
    span: &Span<W>,
) -> Option<Recovered<W>> {
    let (packets, genuine) = (fit.source_packets(wire, span)?, span.dimension());
    Some(Recovered { packets, genuine })
}
