//! Skew polynomials over GF(qᵐ). This whole layer is variable-time: a polynomial lives on the heap
//! and has its true degree.
//!
//! In the ring with twist s, X·c = σ(c)·X for σ(c) = c^(qˢ). With s = 1, Xⁱ is the monomial
//! x^(qⁱ) of a [`LinearizedPolynomial`], and the product `a * b` is the composition a∘b = a(b(x)).
//! With s = 0 it is an [`OrdinaryPolynomial`].
//!
//! The product does not commute, so each operation has two sides, named as by Ore and SageMath:
//!
//! | operation | equation |
//! | --- | --- |
//! | [right division](SkewRing::right_divide) | a = quotient∘b + remainder |
//! | [left division](SkewRing::left_divide) | a = b∘quotient + remainder |
//! | [right gcd](SkewRing::right_extended_gcd) g | a = a′∘g, b = b′∘g, g = u∘a + v∘b |
//! | [left gcd](SkewRing::left_extended_gcd) g | a = g∘a′, b = g∘b′, g = a∘u + b∘v |
//! | [left lcm](SkewRing::left_lcm) l | l = u∘a = v∘b |
//! | [right lcm](SkewRing::right_lcm) l | l = a∘u = b∘v |

mod arithmetic;
mod centre;
mod display;
mod euclid;
mod evaluation;
mod factor;
mod polynomial;
mod ring;
mod working;

pub(crate) use arithmetic::apply_twist;
pub use euclid::Bezout;
pub use factor::Factorization;
pub use polynomial::{LinearizedPolynomial, OrdinaryPolynomial, SkewPolynomial};
pub use ring::SkewRing;
