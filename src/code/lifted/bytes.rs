//! Lifted codes on the wire.

use alloc::vec::Vec;

use super::{LiftedGabidulin, check_packets};
use crate::Error;
use crate::field::{BaseField, FiniteField, from_low_coordinates};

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
    const SYMBOL_BITS: usize = {
        let bits = F::Base::ORDER.ilog2() as usize;
        assert!(
            F::Base::CHARACTERISTIC == 2 && (bits * F::DEGREE).is_multiple_of(8),
            "packets of bytes need a field whose elements fill whole bytes"
        );
        bits
    };

    /// The number of message bytes in a block.
    pub fn block_bytes(&self) -> usize {
        self.code.dimension() * F::DEGREE * Self::SYMBOL_BITS / 8
    }

    /// The number of bytes in a packet of this many `blocks`.
    pub fn packet_bytes(&self, blocks: usize) -> usize {
        let header = (self.code.length() * Self::SYMBOL_BITS).div_ceil(8);
        blocks.saturating_mul(F::BYTES).saturating_add(header)
    }

    /// [`encode`](Self::encode) on bytes. Constant-time.
    ///
    /// # Errors
    /// [`Error::PartialBlock`] unless the length is a multiple of
    /// [`block_bytes`](Self::block_bytes).
    pub fn encode_bytes(&self, message: &[u8]) -> Result<Vec<Vec<u8>>, Error> {
        let blocks = Error::count_blocks("message", self.block_bytes(), message.len())?;
        let entry = |i: usize| element(&message[i * F::BYTES..][..F::BYTES]);
        let message: Vec<F> = (0..blocks * self.code.dimension()).map(entry).collect();
        let to_bytes = |packet: &Vec<F::Base>| {
            let (header, payload) = packet.split_at(self.code.length());
            let bytes =
                |symbols: &[F::Base]| from_low_coordinates::<F::Working>(symbols).to_bytes();
            let mut packet = bytes(header)[..self.packet_bytes(0)].to_vec();
            for symbols in payload.chunks(F::DEGREE) {
                packet.extend(bytes(symbols));
            }
            packet
        };
        Ok(self.encode(&message)?.iter().map(to_bytes).collect())
    }

    /// [`decode_vartime`](Self::decode_vartime) on bytes.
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
        let to_symbols = |packet: &[u8]| -> Vec<F::Base> {
            let (header, payload) = packet.split_at(self.packet_bytes(0));
            let symbols = |bytes: &[u8]| element::<F::Working>(bytes).coordinates();
            let header = symbols(header).into_iter().take(self.code.length());
            header
                .chain(payload.chunks(F::BYTES).flat_map(symbols))
                .collect()
        };
        let packets: Vec<Vec<F::Base>> = packets
            .iter()
            .map(|packet| to_symbols(packet.as_ref()))
            .collect();
        Ok(self
            .decode_vartime(&packets, blocks)?
            .iter()
            .flat_map(F::to_bytes)
            .collect())
    }
}

/// The element whose bytes begin with these.
fn element<F: FiniteField>(bytes: &[u8]) -> F {
    let mut padded = F::ZERO.to_bytes();
    padded.as_mut_slice()[..bytes.len()].copy_from_slice(bytes);
    F::from_bytes(&padded).unwrap_or(F::ZERO)
}
