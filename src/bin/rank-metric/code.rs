//! The code that the flags describe.

use std::iter::successors;

use rank_metric::code::InterleavedGabidulin;
use rank_metric::subtle::Choice;
use rank_metric::{Error, FiniteField, Gabidulin, rank};

use crate::args::{Common, Family};
use crate::failure::Failure;
use crate::field::Field;
use crate::{input, seeds, threads};

/// The longest code that the library has.
const MAX_LENGTH: usize = 4096;

#[derive(Clone, Copy)]
pub struct Plan<'a> {
    pub field: &'a Field,
    pub common: &'a Common,
    pub family: Family,
    /// The rank and the seed of random points.
    pub span: Option<(usize, u64)>,
}

#[derive(Clone, Copy)]
pub struct Shape {
    pub k: usize,
    pub n: usize,
    pub rows: usize,
}

impl Shape {
    pub fn message_length(self) -> usize {
        self.rows * self.k
    }

    pub fn word_length(self) -> usize {
        self.rows * self.n
    }
}

pub struct Code<F: FiniteField> {
    pub general: InterleavedGabidulin<F>,
    /// The same code with tables, if it is a plain one.
    pub plain: Option<Gabidulin<F>>,
}

impl<F: FiniteField> Code<F> {
    pub fn new(plan: Plan<'_>) -> Result<Self, Failure> {
        let (k, rows) = (plan.common.k, plan.family.interleave);
        let is_extended = plan.family.extended || plan.span.is_some();
        let points: Vec<F> = points(plan, is_extended)?;
        let independent = (!is_extended)
            .then(|| Gabidulin::new(&points, k))
            .transpose()?;
        Ok(Self {
            general: InterleavedGabidulin::new(&points, k, rows)?,
            plain: independent.filter(|_| rows == 1),
        })
    }

    pub fn shape(&self) -> Shape {
        Shape {
            k: self.general.dimension(),
            n: self.general.length(),
            rows: self.general.interleaving(),
        }
    }

    /// The codewords of these messages, one after the other.
    pub fn encode(&self, messages: &[F]) -> Result<Vec<F>, Error> {
        let (k, n) = (self.shape().message_length(), self.shape().word_length());
        let mut codewords = vec![F::ZERO; messages.len() / k * n];
        match &self.plain {
            Some(plain) => plain.encode_batch(messages, &mut codewords)?,
            None => threads::try_for_each(
                messages.chunks(k).zip(codewords.chunks_mut(n)),
                &|(message, codeword)| {
                    self.general
                        .encode(message)
                        .map(|symbols| codeword.copy_from_slice(&symbols))
                },
            )?,
        }
        Ok(codewords)
    }

    /// The messages of these words, one after the other, and whether each was found.
    pub fn decode(&self, words: &[F]) -> Result<(Vec<F>, Vec<Choice>), Error> {
        let (k, n) = (self.shape().message_length(), self.shape().word_length());
        let mut found = vec![Choice::from(0); words.len() / n];
        let mut messages = vec![F::ZERO; found.len() * k];
        match &self.plain {
            Some(plain) => plain.decode_batch(words, &mut messages, &mut found)?,
            None => threads::try_for_each(
                words.chunks(n).zip(messages.chunks_mut(k)).zip(&mut found),
                &|((word, message), found)| {
                    self.general
                        .decode_into(word, message)
                        .map(|rank| *found = rank.is_some())
                },
            )?,
        }
        Ok((messages, found))
    }

    pub fn distance(&self, a: &[F], b: &[F]) -> Result<usize, Error> {
        match self.plain {
            Some(_) => rank::distance(a, b),
            None => self.general.distance(a, b),
        }
    }
}

fn points<F: FiniteField>(plan: Plan<'_>, is_extended: bool) -> Result<Vec<F>, Failure> {
    if let Some(text) = &plan.common.points {
        let cells = input::read_points(text, &|cell| plan.field.parse::<F>(cell).map(drop))?;
        return Ok(cells.iter().flat_map(|cell| cell.parse()).collect());
    }
    let m = plan.field.degree();
    let n = plan.common.n.unwrap_or(m);
    match plan.span {
        _ if !is_extended => Ok(rank_metric::code::default_points(n)?.to_vec()),
        _ if n > MAX_LENGTH => Err(Failure::Usage(format!("--n must be at most {MAX_LENGTH}"))),
        Some((span, _)) if span > n.min(m) => Err(Failure::Usage(format!(
            "--span must be at most n = {n} and m = {m}"
        ))),
        Some((span, seed)) => Ok(rank::random_of_rank_vartime(
            &mut seeds::generator(&[seed]),
            n,
            span,
        )?),
        None => Ok(
            successors(Some(F::ONE), |&power| Some(power * F::generator()))
                .take(n)
                .collect(),
        ),
    }
}
