//! Wrong rings, for `ring_laws!`.

use std::ops::{Add, Mul, Neg, Sub};

use rank_metric::field::{Gf3, Polynomial};
use rank_metric::laws::Suite;
use rank_metric::skew::LinearizedPolynomial;
use rank_metric::{Error, FiniteField, SkewRing};

use crate::{assert_caught, planted};

type F = Gf3<5, Polynomial>;
pub type Right = LinearizedPolynomial<F>;

/// Linearized polynomials, but for the planted mistake.
#[derive(Clone, Debug)]
struct Wrong(Vec<F>);

impl Wrong {
    fn of(polynomial: Right) -> Self {
        Self(polynomial.coefficients().into())
    }

    fn right(&self) -> Right {
        Right::from_coefficients(self.0.clone())
    }
}

impl SkewRing for Wrong {
    type Field = F;

    const TWIST: usize = 1;

    fn from_coefficients(mut coefficients: Vec<F>) -> Self {
        if planted("only two zeros are trimmed") {
            for _ in 0..2 {
                coefficients.pop_if(|top| *top == F::ZERO);
            }
            return Self(coefficients);
        }
        Self::of(Right::from_coefficients(coefficients))
    }

    fn coefficients(&self) -> &[F] {
        &self.0
    }

    fn compose(&self, inner: &Self) -> Self {
        let is_long = self.0.len().min(inner.0.len()) >= 32;
        Self::of(
            match planted("the product for long operands commutes") && is_long {
                true => inner.right() * self.right(),
                false => self.right() * inner.right(),
            },
        )
    }

    fn evaluate(&self, point: F) -> F {
        let most = match planted("evaluation stops after 2m terms") {
            true => 2 * F::DEGREE,
            false => usize::MAX,
        };
        let terms = self.0.iter().take(most).zip(0..);
        terms.map(|(&c, i)| c * point.frobenius(i)).sum()
    }

    fn evaluate_all(&self, mut points: &[F]) -> Vec<F> {
        if planted("evaluation in pairs drops the odd point") {
            points = &points[..points.len() / 2 * 2];
        }
        points.iter().map(|&point| self.evaluate(point)).collect()
    }

    fn left_divide(&self, divisor: &Self) -> Result<(Self, Self), Error> {
        let (quotient, remainder) = match planted("left division divides on the right") {
            true => self.right().right_divide(&divisor.right())?,
            false => self.right().left_divide(&divisor.right())?,
        };
        Ok((Self::of(quotient), Self::of(remainder)))
    }

    fn lagrange(points: &[F], mut values: &[F]) -> Result<Self, Error> {
        if planted("interpolation ignores spare values") {
            values = &values[..values.len().min(points.len())];
        }
        Right::lagrange(points, values).map(Self::of)
    }
}

impl PartialEq for Wrong {
    fn eq(&self, other: &Self) -> bool {
        (self.0.len() == other.0.len() || planted("== stops at the shorter polynomial"))
            && self.0.iter().zip(&other.0).all(|(a, b)| a == b)
    }
}

impl Eq for Wrong {}

impl Add<&Self> for Wrong {
    type Output = Self;

    fn add(self, other: &Self) -> Self {
        let mut sum = Self::of(self.right() + other.right());
        if planted("a sum keeps the terms that cancel") {
            sum.0.resize(self.0.len().max(other.0.len()), F::ZERO);
        }
        sum
    }
}

impl Sub<&Self> for Wrong {
    type Output = Self;

    fn sub(self, other: &Self) -> Self {
        let mut difference = Self::of(self.right() - other.right());
        if planted("a difference copies the tail of a longer operand") {
            let tail = difference.0.iter_mut().skip(self.0.len());
            tail.for_each(|c| *c = -*c);
        }
        difference
    }
}

impl Neg for Wrong {
    type Output = Self;

    fn neg(self) -> Self {
        Self::of(-self.right())
    }
}

impl Mul<&Self> for Wrong {
    type Output = Self;

    fn mul(self, other: &Self) -> Self {
        match planted("* composes the other way") {
            true => other.compose(&self),
            false => self.compose(other),
        }
    }
}

#[test]
fn in_a_ring() {
    assert_caught(
        || Suite::new().ring::<Wrong>(),
        &[
            ("only two zeros are trimmed", "no zero at the end"),
            ("== stops at the shorter polynomial", "equality"),
            ("a sum keeps the terms that cancel", "subtraction"),
            (
                "a difference copies the tail of a longer operand",
                "subtraction",
            ),
            ("* composes the other way", "* is composition"),
            ("the product for long operands commutes", "composition"),
            ("evaluation stops after 2m terms", "evaluation"),
            ("evaluation in pairs drops the odd point", "evaluation"),
            ("left division divides on the right", "left division"),
            ("interpolation ignores spare values", "Lagrange"),
        ],
    );
}
