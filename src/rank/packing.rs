//! Binary words as bytes, with no gaps between their elements.

use crate::Error;
use crate::field::{FiniteField, Fp};

/// The bytes that a word of this `length` takes: ⌈n·m/8⌉.
pub const fn packed_length<F: FiniteField<Base = Fp<2>>>(length: usize) -> usize {
    length.saturating_mul(F::DEGREE).div_ceil(8)
}

/// Writes `word` as the little-endian integer in which bit j·m + i is coordinate i of entry j.
/// Constant-time. The [formats page](crate::manual::formats) compares other layouts.
///
/// ```
/// use rank_metric::{FiniteField, Gf2, rank};
///
/// let word = [1, 2, 7].map(|integer| Gf2::<3>::from_integer(integer).unwrap());
/// let (mut bytes, mut again) = ([0; rank::packed_length::<Gf2<3>>(3)], [Gf2::ZERO; 3]);
/// rank::pack(&word, &mut bytes)?;
/// rank::unpack(&bytes, &mut again)?;
/// assert_eq!((bytes, again), ([0b11_010_001, 0b1], word));
/// assert!(rank::unpack(&[0, 0b10], &mut again).is_err());
/// # Ok::<(), rank_metric::Error>(())
/// ```
///
/// # Errors
/// [`Error::WrongLength`] unless `bytes` has the [`packed_length`].
pub fn pack<F: FiniteField<Base = Fp<2>>>(word: &[F], bytes: &mut [u8]) -> Result<(), Error> {
    Error::check_length("packed word", packed_length::<F>(word.len()), bytes.len())?;
    bytes.fill(0);
    for (j, entry) in word.iter().enumerate() {
        let (first, shift) = (j * F::DEGREE / 8, j * F::DEGREE % 8);
        for (i, &byte) in entry.to_bytes().iter().enumerate() {
            let parts = (u16::from(byte) << shift).to_le_bytes();
            (bytes[first + i..].iter_mut().zip(parts)).for_each(|(target, part)| *target |= part);
        }
    }
    Ok(())
}

/// The inverse of [`pack`]. It reveals only whether there are stray bits.
///
/// # Errors
/// [`Error::WrongLength`] unless `bytes` has the [`packed_length`] of `word`, and
/// [`Error::StrayBits`] if a bit after the last entry is set.
pub fn unpack<F: FiniteField<Base = Fp<2>>>(bytes: &[u8], word: &mut [F]) -> Result<(), Error> {
    Error::check_length("packed word", packed_length::<F>(word.len()), bytes.len())?;
    let used = word.len() * F::DEGREE % 8;
    if used > 0 && bytes[bytes.len() - 1] >> used != 0 {
        return Err(Error::StrayBits);
    }
    for (j, entry) in word.iter_mut().enumerate() {
        let (first, shift) = (j * F::DEGREE / 8, j * F::DEGREE % 8);
        let (mut integer, at) = (F::Working::ZERO.to_bytes(), |i: usize| {
            bytes.get(i).copied().unwrap_or(0)
        });
        for (i, byte) in integer.as_mut_slice().iter_mut().enumerate() {
            let kept = 0xff >> (8 * (i + 1)).saturating_sub(F::DEGREE);
            *byte = (u16::from_le_bytes([at(first + i), at(first + i + 1)]) >> shift) as u8 & kept;
        }
        *entry = F::from_bytes(&integer).unwrap_or(F::ZERO);
    }
    Ok(())
}
