//! Elements as integers, bytes, text and serde forms. Text is variable-time.

mod display;
pub(super) mod integer;
mod parse;
#[cfg(feature = "serde")]
pub(crate) mod serde;

pub use display::{display, lower_hex};
#[cfg(feature = "_dynamic")]
pub(crate) use parse::for_each_term;
pub use parse::{ParseElementError, parse};
