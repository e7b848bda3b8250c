//! Elements as text. All of it is variable-time.

mod display;
mod parse;

pub use display::{display, lower_hex};
pub use parse::{ParseElementError, parse};
