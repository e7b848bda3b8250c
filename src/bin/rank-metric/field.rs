//! The field of this process, from `--field` and `--modulus`.

use rank_metric::__private::{
    install_base, is_irreducible, listed, read_polynomial, search_modulus,
};
use rank_metric::FiniteField;
use rank_metric::field::ParseElementError;
use rank_metric::num_bigint::BigUint;

use crate::failure::Failure;

const MAX_BASE_ORDER: u32 = 1 << 16;
const MAX_DEGREE: usize = 256;

#[derive(Clone)]
pub struct Field {
    pub q: u32,
    /// Its m + 1 coefficients, lowest first.
    pub modulus: Vec<u16>,
    pub provenance: Provenance,
}

/// Where a modulus comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Provenance {
    /// The library has the field by name.
    Listed,
    Searched,
    Given,
}

/// The fields that `fields` shows.
pub fn common() -> Vec<Field> {
    let binary = [3, 4, 5, 6, 8, 12, 16, 31, 32, 43, 64, 127, 151, 181, 229].map(|m| (2, m));
    #[rustfmt::skip]
    let others = [(3, 3), (3, 5), (3, 20), (5, 3), (251, 4), (4, 3), (9, 3), (256, 4), (256, 16)];
    let all = binary.into_iter().chain(others);
    all.filter_map(|(q, m)| Field::listed(q, m)).collect()
}

impl Field {
    fn listed(q: u32, m: usize) -> Option<Self> {
        listed(q, m).map(|modulus| Self {
            q,
            modulus,
            provenance: Provenance::Listed,
        })
    }

    /// Checks the flags, and makes GF(q) the base field of this process.
    pub fn choose(name: &str, modulus: Option<&str>) -> Result<Self, Failure> {
        let refuse = |flag: &str, text: &str, cause: String| {
            Failure::Usage(format!("{flag} {text:?}: {cause}"))
        };
        let (q, m) = read_name(name).map_err(|cause| refuse("--field", name, cause))?;
        let (p, s) = base_of(q);
        install_base(p, s);
        let given = modulus
            .map(|text| read_modulus(text, q, m).map_err(|cause| refuse("--modulus", text, cause)));
        let (modulus, provenance) = match (given.transpose()?, Self::listed(q, m)) {
            (None, Some(field)) => return Ok(field),
            (Some(modulus), Some(field)) if modulus == field.modulus => return Ok(field),
            (Some(modulus), _) => (modulus, Provenance::Given),
            (None, None) => (search_modulus(m), Provenance::Searched),
        };
        Ok(Self {
            q,
            modulus,
            provenance,
        })
    }

    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    /// The p and s of q = pˢ.
    pub fn base(&self) -> (u32, usize) {
        base_of(self.q)
    }

    pub fn name(&self) -> String {
        format!("{}^{}", self.q, self.degree())
    }

    /// Reads an element of `F`, which is this field.
    pub fn parse<F: FiniteField>(&self, cell: &str) -> Result<F, ParseElementError> {
        let element = cell.parse()?;
        // The library can only test a modulus that is in no table, but we know where ours came from.
        let names_sagemath_generator = || {
            let mut rests = cell.split(['z', 'Z']).skip(1);
            rests.any(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
        };
        match self.provenance == Provenance::Searched && names_sagemath_generator() {
            true => Err(ParseElementError::NotConway),
            false => Ok(element),
        }
    }
}

fn base_of(q: u32) -> (u32, usize) {
    let p = (2..q).find(|&p| q.is_multiple_of(p)).unwrap_or(q);
    (p, q.ilog(p) as usize)
}

/// The p and e of `order` = pᵉ, if p is within the limit.
fn prime_power(order: &BigUint) -> Option<(u32, usize)> {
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

fn whole_number(digits: &str, radix: u32) -> Option<BigUint> {
    let is_plain = digits.chars().all(|c| c.is_digit(radix));
    BigUint::parse_bytes(digits.as_bytes(), radix).filter(|_| is_plain)
}

/// The q and m of a field written as `2^8`, `2**8`, `256` or `GF(2^8)`.
fn read_name(written: &str) -> Result<(u32, usize), String> {
    let name = written.replace(' ', "").replace("**", "^").to_uppercase();
    let inner = name
        .strip_prefix("GF(")
        .and_then(|inner| inner.strip_suffix(')'));
    let name = inner.unwrap_or(&name);
    let number = |text: &str| {
        whole_number(text, 10)
            .ok_or("write a field as Q^M, such as 2^8, or as its order, such as 256")
    };
    let (q, m) = match name.split_once('^') {
        Some((q, m)) => {
            let (q, m) = (number(q)?, number(m)?);
            let small = u32::try_from(&q).ok().filter(|&q| q <= MAX_BASE_ORDER);
            let small = small.ok_or(format!("Q must be at most {MAX_BASE_ORDER}"))?;
            prime_power(&q).ok_or(format!("{q} is not a prime power, so there is no GF({q})"))?;
            (small, usize::try_from(&m).unwrap_or(usize::MAX))
        }
        None => prime_power(&number(name)?).ok_or(format!(
            "the order must be a prime power p^M, with p below {MAX_BASE_ORDER} and M at most {MAX_DEGREE}"
        ))?,
    };
    match m {
        2..=MAX_DEGREE => Ok((q, m)),
        _ => Err(format!(
            "the degree M over GF({q}) must be from 2 to {MAX_DEGREE}"
        )),
    }
}

fn read_modulus(text: &str, q: u32, m: usize) -> Result<Vec<u16>, String> {
    let text = text.trim().to_lowercase();
    let integer = match text.split_at_checked(2) {
        Some(("0x", digits)) => whole_number(digits, 16),
        Some(("0b", digits)) => whole_number(digits, 2),
        _ if text.starts_with('0') => None,
        _ => whole_number(&text, 10),
    };
    let coefficients = match integer {
        Some(integer) => digits(integer, q),
        None => read_polynomial(&text, MAX_DEGREE).map_err(|error| match error {
            ParseElementError::OutsideBaseField { .. } => error.to_string(),
            _ => "it is neither a polynomial in x (x^3 + x + 1) nor its integer (11, 0xb)".into(),
        })?,
    };
    let coefficients = coefficients.ok_or(format!("its degree is above {MAX_DEGREE}"))?;
    match coefficients.len().saturating_sub(1) {
        degree if degree != m => Err(format!(
            "it has degree {degree}, and a modulus of GF({q}^{m}) has degree {m}, its term x^{m} included"
        )),
        _ if coefficients[m] != 1 => Err(format!(
            "it is not monic: the coefficient of x^{m} must be 1"
        )),
        _ if !is_irreducible(&coefficients) => Err(format!(
            "it is reducible over GF({q}), so it defines no field"
        )),
        _ => Ok(coefficients),
    }
}

/// The digits in base `q`, lowest first, unless they are too many for a modulus.
fn digits(mut integer: BigUint, q: u32) -> Option<Vec<u16>> {
    let mut digits: Vec<u16> = Vec::new();
    while integer != BigUint::ZERO && digits.len() <= MAX_DEGREE {
        digits.push(u16::try_from(&integer % q).ok()?);
        integer /= q;
    }
    (integer == BigUint::ZERO).then_some(digits)
}
