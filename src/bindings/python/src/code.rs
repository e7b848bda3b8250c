//! Codes, and their unique decoders.

use std::sync::Arc;

use numpy::IntoPyArray;
use pyo3::prelude::*;
use rank_metric::code::Erasures;
use rank_metric::dynamic::{self, Element, Plan, Points, Shape, load, with_extension};
use rank_metric::{Error, FiniteField, Gabidulin};

use crate::arithmetic::products;
use crate::batch::Batch;
use crate::calls::{Cost, run};
use crate::errors::Outcome;
use crate::field::Field;
use crate::limbs::{Flat, Limbs, item, write};
use crate::rank::{counting, integer};

/// The distance of a word that is not decoded. Python reads it as −1.
const FAILED: u64 = u64::MAX;

/// Small binary fields are bit-sliced, which takes a multiple of some hundred words.
const SLICED_PIECE: usize = 1 << 10;

#[pyclass(frozen, module = "rank_metric._native")]
#[derive(Clone)]
pub struct Code {
    pub inner: Arc<dynamic::Code>,
    pub field: Field,
    /// The limbs of a message.
    message_size: usize,
    /// The limbs of a word.
    word_size: usize,
    is_horizontal: bool,
}

#[derive(Clone, Copy, FromPyObject)]
#[pyo3(from_item_all)]
struct CodeKind {
    is_horizontal: bool,
    /// Whether the points that are given are those of the parity-check matrix.
    has_parity_points: bool,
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
        kind: CodeKind,
    ) -> Outcome<Self> {
        let n = points.len() / field.width();
        // Only independent points, of which there are at most m, get tables.
        let dimension = if kind.has_parity_points { n } else { k };
        let [points_kept, k_kept] = [n, dimension].map(|size| size.min(field.m()) as f64);
        let (steps, tables) = (n as f64 * k_kept, points_kept * k_kept);
        let cost = products(field, 8.0 * steps, 8.0 * (n as f64 + tables));
        let code = run(py, cost, [&points], move |[points]| {
            let plan = Plan {
                field: field.inner,
                points: Points::Given(points),
                k,
                is_extended,
                rows,
            };
            let code = match kind.has_parity_points {
                true => dynamic::Code::from_parity_points(plan)?,
                false => dynamic::Code::new(plan)?,
            };
            Ok(if kind.is_horizontal {
                code.horizontal()
            } else {
                code
            })
        })?;
        Ok(Self {
            message_size: code.shape().message_length() * field.width(),
            word_size: code.shape().word_length() * field.width(),
            is_horizontal: kind.is_horizontal,
            inner: Arc::new(code),
            field,
        })
    }

    fn points<'py>(&self, py: Python<'py>) -> Outcome<Flat<'py>> {
        let code = self.inner.clone();
        Ok(run(py, self.cost(0), [], move |[]| Ok(code.points()))?.into_pyarray(py))
    }

    fn encode<'py>(&self, py: Python<'py>, messages: Limbs<'_>) -> Outcome<Flat<'py>> {
        let (code, size) = (self.clone(), self.message_size);
        let batch = self.batch(messages.len() / size, self.cost(self.inner.shape().k));
        batch.in_runs(
            py,
            self.word_size,
            [&messages],
            move |[messages], first, codewords| {
                let messages = &messages[first * size..][..codewords.len() / code.word_size * size];
                codewords.copy_from_slice(&code.inner.encode(messages)?);
                Ok(())
            },
        )
    }

    /// The messages, and the distances. Unless it `measures` those, they are 0 or [`FAILED`].
    fn decode<'py>(
        &self,
        py: Python<'py>,
        words: Limbs<'_>,
        measures: bool,
    ) -> Outcome<(Flat<'py>, Flat<'py>)> {
        let (code, size) = (self.clone(), self.word_size);
        let mut cost = self.cost(self.decoding_products());
        cost.bytes *= if measures { 1.6 } else { 1.0 };
        let batch = self.batch(words.len() / size, cost);
        let sizes = [self.message_size, 1];
        let parts = batch.with_setup(self.decoding_bytes()).in_parts(
            py,
            sizes,
            [&words],
            move |[words], first, [messages, distances]| {
                let words = &words[first * size..][..distances.len() * size];
                let decoded = code.inner.decode(words)?;
                messages.copy_from_slice(&decoded.messages);
                for (distance, is_found) in distances.iter_mut().zip(decoded.found) {
                    *distance = if is_found { 0 } else { FAILED };
                }
                match measures {
                    true => code.measure(words, messages, distances),
                    false => Ok(()),
                }
            },
        );
        Ok(parts?.into())
    }

    /// The errors of `count` syndromes, and their ranks, which are [`FAILED`] for zeros.
    fn decode_syndromes<'py>(
        &self,
        py: Python<'py>,
        count: usize,
        syndromes: Limbs<'_>,
    ) -> Outcome<(Flat<'py>, Flat<'py>)> {
        let (code, sizes) = (self.inner.clone(), [self.word_size, 1]);
        let length = self.word_size - self.message_size;
        let cost = self.cost(2 * self.decoding_products());
        let batch = Batch::new(count, cost).with_setup(self.decoding_bytes() + self.table_bytes());
        let parts = batch.in_parts(
            py,
            sizes,
            [&syndromes],
            move |[syndromes], first, [errors, ranks]| {
                for ((i, error), rank) in (first..).zip(errors.chunks_mut(sizes[0])).zip(ranks) {
                    let found = code.decode_syndrome(&syndromes[i * length..][..length], error)?;
                    *rank = found.map_or(FAILED, u64::from);
                }
                Ok(())
            },
        );
        Ok(parts?.into())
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
        let (code, n) = (self.clone(), self.inner.shape().n);
        let known = (counts[0] + counts[1]) as f64;
        let mut cost = self.cost(10 * self.decoding_products() + counts[0] + counts[1]);
        cost.bytes += self.field.bytes(4.0 * (n as f64 + known) * n as f64);
        let batch = Batch::new(words.len() / self.word_size, cost);
        let inputs = [&*words, &*positions, &*values, &*patterns];
        batch.each(
            py,
            self.message_size + 1,
            inputs,
            move |inputs, i, result| {
                let [words, positions, values, patterns] = inputs;
                let word = item(words, code.word_size, i);
                let (message, distance) = result.split_at_mut(code.message_size);
                let known = KnownErasures {
                    positions: item(positions, n, i),
                    values: item(values, counts[0] * code.field.width(), i),
                    patterns: item(patterns, counts[1] * n, i),
                };
                let is_found = with_extension!(code.inner.field(), F => {
                    known.decode::<F>(code.inner.plain()?, word, message)?
                });
                distance[0] = if is_found { 0 } else { FAILED };
                code.measure(word, message, distance)
            },
        )
    }

    fn parity_check_matrix<'py>(&self, py: Python<'py>) -> Outcome<Flat<'py>> {
        let (code, n) = (self.inner.clone(), self.inner.shape().n);
        let cost = Cost {
            bytes: self.field.matrix_bytes(n, n),
            ..self.cost(n * n)
        };
        let matrix = run(py, cost, [], move |[]| Ok(code.parity_check_matrix()?));
        Ok(matrix?.into_pyarray(py))
    }

    fn weight_distribution<'py>(&self, py: Python<'py>) -> Outcome<Vec<Bound<'py, PyAny>>> {
        let (code, Shape { k, n, .. }) = (self.inner.clone(), self.inner.shape());
        let each = counting(self.field, n, n);
        let cost = Cost {
            nanoseconds: n as f64 * each.nanoseconds,
            // Only k + 1 of the counts are not zero, and each is below the number of codewords.
            bytes: each.bytes + 3.0 * self.field.limb_bytes((k * k) as f64),
        };
        let counts = run(
            py,
            cost,
            [],
            move |[]| with_extension!(code.field(), F => Ok(code.plain::<F>()?.weight_distribution())),
        );
        counts?.iter().map(|count| integer(py, count)).collect()
    }
}

impl Code {
    /// The cost of one word, with so many `products` for each of its symbols.
    fn cost(&self, products: usize) -> Cost {
        let symbols = self.inner.shape().word_length() as f64;
        Cost {
            nanoseconds: 300.0 + symbols * products as f64 * self.field.product_nanoseconds(),
            bytes: self.field.bytes(3.5 * symbols),
        }
    }

    fn decoding_products(&self) -> usize {
        let shape = self.inner.shape();
        let passes = if self.is_horizontal { shape.rows } else { 1 };
        3 * passes * shape.n.min(shape.rows * self.field.m())
    }

    /// The memory of the basis, for which only an interleaved code takes the heap.
    pub fn decoding_bytes(&self) -> f64 {
        let Shape { k, n, rows } = self.inner.shape();
        if rows == 1 {
            return 0.0;
        }
        let width = n + (rows + 1) * k.next_multiple_of(4);
        let tables = if self.is_horizontal {
            self.table_bytes() / 2.0
        } else {
            0.0
        };
        tables + self.field.bytes(1.5 * (rows + 1) as f64 * width as f64)
    }

    /// The memory of the tables that a call builds on the independent points.
    fn table_bytes(&self) -> f64 {
        let points = self.inner.shape().n.min(self.field.m()) as f64;
        self.field.bytes(5.0 * points * points)
    }

    /// `count` words, on several of which the library uses threads of its own.
    fn batch(&self, count: usize, cost: Cost) -> Batch {
        let is_plain = self.inner.unique_radius().is_some();
        let is_sliced = is_plain && self.field.q() == 2 && self.field.m() <= 16;
        let batch = Batch::new(count, cost).threaded();
        batch.in_multiples_of(if is_sliced { SLICED_PIECE } else { 1 })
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

/// The erasures of one word.
struct KnownErasures<'a> {
    positions: &'a [u64],
    values: &'a [u64],
    patterns: &'a [u64],
}

impl KnownErasures<'_> {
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
