//! The extended Euclidean algorithm, written once for both sides.

use core::array;

use super::{SkewRing, apply_twist};
use crate::field::FiniteField;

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

/// The side on which divisors stand. Their cofactors stand on the other.
#[derive(Clone, Copy)]
pub(super) enum Side {
    Left,
    Right,
}

impl Side {
    fn multiple<R: SkewRing>(self, divisor: &R, cofactor: &R) -> R {
        match self {
            Self::Left => divisor.compose(cofactor),
            Self::Right => cofactor.compose(divisor),
        }
    }

    /// The quotient, or `None` if the divisor is zero.
    fn quotient<R: SkewRing>(self, dividend: &R, divisor: &R) -> Option<R> {
        let division = match self {
            Self::Left => dividend.left_divide(divisor),
            Self::Right => dividend.right_divide(divisor),
        };
        division.ok().map(|(quotient, _)| quotient)
    }

    /// The constant cofactor that makes `divisor` monic.
    fn normaliser<R: SkewRing>(self, divisor: &R) -> R {
        let leading = divisor.leading_coefficient().unwrap_or(R::Field::ONE);
        let inverse = leading.invert().unwrap_or(R::Field::ONE);
        match self {
            Self::Left => R::monomial(
                apply_twist::<R, _>(inverse, -(divisor.degree().unwrap_or(0) as isize)),
                0,
            ),
            Self::Right => R::monomial(inverse, 0),
        }
    }
}

pub(super) fn monic<R: SkewRing>(divisor: &R, side: Side) -> R {
    side.multiple(divisor, &side.normaliser(divisor))
}

/// The last two rows \[remainder, u, v\], as far as their first `N` entries: the first holds a gcd,
/// and the second holds zero.
fn last_rows<R: SkewRing, const N: usize>(a: &R, b: &R, side: Side) -> [[R; N]; 2] {
    let start = |remainder: &R, place: usize| -> [R; N] {
        array::from_fn(|i| match i {
            0 => remainder.clone(),
            _ if i == place => R::one(),
            _ => R::zero(),
        })
    };
    let (mut previous, mut current) = (start(a, 1), start(b, 2));
    while let Some(quotient) = side.quotient(&previous[0], &current[0]) {
        let next = array::from_fn(|i| previous[i].clone() - &side.multiple(&current[i], &quotient));
        previous = core::mem::replace(&mut current, next);
    }
    [previous, current]
}

pub(super) fn gcd<R: SkewRing>(a: &R, b: &R, side: Side) -> R {
    let [[gcd], _] = last_rows(a, b, side);
    monic(&gcd, side)
}

pub(super) fn extended_gcd<R: SkewRing>(a: &R, b: &R, side: Side) -> Bezout<R> {
    let [row, _] = last_rows::<R, 3>(a, b, side);
    let normaliser = side.normaliser(&row[0]);
    let [gcd, u, v] = row.map(|entry| side.multiple(&entry, &normaliser));
    Bezout { gcd, u, v }
}

pub(super) fn lcm<R: SkewRing>(a: &R, b: &R, side: Side) -> R {
    let [_, [_, u]] = last_rows(a, b, side);
    monic(&side.multiple(a, &u), side)
}
