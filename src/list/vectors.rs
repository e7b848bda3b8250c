//! Vectors that a search sets up. Each `collect` of its own would be compiled for every field.

use alloc::vec::Vec;

use crate::field::lanes::Lanes;

/// The vector of `entry`(0), …, `entry`(`length` − 1).
#[inline(never)]
pub(super) fn tabulate<T>(length: usize, entry: &mut dyn FnMut(usize) -> T) -> Vec<T> {
    (0..length).map(entry).collect()
}

/// These `elements` in every lane.
pub(super) fn splat<E: Lanes>(elements: &[E::Element]) -> Vec<E> {
    tabulate(elements.len(), &mut |j| E::splat(elements[j]))
}
