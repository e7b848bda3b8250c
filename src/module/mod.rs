//! Left modules of rows of skew polynomials, and their minimal bases. This whole layer is
//! variable-time, and knows nothing of codes.
//!
//! A [`LeftModule`] is a row of ℓ polynomials. A [`MonomialOrder`] gives each row a leading
//! monomial. Generators whose leading positions all differ are a [`MinimalBasis`], and then the
//! leading monomial of any combination can be predicted from its coefficients.
//!
//! Positions count from 0 here, and from 1 in the paper.

mod left_module;
mod minimal_basis;
mod order;
mod row;

pub use left_module::LeftModule;
pub use minimal_basis::MinimalBasis;
pub use order::{Monomial, MonomialOrder, PositionOverTerm, TermOverPosition};
pub use row::Row;
