//! The ratios of a small binary field: each is a difference of two logarithms.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::filter::Filter;
use super::rows::Term;
use super::walk::Locators;

/// The highest degree whose elements and logarithms fit in 16 bits.
pub(super) const MAX_DEGREE: usize = 16;

/// Locators over GF(2ᵐ) that can show their elements as integers.
pub(super) trait Small: Locators {
    /// The integers of the entries of A and of B.
    fn write_pair(&self, pair: &mut [[u16; MAX_DEGREE]; 2]);

    /// Tests keep·A − take·B.
    fn test_integers(&mut self, keep: u16, take: u16);
}

/// It takes over the ratios, whose digests are their logarithms, and leaves the rest to `inner`.
pub(super) struct ByLogarithms<'a> {
    inner: &'a mut dyn Small,
    logarithms: Vec<u16>,
    pair: [[u16; MAX_DEGREE]; 2],
    /// A(u) and B(u).
    values: [Vec<u16>; 2],
    /// The ratios that were tested on this pair.
    tested: Filter,
}

impl<'a> ByLogarithms<'a> {
    /// For the field whose modulus is xᵐ + `tail`, with m ≥ 2.
    pub(super) fn new(inner: &'a mut dyn Small, m: usize, tail: u16) -> Self {
        Self {
            inner,
            logarithms: logarithms(m, 1 << m | u32::from(tail)),
            pair: Default::default(),
            values: Default::default(),
            tested: Filter::exact(1 << m),
        }
    }

    /// The logarithm of a/b. It means nothing if either is zero.
    #[inline]
    fn logarithm(&self, a: u16, b: u16) -> u64 {
        let [above, below] = [a, b].map(|x| u64::from(self.logarithms[usize::from(x)]));
        let (difference, order) = (above.wrapping_sub(below), self.logarithms.len() as u64 - 1);
        difference.min(difference.wrapping_add(order))
    }
}

/// The table for the least base whose powers are all elements but zero.
fn logarithms(m: usize, modulus: u32) -> Vec<u16> {
    let times = |x: u32, factor: u32| {
        (0..factor.ilog2()).rev().fold(x, |product, bit| {
            let reduction = (product >> (m - 1)) * modulus;
            (product << 1) ^ reduction ^ ((factor >> bit & 1) * x)
        })
    };
    let mut table = vec![0; 1 << m];
    for base in 2..1 << m {
        let (mut power, mut exponent) = (base, 1);
        while power != 1 {
            table[power as usize] = exponent;
            (power, exponent) = (times(power, base), exponent + 1);
        }
        if usize::from(exponent) == table.len() - 1 {
            break;
        }
    }
    table
}

impl Locators for ByLogarithms<'_> {
    fn guess(&mut self, guesses: usize, root: &[Term]) -> bool {
        self.inner.guess(guesses, root)
    }

    fn report(&mut self, guesses: usize, waived: bool) {
        self.inner.report(guesses, waived);
    }

    fn take_pair(&mut self) -> bool {
        self.tested.reset(0);
        self.inner.write_pair(&mut self.pair);
        self.inner.take_pair()
    }

    fn evaluate(&mut self, entries: Range<usize>, first: &[Term], directions: &[Term]) {
        for (locator, values) in self.pair.iter().zip(&mut self.values) {
            let at = |&(column, scalar): &Term| locator[column] * scalar;
            values.truncate(entries.start);
            values.push(first.iter().map(at).fold(0, |sum, term| sum ^ term));
            values.resize(entries.end, 0);
            // A run in base 2 doubles with each direction, except perhaps the last.
            for (j, step) in directions.iter().map(at).enumerate() {
                let (before, after) = values[entries.start..].split_at_mut(1 << j);
                (after.iter_mut().zip(before)).for_each(|(value, x)| *value = *x ^ step);
            }
        }
    }

    fn divide(&mut self, digests: &mut [u64]) {
        let [above, below] = &self.values;
        for (values, [keep, take]) in [(above, [1, 0]), (below, [0, 1])] {
            if values.contains(&0) {
                self.inner.test_integers(keep, take);
            }
        }
        for (digest, (&a, &b)) in digests.iter_mut().zip(above.iter().zip(below)) {
            *digest = self.logarithm(a, b);
        }
    }

    fn test_ratio(&mut self, entry: usize) {
        let (a, b) = (self.values[0][entry], self.values[1][entry]);
        let ratio = [self.logarithm(a, b)];
        if a != 0 && b != 0 && self.tested.find(&ratio).is_none() {
            self.tested.extend(&ratio);
            self.inner.test_integers(b, a);
        }
    }
}
