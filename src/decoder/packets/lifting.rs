//! Packets as words, and the parity checks that their payloads meet.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use crate::field::{BaseField, FiniteField};
use crate::rank::elimination::byte_words::ByteWords;
use crate::rank::elimination::echelon::{Echelon, Words};

/// The span of some packets. Entry 0 of each has the header as its coordinates, and the blocks
/// follow from entry [`payload_start`] on.
pub(crate) type Span<W> = Echelon<ByteWords<W>>;

/// The entries before the payload, which starts at a vector register's boundary where it can.
pub(crate) const fn payload_start<W: FiniteField>() -> usize {
    if 32 % W::BYTES == 0 { 32 / W::BYTES } else { 1 }
}

/// The span of no packets, with room for `dimension` and for the work on one more.
pub(crate) fn empty_span<W: FiniteField>(blocks: usize, dimension: usize) -> Span<W> {
    Echelon::empty(ByteWords::new(payload_start::<W>() + blocks, dimension + 2))
}

/// Some `entries` of a word over the base field.
pub(super) fn scalars<K: BaseField>(
    words: &ByteWords<K>,
    word: usize,
    entries: Range<usize>,
) -> Vec<K> {
    entries.map(|entry| words.at(word, (entry, 0))).collect()
}

/// What a lifted \[n, k\] code computes once.
#[derive(Clone)]
pub(crate) struct Lifting<W> {
    pub(crate) k: usize,
    pub(crate) points: Vec<W>,
    /// The (n − k) × k matrix P that gives the last symbols of a codeword from the first.
    pub(crate) parities: Vec<W>,
    /// The n columns of the parity-check matrix H = \[−P, I\], each as a word.
    pub(crate) checks: ByteWords<W>,
}

impl<W: FiniteField> Lifting<W> {
    /// `systematic` is k codewords on the `points`, of which the i-th begins with the i-th unit vector.
    pub(crate) fn new(points: Vec<W>, k: usize, systematic: &[W]) -> Self {
        let n = points.len();
        let parities = (k..n).flat_map(|j| (0..k).map(move |i| systematic[i * n + j]));
        let mut checks = ByteWords::new(n - k, n);
        for j in 0..n {
            checks.push();
            match j.checked_sub(k) {
                None => (0..n - k).for_each(|l| checks.set(j, l, &-systematic[j * n + k + l])),
                Some(l) => checks.set(j, l, &W::ONE),
            }
        }
        Self {
            k,
            parities: parities.collect(),
            points,
            checks,
        }
    }

    /// The positions at which no header of `span` leads, and for each its column of the checks.
    ///
    /// A basis packet with a header holds the symbol at its pivot, plus multiples of the symbols at
    /// those positions. So H·c = 0 becomes a relation among the packets and the missing symbols, in
    /// which each packet has the column of H at its pivot.
    pub(super) fn missing(&self, span: &Span<W>) -> (Vec<usize>, ByteWords<W>) {
        let n = self.points.len();
        let positions: Vec<usize> = (0..n).filter(|&j| !span.pivots.contains(&(0, j))).collect();
        let mut scalars = vec![W::Base::ZERO; positions.len() * n];
        for (row, &j) in scalars.chunks_mut(n).zip(&positions) {
            row[j] = W::Base::ONE;
            for (word, &(entry, pivot)) in span.pivots.iter().enumerate() {
                if entry == 0 {
                    row[pivot] = -span.words.at(word, (0, j));
                }
            }
        }
        let mut columns = ByteWords::new(n - self.k, positions.len());
        columns.push_mixes(positions.len(), &scalars, &self.checks);
        (positions, columns)
    }
}
