//! PCLMULQDQ, AVX2, VPCLMULQDQ, AVX-512 and GFNI, found at run time.

mod avx2;
mod avx512;

use core::arch::asm;
use core::arch::x86_64::*;
use core::ops::{BitAnd, BitXor};

pub(super) use self::avx2::Avx2 as Vector;
use self::avx512::Avx512;
use super::{Carryless, CarrylessJob, Simd, outlined, portable};

cpufeatures::new!(has_pclmulqdq, "pclmulqdq");
cpufeatures::new!(has_avx2, "avx2", "bmi2", "pclmulqdq");
cpufeatures::new!(has_vpclmulqdq, "avx2", "pclmulqdq", "vpclmulqdq");
cpufeatures::new!(has_avx512, "avx2", "vpclmulqdq", "avx512f", "avx512vbmi2");
cpufeatures::new!(
    has_gfni,
    "avx2",
    "pclmulqdq",
    "gfni",
    "avx512f",
    "avx512bw",
    "avx512vl"
);

pub(super) type Newest = Vector<false, true>;

/// Private to this file: only [`with_carryless`] hands it out, after it has asked the CPU. One that
/// `ASKS` does so itself, at each product.
#[derive(Clone, Copy)]
struct Pclmul<const ASKS: bool = false>(__m128i);

/// An expression of SSE2 intrinsics on values.
macro_rules! sse2 {
    ($expression:expr) => {
        // SAFETY: this folder is compiled only for targets that have SSE2.
        unsafe { $expression }
    };
}

impl<const ASKS: bool> BitXor for Pclmul<ASKS> {
    type Output = Self;

    #[inline(always)]
    fn bitxor(self, other: Self) -> Self {
        Self(sse2!(_mm_xor_si128(self.0, other.0)))
    }
}

impl<const ASKS: bool> BitAnd for Pclmul<ASKS> {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(sse2!(_mm_and_si128(self.0, other.0)))
    }
}

impl<const ASKS: bool> Carryless for Pclmul<ASKS> {
    const CELLS: usize = 2;
    const SHIFTED_TERMS: u32 = 5;

    type Wide = Vector;
    type Quick = Vector<true>;
    type Double = Avx512;

    #[inline(always)]
    fn new([first, second, ..]: [u64; 4]) -> Self {
        // SAFETY: both types are 16 bytes that may hold anything.
        Self(unsafe { core::mem::transmute::<[u64; 2], __m128i>([first, second]) })
    }

    #[inline(always)]
    fn cells(self) -> [u64; 4] {
        // SAFETY: both types are 16 bytes that may hold anything.
        let [first, second] = unsafe { core::mem::transmute::<__m128i, [u64; 2]>(self.0) };
        [first, second, 0, 0]
    }

    #[inline]
    fn shift(self, places: isize) -> Self {
        Self(sse2!(match places as i32 {
            up @ 0.. => _mm_sll_epi64(self.0, _mm_cvtsi32_si128(up)),
            down => _mm_srl_epi64(self.0, _mm_cvtsi32_si128(-down)),
        }))
    }

    #[inline]
    fn is_zero(self) -> Self {
        let halves = sse2!(_mm_cmpeq_epi32(self.0, _mm_setzero_si128()));
        Self(halves) & Self(sse2!(_mm_shuffle_epi32::<0b10_11_00_01>(halves)))
    }

    #[inline(always)]
    fn shift_cells(self, before: Self) -> Self {
        Self::new([before.cells()[1], self.cells()[0], 0, 0])
    }

    #[inline]
    fn transpose(self, Self(other): Self) -> [Self; 2] {
        [
            Self(sse2!(_mm_unpacklo_epi64(self.0, other))),
            Self(sse2!(_mm_unpackhi_epi64(self.0, other))),
        ]
    }

    // Assembly inlines into any generic code. The intrinsic would become a call wherever one
    // closure or recursive function on the way lacks the `target_feature` attribute.
    #[inline(always)]
    fn multiply(self, other: Self, second: bool, _bits: usize) -> Self {
        if ASKS && !has_pclmulqdq::get() {
            return Self(without_pclmulqdq(self.0, other.0, second));
        }
        let (Self(mut a), Self(b)) = (self, other);
        macro_rules! product {
            ($cells:literal) => {
                // SAFETY: this is reached only after PCLMULQDQ was detected. The block is not
                // `pure`, so the compiler may not run it early, above that check. The VEX form is
                // compiled only for targets that have AVX, and it touches only its two registers.
                unsafe {
                    // Mixing the two encodings stalls some CPUs, so follow the surrounding code.
                    #[cfg(target_feature = "avx")]
                    asm!("vpclmulqdq {0}, {0}, {1}, {2}", inout(xmm_reg) a, in(xmm_reg) b,
                        const $cells, options(nomem, nostack, preserves_flags));
                    #[cfg(not(target_feature = "avx"))]
                    asm!("pclmulqdq {0}, {1}, {2}", inout(xmm_reg) a, in(xmm_reg) b,
                        const $cells, options(nomem, nostack, preserves_flags));
                }
            };
        }
        match second {
            false => product!(0x00),
            true => product!(0x11),
        }
        Self(a)
    }

    /// To stay compact, one that asks has no narrow kernels.
    #[inline(always)]
    fn has_kernels() -> bool {
        !ASKS || has_avx2::get()
    }

    #[inline(always)]
    fn has_double() -> bool {
        has_avx512::get()
    }

    #[inline(always)]
    fn best_copy<const DOUBLE: bool, const QUICK: bool, A, R>(
        arguments: A,
        double: impl FnOnce(Avx512, A) -> R,
        quick: impl FnOnce(Vector<true>, A) -> R,
        wide: impl FnOnce(Vector, A) -> R,
        narrow: impl FnOnce(Self, A) -> R,
    ) -> R {
        if const { DOUBLE } && has_avx512::get() {
            // SAFETY: the CPU has all the features, as the line above found.
            unsafe { with_avx512(arguments, double) }
        } else if const { QUICK } && has_vpclmulqdq::get() {
            // SAFETY: the CPU has all the features, as the line above found.
            unsafe { with_vpclmulqdq(arguments, quick) }
        } else if has_avx2::get() {
            // SAFETY: the CPU has all the features, as the line above found.
            unsafe { with_avx2(arguments, wide) }
        } else if const { ASKS } {
            unreachable!("`has_kernels` is false")
        } else {
            outlined(arguments, Self::splat(0), narrow)
        }
    }

    #[inline(always)]
    fn only_double<A, R>(arguments: A, double: impl FnOnce(Avx512, A) -> R) -> Option<R> {
        match has_avx512::get() {
            // SAFETY: the CPU has all the features, as the line above found.
            true => Some(unsafe { with_avx512(arguments, double) }),
            false => None,
        }
    }
}

#[target_feature(enable = "avx2,bmi2,pclmulqdq")]
fn with_avx2<A, R>(arguments: A, kernel: impl FnOnce(Vector, A) -> R) -> R {
    kernel(Simd::splat(0), arguments)
}

#[target_feature(enable = "avx2,pclmulqdq,vpclmulqdq")]
fn with_vpclmulqdq<A, R>(arguments: A, kernel: impl FnOnce(Vector<true>, A) -> R) -> R {
    kernel(Simd::splat(0), arguments)
}

/// VBMI2 has a shift across two limbs. Every CPU with the other features has it.
#[target_feature(enable = "avx2,vpclmulqdq,avx512f,avx512vbmi2")]
fn with_avx512<A, R>(arguments: A, kernel: impl FnOnce(Avx512, A) -> R) -> R {
    kernel(Avx512::splat(0), arguments)
}

/// Never inlined, or it would be computed ahead of the test.
#[cold]
#[inline(never)]
fn without_pclmulqdq(a: __m128i, b: __m128i, second: bool) -> __m128i {
    let [a, b] = [a, b].map(|pair| <Pclmul>::cells(Pclmul(pair))[usize::from(second)]);
    let product = portable::multiply_64(a, b);
    <Pclmul>::new([product as u64, (product >> 64) as u64, 0, 0]).0
}

#[inline(always)]
pub(super) fn with_carryless<J: CarrylessJob>(job: J) -> J::Output {
    if J::IS_COMPACT {
        outlined(job, (), |(), job| job.run::<Pclmul<true>>())
    } else if has_pclmulqdq::get() {
        job.run::<Pclmul>()
    } else {
        portable::with_carryless(job)
    }
}

#[inline(always)]
pub(super) fn with_simd<A, R>(
    arguments: A,
    fast: impl FnOnce(Vector, A) -> R,
    fallback: impl FnOnce(portable::Vector, A) -> R,
) -> R {
    if has_avx2::get() {
        // SAFETY: the CPU has all the features, as the line above found.
        unsafe { with_avx2(arguments, fast) }
    } else {
        outlined(arguments, Simd::splat(0), fallback)
    }
}

#[inline(always)]
pub(super) fn with_newest<A, R>(
    arguments: A,
    newest: impl FnOnce(Newest, A) -> R,
    otherwise: impl FnOnce(A) -> R,
) -> R {
    #[target_feature(enable = "avx2,pclmulqdq,gfni,avx512f,avx512bw,avx512vl")]
    fn with_gfni<A, R>(arguments: A, kernel: impl FnOnce(Newest, A) -> R) -> R {
        kernel(Simd::splat(0), arguments)
    }

    if has_gfni::get() {
        // SAFETY: the CPU has all these features, as the line above found.
        unsafe { with_gfni(arguments, newest) }
    } else {
        otherwise(arguments)
    }
}

#[inline]
pub(super) fn with_vectors<R>(kernel: impl FnOnce() -> R) -> R {
    with_simd(
        kernel,
        #[inline(always)]
        |_, kernel| kernel(),
        #[inline(always)]
        |_, kernel| kernel(),
    )
}

/// `value`, hidden from the optimiser so that it cannot turn a mask into a branch.
#[inline(always)]
pub(crate) fn opaque(mut value: u64) -> u64 {
    // SAFETY: the template is a comment, so nothing is executed.
    unsafe { asm!("/* {0} */", inout(reg) value, options(pure, nomem, nostack, preserves_flags)) };
    value
}
