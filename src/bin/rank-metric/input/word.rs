//! The cells of one word, which may come from several lines.

use rank_metric::field::ParseElementError;

use super::cells::Span;
use super::foreign::quote;
use super::generator::{names, rename};
use super::numbers::{self, Line};
use super::sink::{Expected, Rules, Sink};
use crate::failure::Flaw;

pub const UNANSWERED: &str =
    "the word that this answers was not decoded, so there is nothing to read";

pub struct Word<'a> {
    rules: Rules<'a>,
    length: usize,
    pub could_be_a_header: bool,
}

impl<'a> Word<'a> {
    pub fn new(rules: Rules<'a>) -> Self {
        Self {
            rules,
            length: 0,
            could_be_a_header: false,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.length == 0
    }

    /// Pushes the elements in these `cells` of `line`.
    pub fn extend(
        &mut self,
        line: &Line<'_>,
        cells: &[Span],
        sink: &mut dyn Sink,
    ) -> Result<(), Flaw> {
        for cell in cells {
            self.push(&line.text[cell.clone()], line, sink)
                .map_err(|cause| Flaw::new(line.text, cell.start, cause))?;
        }
        let room = (self.rules.expected).map_or(usize::MAX, |due| due.length - self.length);
        self.length += cells.len();
        cells
            .get(room)
            .map_or(Ok(()), |surplus| self.finish(line.text, surplus.start))
    }

    fn push(&self, cell: &str, line: &Line<'_>, sink: &mut dyn Sink) -> Result<(), String> {
        let pushed = match self.rules.generator {
            None => sink.push(cell),
            Some(generator) => {
                let is_a_rival = |name: &str| name != generator.name && sink.check(name).is_ok();
                if generator.is_the_only_name && names(cell).any(|found| is_a_rival(found.1)) {
                    return Err(format!(
                        "{} is no element: --generator is {}, and another name may mean the base \
                         field's generator; write each coefficient as its integer",
                        quote(cell),
                        generator.name
                    ));
                }
                sink.push(&generator.rename(cell))
            }
        };
        let pushed = pushed.or_else(|error| match error {
            ParseElementError::FloatingPoint => {
                sink.push(&numbers::whole(cell, line).ok_or(error)?)
            }
            _ => Err(error),
        });
        pushed.map_err(|error| self.explain(cell, error, sink))
    }

    /// Checks the length of a word that ends at this `offset` of `line`.
    pub fn finish(&self, line: &str, offset: usize) -> Result<(), Flaw> {
        let Some(Expected {
            what,
            symbol,
            length,
            rows,
        }) = (self.rules.expected).filter(|expected| expected.length != self.length)
        else {
            return Ok(());
        };
        let due = match rows {
            1 => format!("{symbol} = {length} (see --{symbol})"),
            _ => format!(
                "S·{symbol} = {length}, its {rows} rows one after the other (see --interleave)"
            ),
        };
        let cause = format!(
            "the {what} has length {}, and must have length {due}",
            self.length
        );
        Err(Flaw::new(line, offset, cause))
    }

    fn explain(&self, cell: &str, error: ParseElementError, sink: &dyn Sink) -> String {
        use ParseElementError::{BareHex, NotConway, Syntax};

        if cell.contains([char::REPLACEMENT_CHARACTER, '\0']) {
            return "the text is damaged, or is neither UTF-8 nor UTF-16 with a byte-order mark"
                .into();
        }
        let mut cause = format!("{} is no element: {error}", quote(cell));
        match (error, unknown_generator(cell, sink)) {
            (Syntax, _) if cell.ends_with(['+', '-', '*', '^', '\\']) => {
                cause += ". It breaks off, and an element must be whole on one line";
            }
            (Syntax | BareHex, Some(name)) => {
                cause += &format!(". If {name} is the generator, add --generator {name}");
            }
            (NotConway, Some(name)) => {
                cause +=
                    &format!(". Or pass SageMath's with --modulus, and add --generator {name}");
            }
            _ => {}
        }
        let is_a_label = matches!(error, Syntax | BareHex) && cell.starts_with(char::is_alphabetic);
        if self.could_be_a_header && is_a_label {
            cause += ". If this is a header or title row, put # before it";
        }
        cause
    }
}

/// What programs write for a value that they do not have, and for values that are no numbers.
pub fn is_a_placeholder(cell: &str) -> bool {
    const PLACEHOLDERS: [&str; 10] = [
        "na", "n/a", "nan", "nil", "none", "null", "inf", "true", "false", "missing",
    ];
    PLACEHOLDERS.contains(&cell.to_lowercase().as_str())
}

/// The name that would make an element of `cell` if it were the generator's, as a shell takes it.
fn unknown_generator(cell: &str, sink: &dyn Sink) -> Option<String> {
    const LONGEST: usize = 40;
    let (_, name) = names(cell).next()?;
    let would_do = name.len() <= LONGEST
        && !is_a_placeholder(name)
        && sink.check(name).is_err()
        && sink.check(&rename(cell, name)).is_ok();
    would_do.then(|| match name.contains('$') {
        true => format!("'{name}'"),
        false => name.into(),
    })
}
