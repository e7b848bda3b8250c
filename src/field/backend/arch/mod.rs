//! Instruction sets and CPU detection. This folder holds the crate's only unsafe code.
//!
//! Each back end has a [`Carryless`] and a [`Simd`] type. They are private to their folder, so code
//! can reach one only as the parameter that a CPU check hands out.

#![allow(unsafe_code)]

mod portable;
mod uninit;
mod words;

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
pub(crate) use uninit::filled;
pub(crate) use words::{bare, bare_mut, same_type};

/// A register of two, four or eight 64-bit cells, with a constant-time multiplier of polynomials over GF(2). The
/// methods that are given serve two cells.
pub(crate) trait Carryless:
    'static + Copy + Send + Sync + BitXor<Output = Self> + BitAnd<Output = Self>
{
    const CELLS: usize;
    /// How many cells go to and from memory together: all, or four of eight.
    const GROUP: usize = Self::CELLS;

    /// Whether a product is one instruction, and so is worth spending to save a few others.
    const IS_HARDWARE: bool = true;
    /// A constant with at most this many terms is cheaper to apply by shifts.
    const SHIFTED_TERMS: u32;

    /// A type with more cells that the CPU may have too, or else `Self`.
    type Wide: Carryless;
    /// The same with a quicker multiplier.
    type Quick: Carryless;
    /// The same with room for two groups.
    type Double: Carryless;

    /// The first of these, in each group.
    fn new(cells: [u64; 4]) -> Self;

    /// The cells of the first group, and then zeros.
    fn cells(self) -> [u64; 4];

    #[inline(always)]
    fn splat(word: u64) -> Self {
        Self::new([word; 4])
    }

    /// The `first` words as the first group, and the `second` as the second if there is one.
    #[inline(always)]
    fn load(first: &[u64], _second: &[u64]) -> Self {
        Self::new([first[0], first[1], 0, 0])
    }

    /// Writes the `second` group or else the first to the start of `words`.
    #[inline(always)]
    fn store(self, _second: bool, words: &mut [u64]) {
        [words[0], words[1], _, _] = self.cells();
    }

    /// The cells at the constant `sources`, counting on from those of `self` into those of `other`.
    #[inline(always)]
    fn permute(self, other: Self, sources: &[u64; 8]) -> Self {
        let ([a, b, ..], [c, d, ..]) = (self.cells(), other.cells());
        let all = [a, b, c, d];
        Self::new([all[sources[0] as usize], all[sources[1] as usize], 0, 0])
    }

    /// Each cell shifted up by a public amount, or down if it is negative. It is at most 64.
    fn shift(self, places: isize) -> Self;

    /// All ones in the cells that are zero, and zeros in the others.
    fn is_zero(self) -> Self;

    /// The last cell of `before`, and then all but the last of `self`.
    fn shift_cells(self, before: Self) -> Self;

    /// The first cells of each pair of the two, and their second cells.
    fn transpose(self, other: Self) -> [Self; 2];

    /// In each pair of cells, the product of the `second` cells or else of the first, low half
    /// first. The factors have at most `bits` bits.
    fn multiply(self, other: Self, second: bool, bits: usize) -> Self;

    /// Whether [`on_row!`] may be given a row that is not empty.
    #[inline(always)]
    fn has_kernels() -> bool {
        true
    }

    /// Whether the CPU has a type with two groups.
    #[inline(always)]
    fn has_double() -> bool {
        false
    }

    /// Runs the first copy of a kernel that the CPU can, of those that are compiled. See [`on_row!`].
    #[inline(always)]
    fn best_copy<const DOUBLE: bool, const QUICK: bool, A, R>(
        arguments: A,
        _double: impl FnOnce(Self::Double, A) -> R,
        _quick: impl FnOnce(Self::Quick, A) -> R,
        _wide: impl FnOnce(Self::Wide, A) -> R,
        narrow: impl FnOnce(Self, A) -> R,
    ) -> R {
        outlined(arguments, Self::splat(0), narrow)
    }

    /// Runs a kernel that has no other copy, if [`has_double`](Self::has_double).
    #[inline(always)]
    fn only_double<A, R>(_arguments: A, _double: impl FnOnce(Self::Double, A) -> R) -> Option<R> {
        None
    }
}

/// Slot i has bit i.
const SLOT_BITS: [u64; 4] = {
    let four = 0x0008_0004_0002_0001;
    [four, four << 4, four << 8, four << 12]
};

/// 32 bytes, which are also 16 slots of 16 bits and 4 words, all little-endian. Every operation is
/// constant-time.
pub(crate) trait Simd: Copy + BitXor<Output = Self> + BitAnd<Output = Self> {
    /// The bytes, taken apart for [`map_bytes`](Self::map_bytes).
    type Split: Copy;
    /// The same register as cells, if it [`MULTIPLIES`](Self::MULTIPLIES).
    type Multiplier: Carryless;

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
    /// All ones in slot i if `bits` has bit i, and zeros if not.
    fn spread_bits(bits: u16) -> Self;
    /// Each word rotated up by a byte.
    fn rotate_words(self) -> Self;
    /// In each half, the first eight bytes of the two in turns; and then their last eight.
    fn interleave(self, other: Self) -> [Self; 2];

    fn split(self) -> Self::Split;
    /// A linear map on each byte, from its images of the 16 low and the 16 high nibbles.
    fn map_bytes(split: &Self::Split, map: &[u8; 32]) -> Self;
    /// The same, from a second form of the map where the CPU has an instruction for that. Byte 7 − i
    /// of the `matrix` has the bits that sum to bit i.
    #[inline(always)]
    fn map_bytes_or(split: &Self::Split, map: &[u8; 32], _matrix: &u64) -> Self {
        Self::map_bytes(split, map)
    }

    /// `self` + factor·`other` in each slot, for the factor in slot `place` of `word`. No slot may
    /// overflow.
    fn plus_times(self, word: u64, place: usize, other: Self) -> Self;
    /// Each slot x, less `divisor` times ⌊x·`reciprocal`/2¹⁶⌋, which is no more than x.
    fn less_quotient(self, reciprocal: u16, divisor: u16) -> Self;
    /// In each 32 bits, `self` plus the two products of the slots of `a` and `b`, all signed. No
    /// sum may overflow.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    fn plus_pairs(self, a: Self, b: Self) -> Self;
}

/// Work that is generic in the multiplier. It is inlined into its caller unless `run` forbids that.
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

/// `on_row!(C, copies, kernel; row, a)` calls `kernel(zero, row, a)` on the best [`Carryless`] type
/// that goes with `C`. It gives none if `row` is empty, or if the CPU can run no copy. Each copy
/// takes time to compile, so a kernel has only those that it gains by:
///
/// | `copies` | `C` and `C::Wide` | `C::Quick` | `C::Double` |
/// | --- | --- | --- | --- |
/// | `wide` | yes | | |
/// | `wide_and_double` | yes | | yes |
/// | `all` | yes | yes | yes |
/// | `double` | | | yes |
macro_rules! on_row {
    ($carryless:ty, $copies:ident, $kernel:expr; $row:ident $(, $argument:ident)*) => {
        match $row.is_empty() {
            true => None,
            false => on_row!(@$copies $carryless, ($row, $($argument,)*),
                #[inline(always)]
                |zero, ($row, $($argument,)*)| $kernel(zero, $row $(, $argument)*)
            ),
        }
    };
    (@wide $($call:tt)*) => { on_row!(@best false, false, $($call)*) };
    (@wide_and_double $($call:tt)*) => { on_row!(@best true, false, $($call)*) };
    (@all $($call:tt)*) => { on_row!(@best true, true, $($call)*) };
    (@double $carryless:ty, $arguments:expr, $copy:expr) => {
        <$carryless>::only_double($arguments, $copy)
    };
    (@best $double:literal, $quick:literal, $carryless:ty, $arguments:expr, $copy:expr) => {
        Some(<$carryless>::best_copy::<$double, $quick, _, _>($arguments, $copy, $copy, $copy, $copy))
    };
}

pub(crate) use {newest, on_row, vectorized};
