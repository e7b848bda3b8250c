//! Complete list decoding.
//!
//! [`ListDecoder`] turns a word into a `Problem`. The `driver`, which knows nothing of fields,
//! chooses levels and searches, and cuts each into ranges of candidates. Each search has a file.

mod chase;
mod cost;
mod decoder;
mod driver;
mod error;
mod exhaustive;
mod information_sets;
mod locators;
mod parametrization;
mod problem;
mod puncturing;
mod reporter;
mod searcher;
mod subspace_tree;
mod tuples;
mod vectors;

pub use cost::{Estimate, Search};
pub use decoder::{ListDecoder, ListEntry};
pub use driver::Progress;
pub use error::{ListError, Proven};
