//! Fields and moduli as people write them.

use alloc::vec;
use alloc::vec::Vec;

use num_bigint::BigUint;

use super::classes::Base;
use super::error::Error;
use crate::field::format::for_each_term;
use crate::field::{Digit, FiniteField, MAX_DEGREE, ParseElementError, base_order};

pub(super) const MAX_BASE_ORDER: u32 = 1 << 16;

/// The q and m of a field written as `2^8`, `2**8`, `256` or `GF(2^8)`. A lone order is over its
/// prime field. [`Field::new`](super::Field::new) checks the two.
///
/// # Errors
/// The cause, if it names no q and m.
pub fn read_name(written: &str) -> Result<(u32, usize), Error> {
    let name = written.replace(' ', "").replace("**", "^").to_uppercase();
    let inner = name
        .strip_prefix("GF(")
        .and_then(|inner| inner.strip_suffix(')'));
    let name = inner.unwrap_or(&name);
    let number = |text: &str| whole_number(text, 10).ok_or(Error::Name);
    match name.split_once('^') {
        Some((q, m)) => {
            let (q, m) = (number(q)?, number(m)?);
            let q = u32::try_from(&q).map_err(|_| Error::BaseTooLarge)?;
            Ok((q, usize::try_from(&m).unwrap_or(usize::MAX)))
        }
        None => prime_power(&number(name)?).ok_or(Error::Order),
    }
}

/// The p and e of `order` = pᵉ, if p is within the limit.
pub(super) fn prime_power(order: &BigUint) -> Option<(u32, usize)> {
    let divides = |p: u32, number: &BigUint| number % p == BigUint::ZERO;
    // A longer number is past the limits, and would take long to divide.
    let is_within_reach = (2..=16 * MAX_DEGREE as u64).contains(&order.bits());
    let p = (2..=MAX_BASE_ORDER).find(|&p| is_within_reach && divides(p, order))?;
    let (mut rest, mut exponent) = (order.clone(), 0);
    while divides(p, &rest) {
        (rest, exponent) = (rest / p, exponent + 1);
    }
    (rest == BigUint::from(1u8)).then_some((p, exponent))
}

/// The coefficients, lowest first, of a polynomial over the base field that is entered. It is
/// written in x, or as its integer.
pub(super) fn read_modulus(text: &str) -> Result<Vec<u16>, Error> {
    let text = text.trim().to_lowercase();
    let integer = match text.split_at_checked(2) {
        Some(("0x", digits)) => whole_number(digits, 16),
        Some(("0b", digits)) => whole_number(digits, 2),
        _ if text.starts_with('0') => None,
        _ => whole_number(&text, 10),
    };
    integer.map_or_else(|| polynomial(&text), digits)
}

fn whole_number(digits: &str, radix: u32) -> Option<BigUint> {
    let is_plain = digits.chars().all(|c| c.is_digit(radix));
    BigUint::parse_bytes(digits.as_bytes(), radix).filter(|_| is_plain)
}

fn digits(mut integer: BigUint) -> Result<Vec<u16>, Error> {
    let (q, mut digits) = (base_order::<Base>(), Vec::new());
    while integer != BigUint::ZERO {
        if digits.len() > MAX_DEGREE {
            return Err(Error::ModulusTooLong);
        }
        digits.extend(u16::try_from(&integer % q));
        integer /= q;
    }
    Ok(digits)
}

fn polynomial(text: &str) -> Result<Vec<u16>, Error> {
    let (mut sums, mut fits) = (vec![Base::ZERO; MAX_DEGREE + 1], true);
    let read = for_each_term(text, &mut |coefficient: Base, _, power| {
        match sums.get_mut(power.try_into().unwrap_or(usize::MAX)) {
            Some(sum) => *sum += coefficient,
            None => fits = false,
        }
        Ok(())
    });
    let length = sums.iter().rposition(|sum| !sum.is_zero_vartime());
    sums.truncate(length.map_or(0, |top| top + 1));
    match read {
        Err(error @ ParseElementError::OutsideBaseField { .. }) => Err(Error::Coefficient(error)),
        Err(_) => Err(Error::ModulusSyntax),
        Ok(()) if !fits => Err(Error::ModulusTooLong),
        Ok(()) => Ok(sums.into_iter().map(Digit::to_digit).collect()),
    }
}
