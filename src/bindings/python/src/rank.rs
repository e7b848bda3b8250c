//! Weights, supports, sampling and counts.

use numpy::IntoPyArray;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyInt};
use rank_metric::dynamic::{algebra, generator, load, store, with_field};
use rank_metric::num_bigint::BigUint;
use rank_metric::{FiniteField, rank};

use crate::errors::Outcome;
use crate::field::Field;
use crate::limbs::{Flat, Limbs, check_room, item, write, zeros};
use crate::threads::{Batch, alone, piece_length, share};

/// So many random elements come from one stream. The results for a seed depend on it.
const STREAM_LENGTH: usize = 1 << 10;

/// Roughly the time of an elimination over the base field on a word, if there is room for it.
fn elimination(field: Field, rows: usize, n: usize) -> Outcome<f64> {
    check_room(field, rows, n)?;
    let steps = (rows * n) as f64 * n.min(rows * field.m()) as f64;
    Ok(100.0 + steps * field.sum_nanoseconds() / 4.0)
}

/// The weights of `count` words, each of so many `rows` of length `n`.
#[pyfunction]
pub fn weight<'py>(
    py: Python<'py>,
    field: Field,
    count: usize,
    rows: usize,
    n: usize,
    words: Limbs<'_>,
) -> Outcome<Flat<'py>> {
    let (words, nanoseconds) = (&*words, elimination(field, rows, n)?);
    let batch = Batch {
        count,
        size: 1,
        nanoseconds,
    };
    batch.each(py, &|i, result| {
        let word = item(words, rows * n * field.width(), i);
        let weight = with_field!(field.inner, F => algebra::joint_weight::<F>(&load(word), rows));
        result[0] = weight? as u64;
        Ok(())
    })
}

#[pyfunction]
pub fn support<'py>(py: Python<'py>, field: Field, word: Limbs<'_>) -> Outcome<Flat<'py>> {
    let word = &*word;
    let basis = alone(
        py,
        10.0 * elimination(field, 1, word.len() / field.width())?,
        || with_field!(field.inner, F => store(&rank::support_vartime::<F>(&load(word)))),
    );
    Ok(basis.into_pyarray(py))
}

#[pyfunction]
pub fn random(py: Python<'_>, field: Field, count: usize, seed: u64) -> Outcome<Flat<'_>> {
    let mut limbs = zeros(&[count, field.width()])?;
    let draw = |(stream, limbs): (usize, &mut [u64])| {
        let rng = &mut generator(&[seed, stream as u64]);
        limbs.copy_from_slice(&field.inner.random(rng, limbs.len() / field.width()));
        Ok(())
    };
    let mut streams = limbs.chunks_mut(STREAM_LENGTH * field.width()).enumerate();
    match count <= piece_length(2.0 * field.m() as f64) {
        true => streams.try_for_each(draw)?,
        false => share(py, &mut streams, &draw)?,
    }
    Ok(limbs.into_pyarray(py))
}

/// `count` words, each of so many `rows` of length `n`.
#[pyfunction]
pub fn random_of_rank(
    py: Python<'_>,
    field: Field,
    count: usize,
    rows: usize,
    n: usize,
    rank: usize,
    seed: u64,
) -> Outcome<Flat<'_>> {
    let nanoseconds = 10.0 * elimination(field, rows, n)?;
    let batch = Batch {
        count,
        size: rows * n * field.width(),
        nanoseconds,
    };
    batch.each(py, &|i, result| {
        // The rank sets these streams apart from those of `random` with the same seed.
        let rng = &mut generator(&[seed, i as u64, rank as u64]);
        with_field!(field.inner, F => {
            write(&algebra::random_of_joint_weight::<F>(rng, rows, n, rank)?, result);
        });
        Ok(())
    })
}

#[pyfunction]
pub fn multiply_modulo<'py>(
    py: Python<'py>,
    field: Field,
    count: usize,
    a: Limbs<'_>,
    b: Limbs<'_>,
    modulus: Limbs<'_>,
) -> Outcome<Flat<'py>> {
    let (a, b, modulus, n) = (&*a, &*b, &*modulus, modulus.len() - 1);
    let nanoseconds = 200.0 + (n as f64).powi(2) * field.product_nanoseconds();
    let batch = Batch {
        count,
        size: n * field.width(),
        nanoseconds,
    };
    batch.each(py, &|i, result| {
        let (a, b) = (item(a, batch.size, i), item(b, batch.size, i));
        with_field!(field.inner, F => {
            let mut product = vec![F::ZERO; n];
            rank::multiply_modulo(&load(a), &load(b), &load(modulus), &mut product)?;
            write(&product, result);
        });
        Ok(())
    })
}

#[pyfunction]
pub fn sphere_size(
    py: Python<'_>,
    field: Field,
    n: usize,
    rank: usize,
) -> Outcome<Bound<'_, PyAny>> {
    let size = py.detach(|| with_field!(field.inner, F => rank::sphere_size::<F>(n, rank)));
    integer(py, &size?)
}

#[pyfunction]
pub fn ball_size(
    py: Python<'_>,
    field: Field,
    n: usize,
    radius: usize,
) -> Outcome<Bound<'_, PyAny>> {
    let size = py.detach(|| with_field!(field.inner, F => rank::ball_size::<F>(n, radius)));
    integer(py, &size?)
}

#[pyfunction]
pub fn gilbert_varshamov_distance(
    py: Python<'_>,
    field: Field,
    n: usize,
    k: usize,
) -> Outcome<usize> {
    Ok(py.detach(|| with_field!(field.inner, F => rank::gilbert_varshamov_distance::<F>(n, k)))?)
}

pub fn integer<'py>(py: Python<'py>, number: &BigUint) -> Outcome<Bound<'py, PyAny>> {
    let bytes = PyBytes::new(py, &number.to_bytes_le());
    Ok(py
        .get_type::<PyInt>()
        .call_method1("from_bytes", (bytes, "little"))?)
}
