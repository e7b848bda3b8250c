//! What `encode` and `decode` print for a batch, and what `random` prints.

use rank_metric::dynamic::{Code, Decoded, generator};

use crate::args::Random;
use crate::failure::{Failure, Origin};
use crate::output::{Elements, Entry, Printer};

pub fn encode(code: &Code, messages: &[u64], printer: &mut Printer) -> Result<(), Failure> {
    let field = code.field();
    for codeword in (code.encode(messages)?).chunks(code.shape().word_length() * field.limbs()) {
        printer.vector("codeword", Elements::Limbs(field, codeword))?;
    }
    Ok(())
}

pub fn decode(
    code: &Code,
    words: &[u64],
    origins: &[Origin],
    printer: &mut Printer,
) -> Result<(), Failure> {
    let (field, shape) = (code.field(), code.shape());
    let [k, n] = [shape.message_length(), shape.word_length()].map(|count| count * field.limbs());
    let Decoded { messages, found } = code.decode(words)?;
    let codewords = code.encode(&messages)?;
    for (i, &origin) in origins.iter().enumerate() {
        if !found[i] {
            printer.undecodable(origin, code.unique_radius())?;
            continue;
        }
        let codeword = &codewords[i * n..][..n];
        let entry = Entry {
            message: Elements::Limbs(field, &messages[i * k..][..k]),
            codeword: Elements::Limbs(field, codeword),
            distance: code.distance(&words[i * n..][..n], codeword)?,
        };
        printer.decoded(origin, &entry)?;
    }
    Ok(())
}

pub fn random(code: &Code, flags: &Random, printer: &mut Printer) -> Result<(), Failure> {
    let (field, rng) = (code.field(), &mut generator(&[flags.seed]));
    let (name, length) = match flags.words {
        true => ("word", code.shape().word_length()),
        false => ("message", code.shape().message_length()),
    };
    for _ in 0..flags.count {
        match flags.rank {
            Some(rank) => {
                let (message, word) = code.send(rank, rng)?;
                printer.noisy(
                    Elements::Limbs(field, &word),
                    Elements::Limbs(field, &message),
                )?;
            }
            None => printer.vector(name, Elements::Limbs(field, &field.random(rng, length)))?,
        }
    }
    Ok(())
}
