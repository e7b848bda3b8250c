//! The trait of rows of skew polynomials.

use alloc::vec::Vec;
use core::array;
use core::fmt::Debug;
use core::ops::{Add, Sub};

use super::order::tops;
use super::{Monomial, MonomialOrder, TermOverPosition, reduction};
use crate::field::FiniteField;
use crate::skew::{SkewRing, apply_twist};

/// An element of the free left module of rank `L` over a [`SkewRing`]: a row of `L` polynomials,
/// on which h acts as h∘\[f₁ … f_L\] = \[h∘f₁ … h∘f_L\].
///
/// Everything here is variable-time. To implement the trait, store the entries and provide `+` and `-`.
/// All the algorithms have default implementations.
///
/// ```
/// use rank_metric::module::{Monomial, Row, TermOverPosition};
/// use rank_metric::skew::LinearizedPolynomial;
/// use rank_metric::{FiniteField, Gf2, LeftModule, SkewRing};
///
/// let power = |degree| LinearizedPolynomial::monomial(Gf2::<3>::ONE, degree);
/// let row = Row::from_entries([power(3), power(0)]);
/// assert_eq!(row.left_multiply(&power(1)).to_string(), "[x^16, x^2]");
///
/// let order = TermOverPosition::new([0, 1]);
/// assert_eq!(row.leading_monomial(&order), Some(Monomial { degree: 3, position: 0 }));
/// assert_eq!(row.weighted_degree([0, 1]), Some(3));
///
/// let (quotients, remainder) = row.reduce(&[Row::from_entries([power(2), power(0)])], &order);
/// assert_eq!(quotients, [power(1)]);
/// assert_eq!(remainder.to_string(), "[0, x^2 + x]");
/// ```
pub trait LeftModule<const L: usize>:
    Clone + Debug + Eq + for<'a> Add<&'a Self, Output = Self> + for<'a> Sub<&'a Self, Output = Self>
{
    /// The ring of the entries.
    type Ring: SkewRing;

    /// The row with these entries.
    fn from_entries(entries: [Self::Ring; L]) -> Self;

    /// The entries.
    fn entries(&self) -> &[Self::Ring; L];

    /// The row of zeros.
    fn zero() -> Self {
        Self::from_entries(array::from_fn(|_| Self::Ring::zero()))
    }

    /// Whether every entry is zero.
    fn is_zero(&self) -> bool {
        self.entries().iter().all(SkewRing::is_zero)
    }

    /// The row `factor`∘`self`. It takes `L` compositions.
    fn left_multiply(&self, factor: &Self::Ring) -> Self {
        Self::from_entries(self.entries().each_ref().map(|entry| factor.compose(entry)))
    }

    /// The greatest monomial whose coefficient is not zero, which the paper calls lm. The zero row has
    /// none.
    fn leading_monomial(&self, order: &impl MonomialOrder<L>) -> Option<Monomial> {
        let degrees = self.entries().iter().map(SkewRing::degree);
        tops(degrees).max_by(|&a, &b| order.compare(a, b))
    }

    /// The position of the leading monomial, counted from 0. The paper calls it lpos.
    fn leading_position(&self, order: &impl MonomialOrder<L>) -> Option<usize> {
        self.leading_monomial(order)
            .map(|monomial| monomial.position)
    }

    /// The leading monomial with its coefficient, which the paper calls lt.
    fn leading_term(
        &self,
        order: &impl MonomialOrder<L>,
    ) -> Option<(<Self::Ring as SkewRing>::Field, Monomial)> {
        let monomial = self.leading_monomial(order)?;
        Some((
            self.entries()[monomial.position].coefficient(monomial.degree),
            monomial,
        ))
    }

    /// The maximum of `weights`ᵢ + degree(fᵢ). The zero row has none.
    fn weighted_degree(&self, weights: [i32; L]) -> Option<i64> {
        let order = TermOverPosition::new(weights);
        self.leading_monomial(&order)
            .map(|monomial| order.weighted_degree(monomial))
    }

    /// Cancels the leading term of `self` with a multiple t∘`divisor`, and returns the term t and the
    /// difference `self` − t∘`divisor`. It is `None` unless both rows lead in the same position, and
    /// the degree of `self` there is at least that of `divisor`.
    fn reduce_once(
        &self,
        divisor: &Self,
        order: &impl MonomialOrder<L>,
    ) -> Option<(Self::Ring, Self)> {
        let (coefficient, monomial) = self.leading_term(order)?;
        let (leading, lower) = divisor.leading_term(order)?;
        let shift = monomial
            .degree
            .checked_sub(lower.degree)
            .filter(|_| monomial.position == lower.position)?;
        let inverse = apply_twist::<Self::Ring, _>(leading, shift as isize)
            .invert()
            .into_option()?;
        let term = Self::Ring::monomial(coefficient * inverse, shift);
        let difference = self.clone() - &divisor.left_multiply(&term);
        Some((term, difference))
    }

    /// Divides by several rows, and returns the quotients and the remainder with `self` = Σ
    /// quotientsᵢ∘`divisors`ᵢ + remainder. It repeats [`reduce_once`](Self::reduce_once) with the first
    /// divisor that applies, until none does. The paper calls such a remainder minimal.
    fn reduce(&self, divisors: &[Self], order: &impl MonomialOrder<L>) -> (Vec<Self::Ring>, Self) {
        let divisors: Vec<_> = divisors.iter().map(|row| &row.entries()[..]).collect();
        let [quotients, remainder] =
            reduction::divide(self.entries(), &divisors, &|a, b| order.compare(a, b));
        (quotients, from_vec(remainder))
    }
}

/// The row of these `L` entries.
pub(super) fn from_vec<V: LeftModule<L>, const L: usize>(entries: Vec<V::Ring>) -> V {
    V::from_entries(
        entries
            .try_into()
            .expect("no algorithm changes the length of a row"),
    )
}
