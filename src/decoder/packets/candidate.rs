//! From a relation among the packets to the genuine combinations of them.

use alloc::vec::Vec;

use super::wire::{Span, Wire};
use crate::field::{Coordinates, FiniteField};
use crate::rank::elimination::byte_words::ByteWords;
use crate::rank::elimination::echelon::Echelon;
use crate::rank::weight;

/// A relation that raised the sieve's bound on the genuine dimensions.
///
/// For the bound g, it vanishes on g − 1 conjugates of the packets' points, and on g − k of each block.
/// If its rank over GF(q) is g, it is a relation among only g combinations of the packets, and its
/// conjugates are all their parity checks. So those are genuine, in the blocks that are watched.
pub(super) struct Candidate<W> {
    pub(super) relation: Vec<W>,
    pub(super) bound: usize,
}

impl<W: FiniteField> Candidate<W> {
    /// The span of those combinations of `packets`, or none if the rank is greater.
    pub(super) fn span(&self, wire: Wire<W>, packets: &ByteWords<W>) -> Option<Span<W>> {
        if weight(&self.relation) != self.bound {
            return None;
        }
        let (combinations, mut span) = (self.row_space(packets.count()), wire.span(self.bound));
        for combination in 0..self.bound {
            let scalar = |packet: usize| combinations.get(combination, packet);
            let scalars: Vec<W::Base> = (0..packets.count()).map(scalar).collect();
            span.words.push_mix(&scalars, packets);
            span.absorb();
        }
        Some(span)
    }

    /// A basis of the relation's coordinates, as words of this `length`. It is in echelon form,
    /// whose zeros spare most passes over the payloads.
    fn row_space(&self, length: usize) -> ByteWords<W::Base> {
        let entries: Vec<Coordinates<W>> = self.relation.iter().map(W::coordinates).collect();
        let mut basis = Echelon::with_room(length, self.bound);
        for i in 0..W::DEGREE {
            basis.words.push_entries(entries.iter().map(|x| x[i]));
            if basis.absorb() && basis.dimension() == self.bound {
                break;
            }
        }
        basis.words
    }
}
