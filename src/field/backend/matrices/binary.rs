//! Fields of 2ˢ ≤ 256 elements, whose entries share bytes and whose sums are exclusive ors.

use core::array;

use super::table::{Block, Packing};
use crate::field::backend::arch::Simd;
use crate::field::backend::byte_maps::nibble_images;
use crate::field::lanes::scratch::split_front;
use crate::field::{FiniteField, base_order, degree};

/// A field in which a scalar acts on each byte alone.
///
/// The first 64 entries of a block are the lowest bits of its bytes, the next 64 lie above them, and
/// so on. Thus packing moves no entry to another byte, and the compiler makes vector code of it.
pub(super) trait Binary: 'static {
    type Factor: Copy + Default;

    const IS_PRIME: bool;

    /// An entry takes 2 to this power bits.
    fn log_bits(&self) -> u32;
    fn factor<V: Simd>(&self, digit: u16) -> Self::Factor;
    fn product<V: Simd>(factor: &Self::Factor, term: V) -> V;

    /// The block of the `group`-th 64 entries, and their lowest bit in its bytes.
    #[inline(always)]
    fn place(&self, group: usize) -> (usize, usize) {
        let bit = group << self.log_bits();
        (bit / 8, bit % 8)
    }
}

impl<B: Binary> Packing for B {
    type Factor = B::Factor;

    const IS_PRIME: bool = B::IS_PRIME;

    fn blocks(&self, digits: usize) -> usize {
        (digits << self.log_bits()).div_ceil(512)
    }

    fn pack(&self, digits: &[u16], row: &mut [Block]) {
        row.fill(Block::default());
        for (group, digits) in digits.as_chunks::<64>().0.iter().enumerate() {
            let (block, bit) = self.place(group);
            for (byte, &digit) in row[block].0.as_flattened_mut().iter_mut().zip(digits) {
                *byte |= (digit as u8) << bit;
            }
        }
    }

    #[inline]
    fn unpack(&self, row: &[Block], mut start: usize, mut targets: &mut [u16], radix: u16) {
        let mask = u8::MAX >> (8 - (1 << self.log_bits()));
        while !targets.is_empty() {
            let (block, bit) = self.place(start / 64);
            let bytes = &row[block].0.as_flattened()[start % 64..];
            let length = bytes.len().min(targets.len());
            for (target, &byte) in split_front(&mut targets, length).iter_mut().zip(bytes) {
                *target = target
                    .wrapping_mul(radix)
                    .wrapping_add((byte >> bit & mask).into());
            }
            start += length;
        }
    }

    #[inline(always)]
    fn factor<V: Simd>(&self, digit: u16) -> B::Factor {
        Binary::factor::<V>(self, digit)
    }

    #[inline(always)]
    fn plus_product<V: Simd>(sum: V, factor: &B::Factor, term: V) -> V {
        sum ^ B::product(factor, term)
    }
}

/// GF(2), where a scalar is a mask.
pub(super) struct BitPacking;

impl Binary for BitPacking {
    type Factor = u64;

    const IS_PRIME: bool = true;

    #[inline(always)]
    fn log_bits(&self) -> u32 {
        0
    }

    /// The optimiser does not know the digit for a bit, and so cannot make a branch of the mask.
    #[inline(always)]
    fn factor<V: Simd>(&self, digit: u16) -> u64 {
        u64::from(digit).wrapping_neg()
    }

    #[inline(always)]
    fn product<V: Simd>(mask: &u64, term: V) -> V {
        V::splat(*mask) & term
    }
}

/// Any other, where a scalar is its [`nibble_images`]. A secret may not index a table of those, so each is
/// summed from the maps of its bits.
pub(super) struct BytePacking {
    s: usize,
    log_bits: u32,
    maps: [[u8; 32]; 8],
}

impl BytePacking {
    pub(super) fn new<F: FiniteField>() -> Self {
        let s = degree::<F>() * base_order::<F>().ilog2() as usize;
        let (bits, mut maps) = (s.next_power_of_two(), [[0; 32]; 8]);
        let mut products = [[0; 8]; 8];
        for i in 0..s {
            for j in 0..=i {
                let product = (F::from_short(1 << i) * F::from_short(1 << j)).to_short() as u8;
                (products[i][j], products[j][i]) = (product, product);
            }
        }
        for (map, products) in maps[..s].iter_mut().zip(products) {
            let image = |bit: usize| products[bit & (bits - 1)] << (bit & !(bits - 1));
            *map = nibble_images(array::from_fn(image));
        }
        let log_bits = bits.ilog2();
        Self { s, log_bits, maps }
    }
}

impl Binary for BytePacking {
    type Factor = [u8; 32];

    const IS_PRIME: bool = false;

    #[inline(always)]
    fn log_bits(&self) -> u32 {
        self.log_bits
    }

    #[inline(always)]
    fn factor<V: Simd>(&self, digit: u16) -> [u8; 32] {
        const ONES: u64 = u64::MAX / 0xff;
        let (copies, mut map) = (V::splat(ONES.wrapping_mul(digit.into())), V::splat(0));
        for bit in 0..8 {
            if bit < self.s {
                map = map ^ (copies.has_bits(V::splat(ONES << bit)) & V::load(&self.maps[bit]));
            }
        }
        map.bytes()
    }

    #[inline(always)]
    fn product<V: Simd>(map: &[u8; 32], term: V) -> V {
        V::map_bytes(&term.split(), map)
    }
}
