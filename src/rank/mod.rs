//! The rank metric: a word over GF(qᵐ) as an m × n matrix over GF(q).
//!
//! | for | use | constant-time | needs `alloc` |
//! | --- | --- | --- | --- |
//! | the metric | [`weight`], [`distance`] | yes | no |
//! | secret supports and errors | [`random_support`], [`random_with_support`], [`combine`] | yes | no |
//! | ideal codes, and keys as bytes | [`multiply_modulo`], [`pack`], [`unpack`] | yes | no |
//! | linear algebra | [`Word`], [`Matrix`] | unless it says `_vartime` | yes |
//! | exact counts | [`sphere_size`], [`ball_size`], [`gilbert_varshamov_distance`] | no | yes |
//! | subspaces | [`support_vartime`], [`Subspaces`], [`gaussian_binomial`] | no | yes |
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

pub(crate) mod elimination;
pub(crate) mod ideal;
mod operators;
mod packing;
pub(crate) mod sample;
pub(crate) mod weight;

#[cfg(feature = "alloc")]
pub(crate) mod count;
#[cfg(feature = "alloc")]
pub(crate) mod matrix;
#[cfg(feature = "alloc")]
pub(crate) mod spheres;
#[cfg(feature = "alloc")]
pub(crate) mod subspaces;
#[cfg(feature = "alloc")]
mod support;
#[cfg(feature = "alloc")]
mod word;

pub use ideal::multiply_modulo;
pub use packing::{pack, packed_length, unpack};
pub use sample::{combine, random_support, random_with_support};
pub use weight::{distance, weight};
#[cfg(feature = "alloc")]
pub use {
    count::{Count, gaussian_binomial},
    matrix::{Matrix, from_matrix, to_matrix},
    sample::random_of_rank_vartime,
    spheres::{ball_size, gilbert_varshamov_distance, sphere_size},
    subspaces::Subspaces,
    support::{row_support_vartime, support_vartime},
    word::Word,
};
