//! Little-endian limbs, cut into slots of 1, 8 or 16 bits. All indices and shifts are public.

use super::arch::{Simd, opaque};
use crate::field::lanes::Flag;

/// The 64 bits of `limbs` from bit `start` on, with zeros outside.
#[inline(always)]
pub(super) fn window(limbs: &[u64], start: isize) -> u64 {
    let limb = |index: isize| limbs.get(index as usize).copied().unwrap_or(0);
    let (index, offset) = (start >> 6, start & 63);
    ((u128::from(limb(index + 1)) << 64 | u128::from(limb(index))) >> offset) as u64
}

/// Slot `index`, of `width` bits.
#[inline(always)]
pub(crate) fn slot(limbs: &[u64], width: usize, index: usize) -> u16 {
    let (limb, mask) = (limbs[index * width / 64], (1 << width) - 1);
    // With a one that it cannot see, the optimiser cannot make a branch of a lone bit.
    (limb >> (index * width % 64) & if width == 1 { opaque(mask) } else { mask }) as u16
}

/// Limb `index` of the integer with `bits` ones.
#[inline(always)]
pub(in crate::field) const fn low_bits(bits: usize, index: usize) -> u64 {
    !u64::MAX.unbounded_shl(bits.saturating_sub(64 * index) as u32)
}

/// The limbs (1, 0, …, 0).
pub(super) const fn unit<const L: usize>() -> [u64; L] {
    let mut limbs = [0; L];
    limbs[0] = 1;
    limbs
}

#[inline(always)]
pub(super) fn xor<const L: usize>(mut a: [u64; L], b: [u64; L]) -> [u64; L] {
    for i in 0..L {
        a[i] ^= b[i];
    }
    a
}

/// Sets `mask` to ones in the first slot of `limbs` that is not zero, and to zeros elsewhere. It
/// says whether there is one.
#[inline(always)]
pub(super) fn first_slot(limbs: &[u64], width: usize, mask: &mut [u64]) -> Flag {
    let slot = (1 << width) - 1;
    let (tops, mut found) = ((u64::MAX / slot) << (width - 1), Flag::default());
    for (target, &limb) in mask.iter_mut().zip(limbs) {
        let occupied = (limb | (limb & !tops).wrapping_add(!tops)) & tops;
        let first = found.select(0, occupied & occupied.wrapping_neg());
        *target = (first >> (width - 1)).wrapping_mul(slot);
        found = found | !Flag::is_zero(limb);
    }
    found
}

/// Four limbs from `start` on, with zeros outside.
#[inline(always)]
pub(super) fn load<V: Simd>(limbs: &[u64], start: usize) -> V {
    let limb = |i: usize| limbs.get(start + i).copied().unwrap_or(0);
    V::from_words(match limbs.get(start..).and_then(<[u64]>::first_chunk) {
        Some(&all) => all,
        None => [limb(0), limb(1), limb(2), limb(3)],
    })
}

/// The inverse of [`load`].
#[inline(always)]
pub(super) fn store<V: Simd>(vector: V, limbs: &mut [u64], start: usize) {
    match limbs[start..].first_chunk_mut() {
        Some(all) => *all = vector.words(),
        None => {
            for (i, word) in vector.words().into_iter().enumerate() {
                if let Some(limb) = limbs.get_mut(start + i) {
                    *limb = word;
                }
            }
        }
    }
}
