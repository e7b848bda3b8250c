//! Rows of digits in vector registers, and the one loop that sums their multiples.

use core::ops::Range;

use super::room;
use crate::field::backend::arch::{Simd, vectorized};
use crate::field::lanes::pieces;
use crate::field::lanes::scratch::{OnHeap, split_front};
use crate::field::{Polynomial, Portable};

/// How many products are summed between two reductions.
pub(super) const TERMS: usize = 64;

/// How many rows share each load from the table. Their sums take eight registers.
const TOGETHER: usize = 4;

/// Two vectors, on one cache line.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(crate) struct Block(pub(super) [[u8; 32]; 2]);

/// A way to hold digits in blocks, and to multiply them there.
pub(super) trait Packing: 'static {
    /// A scalar, ready to multiply.
    type Factor: Copy + Default;

    /// Whether its digits are those over GF(p), and not whole entries.
    const IS_PRIME: bool;

    /// How many blocks hold this many digits.
    fn blocks(&self, digits: usize) -> usize;

    /// The `digits` are a multiple of 64.
    fn pack(&self, digits: &[u16], row: &mut [Block]);

    /// Replaces each of `targets` by its product with `radix` plus a digit, from the column `start` on.
    fn unpack(&self, row: &[Block], start: usize, targets: &mut [u16], radix: u16);

    /// Writes the blocks of `row` as a table holds them, `stride` apart.
    #[inline]
    fn tabulate(&self, row: &[Block], table: &mut [Block], stride: usize) {
        (row.iter().enumerate()).for_each(|(i, block)| table[i * stride] = *block);
    }

    fn factor<V: Simd>(&self, digit: u16) -> Self::Factor;
    fn plus_product<V: Simd>(sum: V, factor: &Self::Factor, term: V) -> V;

    /// Makes digits again of sums that took up to [`TERMS`] products.
    #[inline(always)]
    fn reduce(&self, sums: Block) -> Block {
        sums
    }
}

/// Rows of digits, to take combinations of.
pub(super) struct BlockTable<P: Packing> {
    pub(super) packing: P,
    /// The blocks of a row.
    pub(super) width: usize,
    /// How many of them are left out.
    skipped: usize,
    count: usize,
    /// The first block of every row, then the second, and so on: the order in which they are read.
    blocks: OnHeap<Block>,
    factors: OnHeap<P::Factor>,
    is_portable: bool,
}

impl<P: Packing> BlockTable<P> {
    pub(super) fn new(packing: P, columns: usize, is_portable: bool) -> Self {
        Self {
            width: packing.blocks(columns),
            packing,
            skipped: 0,
            count: 0,
            blocks: OnHeap::new(0),
            factors: OnHeap::new(0),
            is_portable,
        }
    }

    /// Empties it, for `count` rows without their blocks before the column `start`.
    pub(super) fn start(&mut self, count: usize, start: usize) {
        self.count = count;
        self.skipped = self.packing.blocks(start + 1) - 1;
        room(&mut self.blocks, count * (self.width - self.skipped));
        room(&mut self.factors, TOGETHER * count.min(TERMS));
    }

    pub(super) fn set(&mut self, index: usize, row: &[Block]) {
        let kept = &row[self.skipped..self.width];
        self.packing
            .tabulate(kept, &mut self.blocks.0[index..], self.count);
    }

    /// Adds to each of `count` rows of `sums` the combination with its row of `digits`.
    #[inline(never)]
    pub(super) fn add_combinations(&mut self, sums: &mut [Block], count: usize, digits: &[u16]) {
        let table = self;
        match table.is_portable {
            true => vectorized!(Portable, Self::add_all; table, sums, count, digits),
            false => vectorized!(Polynomial, Self::add_all; table, sums, count, digits),
        }
    }

    #[inline(always)]
    fn add_all<V: Simd>(
        zero: V,
        table: &mut Self,
        sums: &mut [Block],
        count: usize,
        digits: &[u16],
    ) {
        for terms in pieces(table.count, TERMS) {
            let mut row = 0;
            while row < count {
                let sums = &mut sums[row * table.width..];
                let digits = &digits[row * table.count..];
                row += match count - row {
                    TOGETHER.. => table.add::<V, TOGETHER>(zero, sums, digits, terms.clone()),
                    _ => table.add::<V, 1>(zero, sums, digits, terms.clone()),
                };
            }
        }
    }

    /// Adds these `terms` to the first `R` rows, and gives that number.
    #[inline(always)]
    fn add<V: Simd, const R: usize>(
        &mut self,
        zero: V,
        rows: &mut [Block],
        digits: &[u16],
        terms: Range<usize>,
    ) -> usize {
        let (length, width) = (terms.len(), self.width);
        let (mut factors, mut space) = ([&[][..]; R], &mut self.factors.0[..]);
        for r in 0..R {
            let digits = &digits[r * self.count + terms.start..][..length];
            let row = &mut split_front(&mut space, length)[..length];
            for t in 0..length {
                row[t] = self.packing.factor::<V>(digits[t]);
            }
            factors[r] = row;
        }
        for column in self.skipped..width {
            let first = (column - self.skipped) * self.count + terms.start;
            let blocks = &self.blocks.0[first..][..length];
            let mut sums = [[zero; 2]; R];
            for r in 0..R {
                let Block([low, high]) = &rows[r * width + column];
                sums[r] = [V::load(low), V::load(high)];
            }
            for t in 0..length {
                let term = [V::load(&blocks[t].0[0]), V::load(&blocks[t].0[1])];
                for r in 0..R {
                    sums[r][0] = P::plus_product(sums[r][0], &factors[r][t], term[0]);
                    sums[r][1] = P::plus_product(sums[r][1], &factors[r][t], term[1]);
                }
            }
            for r in 0..R {
                let block = Block([sums[r][0].bytes(), sums[r][1].bytes()]);
                rows[r * width + column] = self.packing.reduce(block);
            }
        }
        R
    }
}
