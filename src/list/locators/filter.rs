//! Sets of ratios, known by their digests.

use alloc::vec::Vec;
use core::hash::{Hash, Hasher};

/// A set that may claim more than it holds, but never less.
pub(super) struct Filter {
    words: Vec<u64>,
    is_exact: bool,
}

impl Filter {
    /// A bit for each digest below `bound`.
    pub(super) fn exact(bound: usize) -> Self {
        Self {
            words: alloc::vec![0; bound.div_ceil(64)],
            is_exact: true,
        }
    }

    /// A Bloom filter for hashes, with a word for each member. It claims about one stranger in 2,000.
    pub(super) fn bloom() -> Self {
        Self {
            words: Vec::new(),
            is_exact: false,
        }
    }

    /// Empties it, and makes room for `members`.
    pub(super) fn reset(&mut self, members: usize) {
        if !self.is_exact {
            self.words.resize(members.next_power_of_two(), 0);
        }
        self.words.fill(0);
    }

    #[inline(never)]
    pub(super) fn extend(&mut self, digests: &[u64]) {
        let (count, words) = (self.words.len(), &mut self.words[..]);
        let mut insert = |(index, bits): (usize, u64)| words[index] |= bits;
        match self.is_exact {
            true => digests.iter().for_each(|&x| insert(one_bit(x))),
            false => digests.iter().for_each(|&x| insert(three_bits(x, count))),
        }
    }

    /// The position of the first of `digests` that it may hold.
    #[inline(never)]
    pub(super) fn find(&self, digests: &[u64]) -> Option<usize> {
        let (words, mut digests) = (&self.words[..], digests.iter());
        let holds = |(index, bits): (usize, u64)| bits & !words[index] == 0;
        match self.is_exact {
            true => digests.position(|&x| holds(one_bit(x))),
            false => digests.position(|&x| holds(three_bits(x, words.len()))),
        }
    }
}

/// The index of a word, and a bit of it.
#[inline]
fn one_bit(digest: u64) -> (usize, u64) {
    (digest as usize / 64, 1 << (digest % 64))
}

/// The index of one of `count` words, and three bits of it.
#[inline]
fn three_bits(digest: u64, count: usize) -> (usize, u64) {
    let bit = |shift: u32| 1 << (digest >> shift & 63);
    let index = (digest >> 18) as usize & (count - 1);
    (index, bit(0) | bit(6) | bit(12))
}

/// A hash of `value` that takes one product for each 64 bits.
#[inline]
pub(super) fn digest(value: &impl Hash) -> u64 {
    let mut hasher = Folding(0);
    value.hash(&mut hasher);
    hasher.finish()
}

struct Folding(u64);

impl Hasher for Folding {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        for part in bytes.chunks(8) {
            let mut word = [0; 8];
            word[..part.len()].copy_from_slice(part);
            let product = u128::from(self.0 ^ u64::from_le_bytes(word)) * 0x9e37_79b9_7f4a_7c15;
            self.0 = product as u64 ^ (product >> 64) as u64;
        }
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }
}
