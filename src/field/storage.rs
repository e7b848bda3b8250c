//! What [`Gf`] needs from its stored coordinates.

use core::hash::Hash;

use subtle::CtOption;

use super::lanes::{Flag, Job, Single};
use super::{Basis, Bytes, Gf, Modulus, integer};

/// m coordinates over GF(q), with the arithmetic modulo `P`. Everything is constant-time.
pub trait Storage<P: Modulus>: 'static + Copy + Hash + Send + Sync {
    /// Whether `P` is irreducible.
    const IS_FIELD: bool;
    /// All zeros.
    const ZERO: Self;
    /// (1, 0, …, 0).
    const UNIT: Self;
    /// The normal coordinates of 1.
    const NORMAL_ONE: Self;

    /// The coordinate at a public index.
    fn digit(&self, index: usize) -> u16;
    /// The vector of these coordinates.
    fn from_digits(digit: impl Fn(usize) -> u16) -> Self;

    /// The sum.
    fn plus(self, other: Self) -> Self;
    /// The difference.
    fn minus(self, other: Self) -> Self;
    /// The multiple by a scalar.
    fn scale<B: Basis>(self, scalar: u16) -> Self;
    /// Whether the two are equal.
    fn equals(&self, other: &Self) -> Flag;
    /// `chosen` if `flag` is set, or else `otherwise`.
    fn select(flag: Flag, chosen: &Self, otherwise: &Self) -> Self;

    /// Moves each coordinate up by `places` < m, cyclically.
    fn rotate(self, places: usize) -> Self;
    /// Normal coordinates from polynomial ones.
    fn to_normal<B: Basis>(self) -> Self;
    /// Polynomial coordinates from normal ones.
    fn to_polynomial<B: Basis>(self) -> Self;

    /// The product, in the polynomial basis.
    fn multiply<B: Basis>(self, other: Self) -> Self;
    /// The power q^`power` for `power` < m, in the polynomial basis.
    fn frobenius<B: Basis>(self, power: usize) -> Self;

    /// [`frobenius`](Self::frobenius) through the normal basis, at the same cost for any power.
    #[inline]
    fn frobenius_by_rotation<B: Basis>(self, power: usize) -> Self {
        self.to_normal::<B>().rotate(power).to_polynomial::<B>()
    }

    /// See [`FiniteField::to_bytes`](super::FiniteField::to_bytes).
    fn to_bytes<B: Basis>(element: &Gf<P, B>) -> Bytes<Gf<P, B>> {
        integer::to_bytes(element)
    }

    /// See [`FiniteField::from_bytes`](super::FiniteField::from_bytes).
    fn from_bytes<B: Basis>(bytes: &[u8]) -> CtOption<Gf<P, B>> {
        integer::from_bytes(bytes)
    }

    /// Runs `job` on the fastest arithmetic for one word.
    fn dispatch<B: Basis, J: Job<Gf<P, B>>>(job: J) -> J::Output {
        job.run::<Single<Gf<P, B::Working>>>()
    }

    /// Runs `job` on the fastest arithmetic for many words.
    fn dispatch_wide<B: Basis, J: Job<Gf<P, B>>>(job: J) -> J::Output {
        Self::dispatch(job)
    }
}
