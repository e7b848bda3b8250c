//! The kernels for a prime so small that m products of digits fit in a slot. Then nothing carries
//! from one slot to the next, and an integer product of two limbs is 16 products of digits.

use core::marker::PhantomData;

use crate::field::backend::arch::{Simd, vectorized};
use crate::field::backend::limbs::{load, store, window};
use crate::field::base::Sealed;
use crate::field::{Basis, Modulus};

const SLOT_ONES: u64 = u64::MAX / 0xffff;
const MAX_SLOT: u32 = 0xffff;

/// A polynomial of degree below 2·m − 1, whose slots may be p or more.
pub(in crate::field) struct Sum<const L: usize> {
    pub(in crate::field::backend) limbs: [[u64; L]; 2],
    /// A public bound on the slots.
    bound: u32,
}

impl<const L: usize> Sum<L> {
    #[inline]
    pub(in crate::field::backend) fn new(low: [u64; L], bound: u32) -> Self {
        let limbs = [low, [0; L]];
        Self { limbs, bound }
    }
}

pub(in crate::field::backend) struct SmallPrime<P, const L: usize>(PhantomData<P>);

impl<P: Modulus, const L: usize> SmallPrime<P, L> {
    #[inline(always)]
    fn p() -> u32 {
        P::sizes().characteristic
    }

    #[inline(always)]
    fn limbs() -> usize {
        P::sizes().degree.div_ceil(4).min(L)
    }

    /// The most that a product, or a map on digits below p, adds to a slot.
    #[inline(always)]
    fn growth() -> u32 {
        P::sizes().degree as u32 * (Self::p() - 1).pow(2)
    }

    /// It implies 2·p² < 2¹⁶, which [`remainders`](Self::remainders) needs.
    #[inline(always)]
    pub(in crate::field::backend) fn applies() -> bool {
        let p = Self::p();
        p == P::sizes().base_order && p < 181 && Self::growth() + p <= MAX_SLOT
    }

    /// a + b, or a − b if `negated`.
    #[inline]
    pub(in crate::field::backend) fn plus(a: &[u64; L], b: &[u64; L], negated: bool) -> [u64; L] {
        let (p, mut sums) = (u64::from(Self::p()), [0; L]);
        for i in 0..Self::limbs() {
            let term = if negated {
                (p * SLOT_ONES).wrapping_sub(b[i])
            } else {
                b[i]
            };
            let sum = a[i].wrapping_add(term);
            let reaches_p = sum.wrapping_add((0x8000 - p) * SLOT_ONES) >> 15 & SLOT_ONES;
            sums[i] = sum.wrapping_sub(reaches_p.wrapping_mul(p));
        }
        sums
    }

    #[cold]
    fn make_room<B: Basis>(sum: &mut Sum<L>) {
        vectorized!(B, Self::reduce_slots; sum);
    }

    pub(in crate::field::backend) fn add_product<B: Basis>(
        sum: &mut Sum<L>,
        a: &[u64; L],
        b: &[u64; L],
    ) {
        if sum.bound + Self::growth() > MAX_SLOT {
            Self::make_room::<B>(sum);
        }
        sum.bound += Self::growth();
        let sum = &mut sum.limbs;
        vectorized!(B, Self::add_integer_product; sum, a, b);
    }

    /// It uses no vectors, but the CPUs that have them multiply integers with fewer moves.
    #[inline(always)]
    fn add_integer_product<V>(_: V, sum: &mut [[u64; L]; 2], a: &[u64; L], b: &[u64; L]) {
        let (count, limbs) = (Self::limbs(), sum.as_flattened_mut());
        for i in 0..count {
            let mut high = 0;
            for j in 0..count {
                let product = u128::from(a[i]).wrapping_mul(b[j].into());
                limbs[i + j] = limbs[i + j].wrapping_add(product as u64).wrapping_add(high);
                high = (product >> 64) as u64;
            }
            limbs[i + count] = limbs[i + count].wrapping_add(high);
        }
    }

    /// Each slot, which is at most `bound`, modulo p. The first quotient is at most one too small,
    /// and the second is exact.
    #[inline(always)]
    fn remainders<V: Simd>(mut slots: V, bound: u32) -> V {
        let (reciprocal, p) = (P::Base::scalars().p.short_reciprocal(), Self::p() as u16);
        if bound * Self::p() > MAX_SLOT {
            slots = slots.less_quotient(reciprocal, p);
        }
        slots.less_quotient(reciprocal + 1, p)
    }

    #[inline(always)]
    fn reduce_slots<V: Simd>(_: V, sum: &mut Sum<L>) {
        let limbs = sum.limbs.as_flattened_mut();
        for vector in 0..Self::limbs().div_ceil(2) {
            store(
                Self::remainders::<V>(load(limbs, 4 * vector), MAX_SLOT),
                limbs,
                4 * vector,
            );
        }
        sum.bound = Self::p() - 1;
    }

    #[inline(always)]
    pub(in crate::field::backend) fn reduce<V: Simd>(
        zero: V,
        sum: &mut Sum<L>,
        map: impl Fn() -> &'static [u64],
    ) -> [u64; L] {
        let m = P::sizes().degree;
        let gain = (m as u32 - 1) * (Self::p() - 1) + 1;
        if sum.bound * gain > MAX_SLOT {
            Self::reduce_slots(zero, sum);
        }
        let (limbs, mut high) = (sum.limbs.as_flattened(), [0; L]);
        for i in 0..Self::limbs() {
            high[i] = window(limbs, (16 * m + 64 * i) as isize);
        }
        let mut low = Self::combine(zero, limbs, &high, map(), MAX_SLOT);
        low[Self::limbs() - 1] &= u64::MAX >> (64 * Self::limbs() - 16 * m);
        low
    }

    #[inline(always)]
    pub(in crate::field::backend) fn apply<V: Simd>(
        zero: V,
        x: &[u64; L],
        map: &[u64],
    ) -> [u64; L] {
        Self::combine(zero, &[], x, map, Self::growth())
    }

    /// `start` plus the rows of `map`, each times its slot of `scalars`. No sum exceeds `bound`.
    #[inline(always)]
    fn combine<V: Simd>(
        _: V,
        start: &[u64],
        scalars: &[u64; L],
        map: &[u64],
        bound: u32,
    ) -> [u64; L] {
        let (m, count, mut limbs) = (P::sizes().degree, Self::limbs(), [0; L]);
        let (map, start) = (&map[..m * count], &start[..count.min(start.len())]);
        // Two vectors at a time share each scalar.
        for first in (0..count.div_ceil(8)).map(|pair| 8 * pair) {
            let has_second = first + 4 < count;
            let mut sums: [V; 2] = [load(start, first), load(start, first + 4)];
            for limb in 0..count {
                for place in 0..4 {
                    let Some(row) =
                        map.get((4 * limb + place) * count..(4 * limb + place + 1) * count)
                    else {
                        break;
                    };
                    sums[0] = sums[0].plus_times(scalars[limb], place, load(row, first));
                    if has_second {
                        sums[1] = sums[1].plus_times(scalars[limb], place, load(row, first + 4));
                    }
                }
            }
            store(Self::remainders(sums[0], bound), &mut limbs, first);
            if has_second {
                store(Self::remainders(sums[1], bound), &mut limbs, first + 4);
            }
        }
        limbs
    }

    #[inline(always)]
    pub(in crate::field::backend) fn difference<V: Simd>(
        zero: V,
        a: u16,
        x: &[u64; L],
        b: u16,
        y: &[u64; L],
    ) -> [u64; L] {
        let (minus_b, mut limbs) = ((Self::p() as u16).wrapping_sub(b), [0; L]);
        for first in (0..Self::limbs().div_ceil(4)).map(|vector| 4 * vector) {
            let sum = zero.plus_times(a.into(), 0, load(x, first));
            let sum = sum.plus_times(minus_b.into(), 0, load(y, first));
            store(
                Self::remainders(sum, 2 * Self::p().pow(2)),
                &mut limbs,
                first,
            );
        }
        limbs
    }
}
