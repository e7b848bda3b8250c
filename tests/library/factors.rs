//! Factorization, against products that are known and against trial division.

use rand_chacha::ChaCha8Rng;
use rank_metric::field::{Fp, Gf9, Polynomial};
use rank_metric::skew::{LinearizedPolynomial, OrdinaryPolynomial, SkewPolynomial};
use rank_metric::{Error, FiniteField, Gf2, SkewRing};

use crate::oracle::small::*;
use crate::oracle::{all_words, below, random, seeded};

fn monic<R: SkewRing>(mut lower: Vec<R::Field>) -> R {
    lower.push(FiniteField::ONE);
    R::from_coefficients(lower)
}

/// A random polynomial, X, or one in X^m over the prime field, which is central.
fn piece<R: SkewRing>(rng: &mut ChaCha8Rng) -> R {
    let (one, degree) = (R::Field::ONE, 1 + below(rng, 3));
    match below(rng, 6) {
        0 => R::monomial(one, 1),
        1 => R::monomial(one, R::Field::DEGREE) - &R::one(),
        _ => monic(random(rng, degree)),
    }
}

fn assert_factors_multiply_back<R: SkewRing>(cases: u64) {
    let rng = &mut seeded();
    for seed in 0..cases {
        let (a, b) = (piece::<R>(rng), piece::<R>(rng));
        let pieces: Vec<R> = (0..below(rng, 5))
            .map(|_| [&a, &b][below(rng, 2)].clone())
            .collect();
        let unit = R::monomial(R::Field::random(rng), 0);
        let whole = pieces.iter().fold(unit, |all, piece| all.compose(piece));
        let Ok(found) = whole.factor(seed) else {
            assert!(whole.is_zero());
            continue;
        };
        let product = found
            .factors
            .iter()
            .fold(R::monomial(found.unit, 0), |all, x| all.compose(x));
        assert_eq!(product, whole);
        assert!(
            found
                .factors
                .iter()
                .all(|x| x.is_irreducible() && *x == x.right_monic())
        );
        let counts = pieces
            .iter()
            .map(|piece| piece.factor(0).unwrap().factors.len());
        assert_eq!(found.factors.len(), counts.sum::<usize>());
        assert_eq!(whole.factor(seed), Ok(found));
    }
}

#[test]
fn factors_multiply_back() {
    assert_factors_multiply_back::<LinearizedPolynomial<F2_4>>(40);
    assert_factors_multiply_back::<LinearizedPolynomial<F3_3>>(20);
    assert_factors_multiply_back::<OrdinaryPolynomial<F2_4>>(30);
    assert_factors_multiply_back::<OrdinaryPolynomial<Fp<7>>>(30);
}

#[test]
fn factors_multiply_back_over_towers_and_with_twists() {
    assert_factors_multiply_back::<LinearizedPolynomial<F4_3>>(15);
    assert_factors_multiply_back::<LinearizedPolynomial<Gf9<2, Polynomial>>>(15);
    assert_factors_multiply_back::<SkewPolynomial<F2_8, 6>>(10);
}

fn assert_irreducibility<R: SkewRing>(degree: usize) {
    let all = |degree| all_words(degree).into_iter().map(monic::<R>);
    let divisors: Vec<R> = (1..degree).flat_map(all).collect();
    for f in all(degree) {
        let has_divisor = divisors
            .iter()
            .any(|g| f.right_divide(g).unwrap().1.is_zero());
        assert_eq!(f.is_irreducible(), !has_divisor, "{f:?}");
    }
}

#[test]
fn irreducible_means_that_nothing_divides() {
    (1..4).for_each(assert_irreducibility::<LinearizedPolynomial<Gf2<2, Polynomial>>>);
    assert_irreducibility::<LinearizedPolynomial<F2_4>>(2);
    (1..8).for_each(assert_irreducibility::<OrdinaryPolynomial<Fp<2>>>);
    assert!(!LinearizedPolynomial::<F2_4>::one().is_irreducible());
    assert_eq!(
        LinearizedPolynomial::<F2_4>::zero().factor(0),
        Err(Error::ZeroPolynomial)
    );
}

#[test]
fn a_norm_with_one_repeated_factor_ends_for_every_seed() {
    let (one, a) = (F2_4::ONE, F2_4::generator());
    let [f, g, h] =
        [vec![one, a], vec![a], vec![a * a * a]].map(monic::<LinearizedPolynomial<F2_4>>);
    let whole = f * g * h;
    assert!((0..30).all(|seed| whole.factor(seed).unwrap().factors.len() == 4));
}

#[test]
fn the_roots_are_where_it_vanishes() {
    let rng = &mut seeded();
    for degree in 0..12 {
        let f = monic::<OrdinaryPolynomial<F3_3>>(random(rng, degree));
        let mut zeros = all_words::<F3_3>(1).concat();
        zeros.retain(|&x| f.evaluate(x) == F3_3::ZERO);
        let mut roots = (&f * &f).roots().unwrap();
        assert!(roots.chunks(2).all(|pair| pair[0] == pair[1]));
        roots.dedup();
        assert_eq!(roots, zeros);
    }
}
