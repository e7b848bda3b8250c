//! A ring again, over the working representation of its field, for algorithms of many steps.

use alloc::vec::Vec;
use core::ops::{Add, Mul, Neg, Sub};

use super::side::{Side, Working};
use super::{OrdinaryPolynomial, SkewRing};

pub(super) type Ordinary<W> = OrdinaryPolynomial<W>;

/// The twist of `R` cannot be the parameter of a type, so an ordinary polynomial stores and adds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct InWorking<R: SkewRing>(Ordinary<Working<R>>);

impl<R: SkewRing> InWorking<R> {
    pub(super) fn of(polynomial: &R) -> Self {
        Self::from_coefficients(Side::Right.load(polynomial))
    }

    pub(super) fn back(&self) -> R {
        Side::Right.store(self.coefficients())
    }
}

impl<R: SkewRing> SkewRing for InWorking<R> {
    type Field = Working<R>;

    const TWIST: usize = R::TWIST;

    fn from_coefficients(coefficients: Vec<Working<R>>) -> Self {
        Self(Ordinary::from_coefficients(coefficients))
    }

    fn coefficients(&self) -> &[Working<R>] {
        self.0.coefficients()
    }
}

impl<R: SkewRing> Neg for InWorking<R> {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl<R: SkewRing> Add<&Self> for InWorking<R> {
    type Output = Self;

    fn add(self, other: &Self) -> Self {
        Self(self.0 + &other.0)
    }
}

impl<R: SkewRing> Sub<&Self> for InWorking<R> {
    type Output = Self;

    fn sub(self, other: &Self) -> Self {
        Self(self.0 - &other.0)
    }
}

impl<R: SkewRing> Mul<&Self> for InWorking<R> {
    type Output = Self;

    fn mul(self, other: &Self) -> Self {
        self.compose(other)
    }
}
