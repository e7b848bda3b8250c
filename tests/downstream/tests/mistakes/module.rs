//! Wrong rows and orders, for `module_laws!`.

use std::array;
use std::cmp::Ordering;
use std::ops::{Add, Sub};

use rank_metric::laws::Suite;
use rank_metric::module::{Monomial, MonomialOrder, Row};
use rank_metric::{LeftModule, SkewRing};

use crate::ring::Right;
use crate::{assert_caught, planted};

/// A row, but for the planted mistake.
#[derive(Clone, Debug)]
struct Wrong(Row<Right, 3>);

impl LeftModule<3> for Wrong {
    type Ring = Right;

    fn from_entries(entries: [Right; 3]) -> Self {
        Self(Row::from_entries(entries))
    }

    fn entries(&self) -> &[Right; 3] {
        self.0.entries()
    }

    fn is_zero(&self) -> bool {
        let count = 3 - usize::from(planted("is_zero ignores the last entry"));
        self.entries()[..count].iter().all(Right::is_zero)
    }

    fn left_multiply(&self, factor: &Right) -> Self {
        match planted("the ring acts from the right") {
            true => Self::from_entries(array::from_fn(|i| &self.entries()[i] * factor)),
            false => Self(self.0.left_multiply(factor)),
        }
    }

    fn weighted_degree(&self, weights: [i32; 3]) -> Option<i64> {
        let degree = |i: usize| match self.entries()[i].degree() {
            None if planted("a zero entry has degree 0") => Some(weights[i].into()),
            degree => Some(degree? as i64 + i64::from(weights[i])),
        };
        (0..3).filter_map(degree).max()
    }

    fn reduce_once(&self, divisor: &Self, order: &impl MonomialOrder<3>) -> Option<(Right, Self)> {
        let (mut term, _) = self.0.reduce_once(&divisor.0, order)?;
        if planted("a step of reduction needs a higher degree") && term.degree() == Some(0) {
            return None;
        }
        if planted("a step of reduction forgets the twist") {
            let quotient = self.leading_term(order)?.0 / divisor.leading_term(order)?.0;
            term = Right::monomial(quotient.unwrap(), term.degree()?);
        }
        let difference = self.clone() - &divisor.left_multiply(&term);
        Some((term, difference))
    }
}

impl PartialEq for Wrong {
    fn eq(&self, other: &Self) -> bool {
        let count = 3 - usize::from(planted("== ignores the last entry"));
        self.entries()[..count] == other.entries()[..count]
    }
}

impl Eq for Wrong {}

impl Add<&Self> for Wrong {
    type Output = Self;

    fn add(self, other: &Self) -> Self {
        Self(self.0 + &other.0)
    }
}

impl Sub<&Self> for Wrong {
    type Output = Self;

    fn sub(self, other: &Self) -> Self {
        match planted("the difference is a sum") {
            true => self + other,
            false => Self(self.0 - &other.0),
        }
    }
}

/// Term over position under the weights 0, 2, 1, but for the planted mistake.
struct WrongOrder;

impl MonomialOrder<3> for WrongOrder {
    fn compare(&self, a: Monomial, b: Monomial) -> Ordering {
        let key = |Monomial { degree, position }| {
            let mut weighted = degree + [0, 2, 1][position];
            if planted("the order keeps a degree in 16 bits") {
                weighted %= 1 << 16;
            }
            match planted("the order keeps a position in one bit") {
                true => 2 * weighted + position % 2,
                false => 3 * weighted + position,
            }
        };
        key(a).cmp(&key(b))
    }
}

#[test]
fn in_a_module() {
    assert_caught(
        || Suite::new().module::<Wrong, 3>(WrongOrder),
        &[
            ("the order keeps a position in one bit", "total"),
            ("the order keeps a degree in 16 bits", "raises a monomial"),
            ("== ignores the last entry", "equality"),
            ("is_zero ignores the last entry", "equality"),
            ("the difference is a sum", "addition"),
            ("the ring acts from the right", "acts from the left"),
            ("a zero entry has degree 0", "weighted degree"),
            (
                "a step of reduction needs a higher degree",
                "step of reduction",
            ),
            ("a step of reduction forgets the twist", "step of reduction"),
        ],
    );
}
