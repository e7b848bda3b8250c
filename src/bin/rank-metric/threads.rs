//! The threads: their stacks, and a pool that is as large as the system allows.

use std::hint::black_box;
use std::io;
use std::panic::resume_unwind;
use std::sync::{Arc, Condvar, Mutex};
use std::thread::{self, JoinHandle};

use rayon_core::{ThreadBuilder, ThreadPoolBuilder};

use crate::failure::{Failure, report};

/// An element of the largest fields takes 512 bytes, and a decoder keeps thousands of them on the
/// stack. Windows gives a program only 1 MiB, and Rust gives a thread 2.
const STACK_BYTES: usize = 8 << 20;

/// The address space that the threads' stacks must leave for the work itself.
const HEADROOM: usize = 48 << 20;

/// The places in the pool that no thread has taken yet.
type Places = Arc<(Mutex<Vec<ThreadBuilder>>, Condvar)>;

/// Runs `work` on a thread with a stack of our choice, or on this one if no other can start.
pub fn on_a_large_stack<T: Send + 'static>(work: fn() -> T) -> T {
    match spawn(work) {
        Some(thread) => thread.join().unwrap_or_else(|panic| resume_unwind(panic)),
        None => work(),
    }
}

/// Rayon fails for good if one thread does not start, so the threads start first.
pub fn start(asked: Option<u16>) -> Result<(), Failure> {
    let (wanted, places) = (
        asked.map_or_else(default_count, usize::from),
        Places::default(),
    );
    let started = (0..wanted)
        .take_while(|_| spawn_worker(places.clone()))
        .count();
    let count = started.max(1);
    if count < wanted {
        report(
            "note",
            &format_args!("going on with {count} of {wanted} threads: no more can start"),
        );
    }
    let pool = ThreadPoolBuilder::new().num_threads(count);
    let pool = if started == 0 {
        pool.use_current_thread()
    } else {
        pool
    };
    let offer = |place: ThreadBuilder| {
        let mut free = places
            .0
            .lock()
            .map_err(|_| io::Error::other("a thread has ended"))?;
        free.push(place);
        places.1.notify_one();
        Ok(())
    };
    (pool.spawn_handler(offer).build_global())
        .map_err(|error| Failure::Usage(format!("cannot start the threads: {error}")))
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

/// Starts a thread that waits for its place, and says whether it could.
fn spawn_worker(places: Places) -> bool {
    let take = move || {
        let free = places.0.lock().ok()?;
        places
            .1
            .wait_while(free, |free| free.is_empty())
            .ok()?
            .pop()
    };
    spawn(move || take().map(ThreadBuilder::run)).is_some()
}

fn spawn<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> Option<JoinHandle<T>> {
    black_box(&mut Vec::<u8>::new())
        .try_reserve_exact(HEADROOM)
        .ok()?;
    let thread = thread::Builder::new().stack_size(STACK_BYTES);
    thread.spawn(work).ok()
}
