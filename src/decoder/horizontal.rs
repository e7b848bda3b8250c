//! The decoder for words whose errors share a support, and its rule.
//!
//! The annihilator Λ of the support has Λ(rᵢⱼ) = (Λ∘fᵢ)(gⱼ), which is a condition for each symbol. The
//! first k of each word are met beforehand: let Rᵢ interpolate the word there, and Π vanish there.
//! Then Λ∘fᵢ = Λ∘Rᵢ + Aᵢ∘Π, and the steps find the rows \[Λ, A₁, …, Aₛ\], under equal weights.
//!
//! A codeword at distance t is accepted if and only if no row of the basis has a degree below t.
//! Its own row then has the lowest leading monomial there can be, so no other is as close.

use subtle::CtOption;

use super::general::{Decode, Shape};
use super::linear::{divide_from_bottom, keep_only};
use super::tables::{Build, Tables, table_length};
use super::unique::interpolate;
use crate::field::lanes::scratch::{OnHeap, split_front};
use crate::field::lanes::{Job, Lanes, LanesFor, Mask, Tally};
use crate::field::{FiniteField, degree, twist};
use crate::module::{Lead, RowLayout, SecretBasis};
use crate::rank::elimination::columns::{Columns, gather_span};

/// The job for the horizontal rule. The points are all given, and have rank at least k.
pub(crate) struct Horizontal<'a, F, const S: usize>(pub(crate) Decode<'a, F, S>);

impl<F: FiniteField, const S: usize> Job<F> for Horizontal<'_, F, S> {
    type Output = CtOption<u32>;

    fn run<E: LanesFor<F>>(self) -> CtOption<u32> {
        let Shape { n, k, words } = self.0.shape;
        let width = n.min(degree::<F>());
        // The row of Π bounds t. So does the number of conditions, which the degrees of all rows sum to.
        let fits = |t: &usize| t * (words + 1) <= words * (n - k);
        let radius = (1..=width - k).rfind(fits).unwrap_or(0);

        let lengths = [(words + 1) * width, width - k + 1, words * k];
        let mut space = OnHeap::<E>::new(lengths.iter().sum());
        let mut rest = &mut space.0[..];
        let [columns, support, messages] = lengths.map(|length| split_front(&mut rest, length));
        self.gather_columns(columns, support);
        let (points, received) = columns.split_at_mut(width);

        let mut storage = OnHeap::new(table_length(width, k));
        let mut independent = OnHeap::new(width);
        E::store_words(points, &mut independent.0);
        F::dispatch(Build::<F, S> {
            points: &independent.0,
            k,
            storage: &mut storage.0,
        });
        let tables = Tables::new(width, k, &storage.0);

        let layout = RowLayout::new::<E>(words, width - k, [radius + 1, radius.clamp(1, k)]);
        let (mut leads, mut entries) = (OnHeap::new(words + 1), OnHeap::new(layout.size()));
        let mut basis = SecretBasis::new(layout, [0, 0], &mut leads.0[..], &mut entries.0[..]);
        let mut misses = OnHeap::new(width - k);
        misses.0.copy_from_slice(&support[..width - k]);
        absorb::<E, S>(&mut basis, &tables, 0, &mut misses.0);
        for i in 0..words {
            interpolate(
                &tables,
                &received[i * width..][..width],
                &mut messages[i * k..][..k],
                &mut misses.0,
            );
            absorb::<E, S>(&mut basis, &tables, i + 1, &mut misses.0);
        }
        basis.settle();

        let mut scratch = OnHeap::<E>::new(2 * k);
        let (correction, scratch) = scratch.0.split_at_mut(k);
        let locator = &basis.entries[layout.entry(0)][..k.min(radius + 1)];
        for i in 0..words {
            correction.fill(E::default());
            let cofactor = &basis.entries[layout.entry(i + 1)];
            E::add_combination(correction, cofactor, tables.annihilator_multiples(), k);
            divide_from_bottom::<E, S>(correction, locator, scratch);
            let message = &mut messages[i * k..][..k];
            (message.iter_mut().zip(&*correction))
                .for_each(|(entry, &term)| *entry = *entry + term);
            tables.subtract_from_codeword(message, &mut received[i * width..][..width]);
        }

        // The last test makes the result exact, whatever the steps made of words too far away.
        widen(support, received);
        let mut rank = Tally::<E>::default();
        support
            .iter()
            .for_each(|x| (!x.is_zero()).add_to(&mut rank, 1));
        let t = E::Mask::tally_in_lane(&rank, 0);
        let accepted = !E::Mask::at_least(&rank, radius + 1) & basis.reaches(t);
        keep_only(&accepted, messages);
        E::store_words(messages, self.0.messages);
        let accepted = accepted.lane(0);
        CtOption::new(accepted.select(t as u64, 0) as u32, accepted.into())
    }
}

impl<F: FiniteField, const S: usize> Horizontal<'_, F, S> {
    /// Combines the columns over GF(q), which keeps the support of the error. Those whose points are
    /// then independent go to the front of `columns`. The others have the point zero, and so are pure
    /// error: their entries go to the `support`.
    fn gather_columns<E: LanesFor<F>>(&self, columns: &mut [E], support: &mut [E]) {
        let Shape { n, words, .. } = self.0.shape;
        let mut given = OnHeap::<E>::new((words + 1) * n);
        E::load_words(self.0.points, &mut given.0[..n]);
        E::load_words(self.0.words, &mut given.0[n..]);
        let kept = Columns::new(columns, words + 1, n.min(degree::<F>()));
        let block = Columns::new(&mut given.0, words + 1, n);
        gather_span(&mut [kept], block, n, &|_, _, _| ());
        widen(support, &mut given.0[n..]);
    }
}

/// Adds `elements`, which are used up, to the `span`, as far as it has room.
fn widen<E: Lanes>(span: &mut [E], elements: &mut [E]) {
    let (slots, count) = (span.len(), elements.len());
    let block = Columns::new(elements, 1, count);
    gather_span(
        &mut [Columns::new(span, 1, slots)],
        block,
        count,
        &|_, _, _| (),
    );
}

/// Takes the conditions Λ(missⱼ) + A(Π(gⱼ)) = 0 for the A in this `position`, or with no A for position
/// 0. The rows of the later positions are still those of the identity, and meet them.
///
/// Λ is cut off above the radius. That is wrong only in rows of higher degree, which never change the
/// lower ones.
fn absorb<E: Lanes, const S: usize>(
    basis: &mut SecretBasis<&mut [Lead<E>], &mut [E]>,
    tables: &Tables<'_, E::Element>,
    position: usize,
    misses: &mut [E],
) {
    let (layout, count) = (basis.layout, misses.len());
    let locator = layout.entry(0);
    let mut conjugates = OnHeap::<E::Element>::new(locator.len() * count);
    for i in 0..locator.len() {
        (conjugates.0[i * count..].iter_mut().zip(&*misses))
            .for_each(|(entry, x)| *entry = x.first());
        E::frobenius_row(misses, twist::<E::Element>(S));
    }
    basis.rewind();
    for row in 0..=position {
        let (pending, entries) = basis.entries[row * layout.width()..].split_at_mut(count);
        pending.fill(E::default());
        E::add_combination(pending, &entries[..locator.len()], &conjugates.0, count);
    }
    if position > 0 {
        let values = basis
            .pending(position)
            .iter_mut()
            .zip(tables.annihilator_values());
        values.for_each(|(entry, &value)| *entry = E::splat(value));
    }
    for _ in 0..count {
        basis.absorb_in::<S>(0..position + 1);
    }
}
