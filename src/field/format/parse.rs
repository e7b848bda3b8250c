//! Reading elements. Nothing is reduced or guessed.

use crate::field::catalogue::may_be_conway;
use crate::field::{BaseField, Bytes, Digit, FiniteField, base_order, characteristic, degree};

/// Why text, bytes or an integer name no element of the field.
///
/// ```
/// use rank_metric::{Gf2, field::ParseElementError};
///
/// assert_eq!("z3^2 + 1".parse(), "0b101".parse::<Gf2<3>>());
/// assert_eq!("1f".parse::<Gf2<8>>(), Err(ParseElementError::BareHex));
/// let error = "8".parse::<Gf2<3>>().unwrap_err();
/// assert_eq!(error.to_string(), "it is outside GF(2^3), whose integers are below 2^3");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParseElementError {
    /// There is no text.
    #[error("it is empty")]
    Empty,
    /// The integer is qᵐ or more.
    #[error("it is outside GF({q}^{m}), whose integers are below {q}^{m}")]
    #[non_exhaustive]
    OutsideField {
        /// The order of the base field.
        q: u32,
        /// The degree of the field.
        m: usize,
    },
    /// A coefficient of a polynomial is q or more.
    #[error("a coefficient is outside GF({q}), whose integers are below {q}")]
    #[non_exhaustive]
    OutsideBaseField {
        /// The order of the base field.
        q: u32,
    },
    /// The integer is negative.
    #[error("it is negative, and the integer of an element is not")]
    Negative,
    /// Hexadecimal digits without a prefix, such as `1f`.
    #[error("it looks like hexadecimal without its prefix; write 0x before it")]
    BareHex,
    /// Digits such as `011`, which could be binary, octal or decimal.
    #[error("a leading zero makes its base ambiguous; drop it, or write 0b or 0x")]
    LeadingZero,
    /// A decimal point or an exponent, such as `1.2E+18`.
    #[error("it is a floating-point number, which may have lost digits; save the cells as text")]
    FloatingPoint,
    /// A generator such as `z4`, which SageMath uses for another field.
    #[error("it names the generator of another field; write a for this one's")]
    ForeignGenerator,
    /// SageMath's `zM`, in a field whose modulus is not known to be the one that `zM` is a root of.
    #[error(
        "SageMath's zM is a root of a Conway or pseudo-Conway polynomial, and this field's modulus is \
         not known to be that one; give both fields one modulus, and write a for its root"
    )]
    NotConway,
    /// Text such as `2a`, which is both a multiple of a and hexadecimal without its prefix.
    #[error(
        "it could be the polynomial {digits}*a or the hexadecimal 0x{digits}a; write one of those"
    )]
    #[non_exhaustive]
    PolynomialOrHex {
        /// The number before the `a`.
        digits: u16,
    },
    /// An exponent of 2⁶⁴ or more.
    #[error("its exponent is 2^64 or more")]
    ExponentTooLarge,
    /// Anything else that is neither an integer nor a polynomial.
    #[error("it is neither an integer (5, 0x5, 0b101) nor a polynomial in a (2*a^2 + a + 1)")]
    Syntax,
    /// The number of bytes is not [`FiniteField::BYTES`].
    #[error("it has {found} bytes, and an element has {expected}")]
    #[non_exhaustive]
    ByteLength {
        /// The length of every element.
        expected: usize,
        /// The length given.
        found: usize,
    },
}

impl ParseElementError {
    pub(crate) fn outside<F: FiniteField>() -> Self {
        Self::OutsideField {
            q: base_order::<F>(),
            m: degree::<F>(),
        }
    }
}

/// Reads a canonical integer, or a polynomial in the generator.
///
/// # Errors
/// A [`ParseElementError`] with the cause.
pub fn parse<F: FiniteField>(text: &str) -> Result<F, ParseElementError> {
    let text = text.trim();
    let element = match digits(text) {
        Some(digits) => integer(digits),
        None => check_not_a_number::<F>(text).and_then(|()| polynomial(text)),
    };
    element.map(|element| F::from_working(&element))
}

/// The radix and the digits, if `text` is an integer.
fn digits(text: &str) -> Option<(u32, &str)> {
    let (radix, digits) = match text.split_at_checked(2) {
        Some(("0x" | "0X", digits)) => (16, digits),
        Some(("0b" | "0B", digits)) => (2, digits),
        _ => (10, text),
    };
    (!digits.is_empty() && digits.chars().all(|c| c.is_digit(radix))).then_some((radix, digits))
}

fn integer<F: FiniteField>((radix, digits): (u32, &str)) -> Result<F, ParseElementError> {
    if radix == 10 && digits.len() > 1 && digits.starts_with('0') {
        return Err(ParseElementError::LeadingZero);
    }
    let mut bytes = Bytes::<F>::zero();
    for digit in digits.chars().filter_map(|c| c.to_digit(radix)) {
        if bytes.push_digit(radix, digit) != 0 {
            return Err(ParseElementError::outside::<F>());
        }
    }
    F::from_bytes_vartime(&bytes)
}

/// Names the cause for text that was meant as a number, but is no integer.
fn check_not_a_number<F: FiniteField>(text: &str) -> Result<(), ParseElementError> {
    let has_digit = text.contains(|c: char| c.is_ascii_digit());
    if text.is_empty() {
        Err(ParseElementError::Empty)
    } else if text
        .strip_prefix('-')
        .is_some_and(|rest| digits(rest.trim()).is_some())
    {
        Err(ParseElementError::Negative)
    } else if !text.eq_ignore_ascii_case("a") && text.chars().all(|c| c.is_ascii_hexdigit()) {
        let factor = text
            .strip_suffix(['a', 'A'])
            .and_then(digits)
            .filter(|digits| digits.0 == 10);
        match factor.map(|digits| coefficient::<F::Base>(digits).map(Digit::to_digit)) {
            Some(Ok(digits @ 2..)) if degree::<F>() > 1 => {
                Err(ParseElementError::PolynomialOrHex { digits })
            }
            _ => Err(ParseElementError::BareHex),
        }
    } else if has_digit
        && text.contains(['.', 'e', 'E'])
        && text
            .chars()
            .all(|c| c.is_ascii_digit() || ".,eE+-".contains(c))
    {
        Err(ParseElementError::FloatingPoint)
    } else {
        Ok(())
    }
}

fn polynomial<F: FiniteField>(text: &str) -> Result<F, ParseElementError> {
    let (mut sum, mut checked) = (F::ZERO, None);
    for_each_term(text, &mut |coefficient, name, power| {
        if !name.is_empty() && checked.replace(name) != Some(name) {
            check_generator::<F>(name)?;
        }
        sum += F::generator().pow_vartime(&[power]).scale(coefficient);
        Ok(())
    })?;
    Ok(sum)
}

/// Takes the coefficient, the name of the generator, and the power. A constant has no name.
type Term<'a, 'b, K> = dyn FnMut(K, &'a str, u64) -> Result<(), ParseElementError> + 'b;

/// Calls `receive` with each term of a polynomial over `K`.
pub(crate) fn for_each_term<'a, K: BaseField>(
    text: &'a str,
    receive: &mut Term<'a, '_, K>,
) -> Result<(), ParseElementError> {
    let (mut negative, mut rest) = text
        .strip_prefix('-')
        .map_or((false, text), |rest| (true, rest));
    let mut has_generator = false;
    loop {
        let (written, after) = rest.split_at(rest.find(['+', '-']).unwrap_or(rest.len()));
        let (factor, name, power) = term(written.trim())?;
        let factor = coefficient::<K>(factor)?;
        receive(if negative { -factor } else { factor }, name, power)?;
        has_generator |= !name.is_empty();
        match after.split_at_checked(1) {
            Some((sign, after)) => (negative, rest) = (sign == "-", after),
            // `3-1` or `1+1` is more likely a date or a slip than a polynomial.
            None if !has_generator => return Err(ParseElementError::Syntax),
            None => return Ok(()),
        }
    }
}

fn coefficient<K: BaseField>(digits: (u32, &str)) -> Result<K, ParseElementError> {
    integer(digits).map_err(|error| match error {
        ParseElementError::OutsideField { q, .. } => ParseElementError::OutsideBaseField { q },
        other => other,
    })
}

/// The digits of the coefficient, the name and the power of `2`, `a`, `a**5`, `2*a^5` or `2a^5`.
fn term(text: &str) -> Result<((u32, &str), &str, u64), ParseElementError> {
    if let Some(digits) = digits(text) {
        return Ok((digits, "", 0));
    }
    let (scaled, exponent) = match text.split_once('^').or_else(|| text.split_once("**")) {
        Some((scaled, exponent)) => (scaled, exponent.trim()),
        None => (text, "1"),
    };
    // No one writes a zero before the generator, so `0x` is an integer that has lost its digits.
    let (factor, name) = scaled.split_once('*').unwrap_or_else(|| {
        match scaled.split_at(scaled.find(|c: char| !c.is_ascii_digit()).unwrap_or(0)) {
            ("" | "0", _) => ("1", scaled),
            // A space would make two elements of it.
            (_, name) if name.starts_with(char::is_whitespace) => ("1", scaled),
            parts => parts,
        }
    });
    let name = name.trim();
    let is_plain = ["a", "α", "alpha", "x", "z"]
        .iter()
        .any(|plain| name.eq_ignore_ascii_case(plain));
    match (digits(factor.trim()), digits(exponent)) {
        (Some(factor), Some((radix, exponent))) if is_plain || sagemath_degree(name).is_some() => {
            let power = u64::from_str_radix(exponent, radix);
            Ok((
                factor,
                name,
                power.map_err(|_| ParseElementError::ExponentTooLarge)?,
            ))
        }
        _ => Err(ParseElementError::Syntax),
    }
}

/// The M of `zM`.
fn sagemath_degree(name: &str) -> Option<usize> {
    name.strip_prefix(['z', 'Z'])?.parse().ok()
}

fn check_generator<F: FiniteField>(name: &str) -> Result<(), ParseElementError> {
    let m = degree::<F>();
    match sagemath_degree(name) {
        None if m > 1 => Ok(()),
        None => Err(ParseElementError::Syntax),
        // SageMath's zN generates GF(p^N) over its prime field, which the a of a tower does not.
        Some(n) if n != m || m == 1 || base_order::<F>() != characteristic::<F>() => {
            Err(ParseElementError::ForeignGenerator)
        }
        Some(_) if may_be_conway::<F>() => Ok(()),
        Some(_) => Err(ParseElementError::NotConway),
    }
}
