//! PCLMULQDQ and AVX2, found at run time.

use core::arch::asm;
use core::arch::x86_64::{
    __m128i, _mm_and_si128, _mm_cvtsi32_si128, _mm_cvtsi128_si64, _mm_set_epi64x, _mm_sll_epi64,
    _mm_srl_epi64, _mm_unpackhi_epi64, _mm_unpacklo_epi64, _mm_xor_si128,
};
use core::ops::BitXor;

use super::{Carryless, CarrylessJob, portable};

cpufeatures::new!(pclmulqdq, "pclmulqdq");
cpufeatures::new!(avx2, "avx2");

/// Private to this file: only [`with_carryless`] hands it out, after it has asked the CPU.
#[derive(Clone, Copy)]
struct Pclmul(__m128i);

impl BitXor for Pclmul {
    type Output = Self;

    #[inline]
    fn bitxor(self, other: Self) -> Self {
        // SAFETY: this file is compiled only for targets that have SSE2.
        Self(unsafe { _mm_xor_si128(self.0, other.0) })
    }
}

impl Carryless for Pclmul {
    const SHIFTED_TERMS: u32 = 5;

    #[inline]
    fn new([first, second]: [u64; 2]) -> Self {
        // SAFETY: this file is compiled only for targets that have SSE2.
        Self(unsafe { _mm_set_epi64x(second as i64, first as i64) })
    }

    #[inline]
    fn lanes(self) -> [u64; 2] {
        let [first, second] = self.transpose(self);
        // SAFETY: this file is compiled only for targets that have SSE2.
        unsafe {
            [
                _mm_cvtsi128_si64(first.0) as u64,
                _mm_cvtsi128_si64(second.0) as u64,
            ]
        }
    }

    #[inline]
    fn shift(self, places: isize) -> Self {
        // SAFETY: this file is compiled only for targets that have SSE2.
        Self(unsafe {
            match places as i32 {
                up @ 0.. => _mm_sll_epi64(self.0, _mm_cvtsi32_si128(up)),
                down => _mm_srl_epi64(self.0, _mm_cvtsi32_si128(-down)),
            }
        })
    }

    #[inline]
    fn keep(self, mask: u64) -> Self {
        // SAFETY: this file is compiled only for targets that have SSE2.
        Self(unsafe { _mm_and_si128(self.0, Self::new([mask; 2]).0) })
    }

    #[inline]
    fn transpose(self, Self(other): Self) -> [Self; 2] {
        // SAFETY: this file is compiled only for targets that have SSE2.
        unsafe {
            [
                Self(_mm_unpacklo_epi64(self.0, other)),
                Self(_mm_unpackhi_epi64(self.0, other)),
            ]
        }
    }

    // Assembly inlines into any generic code. The intrinsic would become a call wherever one
    // closure or recursive function on the way lacks the `target_feature` attribute.
    #[inline]
    fn multiply(a: u64, b: u64, _bits: usize) -> Self {
        let (Self(mut a), Self(b)) = (Self::new([a, 0]), Self::new([b, 0]));
        // SAFETY: `Pclmul` is named only after PCLMULQDQ was detected, the VEX form is compiled
        // only for targets that have AVX, and the instruction touches only its two registers.
        unsafe {
            // Mixing the two encodings stalls some CPUs, so follow the surrounding code.
            #[cfg(target_feature = "avx")]
            asm!("vpclmulqdq {0}, {0}, {1}, 0", inout(xmm_reg) a, in(xmm_reg) b,
                options(pure, nomem, nostack, preserves_flags));
            #[cfg(not(target_feature = "avx"))]
            asm!("pclmulqdq {0}, {1}, 0", inout(xmm_reg) a, in(xmm_reg) b,
                options(pure, nomem, nostack, preserves_flags));
        }
        Self(a)
    }
}

#[inline]
pub(super) fn with_carryless<J: CarrylessJob>(job: J) -> J::Output {
    // Never inlined, so that no instruction of the job can move above the check.
    #[inline(never)]
    fn accelerated<J: CarrylessJob>(job: J) -> J::Output {
        job.run::<Pclmul>()
    }

    if pclmulqdq::get() {
        accelerated(job)
    } else {
        portable::with_carryless(job)
    }
}

#[inline]
pub(super) fn with_vectors<R>(kernel: impl FnOnce() -> R) -> R {
    #[target_feature(enable = "avx2")]
    fn accelerated<R>(kernel: impl FnOnce() -> R) -> R {
        kernel()
    }

    if avx2::get() {
        // SAFETY: the CPU has AVX2, as the line above found.
        unsafe { accelerated(kernel) }
    } else {
        portable::with_vectors(kernel)
    }
}

/// `value`, hidden from the optimiser so that it cannot turn a mask into a branch.
#[inline]
pub(crate) fn opaque(mut value: u64) -> u64 {
    // SAFETY: the template is a comment, so nothing is executed.
    unsafe { asm!("/* {0} */", inout(reg) value, options(pure, nomem, nostack, preserves_flags)) };
    value
}
