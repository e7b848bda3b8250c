//! The branch-free arithmetic of skew polynomials that the decoders need. A polynomial here is the
//! slice of its lowest coefficients, so no degree shows.

use crate::field::lanes::Lanes;
use crate::field::twist;

/// Solves the s equations Nᵣ = Σᵢ Dᵣᵢ∘fᵢ for the f, from the lowest coefficient up, where the
/// lowest coefficients of the D form a diagonal matrix with these `inverses`. For s = 1:
/// fᵢ = (Nᵢ − Σ Dⱼ·σʲ(fᵢ₋ⱼ)) / D₀. Unlike long division, this needs no degree.
///
/// `dividends` holds the N by degree, and becomes the f. `divisor(r, i)` is Dᵣᵢ. `twisted` has room
/// for all but the lowest coefficient of each of s of them.
#[inline]
pub(crate) fn solve_from_bottom<'a, E: Lanes, const S: usize>(
    dividends: &mut [E],
    inverses: &[E],
    divisor: impl Fn(usize, usize) -> &'a [E],
    twisted: &mut [E],
) {
    let (count, higher) = (inverses.len(), divisor(0, 0).len() - 1);
    // The latest coefficients of the f go round the places of `twisted`.
    let (mut done, mut known, mut latest) = (0, 0, 0);
    while done < dividends.len() {
        if done > 0 && higher > 0 {
            latest = if known == 0 || latest + 1 == higher {
                0
            } else {
                latest + 1
            };
            known = higher.min(known + 1);
            (0..count).for_each(|i| twisted[latest * count + i] = dividends[done - count + i]);
            E::frobenius_row(&mut twisted[..known * count], twist::<E::Element>(S));
        }
        for (r, &inverse) in inverses.iter().enumerate() {
            if known == 0 {
                dividends[done + r] = dividends[done + r] * inverse;
                continue;
            }
            let mut sum = E::empty_sum();
            for i in 0..count {
                for (j, coefficient) in divisor(r, i)[1..][..known].iter().enumerate() {
                    let place = latest.checked_sub(j).unwrap_or(latest + higher - j);
                    E::add_product(&mut sum, coefficient, &twisted[place * count + i]);
                }
            }
            dividends[done + r] = (dividends[done + r] - E::reduce(&mut sum)) * inverse;
        }
        done += count;
    }
}

/// Replaces `dividend` = `divisor`∘f by f. A polynomial with distinct roots has D₀ ≠ 0; for any
/// other the result is zero. `scratch` has room for all but one coefficient of the divisor.
pub(crate) fn divide_from_bottom<E: Lanes, const S: usize>(
    dividend: &mut [E],
    divisor: &[E],
    scratch: &mut [E],
) {
    solve_from_bottom::<E, S>(dividend, &[divisor[0].invert()], |_, _| divisor, scratch);
}

/// Zeroes `values` in the lanes that are not `kept`.
pub(crate) fn keep_only<E: Lanes>(kept: &E::Mask, values: &mut [E]) {
    for value in values {
        *value = E::select(kept, value, &E::default());
    }
}

pub(crate) fn negate<E: Lanes>(values: &mut [E]) {
    if crate::field::characteristic::<E::Element>() != 2 {
        values.iter_mut().for_each(|x| *x = E::default() - *x);
    }
}
