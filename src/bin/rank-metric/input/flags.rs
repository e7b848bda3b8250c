//! Words that are the value of a flag.

use rank_metric::field::ParseElementError;

use super::cells;
use super::generator::Generator;
use super::reader::Reader;
use super::sink::{Rules, Sink};
use crate::failure::{Failure, Flaw, Origin};

/// Parses a cell and forgets it.
type Check<'a> = dyn Fn(&str) -> Result<(), ParseElementError> + 'a;

/// Reads the value of a flag, which is one line and not blank.
pub fn read_flag(
    flag: &'static str,
    text: &str,
    rules: Rules<'_>,
    sink: &mut dyn Sink,
) -> Result<(), Failure> {
    let refuse =
        |offset: usize, cause: &str| Err(Flaw::new(text, offset, cause).at(Origin::Flag(flag)));
    if let Some(offset) = text.trim_end().find(['\n', '\r']) {
        return refuse(
            offset,
            "this takes one line; several words go in a file or on standard input",
        );
    }
    if cells::split(text) == Ok(None) {
        return refuse(0, "there are no elements");
    }
    let mut reader = Reader::without_headings(rules);
    reader.line(Origin::Flag(flag), text, sink)?;
    reader.finish()
}

/// The cells of `--points`, with `a` for the generator. Each has passed `check`.
pub fn read_points(
    text: &str,
    generator: Option<&Generator>,
    check: &Check<'_>,
) -> Result<Vec<String>, Failure> {
    let mut points = Points {
        check,
        cells: Vec::new(),
        has_ended: false,
    };
    let rules = Rules {
        expected: None,
        generator,
    };
    read_flag("--points", text, rules, &mut points)?;
    Ok(points.cells)
}

struct Points<'a> {
    check: &'a Check<'a>,
    cells: Vec<String>,
    has_ended: bool,
}

impl Sink for Points<'_> {
    fn check(&self, cell: &str) -> Result<(), ParseElementError> {
        (self.check)(cell)
    }

    fn push(&mut self, cell: &str) -> Result<(), ParseElementError> {
        self.check(cell).map(|()| self.cells.push(cell.into()))
    }

    fn end_word(&mut self, origin: Origin) -> Result<(), Failure> {
        match std::mem::replace(&mut self.has_ended, true) {
            true => Err(Flaw::new("", 0, "this takes one list, not several").at(origin)),
            false => Ok(()),
        }
    }
}
