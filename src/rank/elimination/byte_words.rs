//! Long words as their canonical bytes, where whole words are mixed by vector kernels.

use core::marker::PhantomData;
use core::ops::Range;

use super::echelon::{Echelon, Position, Words, first_coordinate};
use crate::field::backend::bulk::{ByteRows, invert_vartime, is_packed, mix, scale};
use crate::field::lanes::scratch::split_front;
use crate::field::{BaseField, Digit, FiniteField};

/// Words over `W`, one in each row.
#[derive(Clone)]
pub(crate) struct ByteWords<W> {
    rows: ByteRows,
    field: PhantomData<W>,
}

impl<W: FiniteField> ByteWords<W> {
    /// The bits of a coordinate, where they are packed.
    const BITS: usize = W::Base::ORDER.ilog2() as usize;

    /// No words yet, with room for `capacity` of this `length`.
    pub(crate) fn new(length: usize, capacity: usize) -> Self {
        Self {
            rows: ByteRows::new(length * W::BYTES, capacity),
            field: PhantomData,
        }
    }

    /// `count` words of zeros.
    pub(crate) fn zeros(length: usize, count: usize) -> Self {
        Self {
            rows: ByteRows::zeros(length * W::BYTES, count),
            field: PhantomData,
        }
    }

    /// Copies of these `words`, with room for at least `capacity`.
    pub(crate) fn select(&self, words: &[usize], capacity: usize) -> Self {
        let mut copies = Self {
            rows: ByteRows::new(self.rows.stride(), capacity.max(words.len())),
            field: PhantomData,
        };
        words.iter().for_each(|&word| copies.push_copy(self, word));
        copies
    }

    pub(crate) fn count(&self) -> usize {
        self.rows.count()
    }

    /// How many words it has room for.
    pub(crate) fn capacity(&self) -> usize {
        self.rows.capacity()
    }

    /// Makes room for `capacity` words in all, and no more.
    pub(crate) fn reserve(&mut self, capacity: usize) {
        self.rows.reserve(capacity);
    }

    /// The bytes of a word's entries, and then some padding.
    #[inline]
    pub(crate) fn bytes(&self, word: usize) -> &[u8] {
        self.rows.row(word)
    }

    pub(crate) fn bytes_mut(&mut self, word: usize) -> &mut [u8] {
        self.rows.row_mut(word)
    }

    pub(crate) fn all_bytes_mut(&mut self) -> impl Iterator<Item = &mut [u8]> {
        // Chunks would divide, which the check of constant-time code forbids.
        let (count, stride, mut rest) = (self.count(), self.rows.stride(), &mut self.rows[..]);
        (0..count).map(move |_| split_front(&mut rest, stride))
    }

    pub(crate) fn get(&self, word: usize, entry: usize) -> W {
        W::from_bytes(&self.bytes(word)[entry * W::BYTES..][..W::BYTES]).unwrap_or(W::ZERO)
    }

    pub(crate) fn set(&mut self, word: usize, entry: usize, value: &W) {
        self.bytes_mut(word)[entry * W::BYTES..][..W::BYTES].copy_from_slice(&value.to_bytes());
    }

    /// Appends a word of zeros, and gives its index.
    pub(crate) fn push(&mut self) -> usize {
        self.rows.resize(self.count() + 1);
        self.count() - 1
    }

    /// Appends the word that begins with these `entries`, and goes on with zeros.
    pub(crate) fn push_entries(&mut self, entries: impl Iterator<Item = W>) {
        let word = self.push();
        (entries.enumerate()).for_each(|(entry, value)| self.set(word, entry, &value));
    }

    /// Appends a `word` of `other`, or as much of it as fits.
    pub(crate) fn push_copy(&mut self, other: &Self, word: usize) {
        self.rows.push(other.bytes(word));
    }

    /// Appends the combination, with these `scalars`, of the words of `other`.
    pub(crate) fn push_mix(&mut self, scalars: &[W::Base], other: &Self) {
        let word = self.push();
        self.mix_from(word..word + 1, scalars, other, 0..other.count());
    }

    /// [`Words::mix`], with the `inputs` in `other`, whose words are as long.
    pub(crate) fn mix_from(
        &mut self,
        outputs: Range<usize>,
        scalars: &[W::Base],
        other: &Self,
        inputs: Range<usize>,
    ) {
        let [outputs, inputs] = [outputs, inputs].map(|words| self.rows.bytes_of(words));
        mix::<W>(
            &mut self.rows[outputs],
            scalars,
            &other.rows[inputs],
            other.rows.stride(),
        );
    }
}

impl<W: FiniteField> Echelon<ByteWords<W>> {
    /// The zero space of words of this `length`, with room for `dimension` and one word more.
    pub(crate) fn with_room(length: usize, dimension: usize) -> Self {
        Self::empty(ByteWords::new(length, dimension + 1), dimension)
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
            scale::<W>(self.bytes_mut(word), invert_vartime(scalar));
        }
    }

    fn mix(&mut self, outputs: Range<usize>, scalars: &[W::Base], inputs: Range<usize>) {
        let stride = self.rows.stride();
        let bytes = [outputs, inputs].map(|words| self.rows.bytes_of(words));
        if let Ok([outputs, inputs]) = self.rows.get_disjoint_mut(bytes) {
            mix::<W>(outputs, scalars, inputs, stride);
        }
    }

    fn truncate(&mut self, count: usize) {
        self.rows.resize(count);
    }
}
