//! The product of matrices that are stored row after row. Constant-time.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use crate::Error;
use crate::field::backend::matrices::{Kernel, MatrixTask, RightFactor};
use crate::field::{FiniteField, slice};

/// With a side shorter than this, a copy of the whole right factor would cost more than it saves.
const LEAST_SIDE: usize = 32;

/// `left`·`right`, for a `shape` as [`slice::add_product`] takes it.
pub(crate) fn multiply<F: FiniteField>(
    left: &[F],
    right: &[F],
    shape: [usize; 3],
) -> Result<Vec<F>, Error> {
    let mut product = vec![F::ZERO; shape[0].saturating_mul(shape[2])];
    match MatrixProduct(&mut product, [left, right], shape).on_packed_rows() {
        Ok(()) => {}
        Err(task) if shape.iter().all(|&side| side >= LEAST_SIDE) => task.on_lanes(),
        Err(_) => slice::add_product(&mut product, left, right, shape)?,
    }
    Ok(product)
}

struct MatrixProduct<'a, F>(&'a mut [F], [&'a [F]; 2], [usize; 3]);

impl<F: FiniteField> MatrixTask<F> for MatrixProduct<'_, F> {
    type Output = ();

    fn shape(&self) -> [usize; 3] {
        self.2
    }

    fn run<K: Kernel<F::Working> + ?Sized>(self, kernel: Box<K>) {
        let Self(product, [left, right], [rows, inner, columns]) = self;
        RightFactor::new(kernel, right, [inner, columns]).multiply(left, rows, product);
    }
}
