//! A set that may claim more than it holds, but never less: a Bloom filter of one word a key.

use alloc::vec::Vec;
use core::hash::{Hash, Hasher};

/// It takes up to 16 bytes a member, and wrongly claims about one stranger in 2,000.
#[derive(Default)]
pub(super) struct Filter(Vec<u64>);

impl Filter {
    /// Empties it, and makes room for `members`.
    pub(super) fn reset(&mut self, members: usize) {
        self.0.clear();
        self.0.resize(members.next_power_of_two(), 0);
    }

    pub(super) fn extend(&mut self, digests: &[u64]) {
        let words = &mut self.0[..];
        for &digest in digests {
            let (index, bits) = place(digest, words.len());
            words[index] |= bits;
        }
    }

    /// The position of the first of `digests` that it may hold.
    pub(super) fn find(&self, digests: &[u64]) -> Option<usize> {
        digests.iter().position(|&digest| {
            let (index, bits) = place(digest, self.0.len());
            self.0[index] & bits == bits
        })
    }
}

/// The index of one of `words`, and three bits of it.
#[inline]
fn place(digest: u64, words: usize) -> (usize, u64) {
    let bit = |shift: u32| 1 << (digest >> shift & 63);
    let index = (digest >> 18) as usize & (words - 1);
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
