//! Sums, products and the inverse of matrices, all constant-time.

use core::ops::{Add, Sub};

use subtle::CtOption;

use super::Matrix;
use super::inverse::Invert;
use super::product::multiply;
use crate::Error;
use crate::field::FiniteField;
use crate::field::backend::matrices::MatrixTask;
use crate::rank::Word;

impl<F: FiniteField> Matrix<F> {
    /// The product `self`·`other`, by the schoolbook method. Constant-time.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless `other` has a row for each column of `self`.
    pub fn multiply(&self, other: &Self) -> Result<Self, Error> {
        let (row_count, column_count) = (self.row_count, other.column_count);
        Error::check_length(
            "column of the second factor",
            self.column_count,
            other.row_count,
        )?;
        let shape = [row_count, other.row_count, column_count];
        Ok(Self {
            entries: multiply(&self.entries, &other.entries, shape)?,
            row_count,
            column_count,
        })
    }

    /// The product `row`·`self`, such as a message times a generator matrix. Constant-time.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless `row` has an entry for each row of `self`.
    pub fn multiply_row(&self, row: &[F]) -> Result<Word<F>, Error> {
        Error::check_length("vector", self.row_count(), row.len())?;
        multiply(row, &self.entries, [1, self.row_count, self.column_count]).map(Word::from)
    }

    /// The product `self`·`column`, such as a parity-check matrix times a word. Constant-time.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless `column` has an entry for each column of `self`.
    pub fn multiply_column(&self, column: &[F]) -> Result<Word<F>, Error> {
        Error::check_length("vector", self.column_count, column.len())?;
        multiply(
            &self.entries,
            column,
            [self.row_count, self.column_count, 1],
        )
        .map(Word::from)
    }

    /// The inverse, or none if the matrix is singular, in O(n³) multiplications.
    /// Constant-time, in the outcome too.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless the matrix is square.
    pub fn invert(&self) -> Result<CtOption<Self>, Error> {
        self.check_square()?;
        let mut inverse = Self::zeros(self.column_count, self.column_count);
        let exists = Invert(self, &mut inverse)
            .on_packed_rows()
            .unwrap_or_else(F::dispatch);
        Ok(CtOption::new(inverse, exists))
    }

    /// [`invert`](Self::invert) as an ordinary `Result`. It reveals only whether it succeeds.
    ///
    /// # Errors
    /// [`Error::WrongLength`] or [`Error::Singular`].
    pub fn invert_vartime(&self) -> Result<Self, Error> {
        self.invert()?.into_option().ok_or(Error::Singular)
    }

    fn entrywise(&self, other: &Self, operation: fn(F, F) -> F) -> Result<Self, Error> {
        Error::check_length(
            "column of the second matrix",
            self.row_count(),
            other.row_count(),
        )?;
        Error::check_length(
            "row of the second matrix",
            self.column_count,
            other.column_count,
        )?;
        Ok(Self::from_fn(
            self.row_count(),
            self.column_count,
            |i, j| operation(self[(i, j)], other[(i, j)]),
        ))
    }
}

macro_rules! entrywise {
    ($($operator:ident $method:ident),*) => {$(
        /// [`Error::WrongLength`] unless the shapes agree.
        impl<F: FiniteField> $operator for &Matrix<F> {
            type Output = Result<Matrix<F>, Error>;

            fn $method(self, other: Self) -> Self::Output {
                self.entrywise(other, $operator::$method)
            }
        }
    )*};
}

entrywise!(Add add, Sub sub);
