//! From a relation among the packets to the genuine combinations of them.

use alloc::vec::Vec;

use super::wire::{Span, Wire};
use crate::field::{Coordinates, FiniteField};
use crate::rank::elimination::byte_words::ByteWords;
use crate::rank::elimination::echelon::{Echelon, combine};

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
        let combinations = self.first_combinations(packets.count());
        if !self.is_among(&combinations) {
            return None;
        }
        let mut span = wire.span(self.bound);
        for combination in 0..combinations.dimension() {
            let scalar = |packet: usize| combinations.words.get(combination, packet);
            let scalars: Vec<W::Base> = (0..packets.count()).map(scalar).collect();
            span.words.push_mix(&scalars, packets);
            span.absorb();
        }
        Some(span)
    }

    /// Each coordinate of the relation is a combination of the `count` packets. This is the span of
    /// the first g independent ones. Its zeros spare most passes over the payloads.
    fn first_combinations(&self, count: usize) -> Span<W::Base> {
        let entries: Vec<Coordinates<W>> = self.relation.iter().map(W::coordinates).collect();
        let mut basis = Echelon::with_room(count, self.bound);
        for i in 0..W::DEGREE {
            basis.words.push_entries(entries.iter().map(|x| x[i]));
            if basis.absorb() && basis.dimension() == self.bound {
                break;
            }
        }
        basis
    }

    /// Whether the relation is one among these `combinations`: its entries at their pivots then give
    /// the others.
    fn is_among(&self, combinations: &Span<W::Base>) -> bool {
        let Echelon { words, pivots, .. } = combinations;
        let leading: Vec<W> = pivots.iter().map(|&(j, _)| self.relation[j]).collect();
        let mut others = (0..self.relation.len()).filter(|&j| !pivots.contains(&(j, 0)));
        others.all(|j| {
            let scalars: Vec<W::Base> = (0..words.count()).map(|i| words.get(i, j)).collect();
            combine(&scalars, &leading) == self.relation[j]
        })
    }
}
