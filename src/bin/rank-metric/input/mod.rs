//! Words as people save and type them. What is ambiguous is refused, with its place and cause.

mod cells;
mod lines;
#[cfg(test)]
mod tests;

use rank_metric::field::ParseElementError;

pub use self::lines::Lines;
use crate::failure::{Failure, Flaw, Origin};

/// How much of a bad cell a message repeats.
const QUOTED_CHARACTERS: usize = 40;

/// The length that each line must have.
#[derive(Clone, Copy)]
pub struct Expected {
    pub what: &'static str,
    pub symbol: char,
    pub length: usize,
}

/// Parses a cell and keeps its element.
pub type Push<'a> = dyn FnMut(&str) -> Result<(), ParseElementError> + 'a;

/// Pushes the elements of `line`, and says whether it holds a word and not only blanks or a
/// comment.
pub fn read_line(
    line: &str,
    expected: Option<Expected>,
    is_first: bool,
    push: &mut Push<'_>,
) -> Result<bool, Flaw> {
    let Some(cells) = cells::split(line)? else {
        return Ok(false);
    };
    for cell in &cells {
        let text = &line[cell.clone()];
        push(text).map_err(|error| Flaw::new(line, cell.start, explain(text, error, is_first)))?;
    }
    match expected {
        Some(Expected {
            what,
            symbol,
            length,
        }) if cells.len() != length => {
            let end = cells.last().map_or(0, |cell| cell.end);
            let cause = format!(
                "the {what} has length {}, and must have length {symbol} = {length} (see --{symbol})",
                cells.len()
            );
            Err(Flaw::new(
                line,
                cells.get(length).map_or(end, |surplus| surplus.start),
                cause,
            ))
        }
        _ => Ok(true),
    }
}

/// [`read_line`] for the value of a flag, which cannot be blank.
pub fn read_flag(
    flag: &'static str,
    text: &str,
    expected: Option<Expected>,
    push: &mut Push<'_>,
) -> Result<(), Failure> {
    if let Some(offset) = text.trim_end().find(['\n', '\r']) {
        let cause = "this takes one line; several words go in a file or on standard input";
        return Err(Flaw::new(text, offset, cause).at(Origin::Flag(flag)));
    }
    match read_line(text, expected, false, push) {
        Ok(true) => Ok(()),
        Ok(false) => Err(Flaw::new(text, 0, "there are no elements").at(Origin::Flag(flag))),
        Err(flaw) => Err(flaw.at(Origin::Flag(flag))),
    }
}

fn explain(text: &str, error: ParseElementError, is_first: bool) -> String {
    if text.contains([char::REPLACEMENT_CHARACTER, '\0']) {
        return "the text is damaged, or is neither UTF-8 nor UTF-16 with a byte-order mark".into();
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
