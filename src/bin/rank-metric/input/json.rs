//! The program's own JSON objects, read back. A formatter may have spread one over several lines.

use serde_json::Value;

use super::cells::Span;
use super::sink::{Rules, Sink};
use super::word::{UNANSWERED, Word};
use crate::failure::{Failure, Flaw, Origin};

const MAX_OBJECT: usize = 1 << 26;

/// Whether `text`, which follows a brace, makes it that of an object and not of a list.
pub fn starts_with_a_key(text: &str) -> bool {
    let text = text.trim_start();
    let bare = || {
        text.split_at(
            text.find(|c: char| !c.is_alphabetic())
                .unwrap_or(text.len()),
        )
    };
    let quoted = text
        .strip_prefix(['"', '\''])
        .and_then(|rest| rest.split_once(&text[..1]));
    let (key, rest) = quoted.unwrap_or_else(bare);
    rest.trim_start().starts_with(':') || ["message", "word", "codeword", "list"].contains(&key)
}

/// An object whose first brace has been read.
pub struct Object {
    origin: Origin,
    column: usize,
    text: String,
    depth: usize,
    is_in_string: bool,
}

impl Object {
    pub fn new(origin: Origin, column: usize) -> Self {
        Self {
            origin,
            column,
            text: "{".into(),
            depth: 1,
            is_in_string: false,
        }
    }

    /// Takes the object's part of the rest of a line. If it ends there, returns that part's length.
    pub fn extend(&mut self, rest: &str) -> Result<Option<usize>, Failure> {
        let mut bytes = rest.bytes();
        while self.depth > 0 {
            match (bytes.next(), self.is_in_string) {
                (None, _) => break,
                (Some(b'"'), _) => self.is_in_string ^= true,
                (Some(b'\\'), true) => _ = bytes.next(),
                (Some(b'{'), false) => self.depth += 1,
                (Some(b'}'), false) => self.depth -= 1,
                _ => {}
            }
        }
        let length = rest.len() - bytes.len();
        self.text.extend([&rest[..length], "\n"]);
        if self.text.len() > MAX_OBJECT {
            return Err(self.refuse("the JSON object is too long: the limit is 64 MiB"));
        }
        // No string goes on over a line, so `read` can say what is wrong with one that does.
        Ok((self.depth == 0 || self.is_in_string).then_some(length))
    }

    /// Sends the words of the whole object.
    pub fn read(&self, rules: Rules<'_>, sink: &mut dyn Sink) -> Result<(), Failure> {
        let object: Value = serde_json::from_str(&self.text)
            .map_err(|error| self.refuse(format!("this JSON is damaged: {error} of the object")))?;
        let entries = object["list"]
            .as_array()
            .map_or(std::slice::from_ref(&object), Vec::as_slice);
        entries.iter().try_for_each(|entry| {
            read_entry(entry, rules, sink).map_err(|cause| self.refuse(cause))?;
            sink.end_word(self.origin)
        })
    }

    pub fn refuse(&self, cause: impl Into<String>) -> Failure {
        let (column, cause) = (self.column, cause.into());
        Flaw { column, cause }.at(self.origin)
    }
}

fn read_entry(entry: &Value, rules: Rules<'_>, sink: &mut dyn Sink) -> Result<(), String> {
    let keys: &[&str] = match rules.wants_a_message() {
        true => &["message"],
        false => &["word", "codeword"],
    };
    let Some(elements) = keys.iter().find_map(|&key| entry[key].as_array()) else {
        let is_failure = ["message", "list"]
            .iter()
            .any(|&key| entry.get(key).is_some_and(Value::is_null));
        return Err(match is_failure {
            true => UNANSWERED.into(),
            false => format!("this JSON object has no list \"{}\"", keys.join("\" or \"")),
        });
    };
    let mut word = Word::new(rules);
    let mut line = String::new();
    let cell = |element: &Value| {
        let start = line.len();
        line += &element
            .as_str()
            .map_or_else(|| element.to_string(), String::from);
        start..line.len()
    };
    let cells: Vec<Span> = elements.iter().map(cell).collect();
    let read = word.extend(&line.as_str().into(), &cells, sink);
    read.and_then(|()| word.finish("", 0))
        .map_err(|flaw| flaw.cause)
}
