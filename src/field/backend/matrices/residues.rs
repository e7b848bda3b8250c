//! Odd prime fields, with 32 bits for each entry so that sums are reduced late.
//!
//! A table holds x and 256·x, as signed residues of 16 bits. The two bytes of a scalar multiply
//! those, so that a product is below 2²⁴ for every p.

use super::table::{Block, Packing, TERMS};
use crate::field::backend::arch::{Simd, with_vectors};
use crate::field::lanes::scratch::split_front;
use crate::field::{BaseField, Polynomial};

/// The entries of a block.
const ENTRIES: usize = 16;

/// Every sum is nearer to zero than this, by more than p.
const BOUND: u32 = 1 << 30;
const _: () = assert!(TERMS as u32 * 2 * 255 * (1 << 15) + (1 << 17) <= BOUND);

#[derive(Clone, Copy)]
pub(super) struct ResiduePacking {
    p: u32,
    reciprocal: u32,
    shift: u32,
    /// The last multiple of p up to [`BOUND`], which makes every sum positive.
    offset: u32,
}

impl ResiduePacking {
    pub(super) fn new<K: BaseField>() -> Self {
        let p = K::scalars().p;
        let (reciprocal, shift) = p.narrow_reciprocal();
        Self {
            p: p.value as u32,
            reciprocal,
            shift,
            offset: BOUND - u32::from(p.divide(BOUND.into()).1),
        }
    }

    /// For `x` below 2³¹.
    #[inline(always)]
    fn remainder(self, x: u32) -> u32 {
        let high = (u64::from(x).wrapping_mul(self.reciprocal.into()) >> 32) as u32;
        x.wrapping_sub((high >> (self.shift - 32)).wrapping_mul(self.p))
    }

    /// The residue nearest to zero, in 16 bits.
    #[inline(always)]
    fn centre(self, x: u32) -> u32 {
        let half = self.p / 2;
        self.remainder(x.wrapping_add(half)).wrapping_sub(half) & 0xffff
    }
}

#[inline(always)]
fn entries(block: &Block) -> &[[u8; 4]] {
    block.0.as_flattened().as_chunks().0
}

#[inline(always)]
fn entries_mut(block: &mut Block) -> &mut [[u8; 4]] {
    block.0.as_flattened_mut().as_chunks_mut().0
}

/// The `image` of each entry, in a loop that the compiler turns into vector code.
#[inline(always)]
fn map(mut block: Block, image: impl Fn(u32) -> u32) -> Block {
    for entry in entries_mut(&mut block) {
        *entry = image(u32::from_le_bytes(*entry)).to_le_bytes();
    }
    block
}

impl Packing for ResiduePacking {
    /// The bytes of the scalar, in 16 bits each, and then again.
    type Factor = u64;

    const IS_PRIME: bool = true;

    #[inline]
    fn blocks(&self, digits: usize) -> usize {
        digits.div_ceil(ENTRIES)
    }

    #[inline]
    fn pack(&self, digits: &[u16], row: &mut [Block]) {
        for (block, digits) in row.iter_mut().zip(digits.as_chunks::<ENTRIES>().0) {
            for (entry, &digit) in entries_mut(block).iter_mut().zip(digits) {
                *entry = u32::from(digit).to_le_bytes();
            }
        }
    }

    #[inline]
    fn unpack(&self, row: &[Block], mut start: usize, mut targets: &mut [u16], radix: u16) {
        while !targets.is_empty() {
            let entries = &entries(&row[start / ENTRIES])[start % ENTRIES..];
            let length = entries.len().min(targets.len());
            for (target, &entry) in split_front(&mut targets, length).iter_mut().zip(entries) {
                *target = target
                    .wrapping_mul(radix)
                    .wrapping_add(u32::from_le_bytes(entry) as u16);
            }
            start += length;
        }
    }

    #[inline]
    fn tabulate(&self, row: &[Block], table: &mut [Block], stride: usize) {
        let this = *self;
        with_vectors::<Polynomial, _>(
            #[inline(always)]
            move || {
                for i in 0..row.len() {
                    table[i * stride] = map(row[i], |x| this.centre(x) | this.centre(x << 8) << 16);
                }
            },
        );
    }

    #[inline(always)]
    fn factor<V: Simd>(&self, digit: u16) -> u64 {
        let [low, high] = digit.to_le_bytes();
        let pair = u64::from(low) | u64::from(high) << 16;
        pair | pair << 32
    }

    #[inline(always)]
    fn plus_product<V: Simd>(sum: V, factor: &u64, term: V) -> V {
        sum.plus_pairs(V::splat(*factor), term)
    }

    #[inline(always)]
    fn reduce(&self, sums: Block) -> Block {
        map(sums, |sum| self.remainder(sum.wrapping_add(self.offset)))
    }
}
