//! Running a list of laws.

use alloc::format;
use alloc::string::String;
use core::fmt::Debug;

use proptest::strategy::{BoxedStrategy, Just, Strategy};
use proptest::test_runner::{Config, RngSeed, TestCaseError, TestError, TestRunner};

use crate::field::SplitMix;

/// A law's name, and whether it holds for a case.
pub(super) type Law<T> = (&'static str, fn(&T) -> bool);

/// Tests the laws of a trait on seeded random cases, and on a few extreme cases that random ones would
/// miss. The basic laws come first, so the first violation points to the cause.
///
/// ```
/// use rank_metric::{Gf2, laws::Suite};
///
/// Suite::new().cases(8).seed(7).field::<Gf2<5>>()?;
/// # Ok::<(), rank_metric::laws::Violation>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Suite {
    cases: u32,
    seed: u64,
}

/// A law that does not hold.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the law \"{law}\" is broken by {counterexample}")]
#[non_exhaustive]
pub struct Violation {
    /// The name of the first law that failed.
    pub law: &'static str,
    /// The smallest failing case that was found, as `Debug` prints it.
    pub counterexample: String,
}

impl Default for Suite {
    fn default() -> Self {
        Self::new()
    }
}

impl Suite {
    /// A suite that tries 32 random cases for each law, from seed 0.
    pub fn new() -> Self {
        Self { cases: 32, seed: 0 }
    }

    /// Tries this many cases for each law, and at least one.
    pub fn cases(self, cases: u32) -> Self {
        Self {
            cases: cases.max(1),
            ..self
        }
    }

    /// Draws the cases from this seed.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    pub(super) fn check<T: Debug>(
        &self,
        cases: &BoxedStrategy<T>,
        laws: &[Law<T>],
    ) -> Result<(), Violation> {
        for (index, &(law, holds)) in laws.iter().enumerate() {
            let test = |case: T| {
                if holds(&case) {
                    Ok(())
                } else {
                    Err(TestCaseError::fail(law))
                }
            };
            self.runner(index).run(cases, test).map_err(|error| {
                let counterexample = match error {
                    TestError::Fail(_, case) => format!("{case:?}"),
                    TestError::Abort(reason) => format!("a lack of cases: {reason}"),
                };
                Violation {
                    law,
                    counterexample,
                }
            })?;
        }
        Ok(())
    }

    /// Tries the laws once on each of the `chosen` cases.
    pub(super) fn check_each<T: Clone + Debug + 'static>(
        &self,
        chosen: &[T],
        laws: &[Law<T>],
    ) -> Result<(), Violation> {
        for case in chosen {
            self.cases(1).check(&Just(case.clone()).boxed(), laws)?;
        }
        Ok(())
    }

    /// A generator for cases that are too large to shrink.
    pub(super) fn rng(&self) -> SplitMix {
        SplitMix::new(self.seed)
    }

    fn runner(&self, law: usize) -> TestRunner {
        let rng_seed = RngSeed::Fixed(self.seed ^ (law as u64) << 32);
        TestRunner::new(Config {
            cases: self.cases,
            rng_seed,
            failure_persistence: None,
            // The default stops after four steps for each case. `u32::MAX` would ask for that again.
            max_shrink_iters: u32::MAX - 1,
            ..Config::default()
        })
    }
}
