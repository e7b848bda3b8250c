//! Telling the rows that come before the words from words with mistakes in them.

use rank_metric::field::ParseElementError;

use super::Check;

/// What programs write for a value that they do not have, and for values that are no numbers.
const PLACEHOLDERS: [&str; 10] = [
    "na", "n/a", "nan", "nil", "none", "null", "inf", "true", "false", "missing",
];

/// Whether `line` is a spreadsheet's `sep=;`.
fn names_a_separator(line: &str) -> bool {
    let line = line.trim_matches([' ', '"', '\u{feff}']).to_lowercase();
    line.strip_prefix("sep=")
        .is_some_and(|rest| rest.trim_end_matches([',', ';', '\t', '"']).chars().count() <= 1)
}

/// Whether `line` has text in it, and no cell that could be an element.
pub fn is_heading(line: &str, check: &Check<'_>) -> bool {
    let content = line
        .split('#')
        .next()
        .unwrap_or(line)
        .trim_start_matches('\u{feff}')
        .trim();
    let unquoted = |cell: &'_ str| {
        cell.trim_matches([' ', '"', '\'', '“', '”', '‘', '’'])
            .to_owned()
    };
    let cells: Vec<String> = content
        .split([',', ';', '\t'])
        .map(unquoted)
        .filter(|cell| !cell.is_empty())
        .collect();
    let could_be = |part: &str| could_be_an_element(part, check);
    // Spaces separate cells only in a row with no other separator, and no quotes.
    let is_free_of_elements = if cells.len() > 1 || content.starts_with('"') {
        !cells
            .iter()
            .any(|cell| cell.split_whitespace().all(could_be))
    } else {
        !cells.iter().any(|cell| {
            cell.split_whitespace()
                .any(|part| could_be(part) && !is_operator(part))
        })
    };
    let is_rule = content.len() > 2 && content.chars().all(|c| "-=_ ".contains(c));
    let has_text = cells.iter().any(|cell| {
        cell.split_whitespace()
            .any(|part| part.starts_with(char::is_alphabetic))
    });
    is_rule
        || names_a_separator(content)
        || (is_free_of_elements && has_text && !content.contains('\0'))
}

fn is_operator(part: &str) -> bool {
    matches!(part, "+" | "-" | "*" | "^")
}

/// An element of any field, however badly written, is no label.
fn could_be_an_element(part: &str, check: &Check<'_>) -> bool {
    let part = part.trim_matches(['[', ']', '(', ')', '"', '\'']);
    let is_a_name = |name: &str| name.chars().filter(|c| c.is_alphabetic()).count() > 1;
    let is_a_formula =
        part.contains(['^', '+', '*']) && !part.split(['^', '+', '*']).any(is_a_name);
    !matches!(
        check(part),
        Err(ParseElementError::Syntax | ParseElementError::Empty)
    ) || is_operator(part)
        || is_a_formula
        || PLACEHOLDERS.contains(&part.to_lowercase().as_str())
}
