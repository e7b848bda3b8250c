//! Exact counts, against enumeration.

use rank_metric::num_bigint::BigUint;
use rank_metric::{FiniteField, Gabidulin, Gf2, rank};

use crate::oracle::small::*;
use crate::oracle::{all_words, encode, weight};

fn histogram<F: FiniteField>(words: impl Iterator<Item = Vec<F>>, n: usize) -> Vec<BigUint> {
    let mut counts = vec![BigUint::ZERO; n + 1];
    words.for_each(|word| counts[weight(&word)] += 1u8);
    counts
}

fn assert_spheres<F: FiniteField>(n: usize) {
    let spheres = histogram(all_words::<F>(n).into_iter(), n);
    let ball = |radius: usize| spheres.iter().take(radius + 1).sum::<BigUint>();
    for rank in 0..n + 2 {
        assert_eq!(
            rank::sphere_size::<F>(n, rank).unwrap(),
            spheres.get(rank).cloned().unwrap_or_default()
        );
        assert_eq!(rank::ball_size::<F>(n, rank).unwrap(), ball(rank));
    }
    for k in 0..=n {
        let least = (0..).find(|&radius| ball(radius) >= all_words::<F>(n - k).len().into());
        assert_eq!(rank::gilbert_varshamov_distance::<F>(n, k).ok(), least);
    }
}

#[test]
fn spheres_and_balls_have_as_many_words_as_enumeration_finds() {
    (0..5).for_each(assert_spheres::<F2_3>);
    assert_spheres::<F2_4>(3);
    assert_spheres::<F3_3>(2);
    assert_spheres::<F4_3>(2);
    assert_eq!(
        rank::ball_size::<Gf2<127>>(200, usize::MAX),
        Ok(BigUint::from(1u8) << (127 * 200))
    );
    assert!(
        rank::ball_size::<F2_3>(4097, 1).is_err()
            && rank::gilbert_varshamov_distance::<F2_3>(2, 3).is_err()
    );
}

fn assert_distribution<F: FiniteField>(n: usize, k: usize) {
    let code = Gabidulin::<F>::with_length(n, k).unwrap();
    let codewords = all_words::<F>(k)
        .into_iter()
        .map(|message| encode(&code, &message));
    assert_eq!(code.weight_distribution(), histogram(codewords, n));
}

#[test]
fn weight_distributions_are_those_of_the_codewords() {
    let code = Gabidulin::<Gf2<6>>::with_length(6, 2).unwrap();
    assert_eq!(
        code.weight_distribution(),
        [1u32, 0, 0, 0, 0, 3969, 126].map(BigUint::from)
    );
    assert_distribution::<F2_3>(3, 3);
    assert_distribution::<F2_4>(4, 3);
    assert_distribution::<F2_5>(3, 2);
    assert_distribution::<F3_3>(3, 2);
    assert_distribution::<F4_3>(2, 1);
}
