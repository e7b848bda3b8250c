//! Errors and erasures, reduced to the plain decoder.

use alloc::vec::Vec;

use super::Gabidulin;
use crate::Error;
use crate::field::{FiniteField, Vector};
use crate::rank::elimination::echelon::{combine, kernel};
use crate::rank::weight;

/// What is known of an error before decoding. Its use is variable-time.
///
/// The literature swaps "row" and "column" freely, so the two kinds are named by what you know.
/// The error is a sum of terms value·pattern, each an element of GF(qᵐ) times a vector of GF(q)ⁿ:
///
/// | you know | it spans part of | in the [matrix form](crate::rank::to_matrix) | counts towards |
/// | --- | --- | --- | --- |
/// | a [value](Self::values) | the column space | row i is lost: the value aⁱ | ρ |
/// | a [pattern](Self::patterns) | the row space | a mix of columns is lost | γ |
/// | a [position](Self::positions) | the row space | column j is lost | γ |
///
/// With t further terms of which nothing is known, decoding succeeds if 2t + ρ + γ ≤ n − k. Here ρ
/// and γ are dimensions: what is repeated, dependent or zero costs nothing.
///
/// ```
/// use rank_metric::code::Erasures;
/// use rank_metric::{FiniteField, Gabidulin, Gf2};
///
/// type F = Gf2<8>;
/// let code = Gabidulin::<F>::with_length(8, 4)?;
/// let message = [1, 2, 3, 4].map(|integer| F::from_integer(integer).unwrap());
/// let mut word = code.encode(&message)?;
///
/// // Three symbols are lost, and the lowest bit of some others is flipped.
/// [1, 4, 6].into_iter().for_each(|j| word[j] = F::ZERO);
/// [0, 2, 7].into_iter().for_each(|j| word[j] += F::ONE);
/// let erasures = Erasures::new().positions([1, 4, 6]).values([F::ONE]);
/// assert_eq!(code.decode_with_erasures_vartime(&word, &erasures)?, message);
/// # Ok::<(), rank_metric::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Erasures<F: FiniteField> {
    values: Vec<F>,
    patterns: Vec<Vec<F::Base>>,
    positions: Vec<usize>,
}

impl<F: FiniteField> Erasures<F> {
    /// Nothing is known.
    pub fn new() -> Self {
        Self {
            values: Vec::new(),
            patterns: Vec::new(),
            positions: Vec::new(),
        }
    }

    /// Adds elements, unknown multiples of which may have been added to any symbols.
    #[must_use]
    pub fn values(mut self, values: impl IntoIterator<Item = F>) -> Self {
        self.values.extend(values);
        self
    }

    /// Adds vectors of n scalars, each of which may have been added times an unknown element.
    #[must_use]
    pub fn patterns(mut self, patterns: impl IntoIterator<Item: AsRef<[F::Base]>>) -> Self {
        self.patterns.extend(
            patterns
                .into_iter()
                .map(|pattern| pattern.as_ref().to_vec()),
        );
        self
    }

    /// Adds positions, counted from 0, whose symbols are lost. The word may hold anything there.
    #[must_use]
    pub fn positions(mut self, positions: impl IntoIterator<Item = usize>) -> Self {
        self.positions.extend(positions);
        self
    }

    /// A basis of the combinations of n symbols in which every pattern and position cancels.
    fn clean_combinations(&self, n: usize) -> Result<Vec<Vec<F::Base>>, Error> {
        self.patterns
            .iter()
            .try_for_each(|pattern| Error::check_length("erasure pattern", n, pattern.len()))?;
        self.positions
            .iter()
            .try_for_each(|&position| Error::check_at_most("erased position", n - 1, position))?;
        Ok(kernel((0..n).filter(|j| !self.positions.contains(j)).map(
            |j| {
                let unit = (0..n).map(|i| if i == j { F::Base::ONE } else { F::Base::ZERO });
                (
                    self.patterns.iter().map(|pattern| pattern[j]).collect(),
                    unit.collect(),
                )
            },
        )))
    }
}

impl<F: FiniteField, const S: usize, T: AsRef<[F::Working]>> Gabidulin<F, S, T> {
    /// The message whose codeword differs from `word` by these `erasures` and t further errors,
    /// with 2t + ρ + γ ≤ n − k. A message that is returned always meets that bound.
    ///
    /// It punctures the patterns away, annihilates the values, and decodes in the code
    /// \[n − γ, k + ρ\], in O(n²) multiplications. [`Erasures`] has an example.
    ///
    /// # Errors
    /// [`Error::WrongLength`] for the word or a pattern, [`Error::TooLarge`] for a position,
    /// [`Error::TooManyErasures`] if ρ + γ > n − k, or [`Error::Undecodable`].
    pub fn decode_with_erasures_vartime(
        &self,
        word: &[F],
        erasures: &Erasures<F>,
    ) -> Result<Vector<F>, Error> {
        self.check_word(word)?;
        let (n, k) = (self.length(), self.dimension());
        let combinations = erasures.clean_combinations(n)?;
        let rho = weight(&erasures.values);
        if k + rho > combinations.len() {
            return Err(Error::TooManyErasures {
                found: rho + n - combinations.len(),
                max: n - k,
            });
        }
        let puncture = |entries: &[F]| -> Vec<F> {
            combinations
                .iter()
                .map(|scalars| combine(scalars, entries))
                .collect()
        };
        let inner = Gabidulin::<F, S>::generalized(&puncture(self.points()), k + rho)?;
        let message = inner.decode_with_support(k, &puncture(word), &erasures.values)?;
        message.into_option().ok_or(Error::Undecodable {
            radius: inner.unique_radius(),
        })
    }
}
