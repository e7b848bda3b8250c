//! Matrices as limbs, for Python. Everything is variable-time.
//!
//! The methods are `#[inline]` so that the program, which calls none, does not compile them.

use alloc::vec::Vec;

use super::classes::{Element, load, store};
use super::field::Field;
use crate::{__with_field as with_field, Error, rank};

/// A matrix over a run-time field. A result is limbs too, row after row.
#[derive(Clone, Copy, Debug)]
pub struct Matrix<'a> {
    /// The field of its entries.
    pub field: Field,
    /// How many rows it has.
    pub rows: usize,
    /// How many columns it has.
    pub columns: usize,
    /// Its entries, row after row.
    pub limbs: &'a [u64],
}

impl Matrix<'_> {
    /// The product `self`·`other`.
    ///
    /// # Errors
    /// Those of [`rank::Matrix::multiply`].
    #[inline]
    pub fn multiply(self, other: Self) -> Result<Vec<u64>, Error> {
        with_field!(self.field, F => Ok(limbs_of(&self.typed::<F>().multiply(&other.typed())?)))
    }

    /// The reduced row echelon form, of the same shape.
    #[inline]
    pub fn echelon_form(self) -> Vec<u64> {
        with_field!(self.field, F => limbs_of(&self.typed::<F>().echelon_form_vartime()))
    }

    /// The rank over its field.
    #[inline]
    pub fn rank(self) -> usize {
        with_field!(self.field, F => self.typed::<F>().rank_vartime())
    }

    /// The determinant.
    ///
    /// # Errors
    /// Unless it is square.
    #[inline]
    pub fn determinant(self) -> Result<Vec<u64>, Error> {
        with_field!(self.field, F => Ok(store(&[self.typed::<F>().determinant_vartime()?])))
    }

    /// The inverse. Solving for it is quicker than the library's constant-time way.
    ///
    /// # Errors
    /// [`Error::Singular`], or unless it is square.
    #[inline]
    pub fn invert(self) -> Result<Vec<u64>, Error> {
        Error::check_length("row of a square matrix", self.rows, self.columns)?;
        with_field!(self.field, F => {
            let inverse = self.typed::<F>().solve_all_vartime(&rank::Matrix::identity(self.rows));
            Ok(limbs_of(&inverse.map_err(|_| Error::Singular)?))
        })
    }

    /// The X with `self`·X = `targets` whose free entries are zero.
    ///
    /// # Errors
    /// [`Error::NoSolution`], or unless both have as many rows.
    #[inline]
    pub fn solve(self, targets: Matrix<'_>) -> Result<Vec<u64>, Error> {
        with_field!(self.field, F => {
            Ok(limbs_of(&self.typed::<F>().solve_all_vartime(&targets.typed())?))
        })
    }

    /// A basis of the x with `self`·x = 0, as rows in reduced echelon form.
    #[inline]
    pub fn right_kernel(self) -> Vec<u64> {
        with_field!(self.field, F => limbs_of(&self.typed::<F>().right_kernel_vartime()))
    }

    #[inline(never)]
    fn typed<F: Element>(self) -> rank::Matrix<F> {
        let entries = load::<F>(self.limbs);
        rank::Matrix::from_fn(self.rows, self.columns, |i, j| {
            entries[i * self.columns + j]
        })
    }
}

/// The entries of `matrix`, row after row.
#[inline(never)]
pub fn limbs_of<F: Element>(matrix: &rank::Matrix<F>) -> Vec<u64> {
    store(&matrix.rows().collect::<Vec<_>>().concat())
}
