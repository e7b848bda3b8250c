//! Stack space that is written only as far as it is used.

use core::mem::MaybeUninit;

/// Sets all `slots` to `value`. It is `write_filled` of the standard library, which is not stable.
#[inline]
pub(crate) fn filled<T: Copy>(slots: &mut [MaybeUninit<T>], value: T) -> &mut [T] {
    slots.fill(MaybeUninit::new(value));
    // SAFETY: the line above wrote every slot.
    unsafe { slots.assume_init_mut() }
}
