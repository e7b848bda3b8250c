//! What makes a code.

use crate::Error;
use crate::field::{FiniteField, degree, gcd};
use crate::rank::weight;
use crate::rank::weight::weight_up_to;

/// The longest code on points that may be dependent.
pub const MAX_LENGTH: usize = 4096;

/// Unless σ generates the automorphisms over GF(q), the code does not compile.
pub(super) const fn twist<F: FiniteField, const S: usize>() {
    const {
        assert!(
            S > 0 && gcd(S, F::DEGREE) == 1,
            "the twist S must be coprime to the degree m"
        )
    }
}

/// 1 ≤ k ≤ n ≤ m.
pub(super) fn parameters<F: FiniteField>(n: usize, k: usize) -> Result<(), Error> {
    match degree::<F>() {
        m if k > 0 && n > m => Err(Error::LengthExceedsDegree { n, m }),
        _ => dimension(n, k),
    }
}

fn dimension(n: usize, k: usize) -> Result<(), Error> {
    match k {
        0 => Err(Error::ZeroDimension),
        _ if k > n => Err(Error::DimensionExceedsLength { k, n }),
        _ => Ok(()),
    }
}

/// The error that names the first dependent one of `points`.
pub(super) fn dependence_vartime<F: FiniteField>(points: &[F]) -> Error {
    let is_independent = |&count: &usize| weight(&points[..count]) == count;
    Error::DependentPoints {
        index: (1..points.len()).take_while(is_independent).count(),
    }
}

/// Checks a code on independent `points`. If they are, it reveals nothing else of them.
#[cfg(feature = "alloc")]
pub(super) fn independent_points<F: FiniteField>(points: &[F], k: usize) -> Result<(), Error> {
    parameters::<F>(points.len(), k)?;
    match weight(points) == points.len() {
        true => Ok(()),
        false => Err(dependence_vartime(points)),
    }
}

/// The part of [`any_points`] that reads no point.
pub(super) fn any_sizes(point_count: usize, k: usize, length: usize) -> Result<(), Error> {
    Error::check_at_most("length n", MAX_LENGTH, length)?;
    Error::check_at_most("number of points", length, point_count)?;
    dimension(length, k)
}

/// Checks a code of this `length` on any `points` and then zeros. Of the points it reveals only
/// whether their rank is at least k.
pub(super) fn any_points<F: FiniteField>(
    points: &[F],
    k: usize,
    length: usize,
) -> Result<(), Error> {
    any_sizes(points.len(), k, length)?;
    if weight_up_to(points, k) == k {
        Ok(())
    } else {
        Err(Error::PointsRankTooLow { k })
    }
}
