//! The five searches, and what each costs.

use core::fmt;

use crate::rank::Count;
use crate::rank::count::count_subspaces;

/// A way to find every codeword within radius t. All give the same list.
///
/// In the counts, τ is the unique radius, δ = 2t − (n − k), and \[a, b\] is a Gaussian binomial.
/// The [manual](crate::manual::list_decoding) proves the last two complete.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Search {
    /// Nothing where the minimal basis settles the list, and otherwise the cheapest of the others.
    #[default]
    Auto,
    /// Every message: q^(mk) candidates.
    Exhaustive,
    /// A unique decoding after subtracting each error of rank up to w = t − τ: \[n, w\]·q^(mw).
    Chase,
    /// The paper's Algorithm 1, over combinations of the minimal basis: q^(mδ).
    Parametrization,
    /// An interpolation on each subspace that could be free of errors, for t ≤ n − k: \[k + t, k\].
    InformationSets,
    /// A unique decoding on each subspace of codimension δ that could hide δ dimensions of the
    /// error, for t ≤ n − k: \[n − t + δ, δ\].
    Puncturing,
}

impl Search {
    /// The searches that [`Auto`](Self::Auto) chooses from.
    pub const ALL: &[Self] = &[
        Self::Exhaustive,
        Self::Chase,
        Self::Parametrization,
        Self::InformationSets,
        Self::Puncturing,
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
        })
    }
}

/// What one search would cost at one radius, from
/// [`ListDecoder::estimate`](super::ListDecoder::estimate).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// The search.
    pub search: Search,
    /// How many candidates it tries, over all shards.
    pub candidates: Count,
    /// The most that the decoder would try, in each shard.
    pub limit: u64,
}

/// The time that the default limit on candidates allows a level: five minutes of one core.
const DEFAULT_NANOSECONDS: f64 = 300e9;

/// The time of one range of candidates. It bounds the delay of progress and cancellation.
const RANGE_NANOSECONDS: f64 = 2e6;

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
            Search::Puncturing if radius <= n - k => {
                Some(count_subspaces(q, n - radius + excess, excess))
            }
            Search::Auto | Search::InformationSets | Search::Puncturing => None,
        }
    }

    /// A rough time for one candidate. It is a formula, not a measurement, so that every machine
    /// makes the same choices and shards agree.
    pub(super) fn nanoseconds(&self, search: Search, radius: usize) -> f64 {
        let Self {
            p,
            q,
            m,
            n,
            k,
            lanes,
        } = *self;
        let division = k * k.min(radius) + 2 * k + 3 * m.ilog2() as usize;
        let multiplications = match search {
            Search::Auto | Search::Exhaustive => n * k + n * n / 4,
            Search::Chase => 2 * n * n,
            Search::Parametrization => division + 4 * k,
            Search::InformationSets => 4 * n + (n - k) * (n - k) / 4,
            Search::Puncturing => division + 8 * k,
        };
        let gates = (m * m) as f64;
        let multiplication = match (p, q) {
            _ if lanes > 1 => 0.1 + gates / 500.0,
            (2, 2) => 1.0 + 2.2 * m.div_ceil(64) as f64,
            (2, ..=256) => 15.0 + gates / 10.0,
            (2, _) => 60.0 * gates,
            // The vector kernels take the primes for which m products of digits fit in 16 bits.
            _ if p == q && m as u64 * u64::from(p - 1).pow(2) < 1 << 16 => 15.0 + gates / 18.0,
            _ if p == q => 30.0 + 4.0 * gates,
            _ => 20.0 * gates * f64::from(q.ilog(p).pow(2)),
        };
        multiplications as f64 * multiplication
    }

    pub(super) fn default_limit(&self, search: Search, radius: usize) -> u64 {
        (DEFAULT_NANOSECONDS / self.nanoseconds(search, radius)) as u64
    }

    /// How many candidates a thread takes at a time: enough to pay for the start of a range.
    pub(super) fn range_length(&self, search: Search, radius: usize) -> u128 {
        let length = (RANGE_NANOSECONDS / self.nanoseconds(search, radius)) as u128;
        length
            .max(8 * self.n as u128)
            .next_power_of_two()
            .min(1 << 16)
    }
}
