//! The interpolation module of a received word, and its minimal bases.

use alloc::vec::Vec;

use super::Gabidulin;
use super::iterative::State;
use crate::Error;
use crate::field::FiniteField;
use crate::field::lanes::Single;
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
    pub(super) points: Vec<F>,
    pub(super) word: Vec<F>,
    pub(super) dimension: usize,
}

impl<F: FiniteField, const S: usize, T: AsRef<[F::Working]>> Gabidulin<F, S, T> {
    /// The [`InterpolationModule`] of `word`, on which everything is variable-time.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless the word has n entries.
    pub fn interpolation_module(&self, word: &[F]) -> Result<InterpolationModule<F, S>, Error> {
        self.check_word(word)?;
        Ok(InterpolationModule {
            points: self.points().into(),
            word: word.into(),
            dimension: self.dimension(),
        })
    }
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
        self.points
            .iter()
            .zip(&self.word)
            .all(|(&g, &r)| left.evaluate(g) == -right.evaluate(r))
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

    /// Algorithm 3: the basis Bₙ after all points, in O(n²).
    pub fn iterative_basis(&self) -> InterpolationBasis<F, S> {
        let mut state = self.start();
        while Self::step(&mut state) {}
        self.basis(&state)
    }

    /// Algorithm 3, step by step: B₁, …, Bₙ, where Bᵢ is a minimal basis for the first i points.
    pub fn iterative_bases(&self) -> impl Iterator<Item = InterpolationBasis<F, S>> {
        let mut state = self.start();
        core::iter::from_fn(move || Self::step(&mut state).then(|| self.basis(&state)))
    }

    fn start(&self) -> State<Single<F::Working>> {
        let (n, k) = (self.points.len(), self.dimension);
        let last_first = self.points.iter().zip(&self.word).rev();
        State::new(
            k,
            last_first.map(|(g, r)| [g.to_working(), r.to_working()]),
            [n + 1, n - k + 1],
        )
    }

    /// Absorbs the next point, if there is one.
    fn step(state: &mut State<Single<F::Working>>) -> bool {
        state
            .pending
            .pop()
            .map(|discrepancies| state.absorb::<S>(discrepancies))
            .is_some()
    }

    fn basis(&self, state: &State<Single<F::Working>>) -> InterpolationBasis<F, S> {
        let row = |index: usize| {
            Row::from_entries(state.entries.each_ref().map(|columns| {
                let coefficients = columns
                    .iter()
                    .map(|column| F::from_working(&column[index].0));
                SkewPolynomial::from_coefficients(coefficients.collect())
            }))
        };
        MinimalBasis::new([row(0), row(1)], self.order())
    }
}
