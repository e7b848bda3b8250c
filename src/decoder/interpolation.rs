//! The interpolation module of a received word, and its minimal bases.

use alloc::vec::Vec;

use crate::field::FiniteField;
use crate::module::{LeftModule, MinimalBasis, Row, TermOverPosition};
use crate::skew::{SkewPolynomial, SkewRing};

/// A minimal basis of an [`InterpolationModule`]. It has two elements, b⁽¹⁾ and b⁽²⁾, which lead in
/// the first and the second position.
pub type InterpolationBasis<F, const S: usize = 1> =
    MinimalBasis<Row<SkewPolynomial<F, S>, 2>, TermOverPosition<2>, 2>;

/// One of the paper's two ways to a minimal basis. They give the same lists.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BasisAlgorithm {
    /// Algorithm 2: [`InterpolationModule::euclid_basis`].
    Euclid,
    /// Algorithm 3: [`InterpolationModule::iterative_basis`].
    #[default]
    Iterative,
}

/// The interpolation module 𝔐(r) of a word r: the rows \[f₁, f₂\] with f₁(gᵢ) + f₂(rᵢ) = 0 at every
/// point. Everything here is variable-time.
///
/// A message f at distance t from r shows in it as \[D∘f, −D\], where D has degree t and vanishes
/// on the error. The [worked example](crate::manual::example) goes through every step.
///
/// ```
/// use rank_metric::{FiniteField, Gabidulin, Gf2};
///
/// let code = Gabidulin::<Gf2<3>>::with_length(3, 2)?;
/// let module = code.interpolation_module(&[3, 0, 2].map(|i| Gf2::from_integer(i).unwrap()))?;
/// assert_eq!(module.generators()[0].to_string(), "[x^8 + x, 0]");
///
/// let degrees: Vec<_> = module.iterative_bases().map(|basis| basis.weighted_degrees()).collect();
/// assert_eq!(degrees, [[1, 1], [2, 1], [2, 2]]);
/// assert!(module.euclid_basis().elements().iter().all(|row| module.contains(row)));
/// # Ok::<(), rank_metric::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct InterpolationModule<F: FiniteField, const S: usize = 1> {
    /// Independent points.
    pub(crate) points: Vec<F>,
    pub(crate) word: Vec<F>,
    pub(crate) dimension: usize,
}

impl<F: FiniteField, const S: usize> InterpolationModule<F, S> {
    /// The (0, k − 1)-weighted term-over-position order.
    pub fn order(&self) -> TermOverPosition<2> {
        TermOverPosition::new([0, self.dimension as i32 - 1])
    }

    /// The rows \[Π, 0\] and \[−Λ, x\], where Π is the annihilator of the points and Λ the Lagrange
    /// polynomial of the word, in O(n²).
    pub fn generators(&self) -> [Row<SkewPolynomial<F, S>, 2>; 2] {
        let lagrange = SkewPolynomial::lagrange(&self.points, &self.word)
            .expect("a code has independent points, and the word has their length");
        [
            Row::from_entries([
                SkewPolynomial::annihilator(&self.points),
                SkewPolynomial::zero(),
            ]),
            Row::from_entries([-lagrange, SkewPolynomial::one()]),
        ]
    }

    /// Whether f₁(gᵢ) + f₂(rᵢ) = 0 at every point, for `row` = \[f₁, f₂\].
    pub fn contains(&self, row: &Row<SkewPolynomial<F, S>, 2>) -> bool {
        let [left, right] = row.entries();
        left.evaluate_all(&self.points) == (-right.clone()).evaluate_all(&self.word)
    }

    /// Algorithm 2: Euclid's algorithm on the first entries of the generators, until the second
    /// row leads in the second position, in O(n²).
    pub fn euclid_basis(&self) -> InterpolationBasis<F, S> {
        let [mut first, mut second] = self.generators();
        while second.leading_position(&self.order()) == Some(0)
            && let Ok((quotient, _)) = first.entries()[0].right_divide(&second.entries()[0])
        {
            let reduced = first - second.left_multiply(&quotient);
            [first, second] = [second, reduced];
        }
        MinimalBasis::new([first, second], self.order())
    }

    /// Algorithm 3: the basis Bₙ after all points, in O(n²). [The plain
    /// decoder](crate::manual::plain_decoder) has it as the paper does, and gives the same basis.
    pub fn iterative_basis(&self) -> InterpolationBasis<F, S> {
        self.bases_from(self.points.len()).swap_remove(0)
    }

    /// Algorithm 3, step by step: B₁, …, Bₙ, where Bᵢ is a minimal basis for the first i points.
    pub fn iterative_bases(&self) -> impl Iterator<Item = InterpolationBasis<F, S>> {
        self.bases_from(1).into_iter()
    }

    fn bases_from(&self, first: usize) -> Vec<InterpolationBasis<F, S>> {
        let mut values = Vec::with_capacity(2 * self.points.len());
        (0..self.points.len())
            .for_each(|j| values.extend_from_slice(&[self.points[j], self.word[j]]));
        MinimalBasis::after_each(&values, &[], self.order(), first)
    }
}
