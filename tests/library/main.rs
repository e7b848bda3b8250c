//! The library through its public API, against the paper, brute force and its own laws.

#[macro_use]
mod wrapped;

mod augmented;
mod budgets;
mod catalogue;
mod code;
mod counting;
mod counts;
mod docs;
mod erasures;
mod factors;
mod fields;
mod formats;
mod general;
mod horizontal;
mod kernels;
#[cfg(feature = "proptest")]
mod laws;
mod lifted;
mod lists;
mod locators;
mod matrices;
mod modules;
mod network;
mod oracle;
mod paper;
mod rank;
mod schemes;
#[cfg(feature = "rayon")]
mod threads;
mod unique;
