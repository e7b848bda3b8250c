//! One bit for each of 256 lanes.

use core::ops::{BitAnd, BitOr, BitXor, BitXorAssign, Not};

use crate::field::backend::arch::Simd;
use crate::field::lanes::{Flag, Mask};

/// The number of lanes: one AVX2 register.
pub(super) const WIDTH: usize = 256;

/// Lane l is bit l / 16 of the 16-bit field l % 16, which is where [`transpose`] leaves it.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(32))]
pub(super) struct Plane(pub(super) [u64; 4]);

impl Plane {
    pub(super) const ZERO: Self = Self([0; 4]);

    #[inline(always)]
    pub(super) fn splat(word: u64) -> Self {
        Self([word; 4])
    }

    /// Adds a vector register. Only at `opt-level` 3 would the compiler find one for a plane itself.
    #[inline(always)]
    pub(super) fn add<V: Simd>(&mut self, term: V) {
        self.0 = (V::from_words(self.0) ^ term).words();
    }

    /// `chosen` where `self` is set, and `otherwise` elsewhere.
    #[inline(always)]
    pub(super) fn select(self, chosen: Self, otherwise: Self) -> Self {
        otherwise ^ (self & (chosen ^ otherwise))
    }

    #[inline(always)]
    fn map(self, f: impl Fn(u64) -> u64) -> Self {
        let [a, b, c, d] = self.0;
        Self([f(a), f(b), f(c), f(d)])
    }
}

/// Swaps the index of the plane with the index of the bit in each 16-bit field: 256 integers of
/// 16 bits become their 16 planes, and back.
#[inline(always)]
pub(super) fn transpose(planes: &mut [Plane; 16]) {
    swap_blocks::<8>(planes);
    swap_blocks::<4>(planes);
    swap_blocks::<2>(planes);
    swap_blocks::<1>(planes);
}

#[inline(always)]
fn swap_blocks<const SIZE: usize>(planes: &mut [Plane; 16]) {
    let low_blocks = Plane::splat(const { u64::MAX / ((1 << SIZE) + 1) });
    for pair in 0..8 {
        let i = pair + (pair & !(SIZE - 1));
        let difference = (planes[i].map(|word| word >> SIZE) ^ planes[i + SIZE]) & low_blocks;
        planes[i + SIZE] ^= difference;
        planes[i] ^= difference.map(|word| word << SIZE);
    }
}

impl Mask for Plane {
    /// Binary digits, lowest first: enough for the order of a row when m ≤ 16.
    type Tally = [Plane; 7];

    #[inline]
    fn add_to(self, tally: &mut Self::Tally, amount: usize) {
        let mut carry = Self::ZERO;
        for (place, digit) in tally.iter_mut().enumerate() {
            (*digit, carry) = match amount >> place & 1 {
                0 => (*digit ^ carry, *digit & carry),
                _ => (
                    *digit ^ self ^ carry,
                    (*digit & self) | (carry & (*digit ^ self)),
                ),
            };
        }
    }

    #[inline]
    fn swap_tallies(&self, a: &mut Self::Tally, b: &mut Self::Tally) {
        for (a, b) in a.iter_mut().zip(b) {
            let change = *self & (*a ^ *b);
            (*a, *b) = (*a ^ change, *b ^ change);
        }
    }

    #[inline]
    fn less(a: &Self::Tally, b: &Self::Tally) -> Self {
        let digits = a.iter().zip(b);
        digits.fold(Self::ZERO, |less, (&a, &b)| (a ^ b).select(b, less))
    }

    #[inline]
    fn lane(&self, lane: usize) -> Flag {
        Flag::from_bit(self.0[lane % 16 / 4] >> (16 * (lane % 4) + lane / 16) & 1)
    }

    fn tally_in_lane(tally: &Self::Tally, lane: usize) -> usize {
        tally.iter().rev().fold(0, |sum, digit| {
            sum << 1 | digit.lane(lane).select(1, 0) as usize
        })
    }

    #[inline]
    fn any_vartime(&self) -> bool {
        self.0 != [0; 4]
    }
}

macro_rules! bitwise {
    ($($operator:ident $method:ident $symbol:tt),*) => {$(
        impl $operator for Plane {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                let (a, b) = (self.0, other.0);
                Self([a[0] $symbol b[0], a[1] $symbol b[1], a[2] $symbol b[2], a[3] $symbol b[3]])
            }
        }
    )*};
}

bitwise!(BitAnd bitand &, BitOr bitor |, BitXor bitxor ^);

impl BitXorAssign for Plane {
    #[inline(always)]
    fn bitxor_assign(&mut self, other: Self) {
        *self = *self ^ other;
    }
}

impl Not for Plane {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        self ^ Self::splat(u64::MAX)
    }
}
