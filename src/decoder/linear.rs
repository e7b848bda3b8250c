//! The branch-free arithmetic of skew polynomials that the decoders need. A polynomial here is the
//! slice of its lowest coefficients, so no degree shows.

use crate::field::lanes::{Lanes, Raise, power};
use crate::field::{FiniteField, base_order, modulo_degree};

/// Σ secretᵢ·tableᵢ, as far as both go. All lanes share the table.
#[inline]
pub(crate) fn dot<E: Lanes>(secret: &[E], table: &[E::Element]) -> E {
    E::sum_of_products(secret.iter().zip(table).map(|(a, &b)| (a, E::splat(b))))
}

/// The polynomial X − ratio, which for twist 1 is x^q − ratio·x, or else the identity.
pub(crate) struct Factor<E: Lanes, const S: usize>(Raise<E>);

impl<E: Lanes, const S: usize> Factor<E, S> {
    /// The least factor with this root. Its ratio σ(root)/root is a power, so nothing is inverted.
    #[inline]
    pub(crate) fn vanishing_at(root: E) -> Self {
        let ratio = match base_order::<E::Element>() {
            2 => root,
            q => power::pow_vartime(root, &[u64::from(q) - 1]),
        };
        let ratio = match S {
            1 => ratio,
            _ => power::conjugate_product(ratio, modulo_degree::<E::Element>(S)),
        };
        let leads = !root.is_zero();
        let minus_one = E::default() - E::splat(FiniteField::ONE);
        Self(Raise {
            power: S,
            leads,
            ratio: E::select(&leads, &ratio, &minus_one),
        })
    }

    /// X itself.
    #[inline]
    pub(crate) fn twist() -> Self {
        Self(Raise {
            power: S,
            leads: !E::Mask::default(),
            ratio: E::default(),
        })
    }

    /// Replaces each of `values` by its image.
    #[inline]
    pub(crate) fn evaluate(&self, values: &mut [E]) {
        E::raise_row(&self.0, values, 0);
    }

    /// Replaces each of `count` polynomials f, stored together by degree, by `self`∘f.
    #[inline]
    pub(crate) fn compose(&self, polynomials: &mut [E], count: usize) {
        E::raise_row(&self.0, polynomials, count);
    }
}

/// Replaces each of `values` by its inverse, with one inversion (Montgomery's trick). If one is
/// zero, all become zero. `scratch` is as long.
pub(crate) fn invert_all<E: Lanes>(values: &mut [E], scratch: &mut [E]) {
    let mut product = E::splat(FiniteField::ONE);
    for (before, value) in scratch.iter_mut().zip(&*values) {
        (*before, product) = (product, product * *value);
    }
    let mut inverse = product.invert();
    for (i, value) in values.iter_mut().enumerate().rev() {
        (*value, inverse) = (inverse * scratch[i], inverse * *value);
    }
}

/// Solves the s equations Nᵣ = Σᵢ Dᵣᵢ∘fᵢ for the f, from the lowest coefficient up, where the
/// lowest coefficients of the D form a diagonal matrix with these `inverses`. For s = 1:
/// fᵢ = (Nᵢ − Σ Dⱼ·σʲ(fᵢ₋ⱼ)) / D₀. Unlike long division, this needs no degree.
///
/// `dividends` holds the N by degree, and becomes the f. `higher(r)` holds the Dᵣ by degree from 1
/// on, and `twisted` is scratch space as long as that.
#[inline]
pub(crate) fn solve_from_bottom<'a, E: Lanes, const S: usize>(
    dividends: &mut [E],
    inverses: &[E],
    higher: impl Fn(usize) -> &'a [E],
    twisted: &mut [E],
) {
    let (count, mut done) = (inverses.len(), 0);
    while done < dividends.len() {
        let known = done.min(twisted.len());
        if known > 0 {
            twisted.copy_within(..known - count, count);
            twisted[..count].copy_from_slice(&dividends[done - count..done]);
            E::frobenius_row(&mut twisted[..known], S);
        }
        for (r, &inverse) in inverses.iter().enumerate() {
            let terms = higher(r).iter().zip(&twisted[..known]);
            dividends[done + r] = (dividends[done + r] - E::sum_of_products(terms)) * inverse;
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
    let (inverse, higher) = (divisor[0].invert(), &divisor[1..]);
    solve_from_bottom::<E, S>(
        dividend,
        &[inverse],
        |_| higher,
        &mut scratch[..higher.len()],
    );
}

/// Zeroes `values` in the lanes that are not `kept`.
pub(crate) fn keep_only<E: Lanes>(kept: &E::Mask, values: &mut [E]) {
    for value in values {
        *value = E::select(kept, value, &E::default());
    }
}
