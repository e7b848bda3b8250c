//! The searches, and what each costs.

use core::fmt;

use super::locators::{MAX_RATIOS, MAX_REMEMBERED};
use crate::rank::Count;
use crate::rank::count::{count_subspaces, float_power};
use crate::rank::spheres::mean_list_size;

/// A way to find every codeword within radius t. All give the same list.
///
/// Each variant says how many candidates it tries. There τ is the unique radius, δ = 2t − (n − k), and
/// \[a, b\] is the number of subspaces of dimension b in GF(q)ᵃ. The
/// [manual](crate::manual::list_decoding) proves that the last three miss no codeword.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Search {
    /// Reads the list from the minimal basis where that is possible, and otherwise picks the cheapest
    /// of the other searches.
    #[default]
    Auto,
    /// Tries all q^(mk) messages.
    Exhaustive,
    /// Subtracts each error of rank up to w = t − τ, and runs the unique decoder on the rest. It tries
    /// \[n, w\]·q^(mw) errors.
    Chase,
    /// The paper's Algorithm 1, which tries q^(mδ) combinations of the minimal basis.
    ///
    /// The manual has a [plain form](crate::manual::plain_list_decoder) to read. The fast code is in
    /// `src/list/parametrization.rs`.
    Parametrization,
    /// Interpolates the word on each of \[k + t, k\] subspaces, one of which is free of errors. It
    /// needs t ≤ n − k.
    InformationSets,
    /// Guesses δ dimensions of the error, removes them, and runs the unique decoder on the rest. It
    /// tries \[n − t + δ, δ\] guesses, and needs t ≤ n − k.
    Puncturing,
    /// Tries as many candidates as puncturing, and also needs t ≤ n − k. But a candidate costs only
    /// about two divisions in the field, and it is examined further only if two quotients are equal.
    Locators,
}

impl Search {
    /// The searches that [`Auto`](Self::Auto) chooses from.
    pub const ALL: &[Self] = &[
        Self::Exhaustive,
        Self::Chase,
        Self::Parametrization,
        Self::InformationSets,
        Self::Puncturing,
        Self::Locators,
    ];
}

/// The name on the command line, such as `information-sets`.
impl fmt::Display for Search {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Auto => "auto",
            Self::Exhaustive => "exhaustive",
            Self::Chase => "chase",
            Self::Parametrization => "parametrization",
            Self::InformationSets => "information-sets",
            Self::Puncturing => "puncturing",
            Self::Locators => "locators",
        })
    }
}

/// What one search would cost at one radius, from [`ListDecoder::plan`](super::ListDecoder::plan).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// The search.
    pub search: Search,
    /// How many candidates it tries, over all shards.
    pub candidates: Count,
    /// The most candidates that the decoder would agree to try in each shard.
    pub limit: u64,
}

/// The time that the default limit on candidates allows a level: five minutes of one core.
const DEFAULT_NANOSECONDS: f64 = 300e9;

/// The time of one range of candidates.
const RANGE_NANOSECONDS: f64 = 2e6;

/// The time of a wave of ranges. It bounds the delay of progress and cancellation.
const WAVE_NANOSECONDS: f64 = 128e6;

/// All that the cost of a search depends on.
#[derive(Clone, Copy, Debug)]
pub(super) struct Parameters {
    pub(super) p: u32,
    pub(super) q: u32,
    pub(super) m: usize,
    pub(super) n: usize,
    pub(super) k: usize,
    /// How many candidates the field's arithmetic takes at once.
    pub(super) lanes: usize,
}

impl Parameters {
    /// The number of candidates, or `None` if the search does not reach `radius` ≤ n.
    pub(super) fn candidates(&self, search: Search, radius: usize) -> Option<Count> {
        let Self { q, m, n, k, .. } = *self;
        let excess = (2 * radius).saturating_sub(n - k);
        let guessed = radius.saturating_sub((n - k) / 2);
        match search {
            Search::Exhaustive => Some(Count::power(q, m * k)),
            Search::Chase => {
                Some(count_subspaces(q, n, guessed).times(Count::power(q, m * guessed)))
            }
            Search::Parametrization => Some(Count::power(q, m * excess)),
            Search::InformationSets if radius <= n - k => Some(count_subspaces(q, k + radius, k)),
            Search::Puncturing | Search::Locators if radius <= n - k => {
                Some(count_subspaces(q, n - radius + excess, excess))
            }
            Search::Auto | Search::InformationSets | Search::Puncturing | Search::Locators => None,
        }
    }

    /// The mean size of a list at `radius` ≤ n, over all words.
    pub(super) fn expected(&self, radius: usize) -> f64 {
        mean_list_size(self.q, self.m, self.n, self.k, radius)
    }

    /// A rough time for one candidate. It is a formula, not a measurement, so that every machine
    /// makes the same choices and shards agree.
    pub(super) fn nanoseconds(&self, search: Search, radius: usize) -> f64 {
        let Self { m, n, k, .. } = *self;
        let division = k * k.min(radius) + 2 * k + 3 * m.ilog2() as usize;
        let multiplications = match search {
            Search::Auto | Search::Exhaustive => n * k + n * n / 4,
            Search::Chase => 2 * n * n,
            Search::Parametrization => division + 4 * k,
            Search::InformationSets => 4 * n + (n - k) * (n - k) / 4,
            Search::Puncturing => division + 8 * k,
            Search::Locators => return self.locator_nanoseconds(radius),
        };
        multiplications as f64 * self.lane_nanoseconds()
    }

    /// The time that a search takes however few its candidates are. A tree of subspaces walks at
    /// least one branch for each choice of pivots, in all lanes.
    pub(super) fn start_nanoseconds(&self, search: Search, radius: usize) -> f64 {
        let Self { n, k, lanes, .. } = *self;
        let excess = (2 * radius).saturating_sub(n - k);
        let (rows, movable, places) = match search {
            Search::Puncturing => (n - excess, excess, n - radius),
            Search::InformationSets => (k, k, radius),
            Search::Locators => return (n * n * n) as f64 * self.product_nanoseconds(),
            _ => return 0.0,
        };
        let factors = (1..=movable).map(|i| (places + i) as f64 / i as f64);
        factors.product::<f64>() * (5 * n * rows * lanes) as f64 * self.lane_nanoseconds()
    }

    /// The time of a product for each of the field's widest lanes.
    fn lane_nanoseconds(&self) -> f64 {
        match self.lanes {
            1 => self.product_nanoseconds(),
            _ => 0.1 + (self.m * self.m) as f64 / 500.0,
        }
    }

    /// The time of a product in one lane.
    fn product_nanoseconds(&self) -> f64 {
        let Self { p, q, m, .. } = *self;
        let gates = (m * m) as f64;
        match (p, q) {
            (2, 2) => 1.0 + 2.2 * m.div_ceil(64) as f64,
            (2, ..=256) => 15.0 + gates / 10.0,
            (2, _) => 60.0 * gates,
            // The vector kernels take the primes for which m products of digits fit in 16 bits.
            _ if p == q && m as u64 * u64::from(p - 1).pow(2) < 1 << 16 => 15.0 + gates / 18.0,
            _ if p == q => 30.0 + 4.0 * gates,
            _ => 20.0 * gates * f64::from(q.ilog(p).pow(2)),
        }
    }

    /// A candidate of the locators takes a few ratios and the tests of their collisions, or else a
    /// guess and a test of its own. Each codeword takes an inversion and a few rows of products, for
    /// which this allows generously.
    fn locator_nanoseconds(&self, radius: usize) -> f64 {
        let Self { q, m, n, k, .. } = *self;
        let (product, power) = (self.product_nanoseconds(), |x| float_power(q, x));
        let (rank, spare_roots) = ((n - radius) as isize, (n - k - radius) as isize);
        let choices = power(rank);
        let cache_miss = if choices > 2e5 { 18.0 } else { 0.0 };
        let ratio = match (q, m) {
            (2, ..=16) => 3.0,
            (2, _) => 2.0 * product + cache_miss,
            _ => 5.0 * product + cache_miss,
        };
        let test = 50.0 + (2 * n + n * n / 4) as f64 * product / 2.0;

        let passes = (choices / MAX_REMEMBERED as f64).max(1.0);
        let mut time = test;
        if spare_roots > 0 && passes <= MAX_RATIOS as f64 {
            let collisions = power(rank - m as isize).min(1.0);
            time = (1.0 + 1.2 * passes) * ratio + (collisions + 8.0 / choices) * test;
        }
        let hits = power(spare_roots * (rank - m as isize)).min(1.0);
        time + hits * (300.0 + ((3 * k + n / 2) * m) as f64 * product)
    }

    /// The time to check one codeword, keep it and hand it over.
    fn codeword_nanoseconds(&self) -> f64 {
        let Self { n, k, .. } = *self;
        3000.0 + (4 * n * k + 3 * n * n) as f64 * self.product_nanoseconds()
    }

    /// The candidates that take the default time, if there are `density` codewords for each.
    pub(super) fn default_limit(&self, search: Search, radius: usize, density: f64) -> u64 {
        let each = self.nanoseconds(search, radius) + density * self.codeword_nanoseconds();
        (DEFAULT_NANOSECONDS / each) as u64
    }

    /// How many candidates a thread takes at a time: enough to pay for the start of a range.
    pub(super) fn range_length(&self, search: Search, radius: usize) -> u128 {
        let length = (RANGE_NANOSECONDS / self.nanoseconds(search, radius)) as u128;
        let length = length.max(8 * self.n as u128).next_power_of_two();
        if search != Search::Locators || radius == self.n - self.k {
            return length.min(1 << 16);
        }
        // A range pays for all the ratios of a guess, even if it has only some of its candidates.
        let for_each_guess = float_power(self.q, (self.n - radius) as isize);
        length
            .max((8.0 * for_each_guess) as u128)
            .min(MAX_REMEMBERED)
    }

    /// The most ranges that a thread takes between two reports of progress.
    pub(super) fn wave_length(&self, search: Search, radius: usize) -> usize {
        let range = self.range_length(search, radius) as f64 * self.nanoseconds(search, radius);
        ((WAVE_NANOSECONDS / range) as usize).clamp(1, 32)
    }
}
