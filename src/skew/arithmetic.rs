//! Composition and division, computed in the field's working representation.

use alloc::vec;
use alloc::vec::Vec;

use super::SkewRing;
use super::euclid::Side;
use crate::Error;
use crate::field::{FiniteField, twist};

pub(super) type Working<R> = <<R as SkewRing>::Field as FiniteField>::Working;

/// The twist s of `R`, which is its constant unless the field arrives at run time.
#[inline(always)]
pub(super) fn twist_of<R: SkewRing>() -> usize {
    twist::<R::Field>(R::TWIST)
}

/// σ^`times`(`element`) for the twist of `R`.
pub(crate) fn apply_twist<R: SkewRing, F: FiniteField>(element: F, times: isize) -> F {
    if twist_of::<R>() == 0 {
        return element;
    }
    let m = crate::field::degree::<F>();
    element.frobenius((twist_of::<R>() % m) as isize * (times % m as isize))
}

pub(super) fn to_working<R: SkewRing>(polynomial: &R) -> Vec<Working<R>> {
    polynomial
        .coefficients()
        .iter()
        .map(FiniteField::to_working)
        .collect()
}

pub(super) fn from_working<R: SkewRing>(coefficients: &[Working<R>]) -> R {
    R::from_coefficients(coefficients.iter().map(R::Field::from_working).collect())
}

pub(super) fn compose<R: SkewRing>(outer: &R, inner: &R) -> R {
    let (outer, mut twisted) = (to_working(outer), to_working(inner));
    let mut product = vec![Working::<R>::ZERO; outer.len() + twisted.len()];
    for (degree, &factor) in outer.iter().enumerate() {
        for (sum, coefficient) in product[degree..].iter_mut().zip(&mut twisted) {
            if degree > 0 {
                *coefficient = apply_twist::<R, _>(*coefficient, 1);
            }
            *sum += factor * *coefficient;
        }
    }
    from_working(&product)
}

/// Long division, with the divisor on the given side of the quotient.
pub(super) fn divide<R: SkewRing>(dividend: &R, divisor: &R, side: Side) -> Result<(R, R), Error> {
    let (mut remainder, divisor) = (to_working(dividend), to_working(divisor));
    let leading = divisor.last().ok_or(Error::DivisionByZero)?;
    let (inverse, degree) = (
        leading.invert().unwrap_or(Working::<R>::ZERO),
        divisor.len() - 1,
    );
    let mut quotient = vec![Working::<R>::ZERO; remainder.len().saturating_sub(degree)];
    for (shift, term) in quotient.iter_mut().enumerate().rev() {
        let top = remainder[shift + degree];
        *term = match side {
            Side::Right => top * apply_twist::<R, _>(inverse, shift as isize),
            Side::Left => apply_twist::<R, _>(top * inverse, -(degree as isize)),
        };
        for (j, &coefficient) in divisor.iter().enumerate() {
            remainder[shift + j] -= match side {
                Side::Right => *term * apply_twist::<R, _>(coefficient, shift as isize),
                Side::Left => coefficient * apply_twist::<R, _>(*term, j as isize),
            };
        }
    }
    Ok((from_working(&quotient), from_working(&remainder)))
}
