//! Minimal bases and the predictable leading monomial property.

use alloc::vec::Vec;
use core::array;

use super::left_module::from_vec;
use super::reduction::{self, Form};
use super::{Condition, LeftModule, Monomial, MonomialOrder, TermOverPosition};
use super::{interpolation, roots};
use crate::Error;
use crate::skew::SkewRing;

/// The field of the entries of `V`.
type Field<V, const L: usize> = <<V as LeftModule<L>>::Ring as SkewRing>::Field;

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
    /// It uses the method of Mulders and Storjohann: whenever two rows share a leading position, the
    /// lower one reduces the higher. Rows that are minimal already stay as they are. Under
    /// term-over-position, s generators of weighted degree up to d take O(s·L²·d²) field operations.
    ///
    /// The leading monomials depend only on the module, but the rows do not. For a basis that is
    /// unique, use [`popov_form`](Self::popov_form).
    ///
    /// The manual has a [plain form](crate::manual::plain_reduction) to read. The fast code is in
    /// `src/module/reduction.rs`.
    pub fn new(generators: impl IntoIterator<Item = V>, order: O) -> Self {
        let generators: Vec<V> = generators.into_iter().collect();
        Self::reduced(&generators, order, Form::Minimal)
    }

    /// The Popov form: the minimal basis of the same module in which each leading coefficient is 1,
    /// and each other entry in its position has a lower degree.
    ///
    /// It is unique for the order, so two modules are equal if and only if their Popov forms have the
    /// same [`elements`](Self::elements). For twist 0 it is SageMath's `popov_form(shifts=weights)`,
    /// with the rows sorted by leading position. Under [`PositionOverTerm`](super::PositionOverTerm) it
    /// is a Hermite form.
    ///
    /// The manual has a [plain form](crate::manual::plain_reduction) to read. The fast code is in
    /// `src/module/reduction.rs`.
    ///
    /// ```
    /// use rank_metric::module::{MinimalBasis, Row, TermOverPosition};
    /// use rank_metric::skew::LinearizedPolynomial;
    /// use rank_metric::{FiniteField, Gf2, SkewRing};
    ///
    /// let power = |degree| LinearizedPolynomial::monomial(Gf2::<3>::generator(), degree);
    /// let [f, g] = [[power(2), power(0)], [power(0), power(1)]].map(Row::from_entries);
    /// let order = TermOverPosition::new([0, 0]);
    /// let one = MinimalBasis::new([f.clone(), g.clone()], order);
    /// let other = MinimalBasis::new([f + &g, g], order);
    /// assert_ne!(one.elements(), other.elements());
    /// assert_eq!(one.popov_form().elements(), other.popov_form().elements());
    /// # use rank_metric::LeftModule;
    /// ```
    pub fn popov_form(&self) -> Self
    where
        O: Clone,
    {
        Self::reduced(&self.elements, self.order.clone(), Form::Popov)
    }

    fn reduced(generators: &[V], order: O, form: Form) -> Self {
        let rows: Vec<_> = generators.iter().map(|row| &row.entries()[..]).collect();
        let rows = reduction::basis(&rows, &|a, b| order.compare(a, b), form);
        let elements = rows.into_iter().map(from_vec).collect();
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

    /// The polynomials aᵢ with `row` = Σ aᵢ∘bᵢ, or `None` if the row is not in the submodule. It takes
    /// one call of [`LeftModule::reduce`].
    pub fn coefficients(&self, row: &V) -> Option<Vec<V::Ring>> {
        let (quotients, remainder) = row.reduce(&self.elements, &self.order);
        remainder.is_zero().then_some(quotients)
    }

    /// Whether `row` is in the submodule.
    pub fn contains(&self, row: &V) -> bool {
        self.coefficients(row).is_some()
    }

    /// The row Σ aᵢ∘bᵢ, for the `coefficients` aᵢ.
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

    /// The leading monomial of Σ aᵢ∘bᵢ, found without computing that row. By the predictable leading
    /// monomial (PLM) property, it is the greatest of the lm(aᵢ)∘lm(bᵢ). It is `None` if all
    /// coefficients are zero.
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
    /// The paper's Algorithm 3, which finds a minimal basis of the rows that meet all `conditions`. It
    /// has `L` elements, and element i leads in position i.
    ///
    /// The conditions may be dependent, and any twist will do. For N random conditions it takes O(L·N²)
    /// field operations and O(L·N) space. If the degrees grow very unevenly among the rows, it can take
    /// `L` times as much. Large weights cost nothing extra.
    ///
    /// The manual has a [plain form](crate::manual::plain_decoder) for `L` = 2. The fast code is in
    /// `src/module/step.rs`.
    ///
    /// ```
    /// use rank_metric::module::{Condition, MinimalBasis, Row, TermOverPosition};
    /// use rank_metric::skew::LinearizedPolynomial;
    /// use rank_metric::{FiniteField, Gf2};
    ///
    /// // The paper's example: the rows [f, h] with f(gⱼ) + h(rⱼ) = 0.
    /// let pairs = [[1, 3], [2, 0], [4, 2]].map(|pair| pair.map(|i| Gf2::from_integer(i).unwrap()));
    /// let conditions = pairs.map(Condition::new);
    /// let basis: MinimalBasis<Row<LinearizedPolynomial<Gf2<3>>, 2>, _, 2> =
    ///     MinimalBasis::interpolate(&conditions, TermOverPosition::new([0, 1]))?;
    /// assert_eq!(basis.weighted_degrees(), [2, 2]);
    /// assert!(basis.elements().iter().all(|row| conditions[2].discrepancy(row) == Gf2::ZERO));
    /// # Ok::<(), rank_metric::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooSmall`] or [`Error::TooLarge`] unless `L` is from 1 to 256, and there are at most
    /// 65536 conditions.
    pub fn interpolate(
        conditions: &[Condition<Field<V, L>, L>],
        order: TermOverPosition<L>,
    ) -> Result<Self, Error> {
        interpolation::check_sizes(L, conditions.len())?;
        let values: Vec<_> = conditions.iter().flat_map(Condition::values).collect();
        let multipliers: Vec<_> = conditions.iter().map(Condition::multiplier).collect();
        Ok(Self::after_each(&values, &multipliers, order, conditions.len()).swap_remove(0))
    }

    /// The `L` − 1 polynomials f₁, f₂, … with Q₀ + Σ Qₗ∘fₗ = 0 in every element \[Q₀, Q₁, …\] that does
    /// not lead in position 0. After [`interpolate`](Self::interpolate), they are the messages.
    ///
    /// It is `None` if there are no such polynomials, if no element leads in some position after 0, or
    /// if an element leads in position 0 and is not the highest. The answer then depends only on the
    /// module and the order. It is unique, and the degree of fₗ is at most wₗ − w₀ for the weights w.
    ///
    /// This is a left division by a matrix. For roots of degree below k, and entries Qₗ of degree below
    /// d, it takes O(L²·k·d) field operations. [Your own decoder](crate::manual::own_decoder) uses it.
    ///
    /// ```
    /// use rank_metric::module::{Condition, MinimalBasis, Row, TermOverPosition};
    /// use rank_metric::skew::LinearizedPolynomial;
    /// use rank_metric::{FiniteField, Gf2, SkewRing};
    ///
    /// // Two interleaved words of a [5, 2] code, with an error in their first symbols.
    /// type R = LinearizedPolynomial<Gf2<8>>;
    /// let a = Gf2::generator();
    /// let [f, h] = [R::monomial(a, 1), R::monomial(a * a, 0)];
    /// let conditions = [0, 1, 2, 3, 4].map(|j| {
    ///     let (point, error) = (a.pow(&[j]), if j == 0 { a } else { Gf2::ZERO });
    ///     Condition::new([point, f.evaluate(point) + error, h.evaluate(point) + error])
    /// });
    /// let order = TermOverPosition::new([0, 1, 1]);
    /// let basis = MinimalBasis::<Row<R, 3>, _, 3>::interpolate(&conditions, order)?;
    /// assert_eq!(basis.roots(), Some(vec![f, h]));
    /// # Ok::<(), rank_metric::Error>(())
    /// ```
    pub fn roots(&self) -> Option<Vec<V::Ring>> {
        let rows: Vec<_> = self.elements.iter().map(|row| &row.entries()[..]).collect();
        roots::roots(&rows, &self.order.weights())
    }

    /// See [`interpolation::bases`].
    pub(crate) fn after_each(
        values: &[Field<V, L>],
        multipliers: &[Field<V, L>],
        order: TermOverPosition<L>,
        first: usize,
    ) -> Vec<Self> {
        let mut entries = interpolation::bases(values, multipliers, &order.weights(), first);
        let mut bases = Vec::new();
        entries.reverse();
        while !entries.is_empty() {
            let mut elements = Vec::with_capacity(L);
            for _ in 0..L {
                let next = |_| entries.pop().expect("a basis has L rows of L entries");
                elements.push(V::from_entries(array::from_fn(next)));
            }
            bases.push(Self { elements, order });
        }
        bases
    }

    /// The weighted degree of each element: the paper's ℓ₁, ℓ₂, ….
    pub fn weighted_degrees(&self) -> Vec<i64> {
        self.leading_monomials()
            .into_iter()
            .map(|leading| self.order.weighted_degree(leading))
            .collect()
    }
}
