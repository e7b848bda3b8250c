//! What [`Gf`] needs from its stored coordinates.

use core::hash::Hash;

use subtle::{Choice, CtOption};

use super::limbs::{low_bits, slot, window};
use crate::field::format::integer;
use crate::field::lanes::{Flag, Job};
use crate::field::{Basis, Bytes, FiniteField, Gf, Modulus};

/// m coordinates over GF(q), each in a slot of a limb, with the arithmetic modulo `P`. The slots
/// above them are zero. Everything is constant-time.
pub trait Storage<P: Modulus>: 'static + Copy + Hash + Send + Sync {
    /// What the arithmetic derives from the modulus.
    type Tables: 'static + Sync;

    /// The tables, derived at compile time. Read them through `Modulus::tables`.
    const TABLES: &'static Self::Tables;
    /// Whether `P` is irreducible.
    const IS_FIELD: bool;
    /// The width of a slot in bits.
    const SLOT: usize;
    /// All zeros.
    const ZERO: Self;
    /// (1, 0, …, 0).
    const UNIT: Self;
    /// The normal coordinates of 1.
    const NORMAL_ONE: Self;

    /// The limbs that hold the slots.
    fn limbs(&self) -> &[u64];
    /// The same, to write.
    fn limbs_mut(&mut self) -> &mut [u64];

    /// The sum.
    fn plus(self, other: Self) -> Self;
    /// The difference.
    fn minus(self, other: Self) -> Self;
    /// The multiple by a scalar.
    fn scale<B: Basis>(self, scalar: u16) -> Self;
    /// Normal coordinates from polynomial ones.
    fn to_normal<B: Basis>(self) -> Self;
    /// Polynomial coordinates from normal ones.
    fn to_polynomial<B: Basis>(self) -> Self;
    /// The product, in the polynomial basis.
    fn multiply<B: Basis>(self, other: Self) -> Self;
    /// The power q^`power` for `power` < m, in the polynomial basis.
    fn frobenius<B: Basis>(self, power: usize) -> Self;

    /// Runs `job` on the fastest arithmetic for one word.
    fn dispatch<B: Basis, J: Job<Gf<P, B>>>(job: J) -> J::Output;

    /// Runs `job` on the fastest arithmetic for many words.
    fn dispatch_wide<B: Basis, J: Job<Gf<P, B>>>(job: J) -> J::Output {
        Self::dispatch(job)
    }

    /// Takes the coordinates in each of `row` to the normal basis, or else from it, whatever `B` says.
    #[inline]
    fn change_row<B: Basis, const TO_NORMAL: bool>(row: &mut [Gf<P, B>])
    where
        P: Modulus<Storage = Self>,
    {
        for Gf { stored, .. } in row {
            *stored = match TO_NORMAL {
                true => stored.to_normal::<B::Working>(),
                false => stored.to_polynomial::<B::Working>(),
            };
        }
    }

    /// The product, in the normal basis.
    #[inline]
    fn multiply_normal<B: Basis>(self, other: Self) -> Self {
        through_polynomial::<P, B, _>(self, other)
    }

    /// The coordinate at a public index.
    #[inline]
    fn digit(&self, index: usize) -> u16 {
        slot(self.limbs(), Self::SLOT, index)
    }

    /// The vector of these m coordinates.
    #[inline]
    fn from_digits(digit: impl Fn(usize) -> u16) -> Self {
        let mut stored = Self::ZERO;
        for index in 0..P::sizes().degree {
            let place = index * Self::SLOT;
            stored.limbs_mut()[place / 64] |= u64::from(digit(index)) << (place % 64);
        }
        stored
    }

    /// The coordinates side by side, for q a power of 2 and qᵐ ≤ 256.
    #[inline]
    fn to_short(&self) -> u16 {
        let (limb, bits) = (self.limbs()[0], P::sizes().base_order.ilog2());
        let digit = |i: u32| (limb >> (8 * i) & 0xff) << (bits * i);
        match Self::SLOT {
            1 => limb as u16,
            _ => (digit(0) | digit(1) | digit(2) | digit(3)) as u16,
        }
    }

    /// The inverse of [`to_short`](Self::to_short).
    #[inline]
    fn from_short(integer: u16) -> Self {
        let (mut stored, q) = (Self::ZERO, u64::from(P::sizes().base_order));
        let slot = |i: u32| (u64::from(integer) >> (q.ilog2() * i) & (q - 1)) << (8 * i);
        stored.limbs_mut()[0] = match Self::SLOT {
            1 => integer.into(),
            _ => slot(0) | slot(1) | slot(2) | slot(3),
        };
        stored
    }

    /// Whether the two are equal.
    #[inline]
    fn equals(&self, other: &Self) -> Flag {
        let (a, b, mut any) = (self.limbs(), other.limbs(), 0);
        for i in 0..a.len() {
            any |= a[i] ^ b[i];
        }
        Flag::is_zero(any)
    }

    /// `chosen` if `flag` is set, or else `otherwise`.
    #[inline]
    fn select(flag: Flag, chosen: &Self, otherwise: &Self) -> Self {
        let (mut selected, chosen) = (*otherwise, chosen.limbs());
        for (i, limb) in selected.limbs_mut().iter_mut().enumerate() {
            *limb = flag.select(chosen[i], *limb);
        }
        selected
    }

    /// Moves each coordinate up by `places` < m, cyclically.
    #[inline(always)]
    fn rotate(self, places: usize) -> Self {
        let (bits, up) = (P::sizes().degree * Self::SLOT, places * Self::SLOT);
        let mut rotated = Self::ZERO;
        for (i, limb) in rotated.limbs_mut().iter_mut().enumerate() {
            let start = 64 * i as isize - up as isize;
            let raised = window(self.limbs(), start) & low_bits(bits, i);
            *limb = raised | window(self.limbs(), start + bits as isize);
        }
        rotated
    }

    /// [`frobenius`](Self::frobenius) through the normal basis, at the same cost for any power.
    #[inline]
    fn frobenius_by_rotation<B: Basis>(self, power: usize) -> Self {
        self.to_normal::<B>().rotate(power).to_polynomial::<B>()
    }

    /// See [`FiniteField::to_bytes`]. Where the coordinates fill their slots, the limbs are the
    /// integer.
    #[inline]
    fn to_bytes<B: Basis>(element: &Gf<P, B>) -> Bytes<Gf<P, B>>
    where
        P: Modulus<Storage = Self>,
    {
        if P::sizes().base_order != 1 << Self::SLOT {
            return integer::to_bytes(element);
        }
        let (stored, mut bytes) = (element.to_working().stored, Bytes::zero());
        let (whole, rest) = bytes.as_mut_slice().as_chunks_mut();
        for (target, limb) in whole.iter_mut().zip(stored.limbs()) {
            *target = limb.to_le_bytes();
        }
        if let Some(last) = stored.limbs().get(whole.len()) {
            rest.copy_from_slice(&last.to_le_bytes()[..rest.len()]);
        }
        bytes
    }

    /// See [`FiniteField::from_bytes`].
    #[inline]
    fn from_bytes<B: Basis>(bytes: &[u8]) -> CtOption<Gf<P, B>>
    where
        P: Modulus<Storage = Self>,
    {
        if P::sizes().base_order != 1 << Self::SLOT {
            return integer::from_bytes(bytes);
        }
        if bytes.len() != P::sizes().bytes {
            return CtOption::new(Gf::ZERO, Choice::from(0));
        }
        let (stored, fits) = Self::read(bytes);
        CtOption::new(Gf::from_working(&Gf::new(stored)), fits.into())
    }

    /// The limbs of these bytes, cut to m slots, and whether that lost nothing.
    #[inline]
    fn read(bytes: &[u8]) -> (Self, Flag) {
        let (mut stored, mut stray) = (Self::ZERO, 0);
        let ((whole, rest), mut last) = (bytes.as_chunks(), [0; 8]);
        last[..rest.len()].copy_from_slice(rest);
        for (i, limb) in stored
            .limbs_mut()
            .iter_mut()
            .enumerate()
            .take(whole.len() + 1)
        {
            let word = u64::from_le_bytes(whole.get(i).copied().unwrap_or(last));
            *limb = word & low_bits(P::sizes().degree * Self::SLOT, i);
            stray |= word ^ *limb;
        }
        (stored, Flag::is_zero(stray))
    }
}

/// A product in the normal basis, by three changes of basis.
#[inline]
pub(in crate::field) fn through_polynomial<P: Modulus, B: Basis, S: Storage<P>>(a: S, b: S) -> S {
    let product = a.to_polynomial::<B>().multiply::<B>(b.to_polynomial::<B>());
    product.to_normal::<B>()
}
