//! Products in a binary field: carry-less multiplication, then Barrett reduction.

use core::marker::PhantomData;

use super::limbs::{shift_down, truncate, xor};
use super::tables::{Ring, limbs};
use crate::field::Modulus;
use crate::field::arch::Carryless;

/// A sum of unreduced products of `L` limbs. Entry i stands at bit 64·i.
pub(super) struct Unreduced<C: Carryless, const L: usize>([[C::Product; L]; 2]);

impl<C: Carryless, const L: usize> Unreduced<C, L> {
    #[inline(always)]
    pub(super) fn zero() -> Self {
        Self([[C::zero(); L]; 2])
    }

    #[inline(always)]
    fn add(&mut self, index: usize, product: C::Product) {
        let entry = &mut self.0.as_flattened_mut()[index];
        *entry = *entry ^ product;
    }

    /// Adds a·b for operands of `bits` bits. Karatsuba's identity on each pair of limbs brings the
    /// L² multiplications down to L(L + 1)/2.
    #[inline(always)]
    pub(super) fn add_product(&mut self, a: &[u64; L], b: &[u64; L], bits: usize) {
        for i in 0..L {
            let diagonal = C::multiply(a[i], b[i], bits);
            for j in 0..L {
                self.add(i + j, diagonal);
                if j < i {
                    self.add(i + j, C::multiply(a[i] ^ a[j], b[i] ^ b[j], bits));
                }
            }
        }
    }

    #[inline(always)]
    pub(super) fn add_square(&mut self, a: &[u64; L], bits: usize) {
        for (i, &limb) in a.iter().enumerate() {
            self.add(2 * i, C::multiply(limb, limb, bits));
        }
    }

    #[inline(always)]
    fn into_limbs(self) -> [[u64; L]; 2] {
        let mut limbs = [[0; L]; 2];
        for i in 0..2 * L - 1 {
            let [low, high] = C::halves(self.0.as_flattened()[i]);
            limbs.as_flattened_mut()[i] ^= low;
            limbs.as_flattened_mut()[i + 1] ^= high;
        }
        limbs
    }
}

/// The most terms that any multiplier applies by shifts.
const MAX_SHIFTS: usize = 16;

/// A public polynomial, in both of the forms that a product by it can use.
struct Constant<const L: usize> {
    limbs: [u64; L],
    terms: u32,
    powers: [isize; MAX_SHIFTS],
}

impl<const L: usize> Constant<L> {
    const fn new(limbs: [u64; L]) -> Self {
        let (mut constant, mut power) = (
            Self {
                limbs,
                terms: 0,
                powers: [0; _],
            },
            0,
        );
        while power < 64 * L {
            if limbs[power / 64] >> (power % 64) & 1 == 1 {
                constant.powers[constant.terms as usize % MAX_SHIFTS] = power as isize;
                constant.terms += 1;
            }
            power += 1;
        }
        constant
    }

    /// `L` limbs of `self`·`factor`, from bit `start` on. Both have at most `bits` bits.
    #[inline(always)]
    fn times<C: Carryless>(&self, factor: &[u64; L], start: usize, bits: usize) -> [u64; L] {
        if self.terms <= C::SHIFTED_TERMS {
            let mut sum = [0; L];
            for power in &self.powers[..self.terms as usize] {
                sum = xor(sum, shift_down(factor, start as isize - power));
            }
            return sum;
        }
        // The optimiser drops the products that no wanted limb depends on.
        let mut product = Unreduced::<C, L>::zero();
        for (i, &limb) in self.limbs.iter().enumerate() {
            for (j, &other) in factor.iter().enumerate() {
                if limb != 0 {
                    product.add(i + j, C::multiply(other, limb, bits));
                }
            }
        }
        shift_down(product.into_limbs().as_flattened(), start as isize)
    }
}

/// Reduction modulo `P`, of degree `M` in `L` limbs. Over GF(2), Barrett's quotient is exact.
pub(super) struct Barrett<P, const M: usize, const L: usize>(PhantomData<P>);

impl<P: Modulus, const M: usize, const L: usize> Barrett<P, M, L> {
    const RING: Ring = Ring::new(P::COEFFICIENTS);
    /// The modulus without x^m.
    const TAIL: Constant<L> = Constant::new(limbs(Self::RING.tail));
    /// The quotient of x^(2m) by the modulus, without x^m.
    const RECIPROCAL: Constant<L> = Constant::new(limbs(Self::RING.quotient(2 * M, M)));
    /// The quotient of x⁶⁴ by the modulus.
    const SHORT_RECIPROCAL: u64 = Self::RING.quotient(64, 64)[0] as u64;

    #[inline(always)]
    pub(super) fn reduce<C: Carryless>(sum: Unreduced<C, L>) -> [u64; L] {
        if const { M <= 32 && 2 * Self::TAIL.terms > C::SHIFTED_TERMS } {
            return [Self::reduce_short::<C>(sum.0[0][0]); L];
        }
        let product = sum.into_limbs();
        let high = shift_down(product.as_flattened(), M as isize);
        let quotient = xor(high, Self::RECIPROCAL.times::<C>(&high, M, M));
        truncate(xor(product[0], Self::TAIL.times::<C>(&quotient, 0, M)), M)
    }

    /// For a product within one limb the quotient lands in the high half, so nothing is shifted.
    #[inline(always)]
    fn reduce_short<C: Carryless>(product: C::Product) -> u64 {
        let modulus = Self::TAIL.limbs[0] | 1 << (M % 64);
        let [_, quotient] = C::halves(C::multiply(
            C::halves(product)[0],
            Self::SHORT_RECIPROCAL,
            64,
        ));
        C::halves(product ^ C::multiply(quotient, modulus, 64))[0]
    }
}
