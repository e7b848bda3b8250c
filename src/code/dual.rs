//! The matrices of a code, its dual, and its weights.

use alloc::vec;
use alloc::vec::Vec;

use num_bigint::BigUint;

use super::Gabidulin;
use crate::Error;
use crate::field::{FiniteField, Vector};
use crate::rank::{Matrix, spheres};
use crate::skew::{SkewPolynomial, SkewRing, apply_twist};

impl<F: FiniteField, const S: usize, T: AsRef<[F::Working]>> Gabidulin<F, S, T> {
    /// The k × n Moore matrix G of the points. The codeword of a message is message·G.
    ///
    /// ```
    /// use rank_metric::{FiniteField, Gabidulin, Gf2};
    ///
    /// let code = Gabidulin::<Gf2<5>>::with_length(5, 2)?;
    /// let (generator, checks) = (code.generator_matrix(), code.parity_check_matrix());
    /// assert_eq!(generator.multiply(&checks.transpose())?.to_string(), "[0 0 0]\n[0 0 0]");
    /// assert_eq!(code.dual()?.generator_matrix(), checks);
    /// assert_eq!(code.syndrome(code.points())?, [Gf2::ZERO; 3]);
    /// # Ok::<(), rank_metric::Error>(())
    /// ```
    pub fn generator_matrix(&self) -> Matrix<F> {
        SkewPolynomial::<F, S>::moore_matrix(self.points(), self.dimension())
    }

    /// An (n − k) × n Moore matrix H with G·Hᵀ = 0, in O(n²) multiplications. It has no rows if
    /// k = n.
    pub fn parity_check_matrix(&self) -> Matrix<F> {
        SkewPolynomial::<F, S>::moore_matrix(&self.dual_points(), self.length() - self.dimension())
    }

    /// H·`word`ᵀ for the [parity-check matrix](Self::parity_check_matrix) H, which it computes on
    /// the heap. It is zero exactly for codewords. Constant-time in the word.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless the word has n entries.
    pub fn syndrome(&self, word: &[F]) -> Result<Vector<F>, Error> {
        self.check_word(word)?;
        let mut syndrome = Vector::default();
        for checks in self.parity_check_matrix().rows() {
            syndrome.push(
                checks
                    .iter()
                    .zip(word)
                    .map(|(&check, &symbol)| check * symbol)
                    .sum(),
            )?;
        }
        Ok(syndrome)
    }

    /// The code \[n, n − k\] of the words orthogonal to all codewords, in O(n²) multiplications.
    ///
    /// # Errors
    /// [`Error::TrivialDual`] if k = n.
    pub fn dual(&self) -> Result<Gabidulin<F, S>, Error> {
        if self.dimension() == self.length() {
            return Err(Error::TrivialDual);
        }
        Gabidulin::generalized(&self.dual_points(), self.length() - self.dimension())
    }

    /// How many codewords have each rank from 0 to n. It depends only on the field, n and k.
    ///
    /// ```
    /// use rank_metric::{Gabidulin, Gf2};
    ///
    /// let counts = Gabidulin::<Gf2<6>>::with_length(6, 2)?.weight_distribution();
    /// assert_eq!(counts, [1u16, 0, 0, 0, 0, 3969, 126].map(Into::into));
    /// # Ok::<(), rank_metric::Error>(())
    /// ```
    pub fn weight_distribution(&self) -> Vec<BigUint> {
        spheres::weight_distribution::<F>(self.length(), self.dimension())
    }

    /// The h with Σ σⁱ(gⱼ)·hⱼ = 0 for k − n < i < k, scaled to begin with 1, as SageMath has it.
    ///
    /// Up to a twist, h is orthogonal to every polynomial of degree below n − 1. In the Newton
    /// basis those conditions are triangular.
    fn dual_points(&self) -> Vec<F> {
        let n = self.length();
        let mut checks = vec![F::Working::ONE; n];
        // This fails only for n = 1, where there is no condition to meet.
        if let Ok(widest) = Gabidulin::<F, S>::generalized(self.points(), n - 1) {
            let tables = widest.tables();
            for l in (0..n - 1).rev() {
                checks[l] = -(l + 1..n)
                    .map(|j| checks[j] * tables.newton()[l * n + j])
                    .sum::<F::Working>();
            }
        }
        let times = self.dimension() as isize + 1 - n as isize;
        let scale = checks[0].invert().unwrap_or(F::Working::ONE);
        let twisted = |&check| {
            apply_twist::<SkewPolynomial<F, S>, _>(F::from_working(&(scale * check)), times)
        };
        checks.iter().map(twisted).collect()
    }
}
