//! Notations of other programs that are not read. They are looked for only in a line that has
//! failed, whose first symptom is seldom its cause.

use super::cells::{CLOSERS, OPENERS};
use super::generator::is_in_a_name;
use crate::failure::Flaw;

/// How much of the input a message repeats.
const QUOTED_CHARACTERS: usize = 40;

/// The offset of a notation, and what to do about it.
type Finding = Option<(usize, String)>;

pub fn quote(text: &str) -> String {
    let start: String = text.chars().take(QUOTED_CHARACTERS).collect();
    let more = if start.len() < text.len() { "…" } else { "" };
    format!("{:?}", start + more)
}

pub fn notation(line: &str) -> Option<Flaw> {
    let content = line.split('#').next().unwrap_or(line);
    let notations = [
        fence,
        label,
        call,
        grouping,
        column,
        elision,
        spaced_product,
        spaced_sign,
    ];
    let (offset, cause) = notations.iter().find_map(|find| find(content))?;
    Some(Flaw::new(line, offset, cause))
}

fn fence(line: &str) -> Finding {
    let cause = "this is the fence of a Markdown block; remove it";
    line.starts_with("```").then(|| (0, cause.into()))
}

/// Where the list starts in `v = [1, 2]`, `gap> [1, 2]` or `Out[5]= {1, 2}`.
pub fn after_label(line: &str) -> Option<usize> {
    let mut rests =
        (line.match_indices(['=', ':', '>'])).map(|(mark, _)| line[mark + 1..].trim_start());
    let list = rests.find(|rest| rest.starts_with(OPENERS))?;
    Some(line.len() - list.len()).filter(|_| !line.trim_start().starts_with(OPENERS))
}

fn label(line: &str) -> Finding {
    let label = line[..after_label(line)?].trim();
    let advice = match label.starts_with('%') {
        true => "PARI/GP's number of a result, and no part of the word; remove it, or use print(v)",
        false => "a label or a prompt, and no part of the word; remove it",
    };
    let offset = line.len() - line.trim_start().len();
    Some((offset, format!("{} is {advice}", quote(label))))
}

/// Whether Julia prints `name` before an array, as the type of its elements.
pub fn is_a_julia_type(name: &str) -> bool {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    ["Int", "UInt", "BigInt", "Float", "Any"].contains(&stem) || stem.ends_with("Elem")
}

/// A name directly before a bracket.
fn call(line: &str) -> Finding {
    line.match_indices(OPENERS).find_map(|(end, bracket)| {
        let start = line[..end].trim_end_matches(is_in_a_name).len();
        let name = Some(&line[start..end]).filter(|name| name.starts_with(char::is_alphabetic))?;
        let cause = match (name, bracket) {
            ("Z", "(") => "GAP's notation Z(q) is not read; print each element x as 0, or as a^e \
                with e = LogFFE(x, Z(p^m))"
                .into(),
            ("Mod", "(") => "PARI/GP's notation Mod(x, y) is not read; print liftall(v)".into(),
            _ if is_a_julia_type(name) || name == "Vector" => format!(
                "{} is Julia's type of the elements, and no part of the word; remove it, or print \
                 join(v, \", \")",
                quote(name)
            ),
            _ => format!(
                "{} is a function or a type, and those are not read; write the elements alone",
                quote(name)
            ),
        };
        Some((start, cause))
    })
}

/// `(z2 + 1)*b` or `a^{12}`.
fn grouping(line: &str) -> Finding {
    let (offset, _) = line.match_indices(['*', '^']).find(|&(offset, _)| {
        line[..offset].trim_end().ends_with(')') || line[offset + 1..].starts_with(OPENERS)
    })?;
    let cause = "an element is a plain sum of terms such as 3*a^2, each with an integer as its \
        coefficient and as its exponent";
    Some((offset, cause.into()))
}

fn column(line: &str) -> Finding {
    let mut tildes = line.match_indices('~');
    let (offset, _) = tildes.find(|&(offset, _)| line[..offset].ends_with(CLOSERS))?;
    let cause = "the ~ marks a column vector of PARI/GP; remove it, or print Vec(v)";
    Some((offset, cause.into()))
}

fn elision(line: &str) -> Finding {
    let cause = "numpy has left something out here; print `array.tolist()` instead";
    Some((line.find("...")?, cause.into()))
}

/// `{2 a, 1}`, in which the space would separate two elements.
fn spaced_product(line: &str) -> Finding {
    let mut spaces = (line.contains('{') && line.contains(',')).then(|| line.match_indices(' '))?;
    let (offset, _) = spaces.find(|&(offset, _)| {
        line[..offset].ends_with(|c: char| c.is_ascii_digit())
            && line[offset + 1..].starts_with(char::is_alphabetic)
    })?;
    let cause = "a space separates two elements; for a product write *, as Mathematica's \
        InputForm does";
    Some((offset, cause.into()))
}

/// `a -1, 2`, in which the space would separate two elements too.
fn spaced_sign(line: &str) -> Finding {
    let mut signs = line.contains(',').then(|| line.match_indices(" -"))?;
    let (offset, _) = signs.find(|&(offset, _)| {
        line[..offset].ends_with(is_in_a_name) && line[offset + 2..].starts_with(is_in_a_name)
    })?;
    let cause = "a minus with a space only before it starts a new element; for a difference, put \
        spaces on both sides";
    Some((offset + 1, cause.into()))
}
