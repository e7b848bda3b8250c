//! From a ring to the lists of coefficients that the algorithms take, and back.
//!
//! They know only divisors on the right. With its coefficients on the right of the powers,
//! Σ Xⁱ·σ⁻ⁱ(cᵢ), a polynomial is one of the opposite ring, whose twist is −s. There the sides of every
//! product are exchanged, and so a divisor on the left comes to the right.

use alloc::vec;
use alloc::vec::Vec;

use super::SkewRing;
use crate::field::{FiniteField, degree, modulo_degree, twist};

/// The representation in which the coefficients of `R` are multiplied.
pub(crate) type Working<R> = <<R as SkewRing>::Field as FiniteField>::Working;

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
    let m = degree::<F>();
    element.frobenius((twist_of::<R>() % m) as isize * (times % m as isize))
}

/// The side on which divisors stand. Their cofactors stand on the other.
#[derive(Clone, Copy)]
pub(crate) enum Side {
    Left,
    Right,
}

impl Side {
    /// The twist of the loaded polynomials, below m.
    pub(crate) fn twist<R: SkewRing>(self) -> usize {
        let twist = modulo_degree::<R::Field>(twist_of::<R>());
        match self {
            Self::Left => modulo_degree::<R::Field>(degree::<R::Field>() - twist),
            Self::Right => twist,
        }
    }

    pub(crate) fn load<R: SkewRing>(self, polynomial: &R) -> Vec<Working<R>> {
        if let Self::Right = self {
            return to_working(polynomial.coefficients());
        }
        let carry = |(&c, i): (&R::Field, isize)| apply_twist::<R, _>(c, -i);
        to_working(&Vec::from_iter(
            polynomial.coefficients().iter().zip(0..).map(carry),
        ))
    }

    pub(crate) fn store<R: SkewRing>(self, coefficients: &[Working<R>]) -> R {
        let mut stored = vec![R::Field::ZERO; coefficients.len()];
        R::Field::from_working_all(coefficients, &mut stored);
        if let Self::Left = self {
            (stored.iter_mut().zip(0..)).for_each(|(c, i)| *c = apply_twist::<R, _>(*c, i));
        }
        R::from_coefficients(stored)
    }
}

pub(crate) fn to_working<F: FiniteField>(elements: &[F]) -> Vec<F::Working> {
    let mut working = vec![FiniteField::ZERO; elements.len()];
    F::to_working_all(elements, &mut working);
    working
}
