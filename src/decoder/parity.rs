//! Systems whose matrix is the Moore matrix of some points: a word with a given syndrome, and the points
//! of the dual code. All of it is constant-time, for independent points.

use super::tables::{Build, Tables, table_length};
use crate::field::FiniteField;
use crate::field::lanes::scratch::OnHeap;
use crate::field::lanes::{Job, LanesFor};
use crate::skew::{SkewPolynomial, apply_twist};

/// The words y, each of the length of `points`, with Σ σⁱ(hⱼ)·yⱼ = sᵢ for i < `rows`. The `syndromes`
/// s of so many `words` follow each other.
pub(crate) fn words_with<F: FiniteField, const S: usize>(
    points: &[F],
    rows: usize,
    syndromes: &[F],
    words: usize,
) -> OnHeap<F> {
    let n = points.len();
    let mut vectors = OnHeap::new(words * n);
    for i in 0..words {
        vectors.0[i * n..][..rows].copy_from_slice(&syndromes[i * rows..][..rows]);
    }
    F::dispatch(Solve::<F, S> {
        points,
        rows,
        vectors: &mut vectors.0,
    });
    vectors
}

/// The h that begins with `first`, and has Σ σⁱ(gⱼ)·hⱼ = 0 for k − n < i < k, for n ≥ 1 `points` g.
/// Its Moore matrix checks the code of dimension `k` on them.
pub(crate) fn dual_points<F: FiniteField, const S: usize>(
    points: &[F],
    k: usize,
    first: F,
) -> OnHeap<F> {
    let n = points.len();
    let mut dual = OnHeap::new(n);
    dual.0[n - 1] = F::ONE;
    F::dispatch(Solve::<F, S> {
        points,
        rows: n - 1,
        vectors: &mut dual.0,
    });
    // That is h for 0 ≤ i < n − 1, so a twist moves the range.
    let twisted = |x| apply_twist::<SkewPolynomial<F, S>, F>(x, k as isize + 1 - n as isize);
    let scale = first * twisted(dual.0[0]).invert().unwrap_or(F::ZERO);
    dual.0.iter_mut().for_each(|x| *x = scale * twisted(*x));
    dual
}

/// Each of the `vectors` holds a syndrome of so many `rows`, and then the negated last entries of its
/// word. It becomes that word.
struct Solve<'a, F, const S: usize> {
    points: &'a [F],
    rows: usize,
    vectors: &'a mut [F],
}

impl<F: FiniteField, const S: usize> Job<F> for Solve<'_, F, S> {
    type Output = ();

    /// In the Newton basis the system is triangular: yₗ + Σⱼ₌ₗ₊₁ Πₗ(hⱼ)·yⱼ = Σᵢ cₗᵢ·sᵢ, for the
    /// coefficients c of Πₗ. A row of the Newton table holds those c and then those values.
    fn run<E: LanesFor<F>>(self) {
        let (n, rows) = (self.points.len(), self.rows);
        let (mut storage, mut vector) = (OnHeap::new(table_length(n, rows)), OnHeap::<E>::new(n));
        if rows > 0 {
            F::dispatch(Build::<F, S> {
                points: self.points,
                k: rows,
                storage: &mut storage.0,
            });
        }
        let (newton, vector) = (Tables::new(n, rows, &storage.0).newton(), &mut vector.0[..]);
        let mut start = 0;
        while start < self.vectors.len() {
            E::load_words(&self.vectors[start..], vector);
            for l in (0..rows).rev() {
                let row = newton[l * n..].iter().map(|&entry| E::splat(entry));
                vector[l] = E::default() - E::sum_of_products(vector.iter().zip(row));
            }
            super::linear::negate(vector);
            E::store_words(vector, &mut self.vectors[start..]);
            start += n;
        }
    }
}
