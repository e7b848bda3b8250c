//! The extended Euclidean algorithm, written once for both sides.

use alloc::vec::Vec;

use super::SkewRing;
use super::arithmetic::product;
use super::multiples::{add_product, from_lanes, reduce, to_lanes};
use super::side::{Side, Working};
use crate::field::FiniteField;
use crate::field::lanes::{Job, LanesFor};

/// A gcd of a and b with its cofactors: gcd = u∘a + v∘b from
/// [`right_extended_gcd`](SkewRing::right_extended_gcd), and gcd = a∘u + b∘v from
/// [`left_extended_gcd`](SkewRing::left_extended_gcd).
///
/// ```
/// use rank_metric::skew::LinearizedPolynomial;
/// use rank_metric::{FiniteField, Gf2, SkewRing};
///
/// let [a, b] = [Gf2::<4>::ONE, Gf2::generator()].map(|root| LinearizedPolynomial::annihilator(&[root]));
/// let bezout = a.right_extended_gcd(&b);
/// assert_eq!(bezout.gcd, LinearizedPolynomial::one());
/// assert_eq!(bezout.u * a + bezout.v * b, bezout.gcd);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bezout<R> {
    /// The monic gcd.
    pub gcd: R,
    /// The cofactor of a.
    pub u: R,
    /// The cofactor of b.
    pub v: R,
}

pub(super) fn monic<R: SkewRing>(divisor: &R, side: Side) -> R {
    let divisor = side.load(divisor);
    over_leading(&divisor, &divisor, side)
}

pub(super) fn gcd<R: SkewRing>(a: &R, b: &R, side: Side) -> R {
    let [row, _] = last_rows(a, b, side, 1);
    over_leading(&row[0], &row[0], side)
}

pub(super) fn extended_gcd<R: SkewRing>(a: &R, b: &R, side: Side) -> Bezout<R> {
    let [row, _] = last_rows(a, b, side, 3);
    let [gcd, u, v] = [0, 1, 2].map(|i| over_leading(&row[i], &row[0], side));
    Bezout { gcd, u, v }
}

pub(super) fn lcm<R: SkewRing>(a: &R, b: &R, side: Side) -> R {
    let [_, row] = last_rows(a, b, side, 2);
    let lcm = product(side.twist::<R>(), row[1].clone(), side.load(a));
    over_leading(&lcm, &lcm, side)
}

/// The last two rows \[remainder, u, v\], as far as their first `length` entries: the first holds a
/// gcd, and the second holds zero.
fn last_rows<R: SkewRing>(a: &R, b: &R, side: Side, length: usize) -> [Vec<Vec<Working<R>>>; 2] {
    let operands = [&side.load(a)[..], &side.load(b)];
    Working::<R>::dispatch(Euclid(side.twist::<R>(), operands, length))
}

struct Euclid<'a, W>(usize, [&'a [W]; 2], usize);

impl<W: FiniteField<Working = W>> Job<W> for Euclid<'_, W> {
    type Output = [Vec<Vec<W>>; 2];

    fn run<E: LanesFor<W>>(self) -> Self::Output {
        let Self(twist, [a, b], length) = self;
        let mut previous: [Vec<E>; 3] = [to_lanes(a), to_lanes(&[W::ONE]), Vec::new()];
        let mut current = [to_lanes(b), Vec::new(), to_lanes(&[W::ONE])];
        while let Some(multiplier) = reduce(twist, &mut previous[0], &current[0]) {
            for i in 1..length {
                add_product(twist, &mut previous[i], &multiplier, &current[i]);
            }
            core::mem::swap(&mut previous, &mut current);
        }
        let store = |row: &[Vec<E>]| row.iter().map(|entry| from_lanes(entry)).collect();
        [store(&previous), store(&current)]
    }
}

/// `polynomial`, scaled by the constant that makes `divisor` monic.
fn over_leading<R: SkewRing>(polynomial: &[Working<R>], divisor: &[Working<R>], side: Side) -> R {
    let inverse = divisor.last().and_then(|top| top.invert().into_option());
    let scale = [inverse.unwrap_or(FiniteField::ONE)];
    side.store(&product(side.twist::<R>(), scale.into(), polynomial.into()))
}
