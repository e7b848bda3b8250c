//! The stream from which normal elements and default moduli are picked. It is part of the format.

use core::convert::Infallible;

use rand_core::TryRng;

/// SplitMix64. A candidate takes m outputs of the stream from seed 0, modulo q, as its coordinates,
/// lowest first, and the first candidate that will do is chosen.
///
/// Counting up from 1 would not do: with a sparse modulus nearly all small elements have trace 0.
#[derive(Clone, Debug)]
pub struct SplitMix(u64);

impl SplitMix {
    pub(in crate::field) const START: Self = Self(0);
    const STEP: u64 = 0x9e37_79b9_7f4a_7c15;

    /// The stream from this `seed`.
    #[cfg(feature = "alloc")]
    pub const fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// The stream from seed 0, without its first `outputs`.
    pub(super) const fn after(outputs: u64) -> Self {
        Self(outputs.wrapping_mul(Self::STEP))
    }

    pub(crate) const fn next_coordinate(&mut self, q: u64) -> u16 {
        (self.next_word() % q) as u16
    }

    const fn next_word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(Self::STEP);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }
}

impl TryRng for SplitMix {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        Ok(self.next_word() as u32)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        Ok(self.next_word())
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        rand_core::utils::fill_bytes_via_next_word(bytes, || self.try_next_u64())
    }
}
