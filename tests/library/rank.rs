//! Weights, supports, random errors and subspaces.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::convert::Infallible;

use rank_metric::field::{BaseField, DefaultModulus, Fp, Fq, Gf9, Polynomial};
use rank_metric::rank::{self, Matrix, Subspaces, gaussian_binomial};
use rank_metric::{Error, FiniteField, Gf2};

use crate::oracle::small::*;
use crate::oracle::{self, add, all_words, below, matrix_rank, of_rank, random, seeded};

fn assert_weights<F: FiniteField>() {
    let mut rng = seeded();
    for length in [
        0,
        1,
        2,
        F::DEGREE,
        F::DEGREE + 1,
        2 * F::DEGREE,
        3 * F::DEGREE + 1,
    ] {
        for _ in 0..3 {
            let rank = below(&mut rng, length.min(F::DEGREE).min(12) + 1);
            let (mut word, offset) = (
                of_rank::<F>(&mut rng, length, rank),
                random(&mut rng, length),
            );
            assert_eq!([oracle::weight(&word), rank::weight(&word)], [rank; 2]);
            assert_eq!(rank::distance(&add(&word, &offset), &offset), Ok(rank));
            assert_eq!(
                rank::from_matrix(&rank::to_matrix(&word)).as_ref(),
                Ok(&word)
            );

            let (support, rows) = (
                rank::support_vartime(&word),
                rank::row_support_vartime(&word),
            );
            assert_eq!(
                [
                    support.len(),
                    oracle::weight(&[&support[..], &word].concat())
                ],
                [rank; 2]
            );
            let stacked = rows
                .rows()
                .chain(rank::to_matrix(&word).rows())
                .map(<[_]>::to_vec)
                .collect();
            assert_eq!([rows.row_count(), matrix_rank(stacked)], [rank; 2]);
            word.reverse();
            assert_eq!(rank::support_vartime(&word), support);
        }
    }
}

#[test]
fn weights_and_supports_agree_with_elimination_at_any_length() {
    assert_weights::<F2_5>();
    assert_weights::<Gf2<65, Polynomial>>();
    assert_weights::<F3_5>();
    assert_weights::<Gf9<3>>();
}

#[test]
fn the_weight_counts_the_span() {
    for word in all_words::<F2_3>(4) {
        assert_eq!(1 << rank::weight(&word), oracle::span(&word).len());
    }
}

#[test]
fn random_errors_are_uniform_among_those_of_their_rank() {
    let (mut rng, mut counts) = (seeded(), HashMap::new());
    (0..8400).for_each(|_| *counts.entry(of_rank::<F2_3>(&mut rng, 2, 2)).or_insert(0) += 1);
    assert_eq!(counts.len(), 7 * 6);
    assert!(
        counts.values().all(|count| (140..260).contains(count)),
        "{counts:?}"
    );
}

struct Stuck;

impl rank_metric::rand_core::TryRng for Stuck {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        Ok(0)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        Ok(0)
    }

    fn try_fill_bytes(&mut self, _: &mut [u8]) -> Result<(), Infallible> {
        Ok(())
    }
}

#[test]
fn bad_input_names_its_cause() {
    let draw = |length, rank| rank::random_of_rank_vartime::<F2_3, _>(&mut Stuck, length, rank);
    assert!(matches!(
        draw(9, 4),
        Err(Error::TooLarge {
            max: 3,
            found: 4,
            ..
        })
    ));
    assert!(matches!(
        draw(2, 3),
        Err(Error::TooLarge {
            max: 2,
            found: 3,
            ..
        })
    ));
    assert_eq!(draw(2, 1), Err(Error::DegenerateRandomness));

    let row = Matrix::from_rows(&[[Fp::<2>::ONE; 2]]).unwrap();
    assert!(
        row.multiply(&row).is_err()
            && rank::from_matrix::<F2_3>(&row).is_err()
            && row.get(1, 0).is_none()
    );
    assert!(Matrix::from_rows(&[vec![F2_3::ONE], vec![]]).is_err());
    assert!(rank::distance(&[F2_3::ONE], &[]).is_err());
}

fn assert_subspaces<K: BaseField>(n: usize) {
    let q = u128::from(K::ORDER);
    for d in 0..=n + 1 {
        let coefficients = all_words::<K>(d);
        let coefficients = Matrix::from_fn(coefficients.len(), d, |i, j| coefficients[i][j]);
        let points = |basis: Matrix<K>| {
            coefficients
                .multiply(&basis)
                .unwrap()
                .rows()
                .map(|row| format!("{row:?}"))
                .collect()
        };
        let spaces: Vec<BTreeSet<String>> = Subspaces::<K>::new(n, d).map(points).collect();
        assert!(
            spaces
                .iter()
                .all(|space| space.len() == coefficients.row_count())
        );

        let ordered_bases = |n: usize| {
            (0..d as u32)
                .map(|i| q.pow(n as u32).saturating_sub(q.pow(i)))
                .product::<u128>()
        };
        let expected = ordered_bases(n) / ordered_bases(d);
        assert_eq!(
            [spaces.len(), spaces.iter().collect::<HashSet<_>>().len()],
            [expected as usize; 2]
        );
        let count = gaussian_binomial::<K>(n, d);
        assert_eq!(count.exact(), Some(expected));
        assert!((count.log2().exp2() - expected as f64).abs() < 1e-6);
    }
}

#[test]
fn subspaces_are_distinct_and_number_the_gaussian_binomial() {
    (0..=5).for_each(assert_subspaces::<Fp<2>>);
    assert_subspaces::<Fp<3>>(4);
    assert_subspaces::<Fq<DefaultModulus<2, 2>>>(3);
    assert_subspaces::<Fp<5>>(3);
}

#[test]
fn counts_are_exact_as_far_as_they_fit() {
    assert_eq!(gaussian_binomial::<Fp<2>>(128, 1).exact(), Some(u128::MAX));
    assert_eq!(
        gaussian_binomial::<Fp<2>>(129, 128).to_string(),
        "about 2^129.0"
    );
    assert_eq!(
        gaussian_binomial::<Fp<2>>(usize::MAX, usize::MAX).exact(),
        Some(1)
    );
    assert_eq!(
        gaussian_binomial::<Fp<2>>(usize::MAX, usize::MAX / 2).exact(),
        None
    );
}
