//! Polynomials and modules at their limits. tests/plain_decoder/ has products and divisions.

use rank_metric::field::Fp;
use rank_metric::module::{Condition, MinimalBasis, PositionOverTerm, Row, TermOverPosition};
use rank_metric::skew::{LinearizedPolynomial, SkewPolynomial};
use rank_metric::{Error, FiniteField, Gf2, LeftModule, SkewRing};

use crate::oracle::small::*;
use crate::oracle::{random, seeded};

/// There are more points than one block holds.
fn many_points<R: SkewRing>() {
    let rng = &mut seeded();
    let (f, points) = (R::from_coefficients(random(rng, 3)), random(rng, 261));
    let values: Vec<_> = points.iter().map(|&point| f.evaluate(point)).collect();
    assert_eq!(f.evaluate_all(&points), values);
}

#[test]
fn the_values_at_many_points_are_those_at_each() {
    many_points::<SkewPolynomial<Gf2<43>, 1>>();
    many_points::<SkewPolynomial<F2_8, 0>>();
    many_points::<SkewPolynomial<F2_8, 6>>();
    many_points::<SkewPolynomial<F2_8, 8>>();
    many_points::<SkewPolynomial<F3_5, 1>>();
    many_points::<SkewPolynomial<Fp<2>, 0>>();
}

type R = LinearizedPolynomial<F2_8>;

/// Without a cure they double with each row, and would reach thousands here.
#[test]
fn a_triangular_basis_has_small_degrees() {
    let rng = &mut seeded();
    let mut row = || Row::from_entries([(); 12].map(|()| R::from_coefficients(random(rng, 2))));
    let rows = [(); 12].map(|()| row());
    let basis = MinimalBasis::new(rows.clone(), PositionOverTerm);
    let entries = basis.elements().iter().flat_map(Row::entries);
    assert!(entries.filter_map(R::degree).max() < Some(200));
    let degrees = basis
        .leading_monomials()
        .into_iter()
        .map(|lead| lead.degree);
    assert_eq!(degrees.sum::<usize>(), 12);
    assert!(rows.iter().all(|row| basis.contains(row)));
}

#[test]
fn interpolation_names_its_limits() {
    fn interpolate<const L: usize>(count: usize) -> Result<Vec<i64>, Error> {
        let conditions = vec![Condition::new([F2_8::ONE; L]); count];
        let order = TermOverPosition::new([i32::MIN; L]);
        MinimalBasis::<Row<R, L>, _, L>::interpolate(&conditions, order)
            .map(|basis| basis.weighted_degrees())
    }
    let message = |error: Error| error.to_string();
    assert_eq!(interpolate::<1>(0), Ok(vec![i32::MIN.into()]));
    assert_eq!(
        interpolate::<0>(1).map_err(message),
        Err("the rank of the module is 0, and must be at least 1".into())
    );
    assert_eq!(
        interpolate::<257>(0).map_err(message),
        Err("the rank of the module is 257, and can be at most 256".into())
    );
    assert_eq!(
        interpolate::<1>(65537).map_err(message),
        Err("the number of conditions is 65537, and can be at most 65536".into())
    );
}
