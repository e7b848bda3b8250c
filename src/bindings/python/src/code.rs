//! Codes, and their unique decoders.

use std::sync::Arc;

use numpy::IntoPyArray;
use pyo3::prelude::*;
use rank_metric::code::Erasures;
use rank_metric::dynamic::{self, Element, Plan, Points, limbs_of, load, with_extension};
use rank_metric::{Error, FiniteField, Gabidulin};

use crate::errors::Outcome;
use crate::field::Field;
use crate::limbs::{Flat, Limbs, item, write, zeros};
use crate::rank::integer;
use crate::threads::{Batch, alone, piece_length, share};

/// The distance of a word that is not decoded. Python reads it as −1.
const FAILED: u64 = u64::MAX;

/// Small binary fields are bit-sliced, which takes a multiple of some hundred words.
const SLICED_PIECE: usize = 1 << 10;

/// A shorter batch would be done before another thread had woken up.
const HANDOVER_NANOSECONDS: f64 = 15e3;

#[pyclass(frozen, module = "rank_metric._native")]
pub struct Code {
    pub inner: Arc<dynamic::Code>,
    field: Field,
    /// The limbs of a message.
    message_size: usize,
    /// The limbs of a word.
    word_size: usize,
}

#[pymethods]
impl Code {
    #[new]
    fn new(
        py: Python<'_>,
        field: Field,
        points: Limbs<'_>,
        k: usize,
        rows: usize,
        is_extended: bool,
    ) -> Outcome<Self> {
        let plan = Plan {
            field: field.inner,
            points: Points::Given(&points),
            k,
            is_extended,
            rows,
        };
        let code = py.detach(|| dynamic::Code::new(plan))?;
        Ok(Self {
            message_size: code.shape().message_length() * field.width(),
            word_size: code.shape().word_length() * field.width(),
            inner: Arc::new(code),
            field,
        })
    }

    fn encode<'py>(&self, py: Python<'py>, messages: Limbs<'_>) -> Outcome<Flat<'py>> {
        let count = messages.len() / self.message_size;
        let split = self.split(count, self.nanoseconds(self.inner.shape().k));
        let mut codewords = zeros(&[count, self.word_size])?;
        let pieces = (messages.chunks(split.length * self.message_size))
            .zip(codewords.chunks_mut(split.length * self.word_size));
        split.run(py, pieces, &|(messages, codewords)| {
            codewords.copy_from_slice(&self.inner.encode(messages)?);
            Ok(())
        })?;
        Ok(codewords.into_pyarray(py))
    }

    /// The messages, and the distances. Unless it `measures` those, they are 0 or [`FAILED`].
    fn decode<'py>(
        &self,
        py: Python<'py>,
        words: Limbs<'_>,
        measures: bool,
    ) -> Outcome<(Flat<'py>, Flat<'py>)> {
        let count = words.len() / self.word_size;
        let split = self.split(count, self.decoding_nanoseconds());
        let (mut messages, mut distances) = (zeros(&[count, self.message_size])?, zeros(&[count])?);
        let pieces = (words.chunks(split.length * self.word_size))
            .zip(messages.chunks_mut(split.length * self.message_size))
            .zip(distances.chunks_mut(split.length));
        split.run(py, pieces, &|((words, messages), distances)| {
            let decoded = self.inner.decode(words)?;
            messages.copy_from_slice(&decoded.messages);
            for (distance, is_found) in distances.iter_mut().zip(decoded.found) {
                *distance = if is_found { 0 } else { FAILED };
            }
            match measures {
                true => self.measure(words, messages, distances),
                false => Ok(()),
            }
        })?;
        Ok((messages.into_pyarray(py), distances.into_pyarray(py)))
    }

    /// For each word, its message and then its distance, which is [`FAILED`] after zeros.
    ///
    /// Each word has n flags of lost `positions`, and so many `values` and `patterns` as `counts`
    /// says.
    fn decode_with_erasures<'py>(
        &self,
        py: Python<'py>,
        words: Limbs<'_>,
        positions: Limbs<'_>,
        values: Limbs<'_>,
        patterns: Limbs<'_>,
        counts: [usize; 2],
    ) -> Outcome<Flat<'py>> {
        let (words, positions, values, patterns) = (&*words, &*positions, &*values, &*patterns);
        let n = self.inner.shape().n;
        let batch = Batch {
            count: words.len() / self.word_size,
            size: self.message_size + 1,
            nanoseconds: 10.0 * self.decoding_nanoseconds(),
        };
        batch.each(py, &|i, result| {
            let (word, (message, distance)) = (
                item(words, self.word_size, i),
                result.split_at_mut(self.message_size),
            );
            let known = Known {
                positions: item(positions, n, i),
                values: item(values, counts[0] * self.field.width(), i),
                patterns: item(patterns, counts[1] * n, i),
            };
            let is_found = with_extension!(self.inner.field(), F => {
                known.decode::<F>(self.inner.plain()?, word, message)?
            });
            distance[0] = if is_found { 0 } else { FAILED };
            self.measure(word, message, distance)
        })
    }

    fn parity_check_matrix<'py>(&self, py: Python<'py>) -> Outcome<Flat<'py>> {
        let matrix: Outcome<_> = py.detach(|| {
            with_extension!(self.inner.field(), F => {
                Ok(limbs_of(&self.inner.plain::<F>()?.parity_check_matrix()))
            })
        });
        Ok(matrix?.into_pyarray(py))
    }

    fn weight_distribution<'py>(&self, py: Python<'py>) -> Outcome<Vec<Bound<'py, PyAny>>> {
        let counts = py.detach(|| {
            with_extension!(self.inner.field(), F => {
                self.inner.plain::<F>().map(Gabidulin::weight_distribution)
            })
        });
        counts?.iter().map(|count| integer(py, count)).collect()
    }
}

impl Code {
    /// Roughly the time of so many `products` for each symbol of a word.
    fn nanoseconds(&self, products: usize) -> f64 {
        let symbols = self.inner.shape().word_length();
        300.0 + (symbols * products) as f64 * self.field.product_nanoseconds()
    }

    fn decoding_nanoseconds(&self) -> f64 {
        let shape = self.inner.shape();
        self.nanoseconds(3 * shape.n.min(shape.rows * self.field.m()))
    }

    /// How to cut `count` words, each of which takes about so long.
    fn split(&self, count: usize, nanoseconds: f64) -> Split {
        let is_plain = self.inner.unique_radius().is_some();
        let is_sliced = is_plain && self.field.q() == 2 && self.field.m() <= 16;
        let total = count as f64 * nanoseconds;
        let in_turn = (count <= 1 || total < HANDOVER_NANOSECONDS).then_some(total);
        let length = match in_turn {
            Some(_) => 1,
            None if is_sliced => SLICED_PIECE,
            None => piece_length(nanoseconds),
        };
        Split { length, in_turn }
    }

    /// Fills in the `distances` that are not [`FAILED`].
    fn measure(&self, words: &[u64], messages: &[u64], distances: &mut [u64]) -> Outcome<()> {
        let codewords = self.inner.encode(messages)?;
        let pairs = (words.chunks(self.word_size)).zip(codewords.chunks(self.word_size));
        for ((word, codeword), distance) in pairs.zip(distances) {
            if *distance != FAILED {
                *distance = self.inner.distance(word, codeword)? as u64;
            }
        }
        Ok(())
    }
}

/// How a batch is cut into pieces, and where they run.
///
/// On more than one word the library uses the threads of the current pool. So the caller's thread
/// takes only single words, and even one piece of several goes to a pool of ours.
struct Split {
    /// The words of a piece.
    length: usize,
    /// Roughly the time of all pieces, if the caller's thread takes them.
    in_turn: Option<f64>,
}

impl Split {
    fn run<T>(
        &self,
        py: Python<'_>,
        mut pieces: impl Iterator<Item = T> + Send,
        work: &(dyn Fn(T) -> Outcome<()> + Sync),
    ) -> Outcome<()> {
        match self.in_turn {
            Some(nanoseconds) => alone(py, nanoseconds, || pieces.try_for_each(work)),
            None => share(py, &mut pieces, work),
        }
    }
}

/// The erasures of one word.
struct Known<'a> {
    positions: &'a [u64],
    values: &'a [u64],
    patterns: &'a [u64],
}

impl Known<'_> {
    /// Writes the `message`, and says whether there is one.
    fn decode<F: Element + FiniteField<Base: Element>>(
        &self,
        code: &Gabidulin<F>,
        word: &[u64],
        message: &mut [u64],
    ) -> Result<bool, Error> {
        let erasures = Erasures::new()
            .positions((0..code.length()).filter(|&j| self.positions[j] != 0))
            .values(load(self.values))
            .patterns(load::<F::Base>(self.patterns).chunks(code.length()));
        match code.decode_with_erasures_vartime(&load(word), &erasures) {
            Ok(found) => write(&found, message),
            Err(Error::Undecodable { .. } | Error::TooManyErasures { .. }) => return Ok(false),
            Err(error) => return Err(error),
        }
        Ok(true)
    }
}
