//! Integers: plain ones, and those that a spreadsheet or numpy has written with a decimal point.

use std::cell::OnceCell;

/// Above this many digits, a 64-bit float may have rounded the integer.
const EXACT_DIGITS: usize = 15;

/// A line, which is searched at most once however many numbers it has.
pub struct Line<'a> {
    pub text: &'a str,
    may_group_digits: OnceCell<bool>,
}

impl<'a> From<&'a str> for Line<'a> {
    fn from(text: &'a str) -> Self {
        Self {
            text,
            may_group_digits: OnceCell::new(),
        }
    }
}

impl Line<'_> {
    /// Where commas do not separate the cells, 1.000 may be a thousand.
    fn may_group_digits(&self) -> bool {
        *(self.may_group_digits).get_or_init(|| self.text.contains([';', '\t']))
    }
}

/// The integer of a `cell` in the forms that the program prints. Most cells have those, and need no field.
pub fn plain_integer(cell: &str) -> Option<u128> {
    match cell.as_bytes() {
        [b'0'] | [b'1'..=b'9', ..] => cell.parse().ok(),
        [b'0', b'x', first, ..] if *first != b'+' => u128::from_str_radix(&cell[2..], 16).ok(),
        _ => None,
    }
}

/// The integer that `cell` is, if it has every digit of it: `3.0`, `3.` or `1.20e+02`, but not `1.2e+02`.
pub fn whole(cell: &str, line: &Line<'_>) -> Option<String> {
    let (mantissa, exponent) = cell.split_once(['e', 'E']).unwrap_or((cell, "+0"));
    let (before, after) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let has_leading_zero = before.len() > 1 && before.starts_with('0');
    if before.is_empty() || has_leading_zero || !is_digits(before) || !is_digits(after) {
        return None;
    }
    let could_be_grouped =
        mantissa == cell && before.len() <= 3 && before != "0" && after.len() == 3;
    if could_be_grouped && line.may_group_digits() {
        return None;
    }
    let (moved, fraction) = after.split_at_checked(exponent.parse().ok()?)?;
    let digits = format!("{before}{moved}");
    let is_exact = digits.trim_start_matches('0').len() <= EXACT_DIGITS;
    let integer: u64 = digits.parse().ok()?;
    (is_exact && fraction.bytes().all(|byte| byte == b'0')).then(|| integer.to_string())
}
