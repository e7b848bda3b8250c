//! 32 bytes in four integers. No byte indexes a table, and multiplications spread the masks.

use core::array;
use core::ops::{BitAnd, BitXor};

use crate::field::backend::arch::{SLOT_BITS, Simd, opaque};

const BYTE_ONES: u64 = u64::MAX / 0xff;
const SLOT_ONES: u64 = u64::MAX / 0xffff;
const EVEN_SLOTS: u64 = 0x0000_ffff_0000_ffff;

#[derive(Clone, Copy)]
pub(crate) struct Vector([u64; 4]);

impl Vector {
    #[inline(always)]
    fn zip(self, other: Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        let (Self([a, b, c, d]), Self([e, f, g, h])) = (self, other);
        Self([
            operation(a, e),
            operation(b, f),
            operation(c, g),
            operation(d, h),
        ])
    }
}

impl BitXor for Vector {
    type Output = Self;

    #[inline(always)]
    fn bitxor(self, other: Self) -> Self {
        self.zip(other, |a, b| a ^ b)
    }
}

impl BitAnd for Vector {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        self.zip(other, |a, b| a & b)
    }
}

impl Simd for Vector {
    type Split = Self;
    type Multiplier = super::Combs;

    #[inline]
    fn load(bytes: &[u8; 32]) -> Self {
        Self(array::from_fn(|i| {
            u64::from_le_bytes(bytes.as_chunks().0[i])
        }))
    }

    #[inline]
    fn bytes(self) -> [u8; 32] {
        let mut bytes = [0; 32];
        bytes.copy_from_slice(self.0.map(u64::to_le_bytes).as_flattened());
        bytes
    }

    #[inline(always)]
    fn from_words(words: [u64; 4]) -> Self {
        Self(words)
    }

    #[inline(always)]
    fn words(self) -> [u64; 4] {
        self.0
    }

    #[inline]
    fn has_bits(self, bits: Self) -> Self {
        self.zip(bits, |word, bits| {
            let carried = (word & bits).wrapping_add(0x7f * BYTE_ONES);
            (carried >> 7 & BYTE_ONES).wrapping_mul(0xff)
        })
    }

    #[inline]
    fn spread_bits(bits: u16) -> Self {
        let copies = Self::splat(u64::from(bits).wrapping_mul(SLOT_ONES));
        copies.zip(Self(SLOT_BITS), |word, bits| {
            let carried = (word & bits).wrapping_add(0x7fff * SLOT_ONES);
            (carried >> 15 & SLOT_ONES).wrapping_mul(0xffff)
        })
    }

    #[inline]
    fn rotate_words(self) -> Self {
        self.zip(self, |word, _| word.rotate_left(8))
    }

    fn interleave(self, other: Self) -> [Self; 2] {
        let both = [self.bytes(), other.bytes()];
        [0, 8].map(|first| {
            Self::load(&array::from_fn(|i| {
                both[i % 2][(i & 16) + first + i % 16 / 2]
            }))
        })
    }

    #[inline(always)]
    fn split(self) -> Self {
        self
    }

    fn map_bytes(split: &Self, map: &[u8; 32]) -> Self {
        // With ones that it cannot see, the optimiser cannot make a branch of a lone bit.
        let (ones, mut image) = (opaque(BYTE_ONES), Self([0; 4]));
        for (bit, place) in [1, 2, 4, 8, 17, 18, 20, 24].into_iter().enumerate() {
            let term = |word: u64| (word >> bit & ones).wrapping_mul(map[place].into());
            image = image.zip(*split, |sum, word| sum ^ term(word));
        }
        image
    }

    #[inline]
    fn plus_times(self, word: u64, place: usize, other: Self) -> Self {
        let factor = word >> (16 * place) & 0xffff;
        self.zip(other, |a, b| a.wrapping_add(b.wrapping_mul(factor)))
    }

    #[inline]
    fn less_quotient(self, reciprocal: u16, divisor: u16) -> Self {
        let scaled = |slots: u64| (slots & EVEN_SLOTS).wrapping_mul(reciprocal.into());
        self.zip(self, |word, _| {
            let quotients = (scaled(word) >> 16 & EVEN_SLOTS) | (scaled(word >> 16) & !EVEN_SLOTS);
            word.wrapping_sub(quotients.wrapping_mul(divisor.into()))
        })
    }

    #[inline]
    fn plus_pairs(self, a: Self, b: Self) -> Self {
        Self(array::from_fn(|i| {
            let slot = |x: Self, bit: u32| i32::from((x.0[i] >> bit) as i16);
            let product = |bit: u32| slot(a, bit).wrapping_mul(slot(b, bit)) as u32;
            let half = |bit: u32| {
                let pair = product(bit).wrapping_add(product(bit + 16));
                u64::from(pair.wrapping_add((self.0[i] >> bit) as u32)) << bit
            };
            half(0) | half(32)
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::field::Polynomial;
    use crate::field::backend::arch::vectorized;

    /// No base field can ask for the portable back end, so no other test reaches this.
    #[test]
    fn pairs_are_signed_on_every_back_end() {
        fn plus_pairs<V: Simd>(_: V, [sum, a, b]: [[u64; 4]; 3]) -> [u64; 4] {
            (V::from_words(sum).plus_pairs(V::from_words(a), V::from_words(b))).words()
        }

        let word = |slots: [i16; 4]| {
            (slots.iter().rev()).fold(0, |high, &x| high << 16 | u64::from(x as u16))
        };
        let halves = |low: i32, high: i32| u64::from(low as u32) | u64::from(high as u32) << 32;
        let operands = [
            [halves(-1, 7), halves(1 << 30, -(1 << 30)), 0, 5],
            [word([1, 0, 2, 3]), word([255; 4]), word([-2, 3, -4, -5]), 0],
            [
                word([1, 9, -5, 1]),
                word([32767, 32767, -32768, -32768]),
                word([6, 1, 7, -1]),
                9,
            ],
        ];
        let largest = halves((1 << 30) + 510 * 32767, -(1 << 30) - 510 * 32768);
        let expected = [0, largest, halves(-9, -23), 5];
        assert_eq!(plus_pairs(Vector([0; 4]), operands), expected);
        assert_eq!(vectorized!(Polynomial, plus_pairs; operands), expected);
    }
}
