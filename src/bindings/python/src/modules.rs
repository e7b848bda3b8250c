//! Modules. A row is a list of polynomials, and their twist is that of the field.

use numpy::IntoPyArray;
use pyo3::prelude::*;
use rank_metric::SkewRing;
use rank_metric::dynamic::{Element, load, modules, with_field};

use crate::arithmetic::products;
use crate::calls::{Cost, run};
use crate::errors::Outcome;
use crate::field::Field;
use crate::limbs::{Flat, Limbs, write};
use crate::memory;
use crate::skew::{Skew, all_limbs, arrays, polynomial};

/// The length of each entry, row after row; all their limbs; and the weighted degree of each row.
type PopovForm<T> = (T, T, Vec<i64>);

/// The rows of this `rank`, whose entries have these `lengths` and follow each other in `limbs`.
fn rows<F: Element>(
    field: Field,
    rank: usize,
    lengths: &[u64],
    mut limbs: &[u64],
) -> Vec<Vec<Skew<F>>> {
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

fn describe<F: Element>(
    field: Field,
    rows: &[Vec<Skew<F>>],
    weights: &[i32],
) -> PopovForm<Vec<u64>> {
    let entries = || rows.iter().flatten().map(Skew::coefficients);
    let lengths: Vec<u64> = entries().map(|entry| entry.len() as u64).collect();
    let mut limbs = vec![0; lengths.iter().sum::<u64>() as usize * field.width()];
    let mut rest = &mut limbs[..];
    for entry in entries() {
        let front = rest.split_off_mut(..entry.len() * field.width());
        write(entry, front.unwrap_or_default());
    }
    let degrees = rows.iter().filter_map(|row| modules::degree(row, weights));
    (lengths, limbs, degrees.collect())
}

/// The work on so many `rows` of this `rank`, with so many `coefficients` in all. The degrees of
/// their basis sum to at most `degree`.
///
/// The memory is that of rows that stay about as long as they are. Under weights that lie far apart
/// they can grow, but by how much depends on their values, and most sparse rows do not.
fn reduction(field: Field, [rows, rank]: [usize; 2], coefficients: f64, degree: f64) -> Cost {
    /// The library converts all rows. It keeps multiples of those of the basis, and converts back.
    const COPIES: f64 = 6.0;
    const BASIS_COPIES: f64 = 8.0;
    /// The lists of any entry, and the padding of the multiples of one that is not zero.
    const ENTRY_BYTES: f64 = 350.0;
    const PADDING_BYTES: f64 = 800.0;
    let (entries, rows, rank) = (rows as f64 * rank as f64, rows as f64, rank as f64);
    let steps = (1.0 + rows) * (rank + degree);
    let mut cost = products(
        field,
        steps * (field.m() as f64 + rank * (8.0 + degree)),
        COPIES * coefficients + BASIS_COPIES * coefficients.min(rank * degree) + entries,
    );
    cost.bytes += ENTRY_BYTES * entries + PADDING_BYTES * coefficients.min(rows.min(rank) * rank);
    cost.bytes += field.limb_bytes(coefficients);
    cost
}

/// [`run`] for work on so many `entries`, each of which takes a few lists.
fn run_on_entries<T: Send + 'static>(
    py: Python<'_>,
    (cost, entries): (Cost, usize),
    inputs: [&[u64]; 2],
    work: impl FnOnce([&[u64]; 2]) -> Outcome<T> + Send + 'static,
) -> Outcome<T> {
    run(py, cost, inputs, move |inputs| {
        memory::check_lists(cost.bytes, 6.0 * entries as f64)?;
        work(inputs)
    })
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
) -> Outcome<PopovForm<Flat<'py>>> {
    let cost = reduction_of(field, weights.len(), &lengths);
    let (lengths, limbs, degrees) = run_on_entries(
        py,
        (cost, lengths.len()),
        [&lengths, &limbs],
        move |[lengths, limbs]| {
            with_field!(field.inner, F => {
                let generators = rows::<F>(field, weights.len(), lengths, limbs);
                Ok(describe(field, &modules::popov_form(&generators, &weights)?, &weights))
            })
        },
    )?;
    Ok((lengths.into_pyarray(py), limbs.into_pyarray(py), degrees))
}

#[pyfunction]
pub fn interpolate<'py>(
    py: Python<'py>,
    field: Field,
    weights: Vec<i32>,
    values: Limbs<'_>,
    multipliers: Limbs<'_>,
) -> Outcome<PopovForm<Flat<'py>>> {
    let (rank, count) = (weights.len(), multipliers.len() / field.width());
    modules::check_sizes(rank, count)?;
    // A Popov form has at most this many coefficients, and holds the values beside them.
    let coefficients = rank as f64 * (count as f64 + 1.0);
    let cost = reduction(field, [rank; 2], coefficients, count as f64);
    let (lengths, limbs, degrees) = run_on_entries(
        py,
        (cost, rank * rank),
        [&values, &multipliers],
        move |[values, multipliers]| {
            with_field!(field.inner, F => {
                let basis = modules::interpolate(&load::<F>(values), &load(multipliers), &weights)?;
                Ok(describe::<F>(field, &basis, &weights))
            })
        },
    )?;
    Ok((lengths.into_pyarray(py), limbs.into_pyarray(py), degrees))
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
    let found = run_on_entries(
        py,
        (cost, lengths.len()),
        [&lengths, &limbs],
        move |[lengths, limbs]| {
            with_field!(field.inner, F => {
                let mut basis = rows::<F>(field, weights.len(), lengths, limbs);
                let row = basis.pop().unwrap_or_default();
                Ok(modules::coefficients(&row, &basis, &weights)?.map(|found| all_limbs(&found)))
            })
        },
    )?;
    Ok(found.map(|found| arrays(py, found)))
}

/// The roots of a minimal basis, or none.
#[pyfunction]
pub fn roots<'py>(
    py: Python<'py>,
    field: Field,
    weights: Vec<i32>,
    lengths: Limbs<'_>,
    limbs: Limbs<'_>,
) -> Outcome<Option<Vec<Flat<'py>>>> {
    // The library pads each column to its longest entry. It does not read a row that leads first.
    let rank = weights.len();
    let used = &lengths[lengths.len().saturating_sub(rank * (rank - 1))..];
    let longest = |position: usize| used.iter().skip(position).step_by(rank).max().copied();
    let [first, all] = [1, rank].map(|count| (0..count).filter_map(longest).sum::<u64>() as f64);
    let (rows, given) = (rank as f64 - 1.0, (limbs.len() / field.width()) as f64);
    let steps = rows * (first * (all - first + 8.0) + field.m() as f64);
    let mut cost = products(field, steps, 1.5 * given + rows * (4.0 * all + 4.0 * first));
    cost.bytes += 60.0 * lengths.len() as f64 + field.limb_bytes(rows * first);
    let found = run_on_entries(
        py,
        (cost, lengths.len()),
        [&lengths, &limbs],
        move |[lengths, limbs]| {
            with_field!(field.inner, F => {
                let basis = self::rows::<F>(field, rank, lengths, limbs);
                Ok(modules::roots(&basis, &weights)?.map(|roots| all_limbs(&roots)))
            })
        },
    )?;
    Ok(found.map(|found| arrays(py, found)))
}
