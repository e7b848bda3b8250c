//! Random numbers for experiments. They are not fit for keys.

pub use rank_metric::__private::SplitMix as Generator;
use rank_metric::rand_core::Rng;

/// A stream of its own for each list of numbers, so that work can be split in any way.
pub fn generator(path: &[u64]) -> Generator {
    let mix = |state: u64, &part: &u64| Generator::new(state ^ part).next_u64();
    Generator::new(path.iter().fold(0, mix))
}
