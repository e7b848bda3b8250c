//! Skew polynomials, as the limbs of their coefficients. Their twist is that of the field.

use numpy::IntoPyArray;
use pyo3::prelude::*;
use rank_metric::SkewRing;
use rank_metric::dynamic::{Element, algebra, limbs_of, load, modules, store, with_field};
use rank_metric::skew::{Bezout, SkewPolynomial};

use crate::arithmetic::products;
use crate::batch::Batch;
use crate::calls::{Cost, run};
use crate::errors::{Failure, Outcome};
use crate::field::Field;
use crate::kernel_memory::multiples_bytes;
use crate::limbs::{Flat, Limbs, write};
use crate::memory;

/// In a size class, the twist 1 stands for that of the field.
pub type Skew<F> = SkewPolynomial<F, 1>;

pub fn polynomial<F: Element>(limbs: &[u64]) -> Skew<F> {
    Skew::from_coefficients(load(limbs))
}

pub fn all_limbs<F: Element>(polynomials: &[Skew<F>]) -> Vec<Vec<u64>> {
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

/// The cost of an `operation` on operands with so many limbs. The numbers of copies are measured.
fn cost(field: Field, operation: &str, operands: [usize; 2]) -> Cost {
    let [a, b] = operands.map(|limbs| (limbs / field.width()) as f64);
    let (n, m, order) = (a + b, field.m() as f64, order_of_twist(field) as f64);
    let (long, quotient) = (a * b + 4.0 * n + m, (a - b).abs() + 2.0);
    let table =
        |terms: f64, length: f64| multiples_bytes(field, order, terms, length) / field.bytes(1.0);
    // Only a twist makes the reduced norm differ from the polynomial. It then takes a matrix.
    let (norm_products, norm) = match order > 1.0 {
        true => (n * (n * n + m), 3.5 * n * n),
        false => (4.0 * n + m, 0.0),
    };
    // The powers in a factorization have exponents of the size of the field.
    let factoring = n.powi(3) * m * f64::from(field.q()).log2();
    let (count, elements) = match operation {
        "add" | "subtract" => (n, 2.5 * n),
        "compose" => (long, 6.0 * n + table(a, b)),
        "right_divide" | "left_divide" => (long, 7.0 * n + table((a - b + 1.0).max(0.0), b)),
        "right_gcd" | "left_gcd" => (long, 7.5 * n + table(quotient, a.min(b))),
        "right_monic" | "left_monic" => (2.0 * n + m, 9.0 * n),
        "root_space" => ((n + m) * m, 6.0 * n + 32.0 * m),
        "annihilator" | "interpolate" if order == 1.0 => (n * n + m, 18.0 * n),
        "annihilator" | "interpolate" => (n * n + m, 9.0 * n),
        "reduced_norm" => (norm_products, 10.0 * n + norm),
        "is_irreducible" => (factoring, 20.0 * n + table(n, n) + norm),
        "factor" => (
            factoring,
            20.0 * n + table(n, n) + norm.max(8.0 * n * order),
        ),
        "right_lcm" | "left_lcm" => (long, 14.0 * n + table(quotient, a.min(b)) + table(b, a)),
        // The extended gcds hold their cofactors too.
        _ => (long, 16.0 * n + table(quotient, a.min(b))),
    };
    let mut cost = products(field, count, elements);
    cost.bytes += field.limb_bytes(n);
    cost
}

/// The order of σ.
fn order_of_twist(field: Field) -> usize {
    let (twist, m) = (field.inner.twist() % field.m(), field.m());
    (1..m)
        .find(|order| (order * twist).is_multiple_of(m))
        .unwrap_or(m)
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
        "annihilator" => vec![Skew::annihilator(&load(a))],
        "interpolate" => vec![Skew::lagrange(&load(a), &load(b))?],
        "root_space" => return Ok(vec![store(&f.root_space()?)]),
        "reduced_norm" => return Ok(vec![store(f.reduced_norm().coefficients())]),
        _ => return Err(Failure::value(format!("there is no operation {operation}"))),
    };
    Ok(all_limbs(&polynomials))
}

/// The values at `points`, each of which has one of the `multipliers`, unless there are none.
#[pyfunction]
pub fn evaluate<'py>(
    py: Python<'py>,
    field: Field,
    coefficients: Limbs<'_>,
    points: Limbs<'_>,
    multipliers: Option<Limbs<'_>>,
) -> Outcome<Flat<'py>> {
    let (width, length) = (field.width(), (coefficients.len() / field.width()) as f64);
    let batch = Batch::new(
        points.len() / width,
        products(field, 1.0 + 2.0 * length, 4.0),
    );
    let (batch, inputs) = (
        batch
            .with_setup(field.bytes(4.5 * length))
            .in_multiples_of(8),
        [
            &*coefficients,
            &*points,
            multipliers.as_deref().unwrap_or_default(),
        ],
    );
    batch.in_runs(
        py,
        width,
        inputs,
        move |[coefficients, points, multipliers], first, values| {
            let run = first * width..first * width + values.len();
            with_field!(field.inner, F => {
                let (f, points) = (polynomial::<F>(coefficients), load(&points[run.clone()]));
                let found = match multipliers.get(run) {
                    Some(multipliers) => modules::evaluate(&f, &points, &load(multipliers))?,
                    None => f.evaluate_all(&points),
                };
                write(&found, values);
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
    // It works modulo the reduced norm, whose degree in X is higher by the order of the twist.
    let (norm, central) = (
        cost(field, "reduced_norm", [modulus.len(), 0]),
        order_of_twist(field) * modulus.len(),
    );
    let power = match *exponent {
        [small] => central.min(base.len().saturating_mul(small as usize)),
        _ => central,
    };
    let first = cost(field, "right_divide", [base.len(), central]);
    let each = cost(field, "right_divide", [2 * power, power]);
    let cost = Cost {
        nanoseconds: norm.nanoseconds
            + first.nanoseconds
            + 128.0 * exponent.len() as f64 * each.nanoseconds,
        bytes: norm.bytes.max(first.bytes + each.bytes),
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
    let cost = cost(field, "is_irreducible", [coefficients.len(), 0]);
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
        memory::check_lists(cost.bytes, n as f64)?;
        Ok(with_field!(field.inner, F => {
            limbs_of(&Skew::<F>::moore_matrix(&load(points), rows))
        }))
    });
    Ok(matrix?.into_pyarray(py))
}
