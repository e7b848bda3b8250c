//! Modules whose rank is a value, under a weighted term-over-position order. It is generic, so that
//! the program does not compile it.

use alloc::vec::Vec;

pub use crate::module::interpolation::check_sizes;
use crate::module::order::{compare_weighted, tops, weighted_degree};
use crate::module::reduction::{self, Form};
use crate::module::{interpolation, roots};
use crate::skew::evaluation;
use crate::{Error, SkewRing};

/// The Popov form of the span of `rows`, by leading position.
///
/// # Errors
/// Unless each row has an entry for each of the `weights`.
pub fn popov_form<R: SkewRing>(rows: &[Vec<R>], weights: &[i32]) -> Result<Vec<Vec<R>>, Error> {
    let order = |a, b| compare_weighted(weights, a, b);
    Ok(reduction::basis(
        &checked(rows, weights)?,
        &order,
        Form::Popov,
    ))
}

/// The Popov form of the rows that meet a condition for each of the `multipliers`.
///
/// # Errors
/// Those of [`MinimalBasis::interpolate`](crate::module::MinimalBasis::interpolate), or unless each
/// condition has one of the `values` for each of the `weights`.
pub fn interpolate<R: SkewRing>(
    values: &[R::Field],
    multipliers: &[R::Field],
    weights: &[i32],
) -> Result<Vec<Vec<R>>, Error> {
    let count = multipliers.len();
    check_sizes(weights.len(), count)?;
    Error::check_length("list of values", count * weights.len(), values.len())?;
    let entries: Vec<R> = interpolation::bases(values, multipliers, weights, count);
    let (rows, order) = (entries.chunks(weights.len()), |a, b| {
        compare_weighted(weights, a, b)
    });
    Ok(reduction::basis(
        &rows.collect::<Vec<_>>(),
        &order,
        Form::Popov,
    ))
}

/// The a with `row` = Σ aᵢ∘bᵢ for a minimal `basis` b, or none if it is not in the span.
///
/// # Errors
/// Those of [`popov_form`].
pub fn coefficients<R: SkewRing>(
    row: &[R],
    basis: &[Vec<R>],
    weights: &[i32],
) -> Result<Option<Vec<R>>, Error> {
    Error::check_length("row", weights.len(), row.len())?;
    let order = |a, b| compare_weighted(weights, a, b);
    let [quotients, remainder] = reduction::divide(row, &checked(basis, weights)?, &order);
    Ok(remainder.iter().all(R::is_zero).then_some(quotients))
}

/// [`MinimalBasis::roots`](crate::module::MinimalBasis::roots) of a minimal `basis`, whose rows come by
/// leading position.
///
/// # Errors
/// Those of [`popov_form`].
pub fn roots<R: SkewRing>(basis: &[Vec<R>], weights: &[i32]) -> Result<Option<Vec<R>>, Error> {
    Ok(roots::roots(&checked(basis, weights)?, weights))
}

/// The value of `polynomial` at each of `points`, where X acts as x → a·σ(x) for that point's
/// multiplier a, as it does in a [`Condition`](crate::module::Condition).
///
/// # Errors
/// Unless there are as many `multipliers` as points.
pub fn evaluate<R: SkewRing>(
    polynomial: &R,
    points: &[R::Field],
    multipliers: &[R::Field],
) -> Result<Vec<R::Field>, Error> {
    Error::check_length("list of multipliers", points.len(), multipliers.len())?;
    let value = |(&point, &multiplier)| evaluation::apply(polynomial, point, Some(multiplier));
    Ok(points.iter().zip(multipliers).map(value).collect())
}

/// The weighted degree of `row`. The zero row has none.
pub fn degree<R: SkewRing>(row: &[R], weights: &[i32]) -> Option<i64> {
    (tops(row.iter().map(R::degree)).map(|top| weighted_degree(weights, top))).max()
}

fn checked<'a, R>(rows: &'a [Vec<R>], weights: &[i32]) -> Result<Vec<&'a [R]>, Error> {
    let check =
        |row: &'a Vec<R>| Error::check_length("row", weights.len(), row.len()).map(|()| &row[..]);
    rows.iter().map(check).collect()
}
