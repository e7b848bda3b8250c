//! Lone products and inverses for m ≤ 16, where a whole linear map fits a register or two.
//!
//! Each bit of an operand masks a row of a public table, and the rows are summed. No secret is an
//! index.

mod tables;

pub(super) use self::tables::{Short, SmallTables};
use crate::field::backend::arch::{Carryless, Simd};

pub(super) const MAX_DEGREE: usize = 16;

const BYTE_ONES: u64 = u64::MAX / 0xff;

/// The sum of the 16 slots.
#[inline(always)]
fn sum<V: Simd>(slots: V) -> u64 {
    let [a, b, c, d] = slots.words();
    let word = (a ^ c) ^ (b ^ d);
    let half = word ^ word >> 32;
    (half ^ half >> 16) & 0xffff
}

/// The rows of `map` that the low 16 `bits` select, and zeros for the others.
#[inline(always)]
fn selected<V: Simd>(bits: u64, map: &Short) -> V {
    V::spread_bits(bits as u16) & map.vector()
}

/// A product in the normal basis for m ≤ 8: the sum of βᵢ·βⱼ, over the bits i of `a` and j of `b`.
#[inline(always)]
pub(super) fn bilinear_product<V: Simd>(
    zero: V,
    a: u64,
    b: u64,
    small: &SmallTables,
    m: usize,
) -> u64 {
    let (a, b) = (a.wrapping_mul(BYTE_ONES), b.wrapping_mul(BYTE_ONES));
    let mut multiples = zero;
    for half in 0..m.div_ceil(4) {
        let bit = BYTE_ONES << (4 * half);
        let each = V::from_words([bit, bit << 1, bit << 2, bit << 3]);
        multiples = multiples ^ (V::splat(b).has_bits(each) & V::load(&small.products[half]));
    }
    let pair = sum(multiples & V::splat(a).has_bits(V::splat(0x8040_2010_0804_0201)));
    (pair ^ pair >> 8) & 0xff
}

/// A product in the normal basis, by way of a carry-less one. The reduction is linear, so it is part
/// of the way back.
#[inline(always)]
pub(super) fn carryless_product<V: Simd>(_: V, a: u64, b: u64, small: &SmallTables) -> u64 {
    let a = V::Multiplier::splat(sum::<V>(selected(a, &small.to_polynomial)));
    let b = V::Multiplier::splat(sum::<V>(selected(b, &small.to_polynomial)));
    let (product, [low, high]) = (a.multiply(b, false, MAX_DEGREE).cells()[0], &small.way_back);
    sum(selected::<V>(product, low) ^ selected(product >> 16, high))
}

/// The square of `x`, its fourth power, and so on, in the polynomial basis.
#[inline(always)]
pub(super) fn conjugates<V: Simd, const M: usize>(
    zero: V,
    x: u64,
    small: &SmallTables,
) -> [u64; 4] {
    let mut sums = zero;
    for bit in 0..M.min(MAX_DEGREE) {
        let byte = V::splat((x >> (bit / 8 * 8) & 0xff).wrapping_mul(BYTE_ONES));
        let mask = byte.has_bits(V::splat(BYTE_ONES << (bit % 8)));
        sums = sums ^ (mask & small.conjugates[bit].vector());
    }
    sums.words()
}

/// 1/x, and 0 for 0: the product of its other [`conjugates`].
///
/// That takes more products than Itoh and Tsujii's chain. But they do not wait for each other, and
/// four factors fit a limb, so only every fourth product is reduced.
#[inline(always)]
pub(super) fn invert<C: Carryless>(fours: [u64; 4], small: &SmallTables, m: usize) -> u64 {
    let (mut conjugates, mut products) = ([C::splat(0); 16], [C::splat(0); 4]);
    for i in 0..m - 1 {
        conjugates[i] = C::new([fours[i / 4] >> (16 * (i % 4)) & 0xffff, 0, 0, 0]);
    }
    let groups = (m - 1).div_ceil(4);
    for i in 0..groups {
        products[i] = product(&conjugates[4 * i..(4 * i + 4).min(m - 1)], small);
    }
    product(&products[..groups], small).cells()[0]
}

/// The product of one to four `factors`.
#[inline(always)]
fn product<C: Carryless>(factors: &[C], small: &SmallTables) -> C {
    let times = |a: C, b: C| a.multiply(b, false, 2 * MAX_DEGREE);
    let product = match *factors {
        [a, b, c, d] => times(times(a, b), times(c, d)),
        [a, b, c] => times(times(a, b), c),
        [a, b] => times(a, b),
        _ => return factors[0],
    };
    // Barrett's quotient is the high half of this.
    let quotient = product.multiply(C::splat(small.reciprocal), false, 64);
    product ^ quotient.multiply(C::splat(small.modulus), true, 64)
}
