//! Shifts of little-endian limbs by public amounts.

/// The 64 bits of `limbs` from bit `start` on, with zeros outside.
#[inline(always)]
pub(super) fn window(limbs: &[u64], start: isize) -> u64 {
    let limb = |index: isize| limbs.get(index as usize).copied().unwrap_or(0);
    let (index, offset) = (start >> 6, start & 63);
    ((u128::from(limb(index + 1)) << 64 | u128::from(limb(index))) >> offset) as u64
}

/// The lowest `L` limbs of `limbs` shifted down by `places`, or up if that is negative.
#[inline(always)]
pub(super) fn shift_down<const L: usize>(limbs: &[u64], places: isize) -> [u64; L] {
    let mut shifted = [0; L];
    for (i, limb) in shifted.iter_mut().enumerate() {
        *limb = window(limbs, 64 * i as isize + places);
    }
    shifted
}

#[inline(always)]
pub(super) fn xor<const L: usize>(mut a: [u64; L], b: [u64; L]) -> [u64; L] {
    for i in 0..L {
        a[i] ^= b[i];
    }
    a
}

/// Clears the bits from `bits` on, which all lie in the last limb.
#[inline(always)]
pub(super) const fn truncate<const L: usize>(mut limbs: [u64; L], bits: usize) -> [u64; L] {
    limbs[L - 1] &= u64::MAX >> (64 * L - bits);
    limbs
}
