//! The field of a modulus, in either basis.

use core::fmt;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;
use core::ops::{Add, Div, Mul, Sub};

use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};

use super::backend::limbs::low_bits;
use super::backend::sizes::Sizes;
use super::backend::storage::Storage;
use super::base::Digit;
use super::format::integer;
use super::lanes::{Job, LanesFor};
use super::{
    BaseField, Basis, Bytes, Coordinates, FiniteField, Fp, Modulus, Normal, Polynomial, Untrimmed,
};
use crate::Error;

/// An element of GF(qᵐ) = GF(q)\[a\]/(`P`), stored in the basis `B`.
///
/// Its arithmetic is that of [`FiniteField`], and is constant-time. The basis changes the cost of
/// operations, never their results, integers or text.
///
/// ```
/// use rank_metric::field::{Gf3, Polynomial};
/// use rank_metric::FiniteField;
///
/// let x: Gf3<5> = "2*a^3 + a + 1".parse()?;
/// let mut shifted = x.normal_coordinates();
/// shifted.rotate_right(1);
/// assert_eq!(x.frobenius(1), Gf3::from_normal_coordinates(&shifted));
///
/// let twin: Gf3<5, Polynomial> = x.into();
/// assert_eq!(twin.square().to_string(), x.square().to_string());
/// # Ok::<(), rank_metric::field::ParseElementError>(())
/// ```
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Gf<P: Modulus, B: Basis = Normal> {
    pub(crate) stored: P::Storage,
    basis: PhantomData<B>,
}

impl<P: Modulus, B: Basis> Gf<P, B> {
    #[inline]
    pub(crate) const fn new(stored: P::Storage) -> Self {
        Self {
            stored,
            basis: PhantomData,
        }
    }

    /// The same element in another basis, at m scaled additions if the bases differ.
    #[inline]
    pub fn convert<C: Basis>(&self) -> Gf<P, C> {
        Gf::new(match (B::NORMAL, C::NORMAL) {
            (true, false) => self.stored.to_polynomial::<B::Working>(),
            (false, true) => self.stored.to_normal::<B::Working>(),
            _ => self.trimmed(),
        })
    }

    /// The stored coordinates, with zeros above them in every basis.
    #[inline(always)]
    pub(super) fn trimmed(&self) -> P::Storage {
        let mut stored = self.stored;
        if B::UNTRIMMED {
            for (i, limb) in stored.limbs_mut().iter_mut().enumerate() {
                *limb &= low_bits(P::sizes().degree, i);
            }
        }
        stored
    }

    /// The element β whose conjugates are the normal basis.
    ///
    /// It is the first normal element of a fixed sequence, which the
    /// [formats page](crate::manual::formats) defines. It will not change.
    pub fn normal_element() -> Self {
        Self::from_normal(P::Storage::UNIT)
    }

    /// The c with `self` = c₀·β + c₁·β^q + … + cₘ₋₁·β^(qᵐ⁻¹).
    pub fn normal_coordinates(&self) -> Coordinates<Self> {
        Self::unpack(if B::NORMAL {
            self.stored
        } else {
            self.stored.to_normal::<B::Working>()
        })
    }

    /// The inverse of [`normal_coordinates`](Self::normal_coordinates).
    pub fn from_normal_coordinates(coordinates: &Coordinates<Self>) -> Self {
        Self::from_normal(Self::pack(coordinates))
    }

    fn from_normal(stored: P::Storage) -> Self {
        Self::new(if B::NORMAL {
            stored
        } else {
            stored.to_polynomial::<B::Working>()
        })
    }

    fn unpack(stored: P::Storage) -> Coordinates<Self> {
        let mut coordinates = Coordinates::<Self>::default();
        for (index, coordinate) in coordinates[..P::sizes().degree].iter_mut().enumerate() {
            *coordinate = P::Base::from_digit(stored.digit(index));
        }
        coordinates
    }

    fn pack(coordinates: &Coordinates<Self>) -> P::Storage {
        P::Storage::from_digits(|index| coordinates[index].to_digit())
    }
}

impl<P: Modulus<Base = Fp<2>>, B: Basis> Gf<P, B> {
    /// The element whose coordinates are the lowest m bits of `limbs`, lowest first. Higher bits are
    /// ignored, and missing limbs are zero. In the polynomial basis it costs a mask.
    ///
    /// ```
    /// use rank_metric::Gf2;
    ///
    /// assert_eq!(Gf2::<3>::from_low_bits(&[0b11_101, 7]).to_string(), "a^2 + 1");
    /// ```
    #[inline]
    pub fn from_low_bits(limbs: &[u64]) -> Self {
        let mut stored = P::Storage::ZERO;
        (stored.limbs_mut().iter_mut().zip(limbs)).for_each(|(target, &limb)| *target = limb);
        Gf::<P, Polynomial>::new(Gf::<P, Untrimmed>::new(stored).trimmed()).convert()
    }
}

impl<P: Modulus, B: Basis> FiniteField for Gf<P, B> {
    type Base = P::Base;
    type Degree = P::Degree;
    type Working = Gf<P, B::Working>;

    const ZERO: Self = Self::new(P::Storage::ZERO);
    const ONE: Self = Self::new(if B::NORMAL {
        P::Storage::NORMAL_ONE
    } else {
        P::Storage::UNIT
    });

    fn coordinates(&self) -> Coordinates<Self> {
        Self::unpack(self.to_working().stored)
    }

    fn from_coordinates(coordinates: &Coordinates<Self>) -> Self {
        Self::from_working(&Gf::new(Self::pack(coordinates)))
    }

    fn scale(&self, scalar: P::Base) -> Self {
        Self::new(self.stored.scale::<B::Working>(scalar.to_digit()))
    }

    /// Over GF(2) it is Frobenius, and so a cyclic shift in the normal basis.
    #[inline]
    fn square(&self) -> Self {
        match const { P::Base::ORDER == 2 && B::NORMAL } {
            true => Self::new(self.stored.rotate(1)),
            false => *self * *self,
        }
    }

    #[inline]
    fn invert(&self) -> CtOption<Self> {
        let inverse = Self::Working::dispatch(LoneInverse(self.to_working()));
        let exists = !self.stored.equals(&P::Storage::ZERO);
        CtOption::new(Self::from_working(&inverse), exists.into())
    }

    #[inline]
    fn frobenius(&self, power: isize) -> Self {
        let power = power.rem_euclid(P::sizes().degree as isize) as usize;
        Self::new(if B::NORMAL {
            self.stored.rotate(power)
        } else {
            self.stored.frobenius::<B::Working>(power)
        })
    }

    #[inline]
    fn to_bytes(&self) -> Bytes<Self> {
        P::Storage::to_bytes(self)
    }

    #[inline]
    fn from_bytes(bytes: &[u8]) -> CtOption<Self> {
        P::Storage::from_bytes(bytes)
    }

    /// Where the coordinates fill their slots, the stored limbs are the integer.
    #[inline]
    fn to_limbs(&self, limbs: &mut [u64]) -> Result<(), Error> {
        let stored = self.to_working().stored;
        match limbs.split_at_mut_checked(stored.limbs().len()) {
            Some((low, high)) if P::sizes().base_order == 1 << P::Storage::SLOT => {
                low.copy_from_slice(stored.limbs());
                high.fill(0);
                Ok(())
            }
            _ => integer::write_limbs(&self.to_bytes(), limbs),
        }
    }

    #[inline]
    fn to_working(&self) -> Self::Working {
        self.convert()
    }

    #[inline]
    fn from_working(element: &Self::Working) -> Self {
        element.convert()
    }

    #[inline]
    fn to_working_all(elements: &[Self], working: &mut [Self::Working]) {
        (working.iter_mut().zip(elements)).for_each(|(entry, x)| entry.stored = x.trimmed());
        if const { B::NORMAL } {
            P::Storage::change_row::<_, false>(working);
        }
    }

    #[inline]
    fn from_working_all(working: &[Self::Working], elements: &mut [Self]) {
        (elements.iter_mut().zip(working)).for_each(|(x, entry)| x.stored = entry.stored);
        if const { B::NORMAL } {
            P::Storage::change_row::<_, true>(elements);
        }
    }

    const IS_SIZE_CLASS: bool = !P::IS_CONSTANT;

    #[inline]
    fn to_short(&self) -> u16 {
        self.to_working().stored.to_short()
    }

    #[inline]
    fn from_short(integer: u16) -> Self {
        Self::from_working(&Gf::new(P::Storage::from_short(integer)))
    }

    #[inline(always)]
    fn sizes() -> Sizes {
        Sizes {
            is_portable: B::PORTABLE,
            ..P::sizes()
        }
    }

    #[inline]
    fn dispatch<J: Job<Self>>(job: J) -> J::Output {
        P::Storage::dispatch(job)
    }

    #[inline]
    fn dispatch_wide<J: Job<Self>>(job: J) -> J::Output {
        P::Storage::dispatch_wide(job)
    }
}

struct LoneInverse<W>(W);

impl<W: FiniteField<Working = W>> Job<W> for LoneInverse<W> {
    type Output = W;

    #[inline]
    fn run<E: LanesFor<W>>(self) -> W {
        E::splat(self.0).invert().first()
    }
}

impl<P: Modulus, B: Basis> Add for Gf<P, B> {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self::new(self.stored.plus(other.stored))
    }
}

impl<P: Modulus, B: Basis> Sub for Gf<P, B> {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::new(self.stored.minus(other.stored))
    }
}

impl<P: Modulus, B: Basis> Mul for Gf<P, B> {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::new(if B::NORMAL {
            self.stored.multiply_normal::<B::Working>(other.stored)
        } else {
            self.stored.multiply::<B::Working>(other.stored)
        })
    }
}

/// [`FiniteField::divide`]: none if the divisor is zero.
impl<P: Modulus, B: Basis> Div for Gf<P, B> {
    type Output = CtOption<Self>;

    fn div(self, divisor: Self) -> CtOption<Self> {
        self.divide(&divisor)
    }
}

crate::field_operators!([P: Modulus, B: Basis] Gf<P, B>);

impl<P: Modulus> From<Gf<P, Normal>> for Gf<P, Polynomial> {
    fn from(element: Gf<P, Normal>) -> Self {
        element.convert()
    }
}

impl<P: Modulus> From<Gf<P, Polynomial>> for Gf<P, Normal> {
    fn from(element: Gf<P, Polynomial>) -> Self {
        element.convert()
    }
}

impl<P: Modulus, B: Basis> ConditionallySelectable for Gf<P, B> {
    #[inline]
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Self::new(P::Storage::select(choice.into(), &b.stored, &a.stored))
    }
}

impl<P: Modulus, B: Basis> ConstantTimeEq for Gf<P, B> {
    #[inline]
    fn ct_eq(&self, other: &Self) -> Choice {
        self.stored.equals(&other.stored).into()
    }
}

impl<P: Modulus, B: Basis> PartialEq for Gf<P, B> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.stored.equals(&other.stored).reveal()
    }
}

impl<P: Modulus, B: Basis> Eq for Gf<P, B> {}

impl<P: Modulus, B: Basis> Hash for Gf<P, B> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.stored.hash(state);
    }
}

impl<P: Modulus, B: Basis> Default for Gf<P, B> {
    #[inline]
    fn default() -> Self {
        Self::ZERO
    }
}

/// The canonical integer in hexadecimal. Variable-time.
impl<P: Modulus, B: Basis> fmt::Debug for Gf<P, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self:#x}")
    }
}

#[cfg(feature = "zeroize")]
impl<P: Modulus, B: Basis> zeroize::DefaultIsZeroes for Gf<P, B> {}
