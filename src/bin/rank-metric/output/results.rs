//! What there is to print, in forms that are the same for every field.

use std::fmt::LowerHex;

use rank_metric::FiniteField;
use rank_metric::code::Estimate;

/// Elements of any field.
pub trait Elements {
    fn count(&self) -> usize;

    fn hex(&self, index: usize) -> &dyn LowerHex;

    /// The integer of an element of a small field.
    fn integer(&self, index: usize) -> u128;
}

macro_rules! elements {
    ($($container:ty),*) => {$(
        impl<F: FiniteField> Elements for $container {
            fn count(&self) -> usize {
                self.len()
            }

            fn hex(&self, index: usize) -> &dyn LowerHex {
                &self[index]
            }

            fn integer(&self, index: usize) -> u128 {
                self[index].to_integer().unwrap_or(0)
            }
        }
    )*};
}

elements!(&[F], Vec<F>);

/// A codeword near a word.
pub struct Entry<'a> {
    pub message: &'a dyn Elements,
    pub codeword: &'a dyn Elements,
    pub distance: usize,
}

/// What a search at one radius would cost and find.
pub struct Level {
    pub radius: usize,
    pub searches: Vec<Estimate>,
    /// The logarithm of the mean size of the list, over all words.
    pub expected_log2: f64,
}

impl Level {
    /// The mean size to six digits, if a float holds it.
    pub fn expected(&self) -> Option<f64> {
        let rounded: f64 = format!("{:.5e}", self.expected_log2.exp2()).parse().ok()?;
        rounded.is_normal().then_some(rounded)
    }
}
