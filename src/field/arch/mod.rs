//! Instruction sets and CPU detection. This folder holds the crate's only unsafe code.

#![allow(unsafe_code)]

mod portable;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86_64;

use core::ops::BitXor;

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
use portable as native;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use x86_64 as native;

pub(crate) use native::opaque;
pub(crate) use portable::multiply_32;

/// Two 64-bit lanes, with a constant-time multiplier of polynomials over GF(2).
pub(crate) trait Carryless: 'static + Copy + Send + Sync + BitXor<Output = Self> {
    /// A constant with at most this many terms is cheaper to apply by shifts.
    const SHIFTED_TERMS: u32;

    fn new(lanes: [u64; 2]) -> Self;

    fn lanes(self) -> [u64; 2];

    /// Each lane shifted up by a public amount, or down if it is negative. It is below 64.
    fn shift(self, places: isize) -> Self;

    /// Each lane with only the bits of `mask`.
    fn keep(self, mask: u64) -> Self;

    /// The first lanes of the two, and their second lanes.
    fn transpose(self, other: Self) -> [Self; 2];

    /// The product of two polynomials of at most `bits` bits each, low half first.
    fn multiply(a: u64, b: u64, bits: usize) -> Self;
}

/// Work that is generic in the multiplier.
pub(crate) trait CarrylessJob {
    type Output;

    fn run<C: Carryless>(self) -> Self::Output;
}

/// Runs `job` on the best multiplier of this CPU, or on the portable one if `B` demands it.
#[inline]
pub(crate) fn with_carryless<B: super::Basis, J: CarrylessJob>(job: J) -> J::Output {
    if B::PORTABLE {
        portable::with_carryless(job)
    } else {
        native::with_carryless(job)
    }
}

/// Runs `kernel`, which must be `#[inline(always)]`, compiled for the widest vectors of this CPU.
#[inline]
pub(crate) fn with_vectors<B: super::Basis, R>(kernel: impl FnOnce() -> R) -> R {
    if B::PORTABLE {
        portable::with_vectors(kernel)
    } else {
        native::with_vectors(kernel)
    }
}
