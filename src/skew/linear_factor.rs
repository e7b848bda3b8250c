//! The factor of degree 1 that kills a value, without a branch or an inversion.

use crate::field::lanes::{Lanes, Raise, power};
use crate::field::{FiniteField, base_order, modulo_degree};

/// The polynomial X − ratio, which for twist 1 is x^q − ratio·x, or else the identity.
pub(crate) struct Factor<E: Lanes>(pub(crate) Raise<E>);

impl<E: Lanes> Factor<E> {
    /// The least factor with this root. Its ratio σ(root)/root is a power, so nothing is inverted.
    #[inline(always)]
    pub(crate) fn vanishing_at(root: E, twist: usize) -> Self {
        let ratio = match base_order::<E::Element>() {
            2 => root,
            q => power::pow_vartime(root, &[u64::from(q) - 1]),
        };
        let ratio = match twist {
            1 => ratio,
            _ => power::conjugate_product(ratio, modulo_degree::<E::Element>(twist)),
        };
        let leads = !root.is_zero();
        let one = E::splat(FiniteField::ONE);
        Self(Raise {
            power: twist,
            leads,
            constant: E::select(&leads, &(E::default() - ratio), &one),
        })
    }

    /// Replaces each of `values` by its image. The twist is not 0.
    #[inline]
    pub(crate) fn evaluate(&self, values: &mut [E]) {
        E::raise_values(&self.0, values);
    }

    /// Replaces the lowest `coefficients` of f by those of `self`∘f. The twist is not 0.
    #[inline]
    pub(crate) fn compose(&self, coefficients: &mut [E]) {
        E::raise_coefficients(&self.0, coefficients);
    }
}
