//! The one way into the library. It keeps the interpreter alive, and open to Ctrl-C.
//!
//! A call states its [`Cost`], and hands over its inputs and a closure that gets them back. [`run`]
//! takes one piece of work, a [`Batch`](crate::batch::Batch) many, and [`search`] one that reports
//! its progress. The time decides where the closure runs:
//!
//! | time | where | Ctrl-C |
//! | --- | --- | --- |
//! | brief | on the caller's thread, with the GIL | waits |
//! | short | on the caller's thread, without it | waits |
//! | many short pieces | in a pool, on the caller's arrays | waits for the pieces that have begun |
//! | a long piece | on a worker or in a pool, on copies | returns at once, and leaves the piece |
//!
//! - **Stack.** The library takes megabytes, so the closure always runs on a stack of ours.
//! - **Memory.** Rust aborts when an allocation fails, so the cost's bytes are tried first.
//! - **Exit.** Only the caller's thread touches the interpreter, and never `Python::attach`. Work
//!   that was left behind owns all that it reads, and nothing waits for it.
//! - **Fork.** Calls share only locks that are taken with the GIL, and a child makes its own pools.
//!   Rayon's global pool would hang there, so a closure that starts threads must be in one of ours.
//!   A caller waits only on an [`Ending`] of its own.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::time::Duration;

use pyo3::prelude::*;

use crate::errors::Outcome;
use crate::memory;
use crate::threads::{Pool, lock, on_large_stack};
use crate::watch::Watch;

/// Shorter work keeps the GIL, since getting it back from another thread can take 5 ms.
const BRIEF_NANOSECONDS: f64 = 10e3;

/// A worker adds a hundredth to this. And work that takes 100 times its estimate ends in a second.
const LONG_NANOSECONDS: f64 = 10e6;

/// How often a caller that waits looks for signals.
const POLL: Duration = Duration::from_millis(50);

/// What some work takes. Floats cannot overflow, whatever the sizes.
#[derive(Clone, Copy)]
pub struct Cost {
    /// Roughly its time, within a factor of 10.
    pub nanoseconds: f64,
    /// The most memory that it holds at once, or up to three times that.
    pub bytes: f64,
}

impl Cost {
    pub fn is_long(self) -> bool {
        self.nanoseconds >= LONG_NANOSECONDS
    }
}

/// Work on `N` lists of limbs. It owns all else, so that it can outlast its caller.
pub trait WatchedCall<const N: usize, T>:
    FnOnce([&[u64]; N], &Watch) -> Outcome<T> + Send + 'static
{
}

impl<const N: usize, T, J> WatchedCall<N, T> for J where
    J: FnOnce([&[u64]; N], &Watch) -> Outcome<T> + Send + 'static
{
}

/// Runs `work`, which starts no threads.
pub fn run<const N: usize, T: Send + 'static>(
    py: Python<'_>,
    cost: Cost,
    inputs: [&[u64]; N],
    work: impl FnOnce([&[u64]; N]) -> Outcome<T> + Send + 'static,
) -> Outcome<T> {
    on_one_core(py, cost, inputs, |inputs, _| work(inputs))
}

/// Runs `job` in a pool, and calls `report` with its progress on the caller's thread. Each thread
/// takes so many `bytes`, and there is work for at most so many `threads`.
pub fn search<const N: usize, T: Send + 'static>(
    py: Python<'_>,
    (bytes, threads): (f64, usize),
    report: Option<&Bound<'_, PyAny>>,
    inputs: [&[u64]; N],
    job: impl WatchedCall<N, T>,
) -> Outcome<T> {
    let pool = Pool::of_all_cores(py)?;
    let job = with_room(bytes * pool.size().min(threads) as f64, job);
    on_copies(py, pool, report, inputs, job)
}

/// [`run`] for a job that can be stopped.
pub fn on_one_core<const N: usize, T: Send + 'static>(
    py: Python<'_>,
    cost: Cost,
    inputs: [&[u64]; N],
    job: impl WatchedCall<N, T>,
) -> Outcome<T> {
    let job = with_room(cost.bytes, job);
    match cost.is_long() {
        true => on_copies(py, Pool::of_one_thread()?, None, inputs, job),
        false => in_place(py, cost.nanoseconds, || {
            on_large_stack(|| job(inputs, &Watch::default()))?
        }),
    }
}

/// Runs `job` in `pool`. The time of the `cost` is that between two of its looks at the watch.
pub fn in_pool<const N: usize, T: Send + 'static>(
    py: Python<'_>,
    pool: Pool,
    cost: Cost,
    inputs: [&[u64]; N],
    job: impl WatchedCall<N, T>,
) -> Outcome<T> {
    let job = with_room(cost.bytes, job);
    if cost.is_long() {
        return on_copies(py, pool, None, inputs, job);
    }
    let (watch, ending) = (&Watch::default(), &Ending::new());
    let result = pool.threads.in_place_scope(|scope| {
        scope.spawn(move |_| ending.reach(|| job(inputs, watch)));
        // The scope would wait for the last pieces too, but with the GIL.
        (ending.wait(py, watch, None)).inspect_err(|_| while !ending.is_reached(py) {})
    });
    pool.give_back(py);
    result?.unwrap_or_else(|panic| resume_unwind(panic))
}

/// Runs `work` where it is called, and lets other threads have the GIL unless it is brief.
pub fn in_place<T: Send>(py: Python<'_>, nanoseconds: f64, work: impl FnOnce() -> T + Send) -> T {
    match nanoseconds < BRIEF_NANOSECONDS {
        true => work(),
        false => py.detach(work),
    }
}

/// If the caller stops waiting, the pool goes with the job, and its threads end after it.
fn on_copies<const N: usize, T: Send + 'static>(
    py: Python<'_>,
    pool: Pool,
    report: Option<&Bound<'_, PyAny>>,
    inputs: [&[u64]; N],
    job: impl WatchedCall<N, T>,
) -> Outcome<T> {
    let mut copies = [const { Vec::new() }; N];
    for (copy, input) in copies.iter_mut().zip(inputs) {
        *copy = memory::copy(py, input)?;
    }
    let shared = Arc::new((Watch::default(), Ending::new()));
    let with_worker = shared.clone();
    pool.threads.spawn(move || {
        let (watch, ending) = &*with_worker;
        ending.reach(move || job(copies.each_ref().map(Vec::as_slice), watch));
    });
    let (watch, ending) = &*shared;
    let result = ending.wait(py, watch, report)?;
    pool.give_back(py);
    result.unwrap_or_else(|panic| resume_unwind(panic))
}

fn with_room<const N: usize, T>(bytes: f64, job: impl WatchedCall<N, T>) -> impl WatchedCall<N, T> {
    move |inputs: [&[u64]; N], watch: &Watch| {
        memory::check(bytes)?;
        job(inputs, watch)
    }
}

/// Where a worker leaves its result, or its panic, for the caller.
///
/// A channel would park the caller's thread. On macOS that uses a semaphore of the thread's, which
/// does not survive a fork.
struct Ending<T> {
    result: Mutex<Option<std::thread::Result<T>>>,
    reached: Condvar,
}

impl<T: Send> Ending<T> {
    fn new() -> Self {
        Self {
            result: Mutex::new(None),
            reached: Condvar::new(),
        }
    }

    /// Runs `work` on the worker. Rayon would abort the process on a panic.
    fn reach(&self, work: impl FnOnce() -> T) {
        let result = catch_unwind(AssertUnwindSafe(work));
        *lock(&self.result) = Some(result);
        self.reached.notify_one();
    }

    /// Whether the work has ended, after a wait of up to [`POLL`] without the GIL.
    fn is_reached(&self, py: Python<'_>) -> bool {
        py.detach(|| {
            let result = lock(&self.result);
            let waited = (self.reached).wait_timeout_while(result, POLL, |result| result.is_none());
            waited.unwrap_or_else(PoisonError::into_inner).0.is_some()
        })
    }

    /// Waits for the result. If `report` raises, or a signal's handler does, it cancels the work.
    fn wait(
        &self,
        py: Python<'_>,
        watch: &Watch,
        report: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<std::thread::Result<T>> {
        loop {
            let is_reached = self.is_reached(py);
            (py.check_signals())
                .and_then(|()| watch.tell(py, report, !is_reached))
                .inspect_err(|_| watch.cancel())?;
            if is_reached {
                return Ok(lock(&self.result).take().expect("it was just seen"));
            }
        }
    }
}
