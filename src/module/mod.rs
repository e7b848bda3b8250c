//! Left modules of rows of skew polynomials, and their minimal bases. Nothing here is constant-time,
//! and nothing depends on a particular code.
//!
//! A [`LeftModule`] is a row of ℓ polynomials. A [`MonomialOrder`] gives each row a leading monomial.
//! Generators whose leading positions all differ are a [`MinimalBasis`], and then the leading monomial
//! of any combination can be predicted from its coefficients. The paper calls this the predictable
//! leading monomial (PLM) property.
//!
//! There are two ways to get a basis. [`MinimalBasis::new`] takes generators of the module.
//! [`MinimalBasis::interpolate`], which is the paper's Algorithm 3, takes [`Condition`]s that all its
//! rows must meet. [`MinimalBasis::roots`] then finds the messages in a basis. [Your own
//! decoder](crate::manual::own_decoder) shows all three.
//!
//! Positions count from 0 here, and from 1 in the paper.

// The decoders use this much of the layer, in constant time and without a heap.
mod layout;
mod secret_basis;
mod step;

#[cfg(feature = "alloc")]
mod condition;
#[cfg(feature = "alloc")]
pub(crate) mod interpolation;
#[cfg(feature = "alloc")]
mod left_module;
#[cfg(feature = "alloc")]
mod minimal_basis;
#[cfg(feature = "alloc")]
pub(crate) mod order;
#[cfg(feature = "alloc")]
pub(crate) mod reduction;
#[cfg(feature = "alloc")]
pub(crate) mod roots;
#[cfg(feature = "alloc")]
mod row;

#[cfg(feature = "alloc")]
pub(crate) use secret_basis::Pair;
#[cfg(feature = "alloc")]
pub use {
    condition::Condition,
    left_module::LeftModule,
    minimal_basis::MinimalBasis,
    order::{Monomial, MonomialOrder, PositionOverTerm, TermOverPosition},
    row::Row,
};
pub(crate) use {layout::RowLayout, secret_basis::SecretBasis, step::Lead};
