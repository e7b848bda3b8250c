//! From packets to data, with a rule for when to stop.

use alloc::vec::Vec;
use core::fmt;

use super::generation::{Generation, LENGTH_BYTES};
use super::inbox::{Arrival, Inbox};
use crate::Error;
use crate::decoder::packets::{Lifting, Recovery};
use crate::field::FiniteField;

/// Whether a [`Receiver`] has the data.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub enum Status {
    /// It is not sure yet.
    NeedsMore,
    /// [`Receiver::data`] has it.
    Complete(Report),
}

/// What had arrived when a [`Receiver`] became sure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Report {
    /// The dimensions that are mixes of the source packets.
    pub genuine: usize,
    /// The other dimensions, which were forged or corrupted.
    pub forged: usize,
}

/// Takes the packets of one generation until it is sure of the data. The [module](super) has an
/// example.
///
/// With tolerance f, it stops at data that shares k + f dimensions with what has arrived. While at
/// most f dimensions are forged, that is **never** wrong, and happens as soon as k + f genuine ones
/// are in. Beyond that it still repairs most damage that is random, but a forger can win.
///
/// However many packets arrive, it keeps at most 4·n, and two more copies once it meets
/// damage. No choice of packets can stall it: [the manual](crate::manual::network) has the bound.
#[derive(Clone)]
pub struct Receiver<F: FiniteField> {
    code: Lifting<F::Working>,
    inbox: Inbox<F::Working>,
    recovery: Recovery<F::Working>,
    tolerance: usize,
    status: Status,
    data: Vec<u8>,
}

impl<F: FiniteField> Receiver<F> {
    /// A receiver that tolerates ⌊(n − k)/2⌋ forged dimensions.
    pub fn new(generation: &Generation<F>) -> Self {
        Self {
            code: generation.code.clone(),
            inbox: Inbox::new(generation.wire),
            recovery: Recovery::default(),
            tolerance: (generation.length() - generation.dimension()) / 2,
            status: Status::NeedsMore,
            data: Vec::new(),
        }
    }

    /// A receiver that tolerates this many forged dimensions, and so needs k + `tolerance` genuine
    /// ones.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if `tolerance` > n − k.
    pub fn with_tolerance(generation: &Generation<F>, tolerance: usize) -> Result<Self, Error> {
        Error::check_at_most(
            "tolerance",
            generation.length() - generation.dimension(),
            tolerance,
        )?;
        Ok(Self {
            tolerance,
            ..Self::new(generation)
        })
    }

    /// Takes a packet. One of the wrong length is counted and dropped, and once the data is
    /// complete all are ignored.
    ///
    /// # Errors
    /// [`Error::TooMuchJunk`] if it is innovative and the receiver is full: [`clear`](Self::clear)
    /// it to start again. [`Error::BadFraming`] if the data that it became sure of claims a length
    /// beyond the capacity, which no [`Sender`](super::Sender) writes.
    pub fn push(&mut self, packet: &[u8]) -> Result<Status, Error> {
        if self.status == Status::NeedsMore && self.inbox.push(packet)? == Arrival::Innovative {
            self.try_to_finish()?;
        }
        Ok(self.status)
    }

    /// The data, once it is complete.
    pub fn data(&self) -> Option<&[u8]> {
        (self.status != Status::NeedsMore).then_some(&self.data)
    }

    /// Copies the data to the start of `buffer`, and returns its length; or none if it is not
    /// complete.
    ///
    /// # Errors
    /// [`Error::TooSmall`] if the buffer is shorter than the data.
    pub fn data_into(&self, buffer: &mut [u8]) -> Result<Option<usize>, Error> {
        let Some(data) = self.data() else {
            return Ok(None);
        };
        let too_small = Error::TooSmall {
            what: "length of the buffer",
            min: data.len(),
            found: buffer.len(),
        };
        buffer
            .get_mut(..data.len())
            .ok_or(too_small)?
            .copy_from_slice(data);
        Ok(Some(data.len()))
    }

    /// The dimension of what it has heard: the number of innovative packets.
    pub fn dimension(&self) -> usize {
        self.inbox.span.dimension()
    }

    /// How many packets it dropped for their length.
    pub fn wrong_length(&self) -> u64 {
        self.inbox.wrong_length
    }

    /// Forgets everything but its tolerance, for the next generation, and keeps its memory.
    pub fn clear(&mut self) {
        self.inbox.clear();
        self.recovery = Recovery::default();
        self.status = Status::NeedsMore;
    }

    fn try_to_finish(&mut self) -> Result<(), Error> {
        let (wire, needed) = (self.inbox.wire, self.code.k + self.tolerance);
        let Some(found) = (self.recovery).attempt(&self.code, wire, &self.inbox.span, needed)
        else {
            return Ok(());
        };
        self.data.clear();
        self.data.reserve(self.code.k * wire.payload().len());
        for j in 0..self.code.k {
            self.data
                .extend_from_slice(wire.payload_of(&found.packets, j));
        }
        let (data, length) = self
            .data
            .split_last_chunk::<LENGTH_BYTES>()
            .ok_or(Error::BadFraming)?;
        let length = u32::from_le_bytes(*length) as usize;
        if length > data.len() {
            return Err(Error::BadFraming);
        }
        self.data.truncate(length);
        self.status = Status::Complete(Report {
            genuine: found.genuine,
            forged: self.dimension() - found.genuine,
        });
        Ok(())
    }
}

impl<F: FiniteField> fmt::Debug for Receiver<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Receiver")
            .field("tolerance", &self.tolerance)
            .field("dimension", &self.dimension())
            .field("status", &self.status)
            .finish_non_exhaustive()
    }
}
