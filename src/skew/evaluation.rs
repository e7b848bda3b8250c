//! Skew polynomials as maps: values, roots and interpolation.

use alloc::vec;
use alloc::vec::Vec;
use core::iter;

use super::arithmetic::twist_of;
use super::{SkewRing, apply_twist};
use crate::Error;
use crate::field::{FiniteField, basis_element};
use crate::rank::Matrix;
use crate::rank::elimination::echelon::kernel;

/// The value of X∘f at `point`, from the `value` of f there. Twist 0 differs here and in the value
/// of X⁰, and nowhere else.
fn times_x<R: SkewRing, F: FiniteField>(value: F, point: F) -> F {
    if twist_of::<R>() == 0 {
        value * point
    } else {
        apply_twist::<R, _>(value, 1)
    }
}

/// The values of X⁰, X¹, … at `point`.
fn monomial_values<R: SkewRing, F: FiniteField>(point: F) -> impl Iterator<Item = F> {
    let first = if twist_of::<R>() == 0 { F::ONE } else { point };
    iter::successors(Some(first), move |&value| {
        Some(times_x::<R, _>(value, point))
    })
}

pub(super) fn evaluate<R: SkewRing>(polynomial: &R, point: R::Field) -> R::Field {
    let terms = polynomial
        .coefficients()
        .iter()
        .zip(monomial_values::<R, _>(point.to_working()));
    R::Field::from_working(
        &terms
            .map(|(coefficient, value)| coefficient.to_working() * value)
            .sum(),
    )
}

pub(super) fn moore_matrix<R: SkewRing>(points: &[R::Field], rows: usize) -> Matrix<R::Field> {
    let column = |&point| monomial_values::<R, _>(point).take(rows).collect();
    let columns: Vec<Vec<_>> = points.iter().map(column).collect();
    Matrix::from_fn(rows, points.len(), |i, j| columns[j][i])
}

/// The annihilator with `point` as one more root, and the inverse of the old one's value there.
/// `None` if it is a root already.
pub(super) fn extend_annihilator<R: SkewRing>(
    annihilator: &R,
    point: R::Field,
) -> Option<(R, R::Field)> {
    let value = annihilator.evaluate(point);
    let inverse = value.invert().into_option()?;
    let factor = R::from_coefficients(vec![
        -times_x::<R, _>(value, point) * inverse,
        R::Field::ONE,
    ]);
    Some((factor.compose(annihilator), inverse))
}

pub(super) fn lagrange<R: SkewRing>(points: &[R::Field], values: &[R::Field]) -> Result<R, Error> {
    Error::check_length("list of values", points.len(), values.len())?;
    let (mut annihilator, mut lagrange) = (R::one(), R::zero());
    for (index, (&point, &value)) in points.iter().zip(values).enumerate() {
        let (extended, inverse) =
            extend_annihilator(&annihilator, point).ok_or(match twist_of::<R>() {
                0 => Error::RepeatedPoint { index },
                _ => Error::DependentPoints { index },
            })?;
        let correction = R::monomial((value - lagrange.evaluate(point)) * inverse, 0);
        lagrange = lagrange + &correction.compose(&annihilator);
        annihilator = extended;
    }
    Ok(lagrange)
}

pub(super) fn root_space<R: SkewRing>(polynomial: &R) -> Result<Vec<R::Field>, Error> {
    if twist_of::<R>() == 0 {
        return Err(Error::NotLinearized);
    }
    let basis = (0..crate::field::degree::<R::Field>()).map(basis_element);
    Ok(kernel(basis.map(|point| (vec![polynomial.evaluate(point)], vec![point]))).concat())
}
