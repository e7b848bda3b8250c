//! What follows from the reduced echelon form. All of it is variable-time.

use alloc::vec::Vec;

use super::Matrix;
use crate::Error;
use crate::field::FiniteField;
use crate::field::lanes::{Carries, Job};
use crate::rank::Word;
use crate::rank::elimination::gauss::{Pivot, Tableau};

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
        let pivots = F::dispatch(Reduce(self)).pivots;
        if pivots.len() < self.row_count() {
            return Ok(F::ZERO);
        }
        // The row operations have multiplied the determinant by `growth`.
        let (mut diagonal, mut growth) = (F::Working::ONE, F::Working::ONE);
        for pivot in pivots {
            diagonal *= if pivot.was_swapped {
                -pivot.entry
            } else {
                pivot.entry
            };
            growth *= pivot.entry.pow_vartime(&[pivot.scaled_rows as u64]);
        }
        let determinant = diagonal.divide(&growth).unwrap_or(FiniteField::ZERO);
        Ok(F::from_working(&determinant))
    }

    /// An x with `self`·x = `column`. Where there are several, its free entries are zero; add any
    /// row of the [right kernel](Self::right_kernel_vartime) for another.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless `column` has an entry for each row, or [`Error::NoSolution`].
    pub fn solve_vartime(&self, column: &[F]) -> Result<Word<F>, Error> {
        Error::check_length("vector", self.row_count(), column.len())?;
        let solution = self.solve_all_vartime(&Self::from_fn(column.len(), 1, |i, _| column[i]))?;
        Ok(solution.rows.concat().into())
    }

    /// [`solve_vartime`](Self::solve_vartime) for each column of `targets`, in one elimination.
    pub(crate) fn solve_all_vartime(&self, targets: &Self) -> Result<Self, Error> {
        Error::check_length(
            "column of the targets",
            self.row_count(),
            targets.row_count(),
        )?;
        let (n, both) = (self.column_count, self.rows().zip(targets.rows()));
        let Reduced { form, pivots, .. } = F::dispatch(Reduce(&Self {
            rows: both.map(|(row, target)| [row, target].concat()).collect(),
            column_count: n + targets.column_count,
        }));
        let mut solution = Self::zeros(n, targets.column_count);
        for (row, pivot) in form.rows().zip(pivots) {
            let values = solution
                .rows
                .get_mut(pivot.column)
                .ok_or(Error::NoSolution)?;
            values.copy_from_slice(&row[n..]);
        }
        Ok(solution)
    }

    /// A basis of the x with `self`·x = 0, as rows in reduced echelon form.
    pub fn right_kernel_vartime(&self) -> Self {
        // A free column's vector ends there. So with the columns reversed, they are reduced already.
        let (n, mut reversed) = (self.column_count, self.clone());
        reversed.rows.iter_mut().for_each(|row| row.reverse());
        let Reduced { form, pivots, free } = F::dispatch(Reduce(&reversed));
        let mut kernel = Self::zeros(free.len(), n);
        for (basis, j) in kernel.rows.iter_mut().rev().zip(free) {
            basis[j] = F::ONE;
            (form.rows().zip(&pivots)).for_each(|(row, pivot)| basis[pivot.column] = -row[j]);
            basis.reverse();
        }
        kernel
    }

    /// A basis of the x with x·`self` = 0, as rows in reduced echelon form.
    pub fn left_kernel_vartime(&self) -> Self {
        self.transpose().right_kernel_vartime()
    }
}

struct Reduced<F: FiniteField> {
    form: Matrix<F>,
    pivots: Vec<Pivot<F::Working>>,
    /// The columns without a pivot.
    free: Vec<usize>,
}

struct Reduce<'a, F>(&'a Matrix<F>);

impl<F: FiniteField> Job<F> for Reduce<'_, F> {
    type Output = Reduced<F>;

    fn run<E: Carries<F>>(self) -> Reduced<F> {
        let (rows, width) = (self.0.row_count(), self.0.column_count);
        let mut entries = Vec::with_capacity(rows * width);
        for row in self.0.rows() {
            entries.extend(row.iter().map(|&x| E::load(|_| x)));
        }
        let mut tableau = Tableau::new(&mut entries, rows, width);
        let pivots = tableau.triangulate_vartime();
        let mut free: Vec<usize> = (0..width).collect();
        free.retain(|&j| pivots.iter().all(|pivot| pivot.column != j));
        let reduced = tableau.substitute_back(&pivots, &free);

        let mut form = Matrix::zeros(rows, width);
        for (i, (row, pivot)) in form.rows.iter_mut().zip(&pivots).enumerate() {
            row[pivot.column] = F::ONE;
            for (&j, entry) in free.iter().zip(&reduced[i * free.len()..]) {
                row[j] = F::from_working(entry);
            }
        }
        Reduced { form, pivots, free }
    }
}
