//! Experiments: many random errors of one rank, on all threads.

use alloc::vec::Vec;
use core::ops::ControlFlow;
use std::sync::{Mutex, PoisonError};

use rand_core::Rng;

use super::classes::{Element, store};
use super::code::Code;
use super::error::Error;
use super::seeds::generator;
use super::tally::Tally;
use super::typed::Typed;
use crate::{__with_extension as with_extension, parallel};

/// The most symbols of one piece of work. The results for a seed depend on it.
const PIECE_SYMBOLS: usize = 1 << 12;

impl Code {
    /// A random message, and its codeword with a uniformly random error of this `rank`.
    ///
    /// # Errors
    /// If no error has that rank.
    pub fn send(&self, rank: usize, rng: &mut dyn Rng) -> Result<(Vec<u64>, Vec<u64>), Error> {
        with_extension!(self.field(), F => {
            let (message, word) = self.typed::<F>().send(rank, 1, rng)?;
            Ok((store(&message), store(&word)))
        })
    }

    /// Sends so many messages, and decodes them. The result depends on the `seed`, and not on the
    /// threads. Any of those may give `progress` the tally so far, and `Break` cancels.
    ///
    /// # Errors
    /// Those of [`send`](Self::send), or [`Error::Cancelled`].
    pub fn simulate(
        &self,
        rank: usize,
        trials: u64,
        seed: u64,
        progress: &(dyn Fn(Tally) -> ControlFlow<()> + Sync),
    ) -> Result<Tally, Error> {
        let length = PIECE_SYMBOLS.div_ceil(self.shape().word_length()) as u64;
        let total = Mutex::new(Tally::default());
        parallel::try_for_each(0..trials.div_ceil(length), &|piece| {
            let count = length.min(trials - piece * length) as usize;
            let rng = &mut generator(&[seed, rank as u64, piece]);
            let tally =
                with_extension!(self.field(), F => run(self.typed::<F>(), rank, count, rng))?;
            let mut total = total.lock().unwrap_or_else(PoisonError::into_inner);
            *total += tally;
            progress(*total).continue_value().ok_or(Error::Cancelled)
        })?;
        Ok(total.into_inner().unwrap_or_else(PoisonError::into_inner))
    }
}

fn run<F: Element>(
    code: &Typed<F>,
    rank: usize,
    count: usize,
    rng: &mut dyn Rng,
) -> Result<Tally, Error> {
    let (sent, words) = code.send(rank, count, rng)?;
    let (messages, found) = code.decode(&words)?;
    let (length, mut tally) = (code.shape.message_length(), Tally::default());
    for ((sent, message), found) in sent.chunks(length).zip(messages.chunks(length)).zip(found) {
        match bool::from(found) {
            true if message == sent => tally.decoded += 1,
            true => tally.wrong += 1,
            false => tally.failed += 1,
        }
    }
    Ok(tally)
}
