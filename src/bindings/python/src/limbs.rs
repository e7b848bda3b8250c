//! numpy's arrays as slices of limbs, and memory that is refused rather than aborted on.

use std::ops::Deref;

use numpy::{PyArray1, PyReadonlyArrayDyn, PyUntypedArrayMethods};
use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;
use rank_metric::dynamic::{Element, with_field};

use crate::errors::Outcome;
use crate::field::Field;

/// A result, to which Python gives its shape.
pub type Flat<'py, T = u64> = Bound<'py, PyArray1<T>>;

/// An array of any shape, row after row.
pub struct Limbs<'py>(PyReadonlyArrayDyn<'py, u64>);

impl<'py> FromPyObject<'_, 'py> for Limbs<'py> {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let array: PyReadonlyArrayDyn<'py, u64> = object.extract()?;
        if array.is_c_contiguous() {
            return Ok(Self(array));
        }
        Ok(Self(object.call_method0("copy")?.extract()?))
    }
}

impl Deref for Limbs<'_> {
    type Target = [u64];

    fn deref(&self) -> &[u64] {
        (self.0.as_slice()).expect("the package makes aligned arrays, and this one is contiguous")
    }
}

/// Item `index` of a batch whose items have this `size`. A batch of one item repeats it.
#[inline]
pub fn item(batch: &[u64], size: usize, index: usize) -> &[u64] {
    match batch.len() == size {
        true => batch,
        false => &batch[index * size..][..size],
    }
}

/// Writes `elements` to `limbs`, which has room for just them.
#[inline(never)]
pub fn write<F: Element>(elements: &[F], limbs: &mut [u64]) {
    if let Some(width) = limbs.len().checked_div(elements.len()) {
        (elements.iter().zip(limbs.chunks_exact_mut(width))).for_each(|(x, limbs)| x.store(limbs));
    }
}

/// As many zeros as the product of these `lengths`.
pub fn zeros<T: Clone + Default>(lengths: &[usize]) -> Outcome<Vec<T>> {
    let count = product(lengths);
    check_memory(count.saturating_mul(size_of::<T>()))?;
    Ok(vec![T::default(); count])
}

/// Checks that the library has room to work on a matrix of this size, with the copies that it makes.
pub fn check_room(field: Field, rows: usize, columns: usize) -> Outcome<()> {
    const COPIES: usize = 4;
    let entry = with_field!(field.inner, F => size_of::<F>());
    let lists = rows
        .saturating_add(columns)
        .saturating_mul(size_of::<Vec<u64>>().max(entry));
    check_memory(
        product(&[rows, columns, entry])
            .saturating_add(lists)
            .saturating_mul(COPIES),
    )
}

fn product(lengths: &[usize]) -> usize {
    lengths.iter().copied().fold(1, usize::saturating_mul)
}

/// Rust aborts the process when an allocation fails, so a large one is tried first.
fn check_memory(bytes: usize) -> Outcome<()> {
    const SURELY_THERE: usize = 1 << 24;
    let mut trial = Vec::<u8>::new();
    if bytes > SURELY_THERE && trial.try_reserve_exact(bytes).is_err() {
        let cause = format!(
            "unable to allocate {:.1} GiB",
            bytes as f64 / f64::from(1 << 30)
        );
        return Err(PyMemoryError::new_err(cause).into());
    }
    std::hint::black_box(trial);
    Ok(())
}
