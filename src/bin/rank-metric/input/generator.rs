//! Names in a cell, and the one that `--generator` gives to the root of the modulus.

use std::borrow::Cow;

pub struct Generator {
    pub name: String,
    /// Whether `a` and the other usual names are refused. Beside this name, in a tower, they may
    /// mean the generator of the base field.
    pub is_the_only_name: bool,
}

impl Generator {
    /// Whether `text` is a name such as `w`, `z128`, `F.1` or `$.1`.
    pub fn is_a_name(text: &str) -> bool {
        names(text).eq([(0, text)])
    }

    pub fn rename<'a>(&self, cell: &'a str) -> Cow<'a, str> {
        rename(cell, &self.name)
    }
}

/// `cell` with `a` in place of `name`.
pub fn rename<'a>(cell: &'a str, name: &str) -> Cow<'a, str> {
    // `2b` could be hexadecimal, and is left to be refused as that.
    if cell != name && cell.chars().all(|c| c.is_ascii_hexdigit()) {
        return Cow::Borrowed(cell);
    }
    let (mut renamed, mut copied) = (String::new(), 0);
    for (start, _) in names(cell).filter(|found| found.1 == name) {
        let has_factor = cell[..start].ends_with(|c: char| c.is_ascii_digit());
        renamed.extend([&cell[copied..start], if has_factor { "*a" } else { "a" }]);
        copied = start + name.len();
    }
    match copied {
        0 => Cow::Borrowed(cell),
        _ => Cow::Owned(renamed + &cell[copied..]),
    }
}

pub fn is_in_a_name(c: char) -> bool {
    c.is_alphabetic() || c.is_ascii_digit() || "_.$".contains(c)
}

/// Each name in `text` with its offset. `2w` has one, and `0x2f` has none.
pub fn names(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut end = 0;
    text.split_inclusive(|c| !is_in_a_name(c))
        .filter_map(move |piece| {
            end += piece.len();
            let rest = piece.trim_start_matches(|c: char| c.is_ascii_digit());
            let name = rest.trim_end_matches(|c| !is_in_a_name(c));
            let is_a_name = !piece.starts_with('0') && !name.is_empty() && !name.starts_with('.');
            is_a_name.then_some((end - rest.len(), name))
        })
}
