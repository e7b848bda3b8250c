//! Minimal bases and the predictable leading monomial property.

use alloc::vec::Vec;
use core::{array, mem};

use super::{LeftModule, Monomial, MonomialOrder, TermOverPosition};
use crate::Error;
use crate::skew::SkewRing;

/// A basis of a submodule in which no element reduces another. Equivalently, no element is zero
/// and their leading positions all differ. Everything here is variable-time.
///
/// ```
/// use rank_metric::module::{MinimalBasis, Row, TermOverPosition};
/// use rank_metric::skew::LinearizedPolynomial;
/// use rank_metric::{FiniteField, Gf2, LeftModule, SkewRing};
///
/// let power = |degree| LinearizedPolynomial::monomial(Gf2::<3>::generator(), degree);
/// let first = Row::from_entries([power(3), power(0)]);
/// let second = Row::from_entries([power(2), power(0)]);
/// let generators = [first.clone() + &second, Row::zero(), first, second];
///
/// let order = TermOverPosition::new([0, 0]);
/// let basis = MinimalBasis::new(generators, order);
/// assert_eq!(basis.weighted_degrees(), [2, 1]);
///
/// let coefficients = [power(1), power(4)];
/// let row = basis.combine(&coefficients)?;
/// assert_eq!(basis.predict_leading_monomial(&coefficients)?, row.leading_monomial(&order));
/// assert_eq!(basis.coefficients(&row).unwrap(), coefficients);
/// assert!(!basis.contains(&Row::from_entries([power(0), power(0)])));
/// # Ok::<(), rank_metric::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct MinimalBasis<V, O, const L: usize> {
    elements: Vec<V>,
    order: O,
}

impl<V: LeftModule<L>, O: MonomialOrder<L>, const L: usize> MinimalBasis<V, O, L> {
    /// A minimal basis of the span of `generators`, which may be dependent or zero.
    ///
    /// Whenever two rows share a leading position, the lower one reduces the higher (Mulders and
    /// Storjohann). Rows that are minimal already stay as they are. Under term-over-position,
    /// s generators of weighted degree up to d take O(s·L²·d²) field operations.
    pub fn new(generators: impl IntoIterator<Item = V>, order: O) -> Self {
        let mut by_position: [Option<V>; L] = array::from_fn(|_| None);
        for mut row in generators {
            while let Some(position) = row.leading_position(&order) {
                let Some(resident) = &mut by_position[position] else {
                    by_position[position] = Some(row);
                    break;
                };
                match row.reduce_once(resident, &order) {
                    Some((_, reduced)) => row = reduced,
                    None => mem::swap(&mut row, resident),
                }
            }
        }
        Self {
            elements: by_position.into_iter().flatten().collect(),
            order,
        }
    }

    /// From `elements` that are not zero, and have distinct leading positions.
    pub(crate) fn from_minimal(elements: impl Iterator<Item = V>, order: O) -> Self {
        let mut by_position: [Option<V>; L] = array::from_fn(|_| None);
        for row in elements {
            let position = row.leading_position(&order).unwrap_or(0);
            by_position[position] = Some(row);
        }
        let elements = by_position.into_iter().flatten().collect();
        Self { elements, order }
    }

    /// The elements b, by increasing leading position. Their number is the rank of the submodule.
    pub fn elements(&self) -> &[V] {
        &self.elements
    }

    /// The order for which the basis is minimal.
    pub fn order(&self) -> &O {
        &self.order
    }

    /// The leading monomial of each element. All minimal bases of a module have the same ones.
    pub fn leading_monomials(&self) -> Vec<Monomial> {
        self.elements
            .iter()
            .filter_map(|element| element.leading_monomial(&self.order))
            .collect()
    }

    /// The a with `row` = Σ aᵢ∘bᵢ, or `None` if it is not in the submodule. It takes one reduction.
    pub fn coefficients(&self, row: &V) -> Option<Vec<V::Ring>> {
        let (quotients, remainder) = row.reduce(&self.elements, &self.order);
        remainder.is_zero().then_some(quotients)
    }

    /// Whether `row` is in the submodule.
    pub fn contains(&self, row: &V) -> bool {
        self.coefficients(row).is_some()
    }

    /// Σ aᵢ∘bᵢ for the `coefficients` a.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless there is one coefficient for each element.
    pub fn combine(&self, coefficients: &[V::Ring]) -> Result<V, Error> {
        self.check_count(coefficients)?;
        let terms = self.elements.iter().zip(coefficients);
        Ok(terms.fold(V::zero(), |sum, (element, factor)| {
            sum + &element.left_multiply(factor)
        }))
    }

    /// The PLM property: lm(Σ aᵢ∘bᵢ) = max lm(aᵢ)∘lm(bᵢ), found without any arithmetic. It is
    /// `None` if all coefficients are zero.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless there is one coefficient for each element.
    pub fn predict_leading_monomial(
        &self,
        coefficients: &[V::Ring],
    ) -> Result<Option<Monomial>, Error> {
        self.check_count(coefficients)?;
        let terms = self.leading_monomials().into_iter().zip(coefficients);
        Ok(terms
            .filter_map(|(leading, factor)| {
                Some(Monomial {
                    degree: leading.degree + factor.degree()?,
                    ..leading
                })
            })
            .max_by(|&a, &b| self.order.compare(a, b)))
    }

    fn check_count(&self, coefficients: &[V::Ring]) -> Result<(), Error> {
        Error::check_length(
            "list of coefficients",
            self.elements.len(),
            coefficients.len(),
        )
    }
}

impl<V: LeftModule<L>, const L: usize> MinimalBasis<V, TermOverPosition<L>, L> {
    /// The weighted degree of each element: the paper's ℓ₁, ℓ₂, ….
    pub fn weighted_degrees(&self) -> Vec<i64> {
        self.leading_monomials()
            .into_iter()
            .map(|leading| self.order.weighted_degree(leading))
            .collect()
    }
}
