//! Skew polynomials in the paper's notation.

use alloc::format;
use alloc::string::{String, ToString};
use core::fmt;

use super::{SkewPolynomial, SkewRing};
use crate::field::{FiniteField, base_order, twist};

/// Up to this exponent the powers of x are written out, as in the paper's examples.
const MAX_WRITTEN_EXPONENT: u32 = 1024;

impl<F: FiniteField, const S: usize> fmt::Display for SkewPolynomial<F, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(top) = self.degree() else {
            return f.pad("0");
        };
        let (q, s) = (base_order::<F>(), twist::<F>(S));
        let written = |degree: usize| q.checked_pow(s.checked_mul(degree)?.try_into().ok()?);
        let in_brackets = written(top).is_none_or(|exponent| exponent > MAX_WRITTEN_EXPONENT);
        let mut text = String::new();
        for (degree, coefficient) in self.coefficients().iter().enumerate().rev() {
            let power = match (s, degree, written(degree)) {
                (0, 0, _) => String::new(),
                (0, 1, _) | (_, 0, _) => "x".into(),
                (0, _, _) => format!("x^{degree}"),
                (_, _, Some(exponent)) if !in_brackets => format!("x^{exponent}"),
                _ => format!("x^[{}]", s as u128 * degree as u128),
            };
            if !coefficient.is_zero_vartime() {
                text += if text.is_empty() { "" } else { " + " };
                text += &term(&coefficient.to_string(), &power);
            }
        }
        f.pad(&text)
    }
}

fn term(coefficient: &str, power: &str) -> String {
    match (coefficient, power) {
        (_, "") => coefficient.into(),
        ("1", _) => power.into(),
        _ if coefficient.contains('+') => format!("({coefficient}){power}"),
        _ => format!("{coefficient} {power}"),
    }
}
