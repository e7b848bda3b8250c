//! Words from a flag, a file or standard input, answered in batches of bounded size.

use rank_metric::field::ParseElementError;

use crate::args::Source;
use crate::failure::{Failure, Origin};
use crate::input::{self, Expected, Lines, Reader, Sink};
use crate::output::Printer;
use crate::session::{Action, Session};

/// Enough words to fill the lanes of several threads.
const BATCH: usize = 4096;

/// Fewer words make a batch if they are long.
const BATCH_ELEMENTS: usize = 1 << 20;

pub fn process(
    source: &Source,
    action: Action<'_>,
    session: &mut dyn Session,
    printer: &mut Printer,
) -> Result<(), Failure> {
    let shape = session.shape();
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
    let mut batch = Batch {
        action,
        session,
        printer,
        origins: Vec::new(),
        // A list can take minutes, so each is printed as soon as it is known.
        capacity: match action {
            Action::List(_) => 1,
            _ => BATCH.min(BATCH_ELEMENTS / shape.word_length()),
        },
    };
    let outcome = match &source.word {
        Some(text) => input::read_flag("--word", text, Some(expected), &mut batch),
        None => batch.read(Lines::open(source.file.as_deref())?, expected),
    };
    batch.answer().and(outcome)
}

struct Batch<'a> {
    action: Action<'a>,
    session: &'a mut dyn Session,
    printer: &'a mut Printer,
    origins: Vec<Origin>,
    capacity: usize,
}

impl Batch<'_> {
    fn read(&mut self, lines: Lines, expected: Expected) -> Result<(), Failure> {
        // A kibibyte holds any element in hexadecimal.
        let mebibytes = expected.length.div_ceil(1024);
        let mut lines = lines.with_limit(mebibytes << 20);
        let mut reader = Reader::new(Some(expected));
        // Answering before each read keeps a person at a terminal, or a slow pipe, from waiting.
        while let Some((origin, line)) = lines.next(&mut || self.answer())? {
            reader.line(origin, &line, self)?;
        }
        reader.finish()
    }

    fn answer(&mut self) -> Result<(), Failure> {
        let origins = std::mem::take(&mut self.origins);
        self.session.answer(self.action, &origins, self.printer)?;
        Ok(self.printer.flush()?)
    }
}

impl Sink for Batch<'_> {
    fn check(&self, cell: &str) -> Result<(), ParseElementError> {
        self.session.check(cell)
    }

    fn push(&mut self, cell: &str) -> Result<(), ParseElementError> {
        self.session.push(cell)
    }

    fn end_word(&mut self, origin: Origin) -> Result<(), Failure> {
        self.origins.push(origin);
        match self.origins.len() < self.capacity {
            true => Ok(()),
            false => self.answer(),
        }
    }
}
