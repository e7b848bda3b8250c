//! Limbs as integers, coordinates and text. An integer is a row of 64-bit words, lowest first.

use numpy::IntoPyArray;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString};
use rank_metric::dynamic::{Element, with_field};

use crate::batch::Batch;
use crate::calls::{Cost, run};
use crate::errors::{Failure, Outcome};
use crate::field::{Field, read};
use crate::limbs::{Flat, Limbs};
use crate::memory;

/// The words of the largest integer, which is below 65536²⁵⁶.
const MAX_WORDS: usize = 64;

/// So many coordinates are written as text between two looks for signals.
const TEXT_PIECE: usize = 1 << 16;

/// How the coordinates of an element lie in its limbs, and in its integer.
#[derive(Clone, Copy)]
struct ElementFormat {
    q: u64,
    m: usize,
    slot_bits: usize,
    /// How many digits in base q fit in a word.
    group: usize,
}

impl ElementFormat {
    fn of(field: Field) -> Self {
        let q = field.q().into();
        Self {
            q,
            m: field.m(),
            slot_bits: field.slot_bits(),
            group: u64::MAX.ilog(q) as usize,
        }
    }

    /// Whether the coordinates fill their slots, so that the limbs are the integer.
    fn is_dense(self) -> bool {
        self.q == 1 << self.slot_bits
    }

    fn coordinate(self, limbs: &[u64], index: usize) -> u64 {
        let place = index * self.slot_bits;
        limbs[place / 64] >> (place % 64) & ((1 << self.slot_bits) - 1)
    }

    /// Its slot is still zero.
    fn set_coordinate(self, limbs: &mut [u64], index: usize, value: u64) {
        let place = index * self.slot_bits;
        limbs[place / 64] |= value << (place % 64);
    }

    fn groups(self) -> impl DoubleEndedIterator<Item = std::ops::Range<usize>> {
        let starts = (0..self.m).step_by(self.group);
        starts.map(move |start| start..self.m.min(start + self.group))
    }

    /// Writes the integer of an element over the zeros of `words`.
    fn write_integer(self, limbs: &[u64], words: &mut [u64]) {
        if self.is_dense() {
            return words.copy_from_slice(limbs);
        }
        for group in self.groups().rev() {
            let radix = u128::from(self.q.pow(group.len() as u32));
            let digits = group.rev().map(|index| self.coordinate(limbs, index));
            let mut carry = u128::from(digits.fold(0, |sum, digit| sum * self.q + digit));
            for word in &mut *words {
                carry += u128::from(*word) * radix;
                (*word, carry) = (carry as u64, carry >> 64);
            }
        }
    }

    /// Writes the element of an integer over the zeros of `limbs`, and says whether there is one.
    /// The integer has no more words than those of the field.
    fn read_integer(self, words: &[u64], limbs: &mut [u64]) -> bool {
        if self.is_dense() {
            limbs[..words.len()].copy_from_slice(words);
            let used = self.m * self.slot_bits % 64;
            return used == 0 || limbs[limbs.len() - 1] >> used == 0;
        }
        let rest = &mut [0; MAX_WORDS][..words.len()];
        rest.copy_from_slice(words);
        for group in self.groups() {
            let (radix, mut digits) = (u128::from(self.q.pow(group.len() as u32)), 0);
            for word in rest.iter_mut().rev() {
                let dividend = u128::from(digits) << 64 | u128::from(*word);
                (*word, digits) = ((dividend / radix) as u64, (dividend % radix) as u64);
            }
            for index in group {
                self.set_coordinate(limbs, index, digits % self.q);
                digits /= self.q;
            }
        }
        rest.iter().all(|&word| word == 0)
    }

    /// `count` conversions to integers, or from them.
    fn integers(self, count: usize) -> Batch {
        batch(count, if self.is_dense() { 4 } else { 4 * self.m })
    }
}

fn batch(count: usize, nanoseconds: usize) -> Batch {
    let nanoseconds = nanoseconds as f64;
    Batch::new(
        count,
        Cost {
            nanoseconds,
            bytes: 0.0,
        },
    )
}

#[pyfunction]
pub fn to_integers<'py>(py: Python<'py>, field: Field, limbs: Limbs<'_>) -> Outcome<Flat<'py>> {
    let (format, width) = (ElementFormat::of(field), field.width());
    let batch = format.integers(limbs.len() / width);
    batch.each(
        py,
        field.integer_width,
        [&limbs],
        move |[limbs], i, words| {
            format.write_integer(&limbs[i * width..][..width], words);
            Ok(())
        },
    )
}

/// The elements of integers of `width` words each.
#[pyfunction]
pub fn from_integers<'py>(
    py: Python<'py>,
    field: Field,
    words: Limbs<'_>,
    width: usize,
) -> Outcome<Flat<'py>> {
    let format = ElementFormat::of(field);
    let outside = move |i| Failure::value(format!("integer {i} is outside GF({})", field.inner));
    let batch = format.integers(words.len() / width);
    batch.each(py, field.width(), [&words], move |[words], i, limbs| {
        let fits = format.read_integer(&words[i * width..][..width], limbs);
        fits.then_some(()).ok_or_else(|| outside(i))
    })
}

#[pyfunction]
pub fn to_coordinates<'py>(
    py: Python<'py>,
    field: Field,
    limbs: Limbs<'_>,
) -> Outcome<Flat<'py, u16>> {
    let (format, width) = (ElementFormat::of(field), field.width());
    let batch = batch(limbs.len() / width, format.m);
    batch.each(py, format.m, [&limbs], move |[limbs], i, coordinates| {
        let element = &limbs[i * width..][..width];
        for (index, coordinate) in coordinates.iter_mut().enumerate() {
            *coordinate = format.coordinate(element, index) as u16;
        }
        Ok(())
    })
}

/// The elements whose coordinates are these elements of the base field.
#[pyfunction]
pub fn from_coordinates<'py>(
    py: Python<'py>,
    field: Field,
    scalars: Limbs<'_>,
) -> Outcome<Flat<'py>> {
    let (format, m) = (ElementFormat::of(field), field.m());
    let batch = batch(scalars.len() / m, 2 * m);
    batch.each(py, field.width(), [&scalars], move |[scalars], i, limbs| {
        for (index, &value) in scalars[i * m..][..m].iter().enumerate() {
            format.set_coordinate(limbs, index, value);
        }
        Ok(())
    })
}

#[pyfunction]
pub fn to_text<'py>(
    py: Python<'py>,
    field: Field,
    limbs: Limbs<'_>,
) -> Outcome<Bound<'py, PyList>> {
    let (texts, width, m) = (PyList::empty(py), field.width(), field.m());
    for piece in limbs.chunks(TEXT_PIECE / m * width) {
        let terms = (piece.len() / width * m) as f64;
        let cost = Cost {
            nanoseconds: 100.0 * terms,
            bytes: 64.0 * terms,
        };
        let written: Vec<String> = run(py, cost, [piece], move |[piece]| {
            memory::check_lists(cost.bytes, (piece.len() / width) as f64)?;
            let text = |limbs| with_field!(field.inner, F => F::load(limbs).to_string());
            Ok(piece.chunks_exact(width).map(text).collect())
        })?;
        for text in written {
            // `PyString::new` panics when Python has no memory.
            texts.append(PyString::from_bytes(py, text.as_bytes())?)?;
        }
        py.check_signals()?;
    }
    Ok(texts)
}

#[pyfunction]
pub fn from_text<'py>(py: Python<'py>, field: Field, text: &str) -> Outcome<Flat<'py>> {
    // A term may be a high power of the generator, with a few products for each digit.
    let letter = Cost {
        nanoseconds: 100.0 + 5.0 * field.product_nanoseconds(),
        bytes: 0.0,
    };
    let limbs = read(py, text, letter, move |text| {
        let mut limbs = Vec::new();
        let refusal = |cause| Failure::value(format!("\"{text:.60}\" is no element: {cause}"));
        field.inner.parse(text, &mut limbs).map_err(refusal)?;
        Ok(limbs)
    });
    Ok(limbs?.into_pyarray(py))
}
