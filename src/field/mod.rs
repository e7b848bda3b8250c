//! Finite fields GF(qᵐ) over a base field GF(q), with constant-time arithmetic.
//!
//! | to get | use |
//! | --- | --- |
//! | GF(2ᵐ), for m from 2 to 256 | [`Gf2<M>`] |
//! | another field with a name | [`Gfq<Q, M>`], or a shorthand such as [`Gf3`] or [`Gf256`]; [`GfAes`] |
//! | any other field or modulus | [`modulus!`](crate::modulus), then [`Gf`] |
//! | the polynomial basis in place of the normal one | the parameter [`Polynomial`] |
//! | a base field | [`Fp`], [`Fq`], [`Byte`], [`AesByte`] |
//! | your own arithmetic | implement [`FiniteField`] |
//! | dot products, matrix products and inverses of whole slices | [`slice`](mod@slice) |
//!
//! Fields are types. Their tables are derived at compile time, and only for the fields in use.

#![allow(
    clippy::needless_range_loop,
    reason = "an iterator that is not inlined would leave a kernel without its CPU features"
)]

pub(crate) mod backend;
mod base;
mod basis;
pub(crate) mod catalogue;
mod degree;
mod finite_field;
pub(crate) mod format;
mod gf;
mod into_iter;
pub(crate) mod lanes;
mod modulus;
pub mod slice;
mod vector;

pub(crate) use backend::sizes::gcd;
pub(crate) use base::Digit;
pub use base::{BaseField, Fp, Fq, Prime};
#[doc(hidden)]
pub use basis::Untrimmed;
pub use basis::{Basis, Normal, Polynomial, Portable};
#[cfg(feature = "alloc")]
pub(crate) use catalogue::split_mix::SplitMix;
pub use catalogue::{
    AesByte, AesByteModulus, AesTowerModulus, Byte, DefaultModulus, Gf2, Gf3, Gf4, Gf5, Gf7, Gf8,
    Gf9, Gf16, Gf251, Gf256, GfAes, Gfq,
};
pub use degree::Degree;
pub(crate) use finite_field::basis_element;
#[cfg(feature = "alloc")]
pub(crate) use finite_field::from_low_coordinates;
pub use finite_field::{Coordinates, FiniteField};
pub(crate) use finite_field::{
    base_order, byte_length, characteristic, degree, modulo_degree, twist,
};
pub use format::ParseElementError;
pub use format::integer::Bytes;
pub use gf::Gf;
pub use into_iter::IntoIter;
pub use modulus::Modulus;
pub use vector::Vector;
#[cfg(feature = "_dynamic")]
pub(crate) use {base::Description, degree::MAX_DEGREE, modulus::slot_bits};

/// What the exported macros expand to.
pub(crate) mod for_macros {
    pub use super::backend::storage::Storage;
    pub use super::format::integer::from_integer_vartime;
    pub use super::format::{display, lower_hex, parse};
    pub use super::modulus::{Shape, Stored, Written, slot_bits};
}
