//! Which form a line has.

use super::nesting::{self, Nesting};
use super::sink::{Rehearsal, Rules, Sink};
use super::word::Word;
use super::{cells, foreign, headings, numpy, table};
use crate::failure::{Failure, Flaw, Origin, report};

/// Finds the words in lines of any of the forms that the manual lists.
pub struct Reader<'a> {
    rules: Rules<'a>,
    nesting: Nesting<'a>,
    is_in_table: bool,
    has_begun: bool,
    /// Why the first heading is no word: the error, if no word follows.
    first_heading: Option<Failure>,
}

impl<'a> Reader<'a> {
    pub fn new(rules: Rules<'a>) -> Self {
        Self {
            rules,
            nesting: Nesting::new(rules),
            is_in_table: false,
            has_begun: false,
            first_heading: None,
        }
    }

    pub(super) fn without_headings(rules: Rules<'a>) -> Self {
        Self {
            has_begun: true,
            ..Self::new(rules)
        }
    }

    pub fn line(&mut self, origin: Origin, line: &str, sink: &mut dyn Sink) -> Result<(), Failure> {
        let line = &*numpy::without_names(line);
        if self.nesting.is_open() || nesting::starts_a_list(line) {
            self.has_begun = true;
            return self.nesting.line(origin, line, sink);
        }
        if table::is_header(line) {
            (self.has_begun, self.is_in_table) = (true, true);
            return Ok(());
        }
        if self.is_in_table && table::row(origin, line, self.rules, sink)? {
            return Ok(());
        }
        if let Some(flaw) = self.as_heading(line, sink) {
            report(
                "note",
                &format_args!("{origin} is skipped as a title or header"),
            );
            self.first_heading.get_or_insert(flaw.at(origin));
            return Ok(());
        }
        let is_word = read_line(line, self.rules, !self.has_begun, sink);
        if is_word.map_err(|flaw| flaw.at(origin))? {
            self.has_begun = true;
            sink.end_word(origin)?;
        }
        Ok(())
    }

    /// If `line` is a heading, why it is no word. What reads as a word of any length is never one.
    fn as_heading(&self, line: &str, sink: &dyn Sink) -> Option<Flaw> {
        if self.has_begun || !headings::is_heading(line, self.rules, sink) {
            return None;
        }
        let any_length = Rules {
            expected: None,
            ..self.rules
        };
        read_line(line, any_length, true, &mut Rehearsal(sink)).err()
    }

    /// Checks that the input has not ended in the middle of something.
    pub fn finish(self) -> Result<(), Failure> {
        self.nesting.finish()?;
        self.first_heading
            .filter(|_| !self.has_begun)
            .map_or(Ok(()), Err)
    }
}

/// Pushes the elements of `line`, and says whether it holds a word and not only blanks or a
/// comment.
pub fn read_line(
    line: &str,
    rules: Rules<'_>,
    is_first: bool,
    sink: &mut dyn Sink,
) -> Result<bool, Flaw> {
    let blame = |flaw| foreign::notation(line).unwrap_or(flaw);
    let Some(cells) = cells::split(line).map_err(blame)? else {
        return Ok(false);
    };
    let mut word = Word::new(rules);
    word.could_be_a_header = is_first && !headings::is_in_brackets(line);
    word.extend(&line.into(), &cells, sink).map_err(blame)?;
    word.finish(line, cells.last().map_or(0, |cell| cell.end))?;
    Ok(true)
}
