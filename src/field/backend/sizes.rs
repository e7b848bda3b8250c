//! The sizes of a field, as the algorithms read them.
//!
//! They fold to constants for every type but the size classes, whose modulus arrives at run time.
//! There the typenum is only a capacity, and the coordinates from m on are zero.

use crate::field::degree::MAX_DEGREE;

/// GF(qᵐ) in numbers.
#[derive(Clone, Copy, Debug)]
pub struct Sizes {
    pub(in crate::field) characteristic: u32,
    pub(in crate::field) base_order: u32,
    pub(in crate::field) degree: usize,
    pub(in crate::field) bytes: usize,
    /// What multiplies the twist of a type. It is 1, unless the twist arrives at run time.
    pub(in crate::field) twist: usize,
    /// Whether the type demands the portable back end.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    pub(in crate::field) is_portable: bool,
}

impl Sizes {
    pub(in crate::field) const fn new(characteristic: u32, base_order: u32, degree: usize) -> Self {
        Self {
            characteristic,
            base_order,
            degree,
            bytes: count_bytes(base_order, degree),
            twist: 1,
            is_portable: false,
        }
    }
}

/// The fewest bytes that hold qᵐ − 1.
pub(in crate::field) const fn count_bytes(q: u32, m: usize) -> usize {
    let mut limbs = [0u64; MAX_DEGREE / 4 + 1];
    let (mut top, mut digits) = (0, 0);
    while digits < m {
        let (mut carry, mut i) = (q as u128 - 1, 0);
        while i <= top {
            carry += limbs[i] as u128 * q as u128;
            limbs[i] = carry as u64;
            carry >>= 64;
            i += 1;
        }
        if carry != 0 {
            top += 1;
            limbs[top] = carry as u64;
        }
        digits += 1;
    }
    8 * top + limbs[top].ilog2() as usize / 8 + 1
}

pub(crate) const fn gcd(a: usize, b: usize) -> usize {
    if b == 0 { a } else { gcd(b, a % b) }
}
