//! Linear maps on long rows of elements, held as their canonical bytes.
//!
//! They are constant-time in the rows. The scalars and constants are public.

mod bytes;
mod linear;
mod mix;
mod multiply;
mod planes;

pub(crate) use bytes::Rows;
pub(crate) use linear::apply;
pub(crate) use mix::{invert_vartime, is_packed, mix};
pub(crate) use multiply::multiply;
