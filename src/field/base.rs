//! Base fields GF(q).

use core::fmt;
use core::hash::{Hash, Hasher};
use core::iter;
use core::marker::PhantomData;
use core::ops::{Add, Div, Mul, Sub};

use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};

use super::backend::dot::{dot, is_carryless};
use super::backend::scalars::Scalars;
use super::backend::sizes::Sizes;
use super::{Coordinates, FiniteField, Modulus};

/// A base field GF(q) with q ≤ 65536: an [`Fp`] or an [`Fq`]. Sealed.
///
/// It is a [`FiniteField`] of degree 1 over itself, so it has the same arithmetic, integers and
/// text as any other.
pub trait BaseField: FiniteField<Base = Self, Working = Self> + Sealed {
    /// The prime p.
    const CHARACTERISTIC: u32 = Self::SCALARS.p.value as u32;

    /// The number of elements, q.
    const ORDER: u32 = Self::SCALARS.q.value as u32;
}

/// A supertrait's items can be called through any bound, so these take a [`Key`].
pub trait Sealed {
    #[doc(hidden)]
    const SCALARS: Scalars;

    #[doc(hidden)]
    fn scalars() -> &'static Scalars;

    #[doc(hidden)]
    fn wrap(digit: u16, key: Key) -> Self;

    #[doc(hidden)]
    fn unwrap(self, key: Key) -> u16;
}

/// Only this file can make one.
#[derive(Debug)]
pub struct Key(());

/// The crate's unchecked view of a base field.
pub(crate) trait Digit: Sealed + Sized {
    /// The element whose canonical integer is `digit`, which the caller keeps below q.
    #[inline]
    fn from_digit(digit: u16) -> Self {
        Self::wrap(digit, Key(()))
    }

    #[inline]
    fn to_digit(self) -> u16 {
        self.unwrap(Key(()))
    }
}

impl<K: Sealed> Digit for K {}

/// What can be put in an [`Fq`]: a [`Prime`], or a [`Modulus`] over a prime field.
pub trait Description: 'static + Copy + Default + Send + Sync {
    const SCALARS: Scalars;
    const IS_SIZE_CLASS: bool = false;

    /// The constant, except in the base field that arrives at run time.
    #[inline(always)]
    fn scalars() -> &'static Scalars {
        const { &Self::SCALARS }
    }

    /// The sizes of GF(q) over itself.
    #[inline(always)]
    fn base_sizes() -> Sizes {
        const {
            Sizes::new(
                Self::SCALARS.p.value as u32,
                Self::SCALARS.q.value as u32,
                1,
            )
        }
    }
}

/// The prime `P` as a type. See [`Fp`].
#[derive(Clone, Copy, Debug, Default)]
pub struct Prime<const P: u32>;

impl<const P: u32> Description for Prime<P> {
    const SCALARS: Scalars = Scalars::prime(P);
}

impl<P: Modulus> Description for P {
    const SCALARS: Scalars = {
        assert!(
            P::Base::SCALARS.s == 1,
            "the modulus of a base field must be over a prime field"
        );
        Scalars::prime_power(P::Base::CHARACTERISTIC, P::COEFFICIENTS)
    };
}

/// The prime field GF(`P`). A composite `P` is a compile error.
///
/// ```
/// use rank_metric::{FiniteField, field::Fp};
///
/// let three = Fp::<7>::from_integer(3).unwrap();
/// assert_eq!(three.invert().unwrap().to_string(), "5");
/// ```
pub type Fp<const P: u32> = Fq<Prime<P>>;

/// The base field GF(pˢ) of a tower, where `D` is a [`Modulus`] of degree s over [`Fp<p>`].
///
/// The canonical integer of an element has its coordinates over GF(p) as digits in base p. All
/// arithmetic is constant-time.
///
/// ```
/// use rank_metric::FiniteField;
/// use rank_metric::field::{BaseField, DefaultModulus, Fq};
///
/// type Nibble = Fq<DefaultModulus<2, 4>>;
/// assert_eq!((Nibble::CHARACTERISTIC, Nibble::ORDER), (2, 16));
/// let [x, y] = [0b1000, 0b0010].map(|integer| Nibble::from_integer(integer).unwrap());
/// assert_eq!(x * y, Nibble::from_integer(0b0011).unwrap());
/// ```
#[derive(Clone, Copy, Default)]
pub struct Fq<D: Description>(u16, PhantomData<D>);

impl<D: Description> BaseField for Fq<D> {}

impl<D: Description> Sealed for Fq<D> {
    const SCALARS: Scalars = D::SCALARS;

    #[inline(always)]
    fn scalars() -> &'static Scalars {
        D::scalars()
    }

    #[inline]
    fn wrap(digit: u16, _: Key) -> Self {
        Self(digit, PhantomData)
    }

    #[inline]
    fn unwrap(self, _: Key) -> u16 {
        self.0
    }
}

impl<D: Description> FiniteField for Fq<D> {
    type Base = Self;
    type Degree = typenum::U1;
    type Working = Self;

    const ZERO: Self = Self(0, PhantomData);
    const ONE: Self = Self(1, PhantomData);

    fn coordinates(&self) -> Coordinates<Self> {
        [*self].into()
    }

    fn from_coordinates(coordinates: &Coordinates<Self>) -> Self {
        coordinates[0]
    }

    const IS_SIZE_CLASS: bool = D::IS_SIZE_CLASS;

    #[inline]
    fn to_short(&self) -> u16 {
        self.0
    }

    #[inline]
    fn from_short(integer: u16) -> Self {
        Self::from_digit(integer)
    }

    #[inline(always)]
    fn sizes() -> Sizes {
        D::base_sizes()
    }
}

macro_rules! arithmetic {
    ($($operator:ident $method:ident $function:ident),*) => {$(
        impl<D: Description> $operator for Fq<D> {
            type Output = Self;

            #[inline]
            fn $method(self, other: Self) -> Self {
                Self::from_digit(D::scalars().$function(self.0, other.0))
            }
        }
    )*};
}

arithmetic!(Add add add, Sub sub subtract);

impl<D: Description> Mul for Fq<D> {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::from_digit(match const { is_carryless::<Self>() } {
            true => dot::<Self>(0, iter::once((self.0, other.0))),
            false => D::scalars().multiply(self.0, other.0),
        })
    }
}

crate::field_operators!([D: Description] Fq<D>);

/// [`FiniteField::divide`]: none if the divisor is zero.
impl<D: Description> Div for Fq<D> {
    type Output = CtOption<Self>;

    fn div(self, divisor: Self) -> CtOption<Self> {
        self.divide(&divisor)
    }
}

/// The canonical integer.
impl<D: Description> From<Fq<D>> for u16 {
    fn from(element: Fq<D>) -> Self {
        element.0
    }
}

/// 0 or 1.
impl<D: Description> From<bool> for Fq<D> {
    fn from(bit: bool) -> Self {
        Self::from_digit(bit.into())
    }
}

impl<D: Description> ConditionallySelectable for Fq<D> {
    #[inline]
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Self::from_digit(u16::conditional_select(&a.0, &b.0, choice))
    }
}

impl<D: Description> ConstantTimeEq for Fq<D> {
    #[inline]
    fn ct_eq(&self, other: &Self) -> Choice {
        self.0.ct_eq(&other.0)
    }
}

impl<D: Description> PartialEq for Fq<D> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<D: Description> Eq for Fq<D> {}

impl<D: Description> Hash for Fq<D> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl<D: Description> fmt::Debug for Fq<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

#[cfg(feature = "zeroize")]
impl<D: Description> zeroize::DefaultIsZeroes for Fq<D> {}
