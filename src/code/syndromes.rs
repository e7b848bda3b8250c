//! Codes from their parity points, and errors from their syndromes, as Niederreiter's form has them.

use alloc::vec::Vec;

use subtle::{Choice, CtOption};

use super::{Gabidulin, InterleavedGabidulin, check};
use crate::Error;
use crate::decoder::parity::{dual_points, words_with};
use crate::field::lanes::scratch::OnHeap;
use crate::field::{FiniteField, Vector};
use crate::rank::Matrix;
use crate::skew::{SkewPolynomial, SkewRing};

impl<F: FiniteField, const S: usize> Gabidulin<F, S> {
    /// The code of dimension `k` whose [parity-check matrix](Self::parity_check_matrix) is exactly the
    /// Moore matrix of these n `parity_points` h, with n − k rows. Its first point is 1. It takes O(n²)
    /// multiplications, and reveals only that the h are independent.
    ///
    /// ```
    /// use rank_metric::{FiniteField, Gabidulin, Gf2};
    ///
    /// let a = Gf2::<8>::generator();
    /// let h = [1, 2, 3, 4, 5].map(|i| a.pow(&[i]));
    /// let code = Gabidulin::<_>::from_parity_points(&h, 3)?;
    /// assert_eq!(code.parity_check_matrix().rows().next().unwrap(), h);
    ///
    /// let error = [a, Gf2::ZERO, a, a, Gf2::ZERO];
    /// assert_eq!(code.decode_syndrome(&code.syndrome(&error)?)?.unwrap(), error);
    /// # Ok::<(), rank_metric::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`new`](Gabidulin::new).
    pub fn from_parity_points(parity_points: &[F], k: usize) -> Result<Self, Error> {
        let mut code = Self::generalized(&points_for::<F, S>(parity_points, k)?.0, k)?;
        code.first_parity_point = parity_points[0];
        Ok(code)
    }
}

impl<F: FiniteField, const S: usize, T: AsRef<[F::Working]>> Gabidulin<F, S, T> {
    /// H·`word`ᵀ for the [parity-check matrix](Self::parity_check_matrix) H, which it computes on
    /// the heap. It is zero exactly for codewords. Constant-time.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless the word has n entries.
    pub fn syndrome(&self, word: &[F]) -> Result<Vector<F>, Error> {
        self.check_word(word)?;
        Vector::try_from(&self.parity_check_matrix().multiply_column(word)?[..])
    }

    /// The error of rank at most τ with this [`syndrome`](Self::syndrome), or none if there is none.
    /// It is constant-time, works on the heap, and takes O(n²) multiplications.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless the syndrome has n − k entries.
    pub fn decode_syndrome(&self, syndrome: &[F]) -> Result<CtOption<Vector<F>>, Error> {
        let rows = self.length() - self.dimension();
        Error::check_length("syndrome", rows, syndrome.len())?;
        let word = words_with::<F, S>(&self.parity_points().0, rows, syndrome, 1);
        let message = self.decode(&word.0)?;
        let mut error = self.encode(&message.unwrap_or(Vector::zeros(self.dimension())?))?;
        subtract_from(&word.0, &mut error, message.is_some());
        Ok(CtOption::new(error, message.is_some()))
    }
}

impl<F: FiniteField, const S: usize> InterleavedGabidulin<F, S> {
    /// The code of `s` rows, each of the code of [`Gabidulin::from_parity_points`].
    ///
    /// ```
    /// use rank_metric::code::InterleavedGabidulin;
    /// use rank_metric::{FiniteField, Gf2};
    ///
    /// let (zero, a) = (Gf2::<8>::ZERO, Gf2::generator());
    /// let h = [1, 2, 3, 4].map(|i| a.pow(&[i]));
    /// let code = InterleavedGabidulin::<_>::from_parity_points(&h, 2, 2)?.horizontal();
    ///
    /// let (error, mut found) = ([a, zero, zero, zero, zero, a, a, zero], [zero; 8]);
    /// let rank = code.decode_syndrome_into(&code.syndrome(&error)?, &mut found)?;
    /// assert_eq!((rank.unwrap(), found), (1, error));
    /// # Ok::<(), rank_metric::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`Gabidulin::new`] and of [`new`](InterleavedGabidulin::new).
    pub fn from_parity_points(parity_points: &[F], k: usize, s: usize) -> Result<Self, Error> {
        let mut code = Self::generalized(&points_for::<F, S>(parity_points, k)?.0, k, s)?;
        code.parity_points = parity_points.into();
        Ok(code)
    }

    /// The [parity-check matrix](Gabidulin::parity_check_matrix) H of one row.
    ///
    /// # Errors
    /// [`Error::LengthExceedsDegree`] or [`Error::DependentPoints`] unless the points are independent.
    /// Here and in the next two methods, that is all that the time reveals.
    pub fn parity_check_matrix(&self) -> Result<Matrix<F>, Error> {
        let rows = self.length() - self.dimension();
        Ok(SkewPolynomial::<F, S>::moore_matrix(
            &self.parity_points()?.0,
            rows,
        ))
    }

    /// H·rᵀ for each row r of `word`, one after the other.
    ///
    /// # Errors
    /// Those of [`parity_check_matrix`](Self::parity_check_matrix), and [`Error::WrongLength`] unless
    /// the word has s·n entries.
    pub fn syndrome(&self, word: &[F]) -> Result<Vec<F>, Error> {
        self.check_word(word)?;
        let (checks, n, mut syndrome) = (self.parity_check_matrix()?, self.length(), Vec::new());
        for i in 0..self.interleaving() {
            syndrome.extend_from_slice(&checks.multiply_column(&word[i * n..][..n])?);
        }
        Ok(syndrome)
    }

    /// Writes the `error` with this [`syndrome`](Self::syndrome) that the rule accepts, and returns its
    /// rank. If there is none, it writes zeros.
    ///
    /// # Errors
    /// Those of [`parity_check_matrix`](Self::parity_check_matrix), and [`Error::WrongLength`] unless
    /// the syndrome has s·(n − k) entries, and the error s·n.
    pub fn decode_syndrome_into(
        &self,
        syndrome: &[F],
        error: &mut [F],
    ) -> Result<CtOption<u32>, Error> {
        let (points, s, k) = (self.parity_points()?, self.interleaving(), self.dimension());
        Error::check_length("syndrome", s * (self.length() - k), syndrome.len())?;
        Error::check_length("error", s * self.length(), error.len())?;
        let word = words_with::<F, S>(&points.0, self.length() - k, syndrome, s);
        let mut message = OnHeap::new(s * k);
        let rank = self.decode_into(&word.0, &mut message.0)?;
        self.encode_into(&message.0, error);
        subtract_from(&word.0, error, rank.is_some());
        Ok(rank)
    }

    fn parity_points(&self) -> Result<OnHeap<F>, Error> {
        if !self.parity_points.is_empty() {
            return Ok(OnHeap(self.parity_points.clone()));
        }
        check::independent_points(self.points(), self.dimension())?;
        Ok(dual_points::<F, S>(self.points(), self.dimension(), F::ONE))
    }
}

/// The points of the code of dimension `k` with these `parity_points`.
fn points_for<F: FiniteField, const S: usize>(
    parity_points: &[F],
    k: usize,
) -> Result<OnHeap<F>, Error> {
    check::independent_points(parity_points, k)?;
    Ok(dual_points::<F, S>(
        parity_points,
        parity_points.len() - k,
        F::ONE,
    ))
}

/// Replaces `codeword` by `word` − `codeword` if it was `found`, and otherwise by zeros.
fn subtract_from<F: FiniteField>(word: &[F], codeword: &mut [F], found: Choice) {
    for (entry, &symbol) in codeword.iter_mut().zip(word) {
        *entry = F::conditional_select(&F::ZERO, &(symbol - *entry), found);
    }
}
