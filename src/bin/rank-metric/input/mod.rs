//! Words as people save and type them. What is ambiguous is refused, with its place and cause.

mod cells;
mod headings;
mod lines;
mod nesting;
mod numbers;
mod own_output;
#[cfg(test)]
mod tests;
mod word;

use rank_metric::field::ParseElementError;

pub use self::lines::Lines;
use self::nesting::Nesting;
use self::own_output::Objects;
use self::word::Word;
use crate::failure::{Failure, Flaw, Origin, report};

/// The length that each word must have.
#[derive(Clone, Copy)]
pub struct Expected {
    pub what: &'static str,
    pub symbol: char,
    pub length: usize,
    pub rows: usize,
}

/// Parses a cell and keeps its element.
type Push<'a> = dyn FnMut(&str) -> Result<(), ParseElementError> + 'a;

/// Parses a cell and forgets it.
type Check<'a> = dyn Fn(&str) -> Result<(), ParseElementError> + 'a;

/// Where the words go.
pub trait Sink {
    /// Whether `cell` is an element.
    fn check(&self, cell: &str) -> Result<(), ParseElementError>;

    fn push(&mut self, cell: &str) -> Result<(), ParseElementError>;

    /// The elements since the last call are a word.
    fn end_word(&mut self, origin: Origin) -> Result<(), Failure>;
}

/// Finds the words in lines of any of the forms that the manual lists.
#[derive(Default)]
pub struct Reader {
    expected: Option<Expected>,
    nesting: Nesting,
    objects: Objects,
    is_in_table: bool,
    has_begun: bool,
    /// What the first heading would be as a word: the error, if no word follows.
    first_heading: Option<Failure>,
}

impl Reader {
    pub fn new(expected: Option<Expected>) -> Self {
        Self {
            expected,
            ..Self::default()
        }
    }

    pub fn line(&mut self, origin: Origin, line: &str, sink: &mut dyn Sink) -> Result<(), Failure> {
        let expected = self.expected;
        if self.objects.is_open() || (!self.nesting.is_open() && line.trim_start().starts_with('{'))
        {
            self.has_begun = true;
            return self.objects.line(origin, line, expected, sink);
        }
        let line = &*nesting::without_names(line);
        if self.nesting.is_open() || nesting::starts_a_list(line) {
            self.has_begun = true;
            return self.nesting.line(origin, line, expected, sink);
        }
        if own_output::is_table_header(line) {
            (self.has_begun, self.is_in_table) = (true, true);
            return Ok(());
        }
        if self.is_in_table && own_output::table_row(origin, line, expected, sink)? {
            return Ok(());
        }
        if !self.has_begun && headings::is_heading(line, &|cell| sink.check(cell)) {
            report(
                "note",
                &format_args!("{origin} is skipped as a title or header"),
            );
            let flaw = read_line(line, expected, true, &mut |cell| sink.check(cell)).err();
            self.first_heading = self
                .first_heading
                .take()
                .or(flaw.map(|flaw| flaw.at(origin)));
            return Ok(());
        }
        let is_word = read_line(line, expected, !self.has_begun, &mut |cell| sink.push(cell));
        if is_word.map_err(|flaw| flaw.at(origin))? {
            self.has_begun = true;
            sink.end_word(origin)?;
        }
        Ok(())
    }

    /// Checks that the input has not ended in the middle of something.
    pub fn finish(self) -> Result<(), Failure> {
        self.objects.finish()?;
        self.nesting.finish()?;
        self.first_heading
            .filter(|_| !self.has_begun)
            .map_or(Ok(()), Err)
    }
}

/// Pushes the elements of `line`, and says whether it holds a word and not only blanks or a
/// comment.
fn read_line(
    line: &str,
    expected: Option<Expected>,
    is_first: bool,
    push: &mut Push<'_>,
) -> Result<bool, Flaw> {
    let Some(cells) = cells::split(line)? else {
        return Ok(false);
    };
    let mut word = Word::new(expected);
    word.is_first = is_first;
    word.extend(line, &cells, push)?;
    word.finish(line, cells.last().map_or(0, |cell| cell.end))?;
    Ok(true)
}

/// Reads the value of a flag, which is one line and not blank.
pub fn read_flag(
    flag: &'static str,
    text: &str,
    expected: Option<Expected>,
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
    let mut reader = Reader {
        has_begun: true,
        ..Reader::new(expected)
    };
    reader.line(Origin::Flag(flag), text, sink)?;
    reader.finish()
}

/// The cells of `--points`, each of which has passed `check`.
pub fn read_points(text: &str, check: &Check<'_>) -> Result<Vec<String>, Failure> {
    let mut points = Points {
        check,
        cells: Vec::new(),
        has_ended: false,
    };
    read_flag("--points", text, None, &mut points)?;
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
