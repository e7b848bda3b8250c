//! Products in a binary field: carry-less multiplication, then Barrett reduction.
//!
//! Register i holds limb i of an element in each cell. A product takes a pair of cells, so those of
//! the first cells and of the second stay apart until they are reduced together.

use core::ops::Range;

use super::tables::{Constant, Tables};
use crate::field::backend::arch::Carryless;
use crate::field::backend::limbs::low_bits;

/// Calls `add(places, term)` with terms whose sum is a·b, if each stands at bit 64·i for every i of
/// its places. They are the `product`s of sums of limbs: Karatsuba's identity on each pair of limbs
/// takes L(L + 1)/2 products for L².
#[inline(always)]
pub(crate) fn karatsuba<C: Carryless, T>(
    a: &[C],
    b: &[C],
    product: impl Fn(C, C) -> T,
    mut add: impl FnMut(Range<usize>, T),
) {
    for i in 0..a.len() {
        add(i..i + a.len(), product(a[i], b[i]));
        for j in 0..i {
            add(i + j..i + j + 1, product(a[i] ^ a[j], b[i] ^ b[j]));
        }
    }
}

/// A sum of unreduced products of `L` limbs. Entry i of `once` stands at bit 64·i, and that of
/// `repeated` there and at the next L − 1 places, where it goes only when the sum is complete.
#[derive(Clone, Copy)]
pub(super) struct Unreduced<C, const L: usize> {
    once: [[C; L]; 2],
    repeated: [C; L],
}

#[inline(always)]
fn add_at<C: Carryless, const L: usize>(entries: &mut [[C; L]; 2], index: usize, term: C) {
    let entry = &mut entries.as_flattened_mut()[index];
    *entry = *entry ^ term;
}

impl<C: Carryless, const L: usize> Unreduced<C, L> {
    #[inline(always)]
    pub(super) fn zero() -> Self {
        Self {
            once: [[C::splat(0); L]; 2],
            repeated: [C::splat(0); L],
        }
    }

    #[inline(always)]
    fn add(&mut self, index: usize, product: C) {
        add_at(&mut self.once, index, product);
    }

    /// Adds a·b in the `second` or the first cells, for operands of `bits` bits.
    #[inline(always)]
    pub(super) fn add_product(&mut self, a: &[C; L], b: &[C; L], second: bool, bits: usize) {
        karatsuba(
            a,
            b,
            #[inline(always)]
            |a, b| a.multiply(b, second, bits),
            #[inline(always)]
            |Range { start, end }, term| match end - start {
                1 => self.add(start, term),
                _ => self.repeated[start] = self.repeated[start] ^ term,
            },
        );
    }

    #[inline(always)]
    pub(super) fn add_square(&mut self, a: &[C; L], second: bool, bits: usize) {
        for i in 0..L {
            self.add(2 * i, a[i].multiply(a[i], second, bits));
        }
    }

    /// The sum as terms at bit 64·i.
    #[inline(always)]
    fn terms(&self) -> [[C; L]; 2] {
        let mut terms = self.once;
        for i in 0..L {
            for j in 0..L {
                add_at(&mut terms, i + j, self.repeated[i]);
            }
        }
        terms
    }
}

/// The 2·L limbs of the sums of `terms` of the first cells and, if `N` = 2, of the second.
#[inline(always)]
fn interleave<C: Carryless, const L: usize, const N: usize>(
    terms: &[[[C; L]; 2]; N],
) -> [[C; L]; 2] {
    let mut limbs = [[C::splat(0); L]; 2];
    for i in 0..2 * L - 1 {
        let [low, high] = terms[0].as_flattened()[i].transpose(terms[N - 1].as_flattened()[i]);
        add_at(&mut limbs, i, low);
        add_at(&mut limbs, i + 1, high);
    }
    limbs
}

/// An unreduced sum in every cell.
pub(super) struct Sums<C, const L: usize>([Unreduced<C, L>; 2]);

impl<C: Carryless, const L: usize> Sums<C, L> {
    #[inline(always)]
    pub(super) fn zero() -> Self {
        Self([Unreduced::zero(); 2])
    }

    #[inline(always)]
    pub(super) fn add_products(&mut self, a: &[C; L], b: &[C; L], bits: usize) {
        self.0[0].add_product(a, b, false, bits);
        self.0[1].add_product(a, b, true, bits);
    }

    #[inline(always)]
    pub(super) fn add_squares(&mut self, a: &[C; L], bits: usize) {
        self.0[0].add_square(a, false, bits);
        self.0[1].add_square(a, true, bits);
    }
}

/// Adds to `sum` the bits of `limbs` from 64·`first` + `offset` on, with zeros outside. The offset
/// is at most 64.
#[inline(always)]
fn add_window<C: Carryless, const L: usize>(
    sum: &mut [C; L],
    limbs: &[C],
    first: isize,
    offset: isize,
) {
    for i in 0..L {
        // The two parts are joined first, since some CPUs do that in one shift.
        let (index, mut window) = (first + i as isize, C::splat(0));
        if let Some(low) = limbs.get(index as usize) {
            window = low.shift(-offset);
        }
        if let Some(high) = limbs.get((index + 1) as usize) {
            window = window ^ high.shift(64 - offset);
        }
        sum[i] = sum[i] ^ window;
    }
}

/// Reduction modulo a polynomial of degree m. Over GF(2), Barrett's quotient is exact.
pub(super) struct Barrett<const L: usize> {
    pub(super) tables: &'static Tables,
    pub(super) degree: usize,
    /// The capacity of the type, which is m unless the modulus came at run time.
    pub(super) bits: usize,
    /// Whether the terms of the modulus are known when this is compiled.
    pub(super) is_constant: bool,
}

impl<const L: usize> Barrett<L> {
    /// The remainders of the sums of `terms` of the first cells and, if `N` = 2, of the second.
    #[inline(always)]
    fn reduce<C: Carryless, const N: usize>(&self, terms: &[[[C; L]; 2]; N]) -> [C; L] {
        let product = interleave(terms);
        let mut quotient = [C::splat(0); L];
        self.add_high(&mut quotient, &product);
        let high = quotient;
        self.add_multiple::<C, N>(&mut quotient, &self.tables.reciprocal, &high, true);
        let mut remainder = product[0];
        self.add_multiple::<C, N>(&mut remainder, &self.tables.tail, &quotient, false);
        remainder[L - 1] = remainder[L - 1] & C::splat(low_bits(self.degree, L - 1));
        remainder
    }

    #[inline(always)]
    pub(super) fn reduce_all<C: Carryless>(&self, sums: &Sums<C, L>) -> [C; L] {
        self.reduce(&[sums.0[0].terms(), sums.0[1].terms()])
    }

    /// The remainder of the sum in the first cell.
    #[inline(always)]
    pub(super) fn reduce_one<C: Carryless>(&self, sum: &Unreduced<C, L>) -> [u64; L] {
        let (registers, mut limbs) = (self.reduce(&[sum.terms()]), [0; L]);
        for i in 0..L {
            limbs[i] = registers[i].cells()[0];
        }
        limbs
    }

    /// [`reduce_one`](Self::reduce_one) in the fewest instructions, for a user's lone product.
    ///
    /// Most moduli are xᵐ plus a short tail, so that x^(64·L) leaves a remainder of one limb. A product
    /// with that folds each high limb down, and one with the tail folds the last bits above m.
    #[inline(always)]
    pub(super) fn reduce_lone<C: Carryless>(&self, sum: &Unreduced<C, L>) -> [u64; L] {
        let ([tail, higher @ ..], spare) = (self.tables.tail.limbs, 64 * L - self.degree);
        let is_short = higher == [0; 3] && tail.leading_zeros() as usize >= spare;
        if !(C::IS_HARDWARE && L > 1 && self.is_constant && is_short) {
            return self.reduce_one(sum);
        }
        let mut terms = sum.terms();
        let terms = terms.as_flattened_mut();
        // Limb i is in the second cell of this.
        let ending_at = |terms: &[C], i: usize| terms[i - 1] ^ C::splat(0).transpose(terms[i])[0];
        for i in (L..(2 * self.degree - 1).div_ceil(64)).rev() {
            terms[i - L] =
                terms[i - L] ^ ending_at(terms, i).multiply(C::splat(tail << spare), true, 64);
        }
        let mut limbs = [0; L];
        for i in (1..L).rev() {
            let mut pair = ending_at(terms, i);
            if i == L - 1 && spare > 0 {
                let folded = pair
                    .shift(spare as isize - 64)
                    .multiply(C::splat(tail), true, 64);
                terms[0] = terms[0] ^ folded;
                pair = ending_at(terms, i) & C::new([!0, !0 >> spare, 0, 0]);
            }
            [limbs[i - 1], limbs[i], ..] = pair.cells();
        }
        limbs
    }

    /// Adds to `sum` the bits of `product` from m on.
    #[inline(always)]
    fn add_high<C: Carryless>(&self, sum: &mut [C; L], product: &[[C; L]; 2]) {
        let limbs = &product.as_flattened()[..(2 * self.bits).div_ceil(64)];
        let top = L as isize - 1;
        add_window(sum, limbs, top, self.degree as isize - 64 * top);
    }

    /// Adds to `sum` the `high` or the low part of `constant` times each factor.
    #[inline(always)]
    fn add_multiple<C: Carryless, const N: usize>(
        &self,
        sum: &mut [C; L],
        constant: &Constant,
        factors: &[C; L],
        high: bool,
    ) {
        // A shift serves every cell, and a multiplication only one.
        let cells = if N == 1 { 1 } else { C::CELLS as u32 };
        if self.is_constant
            && 2 * constant.terms <= (cells + 1) * C::SHIFTED_TERMS
            && let Some(powers) = constant.powers.get(..constant.terms as usize)
        {
            for &power in powers {
                let start = if high { self.degree } else { 0 } as isize - isize::from(power);
                add_window(sum, factors, start >> 6, start & 63);
            }
            return;
        }
        let mut products = [[[C::splat(0); L]; 2]; N];
        for cell in 0..N {
            for i in 0..L {
                for j in 0..L {
                    let is_read = if high { i + j + 2 >= L } else { i + j < L };
                    if constant.limbs[i] != 0 && is_read {
                        let limb = C::splat(constant.limbs[i]);
                        let product = factors[j].multiply(limb, cell == 1, self.bits);
                        add_at(&mut products[cell], i + j, product);
                    }
                }
            }
        }
        let product = interleave(&products);
        match high {
            true => self.add_high(sum, &product),
            false => add_window(sum, &product[0], 0, 0),
        }
    }
}
