//! The span of the packets that a node has heard, within a limit.

use crate::Error;
use crate::decoder::packets::{Span, Wire};
use crate::field::FiniteField;
use crate::rank::elimination::echelon::Words;

/// A node keeps at most this many times n dimensions.
const LIMIT: usize = 4;

/// What became of a packet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Arrival {
    /// It adds a dimension, and was kept.
    Innovative,
    /// It is a mix of earlier ones, and was dropped.
    Redundant,
    /// It has the wrong length, and was counted and dropped.
    WrongLength,
}

#[derive(Clone)]
pub(super) struct Inbox<W: FiniteField> {
    pub(super) wire: Wire<W>,
    pub(super) span: Span<W>,
    pub(super) wrong_length: u64,
}

impl<W: FiniteField> Inbox<W> {
    pub(super) fn new(wire: Wire<W>) -> Self {
        Self {
            wire,
            span: wire.span(wire.n),
            wrong_length: 0,
        }
    }

    pub(super) fn push(&mut self, packet: &[u8]) -> Result<Arrival, Error> {
        if packet.len() != self.wire.packet_bytes() {
            self.wrong_length += 1;
            return Ok(Arrival::WrongLength);
        }
        let (dimension, max) = (self.span.dimension(), LIMIT * self.wire.n);
        if dimension == self.span.words.capacity() {
            // A packet needs a place before it is known to be one too many.
            self.span.words.reserve((2 * dimension).min(max + 1));
        }
        let word = self.span.words.push();
        self.wire.read(packet, self.span.words.bytes_mut(word));
        match self.span.reduce() {
            None => Ok(Arrival::Redundant),
            Some(_) if word == max => {
                self.span.words.truncate(word);
                Err(Error::TooMuchJunk { max })
            }
            Some(position) => {
                self.span.add_pivot(position);
                Ok(Arrival::Innovative)
            }
        }
    }

    pub(super) fn clear(&mut self) {
        self.span.words.truncate(0);
        self.span.pivots.clear();
        self.wrong_length = 0;
    }
}
