//! What a code computes once from its points.

use super::linear::{Factor, dot, invert_all};
use crate::field::FiniteField;
use crate::field::lanes::{Carries, Job, Lanes, with_space};
use crate::field::scratch::split_front;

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

    #[inline]
    fn line(&self, index: usize) -> &'a [W] {
        &self.elements[index * self.k..][..self.k]
    }

    /// Column j of the generator matrix: σⁱ(gⱼ) for i < k.
    #[inline]
    pub(crate) fn generator(&self, j: usize) -> &'a [W] {
        self.line(j)
    }

    /// For each l < k: Πₗ(gⱼ) if l < j, and else coefficient j of Πₗ.
    #[inline]
    pub(crate) fn newton(&self, j: usize) -> &'a [W] {
        self.line(self.n + j)
    }

    /// For each j < k: coefficient i of Xʲ∘Πₖ.
    #[inline]
    pub(crate) fn annihilator_multiples(&self, i: usize) -> &'a [W] {
        self.line(2 * self.n + i)
    }

    /// Πₖ at each of the last n − k points.
    #[inline]
    pub(crate) fn annihilator_values(&self) -> &'a [W] {
        &self.elements[(2 * self.n + self.k) * self.k..][..self.n - self.k]
    }

    /// Writes `word` − encode(`message`) over `word`.
    pub(crate) fn subtract_codeword<E: Lanes<Element = W>>(&self, message: &[E], word: &mut [E]) {
        for (j, entry) in word.iter_mut().enumerate() {
            *entry = *entry - dot(message, self.generator(j));
        }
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

    fn run<E: Carries<F>>(mut self) {
        let (n, k) = (self.points.len(), self.k);
        let [generator, newton, multiples, last_values] =
            [n * k, n * k, k * k, n - k].map(|length| split_front(&mut self.storage, length));
        let write_column = |table: &mut [F::Working], column: usize, first: usize, row: &[E]| {
            for (j, entry) in (first..).zip(row) {
                table[j * k + column] = entry.first();
            }
        };
        with_space::<E, 4>(2 * n + 2 * k, &mut |mut space| {
            let [values, row, annihilator, scales] =
                [n, n, k, k].map(|length| split_front(&mut space, length));
            E::load_words(self.points, values);
            row.copy_from_slice(values);
            for i in 0..k {
                write_column(generator, i, 0, row);
                E::frobenius_row(if i + 1 < k { row } else { &mut [] }, S);
            }

            annihilator[0] = E::splat(FiniteField::ONE);
            for l in 0..k {
                write_column(newton, l, 0, &annihilator[..=l]);
                write_column(newton, l, l + 1, &values[l + 1..]);
                let factor = Factor::<E, S>::vanishing_at(values[l]);
                factor.compose(&mut annihilator[..k.min(l + 2)], 1);
                factor.evaluate(&mut values[l + 1..]);
            }
            scales.copy_from_slice(&values[..k]);
            invert_all(scales, row);
            for j in 0..n {
                for (entry, &scale) in newton[j * k..].iter_mut().zip(&*scales) {
                    *entry = (E::splat(*entry) * scale).first();
                }
            }

            multiples.fill(FiniteField::ZERO);
            for j in 0..k {
                write_column(multiples, j, j, &annihilator[..k - j]);
                E::frobenius_row(&mut annihilator[..k - j - 1], S);
            }
            for (entry, value) in last_values.iter_mut().zip(&values[k..]) {
                *entry = value.first();
            }
        });
    }
}
