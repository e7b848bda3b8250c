//! Fields over GF(2), with their coordinates packed into 64-bit limbs.

mod default_moduli;
mod limbs;
mod multiply;
mod packed;
mod plane;
mod sliced;
mod tables;

use core::marker::PhantomData;

use subtle::{Choice, CtOption};

use self::limbs::{shift_down, truncate, xor};
use self::packed::Packed;
use self::sliced::Sliced;
use self::tables::{Map, Ring, Rows, narrow};
use super::arch::{Carryless, CarrylessJob, opaque, with_carryless, with_vectors};
use super::lanes::{Carries, Flag, Job};
use super::storage::Storage;
use super::{Basis, Bytes, FiniteField, Gf, Modulus};

/// `M` coordinates in `L` limbs. The bits above them are zero.
#[derive(Clone, Copy, Debug, Hash)]
pub struct Bits<const M: usize, const L: usize>([u64; L]);

/// The changes of basis, each its own constant so that each has its own budget of steps.
struct Tables<P, const M: usize, const L: usize>(PhantomData<P>);

impl<P: Modulus, const M: usize, const L: usize> Tables<P, M, L> {
    const RING: Ring = Ring::new(P::COEFFICIENTS);
    const CONJUGATES: &Map = &Self::RING.normal_basis();
    const TO_POLYNOMIAL: &Rows<M, L> = &narrow(Self::CONJUGATES);
    const TO_NORMAL: &Rows<M, L> = &narrow(&Self::RING.invert(Self::CONJUGATES));
}

impl<const M: usize, const L: usize> Bits<M, L> {
    /// The sum of the rows at which `self` has a one.
    #[inline]
    fn apply<B: Basis>(self, rows: &Rows<M, L>) -> Self {
        // With a one that it cannot see, the optimiser cannot make a branch of the mask.
        let one = opaque(1);
        with_vectors_if_long::<B, M, _>(
            #[inline(always)]
            move || {
                let mut sum = [0; L];
                for (index, limb) in self.0.into_iter().enumerate() {
                    for bit in 0..(M - 64 * index).min(64) {
                        let mask = (limb >> bit & one).wrapping_neg();
                        for i in 0..L {
                            sum[i] ^= rows[i][64 * index + bit] & mask;
                        }
                    }
                }
                Self(sum)
            },
        )
    }
}

impl<P: Modulus<Storage = Self>, const M: usize, const L: usize> Storage<P> for Bits<M, L> {
    const IS_FIELD: bool = Tables::<P, M, L>::RING.is_field();
    const ZERO: Self = Self([0; L]);
    const UNIT: Self = Self(tables::limbs([1, 0]));
    // The trace of a normal element is not zero, so its conjugates sum to 1.
    const NORMAL_ONE: Self = Self(truncate([u64::MAX; L], M));

    #[inline]
    fn digit(&self, index: usize) -> u16 {
        (self.0[index / 64] >> (index % 64) & opaque(1)) as u16
    }

    fn from_digits(digit: impl Fn(usize) -> u16) -> Self {
        let mut limbs = [0; L];
        for index in 0..M {
            limbs[index / 64] |= u64::from(digit(index)) << (index % 64);
        }
        Self(limbs)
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
    fn equals(&self, other: &Self) -> Flag {
        Flag::is_zero(
            xor(self.0, other.0)
                .into_iter()
                .fold(0, |any, limb| any | limb),
        )
    }

    #[inline]
    fn select(flag: Flag, chosen: &Self, otherwise: &Self) -> Self {
        Self(core::array::from_fn(|i| {
            flag.select(chosen.0[i], otherwise.0[i])
        }))
    }

    fn rotate(self, places: usize) -> Self {
        let raised = truncate(shift_down(&self.0, -(places as isize)), M);
        Self(xor(raised, shift_down(&self.0, (M - places) as isize)))
    }

    fn to_normal<B: Basis>(self) -> Self {
        self.apply::<B>(Tables::<P, M, L>::TO_NORMAL)
    }

    fn to_polynomial<B: Basis>(self) -> Self {
        self.apply::<B>(Tables::<P, M, L>::TO_POLYNOMIAL)
    }

    fn multiply<B: Basis>(self, other: Self) -> Self {
        Gf::<P, B>::dispatch(Multiply(self, other))
    }

    fn frobenius<B: Basis>(self, power: usize) -> Self {
        Gf::<P, B>::dispatch(Frobenius(self, power))
    }

    #[inline]
    fn to_bytes<B: Basis>(element: &Gf<P, B>) -> Bytes<Gf<P, B>> {
        let limbs = element.to_working().stored.0.map(u64::to_le_bytes);
        let mut bytes = Bytes::zero();
        bytes
            .as_mut_slice()
            .copy_from_slice(&limbs.as_flattened()[..M.div_ceil(8)]);
        bytes
    }

    #[inline]
    fn from_bytes<B: Basis>(bytes: &[u8]) -> CtOption<Gf<P, B>> {
        if bytes.len() != M.div_ceil(8) {
            return CtOption::new(Gf::ZERO, Choice::from(0));
        }
        let mut padded = [[0; 8]; L];
        padded.as_flattened_mut()[..bytes.len()].copy_from_slice(bytes);
        let limbs = padded.map(u64::from_le_bytes);
        let kept = truncate(limbs, M);
        let fits = Flag::is_zero(limbs[L - 1] ^ kept[L - 1]);
        CtOption::new(Gf::from_working(&Gf::new(Self(kept))), fits.into())
    }

    #[inline]
    fn dispatch<B: Basis, J: Job<Gf<P, B>>>(job: J) -> J::Output {
        with_carryless::<B, _>(OnPacked::<P, B, J, M, L>(job, PhantomData))
    }

    #[inline]
    fn dispatch_wide<B: Basis, J: Job<Gf<P, B>>>(job: J) -> J::Output {
        if const { M <= sliced::MAX_DEGREE } {
            job.run::<Sliced<P, B::Working, M, L>>()
        } else {
            Self::dispatch(job)
        }
    }
}

/// [`with_vectors`] for a kernel on single elements, where the call only pays if they are long.
#[inline(always)]
fn with_vectors_if_long<B: Basis, const M: usize, R>(kernel: impl FnOnce() -> R) -> R {
    if const { M > 32 } {
        with_vectors::<B, R>(kernel)
    } else {
        kernel()
    }
}

/// A job that runs on [`Packed`] elements once the multiplier is known.
struct OnPacked<P, B, J, const M: usize, const L: usize>(J, PhantomData<(P, B)>);

impl<P, B, J, const M: usize, const L: usize> CarrylessJob for OnPacked<P, B, J, M, L>
where
    P: Modulus<Storage = Bits<M, L>>,
    B: Basis,
    J: Job<Gf<P, B>>,
{
    type Output = J::Output;

    #[inline]
    fn run<C: Carryless>(self) -> J::Output {
        self.0.run::<Packed<P, B::Working, C, M, L>>()
    }
}

struct Multiply<S>(S, S);

impl<P: Modulus, B: Basis> Job<Gf<P, B>> for Multiply<P::Storage> {
    type Output = P::Storage;

    #[inline]
    fn run<E: Carries<Gf<P, B>>>(self) -> P::Storage {
        (E::splat(Gf::new(self.0)) * E::splat(Gf::new(self.1)))
            .first()
            .stored
    }
}

struct Frobenius<S>(S, usize);

impl<P: Modulus, B: Basis> Job<Gf<P, B>> for Frobenius<P::Storage> {
    type Output = P::Storage;

    #[inline]
    fn run<E: Carries<Gf<P, B>>>(self) -> P::Storage {
        E::splat(Gf::new(self.0)).frobenius(self.1).first().stored
    }
}
