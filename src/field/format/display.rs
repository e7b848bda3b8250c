//! Printing elements.

use core::fmt::{self, Alignment, Write};

use crate::field::backend::scalars::Divisor;
use crate::field::degree::Inline;
use crate::field::{Bytes, Digit, FiniteField};

/// Writes `element` as a polynomial in `a`, highest power first, honouring width and alignment.
///
/// # Errors
/// Those of the formatter.
pub fn display<F: FiniteField>(element: &F, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let mut length = Length(0);
    if f.width().is_some() {
        polynomial(element, &mut length)?;
    }
    let padding = f.width().unwrap_or(0).saturating_sub(length.0);
    let before = match f.align() {
        Some(Alignment::Right) => padding,
        Some(Alignment::Center) => padding / 2,
        Some(Alignment::Left) | None => 0,
    };
    let fill = f.fill();
    (0..before).try_for_each(|_| f.write_char(fill))?;
    polynomial(element, f)?;
    (before..padding).try_for_each(|_| f.write_char(fill))
}

/// Counts what is written to it.
struct Length(usize);

impl Write for Length {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0 += text.len();
        Ok(())
    }
}

fn polynomial<F: FiniteField>(element: &F, out: &mut dyn Write) -> fmt::Result {
    if element.is_zero_vartime() {
        return out.write_char('0');
    }
    let mut separator = "";
    for (power, coordinate) in element.coordinates().iter().enumerate().rev() {
        match (coordinate.to_digit(), power) {
            (0, _) => continue,
            (digit, 0) => write!(out, "{separator}{digit}")?,
            (1, _) => write!(out, "{separator}a")?,
            (digit, _) => write!(out, "{separator}{digit}*a")?,
        }
        if power > 1 {
            write!(out, "^{power}")?;
        }
        separator = " + ";
    }
    Ok(())
}

/// Writes the canonical integer of `element` in hexadecimal.
///
/// # Errors
/// Those of the formatter.
pub fn lower_hex<F: FiniteField>(element: &F, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let bytes = element.to_bytes();
    integer::<F>(
        bytes.iter().flat_map(|byte| [byte & 0xf, byte >> 4]),
        "0x",
        f,
    )
}

impl<F: FiniteField> fmt::Display for Bytes<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut rest = *self;
        let digits = core::iter::from_fn(|| {
            let is_zero = rest.iter().all(|&byte| byte == 0);
            (!is_zero).then(|| rest.pop_digit(const { Divisor::new(10) }) as u8)
        });
        integer::<F>(digits, "", f)
    }
}

/// Writes digits that come lowest first. A coordinate adds at most five.
fn integer<F: FiniteField>(
    digits: impl Iterator<Item = u8>,
    prefix: &str,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let mut buffer = F::Degree::filled([b'0'; 5]);
    let text = buffer.as_mut().as_flattened_mut();
    for (character, digit) in text.iter_mut().rev().zip(digits) {
        *character = b"0123456789abcdef"[usize::from(digit)];
    }
    let start = text
        .iter()
        .position(|&character| character != b'0')
        .unwrap_or(text.len() - 1);
    f.pad_integral(
        true,
        prefix,
        str::from_utf8(&text[start..]).map_err(|_| fmt::Error)?,
    )
}
