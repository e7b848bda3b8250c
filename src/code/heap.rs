//! Tables on the heap.

use core::marker::PhantomData;

use crate::field::FiniteField;

/// The default place for a code's tables. It needs the feature `alloc`.
#[derive(Clone, Debug)]
pub struct Heap<F: FiniteField> {
    #[cfg(feature = "alloc")]
    elements: alloc::vec::Vec<F::Working>,
    field: PhantomData<F>,
}

#[cfg(feature = "alloc")]
impl<F: FiniteField> Heap<F> {
    /// Room for the tables of an \[n, k\] code, or none if there is no such code.
    pub(super) fn new(n: usize, k: usize) -> Self {
        let length = if k <= n && n <= crate::field::degree::<F>() {
            crate::decoder::tables::table_length(n, k)
        } else {
            0
        };
        Self {
            elements: alloc::vec![F::Working::ZERO; length],
            field: PhantomData,
        }
    }
}

#[cfg(feature = "alloc")]
impl<F: FiniteField> AsRef<[F::Working]> for Heap<F> {
    fn as_ref(&self) -> &[F::Working] {
        &self.elements
    }
}

#[cfg(feature = "alloc")]
impl<F: FiniteField> AsMut<[F::Working]> for Heap<F> {
    fn as_mut(&mut self) -> &mut [F::Working] {
        &mut self.elements
    }
}
