//! What a code computes once from its points.

use core::marker::PhantomData;

use super::linear::{Factor, dot};
use crate::Error;
use crate::field::FiniteField;
use crate::field::lanes::{Lanes, Single, Space};
use crate::rank::weight;

/// How many elements the tables of an \[n, k\] code take: 3·n·k.
///
/// See [`Gabidulin::new_in`](super::Gabidulin::new_in).
pub const fn table_length(n: usize, k: usize) -> usize {
    n.saturating_mul(k).saturating_mul(3)
}

/// The default place for a code's tables. It needs the feature `alloc`.
#[derive(Clone, Debug)]
pub struct Heap<F: FiniteField> {
    #[cfg(feature = "alloc")]
    elements: alloc::vec::Vec<F::Working>,
    field: PhantomData<F>,
}

#[cfg(feature = "alloc")]
impl<F: FiniteField> Heap<F> {
    /// Room for the tables of an \[n, k\] code, or none if there is no such code.
    pub(super) fn new(n: usize, k: usize) -> Self {
        let length = if k <= n && n <= F::DEGREE {
            table_length(n, k)
        } else {
            0
        };
        Self {
            elements: alloc::vec![F::Working::ZERO; length],
            field: PhantomData,
        }
    }
}

#[cfg(feature = "alloc")]
impl<F: FiniteField> AsRef<[F::Working]> for Heap<F> {
    fn as_ref(&self) -> &[F::Working] {
        &self.elements
    }
}

#[cfg(feature = "alloc")]
impl<F: FiniteField> AsMut<[F::Working]> for Heap<F> {
    fn as_mut(&mut self) -> &mut [F::Working] {
        &mut self.elements
    }
}

/// A view of the tables of an \[n, k\] code. Πₗ is the annihilator of the first l points; for
/// l < k it is scaled to be 1 at the next point, which makes it a Newton polynomial.
#[derive(Clone, Copy)]
pub(super) struct Tables<'a, W> {
    pub(super) n: usize,
    pub(super) k: usize,
    elements: &'a [W],
}

impl<'a, W: FiniteField> Tables<'a, W> {
    #[inline]
    pub(super) fn new(n: usize, k: usize, elements: &'a [W]) -> Self {
        Self { n, k, elements }
    }

    /// The unique radius τ.
    #[inline]
    pub(super) fn radius(&self) -> usize {
        (self.n - self.k) / 2
    }

    #[inline]
    fn line(&self, index: usize) -> &'a [W] {
        &self.elements[index * self.k..][..self.k]
    }

    /// Column j of the generator matrix: σⁱ(gⱼ) for i < k.
    #[inline]
    pub(super) fn generator(&self, j: usize) -> &'a [W] {
        self.line(j)
    }

    /// For each l < k: Πₗ(gⱼ) if l < j, and else coefficient j of Πₗ.
    #[inline]
    pub(super) fn newton(&self, j: usize) -> &'a [W] {
        self.line(self.n + j)
    }

    /// For each j < k: coefficient i of Xʲ∘Πₖ.
    #[inline]
    pub(super) fn annihilator_multiples(&self, i: usize) -> &'a [W] {
        self.line(2 * self.n + i)
    }

    /// Πₖ at each of the last n − k points.
    #[inline]
    pub(super) fn annihilator_values(&self) -> &'a [W] {
        &self.elements[(2 * self.n + self.k) * self.k..][..self.n - self.k]
    }

    /// Writes `word` − encode(`message`) over `word`.
    pub(super) fn subtract_codeword<E: Lanes<Element = W>>(&self, message: &[E], word: &mut [E]) {
        for (j, entry) in word.iter_mut().enumerate() {
            *entry = *entry - dot(message, self.generator(j));
        }
    }
}

/// Checks the parameters of a code, and fills `storage` with its tables, in O(n·k + n²).
pub(super) fn build<F: FiniteField, const S: usize>(
    points: &[F],
    k: usize,
    storage: &mut [F::Working],
) -> Result<(), Error> {
    let n = points.len();
    check_parameters::<F>(n, k)?;
    check_independent(points)?;
    if storage.len() < table_length(n, k) {
        Error::check_length("storage for the tables", table_length(n, k), storage.len())?;
    }
    let (generator, rest) = storage.split_at_mut(n * k);
    let (newton, rest) = rest.split_at_mut(n * k);
    let (multiples, last_values) = rest.split_at_mut(k * k);
    let twist = |element: F::Working| Single(element).frobenius(S).0;

    let mut values = Space::<Single<F::Working>>::new(n);
    for (j, point) in points.iter().enumerate() {
        values[j] = Single(point.to_working());
        for i in 0..k {
            generator[j * k + i] = if i == 0 {
                values[j].0
            } else {
                twist(generator[j * k + i - 1])
            };
        }
    }

    let mut annihilator = Space::<Single<F::Working>>::new(k);
    annihilator[0] = Single(F::Working::ONE);
    for l in 0..k {
        let (inverse, factor) = (values[l].invert(), Factor::<_, S>::vanishing_at(values[l]));
        for (j, &entry) in annihilator[..=l].iter().chain(&values[l + 1..]).enumerate() {
            newton[j * k + l] = (entry * inverse).0;
        }
        factor.compose(&mut annihilator[..k.min(l + 2)]);
        factor.evaluate(&mut values[l + 1..]);
    }

    for i in 0..k {
        multiples[i * k] = annihilator[i].0;
        for j in 1..k {
            multiples[i * k + j] = if j <= i {
                twist(multiples[(i - 1) * k + j - 1])
            } else {
                F::Working::ZERO
            };
        }
    }
    last_values
        .iter_mut()
        .zip(&values[k..])
        .for_each(|(entry, value)| *entry = value.0);
    Ok(())
}

pub(super) fn check_parameters<F: FiniteField>(n: usize, k: usize) -> Result<(), Error> {
    if k == 0 {
        Err(Error::ZeroDimension)
    } else if n > F::DEGREE {
        Err(Error::LengthExceedsDegree { n, m: F::DEGREE })
    } else if k > n {
        Err(Error::DimensionExceedsLength { k, n })
    } else {
        Ok(())
    }
}

fn check_independent<F: FiniteField>(points: &[F]) -> Result<(), Error> {
    if weight(points) == points.len() {
        return Ok(());
    }
    let is_independent = |&count: &usize| weight(&points[..count]) == count;
    Err(Error::DependentPoints {
        index: (1..points.len()).take_while(is_independent).count(),
    })
}
