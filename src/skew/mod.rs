//! Skew polynomials over GF(qᵐ). Nothing here is constant-time, because a polynomial is stored without
//! leading zeros, and so its length reveals its degree.
//!
//! In the ring with twist s, X·c = σ(c)·X for σ(c) = c^(qˢ). With s = 1, Xⁱ is the monomial
//! x^(qⁱ) of a [`LinearizedPolynomial`], and the product `a * b` is the composition a∘b = a(b(x)).
//! With s = 0 it is an [`OrdinaryPolynomial`].
//!
//! The product does not commute, so each operation has a left and a right version. The names are those
//! of Ore and of SageMath:
//!
//! | operation | equation |
//! | --- | --- |
//! | [right division](SkewRing::right_divide) | a = quotient∘b + remainder |
//! | [left division](SkewRing::left_divide) | a = b∘quotient + remainder |
//! | [right gcd](SkewRing::right_extended_gcd) g | a = a′∘g, b = b′∘g, g = u∘a + v∘b |
//! | [left gcd](SkewRing::left_extended_gcd) g | a = g∘a′, b = g∘b′, g = a∘u + b∘v |
//! | [left lcm](SkewRing::left_lcm) l | l = u∘a = v∘b |
//! | [right lcm](SkewRing::right_lcm) l | l = a∘u = b∘v |

// The decoders that need no heap use this much of the layer.
mod linear_factor;

pub(crate) use linear_factor::Factor;

#[cfg(feature = "alloc")]
pub(crate) mod action;
#[cfg(feature = "alloc")]
mod arithmetic;
#[cfg(feature = "alloc")]
mod centre;
#[cfg(feature = "alloc")]
mod display;
#[cfg(feature = "alloc")]
mod euclid;
#[cfg(feature = "alloc")]
pub(crate) mod evaluation;
#[cfg(feature = "alloc")]
mod factor;
#[cfg(feature = "alloc")]
pub(crate) mod multiples;
#[cfg(feature = "alloc")]
mod newton;
#[cfg(feature = "alloc")]
mod polynomial;
#[cfg(feature = "alloc")]
pub(crate) mod power;
#[cfg(feature = "alloc")]
mod ring;
#[cfg(feature = "alloc")]
pub(crate) mod side;
#[cfg(feature = "alloc")]
mod working;

#[cfg(feature = "alloc")]
pub(crate) use side::apply_twist;
#[cfg(feature = "alloc")]
pub use {
    euclid::Bezout,
    factor::Factorization,
    polynomial::{LinearizedPolynomial, OrdinaryPolynomial, SkewPolynomial},
    ring::SkewRing,
};
