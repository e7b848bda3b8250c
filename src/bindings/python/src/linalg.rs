//! Matrices. A batch has `count` of them, each with so many `rows` and `columns`.

use numpy::IntoPyArray;
use pyo3::prelude::*;
use rank_metric::Error;
use rank_metric::dynamic::{Element, algebra, with_field};
use rank_metric::rank::Matrix;

use crate::errors::Outcome;
use crate::field::Field;
use crate::limbs::{Flat, Limbs, check_room, item, write};
use crate::threads::{Batch, alone};

/// The fewest rows of a piece of a product, which must pay for reading the second factor.
const LEAST_ROWS: usize = 32;

#[inline(never)]
fn read_matrix<F: Element>(limbs: &[u64], rows: usize, columns: usize) -> Matrix<F> {
    let width = limbs.len().checked_div(rows * columns).unwrap_or(0);
    Matrix::from_fn(rows, columns, |i, j| {
        F::load(&limbs[(i * columns + j) * width..][..width])
    })
}

/// Writes `matrix` to `limbs`, which has room for just that.
#[inline(never)]
fn write_matrix<F: Element>(matrix: &Matrix<F>, limbs: &mut [u64]) {
    if !limbs.is_empty() {
        let targets = limbs.chunks_exact_mut(limbs.len() / matrix.row_count());
        (matrix.rows().zip(targets)).for_each(|(row, limbs)| write(row, limbs));
    }
}

pub fn limbs_of<F: Element>(field: Field, matrix: &Matrix<F>) -> Vec<u64> {
    let mut limbs = vec![0; matrix.row_count() * matrix.column_count() * field.width()];
    write_matrix(matrix, &mut limbs);
    limbs
}

/// Roughly the time of an elimination, if there is room for it.
fn elimination(field: Field, rows: usize, columns: usize) -> Outcome<f64> {
    check_room(field, rows, columns)?;
    let steps = rows as f64 * columns as f64 * (4 + rows.min(columns)) as f64;
    Ok(1e3 + 2.0 * steps * field.product_nanoseconds())
}

/// A result of this `size` from each matrix.
fn reduce_each<'py>(
    py: Python<'py>,
    field: Field,
    [count, rows, columns]: [usize; 3],
    matrices: &[u64],
    size: usize,
    work: &(dyn Fn(&[u64], &mut [u64]) -> Result<(), Error> + Sync),
) -> Outcome<Flat<'py>> {
    let nanoseconds = elimination(field, rows, columns)?;
    let batch = Batch {
        count,
        size,
        nanoseconds,
    };
    batch.each(py, &|i, result| {
        Ok(work(
            item(matrices, rows * columns * field.width(), i),
            result,
        )?)
    })
}

#[pyfunction]
pub fn matrix_rank<'py>(
    py: Python<'py>,
    field: Field,
    shape: [usize; 3],
    matrices: Limbs<'_>,
) -> Outcome<Flat<'py>> {
    let [_, rows, columns] = shape;
    reduce_each(py, field, shape, &matrices, 1, &|limbs, result| {
        let rank =
            with_field!(field.inner, F => read_matrix::<F>(limbs, rows, columns).rank_vartime());
        result[0] = rank as u64;
        Ok(())
    })
}

#[pyfunction]
pub fn determinant<'py>(
    py: Python<'py>,
    field: Field,
    shape: [usize; 3],
    matrices: Limbs<'_>,
) -> Outcome<Flat<'py>> {
    let [_, n, _] = shape;
    reduce_each(
        py,
        field,
        shape,
        &matrices,
        field.width(),
        &|limbs, result| {
            with_field!(field.inner, F => {
                read_matrix::<F>(limbs, n, n).determinant_vartime()?.store(result);
            });
            Ok(())
        },
    )
}

#[pyfunction]
pub fn inverse<'py>(
    py: Python<'py>,
    field: Field,
    shape: [usize; 3],
    matrices: Limbs<'_>,
) -> Outcome<Flat<'py>> {
    let [_, n, _] = shape;
    reduce_each(
        py,
        field,
        shape,
        &matrices,
        n * n * field.width(),
        &|limbs, result| {
            with_field!(field.inner, F => {
                let inverse = algebra::solve::<F>(&read_matrix(limbs, n, n), &Matrix::identity(n));
                write_matrix(&inverse.map_err(|_| Error::Singular)?, result);
            });
            Ok(())
        },
    )
}

#[pyfunction]
pub fn echelon_form<'py>(
    py: Python<'py>,
    field: Field,
    shape: [usize; 3],
    matrices: Limbs<'_>,
) -> Outcome<Flat<'py>> {
    let [_, rows, columns] = shape;
    let size = rows * columns * field.width();
    reduce_each(py, field, shape, &matrices, size, &|limbs, result| {
        with_field!(field.inner, F => {
            write_matrix(&read_matrix::<F>(limbs, rows, columns).echelon_form_vartime(), result);
        });
        Ok(())
    })
}

/// The solutions for `count` columns of `targets`.
#[pyfunction]
pub fn solve<'py>(
    py: Python<'py>,
    field: Field,
    shape: [usize; 3],
    matrix: Limbs<'_>,
    targets: Limbs<'_>,
) -> Outcome<Flat<'py>> {
    let [rows, columns, count] = shape;
    let (matrix, targets) = (&*matrix, &*targets);
    check_room(field, columns, count)?;
    let solution = alone(py, elimination(field, rows, columns + count)?, || {
        with_field!(field.inner, F => {
            let (matrix, targets) = (read_matrix(matrix, rows, columns), read_matrix(targets, rows, count));
            algebra::solve::<F>(&matrix, &targets).map(|solution| limbs_of(field, &solution))
        })
    });
    Ok(solution?.into_pyarray(py))
}

#[pyfunction]
pub fn right_kernel<'py>(
    py: Python<'py>,
    field: Field,
    rows: usize,
    columns: usize,
    matrix: Limbs<'_>,
) -> Outcome<Flat<'py>> {
    let matrix = &*matrix;
    let kernel = alone(py, elimination(field, rows.max(columns), columns)?, || {
        with_field!(field.inner, F => {
            limbs_of(field, &read_matrix::<F>(matrix, rows, columns).right_kernel_vartime())
        })
    });
    Ok(kernel.into_pyarray(py))
}

/// The products of `count` pairs of matrices, `rows` × `inner` and `inner` × `columns`.
#[pyfunction]
pub fn multiply<'py>(
    py: Python<'py>,
    field: Field,
    shape: [usize; 4],
    a: Limbs<'_>,
    b: Limbs<'_>,
) -> Outcome<Flat<'py>> {
    let [count, rows, inner, columns] = shape;
    let (a, b, width) = (&*a, &*b, field.width());
    let (left_row, right) = (inner * width, inner * columns * width);
    let product = |a: &[u64], b: &[u64], result: &mut [u64]| {
        let rows = result.len() / (columns * width);
        check_room(field, rows.max(columns), inner)?;
        with_field!(field.inner, F => {
            let product = read_matrix::<F>(a, rows, inner).multiply(&read_matrix(b, inner, columns));
            write_matrix(&product?, result);
        });
        Ok(())
    };
    // With one second factor, the first ones are a tall matrix, and its rows can be shared out.
    let is_one_product = b.len() == right;
    let (count, rows) = if is_one_product {
        (count.saturating_mul(rows), 1)
    } else {
        (count, rows)
    };
    let steps = rows as f64 * columns as f64 * (4 + inner) as f64;
    let batch = Batch {
        count,
        size: rows.saturating_mul(columns * width),
        nanoseconds: 50.0 + steps * field.product_nanoseconds(),
    };
    match is_one_product {
        true => batch.in_runs_of(py, LEAST_ROWS, &|first, result| {
            let rows = result.len() / batch.size;
            product(&a[first * left_row..][..rows * left_row], b, result)
        }),
        false => batch.each(py, &|i, result| {
            product(item(a, rows * left_row, i), item(b, right, i), result)
        }),
    }
}
