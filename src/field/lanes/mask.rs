//! Secret conditions, and counts of them.

use core::ops::{BitAnd, BitOr, BitXor, Not};

use subtle::Choice;

use crate::field::backend::arch::opaque;

/// A secret truth value in each lane. The default is false.
pub trait Mask:
    Copy
    + Default
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Not<Output = Self>
{
    /// A small secret count in each lane. The default is 0.
    type Tally: Copy + Default + Send + Sync;

    /// Adds the public `amount` to `tally` where `self` is set.
    fn add_to(self, tally: &mut Self::Tally, amount: usize);

    /// Exchanges the tallies where `self` is set.
    fn swap_tallies(&self, a: &mut Self::Tally, b: &mut Self::Tally);

    /// Where `a` < `b`.
    fn less(a: &Self::Tally, b: &Self::Tally) -> Self;

    /// The public `value` in every lane.
    #[inline]
    fn tally(value: usize) -> Self::Tally {
        let mut tally = Self::Tally::default();
        (!Self::default()).add_to(&mut tally, value);
        tally
    }

    /// Where `tally` is at least the public `bound`.
    #[inline]
    fn at_least(tally: &Self::Tally, bound: usize) -> Self {
        !Self::less(tally, &Self::tally(bound))
    }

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

    /// All ones or all zeros.
    #[inline]
    pub(crate) fn bits(&self) -> &u64 {
        &self.0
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
    fn add_to(self, tally: &mut u64, amount: usize) {
        *tally = tally.wrapping_add(self.0 & amount as u64);
    }

    #[inline]
    fn swap_tallies(&self, a: &mut u64, b: &mut u64) {
        (*a, *b) = (self.select(*b, *a), self.select(*a, *b));
    }

    #[inline]
    fn less(a: &u64, b: &u64) -> Self {
        Self::from_bit(a.wrapping_sub(*b) >> 63)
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

impl BitXor for Flag {
    type Output = Self;

    #[inline]
    fn bitxor(self, other: Self) -> Self {
        Self(self.0 ^ other.0)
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
