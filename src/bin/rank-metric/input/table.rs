//! The tables of `decode` and `list`, read back.

use super::cells;
use super::sink::{Rules, Sink};
use super::word::{UNANSWERED, Word};
use crate::failure::{Failure, Flaw, Origin};

pub fn is_header(line: &str) -> bool {
    let names = line.split_whitespace().skip_while(|&name| name == "line");
    names.eq(["distance", "message", "codeword"])
}

/// Reads the message or the codeword of `line`, and says whether it is a row of such a table.
pub fn row(
    origin: Origin,
    line: &str,
    rules: Rules<'_>,
    sink: &mut dyn Sink,
) -> Result<bool, Failure> {
    let refuse = |flaw: Flaw| flaw.at(origin);
    if let Some(offset) = line.find("-  no codeword") {
        return Err(refuse(Flaw::new(line, offset, UNANSWERED)));
    }
    let brackets: Vec<(usize, &str)> = line.match_indices(['[', ']']).take(5).collect();
    let span = match brackets[..] {
        _ if !line.trim_start().starts_with(|c: char| c.is_ascii_digit()) => return Ok(false),
        [(a, "["), (b, "]"), (_, "["), (_, "]")] if rules.wants_a_message() => a + 1..b,
        [(_, "["), (_, "]"), (c, "["), (d, "]")] => c + 1..d,
        _ => return Ok(false),
    };
    let mut word = Word::new(rules);
    let cells = cells::within(line, span.clone()).map_err(refuse)?;
    word.extend(&line.into(), &cells, sink).map_err(refuse)?;
    word.finish(line, span.end).map_err(refuse)?;
    sink.end_word(origin).map(|()| true)
}
