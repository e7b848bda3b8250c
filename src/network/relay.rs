//! A node that mixes without decoding.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use rand_core::Rng;

use super::generation::{Generation, write_mix};
use super::inbox::{Arrival, Inbox};
use crate::Error;
use crate::field::FiniteField;

/// Keeps the innovative packets of one generation, and sends on fresh mixes of them. It cannot tell
/// forged packets from genuine ones. The [module](super) has an example.
///
/// It holds at most 4·n packets, however many arrive.
#[derive(Clone)]
pub struct Relay<F: FiniteField>(Inbox<F::Working>);

impl<F: FiniteField> Relay<F> {
    /// A relay that has heard nothing.
    pub fn new(generation: &Generation<F>) -> Self {
        Self(Inbox::new(generation.wire))
    }

    /// Takes a packet, in at most two passes over those that it holds.
    ///
    /// # Errors
    /// [`Error::TooMuchJunk`] if it is innovative and the relay is full. The relay is unchanged.
    pub fn push(&mut self, packet: &[u8]) -> Result<Arrival, Error> {
        self.0.push(packet)
    }

    /// The dimension of what it has heard: the number of innovative packets.
    pub fn dimension(&self) -> usize {
        self.0.span.dimension()
    }

    /// How many packets it dropped for their length.
    pub fn wrong_length(&self) -> u64 {
        self.0.wrong_length
    }

    /// A random mix of what it has heard.
    ///
    /// # Errors
    /// [`Error::NothingToMix`] if that is nothing.
    pub fn mix<R: Rng + ?Sized>(&self, rng: &mut R) -> Result<Vec<u8>, Error> {
        let mut packet = vec![0; self.0.wire.packet_bytes()];
        self.mix_into(rng, &mut packet)?;
        Ok(packet)
    }

    /// Writes a random mix of what it has heard.
    ///
    /// # Errors
    /// [`Error::NothingToMix`], or [`Error::WrongLength`] unless `packet` has
    /// [`packet_bytes`](Generation::packet_bytes).
    pub fn mix_into<R: Rng + ?Sized>(&self, rng: &mut R, packet: &mut [u8]) -> Result<(), Error> {
        write_mix(&self.0.wire, &self.0.span.words, rng, packet)
    }

    /// Forgets everything, for the next generation, and keeps its memory.
    pub fn clear(&mut self) {
        self.0.clear();
    }
}

impl<F: FiniteField> fmt::Debug for Relay<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Relay");
        fields
            .field("dimension", &self.dimension())
            .finish_non_exhaustive()
    }
}
