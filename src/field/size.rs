//! The sizes of a field, as the algorithms read them.
//!
//! They fold to constants for every type but the program's, whose modulus arrives at run time.
//! There the typenum is only a capacity, and the coordinates from m on are zero.

use super::{FiniteField, integer};

/// GF(qᵐ) in numbers.
#[derive(Clone, Copy, Debug)]
pub struct Sizes {
    pub(super) characteristic: u32,
    pub(super) base_order: u32,
    pub(super) degree: usize,
    pub(super) bytes: usize,
    /// Whether the type demands the portable back end.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    pub(super) is_portable: bool,
}

impl Sizes {
    pub(super) const fn new(characteristic: u32, base_order: u32, degree: usize) -> Self {
        Self {
            characteristic,
            base_order,
            degree,
            bytes: integer::count_bytes(base_order, degree),
            is_portable: false,
        }
    }

    /// The same, with what the type of a size class tells the compiler.
    #[cfg(feature = "cli")]
    #[inline(always)]
    pub(super) fn within<K: super::BaseField>(self, capacity: usize) -> Self {
        let is_binary = const { K::ORDER == 2 };
        Self {
            characteristic: if is_binary { 2 } else { self.characteristic },
            base_order: if is_binary { 2 } else { self.base_order },
            degree: self.degree.clamp(2, capacity),
            is_portable: false,
            ..self
        }
    }
}

/// The prime p.
#[inline(always)]
pub(crate) fn characteristic<F: FiniteField>() -> u32 {
    F::sizes().characteristic
}

/// The order q of the base field.
#[inline(always)]
pub(crate) fn base_order<F: FiniteField>() -> u32 {
    F::sizes().base_order
}

/// The degree m.
#[inline(always)]
pub(crate) fn degree<F: FiniteField>() -> usize {
    F::sizes().degree
}

/// The fewest bytes that hold qᵐ − 1.
#[inline(always)]
pub(crate) fn byte_length<F: FiniteField>() -> usize {
    F::sizes().bytes
}

/// `power` modulo m.
#[inline(always)]
pub(crate) fn modulo_degree<F: FiniteField>(power: usize) -> usize {
    power % degree::<F>()
}

pub(crate) const fn gcd(a: usize, b: usize) -> usize {
    if b == 0 { a } else { gcd(b, a % b) }
}
