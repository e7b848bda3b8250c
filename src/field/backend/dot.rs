//! Sums of products in a base field, with one reduction where q is prime or even.
//!
//! Unlike the arithmetic of [`Scalars`], this is not `const`, and so can use the CPU's carry-less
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
    if const { is_carryless::<K>() } {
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

struct CarrylessDot<K, I>(I, PhantomData<K>);

impl<K: BaseField, I: Iterator<Item = (u16, u16)>> CarrylessJob for CarrylessDot<K, I> {
    type Output = u16;

    #[inline]
    fn run<C: Carryless>(self) -> u16 {
        let (
            Scalars {
                s,
                modulus,
                barrett,
                ..
            },
            mut sum,
        ) = (K::scalars(), C::splat(0));
        for (a, b) in self.0 {
            let (a, b) = (C::new([a.into(), 0, 0, 0]), C::new([b.into(), 0, 0, 0]));
            sum = sum ^ a.multiply(b, false, 16);
        }
        let sum = sum.cells()[0];
        (sum ^ times_public(times_public(sum >> s, *barrett) >> s, *modulus)) as u16
    }
}

/// A carry-less product by shifts, which are few once the compiler knows the `constant`.
#[inline(always)]
fn times_public(x: u64, constant: u64) -> u64 {
    let (mut product, mut bit) = (0, 0);
    while bit <= 16 {
        if constant >> bit & 1 == 1 {
            product ^= x << bit;
        }
        bit += 1;
    }
    product
}
