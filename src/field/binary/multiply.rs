//! Products in a binary field: carry-less multiplication, then Barrett reduction.
//!
//! Reduction works on two products at once. Register i holds limb i of both, one in each lane.

use core::marker::PhantomData;

use super::tables::{Ring, limbs};
use crate::field::Modulus;
use crate::field::arch::Carryless;

/// A sum of unreduced products of `L` limbs. Entry i stands at bit 64·i.
#[derive(Clone, Copy)]
pub(super) struct Unreduced<C, const L: usize>([[C; L]; 2]);

impl<C: Carryless, const L: usize> Unreduced<C, L> {
    #[inline(always)]
    pub(super) fn zero() -> Self {
        Self([[C::new([0; 2]); L]; 2])
    }

    #[inline(always)]
    fn add(&mut self, index: usize, product: C) {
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
    pub(super) fn square(a: &[u64; L], bits: usize) -> Self {
        let mut square = Self::zero();
        for (i, &limb) in a.iter().enumerate() {
            square.add(2 * i, C::multiply(limb, limb, bits));
        }
        square
    }

    /// The 2·L limbs of one or two sums.
    #[inline(always)]
    fn interleave<const N: usize>(sums: &[Self; N]) -> Self {
        let mut limbs = Self::zero();
        for i in 0..2 * L - 1 {
            let [low, high] =
                sums[0].0.as_flattened()[i].transpose(sums[N - 1].0.as_flattened()[i]);
            limbs.add(i, low);
            limbs.add(i + 1, high);
        }
        limbs
    }
}

/// Adds to `sum` the bits of `limbs` from `start` on, with zeros outside.
#[inline(always)]
fn add_window<C: Carryless, const L: usize>(sum: &mut [C; L], limbs: &[C], start: isize) {
    let (first, offset) = (start >> 6, start & 63);
    for (i, target) in sum.iter_mut().enumerate() {
        let index = first + i as isize;
        if let Some(low) = limbs.get(index as usize) {
            *target = *target ^ low.shift(-offset);
        }
        if let (Some(high), 1..) = (limbs.get((index + 1) as usize), offset) {
            *target = *target ^ high.shift(64 - offset);
        }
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

    /// Adds to `sum` the bits from `start` on of `self` times each of `N` factors of `bits` bits.
    #[inline(always)]
    fn add_product<C: Carryless, const N: usize>(
        &self,
        sum: &mut [C; L],
        factors: [C; L],
        start: usize,
        bits: usize,
    ) {
        // A shift serves both lanes, and a multiplication only one.
        if 2 * self.terms <= (N as u32 + 1) * C::SHIFTED_TERMS && self.terms as usize <= MAX_SHIFTS
        {
            for power in &self.powers[..self.terms as usize] {
                add_window(sum, &factors, start as isize - power);
            }
            return;
        }
        let mut products = [Unreduced::<C, L>::zero(); N];
        for (lane, product) in products.iter_mut().enumerate() {
            for (i, &limb) in self.limbs.iter().enumerate() {
                for (j, factor) in factors.iter().enumerate() {
                    if limb != 0 && (64 * (i + j) < start + bits) && 64 * (i + j + 2) > start {
                        product.add(i + j, C::multiply(factor.lanes()[lane], limb, bits));
                    }
                }
            }
        }
        add_window(
            sum,
            Unreduced::interleave(&products).0.as_flattened(),
            start as isize,
        );
    }
}

/// Reduction modulo `P`, of degree `M` in `L` limbs. Over GF(2), Barrett's quotient is exact.
pub(super) struct Barrett<P, const M: usize, const L: usize>(PhantomData<P>);

impl<P: Modulus, const M: usize, const L: usize> Barrett<P, M, L> {
    const RING: Ring = Ring::new(P::COEFFICIENTS);
    /// The modulus without xᵐ.
    const TAIL: Constant<L> = Constant::new(limbs(Self::RING.tail));
    /// The quotient of x^(2m) by the modulus, without xᵐ, and without 1, which never reaches xᵐ.
    const RECIPROCAL: Constant<L> = {
        let [low, high] = Self::RING.quotient(2 * M);
        Constant::new(limbs([low & !1, high]))
    };

    /// The remainders of one or two sums.
    #[inline(always)]
    pub(super) fn reduce<C: Carryless, const N: usize>(
        sums: &[Unreduced<C, L>; N],
    ) -> [[u64; L]; N] {
        let product = Unreduced::interleave(sums).0;
        let mut quotient = [C::new([0; 2]); L];
        add_window(
            &mut quotient,
            &product.as_flattened()[..(2 * M).div_ceil(64)],
            M as isize,
        );
        let high = quotient;
        Self::RECIPROCAL.add_product::<C, N>(&mut quotient, high, M, M);
        let mut remainder = product[0];
        Self::TAIL.add_product::<C, N>(&mut remainder, quotient, 0, M);
        remainder[L - 1] = remainder[L - 1].keep(u64::MAX >> (64 * L - M));

        let mut elements = [[0; L]; N];
        for (lane, element) in elements.iter_mut().enumerate() {
            for i in 0..L {
                element[i] = remainder[i].lanes()[lane];
            }
        }
        elements
    }
}
