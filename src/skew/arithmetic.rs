//! Composition and division.

use alloc::vec::Vec;

use super::SkewRing;
use super::multiples::{add_product, into_elements, into_lanes, reduce};
use super::side::{Side, Working};
use crate::Error;
use crate::field::FiniteField;
use crate::field::lanes::{Job, LanesFor};

pub(super) fn compose<R: SkewRing>(outer: &R, inner: &R) -> R {
    let side = Side::Right;
    side.store(&product(
        side.twist::<R>(),
        side.load(outer),
        side.load(inner),
    ))
}

/// `outer`∘`inner`.
pub(super) fn product<W: FiniteField<Working = W>>(
    twist: usize,
    outer: Vec<W>,
    inner: Vec<W>,
) -> Vec<W> {
    W::dispatch(Product(twist, [outer, inner]))
}

/// Long division, with the divisor on the given side of the quotient.
pub(super) fn divide<R: SkewRing>(dividend: &R, divisor: &R, side: Side) -> Result<(R, R), Error> {
    let operands = [side.load(dividend), side.load(divisor)];
    let division = Working::<R>::dispatch(Division(side.twist::<R>(), operands));
    let (quotient, remainder) = division.ok_or(Error::DivisionByZero)?;
    Ok((side.store(&quotient), side.store(&remainder)))
}

struct Product<W>(usize, [Vec<W>; 2]);

impl<W: FiniteField<Working = W>> Job<W> for Product<W> {
    type Output = Vec<W>;

    fn run<E: LanesFor<W>>(self) -> Vec<W> {
        let Self(twist, [outer, inner]) = self;
        let mut product = Vec::with_capacity(outer.len() + inner.len() + E::GROUP);
        add_product::<E>(twist, &mut product, &into_lanes(outer), &into_lanes(inner));
        into_elements(product)
    }
}

struct Division<W>(usize, [Vec<W>; 2]);

impl<W: FiniteField<Working = W>> Job<W> for Division<W> {
    type Output = Option<(Vec<W>, Vec<W>)>;

    fn run<E: LanesFor<W>>(self) -> Self::Output {
        let Self(twist, [dividend, divisor]) = self;
        let mut rest = into_lanes::<E>(dividend);
        let mut quotient = reduce(twist, &mut rest, &into_lanes(divisor))?;
        quotient.iter_mut().for_each(|x| *x = E::default() - *x);
        Some((into_elements(quotient), into_elements(rest)))
    }
}
