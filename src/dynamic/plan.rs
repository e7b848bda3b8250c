//! What a code is made from, and its sizes.

use super::field::Field;

/// What makes a code. Its twist is that of the field.
#[derive(Clone, Copy, Debug)]
pub struct Plan<'a> {
    /// The field, of degree 2 or more.
    pub field: Field,
    /// The evaluation points.
    pub points: Points<'a>,
    /// The dimension of a row.
    pub k: usize,
    /// Whether the points may be dependent.
    pub is_extended: bool,
    /// How many rows are interleaved.
    pub rows: usize,
}

/// The evaluation points of a code.
#[derive(Clone, Copy, Debug)]
pub enum Points<'a> {
    /// So many powers of the generator, from 1 on.
    Powers(usize),
    /// These elements.
    Given(&'a [u64]),
    /// Random ones.
    Random {
        /// How many.
        n: usize,
        /// Their rank.
        span: usize,
        /// The same seed gives the same points.
        seed: u64,
    },
}

/// The sizes of a code, in elements.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    /// The dimension of a row.
    pub k: usize,
    /// The length of a row.
    pub n: usize,
    /// How many rows are interleaved.
    pub rows: usize,
}

impl Shape {
    /// The entries of all rows of a message.
    pub fn message_length(self) -> usize {
        self.rows * self.k
    }

    /// The symbols of all rows of a word.
    pub fn word_length(self) -> usize {
        self.rows * self.n
    }
}
