//! What there is to print, in forms that are the same for every field.

use std::fmt;

use rank_metric::code::Estimate;
use rank_metric::dynamic::Field;

/// An element as the program printed it. The length comes first, so it sorts as its integer does.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Hex(pub usize, pub String);

/// A message or a word.
#[derive(Clone, Copy)]
pub enum Elements<'a> {
    Limbs(Field, &'a [u64]),
    /// `merge` knows no field.
    Printed(&'a [Hex]),
}

/// One of them.
#[derive(Clone, Copy)]
pub enum Element<'a> {
    Limbs(Field, &'a [u64]),
    Printed(&'a str),
}

impl<'a> Elements<'a> {
    pub fn iter(self) -> Box<dyn Iterator<Item = Element<'a>> + 'a> {
        match self {
            Self::Limbs(field, limbs) => {
                let elements = limbs.chunks(field.limbs());
                Box::new(elements.map(move |limbs| Element::Limbs(field, limbs)))
            }
            Self::Printed(all) => Box::new(all.iter().map(|hex| Element::Printed(&hex.1))),
        }
    }
}

impl Element<'_> {
    /// Its integer, in a small field.
    pub fn integer(self) -> u128 {
        match self {
            Self::Limbs(field, limbs) => field.to_integer(limbs),
            Self::Printed(digits) => u128::from_str_radix(digits, 16).ok(),
        }
        .unwrap_or(0)
    }
}

impl fmt::LowerHex for Element<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Limbs(field, limbs) => match field.to_integer(limbs) {
                Some(integer) => integer.fmt(f),
                None => field.write_hex(limbs, f),
            },
            Self::Printed(digits) => f.pad_integral(true, "0x", digits),
        }
    }
}

/// A codeword near a word.
pub struct Entry<'a> {
    pub message: Elements<'a>,
    pub codeword: Elements<'a>,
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
