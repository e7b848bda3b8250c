//! What `encode` and `decode` print for a batch, and what `random` prints.

use rank_metric::dynamic::{Code, Decoded, generator};

use crate::args::Random;
use crate::failure::{Failure, Origin};
use crate::output::{Elements, Entry, Printer};

pub fn encode(code: &Code, messages: &[u64], printer: &mut Printer) -> Result<(), Failure> {
    let field = code.field();
    for codeword in (code.encode(messages)?).chunks(code.shape().word_length() * field.limbs()) {
        printer.codeword(Elements::Limbs(field, codeword))?;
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
    let (field, shape) = (code.field(), code.shape());
    // Random points have used the stream of the seed alone, and a word must not repeat them.
    let (points, rng) = match flags.span {
        Some(_) => (Some(code.points()), &mut generator(&[flags.seed, 1])),
        None => (None, &mut generator(&[flags.seed])),
    };
    let points = points.as_ref().map(|limbs| Elements::Limbs(field, limbs));
    for _ in 0..flags.count {
        let drawn = match flags.rank {
            Some(rank) => {
                let (message, word) = code.send(rank, rng)?;
                vec![("word", word), ("message", message)]
            }
            None if flags.words => vec![("word", field.random(rng, shape.word_length()))],
            None => vec![("message", field.random(rng, shape.message_length()))],
        };
        let members = (drawn.iter()).map(|(name, limbs)| (*name, Elements::Limbs(field, limbs)));
        printer.sample(members.collect(), points)?;
    }
    Ok(())
}
