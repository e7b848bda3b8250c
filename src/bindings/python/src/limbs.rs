//! numpy's arrays as slices of limbs.

use std::ops::Deref;

use numpy::ndarray::{ArrayViewD, ArrayViewMutD};
use numpy::{PyArray1, PyReadonlyArrayDyn, PyUntypedArrayMethods};
use pyo3::prelude::*;
use rank_metric::dynamic::Element;

use crate::calls::in_place;
use crate::memory;

/// A result, to which Python gives its shape.
pub type Flat<'py, T = u64> = Bound<'py, PyArray1<T>>;

/// An array of any shape, row after row.
pub enum Limbs<'py> {
    Lent(PyReadonlyArrayDyn<'py, u64>),
    Gathered(Vec<u64>),
}

impl<'py> FromPyObject<'_, 'py> for Limbs<'py> {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let array: PyReadonlyArrayDyn<'py, u64> = object.extract()?;
        if array.is_c_contiguous() {
            return Ok(Self::Lent(array));
        }
        // numpy's own copy gives up the GIL, and at the exit would unwind a daemon thread into Rust.
        let array: PyReadonlyArrayDyn<'py, u64> = object.call_method0("squeeze")?.extract()?;
        memory::check(array.len() as f64 * size_of::<u64>() as f64)?;
        let view = array.as_array();
        let limbs = in_place(object.py(), view.len() as f64, || gather(view));
        Ok(Self::Gathered(limbs))
    }
}

fn gather(mut source: ArrayViewD<'_, u64>) -> Vec<u64> {
    /// The innermost loop is slow to start, so it should be as long as this.
    const LONG_AXIS: usize = 16;
    let (mut limbs, shape) = (vec![0; source.len()], source.shape());
    let mut target = ArrayViewMutD::from_shape(shape, &mut limbs).expect("the sizes are equal");
    if let Some(inner) = (0..shape.len()).max_by_key(|&axis| shape[axis].min(LONG_AXIS)) {
        let last = shape.len() - 1;
        source.swap_axes(inner, last);
        target.swap_axes(inner, last);
    }
    target.assign(&source);
    limbs
}

impl Deref for Limbs<'_> {
    type Target = [u64];

    fn deref(&self) -> &[u64] {
        match self {
            Self::Lent(array) => (array.as_slice()).expect("the package makes aligned arrays"),
            Self::Gathered(limbs) => limbs,
        }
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
