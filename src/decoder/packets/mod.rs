//! Lifted codes: from the span of some packets to the symbols that were sent. Variable-time.
//!
//! The network mixes whole packets, so all blocks share one error pattern. A few blocks therefore
//! show which combinations of the packets are `genuine`. What remains is one linear map on the
//! payloads, and a check of every block; a block that fails it joins the few.

mod erasures;
mod genuine;
mod lifting;
mod wire;

use alloc::vec::Vec;

pub(crate) use self::lifting::{Lifting, Span, payload_start};
pub(crate) use self::wire::Wire;
use crate::field::FiniteField;
use crate::rank::elimination::byte_words::ByteWords;

/// The first k symbols of every block, as the payloads of k packets.
pub(crate) struct Recovered<W> {
    pub(crate) packets: ByteWords<W>,
    /// The dimension that the span shares with the packets of these symbols.
    pub(crate) genuine: usize,
}

/// The message that shares at least `needed` ≥ k dimensions with `span`. It is sure to be found if
/// it shares at least k more dimensions than it lacks, and most often is well beyond that.
pub(crate) fn recover<W: FiniteField<Working = W>, const S: usize>(
    code: &Lifting<W>,
    span: &Span<W>,
    blocks: usize,
    needed: usize,
) -> Option<Recovered<W>> {
    if span.pivots.iter().filter(|pivot| pivot.0 == 0).count() < needed {
        return None;
    }
    let (mut combinations, mut few) = genuine::by_syndromes(code, span, blocks, needed)?;
    loop {
        let genuine = combinations
            .as_ref()
            .map_or(span.dimension(), Span::dimension);
        let outcome = match &combinations {
            None => erasures::fill(code, span, blocks),
            Some(combinations) => {
                erasures::fill(code, &restrict(span, combinations, blocks), blocks)
            }
        };
        match outcome {
            Ok(packets) => return Some(Recovered { packets, genuine }),
            Err(block) if few.contains(&block) => {}
            Err(block) => few.push(block),
        }
        // This is exact on the few blocks, so from here on each round adds one, and finds fewer.
        let found = genuine::by_decoding::<W, S>(code, span, &few);
        combinations = Some(found.filter(|found| found.dimension() >= needed)?);
    }
}

/// The span of these `combinations` of the basis of `span`.
fn restrict<W: FiniteField>(
    span: &Span<W>,
    combinations: &Span<W::Base>,
    blocks: usize,
) -> Span<W> {
    let mut part = lifting::empty_span(blocks, combinations.dimension());
    for row in 0..combinations.dimension() {
        let scalars: Vec<W::Base> = lifting::scalars(&combinations.words, row, 0..span.dimension());
        part.words.push_mixes(1, &scalars, &span.words);
        part.absorb();
    }
    part
}
