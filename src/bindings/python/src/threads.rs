//! Long work: without the GIL, on all cores, and open to Ctrl-C.
//!
//! Rayon's global pool would hang in a process that was forked after it started. So whatever may
//! use threads runs in a [`Pool`] of ours.

use std::ffi::CString;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::Duration;

use numpy::IntoPyArray;
use pyo3::exceptions::{PyRuntimeError, PyRuntimeWarning};
use pyo3::prelude::*;
use rayon_core::{ThreadPool, ThreadPoolBuilder};

use crate::errors::Outcome;
use crate::limbs::{Flat, zeros};

/// How often a caller that waits looks for signals.
const POLL: Duration = Duration::from_millis(50);

/// The length of a piece of a batch. Handing work to a thread takes up to a tenth of that.
const PIECE_NANOSECONDS: f64 = 500e3;

/// Shorter work keeps the GIL, since getting it back from another thread can take 5 ms.
const BRIEF_NANOSECONDS: f64 = 10e3;

/// As on the main thread of most systems.
const STACK_BYTES: usize = 8 << 20;

/// Threads for one call at a time, so that no call waits for another's.
struct Pool {
    threads: ThreadPool,
    process: u32,
}

/// It is locked only with the GIL, and so never at a fork.
static IDLE: Mutex<Option<Pool>> = Mutex::new(None);

impl Pool {
    fn take(_: Python<'_>) -> Outcome<Self> {
        let process = std::process::id();
        match lock(&IDLE).take() {
            Some(pool) if pool.process == process => return Ok(pool),
            // Its threads stayed in the parent, and may have held its locks.
            inherited => std::mem::forget(inherited),
        }
        let threads = ThreadPoolBuilder::new().stack_size(STACK_BYTES).build();
        let refusal = |cause| PyRuntimeError::new_err(format!("cannot start threads: {cause}"));
        Ok(Self {
            threads: threads.map_err(refusal)?,
            process,
        })
    }

    fn give_back(self, _: Python<'_>) {
        *lock(&IDLE) = Some(self);
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// How many items of this duration make a piece.
pub fn piece_length(nanoseconds: f64) -> usize {
    (PIECE_NANOSECONDS / nanoseconds.max(1.0)).ceil() as usize
}

/// Runs `work`, which uses no threads and takes about this long, on the caller's thread.
pub fn alone<T: Send>(py: Python<'_>, nanoseconds: f64, work: impl FnOnce() -> T + Send) -> T {
    match nanoseconds < BRIEF_NANOSECONDS {
        true => work(),
        false => py.detach(work),
    }
}

/// Runs `work` on all `pieces`, on all cores, until one fails or a signal's handler raises.
pub fn share<T>(
    py: Python<'_>,
    pieces: &mut (dyn Iterator<Item = T> + Send),
    work: &(dyn Fn(T) -> Outcome<()> + Sync),
) -> Outcome<()> {
    let pieces = Mutex::new(pieces);
    let next = || lock(&pieces).next();
    repeat(py, &|| next().map(work))
}

/// Calls `step` on every thread until it gives none.
fn repeat(py: Python<'_>, step: &(dyn Fn() -> Option<Outcome<()>> + Sync)) -> Outcome<()> {
    let (pool, failure) = (Pool::take(py)?, OnceLock::new());
    let worker = || {
        while let Some(outcome) = failure.get().is_none().then(step).flatten() {
            _ = outcome.map_err(|cause| failure.set(cause));
        }
    };
    py.detach(|| {
        pool.threads.in_place_scope(|scope| {
            // Nothing is sent: the channel closes when the last worker ends.
            let (running, ended) = channel::<()>();
            for running in vec![running; pool.threads.current_num_threads()] {
                scope.spawn(move |_| {
                    worker();
                    drop(running);
                });
            }
            while ended.recv_timeout(POLL) == Err(RecvTimeoutError::Timeout) {
                let signals = Python::attach(|py| py.check_signals());
                _ = signals.map_err(|cause| failure.set(cause.into()));
            }
        });
    });
    pool.give_back(py);
    failure.into_inner().map_or(Ok(()), Err)
}

/// Results of one size, which are computed one by one and with no threads of their own.
#[derive(Clone, Copy)]
pub struct Batch {
    pub count: usize,
    /// The limbs of each.
    pub size: usize,
    /// Roughly the time of each.
    pub nanoseconds: f64,
}

/// Takes an index, and fills in the results from there on.
type Fill<'a> = dyn Fn(usize, &mut [u64]) -> Outcome<()> + Sync + 'a;

impl Batch {
    /// The results, where `work` gets one at a time.
    pub fn each<'py>(self, py: Python<'py>, work: &Fill<'_>) -> Outcome<Flat<'py>> {
        self.in_runs(py, &|first, results| {
            let mut results = (first..).zip(results.chunks_exact_mut(self.size));
            results.try_for_each(|(index, result)| work(index, result))
        })
    }

    /// The results, where `work` gets many at a time.
    pub fn in_runs<'py>(self, py: Python<'py>, work: &Fill<'_>) -> Outcome<Flat<'py>> {
        self.in_runs_of(py, 1, work)
    }

    /// The same, with at `least` so many in each run but the last.
    pub fn in_runs_of<'py>(
        self,
        py: Python<'py>,
        least: usize,
        work: &Fill<'_>,
    ) -> Outcome<Flat<'py>> {
        let mut results = zeros(&[self.count, self.size])?;
        let length = piece_length(self.nanoseconds).max(least);
        match self.count {
            _ if results.is_empty() => {}
            count if count <= length => {
                alone(py, count as f64 * self.nanoseconds, || {
                    work(0, &mut results)
                })?;
            }
            _ => {
                let mut pieces = results.chunks_mut(length * self.size).enumerate();
                share(py, &mut pieces, &|(i, results)| work(i * length, results))?;
            }
        }
        Ok(results.into_pyarray(py))
    }
}

/// What a search or a simulation shares with the caller that waits for it.
#[derive(Default)]
pub struct Watch {
    /// How much is done, and of how much.
    progress: Mutex<Option<(u64, u64)>>,
    /// What the caller has yet to be warned of.
    warning: Mutex<Option<String>>,
    is_cancelled: AtomicBool,
}

impl Watch {
    pub fn update(&self, done: u64, total: u64) -> ControlFlow<()> {
        *lock(&self.progress) = Some((done, total));
        match self.is_cancelled.load(Ordering::Relaxed) {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        }
    }

    /// Gives a warning, unless the work ends before the caller next looks.
    pub fn warn(&self, warning: String) {
        *lock(&self.warning) = Some(warning);
    }

    fn pass_on_warning(&self, py: Python<'_>) -> PyResult<()> {
        let Some(warning) = lock(&self.warning).take() else {
            return Ok(());
        };
        PyErr::warn(
            py,
            &py.get_type::<PyRuntimeWarning>(),
            &CString::new(warning)?,
            1,
        )
    }

    fn tell(&self, report: Option<&Bound<'_, PyAny>>) -> PyResult<()> {
        let progress = *lock(&self.progress);
        let told = report.zip(progress);
        told.map_or(Ok(()), |(report, progress)| {
            report.call1(progress).map(drop)
        })
    }
}

/// Runs `work` in a pool, and calls `report` with its progress on the caller's thread.
///
/// If that raises, or a signal's handler does, this returns at once. The work owns its input, so
/// that it can finish its piece unwatched.
pub fn watch<T: Send + 'static>(
    py: Python<'_>,
    report: Option<&Bound<'_, PyAny>>,
    work: impl FnOnce(&Watch) -> Outcome<T> + Send + 'static,
) -> Outcome<T> {
    let (pool, watch) = (Pool::take(py)?, Arc::new(Watch::default()));
    let ((finish, mut finished), shared) = (channel(), watch.clone());
    // Rayon would abort the process on a panic.
    let guarded = AssertUnwindSafe(move || work(&shared));
    pool.threads
        .spawn(move || _ = finish.send(catch_unwind(guarded)));
    loop {
        let receiver = &mut finished;
        let ending = py.detach(move || receiver.recv_timeout(POLL));
        let attended = (py.check_signals())
            .and_then(|()| watch.tell(report))
            .and_then(|()| match ending {
                Ok(_) => Ok(()),
                Err(_) => watch.pass_on_warning(py),
            });
        if let Err(cause) = attended {
            watch.is_cancelled.store(true, Ordering::Relaxed);
            return Err(cause.into());
        }
        if let Ok(outcome) = ending {
            pool.give_back(py);
            return outcome.unwrap_or_else(|panic| resume_unwind(panic));
        }
    }
}
