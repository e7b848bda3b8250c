//! Stack space for secrets.

use core::ops::{Deref, DerefMut};

use super::param::{Array, Degree};

/// Up to m values on the stack, wiped on drop under the feature `zeroize`.
#[derive(Clone)]
#[expect(missing_debug_implementations, reason = "it holds secrets")]
pub struct Scratch<T: Copy + Default + Send + Sync, M: Degree> {
    values: Array<T, M>,
    len: usize,
}

impl<T: Copy + Default + Send + Sync, M: Degree> Scratch<T, M> {
    /// `len` zeros. The caller keeps `len` at most m.
    #[inline]
    pub(crate) fn new(len: usize) -> Self {
        let values = M::filled(T::default());
        Self { values, len }
    }

    /// Appends a zero, unless there are m values already.
    #[inline]
    pub(crate) fn grow(&mut self) {
        self.len = M::USIZE.min(self.len + 1);
    }
}

impl<T: Copy + Default + Send + Sync, M: Degree> Deref for Scratch<T, M> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.values.as_ref()[..self.len]
    }
}

impl<T: Copy + Default + Send + Sync, M: Degree> DerefMut for Scratch<T, M> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.values.as_mut()[..self.len]
    }
}

#[cfg(feature = "zeroize")]
impl<T: Copy + Default + Send + Sync, M: Degree> Drop for Scratch<T, M> {
    #[inline]
    fn drop(&mut self) {
        self.fill(T::default());
        zeroize::optimization_barrier(&self.values);
    }
}
