//! Iterating over an inline container by value.

use core::iter::FusedIterator;
use core::ops::{Deref, Range};

/// The by-value iterator of a [`Vector`](super::Vector) or of [`Bytes`](super::Bytes).
#[derive(Clone, Debug)]
pub struct IntoIter<C> {
    container: C,
    left: Range<usize>,
}

impl<T, C: Deref<Target = [T]>> IntoIter<C> {
    pub(super) fn new(container: C) -> Self {
        Self {
            left: 0..container.len(),
            container,
        }
    }
}

impl<T: Copy, C: Deref<Target = [T]>> Iterator for IntoIter<C> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        self.left.next().map(|index| self.container[index])
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.left.size_hint()
    }
}

impl<T: Copy, C: Deref<Target = [T]>> DoubleEndedIterator for IntoIter<C> {
    fn next_back(&mut self) -> Option<T> {
        self.left.next_back().map(|index| self.container[index])
    }
}

impl<T: Copy, C: Deref<Target = [T]>> ExactSizeIterator for IntoIter<C> {}

impl<T: Copy, C: Deref<Target = [T]>> FusedIterator for IntoIter<C> {}
