//! Packets as they travel, and as words.

use alloc::vec;
use alloc::vec::Vec;
use core::marker::PhantomData;
use core::ops::Range;

use crate::field::{BaseField, FiniteField, basis_element};
use crate::rank::elimination::byte_words::ByteWords;
use crate::rank::elimination::echelon::{Echelon, Words};

/// The span of some packets. Entry 0 of each has the header as its coordinates, and the blocks
/// follow from entry [`payload_start`] on.
pub(crate) type Span<W> = Echelon<ByteWords<W>>;

/// The entries before the payload, which starts at a vector register's boundary where it can.
pub(crate) const fn payload_start<W: FiniteField>() -> usize {
    if 32 % W::BYTES == 0 { 32 / W::BYTES } else { 1 }
}

/// Symbol j of the header of one of `packets`.
pub(super) fn header<W: FiniteField>(packets: &ByteWords<W>, packet: usize, j: usize) -> W::Base {
    packets.at(packet, (0, j))
}

/// The dimension of the headers in `span`.
pub(super) fn header_rank<W: FiniteField>(span: &Span<W>) -> usize {
    span.pivots.iter().filter(|(entry, _)| *entry == 0).count()
}

/// The shape of packets with headers of n symbols, and this many blocks.
#[derive(Clone, Copy)]
pub(crate) struct Wire<W> {
    pub(crate) n: usize,
    pub(crate) blocks: usize,
    field: PhantomData<W>,
}

impl<W: FiniteField> Wire<W> {
    pub(crate) fn new(n: usize, blocks: usize) -> Self {
        let field = PhantomData;
        Self { n, blocks, field }
    }

    /// The same packets, without their later blocks.
    pub(super) fn first_block(&self) -> Self {
        Self::new(self.n, self.blocks.min(1))
    }

    /// No words yet, with room for `capacity`.
    pub(crate) fn words(&self, capacity: usize) -> ByteWords<W> {
        ByteWords::new(payload_start::<W>() + self.blocks, capacity)
    }

    /// `count` words of zeros.
    pub(crate) fn zeros(&self, count: usize) -> ByteWords<W> {
        ByteWords::zeros(payload_start::<W>() + self.blocks, count)
    }

    /// The span of no packets, with room for this `dimension`.
    pub(crate) fn span(&self, dimension: usize) -> Span<W> {
        Echelon::with_room(payload_start::<W>() + self.blocks, dimension)
    }

    /// The first `count` source packets, with zeros as their payloads.
    pub(crate) fn source_words(&self, count: usize) -> ByteWords<W> {
        let mut words = self.zeros(count);
        (0..count).for_each(|j| words.set(j, 0, &basis_element(j)));
        words
    }

    /// Where the bytes of a word have its payload.
    pub(crate) fn payload(&self) -> Range<usize> {
        payload_start::<W>() * W::BYTES..(payload_start::<W>() + self.blocks) * W::BYTES
    }

    pub(crate) fn payload_of<'a>(&self, words: &'a ByteWords<W>, word: usize) -> &'a [u8] {
        &words.bytes(word)[self.payload()]
    }

    pub(crate) fn payloads_mut<'a>(&self, words: &'a mut ByteWords<W>) -> Vec<&'a mut [u8]> {
        let payload = |bytes: &'a mut [u8]| &mut bytes[self.payload()];
        words.all_bytes_mut().map(payload).collect()
    }
}

/// Packets as bytes, for the fields in which any bytes are an element.
impl<W: FiniteField> Wire<W> {
    pub(crate) const SYMBOL_BITS: usize = {
        let bits = W::Base::ORDER.ilog2() as usize;
        assert!(
            W::Base::CHARACTERISTIC == 2 && (bits * W::DEGREE).is_multiple_of(8),
            "packets of bytes need a field whose elements fill whole bytes"
        );
        bits
    };

    fn header_bytes(&self) -> usize {
        (self.n * Self::SYMBOL_BITS).div_ceil(8)
    }

    pub(crate) fn packet_bytes(&self) -> usize {
        self.blocks
            .saturating_mul(W::BYTES)
            .saturating_add(self.header_bytes())
    }

    /// Writes a `packet` of the right length to the zeros of a `word`, without its header's padding.
    pub(crate) fn read(&self, packet: &[u8], word: &mut [u8]) {
        let (header, payload) = packet.split_at(self.header_bytes());
        word[..header.len()].copy_from_slice(header);
        word[header.len() - 1] &= 0xff >> (8 * header.len() - self.n * Self::SYMBOL_BITS);
        word[self.payload()].copy_from_slice(payload);
    }

    /// The inverse of [`read`](Self::read).
    pub(crate) fn write(&self, word: &[u8], packet: &mut [u8]) {
        let (header, payload) = packet.split_at_mut(self.header_bytes());
        header.copy_from_slice(&word[..header.len()]);
        payload.copy_from_slice(&word[self.payload()]);
    }

    pub(crate) fn packet(&self, word: &[u8]) -> Vec<u8> {
        let mut packet = vec![0; self.packet_bytes()];
        self.write(word, &mut packet);
        packet
    }
}
