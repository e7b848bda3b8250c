//! Gabidulin codes and their decoders.
//!
//! | to | use | constant-time | needs `alloc` |
//! | --- | --- | --- | --- |
//! | encode, and decode up to rank ⌊(n − k)/2⌋ | [`Gabidulin`] | yes | no |
//! | do so on arrays, with n and k in the type | [`FixedGabidulin`] | yes | no |
//! | do so on many words at once | [`Gabidulin::decode_batch`] | yes | no |
//! | decode RQC's padded codes | [`AugmentedGabidulin`] | yes | no |
//! | use what is known of the error | [`Erasures`] | no | yes |
//! | send packets through a mixing network | [`LiftedGabidulin`] | no | yes |
//! | find every codeword within any radius | [`ListDecoder`] | no | yes |
//! | follow the paper step by step | [`InterpolationModule`] | no | yes |
//!
//! Code parameters and evaluation points are public. Messages, words and errors are secret.

mod augmented;
mod batch;
mod fixed;
mod gabidulin;
mod iterative;
mod linear;
mod tables;
mod unique;

#[cfg(feature = "alloc")]
mod dual;
#[cfg(feature = "alloc")]
mod erasures;
#[cfg(feature = "alloc")]
mod interpolation;
#[cfg(feature = "alloc")]
mod lifted;
#[cfg(feature = "alloc")]
mod list;

pub use augmented::AugmentedGabidulin;
pub use fixed::FixedGabidulin;
pub use gabidulin::{Gabidulin, default_points};
pub use tables::{Heap, table_length};
#[cfg(feature = "alloc")]
pub use {
    erasures::Erasures,
    interpolation::{BasisAlgorithm, InterpolationBasis, InterpolationModule},
    lifted::LiftedGabidulin,
    list::{Estimate, ListDecoder, ListEntry, ListError, Progress, Proven, Search},
};
