//! From data to packets.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use rand_core::Rng;

use super::generation::{Generation, LENGTH_BYTES, write_mix};
use crate::Error;
use crate::decoder::packets::Wire;
use crate::field::FiniteField;
use crate::field::backend::bulk::multiply;
use crate::rank::elimination::byte_words::ByteWords;

/// The packets of one generation's data. The [module](super) has an example.
///
/// The payloads of the first k source packets are the data, then zeros, and in the last four bytes
/// the length of the data, little-endian. The other n − k are parities.
#[derive(Clone)]
pub struct Sender<F: FiniteField> {
    wire: Wire<F::Working>,
    packets: ByteWords<F::Working>,
}

impl<F: FiniteField> Sender<F> {
    /// Encodes `data`, which may be empty.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if it exceeds the generation's [capacity](Generation::capacity).
    pub fn new(generation: &Generation<F>, data: &[u8]) -> Result<Self, Error> {
        Error::check_at_most("length of the data", generation.capacity(), data.len())?;
        let (wire, code) = (generation.wire, &generation.code);
        let mut packets = wire.source_words(generation.length());
        let mut payloads = wire.payloads_mut(&mut packets);
        let (carriers, parities) = payloads.split_at_mut(code.k);
        for (payload, part) in carriers.iter_mut().zip(data.chunks(wire.payload().len())) {
            payload[..part.len()].copy_from_slice(part);
        }
        let end = carriers
            .iter_mut()
            .flat_map(|payload| payload.iter_mut())
            .rev();
        let length: [u8; LENGTH_BYTES] = (data.len() as u32).to_be_bytes();
        end.zip(length).for_each(|(target, byte)| *target = byte);

        let carriers: Vec<&[u8]> = carriers.iter().map(|payload| &**payload).collect();
        multiply(parities, &code.parities, &carriers, wire.blocks);
        Ok(Self { wire, packets })
    }

    /// The n source packets.
    pub fn source_packets(&self) -> impl ExactSizeIterator<Item = Vec<u8>> {
        (0..self.packets.count()).map(|j| self.wire.packet(self.packets.bytes(j)))
    }

    /// Writes source packet `index`, counted from 0.
    ///
    /// # Errors
    /// [`Error::TooLarge`] unless `index` < n, and [`Error::WrongLength`] unless `packet` has
    /// [`packet_bytes`](Generation::packet_bytes).
    pub fn source_packet_into(&self, index: usize, packet: &mut [u8]) -> Result<(), Error> {
        Error::check_at_most("index of the packet", self.packets.count() - 1, index)?;
        Error::check_length(
            "buffer for the packet",
            self.wire.packet_bytes(),
            packet.len(),
        )?;
        self.wire.write(self.packets.bytes(index), packet);
        Ok(())
    }

    /// A random mix of the source packets.
    pub fn mix<R: Rng + ?Sized>(&self, rng: &mut R) -> Vec<u8> {
        let mut packet = vec![0; self.wire.packet_bytes()];
        let written = self.mix_into(rng, &mut packet);
        debug_assert!(written.is_ok(), "the buffer fits, and there are packets");
        packet
    }

    /// Writes a random mix of the source packets.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless `packet` has [`packet_bytes`](Generation::packet_bytes).
    pub fn mix_into<R: Rng + ?Sized>(&self, rng: &mut R, packet: &mut [u8]) -> Result<(), Error> {
        write_mix(&self.wire, &self.packets, rng, packet)
    }
}

impl<F: FiniteField> fmt::Debug for Sender<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sender").finish_non_exhaustive()
    }
}
