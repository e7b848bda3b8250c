//! Arithmetic, element by element.

use pyo3::prelude::*;
use rank_metric::FiniteField;
use rank_metric::dynamic::{Element, algebra, load, with_field};

use crate::batch::Batch;
use crate::calls::Cost;
use crate::errors::{Failure, Outcome};
use crate::field::Field;
use crate::limbs::{Flat, Limbs, item, write};

/// The most terms of one sum. A longer one is cut, so that it needs no copy to be open to Ctrl-C.
const MOST_TERMS: usize = 1 << 10;

/// About so many lone `products`, which keep so many `elements` on the heap.
pub fn products(field: Field, products: f64, elements: f64) -> Cost {
    Cost {
        nanoseconds: (5.0 + 3.0 * field.product_nanoseconds()) * products,
        bytes: field.bytes(elements),
    }
}

/// `count` results, each of which takes about this many products, and no memory.
fn elements(field: Field, count: usize, each: usize) -> Batch {
    Batch::new(count, products(field, each as f64, 0.0))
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
    let width = field.width();
    let (is_product, is_sum) = (operation == "multiply", operation == "add");
    elements(field, count, 1).in_runs(py, width, [&a, &b], move |[a, b], first, results| {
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
    let width = field.width();
    let batch = Batch::new(limbs.len() / width, products(field, 3.0, 4.0)).in_multiples_of(64);
    batch.in_runs(py, width, [&limbs], move |[limbs], first, results| {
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
    let batch = elements(field, count, 64 * width);
    batch.each(
        py,
        field.width(),
        [&bases, &exponents],
        move |[bases, exponents], i, result| {
            let (base, exponent) = (item(bases, result.len(), i), item(exponents, width, i));
            with_field!(field.inner, F => F::load(base).pow_vartime(exponent).store(result));
            Ok(())
        },
    )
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
    let (width, blocks) = (field.width(), length.div_ceil(MOST_TERMS).max(1));
    let cost = Cost {
        nanoseconds: 20.0 + length.min(MOST_TERMS) as f64 * field.sum_nanoseconds(),
        bytes: 0.0,
    };
    let batch = Batch::new(count * blocks, cost);
    let sums = batch.each(py, width, [&terms], move |[terms], i, result| {
        let mut parts = item(terms, length * width, i / blocks).chunks(MOST_TERMS * width);
        let terms = parts
            .nth(i % blocks)
            .unwrap_or_default()
            .chunks_exact(width);
        with_field!(field.inner, F => terms.map(F::load).sum::<F>().store(result));
        Ok(())
    })?;
    match blocks {
        1 => Ok(sums),
        _ => total(py, field, count, blocks, sums.extract()?),
    }
}

#[pyfunction]
pub fn frobenius<'py>(
    py: Python<'py>,
    field: Field,
    limbs: Limbs<'_>,
    power: isize,
) -> Outcome<Flat<'py>> {
    let width = field.width();
    let batch = elements(field, limbs.len() / width, 4);
    batch.in_runs(py, width, [&limbs], move |[limbs], first, results| {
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
        |field, x| with_field!(field.inner, F => F::load(x).trace().into()),
    )
}

#[pyfunction]
pub fn norm<'py>(py: Python<'py>, field: Field, limbs: Limbs<'_>) -> Outcome<Flat<'py>> {
    to_base(
        py,
        field,
        &limbs,
        |field, x| with_field!(field.inner, F => F::load(x).norm().into()),
    )
}

fn to_base<'py>(
    py: Python<'py>,
    field: Field,
    limbs: &[u64],
    map: fn(Field, &[u64]) -> u16,
) -> Outcome<Flat<'py>> {
    let batch = elements(field, limbs.len() / field.width(), field.m());
    batch.each(py, 1, [limbs], move |[limbs], i, result: &mut [u64]| {
        result[0] = map(field, item(limbs, field.width(), i)).into();
        Ok(())
    })
}
