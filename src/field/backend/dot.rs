//! Sums of products in a base field, with one reduction where q is prime or even.
//!
//! Unlike the arithmetic of `scalars.rs`, this is not `const`, and so can use the CPU's carry-less
//! multiplier. It is compiled for each field, whose constants then fold.

use core::marker::PhantomData;

use super::arch::{Carryless, CarrylessJob, with_carryless};
use super::scalars::Scalars;
use crate::field::{BaseField, Polynomial};

/// A sum of more products could pass what one reduction can take.
pub(in crate::field) const MAX_TERMS: usize = 1 << 15;

/// `start` + Σ aᵢ·bᵢ, for up to [`MAX_TERMS`] `terms`.
#[inline]
pub(in crate::field) fn dot<K: BaseField>(
    start: u16,
    terms: impl Iterator<Item = (u16, u16)>,
) -> u16 {
    let scalars = K::scalars();
    if const { is_byte::<K>() } {
        remainder::<K>(terms.fold(start, |sum, (a, b)| sum ^ multiply_bytes(a, b)))
    } else if const { is_carryless::<K>() } {
        start ^ with_carryless::<Polynomial, _>(CarrylessDot::<K, _>(terms, PhantomData))
    } else if scalars.s == 1 {
        let add =
            |sum: u64, (a, b): (u16, u16)| sum.wrapping_add(u64::from(a).wrapping_mul(b.into()));
        scalars.p.divide(terms.fold(start.into(), add)).1
    } else {
        terms.fold(start, |sum, (a, b)| {
            scalars.add(sum, scalars.multiply(a, b))
        })
    }
}

/// Whether `K` is GF(2ˢ) with s > 1. A base field that arrives at run time has logarithms instead.
pub(in crate::field) const fn is_carryless<K: BaseField>() -> bool {
    K::CHARACTERISTIC == 2 && K::ORDER > 2
}

/// Whether s ≤ 8 too. Then all its work fits 16 bits, and the compiler turns a user's loop into vector
/// code, which no call to the CPU's multiplier could match.
pub(in crate::field) const fn is_byte<K: BaseField>() -> bool {
    is_carryless::<K>() && K::ORDER <= 256
}

/// The carry-less product of two bytes, from combs that keep every third bit. In an integer product of
/// two combs, the carries die out in the gaps.
#[inline(always)]
fn multiply_bytes(a: u16, b: u16) -> u16 {
    const COMBS: [u16; 3] = [0x9249, 0x2492, 0x4924];
    let times = |i: usize, j: usize| (a & COMBS[i] & 0xff).wrapping_mul(b & COMBS[j] & 0xff);
    ((times(0, 0) ^ times(1, 2) ^ times(2, 1)) & COMBS[0])
        | ((times(0, 1) ^ times(1, 0) ^ times(2, 2)) & COMBS[1])
        | ((times(0, 2) ^ times(1, 1) ^ times(2, 0)) & COMBS[2])
}

/// Barrett's reduction for s ≤ 8. Its two products are a few shifts, since the constants are known.
#[inline(always)]
fn remainder<K: BaseField>(product: u16) -> u16 {
    let Scalars {
        s,
        modulus,
        reciprocal,
        ..
    } = K::scalars();
    product
        ^ times_public(
            times_public(product >> s, reciprocal >> (64 - 2 * s)) >> s,
            *modulus,
        )
}

#[inline(always)]
fn times_public(x: u16, constant: u64) -> u16 {
    let (mut product, mut bit) = (0, 0);
    while bit <= 8 {
        if constant >> bit & 1 == 1 {
            product ^= x << bit;
        }
        bit += 1;
    }
    product
}

struct CarrylessDot<K, I>(I, PhantomData<K>);

impl<K: BaseField, I: Iterator<Item = (u16, u16)>> CarrylessJob for CarrylessDot<K, I> {
    type Output = u16;

    #[inline]
    fn run<C: Carryless>(self) -> u16 {
        let (scalars, mut sum) = (K::scalars(), C::splat(0));
        for (a, b) in self.0 {
            let (a, b) = (C::new([a.into(), 0, 0, 0]), C::new([b.into(), 0, 0, 0]));
            sum = sum ^ a.multiply(b, false, 16);
        }
        if !C::IS_HARDWARE {
            return scalars.binary_remainder(sum.cells()[0]);
        }
        // The low half of this is the fractional part of sum/modulus. Times the modulus, that is the
        // remainder.
        let fraction = sum.multiply(C::splat(scalars.reciprocal), false, 64);
        fraction
            .multiply(C::splat(scalars.modulus), false, 64)
            .cells()[1] as u16
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::field::{DefaultModulus, Fq, Portable};

    /// No base field can ask for the portable back end, so no other test reaches it.
    #[test]
    fn both_back_ends_reduce_a_sum() {
        // Modulo x¹⁶ + x⁵ + x³ + x² + 1, x³⁰ is 0x411f and x¹⁶ is 0x2d.
        let terms = [(1 << 15, 1 << 15), (1 << 8, 1 << 8), (3, 3)];
        let job = || CarrylessDot::<Fq<DefaultModulus<2, 16>>, _>(terms.into_iter(), PhantomData);
        assert_eq!(with_carryless::<Portable, _>(job()), 0x411f ^ 0x2d ^ 5);
        assert_eq!(with_carryless::<Polynomial, _>(job()), 0x411f ^ 0x2d ^ 5);
    }
}
