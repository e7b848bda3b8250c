//! Public linear maps over GF(2), on secret bytes and on 32 secret elements at once.
//!
//! Plane i holds byte i of each element. A map on elements is then a matrix of maps on bytes, and a
//! vector register applies one of those to a whole plane.

use super::arch::Simd;
use crate::field::lanes::scratch::wipe_with;

/// The elements in a plane.
pub(super) const BATCH: usize = 32;

/// The images of the 16 low and the 16 high nibbles, under the linear map with these images of bits.
#[inline]
pub(crate) const fn nibble_images(images: [u8; 8]) -> [u8; 32] {
    *ByteMap::new(images).nibbles()
}

/// A linear map on a byte, in both forms that [`Simd::map_bytes_or`] takes.
#[derive(Clone, Copy)]
pub(super) struct ByteMap {
    nibbles: [[u8; 16]; 2],
    pub(super) matrix: u64,
}

impl ByteMap {
    pub(super) const ZERO: Self = Self::new([0; 8]);

    /// The map with these `images` of the bits. It has no loop, since the compiler evaluates it up to
    /// two thousand times for a field.
    #[inline]
    pub(super) const fn new(images: [u8; 8]) -> Self {
        // Byte i of each constant is one bit of i.
        const A: u128 = 0x0100_0100_0100_0100_0100_0100_0100_0100;
        const B: u128 = 0x0101_0000_0101_0000_0101_0000_0101_0000;
        const C: u128 = 0x0101_0101_0000_0000_0101_0101_0000_0000;
        const D: u128 = 0x0101_0101_0101_0101_0000_0000_0000_0000;
        let [a, b, c, d, e, f, g, h] = images;
        let low = (a as u128 * A) ^ (b as u128 * B) ^ (c as u128 * C) ^ (d as u128 * D);
        let high = (e as u128 * A) ^ (f as u128 * B) ^ (g as u128 * C) ^ (h as u128 * D);

        // Three exchanges of blocks transpose the 8 × 8 bits.
        let bits = u64::from_le_bytes(images);
        let change = (bits ^ bits >> 7) & 0x00aa_00aa_00aa_00aa;
        let bits = bits ^ change ^ change << 7;
        let change = (bits ^ bits >> 14) & 0x0000_cccc_0000_cccc;
        let bits = bits ^ change ^ change << 14;
        let change = (bits ^ bits >> 28) & 0xf0f0_f0f0;
        Self {
            nibbles: [low.to_le_bytes(), high.to_le_bytes()],
            matrix: (bits ^ change ^ change << 28).swap_bytes(),
        }
    }

    #[inline(always)]
    pub(super) const fn nibbles(&self) -> &[u8; 32] {
        self.nibbles.as_flattened().first_chunk().unwrap()
    }
}

/// A map on `L` limbs, by output limb, input limb, input byte and output byte.
pub(super) type ByteMaps<const L: usize> = [[[[ByteMap; 8]; 8]; L]; L];

/// Replaces each element of the `batches` by its image. Only its first `size` bytes are read.
#[inline(always)]
pub(super) fn apply<V: Simd, const L: usize>(
    zero: V,
    batches: &mut [[[u64; L]; BATCH]],
    maps: &ByteMaps<L>,
    size: usize,
) {
    let mut planes = [[zero; 8]; L];
    for batch in batches {
        let fours = batch.as_chunks_mut::<4>().0;
        for limb in 0..L {
            for i in 0..8 {
                let [a, b, c, d] = &fours[i];
                planes[limb][i] = V::from_words([a[limb], b[limb], c[limb], d[limb]]);
            }
            planes[limb] = shuffle(planes[limb], 4);
        }
        for limb in 0..L {
            let (maps, mut sums) = (maps[limb].as_flattened(), [zero; 8]);
            for input in 0..size.min(8 * L) {
                let plane = planes.as_flattened()[input].split();
                for output in 0..8 {
                    let map = &maps[input][output];
                    sums[output] =
                        sums[output] ^ V::map_bytes_or(&plane, map.nibbles(), &map.matrix);
                }
            }
            let images = shuffle(sums, 3);
            for i in 0..8 {
                let [a, b, c, d] = &mut fours[i];
                [a[limb], b[limb], c[limb], d[limb]] = images[i].words();
            }
        }
    }
    wipe_with(planes.as_flattened_mut(), zero);
}

/// Perfect shuffles of the 128 bytes in each half of eight vectors. A round rotates the seven bits of
/// a byte's index, so four take limbs to planes, and three more take those back.
#[inline(always)]
fn shuffle<V: Simd>(mut vectors: [V; 8], rounds: usize) -> [V; 8] {
    for _ in 0..rounds {
        let before = vectors;
        for i in 0..4 {
            [vectors[2 * i], vectors[2 * i + 1]] = before[i].interleave(before[i + 4]);
        }
    }
    vectors
}
