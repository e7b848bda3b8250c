//! Canonical integers: the coordinates of an element as digits in base q.

use core::fmt;
use core::ops::Deref;

use subtle::{Choice, ConstantTimeEq, CtOption};

use crate::Error;
use crate::field::backend::scalars::Divisor;
use crate::field::base::Sealed;
use crate::field::degree::{Array, Inline};
use crate::field::{
    Coordinates, Digit, FiniteField, IntoIter, ParseElementError, base_order, byte_length, degree,
};

/// The canonical integer of an element of `F`, from [`FiniteField::to_bytes`]. It dereferences to
/// [`F::BYTES`](FiniteField::BYTES) little-endian bytes, and displays in decimal.
///
/// ```
/// use rank_metric::{FiniteField, Gf2};
///
/// let bytes = Gf2::<12>::from_integer(0x123).unwrap().to_bytes();
/// assert_eq!(*bytes, [0x23, 0x01]);
/// assert_eq!(bytes.to_string(), "291");
/// ```
#[derive(Clone, Copy)]
pub struct Bytes<F: FiniteField>(Array<[u8; 2], F::Degree>);

impl<F: FiniteField> Bytes<F> {
    pub(in crate::field) fn zero() -> Self {
        Self(F::Degree::filled([0; 2]))
    }

    pub(crate) fn as_mut_slice(&mut self) -> &mut [u8] {
        &mut self.0.as_mut().as_flattened_mut()[..byte_length::<F>()]
    }

    /// Replaces the integer x by x·`radix` + `digit`, and returns what does not fit.
    pub(in crate::field) fn push_digit(&mut self, radix: u32, digit: u32) -> u32 {
        self.as_mut_slice().iter_mut().fold(digit, |carry, byte| {
            let sum = u32::from(*byte).wrapping_mul(radix).wrapping_add(carry);
            *byte = sum as u8;
            sum >> 8
        })
    }

    /// Replaces the integer by its quotient by `radix`, and returns the remainder.
    pub(in crate::field) fn pop_digit(&mut self, radix: Divisor) -> u16 {
        self.as_mut_slice()
            .iter_mut()
            .rev()
            .fold(0, |remainder, byte| {
                let (quotient, remainder) =
                    radix.divide(u64::from(remainder) << 8 | u64::from(*byte));
                *byte = quotient as u8;
                remainder
            })
    }
}

impl<F: FiniteField> Deref for Bytes<F> {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.0.as_ref().as_flattened()[..byte_length::<F>()]
    }
}

impl<F: FiniteField> AsRef<[u8]> for Bytes<F> {
    fn as_ref(&self) -> &[u8] {
        self
    }
}

impl<F: FiniteField> IntoIterator for Bytes<F> {
    type Item = u8;
    type IntoIter = IntoIter<Self>;

    fn into_iter(self) -> IntoIter<Self> {
        IntoIter::new(self)
    }
}

/// Constant-time.
impl<F: FiniteField> PartialEq for Bytes<F> {
    fn eq(&self, other: &Self) -> bool {
        self[..].ct_eq(other).into()
    }
}

impl<F: FiniteField> Eq for Bytes<F> {}

#[cfg(feature = "zeroize")]
impl<F: FiniteField> zeroize::Zeroize for Bytes<F> {
    fn zeroize(&mut self) {
        self.as_mut_slice().zeroize();
    }
}

impl<F: FiniteField> fmt::Debug for Bytes<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self[..].fmt(f)
    }
}

pub(in crate::field) fn to_bytes<F: FiniteField>(element: &F) -> Bytes<F> {
    let mut bytes = Bytes::zero();
    for coordinate in element.coordinates()[..degree::<F>()].iter().rev() {
        bytes.push_digit(base_order::<F>(), coordinate.to_digit().into());
    }
    bytes
}

pub(in crate::field) fn from_bytes<F: FiniteField>(bytes: &[u8]) -> CtOption<F> {
    if bytes.len() != byte_length::<F>() {
        return CtOption::new(F::ZERO, Choice::from(0));
    }
    let mut rest = Bytes::<F>::zero();
    rest.as_mut_slice().copy_from_slice(bytes);
    let mut coordinates = Coordinates::<F>::default();
    coordinates[..degree::<F>()]
        .fill_with(|| F::Base::from_digit(rest.pop_digit(F::Base::scalars().q)));
    CtOption::new(F::from_coordinates(&coordinates), all_zero(&rest))
}

/// The element with this canonical integer.
///
/// # Errors
/// [`ParseElementError::OutsideField`] if there is none.
pub fn from_integer_vartime<F: FiniteField>(integer: u128) -> Result<F, ParseElementError> {
    F::from_integer(integer)
        .into_option()
        .ok_or(ParseElementError::outside::<F>())
}

/// Copies a little-endian integer into the zeros of `target`, and says whether all of it fits.
#[inline]
pub(in crate::field) fn resize(source: &[u8], target: &mut [u8]) -> Choice {
    let (kept, lost) = source.split_at(source.len().min(target.len()));
    target[..kept.len()].copy_from_slice(kept);
    all_zero(lost)
}

/// Writes the integer of these `bytes` to `limbs`.
#[inline]
pub(crate) fn write_limbs(bytes: &[u8], limbs: &mut [u64]) -> Result<(), Error> {
    let (what, min, found) = ("number of limbs", bytes.len().div_ceil(8), limbs.len());
    if found < min {
        return Err(Error::TooSmall { what, min, found });
    }
    limbs[min..].fill(0);
    for (limb, part) in limbs.iter_mut().zip(bytes.chunks(8)) {
        let mut whole = [0; 8];
        whole[..part.len()].copy_from_slice(part);
        *limb = u64::from_le_bytes(whole);
    }
    Ok(())
}

/// [`resize`] from limbs.
#[inline]
pub(crate) fn read_limbs(limbs: &[u64], target: &mut [u8]) -> Choice {
    let mut parts = target.chunks_mut(8);
    limbs.iter().fold(Choice::from(1), |fits, limb| {
        fits & resize(&limb.to_le_bytes(), parts.next().unwrap_or_default())
    })
}

#[inline]
fn all_zero(bytes: &[u8]) -> Choice {
    bytes.iter().fold(0, |any, byte| any | byte).ct_eq(&0)
}
