//! The list decoder as its users see it.

use alloc::vec::Vec;
use core::fmt;
use core::ops::ControlFlow;

use super::cost::Parameters;
use super::driver::Driver;
use super::problem::{FindBasis, Problem};
use super::reporter::message_of;
use super::searcher::Width;
use super::vectors::tabulate;
use super::{Estimate, ListError, Progress, Search};
use crate::Error;
use crate::decoder::interpolation::{BasisAlgorithm, InterpolationModule};
use crate::decoder::tables::Tables;
use crate::field::{FiniteField, base_order, byte_length, characteristic, degree};

/// The memory that the default limit on the list allows it.
const DEFAULT_LIST_BYTES: usize = 1 << 30;

/// A codeword of a list.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct ListEntry<F> {
    /// Its k message entries.
    pub message: Vec<F>,
    /// Its n symbols.
    pub codeword: Vec<F>,
    /// Its true rank distance from the word.
    pub distance: usize,
}

/// Finds all closest codewords, or all within a radius. Everything here is variable-time.
///
/// Within the unique radius it takes O(n²) multiplications. Beyond that radius it runs a [`Search`],
/// whose cost grows exponentially, and it refuses one that would take too long. The search at one
/// radius is called a *level*. To find the closest codewords, it runs one level after another. With the
/// feature `rayon` it runs on the current thread pool, and the result is the same for any number of
/// threads.
///
/// ```
/// use core::ops::ControlFlow;
/// use rank_metric::code::Search;
/// use rank_metric::{FiniteField, Gabidulin, Gf2};
///
/// let code = Gabidulin::<Gf2<3>>::with_length(3, 2)?;
/// let word = [3, 0, 2].map(|integer| Gf2::from_integer(integer).unwrap());
/// let closest = code.list_decoder().decode(&word)?;
/// assert!(closest.len() == 7 && closest.iter().all(|entry| entry.distance == 1));
///
/// let decoder = code.list_decoder().radius(2).search(Search::Parametrization);
/// assert_eq!(decoder.decode(&word)?[..7], closest);
///
/// let first = decoder.for_each(&word, |entry| ControlFlow::Break(entry.distance))?;
/// assert!(matches!(first, ControlFlow::Break(1 | 2)));
/// # Ok::<(), rank_metric::code::ListError>(())
/// ```
#[derive(Clone, Copy)]
#[must_use]
pub struct ListDecoder<'a, F: FiniteField, const S: usize = 1> {
    tables: Tables<'a, F::Working>,
    basis: BasisAlgorithm,
    find_basis: FindBasis<F::Working, S>,
    driver: Driver<'a>,
}

impl<'a, F: FiniteField, const S: usize> ListDecoder<'a, F, S> {
    pub(crate) fn new(tables: Tables<'a, F::Working>) -> Self {
        let (n, k) = (tables.n, tables.k);
        let (p, q, lanes) = (
            characteristic::<F>(),
            base_order::<F>(),
            F::Working::dispatch_wide(Width),
        );
        // An entry and its key, with what the allocator and the containers add to each.
        let entry_bytes = (n + k) * size_of::<F>() + 2 * k * byte_length::<F>() + 256;
        let driver = Driver {
            code: Parameters {
                p,
                q,
                m: degree::<F>(),
                n,
                k,
                lanes,
            },
            search: Search::Auto,
            radius: None,
            max_candidates: None,
            max_list: DEFAULT_LIST_BYTES / entry_bytes,
            shard: (0, 1),
            progress: None,
        };
        ListDecoder {
            tables,
            basis: BasisAlgorithm::Iterative,
            find_basis: InterpolationModule::iterative_basis,
            driver,
        }
    }

    /// Finds every codeword at this rank distance or less, instead of only the closest ones.
    pub fn radius(mut self, radius: usize) -> Self {
        self.driver.radius = Some(radius);
        self
    }

    /// Uses this search at every level.
    pub fn search(mut self, search: Search) -> Self {
        self.driver.search = search;
        self
    }

    /// Uses this algorithm for the minimal basis that every search starts from.
    pub fn basis(mut self, algorithm: BasisAlgorithm) -> Self {
        self.basis = algorithm;
        self.find_basis = match algorithm {
            BasisAlgorithm::Euclid => InterpolationModule::euclid_basis,
            BasisAlgorithm::Iterative => InterpolationModule::iterative_basis,
        };
        self
    }

    /// Refuses any level with more than `limit` candidates, before it starts. The default depends on
    /// the field, the code and the search, and allows a few minutes of one core.
    pub fn max_candidates(mut self, limit: u64) -> Self {
        self.driver.max_candidates = Some(limit);
        self
    }

    /// Fails when the list has more than `limit` codewords. The default is what fits in 1 GiB.
    pub fn max_list(mut self, limit: usize) -> Self {
        self.driver.max_list = limit;
        self
    }

    /// Splits the candidates into `count` equal slices, and tries only the one with this `index`,
    /// counted from 0. It needs a [`radius`](Self::radius).
    ///
    /// The union of the slices' lists is the full list, if all run the same release with the same
    /// options. A codeword can be in several. The limit on candidates applies to each slice.
    pub fn shard(mut self, index: u64, count: u64) -> Self {
        self.driver.shard = (index, count);
        self
    }

    /// Calls `hook` on the caller's thread at the start of each level, some ten times a second
    /// during it, and at its end. `Break` cancels the search. The hook is `Sync` so that the
    /// decoder can be shared between threads; keep its state in an atomic or a mutex.
    ///
    /// ```
    /// use core::ops::ControlFlow;
    /// use rank_metric::code::{ListError, Progress};
    /// use rank_metric::{Gabidulin, Gf2};
    ///
    /// let code = Gabidulin::<Gf2<16>>::with_length(16, 8)?;
    /// let hook = |progress: Progress| match progress.done {
    ///     0 => ControlFlow::Continue(()),
    ///     _ => ControlFlow::Break(()),
    /// };
    /// let word: Vec<_> = code.points().iter().rev().map(|&point| point * point * point).collect();
    /// let result = code.list_decoder().radius(5).progress(&hook).decode(&word);
    /// assert!(matches!(result, Err(ListError::Cancelled { .. })));
    /// # Ok::<(), rank_metric::Error>(())
    /// ```
    pub fn progress(mut self, hook: &'a (dyn Fn(Progress) -> ControlFlow<()> + Sync)) -> Self {
        self.driver.progress = Some(hook);
        self
    }

    /// The search that this decoder would run at `radius`, and its cost. It is `None` if the chosen
    /// search does not reach that far. The plan does not depend on the word, though for some words the
    /// minimal basis gives the list with no search at all.
    ///
    /// ```
    /// use rank_metric::{Gabidulin, Gf2, code::Search};
    ///
    /// let code = Gabidulin::<Gf2<16>>::with_length(16, 8)?;
    /// let decoder = code.list_decoder();
    /// assert_eq!(decoder.plan(5).unwrap().search, Search::Locators);
    /// let chase = decoder.search(Search::Chase).plan(5).unwrap();
    /// assert_eq!(chase.candidates.exact(), Some(4_294_901_760));
    /// assert_eq!(decoder.search(Search::Locators).plan(9), None);
    /// # Ok::<(), rank_metric::Error>(())
    /// ```
    pub fn plan(&self, radius: usize) -> Option<Estimate> {
        self.driver.plan(radius)
    }

    /// The [`plan`](Self::plan) of each search that reaches `radius`, the best first. It leaves out
    /// [`Search::Locators`], which has as many candidates as puncturing. [`Search::Auto`] prefers the
    /// locators to the first entry whenever they are faster.
    ///
    /// ```
    /// use rank_metric::{Gabidulin, Gf2, code::Search};
    ///
    /// let code = Gabidulin::<Gf2<16>>::with_length(16, 8)?;
    /// let cheapest = code.list_decoder().estimate(5)[0];
    /// assert_eq!(cheapest.search, Search::Puncturing);
    /// assert_eq!(cheapest.candidates.exact(), Some(11_180_715));
    /// # Ok::<(), rank_metric::Error>(())
    /// ```
    pub fn estimate(&self, radius: usize) -> Vec<Estimate> {
        let mut estimates = self.plans(radius);
        estimates.retain(|estimate| estimate.search != Search::Locators);
        estimates
    }

    /// [`estimate`](Self::estimate), with the locators.
    pub(crate) fn plans(&self, radius: usize) -> Vec<Estimate> {
        self.driver.estimates(radius)
    }

    /// The whole list, without repeats, sorted by distance and then by the message's integers.
    ///
    /// # Errors
    /// A [`ListError`], if the word or the options are wrong, a limit is exceeded, or the progress hook
    /// cancels.
    pub fn decode(&self, word: &[F]) -> Result<Vec<ListEntry<F>>, ListError> {
        let problem = self.problem(word)?;
        let hits = self.driver.sorted_hits(&problem)?;
        let mut list = Vec::with_capacity(hits.len());
        for (distance, key) in hits {
            list.push(Self::entry(&problem, distance, &key));
        }
        Ok(list)
    }

    /// Gives each codeword to `receive` as soon as it is found, and stops if that returns `Break`. It
    /// stores only the messages, which it needs to avoid repeats.
    ///
    /// # Errors
    /// Those of [`decode`](Self::decode). After an error, what was received is not the whole list.
    pub fn for_each<B>(
        &self,
        word: &[F],
        mut receive: impl FnMut(ListEntry<F>) -> ControlFlow<B>,
    ) -> Result<ControlFlow<B>, ListError> {
        let problem = self.problem(word)?;
        let mut outcome = ControlFlow::Continue(());
        let _ = self.driver.run(&problem, &mut |distance, key| {
            outcome = receive(Self::entry(&problem, distance, key));
            if outcome.is_break() {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        })?;
        Ok(outcome)
    }

    fn problem(&self, word: &[F]) -> Result<Problem<'a, F::Working, S>, Error> {
        Error::check_length("word", self.tables.n, word.len())?;
        Ok(Problem::new(
            self.tables,
            word.iter().map(F::to_working).collect(),
            self.find_basis,
        ))
    }

    fn entry(problem: &Problem<'_, F::Working, S>, distance: usize, key: &[u8]) -> ListEntry<F> {
        let message = message_of::<F::Working>(key);
        let convert =
            |entries: &[F::Working]| tabulate(entries.len(), &mut |i| F::from_working(&entries[i]));
        ListEntry {
            message: convert(&message),
            codeword: convert(&problem.encode(&message)),
            distance,
        }
    }
}

impl<F: FiniteField, const S: usize> fmt::Debug for ListDecoder<'_, F, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Driver {
            search,
            radius,
            max_candidates,
            max_list,
            shard,
            ..
        } = &self.driver;
        f.debug_struct("ListDecoder")
            .field("radius", radius)
            .field("search", search)
            .field("basis", &self.basis)
            .field("max_candidates", max_candidates)
            .field("max_list", max_list)
            .field("shard", shard)
            .finish_non_exhaustive()
    }
}
