//! Skew polynomials as maps: values and roots.
//!
//! X acts on a value as σ. For twist 0 it multiplies by the point, and the value of X⁰ is 1.

use alloc::vec;
use alloc::vec::Vec;
use core::iter::successors;

use super::multiples::{from_lanes, to_lanes};
use super::side::{Side, Working, to_working, twist_of};
use super::{SkewRing, apply_twist};
use crate::Error;
use crate::field::lanes::{Job, LanesFor};
use crate::field::{FiniteField, basis_element, degree};
use crate::rank::Matrix;
use crate::rank::elimination::echelon::kernel;

pub(super) fn evaluate<R: SkewRing>(polynomial: &R, point: R::Field) -> R::Field {
    match twist_of::<R>() {
        0 => apply(polynomial, FiniteField::ONE, Some(point)),
        _ => apply(polynomial, point, None),
    }
}

/// The image of `value` under `polynomial`, where X acts as x → `multiplier`·σ(x).
pub(crate) fn apply<R: SkewRing>(
    polynomial: &R,
    value: R::Field,
    multiplier: Option<R::Field>,
) -> R::Field {
    struct Apply<'a, F>(usize, &'a [F], F, Option<F>);

    impl<F: FiniteField> Job<F> for Apply<'_, F> {
        type Output = F;

        fn run<E: LanesFor<F>>(self) -> F {
            let Self(twist, coefficients, value, multiplier) = self;
            let load = |x: F| E::splat(x.to_working());
            let (mut sum, mut image, multiplier) =
                (E::empty_sum(), load(value), multiplier.map(load));
            for &coefficient in coefficients {
                E::add_product(&mut sum, &load(coefficient), &image);
                image = image.frobenius(twist);
                if let Some(multiplier) = multiplier {
                    image = multiplier * image;
                }
            }
            F::from_working(&E::reduce(&mut sum).first())
        }
    }

    let twist = Side::Right.twist::<R>();
    R::Field::dispatch(Apply(twist, polynomial.coefficients(), value, multiplier))
}

pub(super) fn evaluate_all<R: SkewRing>(polynomial: &R, points: &[R::Field]) -> Vec<R::Field> {
    /// So many points stay in the cache while all coefficients pass.
    const BLOCK: usize = 256;

    /// With no twist for an ordinary polynomial.
    struct Values<'a, W>(Option<usize>, [&'a [W]; 2]);

    impl<W: FiniteField<Working = W>> Job<W> for Values<'_, W> {
        type Output = Vec<W>;

        fn run<E: LanesFor<W>>(self) -> Vec<W> {
            let Self(twist, [coefficients, points]) = self;
            let (coefficients, mut points) = (to_lanes::<E>(coefficients), to_lanes(points));
            let mut values = vec![E::default(); points.len()];
            if let Some(twist) = twist {
                E::add_values(&mut values, points.len(), &coefficients, twist, &mut points);
            } else {
                for &coefficient in coefficients.iter().rev() {
                    E::multiply_row(&mut values, &points);
                    values.iter_mut().for_each(|x| *x = *x + coefficient);
                }
            }
            from_lanes(&values)
        }
    }

    let twist = (twist_of::<R>() != 0).then(|| Side::Right.twist::<R>());
    let (coefficients, mut values) = (
        Side::Right.load(polynomial),
        Vec::with_capacity(points.len()),
    );
    for block in points.chunks(BLOCK) {
        let found = Working::<R>::dispatch(Values(twist, [&coefficients, &to_working(block)]));
        values.extend(found.iter().map(R::Field::from_working));
    }
    values
}

pub(super) fn moore_matrix<R: SkewRing>(points: &[R::Field], rows: usize) -> Matrix<R::Field> {
    let column = |&point| match twist_of::<R>() {
        0 => (successors(Some(R::Field::ONE), |&x| Some(x * point)).take(rows)).collect(),
        _ => (successors(Some(point), |&x| Some(apply_twist::<R, _>(x, 1))).take(rows)).collect(),
    };
    let columns: Vec<Vec<_>> = points.iter().map(column).collect();
    Matrix::from_fn(rows, points.len(), |i, j| columns[j][i])
}

pub(super) fn root_space<R: SkewRing>(polynomial: &R) -> Result<Vec<R::Field>, Error> {
    if twist_of::<R>() == 0 {
        return Err(Error::NotLinearized);
    }
    let basis: Vec<_> = (0..degree::<R::Field>()).map(basis_element).collect();
    let pairs = polynomial.evaluate_all(&basis).into_iter().zip(basis);
    Ok(kernel(pairs.map(|(value, point)| (vec![value], vec![point]))).concat())
}
