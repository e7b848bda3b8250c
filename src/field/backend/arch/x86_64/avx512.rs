//! One AVX-512 register, as two groups of four cells for carry-less products.
//!
//! Nothing here uses a mask register, so no secret can decide what an instruction touches.

use core::arch::asm;
use core::arch::x86_64::*;
use core::mem::transmute;
use core::ops::{BitAnd, BitXor};

use crate::field::backend::arch::Carryless;

/// It cannot be named outside the folder `arch`, where only a CPU check hands it out.
#[derive(Clone, Copy)]
pub(crate) struct Avx512(__m512i);

/// An expression of AVX-512 and VPCLMULQDQ intrinsics on values, and of casts between registers
/// and arrays of words.
macro_rules! avx512 {
    ($expression:expr) => {
        // SAFETY: code has the type `Avx512` only after the CPU check found these features.
        // Registers and words may hold anything.
        unsafe { $expression }
    };
}

/// `value`, hidden from the optimiser so that it cannot move it to a mask register.
#[target_feature(enable = "avx512f")]
#[inline]
fn opaque(mut value: __m512i) -> __m512i {
    // SAFETY: the template is a comment, so nothing is executed.
    unsafe {
        asm!("/* {0} */", inout(zmm_reg) value, options(pure, nomem, nostack, preserves_flags));
    }
    value
}

impl BitXor for Avx512 {
    type Output = Self;

    #[inline(always)]
    fn bitxor(self, other: Self) -> Self {
        Self(avx512!(_mm512_xor_si512(self.0, other.0)))
    }
}

impl BitAnd for Avx512 {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(avx512!(_mm512_and_si512(self.0, other.0)))
    }
}

impl Carryless for Avx512 {
    const CELLS: usize = 8;
    const GROUP: usize = 4;
    const SHIFTED_TERMS: u32 = 3;

    type Wide = Self;
    type Quick = Self;
    type Double = Self;

    #[inline(always)]
    fn new(cells: [u64; 4]) -> Self {
        Self::load(&cells, &cells)
    }

    #[inline(always)]
    fn cells(self) -> [u64; 4] {
        let mut cells = [0; 4];
        self.store(false, &mut cells);
        cells
    }

    #[inline(always)]
    fn splat(word: u64) -> Self {
        Self(avx512!(_mm512_set1_epi64(word as i64)))
    }

    #[inline(always)]
    fn load(first: &[u64], second: &[u64]) -> Self {
        let (first, second) = (first[..4].as_ptr().cast(), second[..4].as_ptr().cast());
        // SAFETY: the CPU check found AVX-512, and four words were sliced at each address.
        Self(unsafe {
            let low = _mm512_castsi256_si512(_mm256_loadu_si256(first));
            _mm512_inserti64x4::<1>(low, _mm256_loadu_si256(second))
        })
    }

    #[inline(always)]
    fn store(self, second: bool, words: &mut [u64]) {
        let group = avx512!(match second {
            false => _mm512_castsi512_si256(self.0),
            true => _mm512_extracti64x4_epi64::<1>(self.0),
        });
        // SAFETY: the CPU check found AVX-512, and four words are sliced at the address.
        unsafe { _mm256_storeu_si256(words[..4].as_mut_ptr().cast(), group) }
    }

    #[inline(always)]
    fn permute(self, other: Self, sources: &[u64; 8]) -> Self {
        let sources = avx512!(transmute::<[u64; 8], __m512i>(*sources));
        Self(avx512!(_mm512_permutex2var_epi64(self.0, sources, other.0)))
    }

    #[inline(always)]
    fn shift(self, places: isize) -> Self {
        Self(avx512!(match places as i32 {
            up @ 0.. => _mm512_sll_epi64(self.0, _mm_cvtsi32_si128(up)),
            down => _mm512_srl_epi64(self.0, _mm_cvtsi32_si128(-down)),
        }))
    }

    #[inline(always)]
    fn is_zero(self) -> Self {
        let less_one = avx512!(_mm512_sub_epi64(self.0, _mm512_set1_epi64(1)));
        let borrows = avx512!(opaque(_mm512_andnot_si512(self.0, less_one)));
        Self(avx512!(opaque(_mm512_srai_epi64::<63>(borrows))))
    }

    #[inline(always)]
    fn shift_cells(self, before: Self) -> Self {
        Self(avx512!(_mm512_alignr_epi64::<7>(self.0, before.0)))
    }

    #[inline(always)]
    fn transpose(self, Self(other): Self) -> [Self; 2] {
        [
            Self(avx512!(_mm512_unpacklo_epi64(self.0, other))),
            Self(avx512!(_mm512_unpackhi_epi64(self.0, other))),
        ]
    }

    #[inline(always)]
    fn multiply(self, other: Self, second: bool, _bits: usize) -> Self {
        Self(avx512!(match second {
            false => _mm512_clmulepi64_epi128::<0>(self.0, other.0),
            true => _mm512_clmulepi64_epi128::<0x11>(self.0, other.0),
        }))
    }
}
