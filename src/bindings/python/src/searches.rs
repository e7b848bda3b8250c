//! Lists and simulations, which can be watched and stopped.

use std::ops::ControlFlow;
use std::sync::OnceLock;

use numpy::IntoPyArray;
use pyo3::prelude::*;
use rank_metric::code::{Estimate, Progress, Search};
use rank_metric::dynamic::{ListOptions, Shape, Tally};

use crate::calls::{Cost, run, search};
use crate::code::Code;
use crate::errors::{Failure, Outcome};
use crate::limbs::{Flat, Limbs};
use crate::memory;
use crate::watch::Watch;

/// What one thread of a search holds at most, besides its tables and the list: the ratios that the
/// locators remember, and some elements.
const SEARCH_BYTES: f64 = (8 << 20) as f64;
const SEARCH_ELEMENTS: f64 = 15e3;

/// A thread of a simulation takes about so many symbols at a time, or one longer word.
const SIMULATED_SYMBOLS: f64 = 4096.0;

/// About the most codewords that a search finds before it first reports some.
const FIRST_ENTRIES: usize = 1 << 17;

/// The options of a list.
#[pyclass(frozen, module = "rank_metric._native")]
pub struct Query(ListOptions);

#[pymethods]
impl Query {
    #[new]
    fn new(
        radius: Option<usize>,
        search: &str,
        max_candidates: Option<u64>,
        max_list: Option<usize>,
        shard: Option<(u64, u64)>,
    ) -> Outcome<Self> {
        let search = read_search(search)?;
        Ok(Self(ListOptions {
            radius,
            search,
            max_candidates,
            max_list,
            shard,
        }))
    }
}

fn read_search(name: &str) -> Outcome<Search> {
    let all = || [Search::Auto].iter().chain(Search::ALL).copied();
    let found = all().find(|search| search.to_string() == name.replace('_', "-"));
    found.ok_or_else(|| {
        let names: Vec<String> = all().map(|search| search.to_string()).collect();
        Failure::value(format!(
            "there is no search {name:?}, only {}",
            names.join(", ")
        ))
    })
}

/// The messages, codewords and distances of a list.
#[pyfunction]
pub fn list_decode<'py>(
    py: Python<'py>,
    code: &Code,
    word: Limbs<'_>,
    query: &Query,
    report: Option<&Bound<'_, PyAny>>,
) -> Outcome<[Flat<'py>; 3]> {
    let (field, code, options) = (code.field, code.inner.clone(), query.0);
    let Shape { k, n, .. } = code.shape();
    let entry_bytes = 400.0 + field.bytes((n + 4 * k) as f64);
    let bytes = SEARCH_BYTES + field.bytes(SEARCH_ELEMENTS + 4.0 * (n * n) as f64);
    let each_thread = (bytes, usize::MAX);
    let columns = search(py, each_thread, report, [&word], move |[word], watch| {
        let shortage = OnceLock::new();
        let list = code.list(word, options, &|level| {
            // Until the next look the list may about double, or get its first entries.
            let first = level.expected.min(level.max_list.min(FIRST_ENTRIES) as u64);
            let entries = level.found as f64 + first as f64;
            match memory::check_lists(entries * entry_bytes, 4.0 * entries) {
                Ok(()) => follow(watch, level),
                Err(cause) => ControlFlow::Break(_ = shortage.set(cause)),
            }
        });
        let list = shortage.into_inner().map_or(Ok(list), Err)??;
        let column = |size: usize| memory::with_capacity(list.len() * size);
        let [messages, codewords] = [k, n].map(|length| column(length * field.width()));
        let (mut messages, mut codewords, mut distances) = (messages?, codewords?, column(1)?);
        for entry in list {
            messages.extend(entry.message);
            codewords.extend(entry.codeword);
            distances.push(entry.distance as u64);
        }
        Ok([messages, codewords, distances])
    });
    Ok(columns?.map(|column| column.into_pyarray(py)))
}

fn follow(watch: &Watch, level: Progress) -> ControlFlow<()> {
    let (radius, expected, limit) = (level.radius, level.expected, level.max_list);
    if level.done == 0 && expected > limit as u64 {
        watch.warn(format!(
            "at radius {radius} a random word has about {expected} codewords to find, and \
             max_list is {limit}"
        ));
    }
    watch.update(level.done, level.total)
}

/// A search's name, its candidates and their logarithm, and the limit on them.
type ListCost = (String, Option<u128>, f64, u64);

#[pyfunction]
pub fn list_costs(py: Python<'_>, code: &Code, radius: usize) -> Outcome<Vec<ListCost>> {
    let list_cost = |Estimate {
                         search,
                         candidates,
                         limit,
                         ..
                     }| {
        (
            search.to_string(),
            candidates.exact(),
            candidates.log2(),
            limit,
        )
    };
    let cost = Cost {
        nanoseconds: 1e3 * code.inner.shape().n as f64,
        bytes: 0.0,
    };
    let code = code.inner.clone();
    let estimates = run(py, cost, [], move |[]| {
        Ok(code.estimate(radius, ListOptions::default())?)
    });
    Ok(estimates?.into_iter().map(list_cost).collect())
}

/// How many trials were decoded, failed and went wrong.
#[pyfunction]
pub fn simulate(
    py: Python<'_>,
    code: &Code,
    rank: usize,
    trials: u64,
    seed: u64,
    report: Option<&Bound<'_, PyAny>>,
) -> Outcome<(u64, u64, u64)> {
    let symbols = code.inner.shape().word_length() as f64;
    let total = trials as f64 * symbols;
    let elements = 6.0 * symbols + 3.0 * total.min(SIMULATED_SYMBOLS);
    let bytes = code.decoding_bytes() + code.field.bytes(elements);
    let threads = (total / symbols.max(SIMULATED_SYMBOLS)).ceil() as usize;
    let code = code.inner.clone();
    let tally = search(py, (bytes, threads), report, [], move |[], watch| {
        Ok(code.simulate(rank, trials, seed, &|tally| {
            watch.update(tally.trials(), trials)
        })?)
    })?;
    Ok((tally.decoded, tally.failed, tally.wrong))
}

#[pyfunction]
pub fn failure_interval(decoded: u64, failed: u64, wrong: u64) -> (f64, f64) {
    let rate = Tally {
        decoded,
        failed,
        wrong,
    }
    .rate(failed + wrong);
    (rate.low, rate.high)
}
