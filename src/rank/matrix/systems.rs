//! What follows from the reduced echelon form. All of it is variable-time.

use alloc::vec;

use super::{Matrix, view};
use crate::Error;
use crate::field::FiniteField;
use crate::field::backend::matrices::View;
use crate::rank::Word;
use crate::rank::elimination::halves::{Goal, Reduced, reduce_vartime};

/// Linear systems over `F` itself, in O(n³) multiplications. For ranks over the base field, start
/// from [`to_matrix`](super::to_matrix).
///
/// ```
/// use rank_metric::rank::Matrix;
/// use rank_metric::{FiniteField, field::Fp};
///
/// let rows = [[1, 2, 3], [2, 4, 2]].map(|row| row.map(|x| Fp::<5>::from_integer(x).unwrap()));
/// let matrix = Matrix::from_rows(&rows)?;
/// assert_eq!(matrix.echelon_form_vartime().to_string(), "[1 2 0]\n[0 0 1]");
/// assert_eq!(matrix.right_kernel_vartime().to_string(), "[1 2 0]");
/// assert_eq!(matrix.left_kernel_vartime().row_count(), 0);
///
/// let solution = matrix.solve_vartime(&[Fp::ONE, Fp::ZERO])?;
/// assert_eq!(matrix.multiply_column(&solution)?.to_string(), "[1, 0]");
/// # Ok::<(), rank_metric::Error>(())
/// ```
impl<F: FiniteField> Matrix<F> {
    /// The reduced row echelon form, of the same shape: its zero rows come last.
    pub fn echelon_form_vartime(&self) -> Self {
        let mut form = Self::zeros(self.row_count(), self.column_count);
        echelon_form(view!(self), |i, j, entry| form[(i, j)] = entry);
        form
    }

    /// The rank over `F`.
    pub fn rank_vartime(&self) -> usize {
        reduce_vartime(view!(self), Goal::Rank).pivots.len()
    }

    /// The determinant.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless the matrix is square.
    pub fn determinant_vartime(&self) -> Result<F, Error> {
        self.check_square()?;
        Ok(reduce_vartime(view!(self), Goal::Determinant).determinant)
    }

    /// An x with `self`·x = `column`. Where there are several, its free entries are zero; add any
    /// row of the [right kernel](Self::right_kernel_vartime) for another.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless `column` has an entry for each row, or [`Error::NoSolution`].
    pub fn solve_vartime(&self, column: &[F]) -> Result<Word<F>, Error> {
        Error::check_length("vector", self.row_count(), column.len())?;
        let (rows, read) = (column.len(), &|i, row: &mut [F]| row[0] = column[i]);
        let targets = View {
            rows,
            columns: 1,
            read,
        };
        let mut solution = vec![F::ZERO; self.column_count];
        solve(view!(self), targets, |i, _, entry| solution[i] = entry)?;
        Ok(solution.into())
    }

    /// A basis of the x with `self`·x = 0, as rows in reduced echelon form.
    pub fn right_kernel_vartime(&self) -> Self {
        let (n, kernel) = (self.column_count, RightKernel::new(view!(self)));
        let mut basis = Self::zeros(kernel.dimension(), n);
        kernel.write(|i, j, entry| basis[(i, j)] = entry);
        basis
    }

    /// A basis of the x with x·`self` = 0, as rows in reduced echelon form.
    pub fn left_kernel_vartime(&self) -> Self {
        self.transpose().right_kernel_vartime()
    }
}

/// Calls `set` with the row, the column and the value of each entry of the reduced echelon form
/// that need not be zero. The other results here are given in the same way.
pub(crate) fn echelon_form<F: FiniteField>(
    matrix: View<'_, F>,
    mut set: impl FnMut(usize, usize, F),
) {
    let form = reduce_vartime(matrix, Goal::Form);
    for (i, pivot) in form.pivots.iter().enumerate() {
        set(i, pivot.column, F::ONE);
        form.row(i).for_each(|(j, entry)| set(i, j, entry));
    }
}

/// The X with `matrix`·X = `targets` whose free entries are zero.
pub(crate) fn solve<F: FiniteField>(
    matrix: View<'_, F>,
    targets: View<'_, F>,
    mut set: impl FnMut(usize, usize, F),
) -> Result<(), Error> {
    Error::check_length("column of the targets", matrix.rows, targets.rows)?;
    let n = matrix.columns;
    let both = View {
        rows: matrix.rows,
        columns: n + targets.columns,
        read: &|i, row| {
            (matrix.read)(i, &mut row[..n]);
            (targets.read)(i, &mut row[n..]);
        },
    };
    let form = reduce_vartime(both, Goal::Form);
    if form.pivots.last().is_some_and(|pivot| pivot.column >= n) {
        return Err(Error::NoSolution);
    }
    for (i, pivot) in form.pivots.iter().enumerate() {
        let values = form.row(i).skip(n - form.pivots.len());
        values.for_each(|(j, entry)| set(pivot.column, j - n, entry));
    }
    Ok(())
}

/// The x with A·x = 0, as the form of A with its columns reversed. A free column's vector ends in
/// that column, so these vectors, reversed again, are reduced already.
pub(crate) struct RightKernel<F>(Reduced<F>);

impl<F: FiniteField> RightKernel<F> {
    pub(crate) fn new(matrix: View<'_, F>) -> Self {
        let read = &|i, row: &mut [F]| {
            (matrix.read)(i, row);
            row.reverse();
        };
        Self(reduce_vartime(View { read, ..matrix }, Goal::Form))
    }

    pub(crate) fn dimension(&self) -> usize {
        self.0.free.len()
    }

    /// Its basis, as rows in reduced echelon form.
    pub(crate) fn write(&self, mut set: impl FnMut(usize, usize, F)) {
        let Reduced {
            pivots,
            free,
            entries,
            ..
        } = &self.0;
        let mirror = |column: usize| pivots.len() + free.len() - 1 - column;
        for (i, (place, &column)) in free.iter().enumerate().rev().enumerate() {
            set(i, mirror(column), F::ONE);
            for (row, pivot) in pivots.iter().enumerate() {
                set(i, mirror(pivot.column), -entries[row * free.len() + place]);
            }
        }
    }
}
