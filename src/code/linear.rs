//! The branch-free arithmetic of skew polynomials that the decoders need. A polynomial here is the
//! slice of its lowest coefficients, so no degree shows.

use crate::field::FiniteField;
use crate::field::lanes::{Lanes, Space, base_order, power};

/// Σ secretᵢ·publicᵢ, as far as both go.
#[inline]
pub(super) fn dot<E: Lanes>(secret: &[E], public: &[E::Element]) -> E {
    E::sum_of_products(secret.iter().zip(public).map(|(a, &b)| (a, E::splat(b))))
}

/// The polynomial X − ratio, which for twist 1 is x^q − ratio·x.
pub(super) struct Factor<E, const S: usize> {
    ratio: E,
}

impl<E: Lanes, const S: usize> Factor<E, S> {
    /// The factor with this root. Its ratio σ(root)/root is a power, so nothing is inverted.
    #[inline]
    pub(super) fn vanishing_at(root: E) -> Self {
        let ratio = match base_order::<E>() {
            2 => root,
            q => power::pow_vartime(root, &[u64::from(q) - 1]),
        };
        Self {
            ratio: if S == 1 {
                ratio
            } else {
                power::conjugate_product(ratio, S % E::Element::DEGREE)
            },
        }
    }

    /// σ(`value`) − ratio·`value`, not reduced yet.
    #[inline(always)]
    pub(super) fn value(&self, value: &E) -> E::Sum {
        if S == 1 && base_order::<E>() == 2 {
            let mut product = E::empty_sum();
            E::add_product(&mut product, value, &(*value + self.ratio));
            product
        } else {
            self.coefficient(value, value)
        }
    }

    /// Coefficient i of `self`∘f from coefficients i − 1 and i of f, not reduced yet.
    #[inline(always)]
    pub(super) fn coefficient(&self, below: &E, same: &E) -> E::Sum {
        let mut sum = if S == 1 {
            below.frobenius_sum()
        } else {
            below.frobenius(S - 1).frobenius_sum()
        };
        E::subtract_product(&mut sum, &self.ratio, same);
        sum
    }

    /// Replaces each of `values` by its image.
    pub(super) fn evaluate(&self, values: &mut [E]) {
        for value in values {
            *value = E::reduce(&mut self.value(value));
        }
    }

    /// Replaces `polynomial` by `self`∘`polynomial`.
    pub(super) fn compose(&self, polynomial: &mut [E]) {
        let mut below = E::default();
        for coefficient in polynomial {
            (*coefficient, below) = (
                E::reduce(&mut self.coefficient(&below, coefficient)),
                *coefficient,
            );
        }
    }
}

/// Replaces `dividend` = `divisor`∘m by m, from the lowest coefficient up:
/// mᵢ = (Nᵢ − Σ Dⱼ·σʲ(mᵢ₋ⱼ)) / D₀. If D₀ = 0 the result is zero.
///
/// A polynomial with distinct roots has D₀ ≠ 0. Unlike long division, this needs no degree.
/// `divisor` has from 1 to m + 1 coefficients.
pub(super) fn divide_from_bottom<E: Lanes, const S: usize>(dividend: &mut [E], divisor: &[E]) {
    let inverse = divisor[0].invert();
    let mut twisted = Space::<E>::new(divisor.len() - 1);
    let mut latest = E::default();
    for (i, coefficient) in dividend.iter_mut().enumerate() {
        let known = i.min(twisted.len());
        for entry in &mut twisted[..known] {
            (*entry, latest) = (latest.frobenius(S), *entry);
        }
        let terms = divisor[1..].iter().zip(&twisted[..known]);
        *coefficient = (*coefficient - E::sum_of_products(terms)) * inverse;
        latest = *coefficient;
    }
}
