//! Decoding with part of the error's support in hand: augmented codes, and erasures.

use subtle::Choice;

use super::linear::{divide_from_bottom, keep_only};
use super::tables::Tables;
use super::unique;
use crate::field::lanes::scratch::split_front;
use crate::field::lanes::{Job, LanesFor, Mask, Tally, whole_groups, with_space};
use crate::field::{FiniteField, degree, twist};
use crate::rank::elimination::columns::{Columns, gather_span};
use crate::rank::weight::rank_at_most;
use crate::skew::Factor;

/// Decodes `word` in the subcode of dimension k = `message.len()`, when `known` spans at least
/// ρ = `tables.k` − k dimensions of the error's support. It succeeds if and only if they and the
/// error together have rank at most ρ plus the unique radius of the tables' code.
pub(crate) struct DecodeWithSupport<'a, F: FiniteField, const S: usize> {
    pub(crate) tables: Tables<'a, F::Working>,
    pub(crate) word: &'a [F],
    pub(crate) known: &'a [F],
    pub(crate) message: &'a mut [F],
}

impl<F: FiniteField, const S: usize> Job<F> for DecodeWithSupport<'_, F, S> {
    type Output = Choice;

    /// The annihilator V of ρ known dimensions takes them out of the error, and turns the message
    /// f into V∘f, which the plain decoder finds in dimension k + ρ.
    fn run<E: LanesFor<F>>(self) -> Choice {
        let (tables, n, k) = (self.tables, self.tables.n, self.message.len());
        let (erased, most) = (tables.k - k, tables.k - k + tables.radius());
        // One dimension more than the most allowed is enough to refuse the word.
        let slots = self.known.len().min(most + 1).max(erased);
        let block = self.known.len().min(2 * degree::<F>());
        let scratch = unique::scratch_length::<E>(n, tables.k);
        let lengths = [slots + n, n + erased, k.min(erased + 1), tables.k, block];
        let mut found = E::Mask::default();
        with_space::<E, 12>(lengths.iter().sum::<usize>() + scratch, &mut |mut space| {
            let [support, values, annihilator, composed, block] =
                lengths.map(|length| split_front(&mut space, length));
            let (span, word) = support.split_at_mut(slots);
            let mut dimension = Tally::<E>::default();
            gather_span(
                &mut [Columns::new(span, 1, slots)],
                Columns::new(block, 1, block.len()),
                self.known.len(),
                &|_, start, row| E::load_words(&self.known[start..], row),
            );
            span.iter()
                .for_each(|x| (!x.is_zero()).add_to(&mut dimension, 1));
            E::load_words(self.word, word);

            values[..erased].copy_from_slice(&span[..erased]);
            values[erased..].copy_from_slice(word);
            annihilator[0] = E::splat(FiniteField::ONE);
            for i in 0..erased {
                let factor = Factor::vanishing_at(values[i], twist::<F>(S));
                factor.compose(annihilator);
                factor.evaluate(&mut values[whole_groups::<E>(i + 1..n + erased)]);
            }
            unique::interpolate(
                &tables,
                &values[erased..],
                composed,
                unique::misses(&tables, space),
            );
            unique::correct::<E, S>(&tables, composed, space);
            let guess = &mut composed[..k];
            divide_from_bottom::<E, S>(guess, annihilator, values);

            tables.subtract_from_codeword(guess, word);
            found = E::Mask::at_least(&dimension, erased) & rank_at_most(support, most);
            keep_only(&found, guess);
            E::store_words(guess, self.message);
        });
        found.lane(0).into()
    }
}
