//! The trait that every algorithm of the crate is written over.

use core::fmt::{Debug, Display, LowerHex};
use core::hash::Hash;
use core::iter::{Product, Sum};
use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use core::str::FromStr;

use generic_array::GenericArray;
use rand_core::Rng;
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};
use typenum::Unsigned;

use super::backend::operators::NeedsOperators;
use super::backend::sizes::{Sizes, count_bytes};
use super::format::integer;
use super::lanes::{Job, Single, power};
use super::{BaseField, Bytes, Degree, Digit, ParseElementError};
use crate::Error;

/// The field GF(qᵐ), as an extension of its base field GF(q).
///
/// Everything is constant-time in the elements, except text, hashing and the methods whose names
/// end in `_vartime`. Coordinates, integers, bytes and text always refer to the polynomial basis
/// 1, a, …, aᵐ⁻¹, where a is a root of the modulus, however the element is stored.
///
/// ```
/// use rank_metric::{FiniteField, Gf2};
///
/// type F = Gf2<3>;
/// let a = F::generator();
/// assert_eq!(a * a * a, a + F::ONE);
/// assert_eq!(a.frobenius(1), a.square());
/// assert_eq!(a.frobenius(-1).square(), a);
/// assert_eq!(a.invert().unwrap(), a.pow(&[6]));
/// assert_eq!((a.square() / a).unwrap(), a);
/// assert_eq!(F::from_integer(5).unwrap().to_string(), "a^2 + 1");
/// assert_eq!(*a.to_bytes(), [2]);
/// ```
///
/// # Implementing it
///
/// Most fields need only [`modulus!`](crate::modulus). A type of your own supplies three types,
/// two constants and the two coordinate methods; [`field_operators!`](crate::field_operators)
/// shows one in full. The decoders are constant-time on it if its arithmetic is.
pub trait FiniteField:
    'static
    + Copy
    + Default
    + Eq
    + Hash
    + Send
    + Sync
    + Debug
    + Display
    + LowerHex
    + FromStr<Err = ParseElementError>
    + TryFrom<u128, Error = ParseElementError>
    + ConditionallySelectable
    + ConstantTimeEq
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + for<'a> Add<&'a Self, Output = Self>
    + for<'a> Sub<&'a Self, Output = Self>
    + for<'a> Mul<&'a Self, Output = Self>
    + AddAssign
    + SubAssign
    + MulAssign
    + for<'a> AddAssign<&'a Self>
    + for<'a> SubAssign<&'a Self>
    + for<'a> MulAssign<&'a Self>
    + Sum
    + Product
    + for<'a> Sum<&'a Self>
    + for<'a> Product<&'a Self>
{
    /// The base field GF(q), over which ranks are taken.
    type Base: BaseField + NeedsOperators<Self>;

    /// The degree m over the base field, as a typenum.
    type Degree: Degree;

    /// The same field in the representation that multiplies fastest, or `Self`. Decoders convert to
    /// it on the way in and back on the way out.
    type Working: FiniteField<Base = Self::Base, Degree = Self::Degree, Working = Self::Working>;

    /// The additive identity, which is also the `Default`.
    const ZERO: Self;

    /// The multiplicative identity.
    const ONE: Self;

    /// The degree m over the base field.
    const DEGREE: usize = Self::Degree::USIZE;

    /// The length of [`to_bytes`](Self::to_bytes): the fewest bytes that hold qᵐ − 1.
    const BYTES: usize = count_bytes(Self::Base::ORDER, Self::DEGREE);

    /// The fewest 64-bit limbs that hold qᵐ − 1.
    const LIMBS: usize = Self::BYTES.div_ceil(8);

    /// The c with `self` = c₀ + c₁·a + … + cₘ₋₁·aᵐ⁻¹.
    fn coordinates(&self) -> Coordinates<Self>;

    /// The element c₀ + c₁·a + … + cₘ₋₁·aᵐ⁻¹.
    fn from_coordinates(coordinates: &Coordinates<Self>) -> Self;

    /// The root a of the modulus. It generates the field, but need not be primitive. In a field of
    /// degree 1 it is 1.
    fn generator() -> Self {
        basis_element(1.min(Self::DEGREE - 1))
    }

    /// An element of the base field as one of this field.
    fn from_base(scalar: Self::Base) -> Self {
        Self::ONE.scale(scalar)
    }

    /// A random element, uniform up to a bias of q/2⁶⁴ in each coordinate. A secret one needs a
    /// [`CryptoRng`](rand_core::CryptoRng).
    fn random<R: Rng + ?Sized>(rng: &mut R) -> Self {
        let (order, mut coordinates) = (
            u128::from(base_order::<Self>()),
            Coordinates::<Self>::default(),
        );
        coordinates[..degree::<Self>()].fill_with(|| {
            Self::Base::from_digit((u128::from(rng.next_u64()).wrapping_mul(order) >> 64) as u16)
        });
        Self::from_coordinates(&coordinates)
    }

    /// Whether `self` = 0.
    fn is_zero(&self) -> Choice {
        self.ct_eq(&Self::ZERO)
    }

    /// Whether `self` = 0, for code that branches on it.
    fn is_zero_vartime(&self) -> bool {
        *self == Self::ZERO
    }

    /// `self`².
    fn square(&self) -> Self {
        *self * *self
    }

    /// `scalar` · `self`, at m multiplications in the base field.
    fn scale(&self, scalar: Self::Base) -> Self {
        let mut coordinates = self.coordinates();
        coordinates
            .iter_mut()
            .for_each(|coordinate| *coordinate *= scalar);
        Self::from_coordinates(&coordinates)
    }

    /// 1/`self`, or none for zero. It takes O(log m + log q) multiplications and Frobenius powers.
    fn invert(&self) -> CtOption<Self> {
        let Single(inverse) = power::invert(Single(self.to_working()));
        CtOption::new(Self::from_working(&inverse), !self.is_zero())
    }

    /// `self`/`divisor`, or none if that is zero. For the crate's own fields, so is `self / divisor`.
    fn divide(&self, divisor: &Self) -> CtOption<Self> {
        divisor.invert().map(|inverse| *self * inverse)
    }

    /// `self` to the power `exponent`, given as 64-bit limbs, lowest first; 0⁰ = 1.
    ///
    /// It is constant-time in the exponent too, at 128 multiplications a limb.
    fn pow(&self, exponent: &[u64]) -> Self {
        let base = self.to_working();
        Self::from_working(
            &power::bits(exponent).fold(Self::Working::ONE, |power, bit| {
                let square = power.square();
                Self::Working::conditional_select(&square, &(square * base), Choice::from(bit))
            }),
        )
    }

    /// [`pow`](Self::pow) for a public exponent: constant-time in `self` alone.
    fn pow_vartime(&self, exponent: &[u64]) -> Self {
        Self::from_working(&power::pow_vartime(Single(self.to_working()), exponent).0)
    }

    /// `self`^(q^`power`). The power is public and taken modulo m, so −1 gives the inverse map.
    ///
    /// In a normal basis this is a cyclic shift of the stored coordinates.
    fn frobenius(&self, power: isize) -> Self {
        let order = [Self::Base::ORDER.into()];
        (0..power.rem_euclid(Self::DEGREE as isize)).fold(*self, |x, _| x.pow_vartime(&order))
    }

    /// The trace over the base field: the sum of `self`^(qⁱ) for i < m.
    fn trace(&self) -> Self::Base {
        let sum = (1..degree::<Self>()).fold(*self, |sum, _| sum.frobenius(1) + *self);
        sum.coordinates()[0]
    }

    /// The norm over the base field: the product of `self`^(qⁱ) for i < m.
    fn norm(&self) -> Self::Base {
        power::conjugate_product(Single(self.to_working()), degree::<Self>())
            .0
            .coordinates()[0]
    }

    /// The canonical integer Σ cᵢ·qⁱ of the coordinates c, as [`BYTES`](Self::BYTES) little-endian
    /// bytes. For prime q it is SageMath's `to_integer()`.
    fn to_bytes(&self) -> Bytes<Self> {
        integer::to_bytes(self)
    }

    /// The element of [`to_bytes`](Self::to_bytes), or none if the length is not
    /// [`BYTES`](Self::BYTES) or the integer is qᵐ or more.
    fn from_bytes(bytes: &[u8]) -> CtOption<Self> {
        integer::from_bytes(bytes)
    }

    /// [`from_bytes`](Self::from_bytes) with the cause of a failure. It reveals only that.
    ///
    /// # Errors
    /// [`ParseElementError::ByteLength`] or [`ParseElementError::OutsideField`].
    fn from_bytes_vartime(bytes: &[u8]) -> Result<Self, ParseElementError> {
        if bytes.len() != byte_length::<Self>() {
            return Err(ParseElementError::ByteLength {
                expected: byte_length::<Self>(),
                found: bytes.len(),
            });
        }
        Self::from_bytes(bytes)
            .into_option()
            .ok_or(ParseElementError::outside::<Self>())
    }

    /// The canonical integer, or none if it needs more than 128 bits.
    fn to_integer(&self) -> CtOption<u128> {
        let mut integer = [0; 16];
        let fits = integer::resize(&self.to_bytes(), &mut integer);
        CtOption::new(u128::from_le_bytes(integer), fits)
    }

    /// The element with this canonical integer, or none if it is qᵐ or more.
    fn from_integer(integer: u128) -> CtOption<Self> {
        let mut bytes = Bytes::<Self>::zero();
        let fits = integer::resize(&integer.to_le_bytes(), bytes.as_mut_slice());
        Self::from_bytes(&bytes).and_then(|element| CtOption::new(element, fits))
    }

    /// Writes the canonical integer to `limbs`, lowest first, and zeros after it.
    ///
    /// ```
    /// use rank_metric::{FiniteField, Gf2};
    ///
    /// let (x, mut limbs) = ("a^65 + a + 1".parse::<Gf2<79>>()?, [7; 3]);
    /// x.to_limbs(&mut limbs)?;
    /// assert_eq!(limbs, [3, 2, 0]);
    /// assert_eq!(Gf2::from_limbs(&limbs).unwrap(), x);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooSmall`] if there are fewer than [`LIMBS`](Self::LIMBS), whatever the element.
    #[inline]
    fn to_limbs(&self, limbs: &mut [u64]) -> Result<(), Error> {
        integer::write_limbs(&self.to_bytes(), limbs)
    }

    /// The element with the canonical integer of any number of `limbs`, lowest first, or none if it
    /// is qᵐ or more. For binary fields, [`Gf::from_low_bits`](super::Gf::from_low_bits) skips that
    /// test.
    fn from_limbs(limbs: &[u64]) -> CtOption<Self> {
        let mut bytes = Bytes::<Self>::zero();
        let fits = integer::read_limbs(limbs, bytes.as_mut_slice());
        Self::from_bytes(&bytes).and_then(|element| CtOption::new(element, fits))
    }

    /// The same element in the [`Working`](Self::Working) representation.
    fn to_working(&self) -> Self::Working {
        Self::Working::from_coordinates(&self.coordinates())
    }

    /// The inverse of [`to_working`](Self::to_working).
    fn from_working(element: &Self::Working) -> Self {
        Self::from_coordinates(&element.coordinates())
    }

    /// `to_working` on each of two slices of one length.
    #[doc(hidden)]
    #[inline]
    fn to_working_all(elements: &[Self], working: &mut [Self::Working]) {
        (working.iter_mut().zip(elements)).for_each(|(entry, x)| *entry = x.to_working());
    }

    /// The inverse of `to_working_all`.
    #[doc(hidden)]
    #[inline]
    fn from_working_all(working: &[Self::Working], elements: &mut [Self]) {
        (elements.iter_mut().zip(working)).for_each(|(x, entry)| *x = Self::from_working(entry));
    }

    /// Whether the constants are stand-ins, since the field arrives at run time.
    #[doc(hidden)]
    const IS_SIZE_CLASS: bool = false;

    /// The canonical integer, in a base field or a field of 2ˢ ≤ 256 elements.
    #[doc(hidden)]
    fn to_short(&self) -> u16 {
        self.to_integer().unwrap_or(0) as u16
    }

    /// The inverse of `to_short`.
    #[doc(hidden)]
    fn from_short(integer: u16) -> Self {
        Self::from_integer(integer.into()).unwrap_or(Self::ZERO)
    }

    /// The constants, except in run-time fields. `Sizes` cannot be named downstream.
    #[doc(hidden)]
    #[inline(always)]
    fn sizes() -> Sizes {
        const { Sizes::new(Self::Base::CHARACTERISTIC, Self::Base::ORDER, Self::DEGREE) }
    }

    /// Runs `job` on the fastest arithmetic for one word. `Job` cannot be named downstream.
    #[doc(hidden)]
    fn dispatch<J: Job<Self>>(job: J) -> J::Output {
        job.run::<Single<Self::Working>>()
    }

    /// Runs `job` on the fastest arithmetic for many words.
    #[doc(hidden)]
    fn dispatch_wide<J: Job<Self>>(job: J) -> J::Output {
        Self::dispatch(job)
    }
}

/// The m coordinates of an element of `F` over its base field, lowest first.
pub type Coordinates<F> = GenericArray<<F as FiniteField>::Base, <F as FiniteField>::Degree>;

/// The prime p.
#[inline(always)]
pub(crate) fn characteristic<F: FiniteField>() -> u32 {
    F::sizes().characteristic
}

/// The order q of the base field.
#[inline(always)]
pub(crate) fn base_order<F: FiniteField>() -> u32 {
    F::sizes().base_order
}

/// The degree m.
#[inline(always)]
pub(crate) fn degree<F: FiniteField>() -> usize {
    F::sizes().degree
}

/// The fewest bytes that hold qᵐ − 1.
#[inline(always)]
pub(crate) fn byte_length<F: FiniteField>() -> usize {
    F::sizes().bytes
}

/// `power` modulo m.
#[inline(always)]
pub(crate) fn modulo_degree<F: FiniteField>(power: usize) -> usize {
    power % degree::<F>()
}

/// The twist s of σ(x) = x^(qˢ), for a type whose parameter is `nominal`.
#[inline(always)]
pub(crate) fn twist<F: FiniteField>(nominal: usize) -> usize {
    nominal * F::sizes().twist
}

/// a^`index`, for `index` < m.
pub(crate) fn basis_element<F: FiniteField>(index: usize) -> F {
    let mut coordinates = Coordinates::<F>::default();
    coordinates[index] = F::Base::ONE;
    F::from_coordinates(&coordinates)
}

/// The element whose coordinates begin with these, of which there are at most m, and are then zero.
#[cfg(feature = "alloc")]
pub(crate) fn from_low_coordinates<F: FiniteField>(low: &[F::Base]) -> F {
    let mut coordinates = Coordinates::<F>::default();
    coordinates[..low.len()].copy_from_slice(low);
    F::from_coordinates(&coordinates)
}
