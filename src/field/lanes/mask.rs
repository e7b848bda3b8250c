//! Secret conditions, and counts of them.

use core::ops::{BitAnd, BitOr, Not};

use subtle::Choice;

use crate::field::arch::opaque;

/// A secret truth value in each lane. The default is false.
pub trait Mask:
    Copy + Default + BitAnd<Output = Self> + BitOr<Output = Self> + Not<Output = Self>
{
    /// A secret count from 0 to m in each lane. The default is 0.
    type Tally: Copy + Default + Send + Sync;

    /// Adds 1 to `tally` where `self` is set.
    fn count_into(self, tally: &mut Self::Tally);

    /// Where `tally` is at least the public `bound`.
    fn at_least(tally: &Self::Tally, bound: usize) -> Self;

    fn lane(&self, lane: usize) -> Flag;

    fn tally_in_lane(tally: &Self::Tally, lane: usize) -> usize;

    /// Whether any lane is set.
    fn any_vartime(&self) -> bool;
}

/// The mask of one lane: all ones or all zeros. Unlike a `Choice`, it costs no call.
#[derive(Clone, Copy, Debug, Default)]
pub struct Flag(u64);

impl Flag {
    #[inline]
    pub(crate) fn from_bit(bit: u64) -> Self {
        Self(opaque(bit.wrapping_neg()))
    }

    #[inline]
    pub(crate) fn is_zero(word: u64) -> Self {
        Self::from_bit((!word & word.wrapping_sub(1)) >> 63)
    }

    #[inline]
    pub(crate) fn select(self, chosen: u64, otherwise: u64) -> u64 {
        otherwise ^ (self.0 & (chosen ^ otherwise))
    }

    /// The truth value, which stays secret until the caller branches on it.
    #[inline]
    pub(crate) fn reveal(self) -> bool {
        self.0 != 0
    }
}

impl Mask for Flag {
    type Tally = u64;

    #[inline]
    fn count_into(self, tally: &mut u64) {
        *tally = tally.wrapping_sub(self.0);
    }

    #[inline]
    fn at_least(tally: &u64, bound: usize) -> Self {
        !Self::from_bit(tally.wrapping_sub(bound as u64) >> 63)
    }

    #[inline]
    fn lane(&self, _lane: usize) -> Flag {
        *self
    }

    #[inline]
    fn tally_in_lane(tally: &u64, _lane: usize) -> usize {
        *tally as usize
    }

    #[inline]
    fn any_vartime(&self) -> bool {
        self.reveal()
    }
}

impl BitAnd for Flag {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for Flag {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl Not for Flag {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(!self.0)
    }
}

impl From<Choice> for Flag {
    #[inline]
    fn from(choice: Choice) -> Self {
        Self::from_bit(choice.unwrap_u8().into())
    }
}

impl From<Flag> for Choice {
    #[inline]
    fn from(flag: Flag) -> Self {
        Self::from(flag.0 as u8 & 1)
    }
}
