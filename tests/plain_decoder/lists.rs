// The fast Algorithm 1 against the plain one. The doc test of docs/plain-list-decoder.md includes this
// file, so `super` is the code on that page: `cargo test --doc plain_list_decoder`.

use std::collections::HashSet;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::SeedableRng;
use rank_metric::code::Search;
use rank_metric::field::{Gf3, Polynomial};
use rank_metric::rank::random_of_rank_vartime;
use rank_metric::skew::LinearizedPolynomial;
use rank_metric::{FiniteField, Gabidulin, Gf2, SkewRing};

pub fn check() {
    // Each case is n, k and a radius.
    on_random_words::<Gf2<3>>(&[[3, 1, 2], [3, 2, 1], [2, 1, 2], [3, 3, 1]]);
    on_random_words::<Gf3<5, Polynomial>>(&[[4, 3, 1], [2, 1, 1]]);
}

fn on_random_words<F: FiniteField>(cases: &[[usize; 3]]) {
    let rng = &mut ChaCha8Rng::seed_from_u64(1408);
    for &[n, k, radius] in cases {
        let points: Vec<F> = random_of_rank_vartime(rng, n, n).unwrap();
        let code = Gabidulin::new(&points, k).unwrap();
        for rank in 0..=n.min(2) {
            let message: Vec<F> = (0..k).map(|_| F::random(rng)).collect();
            let mut word: Vec<F> = random_of_rank_vartime(rng, n, rank).unwrap();
            (word.iter_mut().zip(code.encode(&message).unwrap())).for_each(|(x, c)| *x += c);

            let closest = code.list_decoder().search(Search::Parametrization);
            for (decoder, radius) in [(closest, None), (closest.radius(radius), Some(radius))] {
                let plain = super::list_decode(&points, k, &word, radius).unwrap();
                let fast = decoder.decode(&word).unwrap();
                assert_eq!(fast.len(), plain.len(), "{code:?} {word:?}");
                let fast: HashSet<_> = (fast.into_iter())
                    .map(|entry| {
                        (
                            entry.distance,
                            LinearizedPolynomial::from_coefficients(entry.message),
                        )
                    })
                    .collect();
                assert_eq!(fast, plain.into_iter().collect(), "{code:?} {word:?}");
            }
        }
    }
}
