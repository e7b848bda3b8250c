//! `simulate`: a row for each rank, and a picture.

use std::ops::ControlFlow;

use rank_metric::dynamic::{Code, Tally, generator};

use crate::args::Simulate;
use crate::failure::Failure;
use crate::output::{Printer, plot};
use crate::progress::Bar;

pub fn run(flags: &Simulate, code: &Code, printer: &mut Printer) -> Result<(), Failure> {
    // What would fail after hours fails now.
    code.send(*flags.rank.end(), &mut generator(&[]))?;
    let picture = flags
        .plot
        .as_deref()
        .map(plot::Picture::create)
        .transpose()?;

    let mut results: Vec<(usize, Tally)> = Vec::new();
    for rank in flags.rank.clone() {
        let bar = Bar::new();
        let tally = code.simulate(rank, flags.trials, flags.seed, &|done: Tally| {
            bar.update(done.trials(), flags.trials, format_args!("rank {rank}"));
            ControlFlow::Continue(())
        })?;
        bar.clear();
        printer.tally(rank, &tally)?;
        printer.flush()?;
        results.push((rank, tally));
    }
    let title = format!("{code}, {} trials at each rank", flags.trials);
    picture.map_or(Ok(()), |picture| picture.draw(&title, &results))
}
