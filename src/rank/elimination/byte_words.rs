//! Long words as their canonical bytes, where whole words are mixed by vector kernels.

use core::marker::PhantomData;
use core::ops::Range;

use super::echelon::{Position, Words, first_coordinate};
use crate::field::backend::bulk::{Rows, invert_vartime, is_packed, mix};
use crate::field::{BaseField, Digit, FiniteField};

/// Words over `W`, one in each row.
#[derive(Clone)]
pub(crate) struct ByteWords<W> {
    pub(crate) rows: Rows,
    field: PhantomData<W>,
}

impl<W: FiniteField> ByteWords<W> {
    /// The bits of a coordinate, where they are packed.
    const BITS: usize = W::Base::ORDER.ilog2() as usize;

    /// No words yet, with room for `capacity` of this `length`.
    pub(crate) fn new(length: usize, capacity: usize) -> Self {
        Self {
            rows: Rows::new(length * W::BYTES, capacity),
            field: PhantomData,
        }
    }

    /// Appends a word of zeros, and gives its index.
    pub(crate) fn push(&mut self) -> usize {
        self.rows.resize(self.rows.count() + 1);
        self.rows.count() - 1
    }

    pub(crate) fn get(&self, word: usize, entry: usize) -> W {
        W::from_bytes(&self.rows.row(word)[entry * W::BYTES..][..W::BYTES]).unwrap_or(W::ZERO)
    }

    pub(crate) fn set(&mut self, word: usize, entry: usize, value: &W) {
        self.rows.row_mut(word)[entry * W::BYTES..][..W::BYTES].copy_from_slice(&value.to_bytes());
    }

    /// Appends the combinations, with these `scalars`, of the words of `other`.
    pub(crate) fn push_mixes(&mut self, count: usize, scalars: &[W::Base], other: &Self) {
        let (first, stride) = (self.rows.count(), self.rows.stride());
        self.rows.resize(first + count);
        mix::<W>(
            &mut self.rows[first * stride..],
            scalars,
            &other.rows,
            stride,
        );
    }
}

impl<W: FiniteField> Words for ByteWords<W> {
    type Scalar = W::Base;

    fn leading(&self, word: usize) -> Option<Position> {
        let row = self.rows.row(word);
        let start = 16
            * row
                .as_chunks()
                .0
                .iter()
                .position(|bytes| *bytes != [0; 16])?;
        let byte = start + row[start..].iter().position(|&byte| byte != 0)?;
        let entry = byte / W::BYTES;
        let index = match is_packed::<W>() {
            true => (byte % W::BYTES * 8 + row[byte].trailing_zeros() as usize) / Self::BITS,
            false => first_coordinate(&self.get(word, entry))?,
        };
        Some((entry, index))
    }

    #[inline]
    fn at(&self, word: usize, (entry, index): Position) -> W::Base {
        if !is_packed::<W>() {
            return self.get(word, entry).coordinates()[index];
        }
        let byte = self.rows.row(word)[entry * W::BYTES + index * Self::BITS / 8];
        W::Base::from_digit(
            u16::from(byte >> (index * Self::BITS % 8)) & (W::Base::ORDER - 1) as u16,
        )
    }

    fn divide(&mut self, word: usize, scalar: W::Base) {
        if scalar != W::Base::ONE {
            // The kernel adds a multiple of another word, so a copy stands in for this one.
            let (copy, stride) = (self.push(), self.rows.stride());
            self.rows
                .copy_within(word * stride..(word + 1) * stride, copy * stride);
            let scalar = invert_vartime(scalar) - W::Base::ONE;
            self.mix(word..word + 1, &[scalar], copy..copy + 1);
            self.truncate(copy);
        }
    }

    fn mix(&mut self, outputs: Range<usize>, scalars: &[W::Base], inputs: Range<usize>) {
        let stride = self.rows.stride();
        let bytes = [outputs, inputs].map(|words| words.start * stride..words.end * stride);
        if let Ok([outputs, inputs]) = self.rows.get_disjoint_mut(bytes) {
            mix::<W>(outputs, scalars, inputs, stride);
        }
    }

    fn truncate(&mut self, count: usize) {
        self.rows.resize(count);
    }
}
