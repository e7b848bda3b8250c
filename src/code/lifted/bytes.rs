//! Lifted codes on the wire.

use alloc::vec;
use alloc::vec::Vec;

use super::{LiftedGabidulin, check_packets};
use crate::Error;
use crate::decoder::packets::Wire;
use crate::field::FiniteField;
use crate::rank::elimination::byte_words::ByteWords;

/// Messages and packets as bytes, for the fields in which any bytes are an element: q = 2ˢ, with
/// s·m a multiple of 8. For other fields these methods do not compile.
///
/// Symbols take s bits each, from the lowest bit of each byte. The header is padded to whole bytes
/// with bits that the decoder ignores. So for q = 2 a node mixes packets by XOR, and for q = 256 a
/// byte is a symbol.
///
/// ```
/// use rank_metric::code::LiftedGabidulin;
/// use rank_metric::{Gabidulin, Gf2};
///
/// let code = LiftedGabidulin::new(Gabidulin::<Gf2<32>>::with_length(4, 2)?);
/// let mut packets = code.encode_bytes(b"two blocks of 8.")?;
/// assert_eq!((code.block_bytes(), packets[0].len()), (8, 1 + 2 * 4));
///
/// packets[0] = b"a forgery".to_vec();
/// packets[1] = packets[1].iter().zip(&packets[0]).map(|(a, b)| a ^ b).collect();
/// assert_eq!(code.decode_bytes_vartime(&packets, 2)?, b"two blocks of 8.");
/// # Ok::<(), rank_metric::Error>(())
/// ```
impl<F: FiniteField, const S: usize> LiftedGabidulin<F, S> {
    /// The number of message bytes in a block.
    pub fn block_bytes(&self) -> usize {
        self.code.dimension() * F::DEGREE * Wire::<F>::SYMBOL_BITS / 8
    }

    /// The number of bytes in a packet of this many `blocks`.
    pub fn packet_bytes(&self, blocks: usize) -> usize {
        Wire::<F>::new(self.code.length(), blocks).packet_bytes()
    }

    /// [`encode`](Self::encode) on bytes. Constant-time.
    ///
    /// # Errors
    /// [`Error::PartialBlock`] unless the length is a multiple of
    /// [`block_bytes`](Self::block_bytes).
    pub fn encode_bytes(&self, message: &[u8]) -> Result<Vec<Vec<u8>>, Error> {
        let blocks = Error::count_blocks("message", self.block_bytes(), message.len())?;
        let wire = Wire::new(self.code.length(), blocks);
        let write = |i: usize, bytes: &mut [u8]| {
            bytes.copy_from_slice(&message[i * F::BYTES..][..F::BYTES])
        };
        let words = self.encode_words(wire, write);
        Ok((0..wire.n).map(|j| wire.packet(words.bytes(j))).collect())
    }

    /// [`decode_vartime`](Self::decode_vartime) on bytes. Do not stop a stream at its first `Ok`: see
    /// [the warning](Self).
    ///
    /// # Errors
    /// [`Error::WrongPacketLength`] unless each packet has
    /// [`packet_bytes(blocks)`](Self::packet_bytes), or [`Error::SubspaceTooFar`].
    pub fn decode_bytes_vartime(
        &self,
        packets: &[impl AsRef<[u8]>],
        blocks: usize,
    ) -> Result<Vec<u8>, Error> {
        check_packets(packets, self.packet_bytes(blocks))?;
        let wire = Wire::new(self.code.length(), blocks);
        let read = |index: usize, words: &mut ByteWords<F::Working>, word: usize| {
            wire.read(packets[index].as_ref(), words.bytes_mut(word));
        };
        let coefficients = self.decode_words(wire, packets.len(), read)?;
        let mut message = vec![0; blocks * self.block_bytes()];
        for i in 0..coefficients.count() {
            let elements = wire.payload_of(&coefficients, i).chunks_exact(F::BYTES);
            for (block, element) in message.chunks_exact_mut(self.block_bytes()).zip(elements) {
                block[i * F::BYTES..][..F::BYTES].copy_from_slice(element);
            }
        }
        Ok(message)
    }
}
