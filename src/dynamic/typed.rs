//! A code of any family in one size class. This is what is compiled once for each.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::iter::successors;

use rand_core::Rng;
use subtle::Choice;

use super::classes::{Element, load};
use super::field::random;
use super::plan::{Plan, Points, Shape};
use super::seeds::generator;
use crate::code::check::MAX_LENGTH;
use crate::code::{InterleavedGabidulin, default_points};
use crate::{Error, Gabidulin, parallel, rank};

pub(super) struct Typed<F: Element> {
    pub(super) shape: Shape,
    pub(super) general: InterleavedGabidulin<F>,
    /// The same code with tables, if it is a plain one.
    pub(super) plain: Option<Gabidulin<F>>,
}

impl<F: Element> Typed<F> {
    /// It is boxed here because a plain code holds its points, which take up to 128 KiB. A caller
    /// that serves all size classes would need that much stack for each of them.
    #[inline(never)]
    pub(super) fn new(plan: Plan<'_>) -> Result<Box<Self>, Error> {
        let (points, k, rows) = (points(plan)?, plan.k, plan.rows);
        let independent = (!plan.is_extended).then(|| Gabidulin::new(&points, k));
        let n = points.len();
        Ok(Box::new(Self {
            shape: Shape { k, n, rows },
            plain: independent.transpose()?.filter(|_| rows == 1),
            general: InterleavedGabidulin::new(&points, k, rows)?,
        }))
    }

    #[inline(never)]
    pub(super) fn encode(&self, messages: &[F]) -> Result<Vec<F>, Error> {
        let (k, n) = (self.shape.message_length(), self.shape.word_length());
        let count = Error::count_blocks("batch of messages", k, messages.len())?;
        let mut codewords = vec![F::ZERO; count * n];
        match &self.plain {
            Some(plain) => plain.encode_batch(messages, &mut codewords)?,
            None => parallel::try_for_each(
                messages.chunks(k).zip(codewords.chunks_mut(n)),
                &|(message, codeword)| {
                    let symbols = self.general.encode(message);
                    symbols.map(|symbols| codeword.copy_from_slice(&symbols))
                },
            )?,
        }
        Ok(codewords)
    }

    /// The messages, and whether each was found.
    #[inline(never)]
    pub(super) fn decode(&self, words: &[F]) -> Result<(Vec<F>, Vec<Choice>), Error> {
        let (k, n) = (self.shape.message_length(), self.shape.word_length());
        let count = Error::count_blocks("batch of words", n, words.len())?;
        let (mut messages, mut found) = (vec![F::ZERO; count * k], vec![Choice::from(0); count]);
        match &self.plain {
            Some(plain) => plain.decode_batch(words, &mut messages, &mut found)?,
            None => parallel::try_for_each(
                words.chunks(n).zip(messages.chunks_mut(k)).zip(&mut found),
                &|((word, message), found)| {
                    let rank = self.general.decode_into(word, message);
                    rank.map(|rank| *found = rank.is_some())
                },
            )?,
        }
        Ok((messages, found))
    }

    #[inline(never)]
    pub(super) fn distance(&self, a: &[F], b: &[F]) -> Result<usize, Error> {
        match self.plain {
            Some(_) => rank::distance(a, b),
            None => self.general.distance(a, b),
        }
    }

    /// `count` random messages, and their codewords with errors of this `rank`.
    #[inline(never)]
    pub(super) fn send(
        &self,
        rank: usize,
        count: usize,
        rng: &mut dyn Rng,
    ) -> Result<(Vec<F>, Vec<F>), Error> {
        let messages = random(rng, count * self.shape.message_length());
        let mut words = self.encode(&messages)?;
        for word in words.chunks_mut(self.shape.word_length()) {
            let error = self.general.random_error_vartime(rng, rank)?;
            (word.iter_mut().zip(error)).for_each(|(symbol, error)| *symbol += error);
        }
        Ok((messages, words))
    }
}

fn points<F: Element>(plan: Plan<'_>) -> Result<Vec<F>, Error> {
    match plan.points {
        Points::Given(limbs) => Ok(load(limbs)),
        Points::Powers(n) if !plan.is_extended => Ok(default_points(n)?.to_vec()),
        Points::Powers(n) => {
            Error::check_at_most("length n", MAX_LENGTH, n)?;
            let powers = successors(Some(F::ONE), |&power| Some(power * F::generator()));
            Ok(powers.take(n).collect())
        }
        Points::Random { n, span, seed } => {
            Error::check_at_most("length n", MAX_LENGTH, n)?;
            rank::random_of_rank_vartime(&mut generator(&[seed]) as &mut dyn Rng, n, span)
        }
    }
}
