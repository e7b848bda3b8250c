//! Finite fields, skew polynomials and Gabidulin codes.
#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

pub mod code;
mod error;
pub mod field;
#[cfg(feature = "proptest")]
pub mod laws;
#[cfg(feature = "alloc")]
pub mod module;
mod parallel;
pub mod rank;
#[cfg(feature = "alloc")]
pub mod skew;

pub use code::{FixedGabidulin, Gabidulin};
pub use error::Error;
pub use field::{FiniteField, Gf2, Vector};
pub use {generic_array, rand_core, subtle, typenum};
#[cfg(feature = "alloc")]
pub use {module::LeftModule, skew::SkewRing};

/// Not part of the API: what the exported macros expand to.
#[doc(hidden)]
pub mod __private {
    pub use crate::field::for_macros::*;
}
