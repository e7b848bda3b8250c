//! Why a search gave no list.

use core::fmt;

use super::Search;
use crate::Error;
use crate::rank::Count;

/// Why a [`ListDecoder`](super::ListDecoder) gave no list. The decoder never returns part of a list.
///
/// ```
/// use rank_metric::code::ListError;
/// use rank_metric::{FiniteField, Gabidulin, Gf2};
///
/// let code = Gabidulin::<Gf2<16>>::with_length(16, 8)?;
/// let word: Vec<_> = (1..=16).map(|i| Gf2::generator().pow(&[i * i * i])).collect();
/// let error = code.list_decoder().max_candidates(1000).decode(&word).unwrap_err();
/// assert!(matches!(error, ListError::TooManyCandidates { radius: 5, .. }));
/// assert_eq!(
///     error.to_string(),
///     "radius 5 takes 11180715 candidates by puncturing, and max_candidates is 1000; \
///      proven so far: no codeword within distance 4"
/// );
/// # Ok::<(), rank_metric::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ListError {
    /// The word has the wrong length for this code.
    #[error(transparent)]
    Input(#[from] Error),
    /// A level was refused before it started. Raise
    /// [`max_candidates`](super::ListDecoder::max_candidates) to run it.
    #[error(
        "radius {radius} takes {candidates} candidates by {search}, and max_candidates is {limit}; \
         proven so far: {proven}"
    )]
    #[non_exhaustive]
    TooManyCandidates {
        /// The radius of the search.
        radius: usize,
        /// The search that was asked for, or the cheapest one.
        search: Search,
        /// How many candidates it has, or the shard has.
        candidates: Count,
        /// The limit on candidates.
        limit: u64,
        /// What was proven before the search stopped.
        proven: Proven,
    },
    /// The list outgrew its limit. Raise [`max_list`](super::ListDecoder::max_list) to get it.
    #[error(
        "radius {radius} holds more codewords than max_list, which is {limit}; proven so far: {proven}"
    )]
    #[non_exhaustive]
    ListTooLong {
        /// The radius of the search.
        radius: usize,
        /// The limit on the length of the list.
        limit: usize,
        /// What was proven before the search stopped.
        proven: Proven,
    },
    /// The [progress hook](super::ListDecoder::progress) stopped the search.
    #[error("the search at radius {radius} was cancelled; proven so far: {proven}")]
    #[non_exhaustive]
    Cancelled {
        /// The radius of the search.
        radius: usize,
        /// What was proven before the search stopped.
        proven: Proven,
    },
    /// Locators, puncturing and information sets reach only to n − k.
    #[error("{search} reaches only to radius n − k = {max}, and {radius} was asked for")]
    #[non_exhaustive]
    RadiusOutOfReach {
        /// The search.
        search: Search,
        /// The radius asked for.
        radius: usize,
        /// n − k.
        max: usize,
    },
    /// The index of a shard is not below the number of shards.
    #[error("there is no shard {index} of {count}: shards count from 0")]
    #[non_exhaustive]
    NoSuchShard {
        /// The index.
        index: u64,
        /// The number of shards.
        count: u64,
    },
    /// A shard was given without a radius. One shard alone cannot tell which codewords are closest.
    #[error("a shard needs a radius: one slice cannot tell which codewords are closest")]
    ShardWithoutRadius,
}

/// What a search knew of the distance from the word to the code when it stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Proven {
    /// No codeword is closer than this.
    pub least_distance: usize,
    /// Whether a codeword at that distance is known.
    pub attained: bool,
}

impl fmt::Display for Proven {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.least_distance.checked_sub(1), self.attained) {
            (None, _) => f.write_str("the word is a codeword"),
            (Some(empty), false) => write!(f, "no codeword within distance {empty}"),
            (Some(empty), true) => {
                write!(
                    f,
                    "no codeword within distance {empty}, and one at distance {}",
                    empty + 1
                )
            }
        }
    }
}
