//! The thread pool, as large as the system allows.

use std::hint::black_box;
use std::io;
use std::sync::OnceLock;
use std::sync::mpsc::{self, Sender};
use std::thread;

use rayon::prelude::*;
use rayon::{ThreadBuilder, ThreadPoolBuilder};

use crate::failure::{Failure, report};

/// The address space that the threads' stacks must leave for the work itself.
const HEADROOM: usize = 48 << 20;

/// Rayon fails for good if one thread does not start, so the threads start first.
pub fn start(asked: Option<u16>) -> Result<(), Failure> {
    let wanted = asked.map_or_else(default_count, usize::from);
    let mut idle: Vec<Sender<ThreadBuilder>> = (0..wanted).map_while(|_| spawn()).collect();
    let pool = ThreadPoolBuilder::new().num_threads(idle.len().max(1));
    if idle.len().max(1) < wanted {
        let count = idle.len().max(1);
        report(
            "note",
            &format_args!("going on with {count} of {wanted} threads: no more can start"),
        );
    }
    let built = if idle.is_empty() {
        pool.use_current_thread().build_global()
    } else {
        let hand_over = |worker: ThreadBuilder| match idle.pop().map(|thread| thread.send(worker)) {
            Some(Ok(())) => Ok(()),
            _ => Err(io::Error::other("a thread ended before its work began")),
        };
        pool.spawn_handler(hand_over).build_global()
    };
    built.map_err(|error| Failure::Usage(format!("cannot start the threads: {error}")))
}

fn default_count() -> usize {
    let set = std::env::var("RAYON_NUM_THREADS")
        .ok()
        .and_then(|count| count.parse().ok());
    let cores = || thread::available_parallelism().map_or(1, usize::from);
    set.filter(|&count| count > 0)
        .unwrap_or_else(cores)
        .min(1024)
}

/// A thread that waits for its place in the pool.
fn spawn() -> Option<Sender<ThreadBuilder>> {
    let mut probe: Vec<u8> = Vec::new();
    probe.try_reserve_exact(HEADROOM).ok()?;
    drop(black_box(probe));
    let (sender, receiver) = mpsc::channel::<ThreadBuilder>();
    let wait = move || receiver.into_iter().take(1).for_each(ThreadBuilder::run);
    thread::Builder::new().spawn(wait).ok().map(|_| sender)
}

/// `work` on each number below `count`, on all threads, with the results in order.
pub fn map<T: Send + Sync>(count: usize, work: &(dyn Fn(usize) -> T + Sync)) -> Vec<T> {
    let results: Vec<OnceLock<T>> = (0..count).map(|_| OnceLock::new()).collect();
    for_each(count, &|i| drop(results[i].set(work(i))));
    results
        .into_iter()
        .filter_map(OnceLock::into_inner)
        .collect()
}

/// Not generic, so that rayon is compiled once and not for each field.
fn for_each(count: usize, work: &(dyn Fn(usize) + Sync)) {
    (0..count).into_par_iter().for_each(work);
}
