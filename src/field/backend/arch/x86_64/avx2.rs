//! One AVX2 register, as four cells for carry-less products and as 32 bytes.

use core::arch::x86_64::*;
use core::mem::transmute;
use core::ops::{BitAnd, BitXor};

use crate::field::backend::arch::{Carryless, SLOT_BITS, Simd, opaque};

/// It cannot be named outside the folder `arch`, where only a CPU check hands it out.
#[derive(Clone, Copy)]
pub(crate) struct Avx2<const VPCLMULQDQ: bool = false, const GFNI: bool = false>(__m256i);

/// An expression of AVX2 and PCLMULQDQ intrinsics on values.
macro_rules! avx2 {
    ($expression:expr) => {
        // SAFETY: code has the type `Avx2` only after the CPU check found both features.
        unsafe { $expression }
    };
}

/// The same bytes as another type.
macro_rules! cast {
    ($value:expr, $from:ty => $to:ty) => {
        // SAFETY: this file casts only between integer arrays and registers, which may hold anything.
        unsafe { transmute::<$from, $to>($value) }
    };
}

impl<const VPCLMULQDQ: bool, const GFNI: bool> Avx2<VPCLMULQDQ, GFNI> {
    /// A mask that the optimiser knows as one would make AVX-512 loads depend on it.
    #[inline(always)]
    fn hidden(self) -> Self {
        match GFNI {
            true => self ^ <Self as Simd>::splat(opaque(0)),
            false => self,
        }
    }
}

impl<const VPCLMULQDQ: bool, const GFNI: bool> BitXor for Avx2<VPCLMULQDQ, GFNI> {
    type Output = Self;

    #[inline(always)]
    fn bitxor(self, other: Self) -> Self {
        Self(avx2!(_mm256_xor_si256(self.0, other.0)))
    }
}

impl<const VPCLMULQDQ: bool, const GFNI: bool> BitAnd for Avx2<VPCLMULQDQ, GFNI> {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(avx2!(_mm256_and_si256(self.0, other.0)))
    }
}

impl<const VPCLMULQDQ: bool, const GFNI: bool> Carryless for Avx2<VPCLMULQDQ, GFNI> {
    const CELLS: usize = 4;
    const SHIFTED_TERMS: u32 = 5;

    type Wide = Self;
    type Quick = Self;
    type Double = Self;

    #[inline(always)]
    fn new(cells: [u64; 4]) -> Self {
        Self::from_words(cells)
    }

    #[inline(always)]
    fn cells(self) -> [u64; 4] {
        self.words()
    }

    #[inline(always)]
    fn load(first: &[u64], _second: &[u64]) -> Self {
        // SAFETY: the CPU check found AVX2, and four words are sliced at the address.
        Self(unsafe { _mm256_loadu_si256(first[..4].as_ptr().cast()) })
    }

    #[inline(always)]
    fn store(self, _second: bool, words: &mut [u64]) {
        // SAFETY: the CPU check found AVX2, and four words are sliced at the address.
        unsafe { _mm256_storeu_si256(words[..4].as_mut_ptr().cast(), self.0) }
    }

    // The optimiser makes one or two shuffles of all this, since the sources are constant.
    #[inline(always)]
    fn permute(self, other: Self, &[a, b, c, d, ..]: &[u64; 8]) -> Self {
        let halves = |source: u64| (2 * source) | (2 * source + 1) << 32;
        let Self(halves) = Self::new([halves(a), halves(b), halves(c), halves(d)]);
        let Self(is_other) = Self::new([a << 61, b << 61, c << 61, d << 61]);
        Self(avx2!(_mm256_castpd_si256(_mm256_blendv_pd(
            _mm256_castsi256_pd(_mm256_permutevar8x32_epi32(self.0, halves)),
            _mm256_castsi256_pd(_mm256_permutevar8x32_epi32(other.0, halves)),
            _mm256_castsi256_pd(is_other),
        ))))
    }

    #[inline(always)]
    fn shift(self, places: isize) -> Self {
        Self(avx2!(match places as i32 {
            up @ 0.. => _mm256_sll_epi64(self.0, _mm_cvtsi32_si128(up)),
            down => _mm256_srl_epi64(self.0, _mm_cvtsi32_si128(-down)),
        }))
    }

    #[inline(always)]
    fn is_zero(self) -> Self {
        Self(avx2!(_mm256_cmpeq_epi64(self.0, _mm256_setzero_si256())))
    }

    #[inline(always)]
    fn shift_cells(self, before: Self) -> Self {
        let between = avx2!(_mm256_permute2x128_si256::<0x21>(before.0, self.0));
        Self(avx2!(_mm256_alignr_epi8::<8>(self.0, between)))
    }

    #[inline(always)]
    fn transpose(self, Self(other): Self) -> [Self; 2] {
        [
            Self(avx2!(_mm256_unpacklo_epi64(self.0, other))),
            Self(avx2!(_mm256_unpackhi_epi64(self.0, other))),
        ]
    }

    #[inline(always)]
    fn multiply(self, other: Self, second: bool, _bits: usize) -> Self {
        if VPCLMULQDQ {
            // SAFETY: code has this type only after the CPU check found VPCLMULQDQ too.
            return Self(unsafe {
                match second {
                    false => _mm256_clmulepi64_epi128::<0>(self.0, other.0),
                    true => _mm256_clmulepi64_epi128::<0x11>(self.0, other.0),
                }
            });
        }
        let [a, b] = cast!(self.0, __m256i => [__m128i; 2]);
        let [c, d] = cast!(other.0, __m256i => [__m128i; 2]);
        Self(avx2!(match second {
            false => _mm256_set_m128i(
                _mm_clmulepi64_si128::<0>(b, d),
                _mm_clmulepi64_si128::<0>(a, c)
            ),
            true => _mm256_set_m128i(
                _mm_clmulepi64_si128::<0x11>(b, d),
                _mm_clmulepi64_si128::<0x11>(a, c)
            ),
        }))
    }
}

impl<const VPCLMULQDQ: bool, const GFNI: bool> Simd for Avx2<VPCLMULQDQ, GFNI> {
    /// The low nibbles, the high ones, and the whole bytes.
    type Split = [Self; 3];
    type Multiplier = Self;

    const MULTIPLIES: bool = true;

    #[inline(always)]
    fn load(bytes: &[u8; 32]) -> Self {
        Self(cast!(*bytes, [u8; 32] => __m256i))
    }

    #[inline(always)]
    fn bytes(self) -> [u8; 32] {
        cast!(self.0, __m256i => [u8; 32])
    }

    #[inline(always)]
    fn from_words(words: [u64; 4]) -> Self {
        Self(cast!(words, [u64; 4] => __m256i))
    }

    #[inline(always)]
    fn words(self) -> [u64; 4] {
        cast!(self.0, __m256i => [u64; 4])
    }

    #[inline(always)]
    fn has_bits(self, bits: Self) -> Self {
        Self(avx2!(_mm256_cmpeq_epi8((self & bits).0, bits.0))).hidden()
    }

    #[inline(always)]
    fn spread_bits(bits: u16) -> Self {
        let (copies, each) = (
            Self(avx2!(_mm256_set1_epi16(bits as i16))),
            Self::from_words(SLOT_BITS),
        );
        Self(avx2!(_mm256_cmpeq_epi16((copies & each).0, each.0))).hidden()
    }

    #[inline(always)]
    fn rotate_words(self) -> Self {
        let (low, high) = (0x0605_0403_0201_0007, 0x0e0d_0c0b_0a09_080f);
        let sources = Self::from_words([low, high, low, high]);
        Self(avx2!(_mm256_shuffle_epi8(self.0, sources.0)))
    }

    #[inline(always)]
    fn interleave(self, Self(other): Self) -> [Self; 2] {
        [
            Self(avx2!(_mm256_unpacklo_epi8(self.0, other))),
            Self(avx2!(_mm256_unpackhi_epi8(self.0, other))),
        ]
    }

    #[inline(always)]
    fn split(self) -> [Self; 3] {
        let nibbles = <Self as Simd>::splat(0x0f0f_0f0f_0f0f_0f0f);
        let high = Self(avx2!(_mm256_srli_epi16::<4>(self.0)));
        [self & nibbles, high & nibbles, self]
    }

    #[inline(always)]
    fn map_bytes([low, high, _]: &[Self; 3], map: &[u8; 32]) -> Self {
        let [first, second] = cast!(*map, [u8; 32] => [__m128i; 2]);
        Self(avx2!(_mm256_xor_si256(
            _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(first), low.0),
            _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(second), high.0),
        )))
    }

    #[inline(always)]
    fn map_bytes_or(split: &[Self; 3], map: &[u8; 32], matrix: &u64) -> Self {
        if !GFNI {
            return Self::map_bytes(split, map);
        }
        let matrix = <Self as Simd>::splat(*matrix);
        // SAFETY: code has this type only after the CPU check found GFNI too.
        Self(unsafe { _mm256_gf2p8affine_epi64_epi8::<0>(split[2].0, matrix.0) })
    }

    #[inline(always)]
    fn plus_times(self, word: u64, place: usize, other: Self) -> Self {
        let sources = avx2!(_mm256_set1_epi16(0x0100 + 0x0202 * place as i16));
        let factors = avx2!(_mm256_shuffle_epi8(
            _mm256_set1_epi64x(word as i64),
            sources
        ));
        let product = avx2!(_mm256_mullo_epi16(other.0, factors));
        Self(avx2!(_mm256_add_epi16(self.0, product)))
    }

    #[inline(always)]
    fn less_quotient(self, reciprocal: u16, divisor: u16) -> Self {
        let quotients = avx2!(_mm256_mulhi_epu16(
            self.0,
            _mm256_set1_epi16(reciprocal as i16)
        ));
        self.plus_times(divisor.wrapping_neg().into(), 0, Self(quotients))
    }

    #[inline(always)]
    fn plus_pairs(self, a: Self, b: Self) -> Self {
        Self(avx2!(_mm256_add_epi32(self.0, _mm256_madd_epi16(a.0, b.0))))
    }
}
