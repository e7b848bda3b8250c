//! What a code computes once from its points.

use super::linear::negate;
use crate::field::lanes::power::invert_all;
use crate::field::lanes::scratch::split_front;
use crate::field::lanes::{Job, Lanes, LanesFor, whole_groups, with_space};
use crate::field::{FiniteField, twist};
use crate::skew::Factor;

/// How many elements the tables of an \[n, k\] code take: 3·n·k.
///
/// See [`Gabidulin::new_in`](crate::Gabidulin::new_in).
pub const fn table_length(n: usize, k: usize) -> usize {
    n.saturating_mul(k).saturating_mul(3)
}

/// A view of the tables of an \[n, k\] code. Πₗ is the annihilator of the first l points; for
/// l < k it is scaled to be 1 at the next point, which makes it a Newton polynomial.
#[derive(Clone, Copy)]
pub(crate) struct Tables<'a, W> {
    pub(crate) n: usize,
    pub(crate) k: usize,
    elements: &'a [W],
}

impl<'a, W: FiniteField> Tables<'a, W> {
    #[inline]
    pub(crate) fn new(n: usize, k: usize, elements: &'a [W]) -> Self {
        Self { n, k, elements }
    }

    /// The unique radius τ.
    #[inline]
    pub(crate) fn radius(&self) -> usize {
        (self.n - self.k) / 2
    }

    /// The k × n generator matrix, with σⁱ(gⱼ) in row i. So it begins with the points.
    #[inline]
    pub(crate) fn generator(&self) -> &'a [W] {
        &self.elements[..self.k * self.n]
    }

    /// A k × n matrix. Row l has the l + 1 coefficients of Πₗ, and then its values at the later points.
    #[inline]
    pub(crate) fn newton(&self) -> &'a [W] {
        &self.elements[self.k * self.n..][..self.k * self.n]
    }

    /// A k × k matrix, with the lowest coefficients of Xʲ∘Πₖ in row j.
    #[inline]
    pub(crate) fn annihilator_multiples(&self) -> &'a [W] {
        &self.elements[2 * self.k * self.n..][..self.k * self.k]
    }

    /// Πₖ at each of the last n − k points.
    #[inline]
    pub(crate) fn annihilator_values(&self) -> &'a [W] {
        &self.elements[(2 * self.n + self.k) * self.k..][..self.n - self.k]
    }

    /// Writes encode(`message`) − `word` over `word`, which has the rank of the error.
    pub(crate) fn subtract_from_codeword<E: Lanes<Element = W>>(
        &self,
        message: &[E],
        word: &mut [E],
    ) {
        negate(word);
        E::add_combination(word, message, self.generator(), self.n);
    }
}

/// Fills `storage` with the tables of the code on `points`, in O(n·k) multiplications and in
/// constant time. They mean something only if the points are independent.
pub(crate) struct Build<'a, F: FiniteField, const S: usize> {
    pub(crate) points: &'a [F],
    pub(crate) k: usize,
    pub(crate) storage: &'a mut [F::Working],
}

impl<F: FiniteField, const S: usize> Job<F> for Build<'_, F, S> {
    type Output = ();

    fn run<E: LanesFor<F>>(mut self) {
        let (n, k) = (self.points.len(), self.k);
        let [generator, newton, multiples, last_values] =
            [n * k, n * k, k * k, n - k].map(|length| split_front(&mut self.storage, length));
        let write = |table: &mut [F::Working], row: &[E]| {
            (table.iter_mut().zip(row)).for_each(|(entry, value)| *entry = value.first());
        };
        with_space::<E, 4>(2 * n + 2 * k, &mut |mut space| {
            let [scales, annihilator, row, values] =
                [k, k, n, n].map(|length| split_front(&mut space, length));
            E::load_words(self.points, values);
            row.copy_from_slice(values);
            for i in 0..k {
                write(&mut generator[i * n..], row);
                E::frobenius_row(if i + 1 < k { row } else { &mut [] }, twist::<F>(S));
            }

            annihilator[0] = E::splat(FiniteField::ONE);
            for l in 0..k {
                write(&mut newton[l * n..], &annihilator[..=l]);
                write(&mut newton[l * n + l + 1..], &values[l + 1..]);
                scales[l] = values[l];
                let factor = Factor::vanishing_at(values[l], twist::<F>(S));
                factor.compose(&mut annihilator[..k.min((l + 2).next_multiple_of(E::GROUP))]);
                factor.evaluate(&mut values[whole_groups::<E>(l + 1..n)]);
            }
            invert_all(scales, row);
            for l in 0..k {
                row.fill(E::default());
                E::add_combination(row, &scales[l..=l], &newton[l * n..], 0);
                write(&mut newton[l * n..], row);
            }

            multiples.fill(FiniteField::ZERO);
            for j in 0..k {
                write(&mut multiples[j * k + j..], &annihilator[..k - j]);
                E::frobenius_row(&mut annihilator[..k - j - 1], twist::<F>(S));
            }
            write(last_values, &values[k..]);
        });
    }
}
