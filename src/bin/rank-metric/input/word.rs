//! The cells of one word, which may come from several lines.

use rank_metric::field::ParseElementError;

use super::cells::Span;
use super::{Expected, Push, numbers};
use crate::failure::Flaw;

/// How much of a bad cell a message repeats.
const QUOTED_CHARACTERS: usize = 40;

pub struct Word {
    expected: Option<Expected>,
    length: usize,
    /// Whether no word has come before, so that this could be a header.
    pub is_first: bool,
}

impl Word {
    pub fn new(expected: Option<Expected>) -> Self {
        Self {
            expected,
            length: 0,
            is_first: false,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.length == 0
    }

    /// Pushes the elements in these `cells` of `line`.
    pub fn extend(&mut self, line: &str, cells: &[Span], push: &mut Push<'_>) -> Result<(), Flaw> {
        for cell in cells {
            let text = &line[cell.clone()];
            let pushed = push(text).or_else(|error| match error {
                ParseElementError::FloatingPoint => push(&numbers::whole(text, line).ok_or(error)?),
                _ => Err(error),
            });
            pushed.map_err(|error| {
                Flaw::new(line, cell.start, explain(text, error, self.is_first))
            })?;
        }
        let room = self
            .expected
            .map_or(usize::MAX, |expected| expected.length - self.length);
        self.length += cells.len();
        cells
            .get(room)
            .map_or(Ok(()), |surplus| self.finish(line, surplus.start))
    }

    /// Checks the length of a word that ends at this `offset` of `line`.
    pub fn finish(&self, line: &str, offset: usize) -> Result<(), Flaw> {
        let Some(Expected {
            what,
            symbol,
            length,
            rows,
        }) = self
            .expected
            .filter(|expected| expected.length != self.length)
        else {
            return Ok(());
        };
        let due = match rows {
            1 => format!("{symbol} = {length} (see --{symbol})"),
            _ => format!(
                "S·{symbol} = {length}, its {rows} rows one after the other (see --interleave)"
            ),
        };
        let cause = format!(
            "the {what} has length {}, and must have length {due}",
            self.length
        );
        Err(Flaw::new(line, offset, cause))
    }
}

fn explain(text: &str, error: ParseElementError, is_first: bool) -> String {
    if text.contains([char::REPLACEMENT_CHARACTER, '\0']) {
        return "the text is damaged, or is neither UTF-8 nor UTF-16 with a byte-order mark".into();
    }
    if text == "..." {
        return super::nesting::ELIDED.into();
    }
    let mut quoted: String = text.chars().take(QUOTED_CHARACTERS).collect();
    quoted += if quoted.len() < text.len() { "…" } else { "" };
    let may_be_a_label = matches!(
        error,
        ParseElementError::Syntax | ParseElementError::BareHex
    ) && text.starts_with(char::is_alphabetic);
    let hint = if is_first && may_be_a_label {
        ". If this is a header or title row, put # before it"
    } else {
        ""
    };
    format!("{quoted:?} is no element: {error}{hint}")
}
