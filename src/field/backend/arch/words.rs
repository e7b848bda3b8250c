//! Rows of elements under another type, so that a kernel can read them where they lie.

use core::any::TypeId;
use core::{ptr, slice};

/// `row`, whose entries are nothing but their `limbs`. The optimiser removes the test of that.
#[inline(always)]
pub(crate) fn bare<X: Copy, const L: usize>(
    row: &[X],
    limbs: impl Fn(&X) -> &[u64; L],
) -> &[[u64; L]] {
    const { assert!(size_of::<X>() == 8 * L && align_of::<X>() >= align_of::<u64>()) };
    for entry in row {
        assert!(ptr::addr_eq(limbs(entry), entry));
    }
    // SAFETY: each entry has the address and the size of its limbs, and is aligned as they are.
    unsafe { slice::from_raw_parts(row.as_ptr().cast(), row.len()) }
}

/// [`bare`] for a row that changes.
#[inline(always)]
pub(crate) fn bare_mut<X: Copy, const L: usize>(
    row: &mut [X],
    limbs: impl Fn(&mut X) -> &mut [u64; L],
) -> &mut [[u64; L]] {
    const { assert!(size_of::<X>() == 8 * L && align_of::<X>() >= align_of::<u64>()) };
    for entry in &mut *row {
        assert!(ptr::addr_eq(&raw const *entry, limbs(entry)));
    }
    // SAFETY: as in `bare`; and safe code could write any limbs there too, through `limbs`.
    unsafe { slice::from_raw_parts_mut(row.as_mut_ptr().cast(), row.len()) }
}

/// `row`, if its entries have the type `Y`.
#[inline(always)]
pub(crate) fn same_type<X: 'static, Y: 'static>(row: &[X]) -> Option<&[Y]> {
    // SAFETY: the two types are one.
    (TypeId::of::<X>() == TypeId::of::<Y>())
        .then(|| unsafe { slice::from_raw_parts(row.as_ptr().cast(), row.len()) })
}
