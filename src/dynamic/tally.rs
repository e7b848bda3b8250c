//! What became of the trials of an experiment.

use core::ops::AddAssign;

/// How many trials had each outcome.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    /// The message that was sent came back.
    pub decoded: u64,
    /// The decoder gave none.
    pub failed: u64,
    /// It gave another.
    pub wrong: u64,
}

/// A frequency, with its 95% confidence interval.
#[derive(Clone, Copy, Debug)]
pub struct Rate {
    /// The lower end of the interval.
    pub low: f64,
    /// The frequency.
    pub observed: f64,
    /// The upper end of the interval.
    pub high: f64,
}

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        self.decoded += other.decoded;
        self.failed += other.failed;
        self.wrong += other.wrong;
    }
}

impl Tally {
    /// All of them.
    pub fn trials(&self) -> u64 {
        self.decoded + self.failed + self.wrong
    }

    /// Wilson's interval, which stays sound when `count` is 0 or all the trials.
    pub fn rate(&self, count: u64) -> Rate {
        const Z: f64 = 1.959_964;
        let (hits, trials) = (count as f64, self.trials() as f64);
        let spread = Z * (hits * (trials - hits) / trials + Z * Z / 4.0).sqrt();
        let bound = |sign: f64| (hits + Z * Z / 2.0 + sign * spread) / (trials + Z * Z);
        Rate {
            low: if count == 0 { 0.0 } else { bound(-1.0) },
            observed: hits / trials,
            high: if count == self.trials() {
                1.0
            } else {
                bound(1.0)
            },
        }
    }
}
