//! Skew polynomials, as the limbs of their coefficients. Their twist is that of the field.

use numpy::IntoPyArray;
use pyo3::prelude::*;
use rank_metric::SkewRing;
use rank_metric::dynamic::{Element, algebra, limbs_of, load, store, with_field};
use rank_metric::skew::{Bezout, SkewPolynomial};

use crate::arithmetic::products;
use crate::batch::Batch;
use crate::calls::{Cost, run};
use crate::errors::{Failure, Outcome};
use crate::field::Field;
use crate::limbs::{Flat, Limbs, write};

/// How many copies of its operands a product, a division or a gcd may hold. Most are the rows
/// of a table of multiples.
const COPIES: f64 = 32.0;

/// In a size class, the twist 1 stands for that of the field.
pub type Polynomial<F> = SkewPolynomial<F, 1>;

pub fn polynomial<F: Element>(limbs: &[u64]) -> Polynomial<F> {
    Polynomial::from_coefficients(load(limbs))
}

pub fn all_limbs<F: Element>(polynomials: &[Polynomial<F>]) -> Vec<Vec<u64>> {
    polynomials
        .iter()
        .map(|f| store(f.coefficients()))
        .collect()
}

pub fn arrays(py: Python<'_>, all: Vec<Vec<u64>>) -> Vec<Flat<'_>> {
    all.into_iter()
        .map(|limbs| limbs.into_pyarray(py))
        .collect()
}

/// The lists of elements that an `operation` makes of two, of which it may ignore the second.
#[pyfunction]
pub fn skew<'py>(
    py: Python<'py>,
    field: Field,
    operation: String,
    a: Limbs<'_>,
    b: Limbs<'_>,
) -> Outcome<Vec<Flat<'py>>> {
    let cost = cost(field, &operation, [a.len(), b.len()]);
    let results = run(
        py,
        cost,
        [&a, &b],
        move |[a, b]| with_field!(field.inner, F => apply::<F>(&operation, a, b)),
    );
    Ok(arrays(py, results?))
}

/// The cost of an `operation` on operands with so many limbs.
fn cost(field: Field, operation: &str, operands: [usize; 2]) -> Cost {
    let [a, b] = operands.map(|limbs| limbs / field.width());
    let (n, m) = ((a + b) as f64, field.m() as f64);
    let with_matrix = |count: f64| Cost {
        bytes: field.matrix_bytes(a, a) + field.bytes(COPIES * n * m),
        ..products(field, count, 0.0)
    };
    match operation {
        "add" | "subtract" => products(field, n, 4.0 * n),
        "right_monic" | "left_monic" => products(field, 2.0 * n + m, 12.0 * n),
        "root_space" => products(field, (n + m) * m, 4.0 * n + COPIES * m),
        "annihilator" | "interpolate" => products(field, n * n + m, COPIES * n),
        "reduced_norm" => with_matrix(n * (n * n + m)),
        // The powers in it have exponents of the size of the field.
        "factor" => with_matrix(n.powi(3) * m * f64::from(field.q()).log2()),
        _ => products(field, a as f64 * b as f64 + 4.0 * n + m, COPIES * n),
    }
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
    let (width, length) = (field.width(), (coefficients.len() / field.width()) as f64);
    let batch = Batch::new(
        points.len() / width,
        products(field, 1.0 + 2.0 * length, 6.0),
    );
    let (batch, inputs) = (
        batch
            .with_setup(field.bytes(4.0 * length))
            .in_multiples_of(8),
        [&*coefficients, &*points],
    );
    batch.in_runs(
        py,
        width,
        inputs,
        move |[coefficients, points], first, values| {
            let points = &points[first * width..][..values.len()];
            with_field!(field.inner, F => {
                write(&polynomial::<F>(coefficients).evaluate_all(&load(points)), values);
            });
            Ok(())
        },
    )
}

#[pyfunction]
pub fn power_modulo<'py>(
    py: Python<'py>,
    field: Field,
    base: Limbs<'_>,
    exponent: Limbs<'_>,
    modulus: Limbs<'_>,
) -> Outcome<Flat<'py>> {
    // With a twist, it works modulo the reduced norm, whose degree is up to m times as high.
    let (norm, reduced) = match field.inner.twist() % field.m() {
        0 => (0, modulus.len()),
        _ => (modulus.len(), field.m() * modulus.len()),
    };
    let norm = cost(field, "reduced_norm", [norm, 0]);
    let each = cost(field, "right_divide", [base.len() + 2 * reduced, reduced]);
    let cost = Cost {
        nanoseconds: norm.nanoseconds + 128.0 * exponent.len() as f64 * each.nanoseconds,
        bytes: norm.bytes + each.bytes,
    };
    let power = run(
        py,
        cost,
        [&base, &exponent, &modulus],
        move |[base, exponent, modulus]| {
            with_field!(field.inner, F => {
                let power = algebra::power_modulo(&polynomial::<F>(base), exponent, &polynomial(modulus))?;
                Ok(store(power.coefficients()))
            })
        },
    );
    Ok(power?.into_pyarray(py))
}

#[pyfunction]
pub fn is_irreducible(py: Python<'_>, field: Field, coefficients: Limbs<'_>) -> Outcome<bool> {
    let cost = cost(field, "factor", [coefficients.len(), 0]);
    run(py, cost, [&coefficients], move |[limbs]| {
        Ok(with_field!(field.inner, F => polynomial::<F>(limbs).is_irreducible()))
    })
}

/// The monic factors.
#[pyfunction]
pub fn factor<'py>(
    py: Python<'py>,
    field: Field,
    coefficients: Limbs<'_>,
    seed: u64,
) -> Outcome<Vec<Flat<'py>>> {
    let cost = cost(field, "factor", [coefficients.len(), 0]);
    let factors = run(py, cost, [&coefficients], move |[limbs]| {
        Ok(with_field!(field.inner, F => all_limbs(&polynomial::<F>(limbs).factor(seed)?.factors)))
    });
    Ok(arrays(py, factors?))
}

#[pyfunction]
pub fn moore_matrix<'py>(
    py: Python<'py>,
    field: Field,
    points: Limbs<'_>,
    rows: usize,
) -> Outcome<Flat<'py>> {
    let n = points.len() / field.width();
    let cost = Cost {
        bytes: field.matrix_bytes(rows, n),
        ..products(field, rows as f64 * (4 + n) as f64, 0.0)
    };
    let matrix = run(py, cost, [&points], move |[points]| {
        Ok(with_field!(field.inner, F => {
            limbs_of(&Polynomial::<F>::moore_matrix(&load(points), rows))
        }))
    });
    Ok(matrix?.into_pyarray(py))
}
