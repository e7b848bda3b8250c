//! Memory that is refused rather than aborted on.
//!
//! A call tries to allocate its own estimate, and frees it at once. Calls know nothing of each other.

use pyo3::prelude::*;

use crate::errors::{Failure, Outcome};

/// Checks that so many `bytes` can be had now, by trying.
pub fn check(bytes: f64) -> Outcome<()> {
    // Some is spare, for what no cost counts. A small trial comes from the heap, with no system
    // call. A larger one is mapped, and must leave room for the step by which the heap grows.
    let spare = if bytes < 60e3 { 60e3 } else { 1.2e6 };
    let trial = with_capacity::<u8>((bytes + spare) as usize)?;
    std::hint::black_box(trial);
    Ok(())
}

/// The same, for work on this thread that makes so many small `lists`.
///
/// glibc needs 128 MiB of address space to give a thread its heap. Without one, it maps a page for
/// each allocation.
pub fn check_lists(bytes: f64, lists: f64) -> Outcome<()> {
    const PAGE: usize = 4096;
    // Up to seven may come from a cache of what this thread has freed.
    let probes = std::hint::black_box([0u8; 10].map(Box::new));
    let [.., a, b, c] = (probes.each_ref()).map(|probe| (&raw const **probe).addr() % PAGE);
    let pages = if a == b && b == c { lists } else { 0.0 };
    check(bytes + pages * PAGE as f64)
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
