//! Random numbers for experiments. They are not fit for keys.

use rand_core::Rng;

pub use crate::field::catalogue::split_mix::SplitMix as Generator;

/// A stream of its own for each list of numbers, so that work can be split in any way.
pub fn generator(path: &[u64]) -> Generator {
    let mix = |state: u64, &part: &u64| Generator::new(state ^ part).next_u64();
    Generator::new(path.iter().fold(0, mix))
}
