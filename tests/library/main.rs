//! The library through its public API, against the paper, brute force and its own laws.

mod augmented;
mod budgets;
mod code;
mod erasures;
mod fields;
mod formats;
#[cfg(feature = "proptest")]
mod laws;
mod lifted;
mod lists;
mod oracle;
mod paper;
mod rank;
mod unique;
