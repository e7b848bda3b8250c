//! The rank metric: a word over GF(qᵐ) as an m × n matrix over GF(q).
//!
//! [`weight`] and [`distance`] are constant-time and need no heap. The rest needs the feature
//! `alloc`.
//!
//! ```
//! use rank_metric::{FiniteField, Gf2, rank};
//!
//! let word = [3, 0, 2, 1].map(|integer| Gf2::<3>::from_integer(integer).unwrap());
//! assert_eq!(rank::weight(&word), 2);
//! assert_eq!(rank::distance(&word, &word)?, 0);
//! assert_eq!(rank::support_vartime(&word), [Gf2::ONE, Gf2::generator()]);
//! assert_eq!(rank::row_support_vartime(&word).to_string(), "[1 0 0 1]\n[0 0 1 1]");
//!
//! let matrix = rank::to_matrix(&word);
//! assert_eq!(matrix.to_string(), "[1 0 0 1]\n[1 0 1 0]\n[0 0 0 0]");
//! assert_eq!(rank::from_matrix::<Gf2<3>>(&matrix)?, word);
//! # Ok::<(), rank_metric::Error>(())
//! ```

pub(crate) mod columns;
#[cfg(feature = "alloc")]
pub(crate) mod count;
#[cfg(feature = "alloc")]
pub(crate) mod echelon;
#[cfg(feature = "alloc")]
mod matrix;
#[cfg(feature = "alloc")]
mod random;
#[cfg(feature = "alloc")]
pub(crate) mod subspaces;
#[cfg(feature = "alloc")]
mod support;
pub(crate) mod weight;

pub use weight::{distance, weight};
#[cfg(feature = "alloc")]
pub use {
    count::{Count, gaussian_binomial},
    matrix::{Matrix, from_matrix, to_matrix},
    random::random_of_rank_vartime,
    subspaces::Subspaces,
    support::{row_support_vartime, support_vartime},
};
