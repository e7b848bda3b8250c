//! What a lifted code computes once.

use alloc::vec::Vec;

use crate::field::FiniteField;
use crate::rank::elimination::byte_words::ByteWords;

/// The tables of a lifted \[n, k\] code, whose twist is σ.
#[derive(Clone)]
pub(crate) struct Lifting<W> {
    pub(crate) k: usize,
    /// The power of Frobenius that σ is.
    twist: isize,
    /// The (n − k) × k matrix P that gives the last symbols of a codeword from the first.
    pub(crate) parities: Vec<W>,
    /// The n columns of the parity-check matrix H = \[−P, I\], each as a word.
    pub(super) checks: ByteWords<W>,
    /// H times σᵏ of the points, which would be the next row of the generator matrix.
    pub(super) next_syndromes: Vec<W>,
}

impl<W: FiniteField> Lifting<W> {
    /// `last_row` is that of the generator matrix. `systematic` is k codewords, of which the i-th
    /// begins with the i-th unit vector.
    pub(crate) fn new(k: usize, last_row: &[W], twist: isize, systematic: &[W]) -> Self {
        let n = last_row.len();
        let codewords = || (0..k).map(|i| &systematic[i * n..][..n]);
        let symbols = |j: usize| codewords().map(move |codeword| codeword[j]);
        let mut checks = ByteWords::new(n - k, n);
        for codeword in codewords() {
            checks.push_entries(codeword[k..].iter().map(|&parity| -parity));
        }
        for check in 0..n - k {
            let word = checks.push();
            checks.set(word, check, &W::ONE);
        }
        let next_row: Vec<W> = last_row.iter().map(|x| x.frobenius(twist)).collect();
        let syndrome =
            |j: usize| next_row[j] - symbols(j).zip(&next_row).map(|(p, x)| p * x).sum::<W>();
        Self {
            k,
            twist,
            parities: (k..n).flat_map(symbols).collect(),
            checks,
            next_syndromes: (k..n).map(syndrome).collect(),
        }
    }

    /// The length n.
    pub(crate) fn length(&self) -> usize {
        self.checks.count()
    }

    /// σ(`element`).
    pub(super) fn conjugate(&self, element: &W) -> W {
        element.frobenius(self.twist)
    }
}
