//! Carry-less multiplication from integer multiplications, for any CPU.
//!
//! Each operand is split into four combs that keep every fourth bit. In an integer product of two
//! combs the carries of a column of at most 15 terms die out in the three empty bits above it.

mod vector;

use core::ops::{BitAnd, BitXor};

pub(super) use self::vector::Vector;

pub(super) type Newest = Vector;
use super::{Carryless, CarrylessJob};

const COMB: u64 = 0x1111_1111_1111_1111;

/// The carry-less product of `$a` and `$b` in the integer type `$wide`.
macro_rules! comb_product {
    ($a:expr, $b:expr, $wide:ty) => {{
        let (a, b, comb) = ($a as $wide, $b as $wide, <$wide>::MAX / 15);
        let [a0, a1, a2, a3] = [a & comb, a & comb << 1, a & comb << 2, a & comb << 3];
        let [b0, b1, b2, b3] = [b & comb, b & comb << 1, b & comb << 2, b & comb << 3];
        ((a0.wrapping_mul(b0) ^ a1.wrapping_mul(b3) ^ a2.wrapping_mul(b2) ^ a3.wrapping_mul(b1))
            & comb)
            | ((a0.wrapping_mul(b1)
                ^ a1.wrapping_mul(b0)
                ^ a2.wrapping_mul(b3)
                ^ a3.wrapping_mul(b2))
                & comb << 1)
            | ((a0.wrapping_mul(b2)
                ^ a1.wrapping_mul(b1)
                ^ a2.wrapping_mul(b0)
                ^ a3.wrapping_mul(b3))
                & comb << 2)
            | ((a0.wrapping_mul(b3)
                ^ a1.wrapping_mul(b2)
                ^ a2.wrapping_mul(b1)
                ^ a3.wrapping_mul(b0))
                & comb << 3)
    }};
}

#[inline]
pub(crate) const fn multiply_32(a: u32, b: u32) -> u64 {
    comb_product!(a, b, u64)
}

/// Never inlined: under LTO its copies would be a quarter of a program that decodes.
#[inline(never)]
pub(super) fn multiply_64(a: u64, b: u64) -> u128 {
    // Sixteen terms would overflow a column, so the lowest four bits of `a` go apart. A comb
    // times four bits has no two terms in one column.
    let low = u128::from(a & 0xf);
    (0..4).fold(comb_product!(a & !0xf, b, u128), |sum, shift| {
        sum ^ low.wrapping_mul(u128::from(b & COMB << shift))
    })
}

#[derive(Clone, Copy)]
pub(crate) struct Combs([u64; 2]);

impl BitXor for Combs {
    type Output = Self;

    #[inline]
    fn bitxor(self, other: Self) -> Self {
        Self([self.0[0] ^ other.0[0], self.0[1] ^ other.0[1]])
    }
}

impl BitAnd for Combs {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self([self.0[0] & other.0[0], self.0[1] & other.0[1]])
    }
}

impl Carryless for Combs {
    const CELLS: usize = 2;
    const IS_HARDWARE: bool = false;
    const SHIFTED_TERMS: u32 = 16;

    type Wide = Self;
    type Quick = Self;
    type Double = Self;

    #[inline]
    fn new([first, second, ..]: [u64; 4]) -> Self {
        Self([first, second])
    }

    #[inline]
    fn cells(self) -> [u64; 4] {
        [self.0[0], self.0[1], 0, 0]
    }

    #[inline]
    fn shift(self, places: isize) -> Self {
        let ([first, second], by) = (self.0, places.unsigned_abs() as u32);
        Self(match places {
            0.. => [first.unbounded_shl(by), second.unbounded_shl(by)],
            _ => [first.unbounded_shr(by), second.unbounded_shr(by)],
        })
    }

    #[inline]
    fn is_zero(self) -> Self {
        let mask = |word: u64| super::opaque((!word & word.wrapping_sub(1)) >> 63).wrapping_neg();
        Self([mask(self.0[0]), mask(self.0[1])])
    }

    #[inline(always)]
    fn shift_cells(self, before: Self) -> Self {
        Self([before.0[1], self.0[0]])
    }

    #[inline]
    fn transpose(self, other: Self) -> [Self; 2] {
        [Self([self.0[0], other.0[0]]), Self([self.0[1], other.0[1]])]
    }

    #[inline]
    fn multiply(self, other: Self, second: bool, bits: usize) -> Self {
        let (a, b) = (self.0[usize::from(second)], other.0[usize::from(second)]);
        if bits <= 32 {
            return Self([multiply_32(a as u32, b as u32), 0]);
        }
        let product = multiply_64(a, b);
        Self([product as u64, (product >> 64) as u64])
    }
}

#[inline(never)]
pub(super) fn with_carryless<J: CarrylessJob>(job: J) -> J::Output {
    job.run::<Combs>()
}

#[inline(never)]
pub(super) fn with_vectors<R>(kernel: impl FnOnce() -> R) -> R {
    kernel()
}

#[allow(dead_code, reason = "a native back end has its own")]
#[inline(always)]
pub(super) fn with_simd<A, R>(
    arguments: A,
    _fast: impl FnOnce(Vector, A) -> R,
    fallback: impl FnOnce(Vector, A) -> R,
) -> R {
    super::outlined(arguments, super::Simd::splat(0), fallback)
}

#[allow(dead_code, reason = "x86-64 has its own")]
#[inline(always)]
pub(super) fn with_newest<A, R>(
    arguments: A,
    _newest: impl FnOnce(Newest, A) -> R,
    otherwise: impl FnOnce(A) -> R,
) -> R {
    otherwise(arguments)
}

/// `value`, hidden from the optimiser so that it cannot turn a mask into a branch.
#[allow(dead_code, reason = "a native back end has its own")]
#[inline]
pub(crate) fn opaque(value: u64) -> u64 {
    core::hint::black_box(value)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_fullest_columns_do_not_overflow() {
        let operands = [
            u64::MAX,
            COMB,
            COMB << 3,
            !COMB,
            1 << 63,
            0x9e37_79b9_7f4a_7c15,
        ];
        for a in operands {
            for b in operands {
                let by_shifts = (0..64)
                    .filter(|bit| a >> bit & 1 == 1)
                    .fold(0, |sum, bit| sum ^ u128::from(b) << bit);
                assert_eq!(multiply_64(a, b), by_shifts, "{a:#x} times {b:#x}");
            }
        }
    }
}
