//! 32 bytes in two NEON registers.

use core::arch::aarch64::*;
use core::mem::transmute;
use core::ops::{BitAnd, BitXor};

use crate::field::backend::arch::{SLOT_BITS, Simd, portable};

#[derive(Clone, Copy)]
pub(crate) struct Neon([uint8x16_t; 2]);

/// The same 32 bytes as another type.
macro_rules! cast {
    ($value:expr, $from:ty => $to:ty) => {
        // SAFETY: this file casts only between integer arrays and registers, which may hold anything.
        unsafe { transmute::<$from, $to>($value) }
    };
}

impl Neon {
    #[inline(always)]
    fn zip(self, other: Self, operation: impl Fn(uint8x16_t, uint8x16_t) -> uint8x16_t) -> Self {
        Self([
            operation(self.0[0], other.0[0]),
            operation(self.0[1], other.0[1]),
        ])
    }

    #[inline(always)]
    fn zip_slots(
        self,
        other: Self,
        operation: impl Fn(uint16x8_t, uint16x8_t) -> uint16x8_t,
    ) -> Self {
        let slots = |bytes: uint8x16_t| neon!(vreinterpretq_u16_u8(bytes));
        self.zip(other, |a, b| {
            let result = operation(slots(a), slots(b));
            neon!(vreinterpretq_u8_u16(result))
        })
    }
}

impl BitXor for Neon {
    type Output = Self;

    #[inline(always)]
    fn bitxor(self, other: Self) -> Self {
        self.zip(other, |a, b| neon!(veorq_u8(a, b)))
    }
}

impl BitAnd for Neon {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        self.zip(other, |a, b| neon!(vandq_u8(a, b)))
    }
}

impl Simd for Neon {
    /// The low nibbles and the high ones.
    type Split = [Self; 2];
    type Multiplier = portable::Combs;

    #[inline(always)]
    fn load(bytes: &[u8; 32]) -> Self {
        Self(cast!(*bytes, [u8; 32] => [uint8x16_t; 2]))
    }

    #[inline(always)]
    fn bytes(self) -> [u8; 32] {
        cast!(self.0, [uint8x16_t; 2] => [u8; 32])
    }

    #[inline(always)]
    fn from_words(words: [u64; 4]) -> Self {
        Self(cast!(words, [u64; 4] => [uint8x16_t; 2]))
    }

    #[inline(always)]
    fn words(self) -> [u64; 4] {
        cast!(self.0, [uint8x16_t; 2] => [u64; 4])
    }

    #[inline(always)]
    fn has_bits(self, bits: Self) -> Self {
        self.zip(bits, |a, bits| neon!(vtstq_u8(a, bits)))
    }

    #[inline(always)]
    fn spread_bits(bits: u16) -> Self {
        let each = Self::from_words(SLOT_BITS);
        each.zip_slots(each, |bit, _| neon!(vtstq_u16(vdupq_n_u16(bits), bit)))
    }

    #[inline(always)]
    fn rotate_words(self) -> Self {
        let (low, high) = (0x0605_0403_0201_0007, 0x0e0d_0c0b_0a09_080f);
        let sources = Self::from_words([low, high, low, high]);
        self.zip(sources, |a, sources| neon!(vqtbl1q_u8(a, sources)))
    }

    #[inline(always)]
    fn interleave(self, other: Self) -> [Self; 2] {
        [
            self.zip(other, |a, b| neon!(vzip1q_u8(a, b))),
            self.zip(other, |a, b| neon!(vzip2q_u8(a, b))),
        ]
    }

    #[inline(always)]
    fn split(self) -> [Self; 2] {
        [
            self & Self::splat(0x0f0f_0f0f_0f0f_0f0f),
            self.zip(self, |a, _| neon!(vshrq_n_u8::<4>(a))),
        ]
    }

    #[inline(always)]
    fn map_bytes([low, high]: &[Self; 2], map: &[u8; 32]) -> Self {
        let Self([first, second]) = Self::load(map);
        low.zip(*high, |low, high| {
            neon!(veorq_u8(vqtbl1q_u8(first, low), vqtbl1q_u8(second, high)))
        })
    }

    #[inline(always)]
    fn plus_times(self, word: u64, place: usize, other: Self) -> Self {
        let factor = (word >> (16 * place)) as u16;
        self.zip_slots(other, |a, b| neon!(vmlaq_n_u16(a, b, factor)))
    }

    #[inline(always)]
    fn less_quotient(self, reciprocal: u16, divisor: u16) -> Self {
        self.zip_slots(self, |a, _| {
            let low = neon!(vreinterpretq_u16_u32(vmull_n_u16(
                vget_low_u16(a),
                reciprocal
            )));
            let high = neon!(vreinterpretq_u16_u32(vmull_high_n_u16(a, reciprocal)));
            neon!(vmlsq_n_u16(a, vuzp2q_u16(low, high), divisor))
        })
    }

    #[inline(always)]
    fn plus_pairs(self, a: Self, b: Self) -> Self {
        let pairs = a.zip(b, |a, b| {
            neon!({
                let (a, b) = (vreinterpretq_s16_u8(a), vreinterpretq_s16_u8(b));
                let low = vmull_s16(vget_low_s16(a), vget_low_s16(b));
                vreinterpretq_u8_s32(vpaddq_s32(low, vmull_high_s16(a, b)))
            })
        });
        self.zip(pairs, |a, b| {
            neon!({
                let (a, b) = (vreinterpretq_u32_u8(a), vreinterpretq_u32_u8(b));
                vreinterpretq_u8_u32(vaddq_u32(a, b))
            })
        })
    }
}
