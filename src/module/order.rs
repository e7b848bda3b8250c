//! Monomials and their orders.

use core::cmp::Ordering;

/// The monomial X^`degree` in entry `position` of a row: the paper's x^\[degree\]·e_position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Monomial {
    /// The degree in X.
    pub degree: usize,
    /// The entry of the row, counted from 0.
    pub position: usize,
}

/// The highest monomial of each entry that has one of these `degrees`.
pub(crate) fn tops(degrees: impl Iterator<Item = Option<usize>>) -> impl Iterator<Item = Monomial> {
    let top = |(position, degree): (usize, Option<usize>)| {
        Some(Monomial {
            degree: degree?,
            position,
        })
    };
    degrees.enumerate().filter_map(top)
}

/// Weighted term-over-position, for any number of `weights`.
pub(crate) fn compare_weighted(weights: &[i32], a: Monomial, b: Monomial) -> Ordering {
    (weighted_degree(weights, a), a.position).cmp(&(weighted_degree(weights, b), b.position))
}

pub(crate) fn weighted_degree(weights: &[i32], monomial: Monomial) -> i64 {
    let weight = weights.get(monomial.position).copied().unwrap_or(0);
    (monomial.degree as i64).saturating_add(weight.into())
}

/// A total order on the monomials of rows of length `L`.
///
/// It must agree with composition: u < X∘u, and u < v implies X∘u < X∘v. The suite
/// `module_laws!` tests this.
///
/// ```
/// use rank_metric::module::{Monomial, MonomialOrder, PositionOverTerm, TermOverPosition};
///
/// let first = Monomial { degree: 3, position: 0 };
/// let second = Monomial { degree: 1, position: 1 };
/// assert!(TermOverPosition::new([0, 1]).compare(first, second).is_gt());
/// // At equal weighted degrees the later position wins.
/// assert!(TermOverPosition::new([0, 2]).compare(first, second).is_lt());
/// assert!(MonomialOrder::<2>::compare(&PositionOverTerm, first, second).is_lt());
/// ```
pub trait MonomialOrder<const L: usize> {
    /// Compares two monomials whose positions are below `L`.
    fn compare(&self, a: Monomial, b: Monomial) -> Ordering;
}

/// The weighted term-over-position order. It compares the degree plus the weight of the position. If
/// those are equal, the later position is the greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TermOverPosition<const L: usize> {
    weights: [i32; L],
}

impl<const L: usize> TermOverPosition<L> {
    /// The order with one weight for each position. Decoding uses (0, k − 1).
    pub const fn new(weights: [i32; L]) -> Self {
        Self { weights }
    }

    /// The weight of each position.
    pub const fn weights(&self) -> [i32; L] {
        self.weights
    }

    pub(super) fn weighted_degree(&self, monomial: Monomial) -> i64 {
        weighted_degree(&self.weights, monomial)
    }
}

impl<const L: usize> MonomialOrder<L> for TermOverPosition<L> {
    fn compare(&self, a: Monomial, b: Monomial) -> Ordering {
        compare_weighted(&self.weights, a, b)
    }
}

/// The position-over-term order, which compares the positions first, and then the degrees. Its minimal
/// bases are triangular.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct PositionOverTerm;

impl<const L: usize> MonomialOrder<L> for PositionOverTerm {
    fn compare(&self, a: Monomial, b: Monomial) -> Ordering {
        (a.position, a.degree).cmp(&(b.position, b.degree))
    }
}
