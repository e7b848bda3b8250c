//! One lane of any field.

use core::ops::{Add, Mul, Sub};

use super::{Flag, Lanes, LanesFor, Space, pieces, rows};
use crate::field::backend::dot::{MAX_TERMS, dot, is_byte};
use crate::field::{Digit, FiniteField, base_order, characteristic};

/// One element, computed with the field's own operators.
#[derive(Clone, Copy, Debug, Default)]
pub struct Single<F>(pub F);

impl<F: FiniteField> Lanes for Single<F> {
    type Element = F;
    type Mask = Flag;
    type Sum = F;

    const WIDTH: usize = 1;

    #[inline]
    fn splat(element: F) -> Self {
        Self(element)
    }

    #[inline]
    fn gather(mut element: impl FnMut(usize) -> F) -> Self {
        Self(element(0))
    }

    #[inline]
    fn scatter(&self, mut receive: impl FnMut(usize, F)) {
        receive(0, self.0);
    }

    fn empty_sum() -> F {
        F::ZERO
    }

    fn frobenius_sum(&self, mask: &Flag) -> F {
        Self::select(mask, self, &Self(F::ZERO)).0.frobenius(1)
    }

    fn add_product(sum: &mut F, a: &Self, b: &Self) {
        *sum += a.0 * b.0;
    }

    fn reduce(sum: &mut F) -> Self {
        Self(*sum)
    }

    fn frobenius(&self, power: usize) -> Self {
        Self(self.0.frobenius((power % F::DEGREE) as isize))
    }

    fn invert(&self) -> Self {
        Self(self.0.invert().unwrap_or(F::ZERO))
    }

    fn is_zero(&self) -> Flag {
        self.0.is_zero().into()
    }

    fn select(mask: &Flag, chosen: &Self, otherwise: &Self) -> Self {
        Self(F::conditional_select(
            &otherwise.0,
            &chosen.0,
            (*mask).into(),
        ))
    }

    fn cancel_row(keep: &Self, row: &mut [Self], take: &Self, pivot: &[Self]) {
        if !is_tiny::<F>() {
            return rows::cancel(keep, row, take, pivot);
        }
        combine_tiny(keep.0, row, -take.0, pivot.iter().map(|entry| entry.0));
    }

    fn add_combination(row: &mut [Self], scalars: &[Self], table: &[F], stride: usize) {
        if const { F::DEGREE > 1 } {
            return rows::add_combination(row, scalars, table, stride);
        }
        if !has_vector_loops::<F>() {
            let table = |j: usize| table.get(j..).unwrap_or(&[]);
            let entries = row.iter_mut().enumerate();
            return entries.for_each(|(j, x)| x.0 = plus_dot(x.0, scalars, table(j), stride));
        }
        for (i, &Self(scalar)) in scalars.iter().enumerate() {
            let terms = table.get(i * stride..).unwrap_or(&[]).iter().copied();
            match const { is_byte::<F::Base>() } {
                true => (row.iter_mut().zip(terms)).for_each(|(x, y)| x.0 += scalar * y),
                false => combine_tiny(F::ONE, row, scalar, terms),
            }
        }
    }

    #[inline]
    fn dot(scalars: &[Self], column: &[F]) -> Self {
        match const { F::DEGREE > 1 } {
            true => rows::dot(scalars, column),
            false => Self(plus_dot(F::ZERO, scalars, &column[..scalars.len()], 1)),
        }
    }

    fn eliminate(&self, keys: Option<&[Self]>, image: &Self, targets: &mut [Self]) {
        let mut is_leading = Space::<Self, Flag>::new(F::DEGREE);
        let mut found = Flag::default();
        for (flag, coordinate) in is_leading.iter_mut().zip(self.0.coordinates()) {
            *flag = !found & Flag::from(!coordinate.is_zero());
            found = found | *flag;
        }
        let leading = |element: &F| {
            let coordinates = element.coordinates();
            let digit = is_leading
                .iter()
                .zip(&coordinates)
                .fold(0, |digit, (flag, coordinate)| {
                    flag.select(coordinate.to_digit().into(), digit)
                });
            F::Base::from_digit(digit as u16)
        };
        let unit = image
            .0
            .scale(leading(&self.0).invert().unwrap_or(F::Base::ZERO));
        for (j, Single(target)) in targets.iter_mut().enumerate() {
            *target -= unit.scale(leading(keys.map_or(&*target, |keys| &keys[j].0)));
        }
    }
}

/// Whether `F` is a base field in which the compiler turns a loop over a row into vector code.
#[inline(always)]
pub(crate) fn has_vector_loops<F: FiniteField>() -> bool {
    is_tiny::<F>() || const { F::DEGREE == 1 && is_byte::<F::Base>() }
}

/// Whether `F` is a prime field with 2p³ < 2¹⁶. Then a sum of two products is reduced exactly, by a
/// 16-bit reciprocal.
#[inline(always)]
fn is_tiny<F: FiniteField>() -> bool {
    let p = characteristic::<F>();
    (const { F::DEGREE == 1 }) && base_order::<F>() == p && p <= 31
}

/// In a base field, `start` + Σ `scalars`ᵢ·`table`\[i·`stride`\], with few reductions.
#[inline(always)]
fn plus_dot<F: FiniteField>(start: F, scalars: &[Single<F>], table: &[F], stride: usize) -> F {
    let mut sum = start.to_short();
    for piece in pieces(scalars.len(), MAX_TERMS) {
        let term = |i: usize| (scalars[i].0.to_short(), table[i * stride].to_short());
        sum = dot::<F::Base>(sum, piece.map(term));
    }
    F::from_short(sum)
}

/// Replaces `row` by a·`row` + b·`other`, in a loop that the compiler turns into vector code.
#[inline(always)]
fn combine_tiny<F: FiniteField>(a: F, row: &mut [Single<F>], b: F, other: impl Iterator<Item = F>) {
    let digit = |x: F| x.coordinates()[0].to_digit();
    let (a, b, p) = (digit(a), digit(b), characteristic::<F>() as u16);
    let reciprocal = u32::from(u16::MAX / p + 1);
    for (Single(x), y) in row.iter_mut().zip(other) {
        let sum = a
            .wrapping_mul(digit(*x))
            .wrapping_add(b.wrapping_mul(digit(y)));
        let quotient = (u32::from(sum).wrapping_mul(reciprocal) >> 16) as u16;
        let mut coordinates = x.coordinates();
        coordinates[0] = F::Base::from_digit(sum.wrapping_sub(quotient.wrapping_mul(p)));
        *x = F::from_coordinates(&coordinates);
    }
}

impl<F: FiniteField> LanesFor<F> for Single<F::Working> {}

macro_rules! arithmetic {
    ($($operator:ident $method:ident),*) => {$(
        impl<F: FiniteField> $operator for Single<F> {
            type Output = Self;

            #[inline]
            fn $method(self, other: Self) -> Self {
                Self(self.0.$method(other.0))
            }
        }
    )*};
}

arithmetic!(Add add, Sub sub, Mul mul);
