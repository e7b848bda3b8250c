//! The matrices of a code, its dual, and its weights.

use alloc::vec::Vec;

use num_bigint::BigUint;

use super::Gabidulin;
use crate::Error;
use crate::decoder::parity::dual_points;
use crate::field::FiniteField;
use crate::field::lanes::scratch::OnHeap;
use crate::rank::{Matrix, spheres};
use crate::skew::{SkewPolynomial, SkewRing};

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
    /// k = n. It begins with 1, as SageMath's does, unless the code came
    /// [from its parity points](Gabidulin::from_parity_points).
    pub fn parity_check_matrix(&self) -> Matrix<F> {
        SkewPolynomial::<F, S>::moore_matrix(
            &self.parity_points().0,
            self.length() - self.dimension(),
        )
    }

    /// The code \[n, n − k\] of the words orthogonal to all codewords, in O(n²) multiplications.
    ///
    /// # Errors
    /// [`Error::TrivialDual`] if k = n.
    pub fn dual(&self) -> Result<Gabidulin<F, S>, Error> {
        if self.dimension() == self.length() {
            return Err(Error::TrivialDual);
        }
        Gabidulin::generalized(&self.parity_points().0, self.length() - self.dimension())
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

    pub(super) fn parity_points(&self) -> OnHeap<F> {
        dual_points::<F, S>(self.points(), self.dimension(), self.first_parity_point)
    }
}
