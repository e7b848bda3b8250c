//! `simulate`: many random errors of each rank, on all threads.

use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::args::Simulate;
use crate::failure::Failure;
use crate::output::{Printer, plot};
use crate::progress::Bar;
use crate::session::Session;
use crate::tally::Tally;
use crate::{seeds, threads};

/// The most symbols of one piece of work.
const PIECE_SYMBOLS: usize = 1 << 12;

pub fn run(flags: &Simulate, session: &dyn Session, printer: &mut Printer) -> Result<(), Failure> {
    // What would fail after hours fails now.
    session.trials(*flags.rank.end(), 1, &mut seeds::generator(&[]))?;
    let picture = flags
        .plot
        .as_deref()
        .map(plot::Picture::create)
        .transpose()?;

    let mut results: Vec<(usize, Tally)> = Vec::new();
    for rank in flags.rank.clone() {
        let tally = measure(flags, session, rank)?;
        printer.tally(rank, &tally)?;
        printer.flush()?;
        results.push((rank, tally));
    }
    let title = format!(
        "{}, {} trials at each rank",
        session.describe(),
        flags.trials
    );
    picture.map_or(Ok(()), |picture| picture.draw(&title, &results))
}

/// Each piece has its own random numbers, so it does not matter which thread takes it.
fn measure(flags: &Simulate, session: &dyn Session, rank: usize) -> Result<Tally, Failure> {
    let length = PIECE_SYMBOLS.div_ceil(session.shape().word_length()) as u64;
    let (pieces, next) = (flags.trials.div_ceil(length), AtomicU64::new(0));
    let (total, bar) = (Mutex::new(Tally::default()), Bar::new());
    let work = |_: usize| -> Result<(), Failure> {
        loop {
            let piece = next.fetch_add(1, Ordering::Relaxed);
            if piece >= pieces {
                return Ok(());
            }
            let count = length.min(flags.trials - piece * length) as usize;
            let mut rng = seeds::generator(&[flags.seed, rank as u64, piece]);
            let tally = session.trials(rank, count, &mut rng)?;
            if let Ok(mut total) = total.lock() {
                total.add(tally);
                bar.update(total.trials(), flags.trials, format_args!("rank {rank}"));
            }
        }
    };
    let outcomes = threads::map(rayon::current_num_threads(), &work);
    outcomes.into_iter().collect::<Result<(), Failure>>()?;
    Ok(total.into_inner().unwrap_or_default())
}
