//! The thread pool, as large as the system allows.

use std::hint::black_box;
use std::io;
use std::sync::{Arc, Condvar, Mutex};
use std::thread;

use rayon_core::{ThreadBuilder, ThreadPoolBuilder};

use crate::failure::{Failure, report};

/// The address space that the threads' stacks must leave for the work itself.
const HEADROOM: usize = 48 << 20;

/// The places in the pool that no thread has taken yet.
type Places = Arc<(Mutex<Vec<ThreadBuilder>>, Condvar)>;

/// Rayon fails for good if one thread does not start, so the threads start first.
pub fn start(asked: Option<u16>) -> Result<(), Failure> {
    let (wanted, places) = (
        asked.map_or_else(default_count, usize::from),
        Places::default(),
    );
    let started = (0..wanted).take_while(|_| spawn(places.clone())).count();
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
fn spawn(places: Places) -> bool {
    let take = move || {
        let free = places.0.lock().ok()?;
        places
            .1
            .wait_while(free, |free| free.is_empty())
            .ok()?
            .pop()
    };
    let has_room = black_box(&mut Vec::<u8>::new())
        .try_reserve_exact(HEADROOM)
        .is_ok();
    has_room
        && thread::Builder::new()
            .spawn(move || take().map(ThreadBuilder::run))
            .is_ok()
}
