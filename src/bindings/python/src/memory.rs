//! Memory that is refused rather than aborted on.

use std::sync::atomic::{AtomicUsize, Ordering};

use pyo3::prelude::*;

use crate::errors::{Failure, Outcome};

/// Smaller calls count only their own memory, which keeps their check quick.
const LARGE_BYTES: f64 = 1e6;

/// What glibc maps to give a thread more heap. Without it, each allocation takes a page.
const THREAD_HEAP_BYTES: f64 = (128 << 20) as f64;

/// The room of all large calls that are running.
static PROMISED: AtomicUsize = AtomicUsize::new(0);

/// Memory that a call may yet allocate. While it lasts, no other call counts on the same.
pub struct Room(usize);

impl Room {
    pub fn take(bytes: f64) -> Outcome<Option<Self>> {
        if bytes < LARGE_BYTES {
            return check(bytes).map(|()| None);
        }
        // Alone first, so that no absurd size is added to the others'.
        check(bytes + THREAD_HEAP_BYTES)?;
        let room = Self(bytes as usize);
        match PROMISED.fetch_add(room.0, Ordering::Relaxed) {
            0 => {}
            others => check(bytes + THREAD_HEAP_BYTES + others as f64)?,
        }
        Ok(Some(room))
    }
}

impl Drop for Room {
    fn drop(&mut self) {
        PROMISED.fetch_sub(self.0, Ordering::Relaxed);
    }
}

/// Checks that so many `bytes` can be had now, by trying.
pub fn check(bytes: f64) -> Outcome<()> {
    // Some is spare, for what no cost counts. A small trial comes from the heap, with no system
    // call. A larger one is mapped, and must leave room for the step by which the heap grows.
    let spare = if bytes < 60e3 { 60e3 } else { 1.2e6 };
    let trial = with_capacity::<u8>((bytes + spare) as usize)?;
    std::hint::black_box(trial);
    Ok(())
}

pub fn with_capacity<T>(count: usize) -> Outcome<Vec<T>> {
    let mut list = Vec::new();
    let refusal = |_| Failure::memory(count as f64 * size_of::<T>() as f64);
    list.try_reserve_exact(count).map_err(refusal)?;
    Ok(list)
}

/// A copy, which Ctrl-C can stop.
pub fn copy(py: Python<'_>, limbs: &[u64]) -> Outcome<Vec<u64>> {
    check(size_of_val(limbs) as f64)?;
    let mut copy = with_capacity(limbs.len())?;
    for part in limbs.chunks(1 << 20) {
        copy.extend_from_slice(part);
        py.check_signals()?;
    }
    Ok(copy)
}
