//! The names that numpy, galois and SageMath print around their arrays.

use std::borrow::Cow;
use std::ops::Range;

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

/// `line` with spaces in place of numpy's names, so that the columns stay as they were.
pub fn without_names(line: &str) -> Cow<'_, str> {
    let mut plain = Cow::Borrowed(line);
    if !line.contains('(') && !line.contains('=') {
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
    let settings = SETTINGS.into_iter().flat_map(starts);
    for start in settings.filter(|&start| !line[..start].ends_with(is_in_a_setting)) {
        blank(start..run(start, is_in_a_setting));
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

fn is_in_a_setting(c: char) -> bool {
    c.is_ascii_alphanumeric() || "=^._".contains(c)
}
