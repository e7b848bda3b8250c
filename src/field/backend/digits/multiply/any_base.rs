//! The kernels for any base field, a digit at a time.

use core::marker::PhantomData;

use crate::field::Modulus;
use crate::field::backend::dot::dot;
use crate::field::backend::limbs::slot;
use crate::field::base::Sealed;

pub(in crate::field::backend) struct AnyBase<P, const L: usize>(PhantomData<P>);

#[inline(always)]
fn digit(limbs: &[u64], index: usize) -> u16 {
    slot(limbs, 16, index)
}

impl<P: Modulus, const L: usize> AnyBase<P, L> {
    #[inline(always)]
    fn from_digits(digit: impl Fn(usize) -> u16) -> [u64; L] {
        let mut limbs = [0; L];
        for i in 0..P::sizes().degree {
            limbs[i / 4] |= u64::from(digit(i)) << (16 * (i % 4));
        }
        limbs
    }

    /// a + b, or a − b if `negated`.
    pub(in crate::field::backend) fn plus(a: &[u64; L], b: &[u64; L], negated: bool) -> [u64; L] {
        Self::from_digits(|i| match negated {
            false => P::Base::scalars().add(digit(a, i), digit(b, i)),
            true => P::Base::scalars().subtract(digit(a, i), digit(b, i)),
        })
    }

    pub(in crate::field::backend) fn add_product(sum: &mut [u64], a: &[u64; L], b: &[u64; L]) {
        let m = P::sizes().degree;
        for power in 0..2 * m - 1 {
            let terms = (power + 1).saturating_sub(m)..m.min(power + 1);
            let before = digit(sum, power);
            let after = dot::<P::Base>(before, terms.map(|i| (digit(a, i), digit(b, power - i))));
            sum[power / 4] ^= u64::from(before ^ after) << (16 * (power % 4));
        }
    }

    pub(in crate::field::backend) fn reduce(sum: &[u64], map: &[u64]) -> [u64; L] {
        let m = P::sizes().degree;
        let entry = |i: usize, j: usize| digit(map, i * m.next_multiple_of(4) + j);
        Self::from_digits(|j| {
            dot::<P::Base>(
                digit(sum, j),
                (0..m - 1).map(|i| (digit(sum, m + i), entry(i, j))),
            )
        })
    }

    pub(in crate::field::backend) fn apply(x: &[u64; L], map: &[u64]) -> [u64; L] {
        let m = P::sizes().degree;
        let entry = |i: usize, j: usize| digit(map, i * m.next_multiple_of(4) + j);
        Self::from_digits(|j| dot::<P::Base>(0, (0..m).map(|i| (digit(x, i), entry(i, j)))))
    }

    pub(in crate::field::backend) fn difference(
        a: u16,
        x: &[u64; L],
        b: u16,
        y: &[u64; L],
    ) -> [u64; L] {
        let minus_b = P::Base::scalars().subtract(0, b);
        Self::from_digits(|i| {
            dot::<P::Base>(0, [(a, digit(x, i)), (minus_b, digit(y, i))].into_iter())
        })
    }
}
