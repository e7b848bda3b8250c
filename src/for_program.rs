//! What the program needs beyond the API: its field, chosen at run time. Not part of the API.

use alloc::vec;
use alloc::vec::Vec;

pub use crate::field::catalogue::listed;
pub use crate::field::catalogue::split_mix::SplitMix;
use crate::field::format::for_each_term;
use crate::field::run_time::Base;
pub use crate::field::run_time::{Visitor, install_base, visit};
use crate::field::{Digit, FiniteField, ParseElementError, base_order};
pub use crate::parallel::for_each;
use crate::skew::{OrdinaryPolynomial, SkewRing};

/// Whether the polynomial with these coefficients over the base field is irreducible.
pub fn is_irreducible(coefficients: &[u16]) -> bool {
    let coefficients = coefficients.iter().map(|&digit| Base::from_digit(digit));
    OrdinaryPolynomial::from_coefficients(coefficients.collect()).is_irreducible()
}

/// The modulus of degree `m` over the base field that the rule of the formats page picks.
pub fn search_modulus(m: usize) -> Vec<u16> {
    let (mut stream, mut candidate) = (SplitMix::new(0), vec![1; m + 1]);
    loop {
        candidate[..m].fill_with(|| stream.next_coordinate(base_order::<Base>().into()));
        if is_irreducible(&candidate) {
            return candidate;
        }
    }
}

/// The coefficients of a polynomial over the base field, lowest first, or none if it has a power
/// above `max_degree`.
///
/// # Errors
/// The cause, if it is no polynomial.
pub fn read_polynomial(
    text: &str,
    max_degree: usize,
) -> Result<Option<Vec<u16>>, ParseElementError> {
    let (mut coefficients, mut fits) = (vec![Base::ZERO; max_degree + 1], true);
    for_each_term(text, &mut |coefficient: Base, _, power| {
        match usize::try_from(power)
            .ok()
            .and_then(|power| coefficients.get_mut(power))
        {
            Some(sum) => *sum += coefficient,
            None => fits = false,
        }
        Ok(())
    })?;
    let polynomial = OrdinaryPolynomial::from_coefficients(coefficients);
    Ok(fits.then(|| {
        polynomial
            .coefficients()
            .iter()
            .map(|x| x.to_digit())
            .collect()
    }))
}
