//! Instruction sets and CPU detection. This folder holds the crate's only unsafe code.
//!
//! Each back end has a [`Carryless`] and a [`Simd`] type. They are private to their folder, so code
//! can reach one only as the parameter that a CPU check hands out.

#![allow(unsafe_code)]

mod portable;

// Miri runs no assembly, so it gets the portable back end.
cfg_select! {
    all(target_arch = "x86_64", target_feature = "sse2", not(miri)) => {
        mod x86_64;
        use x86_64 as native;
    }
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little", not(miri)) => {
        mod aarch64;
        use aarch64 as native;
    }
    _ => {
        use portable as native;
    }
}

use core::ops::{BitAnd, BitXor};

pub(crate) use native::opaque;
pub(crate) use portable::multiply_32;

/// Two or four 64-bit lanes, with a constant-time multiplier of polynomials over GF(2).
pub(crate) trait Carryless:
    'static + Copy + Send + Sync + BitXor<Output = Self> + BitAnd<Output = Self>
{
    const LANES: usize;

    /// A constant with at most this many terms is cheaper to apply by shifts.
    const SHIFTED_TERMS: u32;

    /// A type with more lanes that the CPU may have too, or else `Self`.
    type Wide: Carryless;
    /// The same with a quicker multiplier.
    type Quick: Carryless;

    /// The first [`LANES`](Self::LANES) of these.
    fn new(lanes: [u64; 4]) -> Self;

    /// The lanes, and then zeros.
    fn lanes(self) -> [u64; 4];

    #[inline(always)]
    fn splat(word: u64) -> Self {
        Self::new([word; 4])
    }

    /// Each lane shifted up by a public amount, or down if it is negative. It is at most 64.
    fn shift(self, places: isize) -> Self;

    /// All ones in the lanes that are zero, and zeros in the others.
    fn is_zero(self) -> Self;

    /// The last lane of `before`, and then all but the last of `self`.
    fn shift_lanes(self, before: Self) -> Self;

    /// The first lanes of each pair of the two, and their second lanes.
    fn transpose(self, other: Self) -> [Self; 2];

    /// In each pair of lanes, the product of the `second` lanes or else of the first, low half
    /// first. The factors have at most `bits` bits.
    fn multiply(self, other: Self, second: bool, bits: usize) -> Self;

    /// Whether [`widest!`] and [`quickest!`] may be called.
    #[inline(always)]
    fn has_kernels() -> bool {
        true
    }

    /// See [`widest!`].
    #[inline(always)]
    fn widest<A, R>(
        arguments: A,
        _wide: impl FnOnce(Self::Wide, A) -> R,
        narrow: impl FnOnce(Self, A) -> R,
    ) -> R {
        outlined(arguments, Self::splat(0), narrow)
    }

    /// See [`quickest!`].
    #[inline(always)]
    fn quickest<A, R>(
        arguments: A,
        _quick: impl FnOnce(Self::Quick, A) -> R,
        otherwise: impl FnOnce(A) -> R,
    ) -> R {
        otherwise(arguments)
    }
}

/// 32 bytes, which are also 16 slots of 16 bits and 4 words, all little-endian. Every operation is
/// constant-time.
pub(crate) trait Simd: Copy + BitXor<Output = Self> + BitAnd<Output = Self> {
    /// The bytes, taken apart for [`map_bytes`](Self::map_bytes).
    type Split: Copy;
    /// The same register as lanes, if it [`MULTIPLIES`](Self::MULTIPLIES).
    type Lanes: Carryless;

    /// Whether the CPU check for this type found a carry-less multiplier too.
    const MULTIPLIES: bool = false;

    fn load(bytes: &[u8; 32]) -> Self;
    fn bytes(self) -> [u8; 32];
    fn from_words(words: [u64; 4]) -> Self;
    fn words(self) -> [u64; 4];

    #[inline(always)]
    fn splat(word: u64) -> Self {
        Self::from_words([word; 4])
    }

    /// All ones in each byte that has the one bit of the same byte of `bits`.
    fn has_bits(self, bits: Self) -> Self;
    /// Each word rotated up by a byte.
    fn rotate_words(self) -> Self;
    /// In each half, the first eight bytes of the two in turns; and then their last eight.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    fn interleave(self, other: Self) -> [Self; 2];

    fn split(self) -> Self::Split;
    /// A linear map on each byte, from its images of the 16 low and the 16 high nibbles.
    fn map_bytes(split: &Self::Split, map: &[u8; 32]) -> Self;
    /// The same, from a second form of the map where the CPU has an instruction for that. Byte 7 − i
    /// of the `matrix` has the bits that sum to bit i.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    #[inline(always)]
    fn map_bytes_or(split: &Self::Split, map: &[u8; 32], _matrix: &u64) -> Self {
        Self::map_bytes(split, map)
    }

    /// `self` + factor·`other` in each slot, for the factor in slot `place` of `word`. No slot may
    /// overflow.
    fn plus_times(self, word: u64, place: usize, other: Self) -> Self;
    /// Each slot x, less `divisor` times ⌊x·`reciprocal`/2¹⁶⌋, which is no more than x.
    fn less_quotient(self, reciprocal: u16, divisor: u16) -> Self;
}

/// Work that is generic in the multiplier.
pub(crate) trait CarrylessJob {
    type Output;

    /// Whether a back end may slow each product a little, to compile the job once for all CPUs.
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    const IS_COMPACT: bool = false;

    fn run<C: Carryless>(self) -> Self::Output;
}

/// Runs `job` on the best multiplier of this CPU, or on the portable one if `B` demands it.
#[inline]
pub(crate) fn with_carryless<B: crate::field::Basis, J: CarrylessJob>(job: J) -> J::Output {
    if B::PORTABLE {
        portable::with_carryless(job)
    } else {
        native::with_carryless(job)
    }
}

/// See [`vectorized!`].
#[inline(always)]
pub(crate) fn with_simd<B: crate::field::Basis, A, R>(
    arguments: A,
    fast: impl FnOnce(native::Vector, A) -> R,
    fallback: impl FnOnce(portable::Vector, A) -> R,
) -> R {
    if B::PORTABLE {
        outlined(arguments, Simd::splat(0), fallback)
    } else {
        native::with_simd(arguments, fast, fallback)
    }
}

/// See [`newest!`].
#[inline(always)]
pub(crate) fn with_newest<B: crate::field::Basis, A, R>(
    arguments: A,
    newest: impl FnOnce(native::Newest, A) -> R,
    otherwise: impl FnOnce(A) -> R,
) -> R {
    if B::PORTABLE {
        otherwise(arguments)
    } else {
        native::with_newest(arguments, newest, otherwise)
    }
}

/// Runs `kernel`, which must be `#[inline(always)]`, compiled for the widest vectors of this CPU.
#[inline]
pub(crate) fn with_vectors<B: crate::field::Basis, R>(kernel: impl FnOnce() -> R) -> R {
    if B::PORTABLE {
        portable::with_vectors(kernel)
    } else {
        native::with_vectors(kernel)
    }
}

/// One copy of a kernel, however many places call it.
#[inline(never)]
fn outlined<V, A, R>(arguments: A, zero: V, kernel: impl FnOnce(V, A) -> R) -> R {
    kernel(zero, arguments)
}

/// `vectorized!(B, kernel; a, b)` calls `kernel(zero, a, b)` with the zero of the best [`Simd`] type
/// that the basis `B` allows. The kernel and all that it calls must be `#[inline(always)]`.
macro_rules! vectorized {
    ($basis:ty, $kernel:expr; $($argument:ident),*) => {
        $crate::field::backend::arch::with_simd::<$basis, _, _>(
            ($($argument,)*),
            #[inline(always)]
            |zero, ($($argument,)*)| $kernel(zero, $($argument),*),
            #[inline(always)]
            |zero, ($($argument,)*)| $kernel(zero, $($argument),*),
        )
    };
}

/// [`vectorized!`] for the few kernels that gain enough from GFNI and AVX-512 to earn a third copy.
macro_rules! newest {
    ($basis:ty, $kernel:expr; $($argument:ident),*) => {
        $crate::field::backend::arch::with_newest::<$basis, _, _>(
            ($($argument,)*),
            #[inline(always)]
            |zero, ($($argument,)*)| $kernel(zero, $($argument),*),
            #[inline(always)]
            |($($argument,)*)| $crate::field::backend::arch::vectorized!($basis, $kernel; $($argument),*),
        )
    };
}

/// [`vectorized!`] for a kernel on the widest [`Carryless`] type that goes with `C`.
macro_rules! widest {
    ($carryless:ty, $kernel:expr; $($argument:ident),*) => {
        <$carryless>::widest(
            ($($argument,)*),
            #[inline(always)]
            |zero, ($($argument,)*)| $kernel(zero, $($argument),*),
            #[inline(always)]
            |zero, ($($argument,)*)| $kernel(zero, $($argument),*),
        )
    };
}

/// [`widest!`] for a kernel that multiplies.
macro_rules! quickest {
    ($carryless:ty, $kernel:expr; $($argument:ident),*) => {
        <$carryless>::quickest(
            ($($argument,)*),
            #[inline(always)]
            |zero, ($($argument,)*)| $kernel(zero, $($argument),*),
            #[inline(always)]
            |($($argument,)*)| $crate::field::backend::arch::widest!($carryless, $kernel; $($argument),*),
        )
    };
}

pub(crate) use {newest, quickest, vectorized, widest};
