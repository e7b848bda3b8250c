//! Matrices. The `shape` of a batch is how many there are, and their rows and columns.

use numpy::{IntoPyArray, PyArrayMethods};
use pyo3::prelude::*;
use rank_metric::Error;
use rank_metric::dynamic::{Element, Matrix, algebra, generator, with_field};

use crate::batch::Batch;
use crate::calls::{Cost, in_place, run};
use crate::errors::Outcome;
use crate::field::Field;
use crate::kernel_memory::{elimination_bytes, product_bytes};
use crate::limbs::{Flat, Limbs, item};
use crate::memory;
use crate::threads::on_large_stack;

/// The fewest rows of a piece of a product. It must pay for reading the second factor, so it also
/// takes at least so many nanoseconds for each entry of that.
const LEAST_ROWS: usize = 32;
const LEAST_NANOSECONDS: f64 = 16.0;

/// From this size on, numpy asks for huge pages.
const HUGE_LIMBS: usize = 1 << 19;

/// The library copies its factors, so it gets at most this many rows of the second at a time.
const MOST_TERMS: usize = 1 << 12;

/// Matrix `index` of a batch.
fn matrix(field: Field, [rows, columns]: [usize; 2], batch: &[u64], index: usize) -> Matrix<'_> {
    Matrix {
        field: field.inner,
        rows,
        columns,
        limbs: item(batch, rows * columns * field.width(), index),
    }
}

/// Roughly the time of one product of entries.
fn product_nanoseconds(field: Field) -> f64 {
    Matrix::packing(field.inner).map_or(field.product_nanoseconds(), |(product, _)| product)
}

/// The cost of a rank or a determinant.
fn elimination(field: Field, rows: usize, columns: usize) -> Cost {
    let entry = 0.5 + (4 + rows.min(columns)) as f64 * product_nanoseconds(field);
    Cost {
        nanoseconds: 1e3 + rows as f64 * (50.0 + columns as f64 * entry),
        bytes: elimination_bytes(field, rows, columns),
    }
}

/// The same for an echelon form, whose entries outside the pivots' columns are written out.
fn reduction(field: Field, rows: usize, columns: usize) -> Cost {
    let (mut cost, pivots) = (elimination(field, rows, columns), rows.min(columns / 2));
    cost.bytes += field.bytes(pivots as f64 * (columns - pivots) as f64);
    cost
}

/// A result of this `size` from each matrix, at this `cost`.
fn reduce_each<'py>(
    py: Python<'py>,
    field: Field,
    [count, rows, columns]: [usize; 3],
    matrices: &[u64],
    (size, cost): (usize, Cost),
    work: fn(Matrix<'_>, &mut [u64]) -> Result<(), Error>,
) -> Outcome<Flat<'py>> {
    let batch = Batch::new(count, cost);
    batch.each(py, size, [matrices], move |[matrices], i, result| {
        Ok(work(matrix(field, [rows, columns], matrices, i), result)?)
    })
}

#[pyfunction]
pub fn matrix_rank<'py>(
    py: Python<'py>,
    field: Field,
    shape: [usize; 3],
    matrices: Limbs<'_>,
) -> Outcome<Flat<'py>> {
    let cost = elimination(field, shape[1], shape[2]);
    reduce_each(py, field, shape, &matrices, (1, cost), |a, rank| {
        rank[0] = a.rank() as u64;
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
    let each = (field.width(), elimination(field, shape[1], shape[2]));
    reduce_each(py, field, shape, &matrices, each, |a, determinant| {
        determinant.copy_from_slice(&a.determinant()?);
        Ok(())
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
    let cost = reduction(field, shape[1], 2 * shape[2]);
    reduce_each(py, field, shape, &matrices, (size, cost), |a, inverse| {
        a.invert(inverse)
    })
}

#[pyfunction]
pub fn echelon_form<'py>(
    py: Python<'py>,
    field: Field,
    shape: [usize; 3],
    matrices: Limbs<'_>,
) -> Outcome<Flat<'py>> {
    let size = shape[1] * shape[2] * field.width();
    let cost = reduction(field, shape[1], shape[2]);
    reduce_each(py, field, shape, &matrices, (size, cost), |a, form| {
        a.echelon_form(form);
        Ok(())
    })
}

#[pyfunction]
pub fn random_matrices(
    py: Python<'_>,
    field: Field,
    shape: [usize; 3],
    rank: usize,
    seed: u64,
) -> Outcome<Flat<'_>> {
    let [count, rows, columns] = shape;
    let size = (rows * columns).saturating_mul(field.width());
    let mut cost = elimination(field, rows, columns);
    let mut drawn = rows as f64 * columns as f64;
    if rank < rows.min(columns) {
        // It is the product of a tall and a wide matrix, both of full rank.
        let factors = [(rows, rank), (rank, columns)].map(|(r, c)| elimination(field, r, c).bytes);
        let product = product_bytes(field, [rows, rank, columns]);
        cost.bytes = factors.into_iter().fold(product, f64::max);
        drawn += rank as f64 * (rows as f64 + columns as f64);
    }
    cost.bytes += field.limb_bytes(drawn) + field.bytes(drawn);
    Batch::new(count, cost).each(py, size, [], move |[], i, result| {
        // The length of the key sets these streams apart from the others of the same seed.
        let rng = &mut generator(&[seed, i as u64, rank as u64, 1]);
        result.copy_from_slice(&algebra::random_matrix(
            field.inner,
            rng,
            [rows, columns],
            rank,
        )?);
        Ok(())
    })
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
    let mut cost = reduction(field, rows, columns + targets);
    cost.bytes += field.limb_bytes(columns as f64 * targets as f64);
    let solution = run(py, cost, [&a, &b], move |[a, b]| {
        Ok(matrix(field, [rows, columns], a, 0).solve(matrix(field, [rows, targets], b, 0))?)
    });
    Ok(solution?.into_pyarray(py))
}

#[pyfunction]
pub fn right_kernel<'py>(
    py: Python<'py>,
    field: Field,
    rows: usize,
    columns: usize,
    limbs: Limbs<'_>,
) -> Outcome<Flat<'py>> {
    let mut cost = reduction(field, rows, columns);
    // The basis of a zero matrix has this many entries, and each takes time to clear.
    let entries = columns as f64 * columns as f64;
    cost.nanoseconds += entries * field.sum_nanoseconds();
    cost.bytes += field.limb_bytes(entries);
    let kernel = run(py, cost, [&limbs], move |[limbs]| {
        Ok(matrix(field, [rows, columns], limbs, 0).right_kernel())
    });
    Ok(kernel?.into_pyarray(py))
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
    let (width, [count, rows, inner, columns]) = (field.width(), shape);
    let (terms, row_size) = (inner.min(MOST_TERMS), columns.saturating_mul(width));
    let product = product_nanoseconds(field);
    let cost = |rows: usize| Cost {
        nanoseconds: rows as f64 * (4 + inner) as f64 * (0.5 + columns as f64 * product),
        // `write_product` copies the parts of a long sum.
        bytes: match inner > MOST_TERMS {
            true => rows as f64 * (16.0 + field.limb_bytes(terms as f64 + columns as f64)),
            false => 0.0,
        },
    };
    let kernel_bytes = |rows: usize| product_bytes(field, [rows, terms, columns]);
    if b.len() != inner * columns * width {
        let size = rows.saturating_mul(row_size);
        let batch = Batch::new(count, cost(rows)).with_setup(kernel_bytes(rows));
        return batch.each(py, size, [&a, &b], move |[a, b], i, result| {
            let a = matrix(field, [rows, inner], a, i);
            write_product(a, matrix(field, [inner, columns], b, i), result)
        });
    }
    // With one second factor, the first ones are a tall matrix, and its rows can be shared out.
    let least = LEAST_ROWS.max((LEAST_NANOSECONDS / product) as usize);
    let rows = count.saturating_mul(rows);
    if rows <= least && !cost(rows).is_long() && rows * row_size >= HUGE_LIMBS {
        let (a, b) = (
            matrix(field, [rows, inner], &a, 0),
            matrix(field, [inner, columns], &b, 0),
        );
        let bytes = product_bytes(field, [rows, inner, columns]);
        return product_on_huge_pages(py, cost(rows).nanoseconds, bytes, a, b);
    }
    let batch = Batch::new(rows, cost(1)).in_multiples_of(least);
    let batch = batch.with_setup(kernel_bytes(batch.longest_run()));
    batch.in_runs(py, row_size, [&a, &b], move |[a, b], first, result| {
        let rows = result.len() / row_size;
        let a = matrix(field, [rows, inner], &a[first * inner * width..], 0);
        write_product(a, matrix(field, [inner, columns], b, 0), result)
    })
}

/// A quick product with a large result, in numpy's memory. On Linux that has huge pages, where ours
/// would take as long to fault in as the product takes.
fn product_on_huge_pages<'py>(
    py: Python<'py>,
    nanoseconds: f64,
    bytes: f64,
    a: Matrix<'_>,
    b: Matrix<'_>,
) -> Outcome<Flat<'py>> {
    let length = a.rows * b.columns * a.field.limbs();
    let numpy = py.import("numpy")?;
    let empty = numpy.call_method1("empty", (length, "uint64"))?;
    let product: Flat<'py> = empty.cast_into().map_err(PyErr::from)?;
    let mut guard = product.readwrite();
    let limbs = guard.as_slice_mut().expect("a new array is contiguous");
    let multiply = || memory::check(bytes).and_then(|()| Ok(a.multiply(b, limbs)?));
    in_place(py, nanoseconds, || on_large_stack(multiply))??;
    Ok(product)
}

/// Writes `a`·`b` over the zeros of `product`.
fn write_product(a: Matrix<'_>, b: Matrix<'_>, product: &mut [u64]) -> Outcome<()> {
    if b.rows <= MOST_TERMS {
        return Ok(a.multiply(b, product)?);
    }
    let (width, mut part) = (a.field.limbs(), vec![0; product.len()]);
    for start in (0..b.rows).step_by(MOST_TERMS) {
        let terms = MOST_TERMS.min(b.rows - start);
        let rows = a.limbs.chunks(a.columns * width);
        let left: Vec<&[u64]> = rows
            .map(|row| &row[start * width..][..terms * width])
            .collect();
        let right = &b.limbs[start * b.columns * width..][..terms * b.columns * width];
        let left = Matrix {
            columns: terms,
            limbs: &left.concat(),
            ..a
        };
        let right = Matrix {
            rows: terms,
            limbs: right,
            ..b
        };
        left.multiply(right, &mut part)?;
        let pairs = product.chunks_mut(width).zip(part.chunks(width));
        with_field!(a.field, F => pairs.for_each(|(sum, x)| (F::load(sum) + F::load(x)).store(sum)));
    }
    Ok(())
}
