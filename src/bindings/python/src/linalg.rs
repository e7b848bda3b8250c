//! Matrices. The `shape` of a batch is how many there are, and their rows and columns.

use numpy::IntoPyArray;
use pyo3::prelude::*;
use rank_metric::Error;
use rank_metric::dynamic::Matrix;

use crate::errors::Outcome;
use crate::field::Field;
use crate::limbs::{Flat, Limbs, check_room, item};
use crate::threads::{Batch, alone};

/// The fewest rows of a piece of a product, which must pay for reading the second factor.
const LEAST_ROWS: usize = 32;

/// Matrix `index` of a batch.
fn matrix(field: Field, [rows, columns]: [usize; 2], batch: &[u64], index: usize) -> Matrix<'_> {
    Matrix {
        field: field.inner,
        rows,
        columns,
        limbs: item(batch, rows * columns * field.width(), index),
    }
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
    work: fn(Matrix<'_>) -> Result<Vec<u64>, Error>,
) -> Outcome<Flat<'py>> {
    let nanoseconds = elimination(field, rows, columns)?;
    let batch = Batch {
        count,
        size,
        nanoseconds,
    };
    batch.each(py, &|i, result| {
        result.copy_from_slice(&work(matrix(field, [rows, columns], matrices, i))?);
        Ok(())
    })
}

#[pyfunction]
pub fn matrix_rank<'py>(
    py: Python<'py>,
    field: Field,
    shape: [usize; 3],
    matrices: Limbs<'_>,
) -> Outcome<Flat<'py>> {
    reduce_each(py, field, shape, &matrices, 1, |a| {
        Ok(vec![a.rank() as u64])
    })
}

#[pyfunction]
pub fn determinant<'py>(
    py: Python<'py>,
    field: Field,
    shape: [usize; 3],
    matrices: Limbs<'_>,
) -> Outcome<Flat<'py>> {
    reduce_each(py, field, shape, &matrices, field.width(), |a| {
        a.determinant()
    })
}

#[pyfunction]
pub fn inverse<'py>(
    py: Python<'py>,
    field: Field,
    shape: [usize; 3],
    matrices: Limbs<'_>,
) -> Outcome<Flat<'py>> {
    let size = shape[1] * shape[2] * field.width();
    reduce_each(py, field, shape, &matrices, size, |a| a.invert())
}

#[pyfunction]
pub fn echelon_form<'py>(
    py: Python<'py>,
    field: Field,
    shape: [usize; 3],
    matrices: Limbs<'_>,
) -> Outcome<Flat<'py>> {
    let size = shape[1] * shape[2] * field.width();
    reduce_each(py, field, shape, &matrices, size, |a| Ok(a.echelon_form()))
}

/// The x with `a`·x = `b`. The `sizes` are the rows and columns of `a`, and the columns of `b`.
#[pyfunction]
pub fn solve<'py>(
    py: Python<'py>,
    field: Field,
    sizes: [usize; 3],
    a: Limbs<'_>,
    b: Limbs<'_>,
) -> Outcome<Flat<'py>> {
    let [rows, columns, targets] = sizes;
    check_room(field, columns, targets)?;
    let nanoseconds = elimination(field, rows, columns + targets)?;
    let (a, b) = (
        matrix(field, [rows, columns], &a, 0),
        matrix(field, [rows, targets], &b, 0),
    );
    Ok(alone(py, nanoseconds, || a.solve(b))?.into_pyarray(py))
}

#[pyfunction]
pub fn right_kernel<'py>(
    py: Python<'py>,
    field: Field,
    rows: usize,
    columns: usize,
    limbs: Limbs<'_>,
) -> Outcome<Flat<'py>> {
    let nanoseconds = elimination(field, rows.max(columns), columns)?;
    let a = matrix(field, [rows, columns], &limbs, 0);
    Ok(alone(py, nanoseconds, || a.right_kernel()).into_pyarray(py))
}

/// The products of two batches. The `shape` is that of `a`, and then the columns of `b`.
#[pyfunction]
pub fn multiply<'py>(
    py: Python<'py>,
    field: Field,
    shape: [usize; 4],
    a: Limbs<'_>,
    b: Limbs<'_>,
) -> Outcome<Flat<'py>> {
    let (a, b, width, [count, rows, inner, columns]) = (&*a, &*b, field.width(), shape);
    let product = |a: Matrix<'_>, index: usize, result: &mut [u64]| {
        check_room(field, a.rows.max(columns), inner)?;
        result.copy_from_slice(&a.multiply(matrix(field, [inner, columns], b, index))?);
        Ok(())
    };
    let batch = |count: usize, rows: usize| Batch {
        count,
        size: rows.saturating_mul(columns * width),
        nanoseconds: rows as f64
            * columns as f64
            * (4 + inner) as f64
            * field.product_nanoseconds(),
    };
    if b.len() != inner * columns * width {
        let pair =
            |i: usize, result: &mut [u64]| product(matrix(field, [rows, inner], a, i), i, result);
        return batch(count, rows).each(py, &pair);
    }
    // With one second factor, the first ones are a tall matrix, and its rows can be shared out.
    batch(count.saturating_mul(rows), 1).in_runs_of(py, LEAST_ROWS, &|first, result| {
        let rows = result.len() / (columns * width);
        product(
            matrix(field, [rows, inner], &a[first * inner * width..], 0),
            0,
            result,
        )
    })
}
