//! `simulate`: many random errors of each rank, on all threads.

use std::sync::Mutex;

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
    let pieces = usize::try_from(flags.trials.div_ceil(length)).unwrap_or(usize::MAX);
    let (total, bar) = (Mutex::new(Tally::default()), Bar::new());
    threads::try_for_each(0..pieces, &|piece| -> Result<(), Failure> {
        let count = length.min(flags.trials - piece as u64 * length) as usize;
        let mut rng = seeds::generator(&[flags.seed, rank as u64, piece as u64]);
        let tally = session.trials(rank, count, &mut rng)?;
        if let Ok(mut total) = total.lock() {
            total.add(tally);
            bar.update(total.trials(), flags.trials, format_args!("rank {rank}"));
        }
        Ok(())
    })?;
    Ok(total.into_inner().unwrap_or_default())
}
