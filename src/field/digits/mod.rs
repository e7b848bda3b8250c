//! Fields over GF(q) for q > 2, with one 16-bit digit for each coordinate.

mod combine;
mod tables;

use core::array;
use core::marker::PhantomData;

use self::combine::combine;
use self::tables::{Map, Ring, unit};
use super::base::Sealed;
use super::lanes::Flag;
use super::storage::Storage;
use super::{Basis, Modulus};

/// `M` coordinates, each below q.
#[derive(Clone, Copy, Debug, Hash)]
pub struct Digits<const M: usize>([u16; M]);

/// The linear maps of a field, each its own constant so that each has its own budget of steps.
struct Tables<P, const M: usize>(PhantomData<P>);

impl<P: Modulus, const M: usize> Tables<P, M> {
    const RING: Ring<M> = Ring::new(P::Base::SCALARS, P::COEFFICIENTS);
    const REDUCTION: &Map<M> = &Self::RING.reduction();
    const FROBENIUS: &Map<M> = &Self::RING.frobenius();
    const TO_POLYNOMIAL: &Map<M> = &Self::RING.normal_basis(Self::FROBENIUS);
    const TO_NORMAL: &Map<M> = &Self::RING.invert(Self::TO_POLYNOMIAL);
}

impl<const M: usize> Digits<M> {
    #[inline]
    fn zip(mut self, other: &Self, operation: impl Fn(u16, u16) -> u16) -> Self {
        for i in 0..M {
            self.0[i] = operation(self.0[i], other.0[i]);
        }
        self
    }

    fn apply<P: Modulus, B: Basis>(&self, map: &Map<M>) -> Self {
        Self(combine::<P::Base, B, M>(&self.0, |i| &map[i]))
    }
}

impl<P: Modulus, const M: usize> Storage<P> for Digits<M> {
    const IS_FIELD: bool = Tables::<P, M>::RING.is_field(Tables::<P, M>::FROBENIUS);
    const ZERO: Self = Self([0; M]);
    const UNIT: Self = Self(unit(0));
    const NORMAL_ONE: Self = Self(Tables::<P, M>::TO_NORMAL[0]);

    #[inline]
    fn digit(&self, index: usize) -> u16 {
        self.0[index]
    }

    #[inline]
    fn from_digits(digit: impl Fn(usize) -> u16) -> Self {
        Self(array::from_fn(digit))
    }

    fn plus(self, other: Self) -> Self {
        self.zip(&other, |a, b| P::Base::SCALARS.add(a, b))
    }

    fn minus(self, other: Self) -> Self {
        self.zip(&other, |a, b| P::Base::SCALARS.subtract(a, b))
    }

    fn scale<B: Basis>(self, scalar: u16) -> Self {
        Self(combine::<P::Base, B, M>(&[scalar], |_| &self.0))
    }

    fn equals(&self, other: &Self) -> Flag {
        Flag::is_zero(
            (0..M)
                .fold(0, |any, i| any | (self.0[i] ^ other.0[i]))
                .into(),
        )
    }

    fn select(flag: Flag, chosen: &Self, otherwise: &Self) -> Self {
        chosen.zip(otherwise, |a, b| flag.select(a.into(), b.into()) as u16)
    }

    fn rotate(self, places: usize) -> Self {
        let twice = [self.0; 2];
        Self(array::from_fn(|i| twice.as_flattened()[M - places + i]))
    }

    fn to_normal<B: Basis>(self) -> Self {
        self.apply::<P, B>(Tables::<P, M>::TO_NORMAL)
    }

    fn to_polynomial<B: Basis>(self) -> Self {
        self.apply::<P, B>(Tables::<P, M>::TO_POLYNOMIAL)
    }

    fn multiply<B: Basis>(self, other: Self) -> Self {
        // Windows into the padded factor are the two halves of its multiples by xⁱ.
        let padded = [[0; M], other.0, [0; M]];
        let window = |start: usize| {
            padded.as_flattened()[start..]
                .first_chunk()
                .unwrap_or(&padded[0])
        };
        let half = |start: usize| Self(combine::<P::Base, B, M>(&self.0, |i| window(start - i)));
        let (low, high) = (half(M), half(2 * M));
        Storage::<P>::plus(low, high.apply::<P, B>(Tables::<P, M>::REDUCTION))
    }

    fn frobenius<B: Basis>(self, power: usize) -> Self {
        match power {
            0 => self,
            1 => self.apply::<P, B>(Tables::<P, M>::FROBENIUS),
            _ => Storage::<P>::frobenius_by_rotation::<B>(self, power),
        }
    }
}
