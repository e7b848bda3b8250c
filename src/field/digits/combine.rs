//! Linear combinations of rows over GF(q): the one kernel of the fields with q > 2.

use core::marker::PhantomData;

use crate::field::arch::{Carryless, CarrylessJob, with_carryless};
use crate::field::{BaseField, Basis};

/// Σ scalarsᵢ·row(i), with at most `M` terms, in constant time.
#[inline]
pub(super) fn combine<'a, K: BaseField, B: Basis, const M: usize>(
    scalars: &[u16],
    row: impl Fn(usize) -> &'a [u16; M] + Copy,
) -> [u16; M] {
    let terms = scalars
        .iter()
        .enumerate()
        .map(move |(i, &scalar)| (scalar, row(i)));
    if const { K::SCALARS.s == 1 && M as u64 * (K::ORDER as u64).pow(3) < 1 << 16 } {
        small_prime::<K, M>(terms)
    } else if const { K::SCALARS.s == 1 } {
        let sums = accumulate(terms, |sum: u64, a, b| sum + u64::from(a) * u64::from(b));
        sums.map(|sum| K::SCALARS.p.divide(sum).1)
    } else if const { K::CHARACTERISTIC == 2 && K::SCALARS.s <= 8 } {
        with_carryless::<B, _>(FourAtATime::<K, _>(terms, PhantomData))
    } else {
        accumulate(terms, |sum, a, b| {
            K::SCALARS.add(sum, K::SCALARS.multiply(a, b))
        })
    }
}

#[inline(always)]
fn accumulate<'a, T: Copy + Default, const M: usize>(
    terms: impl Iterator<Item = (u16, &'a [u16; M])>,
    add_product: impl Fn(T, u16, u16) -> T,
) -> [T; M] {
    let mut sums = [T::default(); M];
    for (scalar, row) in terms {
        for i in 0..M {
            sums[i] = add_product(sums[i], scalar, row[i]);
        }
    }
    sums
}

/// With sum·p < 2¹⁶, the sums and an exact quotient by p all stay in 16-bit vector lanes.
#[inline(always)]
fn small_prime<'a, K: BaseField, const M: usize>(
    terms: impl Iterator<Item = (u16, &'a [u16; M])>,
) -> [u16; M] {
    let mut sums = accumulate(terms, |sum: u16, a, b| sum + a * b);
    sums.iter_mut()
        .for_each(|sum| *sum = K::SCALARS.p.short_remainder(*sum));
    sums
}

/// For q = 2ˢ with s ≤ 8, a product fits the 16 bits of a digit, so one carry-less
/// multiplication scales four digits.
struct FourAtATime<K, I>(I, PhantomData<K>);

impl<'a, K, I, const M: usize> CarrylessJob for FourAtATime<K, I>
where
    K: BaseField,
    I: Iterator<Item = (u16, &'a [u16; M])>,
{
    type Output = [u16; M];

    #[inline]
    fn run<C: Carryless>(self) -> [u16; M] {
        let times = |a: u64, b: u64| C::multiply(a, b, 64);
        let high_parts = |four: C| {
            let mask = 0x0001_0001_0001_0001 * (u64::from(K::ORDER) - 1);
            four.shift(-(K::SCALARS.s as isize)).keep(mask).lanes()[0]
        };
        // Only the first quarter is used: its length cannot be written as a type.
        let mut sums = [C::new([0; 2]); M];
        for (scalar, row) in self.0 {
            for (index, sum) in sums[..M.div_ceil(4)].iter_mut().enumerate() {
                let digit =
                    |place: usize| u64::from(row.get(4 * index + place).copied().unwrap_or(0));
                let four = digit(0) | digit(1) << 16 | digit(2) << 32 | digit(3) << 48;
                *sum = *sum ^ times(four, scalar.into());
            }
        }
        let mut digits = [0; M];
        for (target, &sum) in digits.chunks_mut(4).zip(&sums) {
            let quotients = high_parts(times(high_parts(sum), K::SCALARS.barrett));
            let [remainders, _] = (sum ^ times(quotients, K::SCALARS.modulus)).lanes();
            for (place, digit) in target.iter_mut().enumerate() {
                *digit = (remainders >> (16 * place)) as u16;
            }
        }
        digits
    }
}
