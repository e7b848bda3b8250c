//! Polynomials over the base field that is entered, as lists of integers.

use alloc::vec;
use alloc::vec::Vec;

use super::classes::Base;
use super::error::Error;
use crate::field::{Digit, ParseElementError, SplitMix, base_order};
use crate::skew::{OrdinaryPolynomial, SkewRing};

/// Checks that `modulus` is monic, irreducible and of degree `m`.
pub(super) fn check(modulus: &[u16], m: usize) -> Result<(), Error> {
    let q = base_order::<Base>();
    match modulus.len().saturating_sub(1) {
        degree if degree != m => Err(Error::ModulusDegree { degree, q, m }),
        _ if modulus.iter().any(|&digit| u32::from(digit) >= q) => {
            Err(Error::Coefficient(ParseElementError::OutsideBaseField {
                q,
            }))
        }
        _ if modulus[m] != 1 => Err(Error::NotMonic { m }),
        _ if !is_irreducible(modulus) => Err(Error::Reducible { q }),
        _ => Ok(()),
    }
}

/// The modulus of degree `m` that the rule of the formats page picks.
pub(super) fn search(m: usize) -> Vec<u16> {
    let (mut stream, mut candidate) = (SplitMix::new(0), vec![1; m + 1]);
    loop {
        candidate[..m].fill_with(|| stream.next_coordinate(base_order::<Base>().into()));
        if is_irreducible(&candidate) {
            return candidate;
        }
    }
}

fn is_irreducible(coefficients: &[u16]) -> bool {
    let coefficients = coefficients.iter().map(|&digit| Base::from_digit(digit));
    OrdinaryPolynomial::from_coefficients(coefficients.collect()).is_irreducible()
}
