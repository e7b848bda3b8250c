//! Lists of words as Sage, Python and numpy print them. Each innermost pair of brackets is a word.

use std::borrow::Cow;
use std::ops::Range;

use super::cells::{self, is_gap};
use super::word::Word;
use super::{Expected, Sink};
use crate::failure::{Failure, Flaw, Origin};

/// What stands before a bracket, and says nothing about the words.
const CONSTRUCTORS: [&str; 7] = [
    "np.array",
    "numpy.array",
    "array",
    "matrix",
    "Matrix",
    "vector",
    "GF",
];

/// What stands after the words of an array.
const SETTINGS: [&str; 3] = ["dtype=", "order=", "shape="];

pub const ELIDED: &str = "numpy has left something out here; print `array.tolist()` instead";

const MAX_DEPTH: usize = 16;

/// `line` with spaces in place of numpy's names, so that the columns stay as they were.
pub fn without_names(line: &str) -> Cow<'_, str> {
    let mut plain = Cow::Borrowed(line);
    if !line.contains(['(', '=']) {
        return plain;
    }
    let mut blank = |span: Range<usize>| {
        plain
            .to_mut()
            .replace_range(span.clone(), &" ".repeat(span.len()))
    };
    let starts = |name: &'static str| {
        let found = line.match_indices(name).map(|(start, _)| start);
        found.filter(|&start| !line[..start].ends_with(|c: char| c.is_alphanumeric() || c == '.'))
    };
    let run = |start: usize, is_part: fn(char) -> bool| {
        line[start..]
            .find(|c| !is_part(c))
            .map_or(line.len(), |end| start + end)
    };
    for name in CONSTRUCTORS {
        let is_applied = |&start: &usize| {
            ["([", "(("]
                .iter()
                .any(|open| line[start + name.len()..].starts_with(open))
        };
        starts(name)
            .filter(is_applied)
            .for_each(|start| blank(start..start + name.len()));
    }
    for start in SETTINGS.into_iter().flat_map(starts) {
        blank(start..run(start, |c| c.is_ascii_alphanumeric() || "=^._".contains(c)));
    }
    // A scalar such as np.int64(3).
    for start in starts("np.") {
        let open = run(start, |c| c.is_ascii_alphanumeric() || c == '.');
        let close = line[open..]
            .strip_prefix('(')
            .map(|_| run(open + 1, |c| c.is_ascii_alphanumeric() || "+-.".contains(c)));
        if let Some(close) = close.filter(|&close| line[close..].starts_with(')')) {
            blank(start..open + 1);
            blank(close..close + 1);
        }
    }
    plain
}

/// Whether `line` starts with brackets that are not simply around one word.
pub fn starts_a_list(line: &str) -> bool {
    let content = line.trim_start_matches(is_gap);
    content.starts_with(['[', '(']) && {
        let content = content.split('#').next().unwrap_or(content);
        content.matches(['[', '(']).count() > 1 || !content.contains([']', ')'])
    }
}

/// The brackets that are open.
#[derive(Default)]
pub struct Nesting {
    /// Each one's mate, line and column.
    open: Vec<(char, Origin, usize)>,
    /// The word in the innermost ones, unless they hold other brackets.
    word: Option<Word>,
}

impl Nesting {
    pub fn is_open(&self) -> bool {
        !self.open.is_empty()
    }

    pub fn line(
        &mut self,
        origin: Origin,
        line: &str,
        expected: Option<Expected>,
        sink: &mut dyn Sink,
    ) -> Result<(), Failure> {
        let refuse = |offset: usize, cause: &str| Flaw::new(line, offset, cause).at(origin);
        let end = cells::comment_start(line).map_err(|flaw| flaw.at(origin))?;
        let (mut start, mut column) = (0, 0);
        let brackets = line[..end].match_indices(['[', '(', ']', ')']);
        for (offset, bracket) in brackets.chain([(end, "")]) {
            let text = line[start..offset]
                .find(|c| !is_gap(c))
                .map(|place| start + place);
            column += line[start..offset].chars().count() + 1;
            match (&mut self.word, text) {
                (Some(word), Some(_)) => {
                    let cells =
                        cells::within(line, start..offset).map_err(|flaw| flaw.at(origin))?;
                    word.extend(line, &cells, &mut |cell| sink.push(cell))
                        .map_err(|flaw| flaw.at(origin))?;
                }
                (None, Some(place)) => return Err(refuse(place, stray(&line[place..]))),
                (_, None) => {}
            }
            match bracket {
                "" => {}
                "[" | "(" if self.word.as_ref().is_some_and(|word| !word.is_empty()) => {
                    return Err(refuse(
                        offset,
                        "brackets open inside a word; is the one before it closed?",
                    ));
                }
                "[" | "(" if self.open.len() == MAX_DEPTH => {
                    return Err(refuse(offset, "the brackets are nested too deeply"));
                }
                "[" | "(" => {
                    self.open
                        .push((if bracket == "[" { ']' } else { ')' }, origin, column));
                    self.word = Some(Word::new(expected));
                }
                _ => match self.open.pop() {
                    Some((mate, first, _)) if bracket.starts_with(mate) => {
                        if let Some(word) = self.word.take() {
                            word.finish(line, offset).map_err(|flaw| flaw.at(origin))?;
                            sink.end_word(first)?;
                        }
                    }
                    _ => return Err(refuse(offset, "these brackets do not match")),
                },
            }
            start = offset + bracket.len();
        }
        Ok(())
    }

    pub fn finish(&self) -> Result<(), Failure> {
        self.open.last().map_or(Ok(()), |&(_, origin, column)| {
            let cause = "these brackets are never closed".into();
            Err(Flaw { column, cause }.at(origin))
        })
    }
}

fn stray(text: &str) -> &'static str {
    match text.starts_with("...") {
        true => ELIDED,
        false => "this is outside the brackets of any word",
    }
}
