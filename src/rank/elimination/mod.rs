//! Every elimination of the crate.

#[cfg(feature = "alloc")]
pub(crate) mod byte_words;
pub(crate) mod columns;
#[cfg(feature = "alloc")]
pub(crate) mod echelon;
pub(crate) mod gauss;
