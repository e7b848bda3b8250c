//! Weights, supports, sampling and counts.

use numpy::IntoPyArray;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyInt};
use rank_metric::dynamic::{MAX_LENGTH, algebra, generator, load, store, with_field};
use rank_metric::num_bigint::BigUint;
use rank_metric::rand_core::Rng;
use rank_metric::{FiniteField, rank};

use crate::batch::Batch;
use crate::calls::{Cost, run};
use crate::errors::Outcome;
use crate::field::Field;
use crate::limbs::{Flat, Limbs, item, write};
use crate::memory;

/// So many random elements come from one stream. The results for a seed depend on it.
const STREAM_LENGTH: usize = 1 << 10;

/// So many `passes` of an elimination over the base field on a word, of which it holds `kept` columns.
fn elimination(field: Field, [rows, n]: [usize; 2], passes: f64, kept: usize) -> Cost {
    let steps = rows as f64 * n as f64 * (4.0 + (n as f64).min(rows as f64 * field.m() as f64));
    let copies = if rows == 1 { 3.0 } else { 5.0 };
    Cost {
        nanoseconds: passes * (100.0 + steps * field.sum_nanoseconds() / 4.0),
        bytes: field.bytes(copies * rows as f64 * kept as f64),
    }
}

/// The most entries that [`algebra::spanning_set`] holds of a word of length `n`.
fn spanning_length(field: Field, n: usize) -> usize {
    n.min(algebra::BLOCK_LENGTH + field.m())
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
    let kept = if rows == 1 {
        spanning_length(field, n)
    } else {
        n
    };
    let batch = Batch::new(count, elimination(field, [rows, n], 1.0, kept));
    batch.each(py, 1, [&words], move |[words], i, result| {
        let word = item(words, rows * n * field.width(), i);
        let weight = with_field!(field.inner, F => algebra::joint_weight::<F>(word, rows));
        result[0] = weight? as u64;
        Ok(())
    })
}

#[pyfunction]
pub fn support<'py>(py: Python<'py>, field: Field, word: Limbs<'_>) -> Outcome<Flat<'py>> {
    let n = word.len() / field.width();
    let cost = elimination(field, [1, n], 10.0, spanning_length(field, n));
    let basis = run(py, cost, [&word], move |[word]| {
        Ok(with_field!(field.inner, F => {
            store(&rank::support_vartime(&algebra::spanning_set::<F>(word)))
        }))
    });
    Ok(basis?.into_pyarray(py))
}

#[pyfunction]
pub fn random(py: Python<'_>, field: Field, count: usize, seed: u64) -> Outcome<Flat<'_>> {
    let cost = Cost {
        nanoseconds: 2.0 * field.m() as f64,
        bytes: 0.0,
    };
    let stream = count.min(STREAM_LENGTH) as f64;
    let stream_bytes = field.bytes(stream) + field.limb_bytes(stream);
    let (batch, width) = (
        Batch::new(count, cost).with_setup(stream_bytes),
        field.width(),
    );
    (batch.in_multiples_of(STREAM_LENGTH)).in_runs(py, width, [], move |[], first, limbs| {
        let streams = limbs.chunks_mut(STREAM_LENGTH * width);
        for (stream, limbs) in (first / STREAM_LENGTH..).zip(streams) {
            let rng = &mut generator(&[seed, stream as u64]);
            limbs.copy_from_slice(&field.inner.random(rng, limbs.len() / width));
        }
        Ok(())
    })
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
    let mut cost = elimination(field, [rows, n], 10.0, n);
    if rows > 1 {
        // The error's row space is a matrix over the base field.
        cost.bytes += 4.0 * rank as f64 * n as f64;
    }
    let size = (rows * n).saturating_mul(field.width());
    Batch::new(count, cost).each(py, size, [], move |[], i, result| {
        // The rank sets these streams apart from those of `random` with the same seed.
        let rng = &mut generator(&[seed, i as u64, rank as u64]);
        with_field!(field.inner, F => {
            write(&algebra::random_of_joint_weight::<F>(rng, rows, n, rank)?, result);
        });
        Ok(())
    })
}

/// `count` words of length `n`, each of which spans what its `length` elements of `supports` do.
/// Where all words have one support, it is a basis.
#[pyfunction]
pub fn random_with_supports<'py>(
    py: Python<'py>,
    field: Field,
    count: usize,
    n: usize,
    length: usize,
    supports: Limbs<'_>,
    seed: u64,
) -> Outcome<Flat<'py>> {
    let longest = n.max(spanning_length(field, length));
    let batch = Batch::new(count, elimination(field, [1, n.max(length)], 10.0, longest));
    batch.each(
        py,
        n.saturating_mul(field.width()),
        [&supports],
        move |[supports], i, result| {
            let support = item(supports, length * field.width(), i);
            // No rank is so large, which sets these streams apart from those of `random_of_rank`.
            let rng: &mut dyn Rng = &mut generator(&[seed, i as u64, u64::MAX]);
            with_field!(field.inner, F => {
                let basis = match support.len() == supports.len() {
                    true => load(support),
                    false => rank::support_vartime(&algebra::spanning_set::<F>(support)),
                };
                let mut word = vec![F::ZERO; n];
                rank::random_with_support(rng, &basis, &mut word)?;
                write(&word, result);
            });
            Ok(())
        },
    )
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
    let n = modulus.len() - 1;
    let cost = Cost {
        nanoseconds: 200.0 + (n as f64).powi(2) * field.product_nanoseconds(),
        bytes: field.bytes(8.0 * n as f64),
    };
    let (batch, size) = (Batch::new(count, cost), n * field.width());
    batch.each(
        py,
        size,
        [&a, &b, &modulus],
        move |[a, b, modulus], i, result| {
            let (a, b) = (item(a, size, i), item(b, size, i));
            with_field!(field.inner, F => {
                let mut product = vec![F::ZERO; n];
                rank::multiply_modulo(&load(a), &load(b), &load(modulus), &mut product)?;
                write(&product, result);
            });
            Ok(())
        },
    )
}

#[pyfunction]
pub fn sphere_size(
    py: Python<'_>,
    field: Field,
    n: usize,
    rank: usize,
) -> Outcome<Bound<'_, PyAny>> {
    let size = run(py, counting(field, n, rank), [], move |[]| {
        Ok(with_field!(field.inner, F => rank::sphere_size::<F>(n, rank))?)
    });
    integer(py, &size?)
}

#[pyfunction]
pub fn ball_size(
    py: Python<'_>,
    field: Field,
    n: usize,
    radius: usize,
) -> Outcome<Bound<'_, PyAny>> {
    let size = run(py, counting(field, n, radius), [], move |[]| {
        Ok(with_field!(field.inner, F => rank::ball_size::<F>(n, radius))?)
    });
    integer(py, &size?)
}

#[pyfunction]
pub fn gilbert_varshamov_distance(
    py: Python<'_>,
    field: Field,
    n: usize,
    k: usize,
) -> Outcome<usize> {
    run(py, counting(field, n, n), [], move |[]| {
        Ok(with_field!(field.inner, F => rank::gilbert_varshamov_distance::<F>(n, k))?)
    })
}

/// The cost of counting the words of length `n` up to this `rank`.
pub fn counting(field: Field, n: usize, rank: usize) -> Cost {
    let (n, m) = (n.min(MAX_LENGTH), field.m());
    let steps = 1 + rank.min(n).min(m);
    let factor_words = 1.0 + (n + m) as f64 * f64::from(field.q()).log2() / 64.0;
    let words = steps as f64 * factor_words;
    Cost {
        nanoseconds: steps as f64 * (300.0 + 4.0 * words * factor_words),
        bytes: 8.0 * words * size_of::<u64>() as f64,
    }
}

pub fn integer<'py>(py: Python<'py>, number: &BigUint) -> Outcome<Bound<'py, PyAny>> {
    // For its bytes in Rust and in Python, neither of which can be refused.
    memory::check(number.bits() as f64 / 4.0)?;
    let bytes = PyBytes::new(py, &number.to_bytes_le());
    Ok(py
        .get_type::<PyInt>()
        .call_method1("from_bytes", (bytes, "little"))?)
}
