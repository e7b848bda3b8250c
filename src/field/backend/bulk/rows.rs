//! A matrix of bytes whose rows suit vector registers.

use alloc::vec::Vec;
use core::ops::{Deref, DerefMut, Range};

/// The bytes of a vector register.
pub(super) const VECTOR: usize = 32;

/// Rows of one `stride`, a multiple of 32, that start on a cache line.
pub(crate) struct ByteRows {
    buffer: Vec<u8>,
    start: usize,
    stride: usize,
    count: usize,
    capacity: usize,
}

impl ByteRows {
    /// No rows yet, with room for `capacity` of at least `length` bytes.
    pub(crate) fn new(length: usize, capacity: usize) -> Self {
        let stride = length.max(1).next_multiple_of(VECTOR);
        let mut buffer = Vec::<u8>::with_capacity(stride * capacity + 64);
        let start = buffer.as_ptr().addr().wrapping_neg() % 64;
        buffer.resize(start, 0);
        Self {
            buffer,
            start,
            stride,
            count: 0,
            capacity,
        }
    }

    /// `count` rows of zeros.
    pub(crate) fn zeros(length: usize, count: usize) -> Self {
        let mut rows = Self::new(length, count);
        rows.resize(count);
        rows
    }

    pub(crate) fn stride(&self) -> usize {
        self.stride
    }

    pub(crate) fn count(&self) -> usize {
        self.count
    }

    /// How many rows it has room for.
    pub(crate) fn capacity(&self) -> usize {
        self.capacity
    }

    /// Where these `rows` lie.
    #[inline]
    pub(crate) fn bytes_of(&self, rows: Range<usize>) -> Range<usize> {
        rows.start * self.stride..rows.end * self.stride
    }

    /// Drops rows, or adds rows of zeros.
    pub(crate) fn resize(&mut self, count: usize) {
        self.grow(count);
        self.buffer.resize(self.start + count * self.stride, 0);
        self.count = count;
    }

    /// Appends the first stride of `row`.
    pub(crate) fn push(&mut self, row: &[u8]) {
        self.grow(self.count + 1);
        self.buffer.extend_from_slice(&row[..self.stride]);
        self.count += 1;
    }

    #[inline]
    pub(crate) fn row(&self, index: usize) -> &[u8] {
        &self[index * self.stride..][..self.stride]
    }

    #[inline]
    pub(crate) fn row_mut(&mut self, index: usize) -> &mut [u8] {
        let stride = self.stride;
        &mut self[index * stride..][..stride]
    }

    /// Makes room for `capacity` rows in all, and no more.
    pub(crate) fn reserve(&mut self, capacity: usize) {
        if capacity > self.capacity {
            *self = self.with_room_for(capacity);
        }
    }

    /// Makes room for `count` rows or more. If the buffer grew by itself, it would lose its alignment.
    fn grow(&mut self, count: usize) {
        if count > self.capacity {
            self.reserve(count.max(2 * self.count));
        }
    }

    fn with_room_for(&self, capacity: usize) -> Self {
        let mut rows = Self::new(self.stride, capacity);
        rows.buffer.extend_from_slice(self);
        rows.count = self.count;
        rows
    }
}

impl Clone for ByteRows {
    fn clone(&self) -> Self {
        self.with_room_for(self.count)
    }
}

impl Deref for ByteRows {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        &self.buffer[self.start..]
    }
}

impl DerefMut for ByteRows {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u8] {
        &mut self.buffer[self.start..]
    }
}
