//! What follows from the reduced echelon form. All of it is variable-time.

use alloc::vec;
use alloc::vec::Vec;

use super::Matrix;
use crate::Error;
use crate::field::FiniteField;
use crate::field::lanes::power::{invert_all, pow_vartime};
use crate::field::lanes::{Carries, Job};
use crate::rank::Word;
use crate::rank::elimination::gauss::Tableau;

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
        F::dispatch(Reduce(self)).form
    }

    /// The rank over `F`.
    pub fn rank_vartime(&self) -> usize {
        F::dispatch(Reduce(self)).pivots.len()
    }

    /// The determinant.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless the matrix is square.
    pub fn determinant_vartime(&self) -> Result<F, Error> {
        self.check_square()?;
        Ok(F::dispatch(Reduce(self)).determinant)
    }

    /// An x with `self`·x = `column`. Where there are several, its free entries are zero; add any
    /// row of the [right kernel](Self::right_kernel_vartime) for another.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless `column` has an entry for each row, or [`Error::NoSolution`].
    pub fn solve_vartime(&self, column: &[F]) -> Result<Word<F>, Error> {
        Error::check_length("vector", self.row_count(), column.len())?;
        let n = self.column_count;
        let extended = Self::from_fn(column.len(), n + 1, |i, j| {
            self.get(i, j).unwrap_or(column[i])
        });
        let (Reduced { form, pivots, .. }, mut solution) =
            (F::dispatch(Reduce(&extended)), vec![F::ZERO; n]);
        for (row, pivot) in form.rows().zip(pivots) {
            *solution.get_mut(pivot).ok_or(Error::NoSolution)? = row[n];
        }
        Ok(solution.into())
    }

    /// A basis of the x with `self`·x = 0, as rows in reduced echelon form.
    pub fn right_kernel_vartime(&self) -> Self {
        let Reduced { form, pivots, .. } = F::dispatch(Reduce(self));
        let free: Vec<usize> = (0..self.column_count)
            .filter(|j| !pivots.contains(j))
            .collect();
        let mut kernel = Self::zeros(free.len(), self.column_count);
        for (basis, j) in kernel.rows.iter_mut().zip(free) {
            basis[j] = F::ONE;
            (form.rows().zip(&pivots)).for_each(|(row, &pivot)| basis[pivot] = -row[j]);
        }
        kernel.echelon_form_vartime()
    }

    /// A basis of the x with x·`self` = 0, as rows in reduced echelon form.
    pub fn left_kernel_vartime(&self) -> Self {
        self.transpose().right_kernel_vartime()
    }
}

struct Reduced<F> {
    form: Matrix<F>,
    /// The column at which each row leads.
    pivots: Vec<usize>,
    /// It means something only for a square matrix.
    determinant: F,
}

struct Reduce<'a, F>(&'a Matrix<F>);

impl<F: FiniteField> Job<F> for Reduce<'_, F> {
    type Output = Reduced<F>;

    fn run<E: Carries<F>>(self) -> Reduced<F> {
        let (rows, width) = (self.0.row_count(), self.0.column_count);
        let mut entries: Vec<E> = self.0.rows().flatten().map(|&x| E::load(|_| x)).collect();
        let mut tableau = Tableau::new(&mut entries, rows, width);
        // The factor by which the row operations have multiplied the determinant.
        let (mut pivots, mut growth) = (Vec::new(), E::splat(FiniteField::ONE));
        for key in 0..width {
            let row = pivots.len();
            if let Some(source) = tableau.raise_pivot_vartime(row..rows, key) {
                let scaled = tableau.clear_vartime(row, 0..rows, key);
                growth = growth * pow_vartime(tableau.at(row, key), &[scaled as u64]);
                growth = if source == row {
                    growth
                } else {
                    E::default() - growth
                };
                pivots.push(key);
            }
        }
        let mut inverses: Vec<E> = (pivots.iter().enumerate())
            .map(|(i, &j)| tableau.at(i, j))
            .collect();
        let determinant = inverses
            .iter()
            .fold(growth.invert(), |product, &x| product * x);
        invert_all(&mut inverses, &mut vec![E::default(); rows]);
        let entry = |i: usize, j: usize| {
            let scaled = inverses.get(i).map(|&inverse| tableau.at(i, j) * inverse);
            F::from_working(&scaled.unwrap_or_default().first())
        };
        Reduced {
            form: Matrix::from_fn(rows, width, entry),
            determinant: if pivots.len() == rows {
                F::from_working(&determinant.first())
            } else {
                F::ZERO
            },
            pivots,
        }
    }
}
