//! Powers modulo a polynomial.

use super::SkewRing;
use crate::field::lanes::power::bits;

/// `base`^`exponent` modulo the left multiples of `modulus`, by squaring. That needs `base` to map
/// those multiples to themselves, and a `modulus` that is not zero.
pub(super) fn power<R: SkewRing>(base: &R, exponent: &[u64], modulus: &R) -> R {
    let reduced = |f: &R| f.right_divide(modulus).expect("the modulus is not zero").1;
    let mut bits = bits(exponent).skip_while(|&bit| bit == 0);
    let first = bits.next().map_or_else(R::one, |_| base.clone());
    bits.fold(first, |power, bit| {
        match (reduced(&power.compose(&power)), bit) {
            (square, 0) => square,
            (square, _) => reduced(&square.compose(base)),
        }
    })
}

/// The remainder of `base`^`exponent` under right division by any `modulus`.
///
/// Where the ring does not commute, a remainder cannot be squared. So this works modulo the reduced
/// norm, which is a multiple of `modulus` in the centre.
///
/// # Errors
/// [`Error::DivisionByZero`](crate::Error::DivisionByZero).
#[cfg(feature = "_dynamic")]
pub fn power_modulo<R: SkewRing>(
    base: &R,
    exponent: &[u64],
    modulus: &R,
) -> Result<R, crate::Error> {
    use super::centre::{Centre, reduced_norm};
    use super::working::InWorking;

    let norm = reduced_norm(&InWorking::of(modulus));
    let central: InWorking<R> = Centre::of::<R>().embed(&norm);
    let base = InWorking::of(base).right_divide(&central)?.1;
    Ok(power(&base, exponent, &central)
        .back()
        .right_divide(modulus)?
        .1)
}
