//! Counting without overflow.

use alloc::vec;
use core::fmt;

use crate::field::{BaseField, base_order};

/// A number of things that may be astronomical: exact below 2¹²⁸, and a logarithm beyond.
///
/// ```
/// use rank_metric::{field::Fp, rank::gaussian_binomial};
///
/// assert_eq!(gaussian_binomial::<Fp<2>>(13, 2).exact(), Some(11_180_715));
/// let huge = gaussian_binomial::<Fp<2>>(200, 100);
/// assert_eq!((huge.exact(), huge.to_string().as_str()), (None, "about 2^10001.8"));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Count {
    exact: Option<u128>,
    log2: f64,
}

impl Count {
    /// The number, if it is below 2¹²⁸.
    pub fn exact(&self) -> Option<u128> {
        self.exact
    }

    /// Its logarithm to base 2, which is −∞ for 0.
    pub fn log2(&self) -> f64 {
        self.log2
    }

    pub(crate) fn power(base: u32, exponent: usize) -> Self {
        let exact = u32::try_from(exponent)
            .ok()
            .and_then(|e| u128::from(base).checked_pow(e));
        Self {
            exact,
            log2: exponent as f64 * log2(base.into()),
        }
    }

    pub(crate) fn times(self, other: Self) -> Self {
        let exact = self
            .exact
            .zip(other.exact)
            .and_then(|(a, b)| a.checked_mul(b));
        Self {
            exact,
            log2: self.log2 + other.log2,
        }
    }
}

impl From<u128> for Count {
    fn from(exact: u128) -> Self {
        Self {
            exact: Some(exact),
            log2: log2(exact as f64),
        }
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.exact {
            Some(exact) => exact.fmt(f),
            None => f.pad(&alloc::format!("about 2^{:.1}", self.log2)),
        }
    }
}

/// The Gaussian binomial \[n, d\]_q: the number of subspaces of dimension `d` in `K`ⁿ.
pub fn gaussian_binomial<K: BaseField>(n: usize, d: usize) -> Count {
    count_subspaces(base_order::<K>(), n, d)
}

pub(crate) fn count_subspaces(q: u32, n: usize, d: usize) -> Count {
    let Some(codimension) = n.checked_sub(d) else {
        return 0.into();
    };
    let (short, long) = (d.min(codimension), d.max(codimension));
    // [n, d] = q^(d(n−d)) · Π (1 − q^−(long+i)) / (1 − q^−i), and late factors are 1.
    let shortfall = |power: usize| 1.0 - (0..power.min(64)).fold(1.0, |x, _| x / f64::from(q));
    let factors = (1..=short.min(64)).map(|i| shortfall(long + i) / shortfall(i));
    let log2 = short as f64 * long as f64 * log2(q.into()) + log2(factors.product());
    Count {
        exact: if log2 < 129.0 {
            pascal(q, short, long)
        } else {
            None
        },
        log2,
    }
}

/// \[a + b, a\]_q by the rule \[a + b, a\] = \[a + b − 1, a − 1\] + qᵃ·\[a + b − 1, a\].
fn pascal(q: u32, short: usize, long: usize) -> Option<u128> {
    let mut row = vec![1u128; short + 1];
    for _ in 0..if short == 0 { 0 } else { long } {
        for a in 1..=short {
            row[a] = u128::from(q)
                .checked_pow(a as u32)?
                .checked_mul(row[a])?
                .checked_add(row[a - 1])?;
        }
    }
    Some(row[short])
}

/// q to a power, since `f64::powi` needs `std`.
pub(crate) fn float_power(q: u32, exponent: isize) -> f64 {
    let (mut power, mut square, mut bits) = (1.0, f64::from(q), exponent.unsigned_abs());
    while bits > 0 {
        if bits & 1 == 1 {
            power *= square;
        }
        (square, bits) = (square * square, bits >> 1);
    }
    if exponent < 0 { 1.0 / power } else { power }
}

/// `f64::log2` needs `std`. Each squaring of the mantissa gives one binary digit.
fn log2(x: f64) -> f64 {
    if x == 0.0 {
        return f64::NEG_INFINITY;
    }
    let mut logarithm = (x.to_bits() >> 52) as f64 - 1023.0;
    let mut mantissa = f64::from_bits(x.to_bits() & ((1 << 52) - 1) | 1023 << 52);
    for place in 1..=48 {
        mantissa *= mantissa;
        if mantissa >= 2.0 {
            mantissa /= 2.0;
            logarithm += 1.0 / (1u64 << place) as f64;
        }
    }
    logarithm
}
