//! Matrices, and the matrix form of a word.

mod arithmetic;
mod inverse;
pub(crate) mod product;
pub(crate) mod systems;

use alloc::string::ToString;
use alloc::vec::Vec;
use core::fmt;
use core::ops::{Index, IndexMut, Range};

use crate::Error;
use crate::field::{Coordinates, FiniteField, degree};

/// A matrix as a `View`. It is a macro because the view borrows a closure.
macro_rules! view {
    ($matrix:expr) => {
        $crate::field::backend::matrices::View {
            rows: $matrix.row_count(),
            columns: $matrix.column_count,
            read: &|index, row| row.copy_from_slice($matrix.row(index)),
        }
    };
}

use view;

/// A dense matrix over a field or a base field. Comparing, printing and the `_vartime` methods are
/// variable-time, and the rest is constant-time in the entries.
///
/// ```
/// use rank_metric::rank::Matrix;
/// use rank_metric::{FiniteField, field::Fp};
///
/// let row = [1, 2, 3].map(|integer| Fp::<5>::from_integer(integer).unwrap());
/// let matrix = Matrix::from_rows(&[row])?;
/// assert_eq!((matrix.row_count(), matrix.column_count()), (1, 3));
/// assert_eq!(matrix.multiply(&matrix.transpose())?.to_string(), "[4]");
///
/// let mut square = Matrix::identity(2);
/// square[(0, 1)] = row[1];
/// assert_eq!((&square + &square.invert_vartime()?)?.to_string(), "[2 0]\n[0 2]");
/// # Ok::<(), rank_metric::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Matrix<F> {
    /// Row after row.
    entries: Vec<F>,
    row_count: usize,
    column_count: usize,
}

impl<F: FiniteField> Matrix<F> {
    /// The matrix with `entry(row, column)` at each place. It is called row by row.
    pub fn from_fn(rows: usize, columns: usize, mut entry: impl FnMut(usize, usize) -> F) -> Self {
        let mut entries = Vec::with_capacity(rows.saturating_mul(columns));
        if columns > 0 {
            (0..rows).for_each(|i| entries.extend((0..columns).map(|j| entry(i, j))));
        }
        Self {
            entries,
            row_count: rows,
            column_count: columns,
        }
    }

    /// The matrix of zeros.
    pub fn zeros(rows: usize, columns: usize) -> Self {
        Self::from_fn(rows, columns, |_, _| F::ZERO)
    }

    /// The identity matrix of size `n`.
    pub fn identity(n: usize) -> Self {
        Self::from_fn(n, n, |i, j| if i == j { F::ONE } else { F::ZERO })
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
        self.row_count
    }

    /// The number of columns.
    pub fn column_count(&self) -> usize {
        self.column_count
    }

    /// The entry at a place, counted from 0, or `None` outside the matrix.
    pub fn get(&self, row: usize, column: usize) -> Option<F> {
        (row < self.row_count && column < self.column_count).then(|| self[(row, column)])
    }

    /// The rows, from the top.
    pub fn rows(&self) -> impl DoubleEndedIterator<Item = &[F]> + ExactSizeIterator {
        (0..self.row_count).map(|index| self.row(index))
    }

    /// The matrix with rows and columns exchanged.
    pub fn transpose(&self) -> Self {
        Self::from_fn(self.column_count, self.row_count(), |i, j| self[(j, i)])
    }

    fn check_square(&self) -> Result<(), Error> {
        Error::check_length(
            "row of a square matrix",
            self.row_count(),
            self.column_count,
        )
    }
}

impl<F> Matrix<F> {
    /// Where a row lies among the entries.
    #[inline]
    fn place(&self, row: usize) -> Range<usize> {
        assert!(row < self.row_count, "the matrix has no row {row}");
        row * self.column_count..(row + 1) * self.column_count
    }

    #[inline]
    fn row(&self, index: usize) -> &[F] {
        &self.entries[self.place(index)]
    }

    #[inline]
    fn row_mut(&mut self, index: usize) -> &mut [F] {
        let place = self.place(index);
        &mut self.entries[place]
    }
}

impl<F: fmt::Debug> fmt::Debug for Matrix<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows = Vec::from_iter((0..self.row_count).map(|index| self.row(index)));
        (f.debug_struct("Matrix").field("rows", &rows))
            .field("column_count", &self.column_count)
            .finish()
    }
}

/// The entry at (row, column). As a slice's index does, it panics outside the matrix;
/// [`get`](Matrix::get) does not.
impl<F> Index<(usize, usize)> for Matrix<F> {
    type Output = F;

    fn index(&self, (row, column): (usize, usize)) -> &F {
        &self.row(row)[column]
    }
}

impl<F> IndexMut<(usize, usize)> for Matrix<F> {
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut F {
        &mut self.row_mut(row)[column]
    }
}

/// Wipes the entries, and keeps the shape.
#[cfg(feature = "zeroize")]
impl<F: FiniteField> zeroize::Zeroize for Matrix<F> {
    fn zeroize(&mut self) {
        crate::field::lanes::scratch::wipe(&mut self.entries);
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
    Matrix::from_fn(degree::<F>(), word.len(), |i, j| columns[j][i])
}

/// The word of an m × n matrix: the inverse of [`to_matrix`]. Constant-time.
///
/// # Errors
/// [`Error::WrongLength`] unless the matrix has m rows.
pub fn from_matrix<F: FiniteField>(matrix: &Matrix<F::Base>) -> Result<Vec<F>, Error> {
    Error::check_length("column of the matrix", degree::<F>(), matrix.row_count())?;
    let entry = |j: usize| {
        let mut coordinates = Coordinates::<F>::default();
        (coordinates.iter_mut().zip(matrix.rows())).for_each(|(target, row)| *target = row[j]);
        F::from_coordinates(&coordinates)
    };
    Ok((0..matrix.column_count).map(entry).collect())
}
