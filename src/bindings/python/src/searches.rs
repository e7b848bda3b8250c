//! Lists and simulations, which can be watched and stopped.

use std::ops::ControlFlow;

use numpy::IntoPyArray;
use pyo3::prelude::*;
use rank_metric::code::{Estimate, Progress, Search};
use rank_metric::dynamic::{ListOptions, Tally};

use crate::code::Code;
use crate::errors::{Failure, Outcome};
use crate::limbs::{Flat, Limbs};
use crate::threads::{Watch, watch};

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
    let (code, word, options) = (code.inner.clone(), word.to_vec(), query.0);
    let columns = watch(py, report, move |watch| {
        let list = code.list(&word, options, &|level| follow(watch, level))?;
        let [mut messages, mut codewords, mut distances] = [vec![], vec![], vec![]];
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
type Cost = (String, Option<u128>, f64, u64);

#[pyfunction]
pub fn list_costs(code: &Code, radius: usize) -> Outcome<Vec<Cost>> {
    let cost = |Estimate {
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
    let estimates = code.inner.estimate(radius, ListOptions::default())?;
    Ok(estimates.into_iter().map(cost).collect())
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
    let code = code.inner.clone();
    let tally = watch(py, report, move |watch| {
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
