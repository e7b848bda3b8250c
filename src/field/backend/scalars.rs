//! Arithmetic in a base field GF(q), on canonical integers.
//!
//! It is `const`, so one copy serves the tables at compile time and the secrets at run time. It uses
//! neither masks, which an optimiser may turn into branches, nor divisions, nor operators that
//! `overflow-checks` would give a branch.

use super::arch::multiply_32;
use super::byte_maps::nibble_images;

/// The largest order of a base field, so that an element fits 16 bits.
const MAX_ORDER: u64 = 1 << 16;

/// Division by a public constant from 2 to 2¹⁶, as a multiplication by its reciprocal.
#[derive(Clone, Copy, Debug)]
pub(in crate::field) struct Divisor {
    pub(in crate::field) value: u64,
    reciprocal: u64,
}

impl Divisor {
    pub(in crate::field) const fn new(value: u32) -> Self {
        Self {
            value: value as u64,
            reciprocal: u64::MAX / value as u64 + 1,
        }
    }

    /// Quotient and remainder. They are exact for a dividend below 2⁴⁸.
    #[inline]
    pub(in crate::field) const fn divide(self, dividend: u64) -> (u64, u16) {
        let quotient = ((dividend as u128).wrapping_mul(self.reciprocal as u128) >> 64) as u64;
        (
            quotient,
            dividend.wrapping_sub(quotient.wrapping_mul(self.value)) as u16,
        )
    }

    /// ⌊2¹⁶/divisor⌋, for an odd divisor.
    #[inline]
    pub(in crate::field) const fn short_reciprocal(self) -> u16 {
        (self.reciprocal >> 48) as u16
    }

    /// The r and s for which ⌊x·r/2ˢ⌋ is the quotient of any x below 2³¹, for an odd divisor.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(in crate::field) const fn narrow_reciprocal(self) -> (u32, u32) {
        let shift = 32 + self.value.ilog2();
        ((self.reciprocal >> (64 - shift)) as u32 + 1, shift)
    }
}

/// GF(pˢ), described by values.
#[derive(Clone, Copy, Debug)]
pub struct Scalars {
    pub(in crate::field) p: Divisor,
    pub(in crate::field) q: Divisor,
    pub(in crate::field) s: u32,
    /// The integer of the modulus over GF(p).
    pub(in crate::field) modulus: u64,
    /// For p = 2, the quotient of x⁶⁴ by the modulus.
    pub(super) reciprocal: u64,
    /// For q = 2ˢ ≤ 256, the [`nibble_images`] of multiplication by xⁱ and reduction, for each i ≤ 8.
    pub(in crate::field) byte_maps: [[u8; 32]; 9],
    /// Only run-time base fields have them. They make the arithmetic variable-time.
    pub(in crate::field) logarithms: Option<&'static Logarithms>,
}

/// Tables of a field GF(pˢ) with s > 1, whose x is primitive.
#[derive(Debug)]
pub(in crate::field) struct Logarithms {
    /// For each element but 0.
    logarithm: &'static [u16],
    /// For each exponent below 2·(q − 1).
    power: &'static [u16],
    /// 1 + xⁱ, for each such exponent i.
    successor: &'static [u16],
}

impl Logarithms {
    #[cfg(feature = "_dynamic")]
    pub(in crate::field) fn new(scalars: &Scalars) -> Self {
        use alloc::vec::Vec;

        let (q, x) = (scalars.q.value as usize, scalars.p.value as u16);
        let powers = core::iter::successors(Some(1), |&power| Some(scalars.multiply(power, x)));
        let power = Vec::from_iter(powers.take(q - 1)).repeat(2).leak();
        let logarithm = alloc::vec![0; q].leak();
        (0..q - 1).for_each(|exponent| logarithm[usize::from(power[exponent])] = exponent as u16);
        let successor = Vec::from_iter(power.iter().map(|&element| scalars.add(element, 1))).leak();
        Self {
            logarithm,
            power,
            successor,
        }
    }

    #[inline]
    const fn multiply_vartime(&self, a: u16, b: u16) -> u16 {
        if a == 0 || b == 0 {
            return 0;
        }
        self.power[self.logarithm[a as usize] as usize + self.logarithm[b as usize] as usize]
    }

    /// a·(1 + b/a).
    #[inline]
    const fn add_vartime(&self, a: u16, b: u16) -> u16 {
        if a == 0 || b == 0 {
            return a | b;
        }
        let quotient = self.logarithm.len() - 1 + self.logarithm[b as usize] as usize
            - self.logarithm[a as usize] as usize;
        self.multiply_vartime(a, self.successor[quotient])
    }
}

impl Scalars {
    pub(crate) const fn prime(p: u32) -> Self {
        assert!(
            p as u64 <= MAX_ORDER,
            "a base field has at most 65536 elements"
        );
        let mut factor = 2;
        while factor * factor <= p && !p.is_multiple_of(factor) {
            factor += 1;
        }
        assert!(
            p >= 2 && factor * factor > p,
            "the characteristic p is not prime"
        );
        Self::prime_power(p, &[0, 1])
    }

    /// The field with this monic modulus over GF(p), lowest coefficient first.
    pub(in crate::field) const fn prime_power(p: u32, coefficients: &[u16]) -> Self {
        let s = coefficients.len() - 1;
        let (mut q, mut modulus, mut i) = (1, 0, 0);
        while i < s {
            modulus += q * coefficients[i] as u64;
            q *= p as u64;
            assert!(q <= MAX_ORDER, "a base field has at most 65536 elements");
            i += 1;
        }
        modulus += q;
        let (mut reciprocal, mut remainder, mut left) = (0, 1, 64);
        while p == 2 && left > 0 {
            let bit = remainder >> (s - 1);
            (reciprocal, remainder) = (reciprocal << 1 | bit, (remainder << 1) ^ (bit * modulus));
            left -= 1;
        }
        let (mut byte_maps, mut powers, mut i) = ([[0; 32]; 9], [0u8; 8], 0);
        let mut power = 1;
        while p == 2 && s <= 8 && i < 16 {
            powers = (u64::from_le_bytes(powers) >> 8 | power << 56).to_le_bytes();
            if i >= 7 {
                byte_maps[i - 7] = nibble_images(powers);
            }
            power = (power << 1) ^ ((power >> (s - 1)) * modulus);
            i += 1;
        }
        Self {
            byte_maps,
            logarithms: None,
            p: Divisor::new(p),
            q: Divisor::new(q as u32),
            s: s as u32,
            modulus,
            reciprocal,
        }
    }

    #[cfg(feature = "_dynamic")]
    pub(in crate::field) fn with_logarithms(self, logarithms: &'static Logarithms) -> Self {
        let logarithms = Some(logarithms);
        Self { logarithms, ..self }
    }

    #[inline]
    pub(in crate::field) const fn add(&self, a: u16, b: u16) -> u16 {
        self.add_multiple(a, 1, b)
    }

    #[inline]
    pub(in crate::field) const fn subtract(&self, a: u16, b: u16) -> u16 {
        self.add_multiple(a, self.p.value - 1, b)
    }

    #[inline]
    pub(in crate::field) const fn multiply(&self, a: u16, b: u16) -> u16 {
        if self.s == 1 {
            self.p.divide((a as u64).wrapping_mul(b as u64)).1
        } else if let Some(logarithms) = self.logarithms {
            logarithms.multiply_vartime(a, b)
        } else if self.p.value == 2 {
            self.binary_remainder(multiply_32(a as u32, b as u32))
        } else {
            self.multiply_by_digits(a, b)
        }
    }

    /// Barrett's reduction, for p = 2.
    #[inline]
    pub(super) const fn binary_remainder(&self, product: u64) -> u16 {
        let reciprocal = (self.reciprocal >> (64 - 2 * self.s)) as u32;
        let quotient = multiply_32((product >> self.s) as u32, reciprocal) >> self.s;
        (product ^ multiply_32(quotient as u32, self.modulus as u32)) as u16
    }

    /// 1/`a` for a public `a` that is not zero.
    pub(in crate::field) const fn invert_vartime(&self, a: u16) -> u16 {
        let (mut inverse, mut square, mut exponent) = (1, a, self.q.value - 2);
        while exponent != 0 {
            if exponent & 1 == 1 {
                inverse = self.multiply(inverse, square);
            }
            square = self.multiply(square, square);
            exponent >>= 1;
        }
        inverse
    }

    /// `a` + `factor`·`b` for an integer `factor`, which is 1 if p = 2.
    #[inline]
    const fn add_multiple(&self, a: u16, factor: u64, b: u16) -> u16 {
        if self.p.value == 2 {
            return a ^ b;
        }
        if let Some(logarithms) = self.logarithms {
            return logarithms.add_vartime(a, logarithms.multiply_vartime(factor as u16, b));
        }
        if self.s == 1 {
            return self
                .p
                .divide((a as u64).wrapping_add(factor.wrapping_mul(b as u64)))
                .1;
        }
        let (mut a, mut b, mut sum, mut place, mut i) = (a as u64, b as u64, 0u64, 1, 0);
        while i < self.s {
            // The higher digits are multiples of p, so they vanish from the remainder.
            let digit = self.p.divide(a.wrapping_add(factor.wrapping_mul(b))).1;
            sum = sum.wrapping_add((digit as u64).wrapping_mul(place));
            (a, b) = (self.p.divide(a).0, self.p.divide(b).0);
            place *= self.p.value;
            i += 1;
        }
        sum as u16
    }

    /// Shift and add, for q an odd prime power.
    const fn multiply_by_digits(&self, mut a: u16, b: u16) -> u16 {
        let tail = (self.modulus - self.q.value) as u16;
        let (mut b, mut product, mut i) = (b as u64, 0, 0);
        while i < self.s {
            product = self.add_multiple(product, b, a);
            let (overflow, shifted) = self.q.divide((a as u64).wrapping_mul(self.p.value));
            a = self.add_multiple(shifted, self.p.value.wrapping_sub(overflow), tail);
            b = self.p.divide(b).0;
            i += 1;
        }
        product
    }
}
