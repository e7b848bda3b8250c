//! Levels, budgets, shards and threads. Nothing here depends on the field.

use alloc::boxed::Box;
use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ops::{ControlFlow, Range};

use super::cost::Parameters;
use super::{Estimate, ListError, Proven, Search};
use crate::parallel;
use crate::rank::Count;

/// A message as the big-endian bytes of its entries, so that keys sort as its integers do.
pub(super) type Key = Box<[u8]>;

/// A codeword's distance and message.
pub(super) type Hit = (usize, Key);

/// How far the search at one radius (a *level*) has come, for the [progress
/// hook](super::ListDecoder::progress).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The radius of the level.
    pub radius: usize,
    /// The search that runs.
    pub search: Search,
    /// The candidates tried so far.
    pub done: u64,
    /// The candidates of the level, or of this shard of it.
    pub total: u64,
    /// The codewords found so far.
    pub found: usize,
    /// The mean number of codewords that the level has for a random word, or this shard's share of
    /// them.
    pub expected: u64,
    /// The limit on the list. If more are `expected`, the search is likely to end in an error.
    pub max_list: usize,
}

/// The searches on one word.
pub(super) trait Searcher: Sync {
    /// Reports, among other messages and with repeats, each message within `radius` that the
    /// candidates in `range` lead to.
    fn search(
        &self,
        search: Search,
        radius: usize,
        range: Range<u128>,
        report: &mut dyn FnMut(&[u8]),
    );

    fn distance(&self, message: &[u8]) -> usize;

    /// The degree of D in b⁽²⁾, and the message if D divides that row.
    fn second_row(&self) -> (usize, Option<Key>);
}

#[derive(Clone, Copy)]
pub(super) struct Driver<'a> {
    pub(super) code: Parameters,
    pub(super) search: Search,
    pub(super) radius: Option<usize>,
    pub(super) max_candidates: Option<u64>,
    pub(super) max_list: usize,
    pub(super) shard: (u64, u64),
    pub(super) progress: Option<&'a (dyn Fn(Progress) -> ControlFlow<()> + Sync)>,
}

impl Driver<'_> {
    /// The search that was asked for, or else the best, if it reaches `radius`.
    pub(super) fn plan(&self, radius: usize) -> Option<Estimate> {
        match self.search {
            Search::Auto => self.estimates(radius).first().copied(),
            search => self.estimate(search, radius.min(self.code.n)),
        }
    }

    /// The searches that reach `radius`: first those within their limit, and then by time.
    pub(super) fn estimates(&self, radius: usize) -> Vec<Estimate> {
        let radius = radius.min(self.code.n);
        let rank = |estimate: &Estimate, start: f64| {
            let each =
                self.code.nanoseconds(estimate.search, radius) + share(start, estimate.candidates);
            let time = estimate.candidates.times(((1e3 * each) as u128).into());
            (self.slice(estimate).is_err(), time.log2())
        };
        let others = (Search::ALL.iter()).filter(|&&search| search != Search::Locators);
        let mut ranked: Vec<_> = (others.filter_map(|&search| self.estimate(search, radius)))
            .map(|estimate| (rank(&estimate, 0.0), estimate))
            .collect();
        ranked.sort_by(|(a, _), (b, _)| a.partial_cmp(b).unwrap_or(Ordering::Equal));
        let mut estimates: Vec<_> = ranked.iter().map(|&(_, estimate)| estimate).collect();

        // The time to start counts only here: the order of the others is in shards' fingerprints.
        if let Some(locators) = self.estimate(Search::Locators, radius) {
            let whole = |x: &Estimate| rank(x, self.code.start_nanoseconds(x.search, radius));
            let (ours, last) = (whole(&locators), estimates.len());
            let place = match (ours, self.max_candidates) {
                // A given limit refuses puncturing too, and the error names that.
                ((true, _), Some(_)) => None,
                // No search runs within the unique radius.
                _ if 2 * radius <= self.code.n - self.code.k => None,
                _ => estimates.iter().position(|other| ours < whole(other)),
            };
            estimates.insert(place.unwrap_or(last), locators);
        }
        estimates
    }

    fn estimate(&self, search: Search, radius: usize) -> Option<Estimate> {
        let candidates = self.code.candidates(search, radius)?;
        let limit = self.max_candidates.unwrap_or_else(|| {
            // A shard stops at its limit on the list.
            let most = self.max_list as f64 * self.shard.1 as f64;
            let codewords = self.code.expected(radius).min(most);
            (self.code).default_limit(search, radius, share(codewords, candidates))
        });
        Some(Estimate {
            search,
            candidates,
            limit,
        })
    }

    /// This shard's candidates, or the most that a shard has if that passes the limit.
    fn slice(&self, estimate: &Estimate) -> Result<Range<u128>, Count> {
        let total = estimate.candidates.exact().ok_or(estimate.candidates)?;
        let (index, count) = (u128::from(self.shard.0), u128::from(self.shard.1.max(1)));
        let index = index.min(count - 1);
        let start = |index: u128| total / count * index + index.min(total % count);
        // Every shard goes by the longest slice, or they could choose different searches.
        let length = total.div_ceil(count);
        if length <= estimate.limit.into() {
            Ok(start(index)..start(index + 1))
        } else {
            Err(length.into())
        }
    }

    /// Gives each codeword of the list to `receive` once, in an order that no thread count changes.
    pub(super) fn run(
        &self,
        searcher: &dyn Searcher,
        receive: &mut dyn FnMut(usize, &[u8]) -> ControlFlow<()>,
    ) -> Result<ControlFlow<()>, ListError> {
        self.check_options()?;
        // No codeword is closer than the degree of D in b⁽²⁾. Below `first_open`, every row of the
        // right degree is a multiple of b⁽²⁾, so its message is the only one there can be.
        let (degree, message) = searcher.second_row();
        let first_open = degree.max(self.code.n - self.code.k + 1 - degree);
        let attained = message.is_some();
        let mut proven = Proven {
            least_distance: if attained { degree } else { first_open },
            attained,
        };
        let starts_from_basis = matches!(
            self.search,
            Search::Auto | Search::Parametrization | Search::Puncturing | Search::Locators
        );

        let mut list = List {
            seen: BTreeSet::new(),
            limit: self.max_list,
            receive,
        };
        loop {
            let radius = self
                .radius
                .unwrap_or(proven.least_distance)
                .min(self.code.n);
            let flow = if starts_from_basis && radius < first_open {
                let hit = message
                    .clone()
                    .filter(|_| degree <= radius && self.shard.0 == 0);
                list.extend(hit.map(|key| (degree, key)), radius, &mut proven)?
            } else {
                self.run_level(searcher, radius, &mut list, &mut proven)?
            };
            // The covering radius is n − k, so a search for the closest ends there at the latest.
            if flow.is_break()
                || self.radius.is_some()
                || !list.seen.is_empty()
                || radius == self.code.n
            {
                return Ok(flow);
            }
            proven.least_distance += 1;
        }
    }

    /// The whole list, by distance and then by key.
    pub(super) fn sorted_hits(&self, searcher: &dyn Searcher) -> Result<Vec<Hit>, ListError> {
        let mut hits: Vec<Hit> = Vec::new();
        let _ = self.run(searcher, &mut |distance, key| {
            hits.push((distance, key.into()));
            ControlFlow::Continue(())
        })?;
        hits.sort_unstable();
        Ok(hits)
    }

    fn check_options(&self) -> Result<(), ListError> {
        match self.shard {
            (index, count) if index >= count => Err(ListError::NoSuchShard { index, count }),
            (_, 2..) if self.radius.is_none() => Err(ListError::ShardWithoutRadius),
            _ => Ok(()),
        }
    }

    /// The search for a level and its candidates, if the budget allows them.
    fn admit(&self, radius: usize, proven: Proven) -> Result<(Search, Range<u128>), ListError> {
        let estimate = self.plan(radius).ok_or(ListError::RadiusOutOfReach {
            search: self.search,
            radius: self.radius.unwrap_or(radius),
            max: self.code.n - self.code.k,
        })?;
        let Estimate { search, limit, .. } = estimate;
        let refusal = |candidates| ListError::TooManyCandidates {
            radius,
            search,
            candidates,
            limit,
            proven,
        };
        Ok((search, self.slice(&estimate).map_err(refusal)?))
    }

    fn run_level(
        &self,
        searcher: &dyn Searcher,
        radius: usize,
        list: &mut List<'_>,
        proven: &mut Proven,
    ) -> Result<ControlFlow<()>, ListError> {
        let (search, slice) = self.admit(radius, *proven)?;
        let length = self.code.range_length(search, radius);
        let expected = (self.code.expected(radius) / self.shard.1 as f64 + 0.5) as u64;
        let (mut next, mut ranges_per_thread) = (slice.start, 1);
        loop {
            let (done, total) = (
                (next - slice.start) as u64,
                (slice.end - slice.start) as u64,
            );
            let progress = Progress {
                radius,
                search,
                done,
                total,
                found: list.seen.len(),
                expected,
                max_list: self.max_list,
            };
            if self.progress.is_some_and(|hook| hook(progress).is_break()) {
                return Err(ListError::Cancelled {
                    radius,
                    proven: *proven,
                });
            }
            if next == slice.end {
                return Ok(ControlFlow::Continue(()));
            }

            let mut wave: Vec<(Range<u128>, Vec<Hit>)> = Vec::new();
            while next < slice.end && wave.len() < ranges_per_thread * parallel::threads() {
                let end = slice.end.min((next - next % length).saturating_add(length));
                wave.push((next..end, Vec::new()));
                next = end;
            }
            let seen = &list.seen;
            parallel::for_each(wave.iter_mut(), &|(range, hits)| {
                *hits = new_hits(searcher, search, radius, range.clone(), seen)
            });

            // Long waves keep the threads busy, and short ones keep few hits waiting in memory.
            let waiting: usize = wave.iter().map(|(_, hits)| hits.len()).sum();
            ranges_per_thread = if waiting < 1 << 14 {
                (2 * ranges_per_thread).min(self.code.wave_length(search, radius))
            } else {
                1
            };
            if list
                .extend(wave.into_iter().flat_map(|(_, hits)| hits), radius, proven)?
                .is_break()
            {
                return Ok(ControlFlow::Break(()));
            }
        }
    }
}

/// What falls to each of the `candidates` of a `total`.
fn share(total: f64, candidates: Count) -> f64 {
    (candidates.exact()).map_or(0.0, |count| total / count as f64)
}

/// The messages within `radius` that a range leads to and that are not `seen`, by their keys.
fn new_hits(
    searcher: &dyn Searcher,
    search: Search,
    radius: usize,
    range: Range<u128>,
    seen: &BTreeSet<Key>,
) -> Vec<Hit> {
    let mut reported = BTreeSet::<Key>::new();
    searcher.search(search, radius, range, &mut |key| {
        if !reported.contains(key) && !seen.contains(key) {
            reported.insert(key.into());
        }
    });
    let hits = reported
        .into_iter()
        .map(|key| (searcher.distance(&key), key));
    hits.filter(|(distance, _)| *distance <= radius).collect()
}

/// The codewords found so far.
struct List<'a> {
    seen: BTreeSet<Key>,
    limit: usize,
    receive: &'a mut dyn FnMut(usize, &[u8]) -> ControlFlow<()>,
}

impl List<'_> {
    fn extend(
        &mut self,
        hits: impl IntoIterator<Item = Hit>,
        radius: usize,
        proven: &mut Proven,
    ) -> Result<ControlFlow<()>, ListError> {
        for (distance, key) in hits {
            proven.attained |= distance == proven.least_distance;
            if self.seen.contains(&key) {
                continue;
            }
            if self.seen.len() == self.limit {
                return Err(ListError::ListTooLong {
                    radius,
                    limit: self.limit,
                    proven: *proven,
                });
            }
            if (self.receive)(distance, &key).is_break() {
                return Ok(ControlFlow::Break(()));
            }
            self.seen.insert(key);
        }
        Ok(ControlFlow::Continue(()))
    }
}
