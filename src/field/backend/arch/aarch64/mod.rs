//! PMULL, found at run time, and NEON, which the target promises.
//!
//! Only Linux, Android and Apple's systems are asked for PMULL. Elsewhere it takes the target
//! feature `aes`.

/// An expression of NEON intrinsics on values.
macro_rules! neon {
    ($expression:expr) => {
        // SAFETY: this folder is compiled only for targets that have NEON.
        unsafe { $expression }
    };
}

mod vector;

use core::arch::aarch64::*;
use core::arch::asm;
use core::mem::transmute;
use core::ops::{BitAnd, BitXor};

pub(super) use self::vector::Neon as Vector;
pub(super) use super::portable::{Newest, with_newest, with_vectors};
use super::{Carryless, CarrylessJob, Simd, outlined, portable};

// The feature `aes` includes PMULL.
cpufeatures::new!(has_pmull, "aes");

/// Private to this file: only [`with_carryless`] hands it out, after it has asked the CPU.
#[derive(Clone, Copy)]
struct Pmull(uint64x2_t);

impl BitXor for Pmull {
    type Output = Self;

    #[inline(always)]
    fn bitxor(self, other: Self) -> Self {
        Self(neon!(veorq_u64(self.0, other.0)))
    }
}

impl BitAnd for Pmull {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(neon!(vandq_u64(self.0, other.0)))
    }
}

impl Carryless for Pmull {
    const CELLS: usize = 2;
    const SHIFTED_TERMS: u32 = 2;

    type Wide = Self;
    type Quick = Self;
    type Double = Self;

    #[inline(always)]
    fn new([first, second, ..]: [u64; 4]) -> Self {
        // SAFETY: both types are 16 bytes that may hold anything.
        Self(unsafe { transmute::<[u64; 2], uint64x2_t>([first, second]) })
    }

    #[inline(always)]
    fn cells(self) -> [u64; 4] {
        // SAFETY: both types are 16 bytes that may hold anything.
        let [first, second] = unsafe { transmute::<uint64x2_t, [u64; 2]>(self.0) };
        [first, second, 0, 0]
    }

    #[inline(always)]
    fn shift(self, places: isize) -> Self {
        Self(neon!(vshlq_u64(self.0, vdupq_n_s64(places as i64))))
    }

    #[inline(always)]
    fn is_zero(self) -> Self {
        Self(neon!(vceqzq_u64(self.0)))
    }

    #[inline(always)]
    fn shift_cells(self, before: Self) -> Self {
        Self(neon!(vextq_u64::<1>(before.0, self.0)))
    }

    #[inline(always)]
    fn transpose(self, Self(other): Self) -> [Self; 2] {
        [
            Self(neon!(vzip1q_u64(self.0, other))),
            Self(neon!(vzip2q_u64(self.0, other))),
        ]
    }

    // Assembly inlines into any generic code, which the intrinsic does not.
    #[inline(always)]
    fn multiply(self, other: Self, second: bool, _bits: usize) -> Self {
        let product: uint64x2_t;
        macro_rules! product {
            ($instruction:literal) => {
                // SAFETY: `Pmull` is named only after PMULL was detected. The block is not `pure`,
                // so the compiler may not run it early, above that check. It touches only its
                // three registers.
                unsafe {
                    asm!(".arch_extension aes", $instruction, lateout(vreg) product,
                        in(vreg) self.0, in(vreg) other.0, options(nomem, nostack, preserves_flags))
                }
            };
        }
        match second {
            false => product!("pmull {0:v}.1q, {1:v}.1d, {2:v}.1d"),
            true => product!("pmull2 {0:v}.1q, {1:v}.2d, {2:v}.2d"),
        }
        Self(product)
    }
}

#[inline(always)]
pub(super) fn with_carryless<J: CarrylessJob>(job: J) -> J::Output {
    if has_pmull::get() {
        job.run::<Pmull>()
    } else {
        portable::with_carryless(job)
    }
}

#[inline(always)]
pub(super) fn with_simd<A, R>(
    arguments: A,
    fast: impl FnOnce(Vector, A) -> R,
    _fallback: impl FnOnce(portable::Vector, A) -> R,
) -> R {
    outlined(arguments, Simd::splat(0), fast)
}

/// `value`, hidden from the optimiser so that it cannot turn a mask into a branch.
#[inline(always)]
pub(crate) fn opaque(mut value: u64) -> u64 {
    // SAFETY: the template is a comment, so nothing is executed.
    unsafe { asm!("/* {0} */", inout(reg) value, options(pure, nomem, nostack, preserves_flags)) };
    value
}
