//! What is wrong with a call's arguments. It never depends on a secret.

use core::ffi::{CStr, c_int};

/// The header's `RM_MAX_LENGTH`.
pub const MAX_LENGTH: usize = 4096;

/// The header's `RM_MAX_STRIDE`. With it, no size of a word in bytes overflows 32 bits.
pub const MAX_STRIDE: usize = 4096;

/// The header's `RM_ERROR_` codes.
#[derive(Clone, Copy)]
pub enum Refusal {
    Pointer = -1,
    Stride = -2,
    Length = -3,
    PointCount = -4,
    Dimension = -5,
    Modulus = -6,
    Overlap = -7,
}

impl Refusal {
    pub fn unless(self, is_fine: bool) -> Result<(), Self> {
        if is_fine { Ok(()) } else { Err(self) }
    }
}

/// What C sees of a `call`.
pub fn status(call: impl FnOnce() -> Result<c_int, Refusal>) -> c_int {
    call().unwrap_or_else(|refusal| refusal as c_int)
}

/// The text of a [`status`].
pub fn describe(status: c_int) -> &'static CStr {
    match status {
        1.. => c"success",
        0 => c"the word was not decoded",
        -1 => c"a pointer is null or misaligned",
        -2 => c"the stride is too short for an element of the field, or above 4096",
        -3 => {
            c"the length n is above 4096, or the size t of a support is, or a matrix is too large"
        }
        -4 => c"there are more points than the length n",
        -5 => c"the dimension k is 0, above the length n, or above the degree of the field",
        -6 => c"the exponents of the modulus must be distinct, and the largest must be n",
        -7 => c"the product of two matrices overlaps one of them",
        _ => c"not a status of rank-metric",
    }
}
