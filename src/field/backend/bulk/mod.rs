//! Linear maps on long rows of elements, held as their canonical bytes.
//!
//! They are constant-time in the rows. The scalars and constants are public.

mod mix;
mod multiply;
mod planes;
mod rows;

pub(crate) use mix::{invert_vartime, is_packed, mix, scale};
pub(crate) use multiply::multiply;
pub(crate) use rows::ByteRows;
