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

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::Duration;

use pyo3::prelude::*;

use crate::errors::Outcome;
use crate::memory;
use crate::threads::{Pool, on_large_stack};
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
    /// At least the memory that it allocates.
    pub bytes: f64,
}

impl Cost {
    pub fn is_long(self) -> bool {
        self.nanoseconds >= LONG_NANOSECONDS
    }
}

/// Work on `N` lists of limbs. It owns all else, so that it can outlast its caller.
pub trait Job<const N: usize, T>:
    FnOnce([&[u64]; N], &Watch) -> Outcome<T> + Send + 'static
{
}

impl<const N: usize, T, J> Job<N, T> for J where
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
/// takes so many `bytes`.
pub fn search<const N: usize, T: Send + 'static>(
    py: Python<'_>,
    bytes: f64,
    report: Option<&Bound<'_, PyAny>>,
    inputs: [&[u64]; N],
    job: impl Job<N, T>,
) -> Outcome<T> {
    let pool = Pool::of_all_cores(py)?;
    let job = with_room(bytes * pool.size() as f64, job);
    on_copies(py, pool, report, inputs, job)
}

/// [`run`] for a job that can be stopped.
pub fn on_one_core<const N: usize, T: Send + 'static>(
    py: Python<'_>,
    cost: Cost,
    inputs: [&[u64]; N],
    job: impl Job<N, T>,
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
    job: impl Job<N, T>,
) -> Outcome<T> {
    let job = with_room(cost.bytes, job);
    if cost.is_long() {
        return on_copies(py, pool, None, inputs, job);
    }
    let (watch, (finish, mut finished)) = (&Watch::default(), channel());
    let ending = pool.threads.in_place_scope(|scope| {
        scope.spawn(move |_| _ = finish.send(guarded(|| job(inputs, watch))));
        // The scope would wait for the last pieces too, but with the GIL.
        wait(py, &mut finished, watch, None).inspect_err(|_| _ = py.detach(move || finished.recv()))
    });
    pool.give_back(py);
    ending?.unwrap_or_else(|panic| resume_unwind(panic))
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
    job: impl Job<N, T>,
) -> Outcome<T> {
    let mut copies = [const { Vec::new() }; N];
    for (copy, input) in copies.iter_mut().zip(inputs) {
        *copy = memory::copy(py, input)?;
    }
    let watch = Arc::new(Watch::default());
    let ((finish, mut finished), shared) = (channel(), watch.clone());
    pool.threads.spawn(move || {
        let ending = guarded(move || job(copies.each_ref().map(Vec::as_slice), &shared));
        _ = finish.send(ending);
    });
    let ending = wait(py, &mut finished, &watch, report)?;
    pool.give_back(py);
    ending.unwrap_or_else(|panic| resume_unwind(panic))
}

fn with_room<const N: usize, T>(bytes: f64, job: impl Job<N, T>) -> impl Job<N, T> {
    move |inputs: [&[u64]; N], watch: &Watch| {
        let _room = memory::Room::take(bytes)?;
        job(inputs, watch)
    }
}

/// Rayon would abort the process on a panic.
fn guarded<T>(work: impl FnOnce() -> T) -> std::thread::Result<T> {
    catch_unwind(AssertUnwindSafe(work))
}

/// Waits for the job's end. If `report` raises, or a signal's handler does, it cancels the job.
fn wait<T: Send>(
    py: Python<'_>,
    finished: &mut Receiver<T>,
    watch: &Watch,
    report: Option<&Bound<'_, PyAny>>,
) -> PyResult<T> {
    loop {
        let receiver = &mut *finished;
        let ending = py.detach(move || receiver.recv_timeout(POLL));
        let is_running = matches!(ending, Err(RecvTimeoutError::Timeout));
        (py.check_signals())
            .and_then(|()| watch.tell(py, report, is_running))
            .inspect_err(|_| watch.cancel())?;
        if !is_running {
            return Ok(ending.expect("a job sends its ending, even if it panics"));
        }
    }
}
