//! Words from a flag, a file or standard input, answered in batches of bounded size.

use std::fs::File;
use std::io::{self, Read};

use crate::args::Common;
use crate::failure::{Failure, Origin};
use crate::input::{self, Expected, Lines};
use crate::output::Printer;
use crate::session::{Action, Session};

/// Enough words to fill the lanes of several threads.
const BATCH: usize = 4096;

pub fn process(
    common: &Common,
    action: Action<'_>,
    session: &mut dyn Session,
    printer: &mut Printer,
) -> Result<(), Failure> {
    let expected = match (action, session.shape()) {
        (Action::Encode, (k, _)) => Expected {
            what: "message",
            symbol: 'k',
            length: k,
        },
        (_, (_, n)) => Expected {
            what: "word",
            symbol: 'n',
            length: n,
        },
    };
    let mut batch = Batch {
        action,
        session,
        printer,
        origins: Vec::new(),
    };
    let outcome = match (&common.word, &common.file) {
        (Some(text), _) => input::read_flag("--word", text, Some(expected), &mut |cell| {
            batch.session.push(cell)
        })
        .map(|()| batch.origins.push(Origin::Flag("--word"))),
        (None, Some(path)) if path.as_os_str() != "-" => {
            let name = path.display().to_string();
            let file = File::open(path).map_err(|error| Failure::Unreadable {
                name: name.clone(),
                error,
            })?;
            batch.read(Box::new(file), name, expected)
        }
        (None, _) => batch.read(Box::new(io::stdin()), "standard input".into(), expected),
    };
    batch.answer().and(outcome)
}

struct Batch<'a> {
    action: Action<'a>,
    session: &'a mut dyn Session,
    printer: &'a mut Printer,
    origins: Vec<Origin>,
}

impl Batch<'_> {
    fn read(
        &mut self,
        source: Box<dyn Read>,
        name: String,
        expected: Expected,
    ) -> Result<(), Failure> {
        let mut lines = Lines::new(source, name);
        let mut is_first = true;
        // Answering before each read keeps a person at a terminal, or a slow pipe, from waiting.
        while let Some((origin, line)) = lines.next(&mut || self.answer())? {
            let is_word = input::read_line(&line, Some(expected), is_first, &mut |cell| {
                self.session.push(cell)
            })
            .map_err(|flaw| flaw.at(origin))?;
            if is_word {
                is_first = false;
                self.origins.push(origin);
            }
            // A list can take minutes, so each is printed as soon as it is known.
            if self.origins.len() == BATCH || matches!(self.action, Action::List(_)) {
                self.answer()?;
            }
        }
        Ok(())
    }

    fn answer(&mut self) -> Result<(), Failure> {
        self.session.answer(
            self.action,
            &std::mem::take(&mut self.origins),
            self.printer,
        )?;
        Ok(self.printer.flush()?)
    }
}
