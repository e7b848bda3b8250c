//! What a job shares with the caller that waits for it: progress one way, and a stop the other.

use std::ffi::CString;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Mutex, OnceLock};
use std::thread::{self, ThreadId};
use std::time::{Duration, Instant};

use pyo3::exceptions::PyRuntimeWarning;
use pyo3::prelude::*;

use crate::threads::lock;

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
        match self.is_cancelled() {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        }
    }

    /// Gives a warning, unless the work ends before the caller next looks.
    pub fn warn(&self, warning: String) {
        *lock(&self.warning) = Some(warning);
    }

    pub fn cancel(&self) {
        self.is_cancelled.store(true, Ordering::Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.is_cancelled.load(Ordering::Relaxed)
    }

    /// Calls `report` with the progress, and passes on the warning of a job that `is_running`.
    pub fn tell(
        &self,
        py: Python<'_>,
        report: Option<&Bound<'_, PyAny>>,
        is_running: bool,
    ) -> PyResult<()> {
        let (progress, warning) = (*lock(&self.progress), lock(&self.warning).take());
        unless_exiting(|| {
            if let Some((report, progress)) = report.zip(progress) {
                report.call1(progress)?;
            }
            let category = py.get_type::<PyRuntimeWarning>();
            warning.filter(|_| is_running).map_or(Ok(()), |warning| {
                PyErr::warn(py, &category, &CString::new(warning)?, 1)
            })
        })
    }
}

/// The thread that is ending the interpreter.
static EXITING: OnceLock<ThreadId> = OnceLock::new();

/// How many threads run Python's code from within a call.
static CALLBACKS: AtomicUsize = AtomicUsize::new(0);

/// Python ends a daemon thread by unwinding it, which aborts the process at a frame of Rust. So
/// no such thread starts a `callback` during the exit. The GIL orders the two statics.
fn unless_exiting(callback: impl FnOnce() -> PyResult<()>) -> PyResult<()> {
    if (EXITING.get()).is_some_and(|&exiting| exiting != thread::current().id()) {
        return Ok(());
    }
    CALLBACKS.fetch_add(1, Ordering::Relaxed);
    let outcome = callback();
    CALLBACKS.fetch_sub(1, Ordering::Relaxed);
    outcome
}

/// Lets the callbacks that have begun return. One that is stuck must not hold up the exit.
#[pyfunction]
pub fn at_exit(py: Python<'_>) {
    const PATIENCE: Duration = Duration::from_secs(2);
    let start = Instant::now();
    _ = EXITING.set(thread::current().id());
    while CALLBACKS.load(Ordering::Relaxed) > 0 && start.elapsed() < PATIENCE {
        py.detach(|| thread::sleep(Duration::from_millis(1)));
    }
}
