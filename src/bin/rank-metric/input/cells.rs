//! Cutting a line into the cells that hold its elements.

use std::ops::Range;

use crate::failure::Flaw;

/// A part of the line, in bytes.
pub type Span = Range<usize>;

pub const OPENERS: [char; 3] = ['[', '(', '{'];
pub const CLOSERS: [char; 3] = [']', ')', '}'];
pub const BRACKETS: [(char, char); 3] = [('[', ']'), ('(', ')'), ('{', '}')];
const QUOTES: [(char, char); 4] = [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’')];

/// A byte-order mark also starts a line where files were joined.
fn is_blank(c: char) -> bool {
    c.is_whitespace() || c == '\u{feff}'
}

pub fn is_gap(c: char) -> bool {
    is_blank(c) || c == ',' || c == ';'
}

pub fn is_bracket(c: char) -> bool {
    OPENERS.contains(&c) || CLOSERS.contains(&c)
}

pub fn is_quote(c: char) -> bool {
    QUOTES.iter().any(|&(open, close)| c == open || c == close)
}

/// The cells of `line` without their quotes, or `None` if it is blank, a comment or an empty row.
pub fn split(line: &str) -> Result<Option<Vec<Span>>, Flaw> {
    let end = (line.find('#')).map_or(Ok(line.len()), |hash| comment_start(line, hash))?;
    let content = trim(line, 0..line[..end].trim_end_matches(is_gap).len());
    // A spreadsheet quotes a whole bracketed word that it holds in one cell.
    let unquoted =
        enclosed(line, &content, &QUOTES).map_or(content.clone(), |inner| trim(line, inner));
    if let Some(inner) = enclosed(line, &unquoted, &BRACKETS) {
        return cells(line, trim(line, inner)).map(Some);
    }
    check_nothing_follows(line, &content)?;
    cells(line, content).map(|cells| (!cells.is_empty()).then_some(cells))
}

/// The cells in a part of `line` that has no brackets.
pub fn within(line: &str, span: Span) -> Result<Vec<Span>, Flaw> {
    cells(line, trim(line, span))
}

/// Where the comment starts, given the `start` of its `#`. A spreadsheet's error value also starts
/// with `#`, and taking it for a comment would drop a word in silence.
pub fn comment_start(line: &str, start: usize) -> Result<usize, Flaw> {
    let (value, rest) = line[start..].split_at(
        line[start..]
            .find(|c| is_gap(c) || c == '"')
            .unwrap_or(line.len() - start),
    );
    let is_error_name =
        value.len() > 3 && value.ends_with(['!', '?']) && !value.contains(char::is_lowercase);
    let is_overflow = value.len() > 2
        && value.bytes().all(|byte| byte == b'#')
        && rest.contains(|c: char| c.is_ascii_digit())
        && !rest.starts_with(' ');
    if is_error_name || is_overflow || ["#N/A", "#NV"].contains(&value) {
        return Err(Flaw::new(
            line,
            start,
            "this is a spreadsheet's error value; for a comment, put a space after #",
        ));
    }
    // A spreadsheet quotes a comment that has a separator in it.
    Ok(if line[..start].trim_start_matches(is_blank) == "\"" {
        0
    } else {
        start
    })
}

/// Refuses what stands after a word that is in one pair of brackets.
fn check_nothing_follows(line: &str, content: &Span) -> Result<(), Flaw> {
    let text = &line[content.clone()];
    let is_one_pair = text.starts_with(OPENERS) && text.matches(is_bracket).count() == 2;
    let after = is_one_pair.then(|| text.split_once(CLOSERS)).flatten();
    match after.map(|(_, after)| after.trim_start_matches(is_gap)) {
        None | Some("") => Ok(()),
        Some(after) => Err(Flaw::new(
            line,
            content.end - after.len(),
            "this stands after the end of the word; for a comment, put # before it",
        )),
    }
}

fn trim(line: &str, span: Span) -> Span {
    let rest = line[span.clone()].trim_start_matches(is_blank);
    let start = span.end - rest.len();
    start..start + rest.trim_end_matches(is_blank).len()
}

/// The inside of `span`, if one of the pairs surrounds it.
fn enclosed(line: &str, span: &Span, pairs: &[(char, char)]) -> Option<Span> {
    let mut text = line[span.clone()].chars();
    let (open, close) = (text.next()?, text.next_back()?);
    let inside = span.start + open.len_utf8()..span.end - close.len_utf8();
    pairs.contains(&(open, close)).then_some(inside)
}

fn cells(line: &str, Span { start: mut at, end }: Span) -> Result<Vec<Span>, Flaw> {
    let mut cells: Vec<Span> = Vec::with_capacity(32);
    let mut gaps: Vec<Span> = Vec::with_capacity(32);
    while at < end {
        let (cell, after) = next_cell(line, at..end)?;
        at = end - line[after..end].trim_start_matches(is_gap).len();
        if at == after && at < end {
            return Err(Flaw::new(
                line,
                at,
                "a separator is missing after the quotes",
            ));
        }
        cells.push(cell);
        if let Some(offset) = empty_cell_in(&line[after..at]) {
            cells.push(after + offset..after + offset);
        }
        gaps.extend((at < end).then_some(after..at));
    }
    while cells.pop_if(|cell| cell.start == cell.end).is_some() {}
    match cells.iter().find(|cell| cell.start == cell.end) {
        Some(empty) => Err(Flaw::new(
            line,
            empty.start,
            "there is an empty cell inside the word",
        )),
        None => check_commas(line, &gaps).map(|()| cells),
    }
}

/// The cell that starts `span`, and where it ends with its quotes.
fn next_cell(line: &str, span: Span) -> Result<(Span, usize), Flaw> {
    let text = &line[span.clone()];
    // Most cells are letters and digits up to a comma.
    let plain = text.bytes().take_while(u8::is_ascii_alphanumeric).count();
    if text[plain..].starts_with(',') {
        return Ok((span.start..span.start + plain, span.start + plain));
    }
    let first = text.chars().next();
    if let Some(&(open, close)) = QUOTES.iter().find(|(open, _)| first == Some(*open)) {
        let start = span.start + open.len_utf8();
        let length = line[start..span.end].find(close);
        let length =
            length.ok_or_else(|| Flaw::new(line, span.start, "this quote is not closed"))?;
        return Ok((
            trim(line, start..start + length),
            start + length + close.len_utf8(),
        ));
    }
    let length = bare_length(text);
    match text[..length].find(is_bracket) {
        Some(offset) => Err(Flaw::new(
            line,
            span.start + offset,
            "brackets must surround whole words",
        )),
        None => Ok((span.start..span.start + length, span.start + length)),
    }
}

/// A bare cell runs to the next gap, except for spaces beside the operators of a polynomial.
fn bare_length(text: &str) -> usize {
    let mut length = 0;
    loop {
        length += text[length..].find(is_gap).unwrap_or(text.len() - length);
        let rest = text[length..].trim_start_matches(|c| is_blank(c) && c != '\t');
        let is_joined = text[..length].ends_with(['+', '-', '*', '^'])
            || rest.starts_with(['+', '*', '^'])
            || rest
                .strip_prefix('-')
                .is_some_and(|after| after.starts_with(is_blank));
        if !is_joined || rest.is_empty() || rest.starts_with(is_gap) {
            return length;
        }
        length = text.len() - rest.len();
    }
}

/// Where a gap has its second separator. Tabs count as such unless they pad a comma or semicolon.
fn empty_cell_in(gap: &str) -> Option<usize> {
    let is_mark = |byte: u8| byte == b',' || byte == b';';
    let has_mark = gap.bytes().any(is_mark);
    let separates = |byte: u8| {
        if has_mark {
            is_mark(byte)
        } else {
            byte == b'\t'
        }
    };
    (0..gap.len())
        .filter(|&i| separates(gap.as_bytes()[i]))
        .nth(1)
}

/// Where semicolons or tabs separate the cells, `1,5` is a decimal comma or a group of digits.
fn check_commas(line: &str, gaps: &[Span]) -> Result<(), Flaw> {
    let is_digit = |c: char| c.is_ascii_digit();
    let has_other_separators = gaps
        .iter()
        .any(|gap| line[gap.clone()].contains([';', '\t']) && !line[gap.clone()].contains(','));
    let in_a_number = |gap: &&Span| {
        &line[(*gap).clone()] == ","
            && line[..gap.start].ends_with(is_digit)
            && line[gap.end..].starts_with(is_digit)
    };
    match gaps.iter().find(in_a_number) {
        Some(comma) if has_other_separators => Err(Flaw::new(
            line,
            comma.start,
            "this comma could be part of a number; use one kind of separator",
        )),
        _ => Ok(()),
    }
}
