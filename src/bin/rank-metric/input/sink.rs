//! What the caller says about the words, and where they go.

use rank_metric::field::ParseElementError;

use super::generator::Generator;
use crate::failure::{Failure, Origin};

/// The length that each word must have.
#[derive(Clone, Copy)]
pub struct Expected {
    pub what: &'static str,
    pub symbol: char,
    pub length: usize,
    pub rows: usize,
}

/// What the flags say about the words.
#[derive(Clone, Copy, Default)]
pub struct Rules<'a> {
    pub expected: Option<Expected>,
    pub generator: Option<&'a Generator>,
}

impl Rules<'_> {
    pub(super) fn wants_a_message(self) -> bool {
        self.expected
            .is_some_and(|expected| expected.what == "message")
    }
}

/// Where the words go.
pub trait Sink {
    /// Whether `cell` is an element.
    fn check(&self, cell: &str) -> Result<(), ParseElementError>;

    fn push(&mut self, cell: &str) -> Result<(), ParseElementError>;

    /// The elements since the last call are a word.
    fn end_word(&mut self, origin: Origin) -> Result<(), Failure>;
}

/// A sink that refuses what another would, and keeps nothing.
pub struct Rehearsal<'a>(pub &'a dyn Sink);

impl Sink for Rehearsal<'_> {
    fn check(&self, cell: &str) -> Result<(), ParseElementError> {
        self.0.check(cell)
    }

    fn push(&mut self, cell: &str) -> Result<(), ParseElementError> {
        self.check(cell)
    }

    fn end_word(&mut self, _: Origin) -> Result<(), Failure> {
        Ok(())
    }
}
