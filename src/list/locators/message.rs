//! From a locator to its message: step 2 of the manual's proof.

use alloc::vec;
use alloc::vec::Vec;

use crate::field::lanes::{Lanes, Mask};
use crate::field::twist;
use crate::list::problem::Problem;
use crate::list::reporter::Reporter;
use crate::list::vectors::splat;

/// The message that was reported last, and the word less its codeword.
///
/// A codeword closer than t has many locators. So each corrects the last message, and one that finds
/// nothing to correct costs no inversion and no report.
pub(super) struct LastMessage<'a, E: Lanes, const S: usize> {
    points: Vec<E>,
    generator: &'a [E::Element],
    reporter: Reporter<'a>,
    message: Vec<E>,
    error: Vec<E>,
    is_reported: bool,
}

impl<'a, E: Lanes, const S: usize> LastMessage<'a, E, S> {
    /// It starts from zero.
    pub(super) fn new(problem: &'a Problem<'a, E::Element, S>, reporter: Reporter<'a>) -> Self {
        Self {
            points: splat(&problem.module.points),
            generator: problem.tables.generator(),
            reporter,
            message: vec![E::default(); problem.tables.k],
            error: splat(&problem.module.word),
            is_reported: false,
        }
    }

    /// Reports the message whose error has its row space among the roots of `locator`, if there is
    /// one, and else some other. It uses up `locator`.
    #[inline(never)]
    pub(super) fn follow(&mut self, locator: &mut [E]) {
        let (n, twist) = (locator.len(), twist::<E::Element>(S));
        // Its first conjugate that is not orthogonal to the points sees only the lowest coefficient.
        let mut divisor = E::default();
        for _ in 0..n {
            E::frobenius_row(locator, twist);
            divisor = dot(locator, &self.points);
            if !is_zero(&divisor) {
                break;
            }
        }

        // Once that is right, the next conjugate sees only the next.
        let mut inverse = None;
        for (i, coefficient) in self.message.iter_mut().enumerate() {
            if i > 0 {
                E::frobenius_row(locator, twist);
                let scale = inverse.as_mut().unwrap_or(&mut divisor);
                *scale = scale.frobenius(twist);
            }
            let discrepancy = dot(locator, &self.error);
            if !is_zero(&discrepancy) {
                let correction = discrepancy * *inverse.get_or_insert_with(|| divisor.invert());
                let (negated, row) = (E::default() - correction, &self.generator[i * n..]);
                E::add_combination(&mut self.error, &[negated], row, n);
                (*coefficient, self.is_reported) = (*coefficient + correction, false);
            }
        }
        if !core::mem::replace(&mut self.is_reported, true) {
            (self.reporter).message(&self.message, !E::Mask::default(), 0..1);
        }
    }
}

#[inline(never)]
pub(super) fn dot<E: Lanes>(a: &[E], b: &[E]) -> E {
    E::sum_of_products(a.iter().zip(b))
}

pub(super) fn is_zero<E: Lanes>(value: &E) -> bool {
    value.is_zero().any_vartime()
}
