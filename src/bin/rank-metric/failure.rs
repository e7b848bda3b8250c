//! What ends the program with status 2.

use std::fmt;
use std::io::{self, Write};

use rank_metric::Error::{DependentPoints, LengthExceedsDegree};
use rank_metric::dynamic::Error;

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error("{0}")]
    Usage(String),
    #[error("{0}{advice}", advice = advice(.0))]
    Code(#[from] Error),
    #[error("{origin}, column {}: {}", flaw.column, flaw.cause)]
    Input { origin: Origin, flaw: Flaw },
    #[error("cannot read {name}: {error}{}", if name.contains(',') { "; a word goes after --word" } else { "" })]
    Unreadable { name: String, error: io::Error },
    #[error("cannot write the output: {0}")]
    Output(#[from] io::Error),
}

fn advice(error: &Error) -> &'static str {
    match error {
        Error::Library(DependentPoints { .. } | LengthExceedsDegree { .. }) => {
            ". With --extended, every command but `list` takes such points"
        }
        _ => "",
    }
}

/// Unlike `eprintln!`, this does not panic if standard error is closed.
pub fn report(kind: &str, message: &dyn fmt::Display) {
    let _ = writeln!(io::stderr(), "{kind}: {message}");
}

/// Where a word was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Flag(&'static str),
    Line(u64),
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Flag(flag) => write!(f, "{flag}"),
            Self::Line(number) => write!(f, "line {number}"),
        }
    }
}

/// What is wrong with a line, and at which character, counted from 1.
#[derive(Debug, PartialEq, Eq)]
pub struct Flaw {
    pub column: usize,
    pub cause: String,
}

impl Flaw {
    /// A flaw that starts at byte `offset` of `line`.
    pub fn new(line: &str, offset: usize, cause: impl Into<String>) -> Self {
        Self {
            column: line[..offset].chars().count() + 1,
            cause: cause.into(),
        }
    }

    pub fn at(self, origin: Origin) -> Failure {
        Failure::Input { origin, flaw: self }
    }
}
