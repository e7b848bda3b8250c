//! Words as people save and type them. What is ambiguous is refused, with its place and cause.
//!
//! Bytes become `lines`. The `reader` skips `headings`, and gives each other line to its form: a
//! plain line, brackets (`nesting`, with `json` inside), or our own `table`. Each form finds the
//! `cells` of a `word`, which hands them to the `sink`.

mod cells;
mod flags;
mod foreign;
mod generator;
mod headings;
mod json;
mod lines;
mod nesting;
mod numbers;
mod numpy;
mod reader;
mod sink;
mod table;
#[cfg(test)]
mod tests;
mod word;

pub use self::flags::{read_flag, read_points};
pub use self::generator::{Generator, rename};
pub use self::lines::Lines;
pub use self::numbers::plain_integer;
pub use self::reader::Reader;
pub use self::sink::{Expected, Rules, Sink};
