//! Arithmetic, element by element.

use pyo3::prelude::*;
use rank_metric::FiniteField;
use rank_metric::dynamic::{Element, algebra, load, with_field};

use crate::errors::{Failure, Outcome};
use crate::field::Field;
use crate::limbs::{Flat, Limbs, item, write};
use crate::threads::Batch;

/// `count` elements, each of which takes about so many lone products.
pub fn elements(field: Field, count: usize, products: usize) -> Batch {
    Batch {
        count,
        size: field.width(),
        nanoseconds: (5.0 + 3.0 * field.product_nanoseconds()) * products as f64,
    }
}

#[pyfunction]
pub fn combine<'py>(
    py: Python<'py>,
    field: Field,
    operation: &str,
    count: usize,
    a: Limbs<'_>,
    b: Limbs<'_>,
) -> Outcome<Flat<'py>> {
    let (a, b, width) = (&*a, &*b, field.width());
    let (is_product, is_sum) = (operation == "multiply", operation == "add");
    elements(field, count, 1).in_runs(py, &|first, results| {
        with_field!(field.inner, F => {
            for (i, result) in (first..).zip(results.chunks_exact_mut(width)) {
                let (x, y) = (F::load(item(a, width, i)), F::load(item(b, width, i)));
                match (is_product, is_sum) {
                    (true, _) => x * y,
                    (_, true) => x + y,
                    _ => x - y,
                }
                .store(result);
            }
        });
        Ok(())
    })
}

#[pyfunction]
pub fn invert<'py>(py: Python<'py>, field: Field, limbs: Limbs<'_>) -> Outcome<Flat<'py>> {
    let (limbs, width) = (&*limbs, field.width());
    elements(field, limbs.len() / width, 3).in_runs_of(py, 64, &|first, results| {
        let limbs = &limbs[first * width..][..results.len()];
        with_field!(field.inner, F => {
            algebra::invert_all::<F>(&load(limbs)).map(|inverses| write(&inverses, results))
        })
        .ok_or_else(Failure::division_by_zero)
    })
}

/// Each exponent has `width` words.
#[pyfunction]
pub fn power<'py>(
    py: Python<'py>,
    field: Field,
    count: usize,
    bases: Limbs<'_>,
    exponents: Limbs<'_>,
    width: usize,
) -> Outcome<Flat<'py>> {
    let (bases, exponents) = (&*bases, &*exponents);
    elements(field, count, 64 * width).each(py, &|i, result| {
        let (base, exponent) = (item(bases, result.len(), i), item(exponents, width, i));
        with_field!(field.inner, F => F::load(base).pow_vartime(exponent).store(result));
        Ok(())
    })
}

/// The sums of `count` runs of this `length`.
#[pyfunction]
pub fn total<'py>(
    py: Python<'py>,
    field: Field,
    count: usize,
    length: usize,
    terms: Limbs<'_>,
) -> Outcome<Flat<'py>> {
    let (terms, width) = (&*terms, field.width());
    elements(field, count, length).each(py, &|i, result| {
        let terms = item(terms, length * width, i).chunks_exact(width);
        with_field!(field.inner, F => terms.map(F::load).sum::<F>().store(result));
        Ok(())
    })
}

#[pyfunction]
pub fn frobenius<'py>(
    py: Python<'py>,
    field: Field,
    limbs: Limbs<'_>,
    power: isize,
) -> Outcome<Flat<'py>> {
    let (limbs, width) = (&*limbs, field.width());
    elements(field, limbs.len() / width, 4).in_runs(py, &|first, results| {
        let elements = limbs[first * width..].chunks_exact(width);
        let pairs = elements.zip(results.chunks_exact_mut(width));
        with_field!(field.inner, F => {
            pairs.for_each(|(x, image)| F::load(x).frobenius(power).store(image));
        });
        Ok(())
    })
}

#[pyfunction]
pub fn trace<'py>(py: Python<'py>, field: Field, limbs: Limbs<'_>) -> Outcome<Flat<'py>> {
    to_base(
        py,
        field,
        &limbs,
        &|x| with_field!(field.inner, F => F::load(x).trace().into()),
    )
}

#[pyfunction]
pub fn norm<'py>(py: Python<'py>, field: Field, limbs: Limbs<'_>) -> Outcome<Flat<'py>> {
    to_base(
        py,
        field,
        &limbs,
        &|x| with_field!(field.inner, F => F::load(x).norm().into()),
    )
}

fn to_base<'py>(
    py: Python<'py>,
    field: Field,
    limbs: &[u64],
    map: &(dyn Fn(&[u64]) -> u16 + Sync),
) -> Outcome<Flat<'py>> {
    let batch = elements(field, limbs.len() / field.width(), field.m());
    Batch { size: 1, ..batch }.each(py, &|i, result| {
        result[0] = map(item(limbs, field.width(), i)).into();
        Ok(())
    })
}
