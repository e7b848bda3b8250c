//! How polynomials act on values, at any twist and with any multipliers.

use alloc::vec::Vec;

use super::Factor;
use crate::field::FiniteField;
use crate::field::lanes::Lanes;

/// At column j, X acts as x → aⱼ·σ(x), for the multiplier aⱼ.
pub(crate) struct Action<E> {
    /// It is below m.
    twist: usize,
    /// None stands for ones.
    multipliers: Vec<E>,
    times_x: Vec<E>,
}

impl<E: Lanes> Action<E> {
    pub(crate) fn new(twist: usize, mut multipliers: Vec<E>) -> Self {
        if multipliers.iter().all(|a| a.first() == FiniteField::ONE) {
            multipliers.clear();
        }
        Self {
            twist,
            multipliers,
            times_x: Vec::new(),
        }
    }

    /// Composes f with the factor that kills `root`, its value at this `column`, which is not zero.
    /// Of f it takes the `values` at the last columns, and `coefficients` that end in a zero.
    pub(crate) fn raise(
        &mut self,
        column: usize,
        root: E,
        values: &mut [E],
        coefficients: &mut [E],
    ) {
        let mut factor = Factor::vanishing_at(root, self.twist);
        if let Some(&multiplier) = self.multipliers.get(column) {
            factor.0.constant = factor.0.constant * multiplier;
        }
        // The lanes do all of it in one pass for linearized polynomials.
        match (self.twist, self.multipliers.len().checked_sub(values.len())) {
            (1, None) => factor.evaluate(values),
            (_, first) => {
                self.twist_copy(&[], values);
                if let Some(first) = first {
                    E::multiply_row(&mut self.times_x, &self.multipliers[first..]);
                }
                self.add_copy(&factor, values);
            }
        }
        match self.twist {
            1 => factor.compose(coefficients),
            _ => {
                self.twist_copy(&[E::default()], &coefficients[..coefficients.len() - 1]);
                self.add_copy(&factor, coefficients);
            }
        }
    }

    fn twist_copy(&mut self, front: &[E], row: &[E]) {
        self.times_x.clear();
        self.times_x.extend_from_slice(front);
        self.times_x.extend_from_slice(row);
        E::frobenius_row(&mut self.times_x, self.twist);
    }

    fn add_copy(&self, factor: &Factor<E>, row: &mut [E]) {
        let minus_one = E::splat(-E::Element::ONE);
        E::cancel_row(&factor.0.constant, row, &minus_one, &self.times_x);
    }
}
