//! The trait of skew polynomial rings.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt::Debug;
use core::ops::{Add, Mul, Neg, Sub};

use super::side::Side;
use super::working::InWorking;
use super::{Bezout, Factorization, OrdinaryPolynomial};
use super::{arithmetic, centre, euclid, evaluation, factor, newton};
use crate::Error;
use crate::field::FiniteField;
use crate::rank::Matrix;

/// A ring of skew polynomials Σ cᵢ·Xⁱ over GF(qᵐ), with X·c = σ(c)·X and σ(c) = c^(qˢ).
///
/// Everything here is variable-time. Costs count operations in GF(qᵐ), for degrees up to d. To
/// implement the trait, store the coefficients and provide the operators, where `a * &b` must be
/// [`a.compose(&b)`](Self::compose). All the algorithms have default implementations. Over this crate's
/// fields they use vector instructions, and over any other field they use its operators.
///
/// ```
/// use rank_metric::skew::LinearizedPolynomial;
/// use rank_metric::{FiniteField, Gf2, SkewRing};
///
/// type L = LinearizedPolynomial<Gf2<3>>;
/// let (one, a) = (Gf2::ONE, Gf2::generator());
/// let (square, scale) = (L::monomial(one, 1), L::monomial(a, 0));
/// assert_eq!((&square * &scale).to_string(), "a^2 x^2");
/// assert_eq!((&scale * &square).to_string(), "a x^2");
///
/// let vanishing = L::annihilator(&[one, a]);
/// assert_eq!(vanishing.to_string(), "x^4 + (a^2 + a + 1)x^2 + (a^2 + a)x");
/// assert_eq!(vanishing.root_space()?, [one, a]);
/// assert_eq!(L::lagrange(&[one, a], &[one, a * a])?, square);
///
/// // Roots belong to right factors.
/// let factor = L::annihilator(&[a]);
/// let (quotient, remainder) = vanishing.right_divide(&factor)?;
/// assert!(remainder.is_zero() && &quotient * &factor == vanishing);
/// assert_eq!(vanishing.right_gcd(&factor), factor);
/// assert_eq!(factor.left_lcm(&L::annihilator(&[one])), vanishing);
/// # Ok::<(), rank_metric::Error>(())
/// ```
///
/// # Overriding a method
///
/// An override changes the calls that are made to that method, but it does not speed up the others.
/// The gcds, the lcms, [`annihilator`](Self::annihilator), factoring and
/// [`MinimalBasis::new`](crate::module::MinimalBasis::new) read the coefficients and do their own
/// arithmetic, so they never call your `compose` or `right_divide`. To speed those up, override them
/// too. [`LeftModule::left_multiply`](crate::LeftModule::left_multiply) does call `compose`.
///
/// An override must do what the docs of its method say. [`ring_laws!`](crate::ring_laws) tests that for
/// all but factoring and the reduced norm.
pub trait SkewRing:
    Clone
    + Debug
    + Eq
    + Neg<Output = Self>
    + for<'a> Add<&'a Self, Output = Self>
    + for<'a> Sub<&'a Self, Output = Self>
    + for<'a> Mul<&'a Self, Output = Self>
{
    /// The field of the coefficients.
    type Field: FiniteField;

    /// The twist s: 1 for linearized polynomials, 0 for ordinary ones.
    const TWIST: usize;

    /// The polynomial Σ cᵢ·Xⁱ. Zeros at the end are dropped.
    fn from_coefficients(coefficients: Vec<Self::Field>) -> Self;

    /// The coefficients, lowest first, with no zero at the end.
    fn coefficients(&self) -> &[Self::Field];

    /// The zero polynomial.
    fn zero() -> Self {
        Self::from_coefficients(Vec::new())
    }

    /// The identity X⁰, which as a linearized polynomial is x.
    fn one() -> Self {
        Self::monomial(Self::Field::ONE, 0)
    }

    /// `coefficient`·X^`degree`.
    fn monomial(coefficient: Self::Field, degree: usize) -> Self {
        let mut coefficients = vec![Self::Field::ZERO; degree];
        coefficients.push(coefficient);
        Self::from_coefficients(coefficients)
    }

    /// Whether this is the zero polynomial.
    fn is_zero(&self) -> bool {
        self.coefficients().is_empty()
    }

    /// The degree in X, which the paper calls the q-degree. Zero has none.
    fn degree(&self) -> Option<usize> {
        self.coefficients().len().checked_sub(1)
    }

    /// The coefficient of X^`degree`.
    fn coefficient(&self, degree: usize) -> Self::Field {
        self.coefficients()
            .get(degree)
            .copied()
            .unwrap_or(Self::Field::ZERO)
    }

    /// The highest coefficient. Zero has none.
    fn leading_coefficient(&self) -> Option<Self::Field> {
        self.coefficients().last().copied()
    }

    /// The product `self`∘`inner` = Σ aᵢ·σⁱ(bⱼ)·X^(i+j), in O(d²).
    ///
    /// The manual has a [plain form](crate::manual::plain_polynomials) to read. The fast code is in
    /// `src/skew/multiples.rs`.
    fn compose(&self, inner: &Self) -> Self {
        arithmetic::compose(self, inner)
    }

    /// The value Σ cᵢ·σⁱ(`point`), or Σ cᵢ·`point`ⁱ for twist 0, in O(d).
    fn evaluate(&self, point: Self::Field) -> Self::Field {
        evaluation::evaluate(self, point)
    }

    /// The [value](Self::evaluate) at each of n `points`, in O(n·d). This is several times faster than
    /// evaluating them one by one.
    fn evaluate_all(&self, points: &[Self::Field]) -> Vec<Self::Field> {
        evaluation::evaluate_all(self, points)
    }

    /// The quotient and the remainder with `self` = quotient∘`divisor` + remainder, in O(d²). The
    /// remainder has a lower degree than the divisor.
    ///
    /// The manual has a [plain form](crate::manual::plain_polynomials) to read. The fast code is in
    /// `src/skew/multiples.rs`.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`].
    fn right_divide(&self, divisor: &Self) -> Result<(Self, Self), Error> {
        arithmetic::divide(self, divisor, Side::Right)
    }

    /// The quotient and the remainder with `self` = `divisor`∘quotient + remainder, in O(d²). The
    /// remainder has a lower degree than the divisor.
    ///
    /// The manual has a [plain form](crate::manual::plain_polynomials) to read. The fast code is in
    /// `src/skew/side.rs` and `src/skew/multiples.rs`.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`].
    fn left_divide(&self, divisor: &Self) -> Result<(Self, Self), Error> {
        arithmetic::divide(self, divisor, Side::Left)
    }

    /// `self`∘c, for the constant c that makes it monic. As in SageMath, it is named for being a left
    /// divisor of `self`. As a map it has the same image. Zero stays zero.
    fn left_monic(&self) -> Self {
        euclid::monic(self, Side::Left)
    }

    /// c∘`self`, for the constant c that makes it monic. As in SageMath, it is named for being a right
    /// divisor of `self`. It has the same roots. Zero stays zero.
    fn right_monic(&self) -> Self {
        euclid::monic(self, Side::Right)
    }

    /// The monic g of highest degree with `self` = a′∘g and `other` = b′∘g, in O(d²). It is zero
    /// if both are.
    fn right_gcd(&self, other: &Self) -> Self {
        euclid::gcd(self, other, Side::Right)
    }

    /// The monic g of highest degree with `self` = g∘a′ and `other` = g∘b′, in O(d²). It is zero
    /// if both are.
    fn left_gcd(&self, other: &Self) -> Self {
        euclid::gcd(self, other, Side::Left)
    }

    /// The [right gcd](Self::right_gcd) as u∘`self` + v∘`other`, in O(d²).
    fn right_extended_gcd(&self, other: &Self) -> Bezout<Self> {
        euclid::extended_gcd(self, other, Side::Right)
    }

    /// The [left gcd](Self::left_gcd) as `self`∘u + `other`∘v, in O(d²).
    fn left_extended_gcd(&self, other: &Self) -> Bezout<Self> {
        euclid::extended_gcd(self, other, Side::Left)
    }

    /// The monic l = u∘`self` = v∘`other` of lowest degree, in O(d²). It is zero if either is.
    fn left_lcm(&self, other: &Self) -> Self {
        euclid::lcm(self, other, Side::Right)
    }

    /// The monic l = `self`∘u = `other`∘v of lowest degree, in O(d²). It is zero if either is.
    fn right_lcm(&self, other: &Self) -> Self {
        euclid::lcm(self, other, Side::Left)
    }

    /// The monic Π of lowest degree that vanishes at `points`, which may be dependent.
    ///
    /// It follows the paper's recursion Πᵢ = (X − σ(v)/v)∘Πᵢ₋₁ with v = Πᵢ₋₁(gᵢ), in O(n²). For
    /// twist 1 it is the product of x − u over the span of the points.
    fn annihilator(points: &[Self::Field]) -> Self {
        newton::annihilator(points)
    }

    /// The polynomial Λ of degree below n with Λ(gᵢ) = rᵢ, for n `points` g and `values` r.
    ///
    /// It follows the paper's recursion Λᵢ = Λᵢ₋₁ + (rᵢ − Λᵢ₋₁(gᵢ))/Πᵢ₋₁(gᵢ) · Πᵢ₋₁, in O(n²).
    ///
    /// # Errors
    /// [`Error::WrongLength`], or [`Error::DependentPoints`] if the points are dependent over the fixed
    /// field of σ. For twist 0 the points need only differ, and the error is [`Error::RepeatedPoint`].
    fn lagrange(points: &[Self::Field], values: &[Self::Field]) -> Result<Self, Error> {
        newton::lagrange(points, values)
    }

    /// The matrix with σⁱ(gⱼ) in row i < `rows` and column j. For twist 0 it has gⱼⁱ, and is a
    /// Vandermonde matrix.
    fn moore_matrix(points: &[Self::Field], rows: usize) -> Matrix<Self::Field> {
        evaluation::moore_matrix::<Self>(points, rows)
    }

    /// A basis over GF(q) of the roots in GF(qᵐ), in O(m·d + m²). It is the basis that
    /// [`support_vartime`](crate::rank::support_vartime) gives for that space.
    ///
    /// # Errors
    /// [`Error::NotLinearized`] for twist 0.
    fn root_space(&self) -> Result<Vec<Self::Field>, Error> {
        evaluation::root_space(self)
    }

    /// The monic reduced norm. Let r be the order of σ, which is m for linearized polynomials. The norm
    /// is an ordinary polynomial in z = Xʳ, of the same degree as `self`, with coefficients in the
    /// fixed field of σ. The norm of a product is the product of the norms, and that of zero is zero.
    /// It takes O(d³ + r·d).
    fn reduced_norm(&self) -> OrdinaryPolynomial<Self::Field> {
        Side::Right.store(centre::reduced_norm(&InWorking::of(self)).coefficients())
    }

    /// Whether the degree is at least 1, and this is not a product of two polynomials of lower degree.
    fn is_irreducible(&self) -> bool {
        factor::is_irreducible(self)
    }

    /// A [`Factorization`] into irreducibles. If the ring does not commute there can be several, and
    /// the `seed` picks one. The degrees of the factors are the same in all of them, up to their order.
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`].
    fn factor(&self, seed: u64) -> Result<Factorization<Self>, Error> {
        factor::factor(self, seed)
    }
}
