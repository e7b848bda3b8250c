//! Sums, products and the inverse of matrices, all constant-time.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::{Add, Sub};

use subtle::{Choice, CtOption};

use super::Matrix;
use crate::Error;
use crate::field::FiniteField;
use crate::field::lanes::power::invert_all;
use crate::field::lanes::scratch::OnHeap;
use crate::field::lanes::{Carries, Job, Mask};
use crate::rank::Word;
use crate::rank::elimination::gauss::Tableau;

impl<F: FiniteField> Matrix<F> {
    /// The product `self`·`other`, by the schoolbook method. Constant-time.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless `other` has a row for each column of `self`.
    pub fn multiply(&self, other: &Self) -> Result<Self, Error> {
        let inner = other.row_count();
        Error::check_length("column of the second factor", self.column_count, inner)?;
        let mut product = Self::zeros(self.row_count(), other.column_count);
        F::dispatch(Multiply {
            left: &self.rows().collect::<Vec<_>>(),
            right: &other.rows().collect::<Vec<_>>(),
            product: &mut product.rows,
        });
        Ok(product)
    }

    /// The product `row`·`self`, such as a message times a generator matrix. Constant-time.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless `row` has an entry for each row of `self`.
    pub fn multiply_row(&self, row: &[F]) -> Result<Word<F>, Error> {
        Error::check_length("vector", self.row_count(), row.len())?;
        let mut product = [vec![F::ZERO; self.column_count]];
        F::dispatch(Multiply {
            left: &[row],
            right: &self.rows().collect::<Vec<_>>(),
            product: &mut product,
        });
        let [product] = product;
        Ok(product.into())
    }

    /// The product `self`·`column`, such as a parity-check matrix times a word. Constant-time.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless `column` has an entry for each column of `self`.
    pub fn multiply_column(&self, column: &[F]) -> Result<Word<F>, Error> {
        let mut transpose = self.transpose();
        let product = transpose.multiply_row(column);
        transpose.wipe();
        product
    }

    /// The inverse, or none if the matrix is singular, in O(n³) multiplications and one inversion.
    /// Constant-time, in the outcome too.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless the matrix is square.
    pub fn invert(&self) -> Result<CtOption<Self>, Error> {
        self.check_square()?;
        let mut inverse = Self::zeros(self.column_count, self.column_count);
        let exists = F::dispatch(Invert(self, &mut inverse));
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
            |i, j| operation(self.rows[i][j], other.rows[i][j]),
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

struct Multiply<'a, F> {
    left: &'a [&'a [F]],
    right: &'a [&'a [F]],
    product: &'a mut [Vec<F>],
}

impl<F: FiniteField> Job<F> for Multiply<'_, F> {
    type Output = ();

    fn run<E: Carries<F>>(self) {
        let (inner, columns) = (self.right.len(), self.product.first().map_or(0, Vec::len));
        let (rows, entries) = (self.left.len(), self.left.iter().chain(self.right));
        let mut space = OnHeap::<F::Working>::new(inner * (rows + columns) + rows * columns);
        let (factors, product) = space.0.split_at_mut(inner * (rows + columns));
        E::to_working_all(entries.copied().flatten(), factors);
        let (left, right) = factors.split_at(rows * inner);
        let (mut scalars, mut sums) = (OnHeap::<E>::new(inner), OnHeap::<E>::new(columns));
        for i in 0..rows {
            (scalars.0.iter_mut().zip(&left[i * inner..])).for_each(|(a, &b)| *a = E::splat(b));
            sums.0.fill(E::default());
            E::add_combination(&mut sums.0, &scalars.0, right, columns);
            (product[i * columns..].iter_mut().zip(&sums.0)).for_each(|(a, b)| *a = b.first());
        }
        E::from_working_all(product, self.product.iter_mut().flatten());
    }
}

/// Writes the inverse of the first matrix to the second, or else zeros.
struct Invert<'a, F>(&'a Matrix<F>, &'a mut Matrix<F>);

impl<F: FiniteField> Job<F> for Invert<'_, F> {
    type Output = Choice;

    fn run<E: Carries<F>>(self) -> Choice {
        let (n, one) = (self.0.column_count, E::splat(FiniteField::ONE));
        let (mut entries, mut inverses) = (OnHeap::<E>::new(2 * n * n), OnHeap::<E>::new(2 * n));
        for (i, row) in self.0.rows().enumerate() {
            E::load_words(row, &mut entries.0[2 * n * i..][..n]);
            entries.0[2 * n * i + n + i] = one;
        }
        let mut tableau = Tableau::new(&mut entries.0, n, 2 * n);
        tableau.diagonalize(|i| i);
        let (inverses, scratch) = inverses.0.split_at_mut(n);
        (0..n).for_each(|i| inverses[i] = tableau.at(i, i));
        invert_all(inverses, scratch);
        for (i, target) in self.1.rows.iter_mut().enumerate() {
            (0..n).for_each(|j| scratch[j] = tableau.at(i, n + j) * inverses[i]);
            E::store_words(scratch, target);
        }
        (!inverses.first().unwrap_or(&one).is_zero()).lane(0).into()
    }
}
