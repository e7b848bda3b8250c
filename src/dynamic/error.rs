//! What types rule out when they compile, and values cannot.

use crate::field::ParseElementError;

/// Why there is no such field or code.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[allow(missing_docs, reason = "each message says what its variant is")]
pub enum Error {
    #[error("write a field as Q^M, such as \"2^8\", or as its order, such as 256")]
    Name,
    #[error("the order must be a prime power p^M, with p below 65536 and M at most 256")]
    Order,
    #[error("Q must be at most 65536")]
    BaseTooLarge,
    #[error("{q} is not a prime power, so there is no GF({q})")]
    NoPrimePower { q: u32 },
    #[error("the degree M over GF({q}) must be from 2 to 256")]
    Degree { q: u32 },
    #[error("it is neither a polynomial in x (x^3 + x + 1) nor its integer (11, 0xb)")]
    ModulusSyntax,
    #[error(transparent)]
    Coefficient(ParseElementError),
    #[error("its degree is above 256")]
    ModulusTooLong,
    #[error(
        "it has degree {degree}, and a modulus of GF({q}^{m}) has degree {m}, its term x^{m} included"
    )]
    ModulusDegree { degree: usize, q: u32, m: usize },
    #[error("it is not monic: the coefficient of x^{m} must be 1")]
    NotMonic { m: usize },
    #[error("it is reducible over GF({q}), so it defines no field")]
    Reducible { q: u32 },
    #[error("the twist S must be coprime to the degree m, and gcd({twist}, {m}) is not 1")]
    Twist { twist: usize, m: usize },
    #[error("only a plain code has that, and this one is extended or interleaved")]
    NotPlain,
    #[error("it was cancelled")]
    Cancelled,
    #[error(transparent)]
    Library(#[from] crate::Error),
    #[error(transparent)]
    List(#[from] crate::code::ListError),
}
