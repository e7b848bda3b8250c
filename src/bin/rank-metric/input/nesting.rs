//! Lists of words, on one line or several. Each innermost pair of brackets is a word, and a JSON
//! object may stand wherever a word may.

use super::cells::{self, BRACKETS, CLOSERS, OPENERS, Span, is_bracket, is_gap};
use super::foreign;
use super::json::{self, Object};
use super::numbers::Line;
use super::sink::{Rules, Sink};
use super::word::Word;
use crate::failure::{Failure, Flaw, Origin};

const MAX_DEPTH: usize = 16;

/// Whether `line` starts with brackets that may be more than those around one word.
pub fn starts_a_list(line: &str) -> bool {
    let content = line.trim_start_matches(is_gap);
    content.starts_with(OPENERS) && {
        let content = content.split('#').next().unwrap_or(content);
        // The search for one character is much quicker than that for any of several.
        let has_any = |brackets: [char; 3]| brackets.iter().any(|&x| content[1..].contains(x));
        content.starts_with('{') || has_any(OPENERS) || !has_any(CLOSERS)
    }
}

/// A bracket that is open.
struct Open {
    mate: char,
    origin: Origin,
    column: usize,
}

pub struct Nesting<'a> {
    rules: Rules<'a>,
    open: Vec<Open>,
    /// The word in the innermost brackets, unless they hold other brackets.
    word: Option<Word<'a>>,
    object: Option<Object>,
}

impl<'a> Nesting<'a> {
    pub fn new(rules: Rules<'a>) -> Self {
        Self {
            rules,
            open: Vec::new(),
            word: None,
            object: None,
        }
    }

    pub fn is_open(&self) -> bool {
        !self.open.is_empty() || self.object.is_some()
    }

    pub fn line(&mut self, origin: Origin, text: &str, sink: &mut dyn Sink) -> Result<(), Failure> {
        let blame = |flaw: Flaw| foreign::notation(text).unwrap_or(flaw).at(origin);
        let (line, mut next, mut column) = (Line::from(text), 0, 0);
        while let Some(length) = self.object(&text[next..], sink)? {
            let start = next + length;
            let found = text[start..].find(|c| is_bracket(c) || c == '#');
            let end = found.map_or(text.len(), |offset| start + offset);
            let bracket = text[end..].chars().next().filter(|&c| c != '#');
            let content_end = match text[end..].starts_with('#') {
                true => cells::comment_start(text, end).map_err(blame)?,
                false => end,
            };
            self.cells(&line, start..content_end, sink).map_err(blame)?;
            let Some(bracket) = bracket else { break };
            column += text[next..end].chars().count() + 1;
            if let Some(&(_, mate)) = BRACKETS.iter().find(|pair| pair.0 == bracket) {
                self.open(mate, origin, column).map_err(blame)?;
            } else if let Some(first) = self.close(bracket, text, end).map_err(blame)? {
                sink.end_word(first)?;
            }
            next = end + 1;
        }
        Ok(())
    }

    /// Reads the JSON object that `rest` starts or continues, if any. Returns how many bytes that
    /// took, unless it goes on past the line.
    fn object(&mut self, rest: &str, sink: &mut dyn Sink) -> Result<Option<usize>, Failure> {
        let is_fresh = self.word.as_ref().is_some_and(Word::is_empty);
        let is_an_object =
            |open: &mut Open| is_fresh && open.mate == '}' && json::starts_with_a_key(rest);
        if let Some(brace) = self.open.pop_if(is_an_object) {
            (self.word, self.object) = (None, Some(Object::new(brace.origin, brace.column)));
        }
        let Some(object) = &mut self.object else {
            return Ok(Some(0));
        };
        let length = object.extend(rest)?;
        if let Some(object) = self.object.take_if(|_| length.is_some()) {
            object.read(self.rules, sink)?;
        }
        Ok(length)
    }

    /// Reads a `span` between two brackets.
    fn cells(&mut self, line: &Line<'_>, span: Span, sink: &mut dyn Sink) -> Result<(), Flaw> {
        let content = line.text[span.clone()].trim_start_matches(is_gap);
        match &mut self.word {
            _ if content.is_empty() => Ok(()),
            Some(word) => word.extend(line, &cells::within(line.text, span)?, sink),
            None => Err(Flaw::new(
                line.text,
                span.end - content.len(),
                "this is outside the brackets of any word",
            )),
        }
    }

    fn open(&mut self, mate: char, origin: Origin, column: usize) -> Result<(), Flaw> {
        let refuse = |cause: &str| {
            let cause = cause.into();
            Err(Flaw { column, cause })
        };
        if self.word.as_ref().is_some_and(|word| !word.is_empty()) {
            return refuse("brackets open inside a word; is the one before it closed?");
        } else if self.open.len() == MAX_DEPTH {
            return refuse("the brackets are nested too deeply");
        }
        self.open.push(Open {
            mate,
            origin,
            column,
        });
        self.word = Some(Word::new(self.rules));
        Ok(())
    }

    /// If the `bracket` at this `offset` ends a word, returns where that word began.
    fn close(&mut self, bracket: char, line: &str, offset: usize) -> Result<Option<Origin>, Flaw> {
        let open = self.open.pop_if(|open| open.mate == bracket);
        let open = open.ok_or_else(|| Flaw::new(line, offset, "these brackets do not match"))?;
        let finish = |word: Word<'_>| word.finish(line, offset).map(|()| open.origin);
        self.word.take().map(finish).transpose()
    }

    pub fn finish(&self) -> Result<(), Failure> {
        match (&self.object, self.open.last()) {
            (Some(object), _) => Err(object.refuse("this JSON object is never closed")),
            (None, Some(&Open { origin, column, .. })) => {
                let cause = "these brackets are never closed".into();
                Err(Flaw { column, cause }.at(origin))
            }
            (None, None) => Ok(()),
        }
    }
}
