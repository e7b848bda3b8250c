//! From a ring to the lists of coefficients that the algorithms take, and back.
//!
//! They know only divisors on the right. With its coefficients on the right of the powers,
//! Σ Xⁱ·σ⁻ⁱ(cᵢ), a polynomial is one of the opposite ring, whose twist is −s. There the sides of every
//! product are exchanged, and so a divisor on the left comes to the right.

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
        let load = |(i, &c): (usize, &R::Field)| self.carry::<R>(c, -(i as isize)).to_working();
        (polynomial.coefficients().iter().enumerate().map(load)).collect()
    }

    pub(crate) fn store<R: SkewRing>(self, coefficients: &[Working<R>]) -> R {
        let mut stored = Vec::with_capacity(coefficients.len());
        for (i, c) in coefficients.iter().enumerate() {
            stored.push(self.carry::<R>(R::Field::from_working(c), i as isize));
        }
        R::from_coefficients(stored)
    }

    /// Carries a coefficient past a power of X, if the side needs that.
    fn carry<R: SkewRing>(self, coefficient: R::Field, times: isize) -> R::Field {
        match self {
            Self::Left => apply_twist::<R, _>(coefficient, times),
            Self::Right => coefficient,
        }
    }
}

pub(crate) fn to_working<F: FiniteField>(elements: &[F]) -> Vec<F::Working> {
    elements.iter().map(F::to_working).collect()
}
