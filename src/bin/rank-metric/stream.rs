//! Words from a flag, a file or standard input, answered in batches of bounded size.

use rank_metric::dynamic::Code;
use rank_metric::field::ParseElementError;

use crate::args::{ListOptions, Source};
use crate::failure::{Failure, Origin};
use crate::input::{self, Expected, Generator, Lines, Reader, Rules, Sink};
use crate::output::Printer;
use crate::{answers, lists};

/// Enough words to fill the lanes of several threads.
const BATCH: usize = 4096;

/// Fewer words make a batch if they are long.
const BATCH_ELEMENTS: usize = 1 << 20;

#[derive(Clone, Copy)]
pub enum Action<'a> {
    Encode,
    Decode,
    List(&'a ListOptions),
}

pub fn process(
    source: &Source,
    action: Action<'_>,
    code: &Code,
    generator: Option<&Generator>,
    printer: &mut Printer,
) -> Result<(), Failure> {
    let shape = code.shape();
    let (what, symbol, length) = match action {
        Action::Encode => ("message", 'k', shape.message_length()),
        _ => ("word", 'n', shape.word_length()),
    };
    let expected = Expected {
        what,
        symbol,
        length,
        rows: shape.rows,
    };
    let rules = Rules {
        expected: Some(expected),
        generator,
    };
    let mut batch = Batch {
        action,
        code,
        printer,
        word_limbs: length * code.field().limbs(),
        limbs: Vec::new(),
        answered: 0,
        origins: Vec::new(),
        // A list can take minutes, so each is printed as soon as it is known.
        capacity: match action {
            Action::List(_) => 1,
            _ => BATCH.min(BATCH_ELEMENTS / shape.word_length()),
        },
    };
    let outcome = match &source.word {
        Some(text) => input::read_flag("--word", text, rules, &mut batch),
        None => {
            // A kibibyte holds any element in hexadecimal.
            let limit = length.div_ceil(1024) << 20;
            batch.read(
                Lines::open(source.file.as_deref())?.with_limit(limit),
                rules,
            )
        }
    };
    batch.answer().and(outcome)
}

struct Batch<'a> {
    action: Action<'a>,
    code: &'a Code,
    printer: &'a mut Printer,
    word_limbs: usize,
    /// The words that wait, and then the start of one that goes on, or that has a flaw.
    limbs: Vec<u64>,
    /// How many words came before those that wait.
    answered: u64,
    origins: Vec<Origin>,
    capacity: usize,
}

impl Batch<'_> {
    fn read(&mut self, mut lines: Lines, rules: Rules<'_>) -> Result<(), Failure> {
        let mut reader = Reader::new(rules);
        // Answering before each read keeps a person at a terminal, or a slow pipe, from waiting.
        while let Some((origin, line)) = lines.next(&mut || self.answer())? {
            reader.line(origin, &line, self)?;
        }
        reader.finish()
    }

    fn answer(&mut self) -> Result<(), Failure> {
        let origins = std::mem::take(&mut self.origins);
        let rest = self.limbs.split_off(origins.len() * self.word_limbs);
        let words = std::mem::replace(&mut self.limbs, rest);
        match self.action {
            Action::Encode => answers::encode(self.code, &words, self.printer)?,
            Action::Decode => answers::decode(self.code, &words, &origins, self.printer)?,
            Action::List(flags) => {
                let places = origins.iter().copied().zip(self.answered + 1..);
                for (word, place) in words.chunks(self.word_limbs).zip(places) {
                    lists::answer(self.code, word, flags, place, self.printer)?;
                }
            }
        }
        self.answered += origins.len() as u64;
        Ok(self.printer.flush()?)
    }
}

impl Sink for Batch<'_> {
    fn check(&self, cell: &str) -> Result<(), ParseElementError> {
        self.code.field().parse(cell, &mut Vec::new())
    }

    fn push(&mut self, cell: &str) -> Result<(), ParseElementError> {
        let field = self.code.field();
        match input::plain_integer(cell) {
            Some(integer) if field.push_integer(integer, &mut self.limbs) => Ok(()),
            _ => field.parse(cell, &mut self.limbs),
        }
    }

    fn end_word(&mut self, origin: Origin) -> Result<(), Failure> {
        self.origins.push(origin);
        match self.origins.len() < self.capacity {
            true => Ok(()),
            false => self.answer(),
        }
    }
}
