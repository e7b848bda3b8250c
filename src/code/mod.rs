//! Gabidulin codes and their decoders.
//!
//! | to | use | constant-time | needs `alloc` |
//! | --- | --- | --- | --- |
//! | encode, and decode up to rank ⌊(n − k)/2⌋ | [`Gabidulin`] | yes | no |
//! | do so on arrays, with n and k in the type | [`FixedGabidulin`] | yes | no |
//! | do so on many words at once | [`Gabidulin::decode_batch`] | yes | no |
//! | use any points, more than m, or new ones for each word, as RQC does | [`ExtendedGabidulin`] | yes | no |
//! | decode several words jointly, past half the distance, if their errors share a row space or a support | [`InterleavedGabidulin`] | yes | yes |
//! | find an error from its syndrome | [`Gabidulin::decode_syndrome`] | yes | yes |
//! | decode a padded code with tables, given the rank of its tail | [`AugmentedGabidulin`] | yes | no |
//! | use what is known of the error | [`Erasures`] | no | yes |
//! | send packets through a mixing network | [`LiftedGabidulin`] | no | yes |
//! | find every codeword within any radius | [`ListDecoder`] | no | yes |
//! | follow the paper step by step | [`InterpolationModule`] | no | yes |
//!
//! Code parameters are public. Evaluation points, messages, words and errors are secret.

mod augmented;
mod batch;
pub(crate) mod check;
mod extended;
mod fixed;
mod gabidulin;
mod heap;

#[cfg(feature = "alloc")]
mod beyond;
#[cfg(feature = "alloc")]
mod dual;
#[cfg(feature = "alloc")]
mod erasures;
#[cfg(feature = "alloc")]
mod interleaved;
#[cfg(feature = "alloc")]
mod lifted;
#[cfg(feature = "alloc")]
mod syndromes;

pub use crate::decoder::tables::table_length;
pub use augmented::AugmentedGabidulin;
pub use extended::ExtendedGabidulin;
pub use fixed::FixedGabidulin;
pub use gabidulin::{Gabidulin, default_points};
pub use heap::Heap;
#[cfg(feature = "alloc")]
pub use {
    crate::decoder::interpolation::{BasisAlgorithm, InterpolationBasis, InterpolationModule},
    crate::list::{Estimate, ListDecoder, ListEntry, ListError, Progress, Proven, Search},
    erasures::Erasures,
    interleaved::InterleavedGabidulin,
    lifted::LiftedGabidulin,
};
