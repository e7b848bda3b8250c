//! Fields over GF(2), with their coordinates packed into 64-bit limbs.

mod change;
mod groups;
mod lanes;
mod multiply;
mod plane;
mod ring;
mod rows;
mod sliced;
mod small;
mod tables;

use core::marker::PhantomData;

use self::change::apply;
use self::lanes::BinaryLane;
pub(super) use self::multiply::karatsuba;
use self::multiply::{Barrett, Unreduced};
use self::sliced::Sliced;
use self::tables::Derived;
pub(crate) use self::tables::Tables;
use super::arch::{Carryless, CarrylessJob, Simd, bare_mut, newest, vectorized, with_carryless};
use super::limbs::{low_bits, unit, xor};
use super::storage::{Storage, through_polynomial};
use crate::field::lanes::{Flag, Job, LanesFor};
use crate::field::{Basis, FiniteField, Gf, Modulus};

/// `M` coordinates in `L` limbs. The bits above them are zero.
#[derive(Clone, Copy, Debug, Hash)]
pub struct Bits<const M: usize, const L: usize>([u64; L]);

#[inline(always)]
fn barrett<P: Modulus<Storage = Bits<M, L>>, const M: usize, const L: usize>() -> Barrett<L> {
    Barrett {
        tables: P::tables(),
        degree: P::sizes().degree,
        bits: M,
        is_constant: P::IS_CONSTANT,
    }
}

#[inline(always)]
fn small_product<V: Simd, P: Modulus, const M: usize, const L: usize>(
    zero: V,
    a: u64,
    b: u64,
) -> u64 {
    match const { M <= 8 } {
        true => small::bilinear_product(zero, a, b, Derived::<P, L>::SMALL, M),
        false => small::carryless_product(zero, a, b, Derived::<P, L>::SMALL),
    }
}

/// A product in the normal basis that stays in registers, or none if `V` has no multiplier.
#[inline(always)]
fn normal_product<V: Simd, P: Modulus<Storage = Bits<M, L>>, const M: usize, const L: usize>(
    zero: V,
    a: &[u64; L],
    b: &[u64; L],
) -> Option<[u64; L]> {
    if const { !V::MULTIPLIES } {
        return None;
    }
    let [a, b] = apply(zero, P::tables().to_polynomial.table, [a, b]);
    let mut sum = Unreduced::<V::Multiplier, L>::zero();
    sum.add_product(&groups::splat(&a), &groups::splat(&b), false, M);
    let product = barrett::<P, M, L>().reduce_one(&sum);
    Some(apply(zero, P::tables().to_normal.table, [&product])[0])
}

impl<P: Modulus<Storage = Self>, const M: usize, const L: usize> Storage<P> for Bits<M, L> {
    type Tables = Tables;

    const TABLES: &'static Tables = Derived::<P, L>::TABLES;
    const IS_FIELD: bool = Derived::<P, L>::IS_FIELD;
    const SLOT: usize = 1;
    const ZERO: Self = Self([0; L]);
    const UNIT: Self = Self(unit());
    // The trace of a normal element is not zero, so its conjugates sum to 1.
    const NORMAL_ONE: Self = {
        let mut limbs = [u64::MAX; L];
        limbs[L - 1] = low_bits(M, L - 1);
        Self(limbs)
    };

    #[inline]
    fn limbs(&self) -> &[u64] {
        &self.0
    }

    #[inline]
    fn limbs_mut(&mut self) -> &mut [u64] {
        &mut self.0
    }

    #[inline]
    fn plus(self, other: Self) -> Self {
        Self(xor(self.0, other.0))
    }

    #[inline]
    fn minus(self, other: Self) -> Self {
        Self(xor(self.0, other.0))
    }

    #[inline]
    fn scale<B: Basis>(self, scalar: u16) -> Self {
        let flag = Flag::from_bit(scalar.into());
        Self(self.0.map(|limb| flag.select(limb, 0)))
    }

    #[inline]
    fn to_normal<B: Basis>(self) -> Self {
        self.change::<B>(&P::tables().to_normal)
    }

    #[inline]
    fn to_polynomial<B: Basis>(self) -> Self {
        self.change::<B>(&P::tables().to_polynomial)
    }

    #[inline]
    fn change_row<B: Basis, const TO_NORMAL: bool>(row: &mut [Gf<P, B>]) {
        Self::change_limbs::<P, B::Working, TO_NORMAL>(bare_mut(row, |x| &mut x.stored.0));
    }

    #[inline]
    fn multiply<B: Basis>(self, other: Self) -> Self {
        with_carryless::<B, _>(LoneProduct::<P, M, L>([self, other], PhantomData))
    }

    #[inline]
    fn multiply_normal<B: Basis>(self, other: Self) -> Self {
        if const { M <= small::MAX_DEGREE } {
            let (a, b) = (self.0[0], other.0[0]);
            return Self([vectorized!(B, small_product::<_, P, M, L>; a, b); L]);
        }
        let (a, b) = (&self.0, &other.0);
        match newest!(B, normal_product::<_, P, M, L>; a, b) {
            Some(product) => Self(product),
            None => through_polynomial::<P, B, _>(self, other),
        }
    }

    fn frobenius<B: Basis>(self, power: usize) -> Self {
        Gf::<P, B>::dispatch(Frobenius(self, power))
    }

    #[inline]
    fn dispatch<B: Basis, J: Job<Gf<P, B>>>(job: J) -> J::Output {
        with_carryless::<B, _>(OnBinaryLane::<P, B, J, M, L>(job, PhantomData))
    }

    #[inline]
    fn dispatch_wide<B: Basis, J: Job<Gf<P, B>>>(job: J) -> J::Output {
        if const { M <= sliced::MAX_DEGREE } {
            job.run::<Sliced<P, B::Working, M>>()
        } else if const { !P::IS_CONSTANT && L == 1 } {
            // The program's two most used fields get kernels that are compiled for their moduli.
            match (P::sizes().degree, P::tables().tail.limbs[0]) {
                (8, 0x1d) => job.run::<Sliced<P, B::Working, 8, 0x1d>>(),
                (16, 0x2d) => job.run::<Sliced<P, B::Working, 16, 0x2d>>(),
                (..=16, _) => job.run::<Sliced<P, B::Working, 16>>(),
                _ => Self::dispatch(job),
            }
        } else {
            Self::dispatch(job)
        }
    }
}

/// A job that runs on [`BinaryLane`] elements once the multiplier is known.
struct OnBinaryLane<P, B, J, const M: usize, const L: usize>(J, PhantomData<(P, B)>);

impl<P, B, J, const M: usize, const L: usize> CarrylessJob for OnBinaryLane<P, B, J, M, L>
where
    P: Modulus<Storage = Bits<M, L>>,
    B: Basis,
    J: Job<Gf<P, B>>,
{
    type Output = J::Output;

    const IS_COMPACT: bool = !P::IS_CONSTANT;

    #[inline(never)]
    fn run<C: Carryless>(self) -> J::Output {
        self.0.run::<BinaryLane<P, B::Working, C, M, L>>()
    }
}

/// A lone product. It is short enough to stand in its caller's loop.
struct LoneProduct<P, const M: usize, const L: usize>([Bits<M, L>; 2], PhantomData<P>);

impl<P: Modulus<Storage = Bits<M, L>>, const M: usize, const L: usize> CarrylessJob
    for LoneProduct<P, M, L>
{
    type Output = Bits<M, L>;

    const IS_COMPACT: bool = !P::IS_CONSTANT;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<C: Carryless>(self) -> Bits<M, L> {
        let (mut sum, [a, b]) = (Unreduced::<C, L>::zero(), &self.0);
        sum.add_product(&groups::first(&a.0), &groups::first(&b.0), false, M);
        Bits(barrett::<P, M, L>().reduce_lone(&sum))
    }
}

struct Frobenius<S>(S, usize);

impl<P: Modulus, B: Basis> Job<Gf<P, B>> for Frobenius<P::Storage> {
    type Output = P::Storage;

    #[inline]
    fn run<E: LanesFor<Gf<P, B>>>(self) -> P::Storage {
        E::splat(Gf::new(self.0)).frobenius(self.1).first().stored
    }
}
