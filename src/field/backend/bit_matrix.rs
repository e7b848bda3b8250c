//! Public linear maps over GF(2), on secret limbs.
//!
//! A bit of the input masks a byte of the matrix, 32 bytes at a time. The sums stay in the places of
//! their input bytes, and eight rotations carry each to the output byte that it belongs to.

use super::arch::Simd;

/// A map on `L` limbs, by output limb, rotation, input limb and bit within the input's bytes.
#[repr(align(64))]
pub(super) struct Table<const L: usize>([[[[u64; 8]; L]; 8]; L]);

impl<const L: usize> Table<L> {
    pub(super) const ZERO: Self = Self([[[[0; 8]; L]; 8]; L]);

    pub(super) const fn words(&self) -> &[u64] {
        self.0.as_flattened().as_flattened().as_flattened()
    }

    pub(super) const fn words_mut(&mut self) -> &mut [u64] {
        let groups = self.0.as_flattened_mut().as_flattened_mut();
        groups.as_flattened_mut()
    }
}

/// Records in a zeroed table on this many `limbs` that bit `input` has `image` at byte `output`.
pub(super) const fn set(table: &mut [u64], limbs: usize, input: usize, output: usize, image: u8) {
    let place = input / 8 % 8;
    let rotation = (7 + place - output % 8) % 8;
    let index = ((output / 8 * 8 + rotation) * limbs + input / 64) * 8 + input % 8;
    table[index] |= (image as u64) << (8 * place);
}

/// The images of the first `limbs` of the `inputs`, which share one pass over the table.
#[inline(always)]
pub(super) fn apply<V: Simd, const L: usize, const N: usize>(
    zero: V,
    table: &[u64],
    limbs: usize,
    inputs: [&[u64; L]; N],
) -> [[u64; L]; N] {
    const ONES: u64 = u64::MAX / 0xff;
    let low_bits = V::from_words([ONES, ONES << 1, ONES << 2, ONES << 3]);
    let high_bits = V::from_words([ONES << 4, ONES << 5, ONES << 6, ONES << 7]);
    let mut masks = [[[zero; 2]; L]; N];
    for x in 0..N {
        for i in 0..limbs {
            let limb = V::splat(inputs[x][i]);
            masks[x][i] = [limb.has_bits(low_bits), limb.has_bits(high_bits)];
        }
    }
    let (mut images, table) = ([[0; L]; N], table.as_chunks::<4>().0.as_chunks::<2>().0);
    for output in 0..limbs {
        let mut sums = [zero; N];
        for rotation in 0..8 {
            let rows = &table[(8 * output + rotation) * limbs..][..limbs];
            for x in 0..N {
                let mut term = zero;
                for i in 0..limbs {
                    term = term
                        ^ (masks[x][i][0] & V::from_words(rows[i][0]))
                        ^ (masks[x][i][1] & V::from_words(rows[i][1]));
                }
                sums[x] = sums[x].rotate_words() ^ term;
            }
        }
        for x in 0..N {
            let [a, b, c, d] = sums[x].words();
            images[x][output] = (a ^ c) ^ (b ^ d);
        }
    }
    images
}
