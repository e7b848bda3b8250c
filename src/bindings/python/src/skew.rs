//! Skew polynomials, as the limbs of their coefficients. Their twist is that of the field.

use numpy::IntoPyArray;
use pyo3::prelude::*;
use rank_metric::SkewRing;
use rank_metric::dynamic::{Element, limbs_of, load, store, with_field};
use rank_metric::skew::{Bezout, SkewPolynomial};

use crate::arithmetic::elements;
use crate::errors::{Failure, Outcome};
use crate::field::Field;
use crate::limbs::{Flat, Limbs, check_room};
use crate::threads::alone;

/// In a size class, the twist 1 stands for that of the field.
type Polynomial<F> = SkewPolynomial<F, 1>;

fn polynomial<F: Element>(limbs: &[u64]) -> Polynomial<F> {
    Polynomial::from_coefficients(load(limbs))
}

fn all_limbs<F: Element>(polynomials: &[Polynomial<F>]) -> Vec<Vec<u64>> {
    polynomials
        .iter()
        .map(|f| store(f.coefficients()))
        .collect()
}

fn arrays(py: Python<'_>, all: Vec<Vec<u64>>) -> Vec<Flat<'_>> {
    all.into_iter()
        .map(|limbs| limbs.into_pyarray(py))
        .collect()
}

/// The lists of elements that an `operation` makes of two, of which it may ignore the second.
#[pyfunction]
pub fn skew<'py>(
    py: Python<'py>,
    field: Field,
    operation: &str,
    a: Limbs<'_>,
    b: Limbs<'_>,
) -> Outcome<Vec<Flat<'py>>> {
    let (a, b) = (&*a, &*b);
    let length = (a.len() + b.len()) / field.width();
    if operation == "reduced_norm" {
        check_room_for_norm(field, a)?;
    }
    let nanoseconds = length as f64 * elements(field, 1, length).nanoseconds;
    let results = alone(
        py,
        nanoseconds,
        || with_field!(field.inner, F => apply::<F>(operation, a, b)),
    );
    Ok(arrays(py, results?))
}

fn apply<F: Element>(operation: &str, a: &[u64], b: &[u64]) -> Outcome<Vec<Vec<u64>>> {
    let (f, g) = (polynomial::<F>(a), polynomial::<F>(b));
    let bezout = |Bezout { gcd, u, v, .. }| vec![gcd, u, v];
    let polynomials = match operation {
        "add" => vec![f + &g],
        "subtract" => vec![f - &g],
        "compose" => vec![f.compose(&g)],
        "right_divide" => <[_; 2]>::from(f.right_divide(&g)?).into(),
        "left_divide" => <[_; 2]>::from(f.left_divide(&g)?).into(),
        "right_gcd" => vec![f.right_gcd(&g)],
        "left_gcd" => vec![f.left_gcd(&g)],
        "right_extended_gcd" => bezout(f.right_extended_gcd(&g)),
        "left_extended_gcd" => bezout(f.left_extended_gcd(&g)),
        "right_lcm" => vec![f.right_lcm(&g)],
        "left_lcm" => vec![f.left_lcm(&g)],
        "right_monic" => vec![f.right_monic()],
        "left_monic" => vec![f.left_monic()],
        "annihilator" => vec![Polynomial::annihilator(&load(a))],
        "interpolate" => vec![Polynomial::lagrange(&load(a), &load(b))?],
        "root_space" => return Ok(vec![store(&f.root_space()?)]),
        "reduced_norm" => return Ok(vec![store(f.reduced_norm().coefficients())]),
        _ => return Err(Failure::value(format!("there is no operation {operation}"))),
    };
    Ok(all_limbs(&polynomials))
}

#[pyfunction]
pub fn evaluate<'py>(
    py: Python<'py>,
    field: Field,
    coefficients: Limbs<'_>,
    points: Limbs<'_>,
) -> Outcome<Flat<'py>> {
    let (coefficients, points, width) = (&*coefficients, &*points, field.width());
    let batch = elements(
        field,
        points.len() / width,
        1 + 2 * coefficients.len() / width,
    );
    batch.in_runs(py, &|first, values| {
        let points = points[first * width..].chunks_exact(width);
        with_field!(field.inner, F => {
            let f = polynomial::<F>(coefficients);
            for (point, value) in points.zip(values.chunks_exact_mut(width)) {
                f.evaluate(F::load(point)).store(value);
            }
        });
        Ok(())
    })
}

#[pyfunction]
pub fn is_irreducible(py: Python<'_>, field: Field, coefficients: Limbs<'_>) -> Outcome<bool> {
    let limbs = &*coefficients;
    check_room_for_norm(field, limbs)?;
    Ok(py.detach(|| with_field!(field.inner, F => polynomial::<F>(limbs).is_irreducible())))
}

/// The monic factors.
#[pyfunction]
pub fn factor<'py>(
    py: Python<'py>,
    field: Field,
    coefficients: Limbs<'_>,
    seed: u64,
) -> Outcome<Vec<Flat<'py>>> {
    let limbs = &*coefficients;
    check_room_for_norm(field, limbs)?;
    let factors = py.detach(|| {
        with_field!(field.inner, F => {
            polynomial::<F>(limbs).factor(seed).map(|found| all_limbs(&found.factors))
        })
    });
    Ok(arrays(py, factors?))
}

/// A reduced norm comes from a square matrix with a row for each coefficient.
fn check_room_for_norm(field: Field, coefficients: &[u64]) -> Outcome<()> {
    let length = coefficients.len() / field.width();
    check_room(field, length, length)
}

#[pyfunction]
pub fn moore_matrix<'py>(
    py: Python<'py>,
    field: Field,
    points: Limbs<'_>,
    rows: usize,
) -> Outcome<Flat<'py>> {
    let (points, n) = (&*points, points.len() / field.width());
    check_room(field, rows, n)?;
    let matrix = alone(py, elements(field, 1, rows * n).nanoseconds, || {
        with_field!(field.inner, F => {
            limbs_of(&Polynomial::<F>::moore_matrix(&load(points), rows))
        })
    });
    Ok(matrix.into_pyarray(py))
}
