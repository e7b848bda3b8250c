//! The kernels of a field over GF(2ˢ).
//!
//! A product of two digits takes 15 bits, so in a carry-less product of two limbs it runs into the
//! next byte. Products with every other byte cleared tell the two apart.

use core::marker::PhantomData;

use crate::field::Modulus;
use crate::field::backend::arch::{Carryless, CarrylessJob, Simd, opaque};
use crate::field::backend::bit_matrix;
use crate::field::backend::bits::karatsuba;
use crate::field::backend::limbs::{load, low_bits, store, window};
use crate::field::backend::slots::Maps;
use crate::field::backend::storage::Storage;
use crate::field::base::Sealed;

const EVEN_BYTES: u64 = 0x00ff_00ff_00ff_00ff;

/// A polynomial of degree below 2·m − 1, whose digits are not reduced either.
pub(in crate::field::backend) struct Sum<const L: usize> {
    /// At each limb, two limbs of the carry-less products, and two of the products of the bytes
    /// whose places are both even or both odd.
    pub(super) products: [[[[u64; 2]; 2]; L]; 2],
    /// A term that is reduced already.
    pub(super) reduced: [u64; L],
}

/// The number of limbs in use.
#[inline(always)]
fn limbs<P: Modulus, const L: usize>() -> usize {
    P::sizes().degree.div_ceil(8).min(L)
}

/// `work` on the number of limbs in use. Where the modulus arrives at run time, the smallest fields
/// get a copy in which that is a constant.
#[inline(always)]
fn with_limbs<P: Modulus, const L: usize, R>(mut work: impl FnMut(usize) -> R) -> R {
    if const { !P::IS_CONSTANT && L <= 4 } {
        match limbs::<P, L>() {
            1 => work(1),
            count => work(count),
        }
    } else {
        work(limbs::<P, L>())
    }
}

pub(super) struct AddProduct<'a, P, const L: usize>(
    pub(super) &'a mut Sum<L>,
    pub(super) &'a [u64; L],
    pub(super) &'a [u64; L],
    pub(super) PhantomData<P>,
);

impl<P: Modulus, const L: usize> CarrylessJob for AddProduct<'_, P, L> {
    type Output = ();

    #[inline(never)]
    fn run<C: Carryless>(self) {
        let (sums, count) = (self.0.products.as_flattened_mut(), limbs::<P, L>());
        let (mut a, mut b) = ([C::splat(0); L], [C::splat(0); L]);
        for i in 0..count {
            (a[i], b[i]) = (C::splat(self.1[i]), C::splat(self.2[i]));
        }
        let parities = C::new([EVEN_BYTES, !EVEN_BYTES, 0, 0]);
        let product = |a: C, b: C| {
            let (x, y) = (a & parities, b & parities);
            let alike = x.multiply(y, false, 64) ^ x.multiply(y, true, 64);
            [a.multiply(b, false, 64), alike]
        };
        karatsuba(
            &a[..count],
            &b[..count],
            product,
            |places, terms: [C; 2]| {
                for index in places {
                    for (sum, term) in sums[index].iter_mut().zip(terms) {
                        let [low, high, ..] = (C::new([sum[0], sum[1], 0, 0]) ^ term).cells();
                        *sum = [low, high];
                    }
                }
            },
        );
    }
}

#[inline(always)]
pub(super) fn apply<V: Simd, P: Modulus, const L: usize>(
    zero: V,
    map: &[u64],
    x: &[u64; L],
) -> [u64; L] {
    with_limbs::<P, L, _>(
        #[inline(always)]
        |count| bit_matrix::apply(zero, map, count, [x])[0],
    )
}

#[inline(always)]
pub(super) fn reduce<V: Simd, P: Modulus<Storage: Storage<P, Tables = Maps>>, const L: usize>(
    zero: V,
    sum: &mut Sum<L>,
) -> [u64; L] {
    with_limbs::<P, L, _>(
        #[inline(always)]
        |count| reduce_limbs::<V, P, L>(zero, sum, count),
    )
}

#[inline(always)]
fn reduce_limbs<V: Simd, P: Modulus<Storage: Storage<P, Tables = Maps>>, const L: usize>(
    zero: V,
    sum: &Sum<L>,
    count: usize,
) -> [u64; L] {
    let (scalars, bits) = (P::Base::scalars(), 8 * P::sizes().degree);
    let products = sum.products.as_flattened();
    // The low byte of each digit, and one place up its high byte.
    let (mut low, mut high) = ([[0; L]; 2], [[0; L]; 2]);
    let (low, high) = (low.as_flattened_mut(), high.as_flattened_mut());
    for i in 0..2 * count {
        let limb =
            |part: usize| products[i][part][0] ^ if i > 0 { products[i - 1][part][1] } else { 0 };
        let (all, alike) = (limb(0), limb(1));
        (low[i], high[i]) = (alike ^ (all & !EVEN_BYTES), alike ^ (all & EVEN_BYTES));
    }
    for i in 0..2 * count {
        high[i] = window(high, 64 * i as isize + 8);
    }
    for first in (0..count.div_ceil(2)).map(|vector| 4 * vector) {
        let mut digits = load::<V>(low, first);
        if scalars.s < 8 {
            digits = V::map_bytes(&digits.split(), &scalars.byte_maps[0]);
        }
        if scalars.s > 4 {
            digits = digits ^ V::map_bytes(&load::<V>(high, first).split(), &scalars.byte_maps[8]);
        }
        store(digits, low, first);
    }
    let mut overflow = [0; L];
    for i in 0..count {
        overflow[i] = window(low, (bits + 64 * i) as isize);
    }
    let [mut reduced] = bit_matrix::apply(zero, P::tables().reduction, count, [&overflow]);
    for i in 0..count {
        reduced[i] ^= (low[i] & low_bits(bits, i)) ^ sum.reduced[i];
    }
    reduced
}

#[inline(always)]
pub(super) fn difference<V: Simd, P: Modulus, const L: usize>(
    zero: V,
    a: u16,
    x: &[u64; L],
    b: u16,
    y: &[u64; L],
) -> [u64; L] {
    // With a one that it cannot see, the optimiser cannot make a branch of a mask.
    let (scalars, one, mut maps) = (P::Base::scalars(), opaque(1), [zero; 2]);
    for bit in 0..scalars.s as usize {
        for (map, scalar) in maps.iter_mut().zip([a, b]) {
            let mask = V::splat((u64::from(scalar) >> bit & one).wrapping_neg());
            *map = *map ^ (V::load(&scalars.byte_maps[bit]) & mask);
        }
    }
    let mut result = [0; L];
    for first in (0..limbs::<P, L>().div_ceil(4)).map(|vector| 4 * vector) {
        let sum = V::map_bytes(&load::<V>(x, first).split(), &maps[0].bytes())
            ^ V::map_bytes(&load::<V>(y, first).split(), &maps[1].bytes());
        store(sum, &mut result, first);
    }
    result
}
