//! Many results of one size, cut into pieces for all cores.

use std::sync::{Mutex, OnceLock};

use numpy::{Element, IntoPyArray};
use pyo3::prelude::*;

use crate::calls::{Cost, in_pool, on_one_core};
use crate::errors::Outcome;
use crate::limbs::Flat;
use crate::threads::{Pool, lock};
use crate::watch::Watch;

/// The length of a piece. Handing work to a thread takes up to a tenth of that.
const PIECE_NANOSECONDS: f64 = 500e3;

/// Shorter work would be done before another thread had woken up.
const HANDOVER_NANOSECONDS: f64 = 15e3;

#[derive(Clone, Copy)]
pub struct Batch {
    count: usize,
    /// The cost of each result, without its own memory.
    cost: Cost,
    /// Each run but the last has a multiple of this many results.
    granule: usize,
    /// The memory of a run, however short it is.
    setup_bytes: f64,
    /// Whether a run of several results uses the threads of the current pool.
    is_threaded: bool,
}

/// What results are made of.
pub trait Number: Element + Copy + Default + 'static {}

impl<T: Element + Copy + Default + 'static> Number for T {}

impl Batch {
    /// `count` results, each of this `cost`.
    pub fn new(count: usize, cost: Cost) -> Self {
        Self {
            count,
            cost,
            granule: 1,
            setup_bytes: 0.0,
            is_threaded: false,
        }
    }

    pub fn in_multiples_of(self, granule: usize) -> Self {
        Self { granule, ..self }
    }

    pub fn with_setup(self, setup_bytes: f64) -> Self {
        Self {
            setup_bytes,
            ..self
        }
    }

    pub fn threaded(self) -> Self {
        Self {
            is_threaded: true,
            ..self
        }
    }

    /// The results, of this `size`. `work` gets the inputs, and one result with its index.
    pub fn each<'py, const N: usize, T: Number>(
        mut self,
        py: Python<'py>,
        size: usize,
        inputs: [&[u64]; N],
        work: impl Fn([&[u64]; N], usize, &mut [T]) -> Outcome<()> + Send + Sync + 'static,
    ) -> Outcome<Flat<'py, T>> {
        // Each result frees its memory before the next.
        self.setup_bytes += std::mem::take(&mut self.cost.bytes);
        self.in_runs(py, size, inputs, move |inputs, first, results| {
            let mut results = (first..).zip(results.chunks_exact_mut(size));
            results.try_for_each(|(index, result)| work(inputs, index, result))
        })
    }

    /// The same, where `work` gets a run of results with the index of the first.
    pub fn in_runs<'py, const N: usize, T: Number>(
        self,
        py: Python<'py>,
        size: usize,
        inputs: [&[u64]; N],
        work: impl Fn([&[u64]; N], usize, &mut [T]) -> Outcome<()> + Send + Sync + 'static,
    ) -> Outcome<Flat<'py, T>> {
        let [results] = self.in_parts(py, [size], inputs, move |inputs, first, [results]| {
            work(inputs, first, results)
        })?;
        Ok(results)
    }

    /// The same, where each result has parts of these `sizes`, and each part has its own array.
    pub fn in_parts<'py, const N: usize, const M: usize, T: Number>(
        self,
        py: Python<'py>,
        sizes: [usize; M],
        inputs: [&[u64]; N],
        work: impl Fn([&[u64]; N], usize, [&mut [T]; M]) -> Outcome<()> + Send + Sync + 'static,
    ) -> Outcome<[Flat<'py, T>; M]> {
        let count = if sizes == [0; M] { 0 } else { self.count };
        let (length, is_shared) = Self { count, ..self }.cut();
        let pool = is_shared.then(|| Pool::of_all_cores(py)).transpose()?;
        let threads = pool
            .as_ref()
            .map_or(1, Pool::size)
            .min(count.div_ceil(length));

        let job = move |inputs: [&[u64]; N], watch: &Watch| {
            let mut parts = sizes.map(|size| vec![T::default(); count * size]);
            let mut rest = parts.each_mut().map(Vec::as_mut_slice);
            let mut pieces = (0..count).step_by(length).map(|first| {
                let taken = length.min(count - first);
                let front = |i: usize| rest[i].split_off_mut(..taken * sizes[i]);
                (
                    first,
                    std::array::from_fn(front).map(Option::unwrap_or_default),
                )
            });
            share(threads, watch, &mut pieces, &|(first, run)| {
                work(inputs, first, run)
            })?;
            Ok(parts)
        };

        let longest = length.min(count) as f64;
        let result_bytes = sizes.map(|size| size as f64 * size_of::<T>() as f64);
        let cost = Cost {
            nanoseconds: self.cost.nanoseconds * if is_shared { longest } else { count as f64 },
            bytes: count as f64 * result_bytes.iter().sum::<f64>()
                + threads as f64 * (self.setup_bytes + longest * self.cost.bytes),
        };
        let parts = match pool {
            Some(pool) => in_pool(py, pool, cost, inputs, job),
            None => on_one_core(py, cost, inputs, job),
        };
        Ok(parts?.map(|part| part.into_pyarray(py)))
    }

    /// The most results that `work` gets at once.
    pub fn longest_run(self) -> usize {
        self.cut().0.min(self.count)
    }

    /// The length of a run, and whether the runs go to a pool.
    fn cut(self) -> (usize, bool) {
        let fitting = (PIECE_NANOSECONDS / self.cost.nanoseconds.max(1.0)) as usize;
        let length = (fitting / self.granule).max(1) * self.granule;
        let is_brief = self.count as f64 * self.cost.nanoseconds < HANDOVER_NANOSECONDS;
        match self.is_threaded {
            true if self.count <= 1 || is_brief => (1, false),
            true => (length, true),
            false => (length, self.count > length),
        }
    }
}

/// Runs `work` on all `pieces`, on so many `threads`, until one fails or the caller cancels.
fn share<T>(
    threads: usize,
    watch: &Watch,
    pieces: &mut (dyn Iterator<Item = T> + Send),
    work: &(dyn Fn(T) -> Outcome<()> + Sync),
) -> Outcome<()> {
    let pieces = Mutex::new(pieces);
    let next = || lock(&pieces).next();
    repeat(threads, watch, &|| next().map(work))
}

/// Calls `step` until it gives none. It is not generic, so that rayon is compiled once.
fn repeat(
    threads: usize,
    watch: &Watch,
    step: &(dyn Fn() -> Option<Outcome<()>> + Sync),
) -> Outcome<()> {
    let failure = OnceLock::new();
    let worker = || {
        let goes_on = || failure.get().is_none() && !watch.is_cancelled();
        while let Some(outcome) = goes_on().then(step).flatten() {
            _ = outcome.map_err(|cause| failure.set(cause));
        }
    };
    match threads {
        0 | 1 => worker(),
        _ => rayon_core::in_place_scope(|scope| {
            (1..threads).for_each(|_| scope.spawn(|_| worker()));
            worker();
        }),
    }
    failure.into_inner().map_or(Ok(()), Err)
}
