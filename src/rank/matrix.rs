//! Matrices, and the matrix form of a word.

use alloc::string::ToString;
use alloc::vec::Vec;
use core::fmt;

use generic_array::sequence::GenericSequence;

use crate::Error;
use crate::field::{Coordinates, FiniteField};

/// A dense matrix over a field or a base field. Comparing and printing are variable-time.
///
/// ```
/// use rank_metric::rank::Matrix;
/// use rank_metric::{FiniteField, field::Fp};
///
/// let row = [1, 2, 3].map(|integer| Fp::<5>::from_integer(integer).unwrap());
/// let matrix = Matrix::from_rows(&[row])?;
/// assert_eq!((matrix.row_count(), matrix.column_count()), (1, 3));
/// assert_eq!(matrix.multiply(&matrix.transpose())?.to_string(), "[4]");
/// # Ok::<(), rank_metric::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Matrix<F> {
    rows: Vec<Vec<F>>,
    column_count: usize,
}

impl<F: FiniteField> Matrix<F> {
    /// The matrix with `entry(row, column)` at each place. It is called row by row.
    pub fn from_fn(rows: usize, columns: usize, mut entry: impl FnMut(usize, usize) -> F) -> Self {
        let rows = (0..rows)
            .map(|i| (0..columns).map(|j| entry(i, j)).collect())
            .collect();
        Self {
            rows,
            column_count: columns,
        }
    }

    /// The matrix with these rows.
    ///
    /// # Errors
    /// [`Error::WrongLength`] if their lengths differ.
    pub fn from_rows(rows: &[impl AsRef<[F]>]) -> Result<Self, Error> {
        let columns = rows.first().map_or(0, |row| row.as_ref().len());
        rows.iter()
            .try_for_each(|row| Error::check_length("row", columns, row.as_ref().len()))?;
        Ok(Self::from_fn(rows.len(), columns, |i, j| {
            rows[i].as_ref()[j]
        }))
    }

    /// The number of rows.
    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    /// The number of columns.
    pub fn column_count(&self) -> usize {
        self.column_count
    }

    /// The entry at a place, counted from 0, or `None` outside the matrix.
    pub fn get(&self, row: usize, column: usize) -> Option<F> {
        self.rows.get(row)?.get(column).copied()
    }

    /// The rows, from the top.
    pub fn rows(&self) -> impl DoubleEndedIterator<Item = &[F]> + ExactSizeIterator {
        self.rows.iter().map(Vec::as_slice)
    }

    /// The matrix with rows and columns exchanged.
    pub fn transpose(&self) -> Self {
        Self::from_fn(self.column_count, self.row_count(), |i, j| self.rows[j][i])
    }

    /// The product `self`·`other`, by the schoolbook method.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless `other` has a row for each column of `self`.
    pub fn multiply(&self, other: &Self) -> Result<Self, Error> {
        Error::check_length(
            "column of the second factor",
            self.column_count,
            other.row_count(),
        )?;
        Ok(Self::from_fn(
            self.row_count(),
            other.column_count,
            |i, j| {
                self.rows[i]
                    .iter()
                    .zip(&other.rows)
                    .map(|(&entry, row)| entry * row[j])
                    .sum()
            },
        ))
    }
}

/// One row a line, in brackets, as SageMath prints it.
impl<F: FiniteField> fmt::Display for Matrix<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = self
            .rows()
            .flatten()
            .map(|entry| entry.to_string().len())
            .max()
            .unwrap_or(0);
        for (i, row) in self.rows().enumerate() {
            f.write_str(if i == 0 { "[" } else { "\n[" })?;
            for (j, entry) in row.iter().enumerate() {
                write!(f, "{}{entry:>width$}", if j == 0 { "" } else { " " })?;
            }
            f.write_str("]")?;
        }
        Ok(())
    }
}

/// The m × n matrix whose column j holds the coordinates of entry j of `word`. Constant-time.
pub fn to_matrix<F: FiniteField>(word: &[F]) -> Matrix<F::Base> {
    let columns: Vec<Coordinates<F>> = word.iter().map(F::coordinates).collect();
    Matrix::from_fn(F::DEGREE, word.len(), |i, j| columns[j][i])
}

/// The word of an m × n matrix: the inverse of [`to_matrix`]. Constant-time.
///
/// # Errors
/// [`Error::WrongLength`] unless the matrix has m rows.
pub fn from_matrix<F: FiniteField>(matrix: &Matrix<F::Base>) -> Result<Vec<F>, Error> {
    Error::check_length("column of the matrix", F::DEGREE, matrix.row_count())?;
    let entry = |j: usize| F::from_coordinates(&Coordinates::<F>::generate(|i| matrix.rows[i][j]));
    Ok((0..matrix.column_count).map(entry).collect())
}
