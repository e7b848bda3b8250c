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
//!
//! Fields are types. Their tables are derived at compile time, and only for the fields in use.

#![allow(
    clippy::needless_range_loop,
    reason = "an iterator that is not inlined would leave a kernel without its CPU features"
)]

pub(crate) mod arch;
mod base;
mod basis;
mod binary;
mod bit_matrix;
#[cfg(feature = "alloc")]
pub(crate) mod bulk;
pub(crate) mod catalogue;
mod digits;
mod finite_field;
mod gf;
mod integer;
pub(crate) mod lanes;
mod limbs;
mod modulus;
mod octets;
mod operators;
mod owned_iter;
mod param;
mod quotient;
#[cfg(feature = "cli")]
pub(crate) mod run_time;
mod scalars;
pub(crate) mod scratch;
#[cfg(feature = "serde")]
mod serde;
pub(crate) mod size;
mod slotted;
pub(crate) mod split_mix;
mod storage;
pub(crate) mod text;
mod vector;

pub(crate) use base::Digit;
pub use base::{BaseField, Fp, Fq, Prime};
pub use basis::{Basis, Normal, Polynomial, Portable};
pub use catalogue::{
    AesByte, AesByteModulus, AesTowerModulus, Byte, DefaultModulus, Gf2, Gf3, Gf4, Gf5, Gf7, Gf8,
    Gf9, Gf16, Gf251, Gf256, GfAes, Gfq,
};
pub use finite_field::FiniteField;
pub(crate) use finite_field::basis_element;
#[cfg(feature = "alloc")]
pub(crate) use finite_field::from_low_coordinates;
pub use gf::Gf;
pub use integer::Bytes;
pub use modulus::Modulus;
pub use owned_iter::IntoIter;
pub use param::{Coordinates, Degree};
pub(crate) use size::{base_order, byte_length, characteristic, degree, gcd, modulo_degree};
#[cfg(feature = "alloc")]
pub(crate) use split_mix::SplitMix;
pub use text::ParseElementError;
pub use vector::Vector;

/// What the exported macros expand to.
pub(crate) mod for_macros {
    pub use super::integer::from_integer_vartime;
    pub use super::modulus::{Shape, Stored, Written, slot_bits};
    pub use super::storage::Storage;
    pub use super::text::{display, lower_hex, parse};
}
