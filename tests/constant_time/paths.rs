//! Valgrind hides VPCLMULQDQ and AVX-512, so this test steps through the kernels that the CPU itself chooses.

use std::hint::black_box;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::SeedableRng;
use rank_metric::code::ExtendedGabidulin;
use rank_metric::{FiniteField, Gabidulin, Gf2, rank};

use crate::trace::path;

/// Whether `work` takes one path for other points, and for errors of low, high and no rank.
fn is_steady<F: FiniteField>(n: usize, work: fn(&[F], &[F])) -> bool {
    let rng = &mut ChaCha8Rng::seed_from_u64(5);
    let (mut points, mut word) = (vec![F::ZERO; n], vec![F::ZERO; n]);
    let paths = [2, 0, 2, n].map(|rank| {
        points.copy_from_slice(&rank::random_of_rank_vartime(rng, n, n).unwrap());
        word.copy_from_slice(&rank::random_of_rank_vartime(rng, n, rank).unwrap());
        path(&|| work(&points, &word))
    });
    // The first call asks the CPU what it has.
    assert!(paths[1].0 > 1000);
    paths[1..] == [paths[1]; 3]
}

fn decode<F: FiniteField>(points: &[F], word: &[F]) {
    black_box(points[0] * word[0]);
    let mut tables = [F::Working::ZERO; 3 * 10 * 2];
    black_box(
        Gabidulin::new_in(points, 2, &mut tables)
            .unwrap()
            .decode(word)
            .unwrap(),
    );
    black_box(
        ExtendedGabidulin::new(points, 2)
            .unwrap()
            .decode(word)
            .unwrap(),
    );
}

#[test]
fn the_decoders_take_one_path() {
    assert!(is_steady::<Gf2<43>>(10, decode) && is_steady::<Gf2<127>>(10, decode));
}

#[test]
fn control_a_search_for_a_zero_does_not() {
    assert!(!is_steady::<Gf2<43>>(10, |points, word| {
        decode(points, word);
        let word = black_box(word);
        black_box(word.iter().take_while(|x| !x.is_zero_vartime()).count());
    }));
}
