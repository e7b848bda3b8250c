//! Fields over GF(2ˢ) for s from 2 to 8, with one byte for each coordinate.
//!
//! A product of two digits takes 15 bits, so in a carry-less product of two limbs it runs into the
//! next byte. Products with every other byte cleared tell the two apart.

use core::marker::PhantomData;

use super::arch::{Carryless, CarrylessJob, Simd, opaque, vectorized, with_carryless};
use super::base::Sealed;
use super::binary::karatsuba;
use super::bit_matrix::{self, Table};
use super::lanes::Job;
use super::limbs::{load, low_bits, store, unit, window, xor};
use super::quotient::{Derived, Map};
use super::scalars::Scalars;
use super::slotted::{Kernels, Maps, storage_from_kernels};
use super::storage::Storage;
use super::{Basis, Gf, Modulus};

const EVEN_BYTES: u64 = 0x00ff_00ff_00ff_00ff;

/// `M` coordinates, each below q, eight in each of `L` limbs.
#[derive(Clone, Copy, Debug, Hash)]
pub struct Octets<const M: usize, const L: usize>([u64; L]);

/// Records the first `m` rows of `map` in a zeroed table of [`bit_matrix`].
pub(super) const fn pack<const M: usize>(
    scalars: &Scalars,
    map: &Map<M>,
    m: usize,
    table: &mut [u64],
) {
    let (limbs, mut i) = (m.div_ceil(8), 0);
    while i < m * m {
        let (mut image, mut bit) = (map[i / m][i % m] as u64, 0);
        while bit < scalars.s as usize {
            bit_matrix::set(table, limbs, 8 * (i / m) + bit, i % m, image as u8);
            image = (image << 1) ^ ((image >> (scalars.s - 1)) * scalars.modulus);
            bit += 1;
        }
        i += 1;
    }
}

/// The maps over GF(2), each its own constant so that each has its own budget of steps.
struct Packed<P, const M: usize, const L: usize>(PhantomData<P>);

impl<P: Modulus, const M: usize, const L: usize> Packed<P, M, L> {
    const REDUCTION: &Table<L> = &Self::of(Derived::<P, M>::REDUCTION);
    const FROBENIUS: &Table<L> = &Self::of(Derived::<P, M>::FROBENIUS);
    const TO_POLYNOMIAL: &Table<L> = &Self::of(Derived::<P, M>::TO_POLYNOMIAL);
    const TO_NORMAL: &Table<L> = &Self::of(Derived::<P, M>::TO_NORMAL);

    const fn of(map: &Map<M>) -> Table<L> {
        let mut table = Table::ZERO;
        pack(&P::Base::SCALARS, map, M, table.words_mut());
        table
    }
}

impl<P: Modulus<Storage = Self>, const M: usize, const L: usize> Storage<P> for Octets<M, L> {
    const TABLES: &'static Maps = &Maps {
        reduction: Packed::<P, M, L>::REDUCTION.words(),
        frobenius: Packed::<P, M, L>::FROBENIUS.words(),
        to_polynomial: Packed::<P, M, L>::TO_POLYNOMIAL.words(),
        to_normal: Packed::<P, M, L>::TO_NORMAL.words(),
    };
    const IS_FIELD: bool = Derived::<P, M>::IS_FIELD;
    const SLOT: usize = 8;
    const ZERO: Self = Self([0; L]);
    const UNIT: Self = Self(unit());
    const NORMAL_ONE: Self = {
        let (mut limbs, mut i) = ([0; L], 0);
        while i < M {
            limbs[i / 8] |= (Derived::<P, M>::TO_NORMAL[0][i] as u64) << (8 * (i % 8));
            i += 1;
        }
        Self(limbs)
    };

    storage_from_kernels!();

    #[inline]
    fn plus(self, other: Self) -> Self {
        Self(xor(self.0, other.0))
    }

    #[inline]
    fn minus(self, other: Self) -> Self {
        Self(xor(self.0, other.0))
    }
}

/// A polynomial of degree below 2·m − 1, whose digits are not reduced either.
pub(super) struct Sum<const L: usize> {
    /// At each limb, two limbs of the carry-less products, and two of the products of the bytes
    /// whose places are both even or both odd.
    products: [[[[u64; 2]; 2]; L]; 2],
    /// A term that is reduced already.
    reduced: [u64; L],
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

impl<P: Modulus<Storage = Self>, const M: usize, const L: usize> Kernels<P> for Octets<M, L> {
    type Sum = Sum<L>;

    #[inline]
    fn into_sum(self) -> Sum<L> {
        Sum {
            products: [[[[0; 2]; 2]; L]; 2],
            reduced: self.0,
        }
    }

    #[inline]
    fn add_product<B: Basis>(sum: &mut Sum<L>, a: &Self, b: &Self) {
        with_carryless::<B, _>(AddProduct::<P, L>(sum, &a.0, &b.0, PhantomData));
    }

    #[inline]
    fn reduce<B: Basis>(sum: &mut Sum<L>) -> Self {
        Self(vectorized!(B, reduce::<_, P, M, L>; sum))
    }

    #[inline]
    fn apply<B: Basis>(&self, map: &[u64]) -> Self {
        let x = &self.0;
        Self(vectorized!(B, apply::<_, P, L>; map, x))
    }

    #[inline]
    fn difference<B: Basis>(a: u16, Self(x): &Self, b: u16, Self(y): &Self) -> Self {
        Self(vectorized!(B, difference::<_, P, L>; a, x, b, y))
    }
}

struct AddProduct<'a, P, const L: usize>(
    &'a mut Sum<L>,
    &'a [u64; L],
    &'a [u64; L],
    PhantomData<P>,
);

impl<P: Modulus, const L: usize> CarrylessJob for AddProduct<'_, P, L> {
    type Output = ();

    #[inline]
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
        karatsuba(&a[..count], &b[..count], product, |index, terms: [C; 2]| {
            for (sum, term) in sums[index].iter_mut().zip(terms) {
                let [low, high, ..] = (C::new([sum[0], sum[1], 0, 0]) ^ term).lanes();
                *sum = [low, high];
            }
        });
    }
}

#[inline(always)]
fn apply<V: Simd, P: Modulus, const L: usize>(zero: V, map: &[u64], x: &[u64; L]) -> [u64; L] {
    with_limbs::<P, L, _>(
        #[inline(always)]
        |count| bit_matrix::apply(zero, map, count, [x])[0],
    )
}

#[inline(always)]
fn reduce<V: Simd, P: Modulus<Storage = Octets<M, L>>, const M: usize, const L: usize>(
    zero: V,
    sum: &mut Sum<L>,
) -> [u64; L] {
    with_limbs::<P, L, _>(
        #[inline(always)]
        |count| reduce_limbs::<V, P, M, L>(zero, sum, count),
    )
}

#[inline(always)]
fn reduce_limbs<V: Simd, P: Modulus<Storage = Octets<M, L>>, const M: usize, const L: usize>(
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
fn difference<V: Simd, P: Modulus, const L: usize>(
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
