//! Locators: guess δ − 1 dimensions of the error's row space, and find the next by a collision.
//!
//! A locator is a vector x over GF(qᵐ), and its roots are the u in GF(q)ⁿ with x·u = 0. Each
//! codeword within t has one with t independent roots, in a space of dimension δ + 1 that depends
//! on the word alone. The [manual](crate::manual::list_decoding) has the proofs.
//!
//! `space` and `message` do the arithmetic, and are all that is compiled for each field.

mod filter;
mod logarithms;
mod message;
mod rows;
mod space;
mod walk;

use self::filter::Filter;
use self::logarithms::{ByLogarithms, MAX_DEGREE};
use self::space::{Space, integer};
pub(super) use self::walk::MAX_RATIOS;
use self::walk::Shape;
use super::problem::SearchRange;
use super::reporter::Reporter;
use crate::field::lanes::{Job, LanesFor};
use crate::field::{BaseField, FiniteField, base_order, basis_element, characteristic, degree};

/// How many candidates are remembered at a time. It bounds the memory of a thread.
pub(super) const MAX_REMEMBERED: u128 = 1 << 20;

/// The caller passes only radii up to n − k that the minimal basis does not settle.
pub(super) struct Locate<'a, W: FiniteField, const S: usize>(
    pub(super) SearchRange<'a, W, S>,
    pub(super) Reporter<'a>,
);

impl<W: FiniteField<Working = W>, const S: usize> Job<W> for Locate<'_, W, S> {
    type Output = ();

    fn run<E: LanesFor<W>>(self) {
        let Self(task, reporter) = self;
        let shape = Shape {
            p: characteristic::<W>(),
            q: base_order::<W>(),
            n: task.problem.tables.n,
            k: task.problem.tables.k,
            radius: task.radius,
        };
        let mut space = Space::<E, S>::new(task.problem, shape, reporter);
        let (m, candidates) = (degree::<W>(), task.range.end - task.range.start);
        // A table of logarithms must pay for itself within the range.
        if const { W::Base::ORDER == 2 && size_of::<W>() <= 8 }
            && m <= MAX_DEGREE
            && shape.spare_roots() > 0
            && candidates >= 1 << (m - 2)
        {
            let tail = integer(&E::splat(basis_element::<W>(m - 1) * basis_element::<W>(1)));
            let mut locators = ByLogarithms::new(&mut space, m, tail);
            walk::search(shape, task.range, &mut locators, Filter::exact(1 << m));
        } else {
            walk::search(shape, task.range, &mut space, Filter::bloom());
        }
    }
}
