//! Skew polynomials as lists of coefficients.

use alloc::vec::Vec;
use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::SkewRing;
use crate::Error;
use crate::field::FiniteField;

/// A skew polynomial over `F` with twist `S`. All its operations, which are those of [`SkewRing`],
/// are variable-time.
///
/// It displays in the paper's notation. Under `serde` it is the list of its coefficients.
///
/// ```
/// use rank_metric::skew::{LinearizedPolynomial, OrdinaryPolynomial, SkewPolynomial};
/// use rank_metric::{FiniteField, Gf2, SkewRing};
///
/// let a = Gf2::<5>::generator();
/// let coefficients = vec![a + Gf2::ONE, Gf2::ZERO, a];
/// let linearized = LinearizedPolynomial::from_coefficients(coefficients.clone());
/// assert_eq!(linearized.to_string(), "a x^4 + (a + 1)x");
/// let ordinary = OrdinaryPolynomial::from_coefficients(coefficients.clone());
/// assert_eq!(ordinary.to_string(), "a x^2 + a + 1");
/// // When the exponents grow long, x^[i] stands for x^(q^i).
/// let twisted = SkewPolynomial::<_, 7>::from_coefficients(coefficients);
/// assert_eq!(twisted.to_string(), "a x^[14] + (a + 1)x");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct SkewPolynomial<F, const S: usize> {
    coefficients: Vec<F>,
}

/// A linearized polynomial Σ cᵢ·x^(qⁱ), with composition as its product.
pub type LinearizedPolynomial<F> = SkewPolynomial<F, 1>;

/// An ordinary polynomial Σ cᵢ·xⁱ.
pub type OrdinaryPolynomial<F> = SkewPolynomial<F, 0>;

impl<F: FiniteField, const S: usize> SkewRing for SkewPolynomial<F, S> {
    type Field = F;

    const TWIST: usize = S;

    fn from_coefficients(mut coefficients: Vec<F>) -> Self {
        while coefficients.pop_if(|top| top.is_zero_vartime()).is_some() {}
        Self { coefficients }
    }

    fn coefficients(&self) -> &[F] {
        &self.coefficients
    }
}

impl<F: FiniteField, const S: usize> SkewPolynomial<F, S> {
    fn termwise(&self, other: &Self, operation: fn(F, F) -> F) -> Self {
        let degrees = 0..self.coefficients.len().max(other.coefficients.len());
        Self::from_coefficients(
            degrees
                .map(|i| operation(self.coefficient(i), other.coefficient(i)))
                .collect(),
        )
    }
}

impl<F: FiniteField> OrdinaryPolynomial<F> {
    /// The roots in `F`, sorted by their integers. A multiple root is repeated. They are found by
    /// [factoring](SkewRing::factor).
    ///
    /// ```
    /// use rank_metric::skew::OrdinaryPolynomial;
    /// use rank_metric::{FiniteField, Gf2, SkewRing};
    ///
    /// let a = Gf2::<4>::generator();
    /// let mut polynomial = OrdinaryPolynomial::annihilator(&[a, Gf2::ONE]);
    /// polynomial *= OrdinaryPolynomial::annihilator(&[a]);
    /// assert_eq!(polynomial.roots()?, [Gf2::ONE, a, a]);
    /// # Ok::<(), rank_metric::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`].
    pub fn roots(&self) -> Result<Vec<F>, Error> {
        let linear = self
            .factor(0)?
            .factors
            .into_iter()
            .filter(|factor| factor.degree() == Some(1));
        let mut roots: Vec<F> = linear.map(|factor| -factor.coefficient(0)).collect();
        roots.sort_by_cached_key(|root| root.to_bytes().into_iter().rev().collect::<Vec<u8>>());
        Ok(roots)
    }
}

/// An operator for each mix of values and references.
macro_rules! operator {
    ($operator:ident $method:ident |$a:ident, $b:ident| $result:expr) => {
        operator!($operator $method SkewPolynomial<F, S>, SkewPolynomial<F, S>, $a $b $result);
        operator!($operator $method SkewPolynomial<F, S>, &SkewPolynomial<F, S>, $a $b $result);
        operator!($operator $method &SkewPolynomial<F, S>, SkewPolynomial<F, S>, $a $b $result);
        operator!($operator $method &SkewPolynomial<F, S>, &SkewPolynomial<F, S>, $a $b $result);
    };
    ($operator:ident $method:ident $left:ty, $right:ty, $a:ident $b:ident $result:expr) => {
        impl<F: FiniteField, const S: usize> $operator<$right> for $left {
            type Output = SkewPolynomial<F, S>;

            fn $method(self, other: $right) -> Self::Output {
                let ($a, $b): (&Self::Output, &Self::Output) = (&self, &other);
                $result
            }
        }
    };
}

operator!(Add add |a, b| a.termwise(b, F::add));
operator!(Sub sub |a, b| a.termwise(b, F::sub));
operator!(Mul mul |a, b| a.compose(b));

/// `a *= b` is a = a∘b.
macro_rules! assigning {
    ($($operator:ident $method:ident $symbol:tt),*) => {$(
        impl<F: FiniteField, const S: usize> $operator<&Self> for SkewPolynomial<F, S> {
            fn $method(&mut self, other: &Self) {
                *self = &*self $symbol other;
            }
        }

        impl<F: FiniteField, const S: usize> $operator for SkewPolynomial<F, S> {
            fn $method(&mut self, other: Self) {
                self.$method(&other);
            }
        }
    )*};
}

assigning!(AddAssign add_assign +, SubAssign sub_assign -, MulAssign mul_assign *);

impl<F: FiniteField, const S: usize> Neg for SkewPolynomial<F, S> {
    type Output = Self;

    fn neg(self) -> Self {
        Self::zero() - self
    }
}

#[cfg(feature = "serde")]
impl<F: FiniteField + serde::Serialize, const S: usize> serde::Serialize for SkewPolynomial<F, S> {
    fn serialize<T: serde::Serializer>(&self, serializer: T) -> Result<T::Ok, T::Error> {
        serializer.collect_seq(&self.coefficients)
    }
}

#[cfg(feature = "serde")]
impl<'de, F, const S: usize> serde::Deserialize<'de> for SkewPolynomial<F, S>
where
    F: FiniteField + serde::Deserialize<'de>,
{
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let coefficients = Vec::deserialize(deserializer);
        (coefficients.map(Self::from_coefficients)).map_err(crate::field::format::serde::redact)
    }
}
