//! The locators of a word, and those that are left after each guess.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::filter::digest;
use super::logarithms::{MAX_DEGREE, Small};
use super::message::{LastMessage, dot, is_zero};
use super::rows::Term;
use super::walk::{Locators, Shape};
use crate::field::lanes::power::invert_row;
use crate::field::lanes::{Lanes, Mask};
use crate::field::{Digit, FiniteField, byte_length, twist};
use crate::list::problem::Problem;
use crate::list::reporter::Reporter;
use crate::list::vectors::{splat, tabulate};
use crate::rank::elimination::columns::Columns;
use crate::rank::weight::rank_at_most;

/// How many tested ratios are remembered, so that a plane is seldom tested at each of its points.
const RECENT: usize = 256;

/// `E` has one lane.
pub(super) struct Space<'a, E: Lanes, const S: usize> {
    shape: Shape,
    last_message: LastMessage<'a, E, S>,
    /// For each number of guesses, a basis of n entries a row.
    left: Vec<Vec<E>>,
    /// The value of each row of a basis at a condition.
    values: Vec<E>,
    ratios: Vec<E>,
    denominators: Vec<E>,
    scratch: Vec<E>,
    /// Ratios by their digests, each with the number of the pair at which it was tested.
    recent: Vec<(u64, E)>,
    pairs: u64,
}

impl<'a, E: Lanes, const S: usize> Space<'a, E, S> {
    /// The locators are the vectors orthogonal to the first n − t − 1 conjugates of the points, and
    /// to the first n − k − t of the word.
    pub(super) fn new(
        problem: &'a Problem<'a, E::Element, S>,
        shape: Shape,
        reporter: Reporter<'a>,
    ) -> Self {
        let n = shape.n;
        let mut basis = vec![E::default(); n * n];
        (0..n).for_each(|i| basis[i * n + i] = E::splat(FiniteField::ONE));
        for (vector, conjugates) in [
            (&problem.module.points, shape.rank() - 1),
            (&problem.module.word, shape.spare_roots()),
        ] {
            let mut condition = splat::<E>(vector);
            for _ in 0..conjugates {
                let values = tabulate(basis.len() / n, &mut |i| dot(&basis[i * n..], &condition));
                keep_vanishing(&mut basis, &values, n);
                E::frobenius_row(&mut condition, twist::<E::Element>(S));
            }
        }
        debug_assert_eq!(basis.len(), (shape.excess() + 1) * n);
        Self {
            shape,
            last_message: LastMessage::new(problem, reporter),
            left: tabulate(shape.excess() + 1, &mut |_| basis.clone()),
            values: Vec::new(),
            ratios: Vec::new(),
            denominators: Vec::new(),
            scratch: vec![E::default(); 2 * n],
            recent: vec![Default::default(); RECENT],
            pairs: 0,
        }
    }

    /// Tests keep·A − take·B.
    #[inline(never)]
    fn test(&mut self, keep: E, take: E) {
        let (n, excess) = (self.shape.n, self.shape.excess());
        let (pair, last) = self.left[excess - 1..].split_at_mut(1);
        let ((a, b), locator) = (pair[0].split_at(n), &mut last[0][..n]);
        locator.copy_from_slice(a);
        E::cancel_row(&keep, locator, &take, b);
        self.report(excess, false);
    }
}

impl<E: Lanes, const S: usize> Locators for Space<'_, E, S> {
    fn guess(&mut self, guesses: usize, root: &[Term]) -> bool {
        let (before, after) = self.left[guesses..].split_at_mut(1);
        self.values.clear();
        for row in before[0].chunks(self.shape.n) {
            self.values.push(value_at(row, root));
        }
        after[0].clone_from(&before[0]);
        keep_vanishing(&mut after[0], &self.values, self.shape.n)
    }

    fn report(&mut self, guesses: usize, waived: bool) {
        let n = self.shape.n;
        let (locator, copy) = (&self.left[guesses][..n], &mut self.scratch[..n]);
        copy.copy_from_slice(locator);
        if waived || rank_at_most(copy, self.shape.rank()).any_vartime() {
            copy.copy_from_slice(locator);
            self.last_message.follow(copy);
        }
    }

    fn take_pair(&mut self) -> bool {
        let (n, guesses) = (self.shape.n, self.shape.excess() - 1);
        self.pairs += 1;
        let pair = &mut self.scratch[..2 * n];
        pair.copy_from_slice(&self.left[guesses]);
        let rank = Columns::new(pair, 2, n).rank();
        E::Mask::tally_in_lane(&rank, 0) == n - guesses
    }

    fn evaluate(&mut self, entries: Range<usize>, first: &[Term], directions: &[Term]) {
        let pair = self.left[self.shape.excess() - 1].chunks(self.shape.n);
        for (locator, values) in pair.zip([&mut self.ratios, &mut self.denominators]) {
            if values.len() < entries.end {
                values.resize(entries.end, E::default());
            }
            let (values, mut done) = (&mut values[entries.clone()], 1);
            values[0] = value_at(locator, first);
            for direction in directions.chunks(1) {
                let (step, stride) = (value_at(locator, direction), done);
                while done < values.len().min(stride * self.shape.p as usize) {
                    let (before, after) = values[done - stride..].split_at_mut(stride);
                    (after.iter_mut().zip(before)).for_each(|(value, x)| *value = *x + step);
                    done += stride;
                }
            }
        }
    }

    fn divide(&mut self, digests: &mut [u64]) {
        let (one, count) = (E::splat(FiniteField::ONE), digests.len());
        if self.scratch.len() < count {
            self.scratch.resize(count, one);
        }
        while !invert_row(&mut self.denominators[..count], &mut self.scratch, |x| {
            !is_zero(x)
        }) {
            for denominator in &mut self.denominators[..count] {
                if is_zero(denominator) {
                    *denominator = one;
                }
            }
            self.test(E::default(), one);
        }
        E::multiply_row(&mut self.ratios[..count], &self.denominators[..count]);
        (digests.iter_mut().zip(&self.ratios)).for_each(|(x, ratio)| *x = digest(&ratio.first()));
    }

    fn test_ratio(&mut self, entry: usize) {
        let ratio = self.ratios[entry];
        let (pair, tested) = &mut self.recent[digest(&ratio.first()) as usize % RECENT];
        if *pair != self.pairs || tested.first() != ratio.first() {
            (*pair, *tested) = (self.pairs, ratio);
            self.test(E::splat(FiniteField::ONE), ratio);
        }
    }
}

impl<E: Lanes, const S: usize> Small for Space<'_, E, S> {
    fn write_pair(&self, pair: &mut [[u16; MAX_DEGREE]; 2]) {
        let locators = self.left[self.shape.excess() - 1].chunks(self.shape.n);
        for (integers, locator) in pair.iter_mut().zip(locators) {
            (integers.iter_mut().zip(locator)).for_each(|(x, entry)| *x = integer(entry));
        }
    }

    fn test_integers(&mut self, keep: u16, take: u16) {
        let length = byte_length::<E::Element>().min(2);
        let element = |integer: u16| E::splat(E::read(&integer.to_le_bytes()[..length]));
        self.test(element(keep), element(take));
    }
}

/// The canonical integer of an element of a small field.
#[inline(never)]
pub(super) fn integer<E: Lanes>(value: &E) -> u16 {
    let (mut bytes, length) = ([0; 2], byte_length::<E::Element>().min(2));
    E::write(&value.first(), &mut bytes[..length]);
    u16::from_le_bytes(bytes)
}

/// `locator`·u, for the sum u of `terms`.
#[inline(never)]
fn value_at<E: Lanes>(locator: &[E], terms: &[Term]) -> E {
    terms.iter().fold(E::default(), |sum, &(column, scalar)| {
        sum.plus_multiple_vartime(&locator[column], Digit::from_digit(scalar))
    })
}

/// Replaces the rows of `basis`, which have `n` entries, by a basis of the combinations in which
/// their `values` cancel. It says whether that has fewer rows.
#[inline(never)]
fn keep_vanishing<E: Lanes>(basis: &mut Vec<E>, values: &[E], n: usize) -> bool {
    let Some(pivot) = values.iter().rposition(|x| !is_zero(x)) else {
        return false;
    };
    let (earlier, rest) = basis.split_at_mut(pivot * n);
    for (row, value) in earlier.chunks_mut(n).zip(values) {
        E::cancel_row(&values[pivot], row, value, &rest[..n]);
    }
    rest.copy_within(n.., 0);
    basis.truncate(basis.len() - n);
    true
}
