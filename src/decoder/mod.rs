//! What makes the conditions of each code for Algorithm 3, and turns its basis into messages.
//!
//! A family of codes is a way to make columns. `unique` is for independent points that are used
//! often enough to pay for `tables`, and `general` is for any points and any number of words.
//! `horizontal` is for words whose errors share a support, and `parity` turns a syndrome into a word.

pub(crate) mod general;
#[cfg(feature = "alloc")]
pub(crate) mod horizontal;
#[cfg(feature = "alloc")]
pub(crate) mod interpolation;
pub(crate) mod jobs;
pub(crate) mod linear;
#[cfg(feature = "alloc")]
pub(crate) mod packets;
#[cfg(feature = "alloc")]
pub(crate) mod parity;
pub(crate) mod support;
pub(crate) mod tables;
pub(crate) mod unique;
