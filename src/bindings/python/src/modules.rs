//! Modules. A row is a list of polynomials, and their twist is that of the field.

use pyo3::prelude::*;
use rank_metric::dynamic::{Element, load, modules, with_field};

use crate::arithmetic::products;
use crate::calls::{Cost, run};
use crate::errors::Outcome;
use crate::field::Field;
use crate::limbs::{Flat, Limbs};
use crate::skew::{Polynomial, all_limbs, arrays, polynomial};

/// The entries of a Popov form, row after row, and the weighted degree of each row.
type Basis<T> = (Vec<T>, Vec<i64>);

/// The rows of this `rank`, whose entries have these `lengths` and follow each other in `limbs`.
fn rows<F: Element>(
    field: Field,
    rank: usize,
    lengths: &[u64],
    mut limbs: &[u64],
) -> Vec<Vec<Polynomial<F>>> {
    let mut entry = |&length: &u64| {
        polynomial(
            limbs
                .split_off(..length as usize * field.width())
                .unwrap_or_default(),
        )
    };
    (lengths
        .chunks(rank)
        .map(|row| row.iter().map(&mut entry).collect()))
    .collect()
}

fn describe<F: Element>(rows: Vec<Vec<Polynomial<F>>>, weights: &[i32]) -> Basis<Vec<u64>> {
    let degrees = rows.iter().filter_map(|row| modules::degree(row, weights));
    (
        rows.iter().flat_map(|row| all_limbs(row)).collect(),
        degrees.collect(),
    )
}

/// The work on so many `rows` of this `rank`, with so many `coefficients` in all. The degrees of
/// their basis sum to at most `degree`.
fn reduction(field: Field, [rows, rank]: [usize; 2], coefficients: f64, degree: f64) -> Cost {
    /// Each row of the basis keeps a table of its multiples.
    const COPIES: f64 = 48.0;
    let (rows, rank) = (rows as f64, rank as f64);
    let held = coefficients + rank * (4.0 * degree + 16.0 * rows.min(rank));
    let steps = (1.0 + rows) * (rank + degree);
    products(
        field,
        steps * (field.m() as f64 + rank * (8.0 + degree)),
        COPIES * held + 32.0 * rows * rank,
    )
}

fn reduction_of(field: Field, rank: usize, lengths: &[u64]) -> Cost {
    let (rows, total) = (lengths.len() / rank, lengths.iter().sum::<u64>() as f64);
    let longest = lengths.iter().copied().max().unwrap_or(0) as f64;
    reduction(
        field,
        [rows, rank],
        total,
        total.min(rows.min(rank) as f64 * longest),
    )
}

#[pyfunction]
pub fn popov_form<'py>(
    py: Python<'py>,
    field: Field,
    weights: Vec<i32>,
    lengths: Limbs<'_>,
    limbs: Limbs<'_>,
) -> Outcome<Basis<Flat<'py>>> {
    let cost = reduction_of(field, weights.len(), &lengths);
    let (entries, degrees) = run(py, cost, [&lengths, &limbs], move |[lengths, limbs]| {
        with_field!(field.inner, F => {
            let generators = rows::<F>(field, weights.len(), lengths, limbs);
            Ok(describe(modules::popov_form(&generators, &weights)?, &weights))
        })
    })?;
    Ok((arrays(py, entries), degrees))
}

#[pyfunction]
pub fn interpolate<'py>(
    py: Python<'py>,
    field: Field,
    weights: Vec<i32>,
    values: Limbs<'_>,
    multipliers: Limbs<'_>,
) -> Outcome<Basis<Flat<'py>>> {
    let (rank, count) = (weights.len(), multipliers.len() / field.width());
    modules::check_sizes(rank, count)?;
    let cost = reduction(field, [rank; 2], rank as f64 * count as f64, count as f64);
    let (entries, degrees) = run(
        py,
        cost,
        [&values, &multipliers],
        move |[values, multipliers]| {
            with_field!(field.inner, F => {
                let basis = modules::interpolate(&load::<F>(values), &load(multipliers), &weights)?;
                Ok(describe::<F>(basis, &weights))
            })
        },
    )?;
    Ok((arrays(py, entries), degrees))
}

/// The coefficients of the last row in the others, which are a minimal basis, or none.
#[pyfunction]
pub fn coefficients<'py>(
    py: Python<'py>,
    field: Field,
    weights: Vec<i32>,
    lengths: Limbs<'_>,
    limbs: Limbs<'_>,
) -> Outcome<Option<Vec<Flat<'py>>>> {
    let cost = reduction_of(field, weights.len(), &lengths);
    let found = run(py, cost, [&lengths, &limbs], move |[lengths, limbs]| {
        with_field!(field.inner, F => {
            let mut basis = rows::<F>(field, weights.len(), lengths, limbs);
            let row = basis.pop().unwrap_or_default();
            Ok(modules::coefficients(&row, &basis, &weights)?.map(|found| all_limbs(&found)))
        })
    })?;
    Ok(found.map(|found| arrays(py, found)))
}
