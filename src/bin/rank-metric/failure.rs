//! What ends the program with status 2.

use std::{fmt, io};

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error("{0}")]
    Usage(String),
    #[error(transparent)]
    Code(#[from] rank_metric::Error),
    #[error("{origin}, column {}: {}", flaw.column, flaw.cause)]
    Input { origin: Origin, flaw: Flaw },
    #[error("cannot read {name}: {error}{}", if name.contains(',') { "; a word goes after --word" } else { "" })]
    Unreadable { name: String, error: io::Error },
    #[error("cannot write the output: {0}")]
    Output(#[from] io::Error),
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
