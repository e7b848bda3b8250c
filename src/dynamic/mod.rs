//! Fields and codes that are chosen at run time, for the program and for Python. Not part of the API.
//!
//! A [`Field`] is a value. Each call enters it, runs the library's generic code in one of a few size
//! classes, and leaves. Between calls an element is [`Field::limbs`] plain limbs, so none can meet
//! another field's tables, and any number of fields live side by side on any threads.

pub mod algebra;
pub mod classes;
mod code;
mod error;
mod field;
mod lists;
mod matrix;
pub mod modules;
mod moduli;
mod names;
mod plan;
mod registry;
mod seeds;
mod syndromes;
mod tally;
mod trials;
mod typed;

pub use self::classes::{Element, load, store};
pub use self::code::{Code, Decoded};
pub use self::error::Error;
pub use self::field::{Field, Provenance};
pub use self::lists::{Hook, ListOptions};
pub use self::matrix::{Matrix, limbs_of};
pub use self::names::read_name;
pub use self::plan::{Plan, Points, Shape};
pub use self::seeds::{Generator, generator};
pub use self::tally::{Rate, Tally};
pub use crate::code::check::MAX_LENGTH;
pub use crate::{__with_extension as with_extension, __with_field as with_field};
