//! The rule that picks each field's normal element. It is part of the stored format.

/// The SplitMix64 stream from seed 0. Each candidate takes m outputs modulo q as its polynomial
/// coordinates, lowest first, and the first candidate with independent conjugates is chosen.
///
/// Counting up from 1 would not do: with a sparse modulus nearly all small elements have trace 0.
pub(super) struct Candidates(u64);

impl Candidates {
    pub(super) const START: Self = Self(0);

    pub(super) const fn next_coordinate(&mut self, q: u64) -> u16 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ (mixed >> 31)) % q) as u16
    }
}
