//! The program's own JSON and tables, read back.

use serde_json::{Deserializer, Value};

use super::word::Word;
use super::{Expected, Sink, cells};
use crate::failure::{Failure, Flaw, Origin};

const UNANSWERED: &str = "the word that this answers was not decoded, so there is nothing to read";

/// The longest object that is spread over several lines.
const MAX_OBJECT: usize = 1 << 26;

fn wants_a_message(expected: Option<Expected>) -> bool {
    expected.is_some_and(|expected| expected.what == "message")
}

/// Whether `line` heads the table of `decode` or `list`.
pub fn is_table_header(line: &str) -> bool {
    let names = line.split_whitespace().skip_while(|&name| name == "line");
    names.eq(["distance", "message", "codeword"])
}

/// Reads the message or the codeword of `line`, and says whether it is a row of that table.
pub fn table_row(
    origin: Origin,
    line: &str,
    expected: Option<Expected>,
    sink: &mut dyn Sink,
) -> Result<bool, Failure> {
    let refuse = |flaw: Flaw| flaw.at(origin);
    if let Some(offset) = line.find("-  no codeword") {
        return Err(refuse(Flaw::new(line, offset, UNANSWERED)));
    }
    let brackets: Vec<(usize, &str)> = line.match_indices(['[', ']']).take(5).collect();
    let span = match brackets[..] {
        [(a, "["), (b, "]"), (c, "["), (d, "]")]
            if line.trim_start().starts_with(|c: char| c.is_ascii_digit()) =>
        {
            if wants_a_message(expected) {
                a + 1..b
            } else {
                c + 1..d
            }
        }
        _ => return Ok(false),
    };
    let mut word = Word::new(expected);
    let cells = cells::within(line, span.clone()).map_err(refuse)?;
    word.extend(line, &cells, &mut |cell| sink.push(cell))
        .map_err(refuse)?;
    word.finish(line, span.end).map_err(refuse)?;
    sink.end_word(origin).map(|()| true)
}

/// JSON objects, which a formatter may have spread over several lines.
#[derive(Default)]
pub struct Objects {
    text: String,
    first: Option<Origin>,
    depth: isize,
}

impl Objects {
    pub fn is_open(&self) -> bool {
        self.first.is_some()
    }

    pub fn line(
        &mut self,
        origin: Origin,
        line: &str,
        expected: Option<Expected>,
        sink: &mut dyn Sink,
    ) -> Result<(), Failure> {
        let first = *self.first.get_or_insert(origin);
        self.text.extend([line, "\n"]);
        // No string of ours has a brace in it.
        self.depth += line.matches('{').count() as isize - line.matches('}').count() as isize;
        if self.text.len() > MAX_OBJECT {
            return Err(refuse(
                first,
                "the JSON object is too long: the limit is 64 MiB".into(),
            ));
        } else if self.depth > 0 {
            return Ok(());
        }
        for object in Deserializer::from_str(&std::mem::take(self).text).into_iter::<Value>() {
            let object = object.map_err(|error| {
                refuse(
                    first,
                    format!("this JSON is damaged: {error} of the object"),
                )
            })?;
            let entries = object["list"]
                .as_array()
                .map_or(std::slice::from_ref(&object), Vec::as_slice);
            for entry in entries {
                read(entry, expected, sink).map_err(|cause| refuse(first, cause))?;
                sink.end_word(first)?;
            }
        }
        Ok(())
    }

    pub fn finish(&self) -> Result<(), Failure> {
        self.first.map_or(Ok(()), |first| {
            Err(refuse(first, "this JSON object is never closed".into()))
        })
    }
}

fn refuse(origin: Origin, cause: String) -> Failure {
    Flaw { column: 1, cause }.at(origin)
}

fn read(entry: &Value, expected: Option<Expected>, sink: &mut dyn Sink) -> Result<(), String> {
    let keys: &[&str] = if wants_a_message(expected) {
        &["message"]
    } else {
        &["word", "codeword"]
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
    let mut word = Word::new(expected);
    let mut line = String::new();
    let cell = |element: &Value| {
        let start = line.len();
        line += &element
            .as_str()
            .map_or_else(|| element.to_string(), String::from);
        start..line.len()
    };
    let cells: Vec<cells::Span> = elements.iter().map(cell).collect();
    let read = word.extend(&line, &cells, &mut |cell| sink.push(cell));
    read.and_then(|()| word.finish("", 0))
        .map_err(|flaw| flaw.cause)
}
