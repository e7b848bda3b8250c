//! Telling the rows that come before the words from words with mistakes in them. A word that is
//! skipped shifts every answer after it, so what is in doubt is no heading.

use rank_metric::field::ParseElementError;

use super::cells::{self, CLOSERS, OPENERS, is_bracket, is_gap, is_quote};
use super::foreign;
use super::generator::{is_in_a_name, names};
use super::sink::{Rules, Sink};
use super::word::is_a_placeholder;

/// Unlike a hyphen, these are in no ordinary label.
const OPERATORS: &str = "^+*−·×⁰¹²³⁴⁵⁶⁷⁸⁹";

const GREEK: [&str; 12] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "lambda", "rho", "tau",
    "omega",
];

pub fn is_heading(line: &str, rules: Rules<'_>, sink: &dyn Sink) -> bool {
    let content = content(line);
    let is_rule = content.len() > 2 && content.chars().all(|c| "-=_ ".contains(c));
    let has_text =
        (content.split(is_gap)).any(|part| unwrapped(part).starts_with(char::is_alphabetic));
    // In `v = [w, w]` and `UInt8[3]`, what stands before the list hides it.
    let is_a_word_behind_a_label = foreign::after_label(content)
        .is_some_and(|list| could_be_a_word(&content[list..], rules, sink));
    let is_typed =
        (content.split_once('[')).is_some_and(|(name, _)| foreign::is_a_julia_type(name));
    let is_ruled_out = content.contains('\0')
        || (is_in_brackets(line) && !is_a_list_of_strings(content))
        || is_a_word_behind_a_label
        || is_typed
        || could_be_a_word(content, rules, sink);
    is_rule || names_a_separator(content) || (has_text && !is_ruled_out)
}

fn content(line: &str) -> &str {
    let content = line.split('#').next().unwrap_or(line);
    content.trim_start_matches('\u{feff}').trim()
}

fn unwrapped(text: &str) -> &str {
    text.trim_matches(|c| is_gap(c) || is_quote(c) || is_bracket(c))
}

/// Whether `line` starts with a bracket, unless that is a tag before a title, as in `[new] Words`.
pub fn is_in_brackets(line: &str) -> bool {
    let content = content(line).trim_start_matches(|c| is_gap(c) || is_quote(c));
    let is_a_tag = content.split_once(CLOSERS).is_some_and(|(tag, title)| {
        !tag.contains(is_gap) && title.trim_start().starts_with(char::is_alphabetic)
    });
    content.starts_with(OPENERS) && !is_a_tag
}

/// Whether every cell is in quotes, as when Python prints a header.
fn is_a_list_of_strings(line: &str) -> bool {
    let is_quoted = |cell: &cells::Span| line[..cell.start].trim_end().ends_with(is_quote);
    matches!(cells::split(line), Ok(Some(cells)) if cells.iter().all(is_quoted))
}

/// Whether `line` is a spreadsheet's `sep=;`.
fn names_a_separator(line: &str) -> bool {
    let line = line.trim_matches([' ', '"', '\u{feff}']).to_lowercase();
    line.strip_prefix("sep=")
        .is_some_and(|rest| rest.trim_end_matches([',', ';', '\t', '"']).chars().count() <= 1)
}

/// Whether some cell could be an element, of any field and however badly written.
fn could_be_a_word(line: &str, rules: Rules<'_>, sink: &dyn Sink) -> bool {
    let cells = line.split([',', ';', '\t']).map(unwrapped);
    let cells: Vec<&str> = cells.filter(|cell| !cell.is_empty()).collect();
    let is_element = |part: &str| {
        let part = unwrapped(part);
        let renamed = (rules.generator).map_or(part.into(), |generator| generator.rename(part));
        let is_nonsense = matches!(
            sink.check(&renamed),
            Err(ParseElementError::Syntax | ParseElementError::Empty)
        );
        !is_nonsense || is_a_placeholder(part) || has_only_letters_and_operators(part)
    };
    let is_operator = |part: &str| matches!(part, "+" | "-" | "*" | "^");
    // Spaces separate cells only in a row with no other separator, and no quotes.
    let has_spaced_cells = cells.len() == 1 && !line.starts_with('"');
    let has_element = |cell: &str| match has_spaced_cells {
        true => (cell.split_whitespace()).any(|part| is_element(part) && !is_operator(part)),
        false => (cell.split_whitespace()).all(|part| is_element(part) || is_operator(part)),
    };
    cells
        .iter()
        .any(|cell| has_element(cell) || is_a_formula(cell))
        || has_one_name(line, rules)
}

/// `t^2+1`, but not `GF(2^8)`.
fn has_only_letters_and_operators(part: &str) -> bool {
    let is_a_name = |name: &str| name.chars().filter(|c| c.is_alphabetic()).count() > 1;
    part.contains(['^', '+', '*']) && !part.split(['^', '+', '*']).any(is_a_name)
}

/// A polynomial in an unknown generator: `tt^2 + 1`, `w - 1` or `(z2 + 1)*b`, but not `run-1`,
/// `codeword + error` or `GF(2^8)`.
fn is_a_formula(cell: &str) -> bool {
    let names: Vec<&str> = names(cell).map(|found| found.1).collect();
    let are_short = names.iter().all(|name| is_short(name));
    let are_one = names.iter().all(|&name| name == names[0]);
    let has_operator = cell.contains(|c| OPERATORS.contains(c));
    let is_a_field = names.iter().any(|name| name.starts_with("GF"));
    !names.is_empty()
        && !is_a_field
        && ((has_operator && (are_one || are_short)) || (cell.contains('-') && are_short))
}

/// Whether each cell is the same name, with or without a factor: `w, w, 2w`. A lone name is a
/// title, unless it looks like a generator and a word has one element.
fn has_one_name(line: &str, rules: Rules<'_>) -> bool {
    let count = (line.split(|c| !is_in_a_name(c)))
        .filter(|part| !part.is_empty())
        .count();
    let names: Vec<&str> = names(line).map(|found| found.1).collect();
    match names[..] {
        _ if names.len() < count => false,
        [] => false,
        [name] => {
            let is_numbered = name.ends_with(|c: char| c.is_ascii_digit()) && !name.contains('.');
            is_short(name) && !is_numbered && rules.expected.is_some_and(|due| due.length == 1)
        }
        [first, ..] => names.iter().all(|&name| name == first),
    }
}

/// Whether `name` is of the kind that people give to a generator.
fn is_short(name: &str) -> bool {
    name.chars().filter(|c| c.is_alphabetic()).count() <= 2 || GREEK.contains(&name)
}
