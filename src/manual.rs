//! The pages of docs/, with their links and their examples checked.

// The pages link to these by their short names.
use crate::code::*;
use crate::module::*;
use crate::skew::*;
use crate::{Error, FiniteField, rank};

#[doc = include_str!("../docs/architecture.md")]
pub mod architecture {}

#[doc = include_str!("../docs/c.md")]
pub mod c {}

#[doc = include_str!("../docs/codes.md")]
pub mod codes {}

#[doc = include_str!("../docs/command-line.md")]
pub mod command_line {}

#[doc = include_str!("../docs/constant-time.md")]
pub mod constant_time {}

#[doc = include_str!("../docs/example.md")]
pub mod example {}

#[doc = include_str!("../docs/formats.md")]
pub mod formats {}

#[doc = include_str!("../docs/list-decoding.md")]
pub mod list_decoding {}

#[doc = include_str!("../docs/network.md")]
pub mod network {}

#[doc = include_str!("../docs/own-decoder.md")]
pub mod own_decoder {}

#[doc = include_str!("../docs/paper.md")]
pub mod paper {}

#[doc = include_str!("../docs/plain-decoder.md")]
pub mod plain_decoder {}

#[doc = include_str!("../docs/plain-list-decoder.md")]
pub mod plain_list_decoder {}

#[doc = include_str!("../docs/plain-polynomials.md")]
pub mod plain_polynomials {}

#[doc = include_str!("../docs/plain-reduction.md")]
pub mod plain_reduction {}

#[doc = include_str!("../docs/python.md")]
pub mod python {}

#[doc = include_str!("../docs/sagemath.md")]
pub mod sagemath {}
