//! Elements as text. All of it is variable-time.

mod display;
mod parse;

pub use display::{display, lower_hex};
#[cfg(feature = "cli")]
pub(crate) use parse::for_each_term;
pub use parse::{ParseElementError, parse};
