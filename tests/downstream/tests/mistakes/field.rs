//! Wrong fields, for `field_laws!` and `decoder_laws!`.

use std::any::TypeId;
use std::hash::{Hash, Hasher};
use std::ops::{Add, Mul, Sub};

use rank_metric::field::{Coordinates, Fp, Gf, Normal, Polynomial};
use rank_metric::laws::Suite;
use rank_metric::rand_core::Rng;
use rank_metric::subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};
use rank_metric::{FiniteField, Gf2, field_operators, modulus};

use crate::{assert_caught, planted};

modulus! { struct Cubic: Fp<151> = [149, 0, 0, 1]; }

/// The field `K`, but for the planted mistake. The flag says that the element is a product.
#[derive(Clone, Copy, Debug, Default)]
struct Wrong<K>(K, bool);

impl<K: FiniteField> Wrong<K> {
    fn new(element: K) -> Self {
        Self(element, false)
    }

    fn integer(&self) -> u128 {
        self.0.to_integer().unwrap()
    }

    fn of_integer(integer: u128) -> Self {
        Self::new(K::from_integer(integer).unwrap())
    }

    fn top_byte_is_full(&self) -> bool {
        self.integer() >> (K::DEGREE - 8) == 0xff
    }

    /// Whether only the working representation makes this `mistake`, and this is it.
    fn planted_in_working(mistake: &str) -> bool {
        planted(mistake) && TypeId::of::<K>() == TypeId::of::<K::Working>()
    }

    /// The product of binary polynomials, modulo one of degree m.
    fn times_modulo(self, other: Self, modulus: u128) -> Self {
        let horner = |sum: u128, bit: usize| {
            let doubled = (sum << 1) ^ ((sum >> (K::DEGREE - 1)) * modulus);
            doubled ^ ((other.integer() >> bit & 1) * self.integer())
        };
        Self::of_integer((0..K::DEGREE).rev().fold(0, horner))
    }

    /// The product in GF(151)(∛2), with each sum in 16 bits. Three of the largest terms overflow that.
    fn times_in_16_bits(self, other: Self) -> Self {
        let digits = |x: Self| [1, 151, 151 * 151].map(|place| (x.integer() / place % 151) as u16);
        let ([x, y, z], [u, v, w]) = (digits(self), digits(other));
        let low = x * u + 2 * ((y * w + z * v) % 151);
        let middle = x * v + y * u + 2 * (z * w % 151);
        let high = (x * w + y * v).wrapping_add(z * u);
        let horner = |sum, digit: u16| 151 * sum + u128::from(digit % 151);
        Self::of_integer([high, middle, low].into_iter().fold(0, horner))
    }
}

impl<K: FiniteField> FiniteField for Wrong<K> {
    type Base = K::Base;
    type Degree = K::Degree;
    type Working = Wrong<K::Working>;

    const ZERO: Self = Self(K::ZERO, false);
    const ONE: Self = Self(K::ONE, false);

    fn coordinates(&self) -> Coordinates<Self> {
        self.0.coordinates()
    }

    fn from_coordinates(coordinates: &Coordinates<Self>) -> Self {
        Self::new(K::from_coordinates(coordinates))
    }

    fn square(&self) -> Self {
        match planted("the square is wrong if the top byte is full") && self.top_byte_is_full() {
            true => *self * *self + Self::ONE,
            false => *self * *self,
        }
    }

    fn frobenius(&self, power: isize) -> Self {
        if planted("the modulus has two factors of one degree") {
            return (0..power.rem_euclid(K::DEGREE as isize)).fold(*self, |x, _| x * x);
        }
        let is_backwards = Self::planted_in_working("the working Frobenius turns backwards");
        Self::new(self.0.frobenius(match power {
            _ if is_backwards => -power,
            ..0 if planted("Frobenius adds m once to a negative power") => {
                (power + K::DEGREE as isize).max(0)
            }
            _ => power,
        }))
    }

    fn divide(&self, divisor: &Self) -> CtOption<Self> {
        match planted("division by zero gives zero") {
            true => CtOption::new(*self * divisor.invert().unwrap_or(Self::ZERO), 1.into()),
            false => divisor.invert().map(|inverse| *self * inverse),
        }
    }

    fn pow(&self, mut exponent: &[u64]) -> Self {
        if planted("a power reads one limb") {
            exponent = &exponent[..exponent.len().min(1)];
        }
        self.pow_vartime(exponent)
    }

    fn random<R: Rng + ?Sized>(rng: &mut R) -> Self {
        let element = Self::new(K::random(rng));
        match planted("a random element lacks its top bit") {
            true => Self::of_integer(element.integer() >> 1),
            false => element,
        }
    }

    fn from_bytes(mut bytes: &[u8]) -> CtOption<Self> {
        if planted("spare bytes are ignored") {
            bytes = &bytes[..bytes.len().min(K::BYTES)];
        }
        K::from_bytes(bytes).map(Self::new)
    }

    fn from_limbs(mut limbs: &[u64]) -> CtOption<Self> {
        if planted("spare limbs are ignored") {
            limbs = &limbs[..limbs.len().min(K::LIMBS)];
        }
        K::from_limbs(limbs).map(Self::new)
    }
}

impl<K: FiniteField> Add for Wrong<K> {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.0 + other.0)
    }
}

impl<K: FiniteField> Sub for Wrong<K> {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        match Self::planted_in_working("the working difference is a sum") {
            true => self + other,
            false => Self::new(self.0 - other.0),
        }
    }
}

impl<K: FiniteField> Mul for Wrong<K> {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        if planted("the modulus has two factors of one degree") {
            // The product of 0x1100b and 0x1002d.
            let modulus = (0..17).fold(0, |sum, i| sum ^ ((0x1002d >> i & 1) * (0x1100b << i)));
            self.times_modulo(other, modulus)
        } else if planted("the sums of a product overflow") {
            self.times_in_16_bits(other)
        } else if planted("the reduction is wrong if the top bytes are full")
            && self.top_byte_is_full()
            && other.top_byte_is_full()
        {
            Self::new(self.0 * other.0 + K::ONE)
        } else {
            Self(self.0 * other.0, true)
        }
    }
}

impl<K: FiniteField> PartialEq for Wrong<K> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<K: FiniteField> Eq for Wrong<K> {}

impl<K: FiniteField> Hash for Wrong<K> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.0, self.1 && planted("the hash sees what == ignores")).hash(state);
    }
}

impl<K: FiniteField> ConstantTimeEq for Wrong<K> {
    fn ct_eq(&self, other: &Self) -> Choice {
        match planted("ct_eq ignores the top bit") {
            true => ((self.integer() ^ other.integer()) % (1 << (K::DEGREE - 1))).ct_eq(&0),
            false => self.0.ct_eq(&other.0),
        }
    }
}

impl<K: FiniteField> ConditionallySelectable for Wrong<K> {
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        match Self::planted_in_working("the working selection is exchanged") {
            true => Self::new(K::conditional_select(&b.0, &a.0, choice)),
            false => Self::new(K::conditional_select(&a.0, &b.0, choice)),
        }
    }
}

field_operators!([K: FiniteField] Wrong<K>);

#[test]
fn in_a_binary_field() {
    assert_caught(
        || Suite::new().field::<Wrong<Gf2<32, Polynomial>>>(),
        &[
            ("the modulus has two factors of one degree", "Rabin"),
            (
                "the reduction is wrong if the top bytes are full",
                "multiplication",
            ),
            (
                "the square is wrong if the top byte is full",
                "derived operators",
            ),
            ("ct_eq ignores the top bit", "comparison"),
            ("the hash sees what == ignores", "hash"),
            (
                "Frobenius adds m once to a negative power",
                "powers of Frobenius",
            ),
            ("a power reads one limb", "long powers"),
            ("division by zero gives zero", "inverses"),
            ("a random element lacks its top bit", "random"),
            ("spare bytes are ignored", "bytes"),
            ("spare limbs are ignored", "limbs"),
        ],
    );
}

#[test]
fn in_an_odd_field_with_another_working_representation() {
    assert_caught(
        || Suite::new().field::<Wrong<Gf<Cubic, Normal>>>(),
        &[
            ("the sums of a product overflow", "multiplication"),
            ("the working difference is a sum", "working"),
            ("the working Frobenius turns backwards", "working"),
            ("the working selection is exchanged", "working"),
        ],
    );
}

#[test]
fn under_the_decoders() {
    assert_caught(
        || Suite::new().decoders::<Wrong<Gf<Cubic, Normal>>, 1>(),
        &[
            ("the working difference is a sum", ""),
            ("the working Frobenius turns backwards", ""),
            ("the working selection is exchanged", ""),
        ],
    );
}
