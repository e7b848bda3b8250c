//! Stacks and threads that the library can run on.

use std::cell::Cell;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{io, thread};

use corosensei::stack::DefaultStack;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use rayon_core::{ThreadBuilder, ThreadPool, ThreadPoolBuilder};

use crate::errors::{Failure, Outcome};
use crate::memory;

/// As on the main thread of most systems. Only the pages that are used take memory.
const STACK_BYTES: usize = 8 << 20;

thread_local! {
    /// It is kept, since mapping one takes longer than a small call.
    static STACK: Cell<Option<DefaultStack>> = const { Cell::new(None) };
}

/// Runs `work`, which must not call Python, on this thread but on a stack of ours.
pub fn on_large_stack<T>(work: impl FnOnce() -> T) -> Outcome<T> {
    let stack = STACK
        .take()
        .map_or_else(|| DefaultStack::new(STACK_BYTES), Ok);
    let mut stack = stack.map_err(|_| Failure::memory(STACK_BYTES as f64))?;
    let result = corosensei::on_stack(&mut stack, work);
    STACK.set(Some(stack));
    Ok(result)
}

/// Threads for one call at a time, so that no call waits for another's.
pub struct Pool {
    pub threads: ThreadPool,
    /// The process whose later calls may have it too.
    keeper: Option<u32>,
}

/// It is locked only with the GIL, and so never at a fork.
static IDLE: Mutex<Option<Pool>> = Mutex::new(None);

impl Pool {
    pub fn of_all_cores(_: Python<'_>) -> Outcome<Self> {
        let keeper = Some(std::process::id());
        match lock(&IDLE).take() {
            Some(pool) if pool.keeper == keeper => return Ok(pool),
            // Its threads stayed in the parent, and may have held its locks.
            inherited => std::mem::forget(inherited),
        }
        let threads = start(ThreadPoolBuilder::new())?;
        // A thread's first allocation reserves its heap, which must not follow a check for room.
        threads.broadcast(|_| drop(std::hint::black_box(Box::new(0))));
        Ok(Self { threads, keeper })
    }

    pub fn of_one_thread() -> Outcome<Self> {
        Ok(Self {
            threads: start(ThreadPoolBuilder::new().num_threads(1))?,
            keeper: None,
        })
    }

    pub fn size(&self) -> usize {
        self.threads.current_num_threads()
    }

    pub fn give_back(self, _: Python<'_>) {
        if self.keeper.is_some() {
            *lock(&IDLE) = Some(self);
        }
    }
}

fn start(builder: ThreadPoolBuilder) -> Outcome<ThreadPool> {
    let spawn = |worker: ThreadBuilder| {
        // A thread that gets its stack and nothing more would abort as it starts.
        memory::check(2.0 * STACK_BYTES as f64).map_err(|_| io::ErrorKind::OutOfMemory)?;
        let thread = thread::Builder::new().stack_size(STACK_BYTES);
        thread.spawn(|| worker.run()).map(drop)
    };
    builder.spawn_handler(spawn).build().or_else(|cause| {
        // The system gives one error for too many threads and for too little memory.
        memory::check(2.0 * STACK_BYTES as f64)?;
        Err(PyRuntimeError::new_err(format!("cannot start threads: {cause}")).into())
    })
}

pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
