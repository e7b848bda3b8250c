//! The program's batch decoder without its parser and printer: a peer for the benchmark of the
//! Python package, which starts it and holds the clock.
//!
//! Standard input has 64-bit words, lowest byte first: q, m, n, k, a number of limbs, and the limbs
//! of a batch. For each further byte, it decodes the batch and prints how many messages it found.

use std::error::Error;
use std::io::{self, Read};

use rank_metric::dynamic::{Code, Field, Plan, Points};

fn main() -> Result<(), Box<dyn Error>> {
    let mut input = io::stdin().lock();
    let mut next = || {
        let mut bytes = [0; 8];
        input.read_exact(&mut bytes)?;
        io::Result::Ok(u64::from_le_bytes(bytes))
    };
    let code = Code::new(Plan {
        field: Field::new(next()?.try_into()?, next()?.try_into()?, None)?,
        points: Points::Powers(next()?.try_into()?),
        k: next()?.try_into()?,
        is_extended: false,
        rows: 1,
    })?;
    let words = (0..next()?)
        .map(|_| next())
        .collect::<Result<Vec<_>, _>>()?;

    for request in input.bytes() {
        request?;
        let found = code.decode(&words)?.found;
        println!("{}", found.into_iter().filter(|&found| found).count());
    }
    Ok(())
}
