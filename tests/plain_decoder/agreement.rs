// The fast step and decoder against the plain ones. The doc test of docs/plain-decoder.md includes
// this file, so `super` is the code on that page: `cargo test --doc plain_decoder`.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use rank_metric::field::{Gf3, Gf4, Polynomial};
use rank_metric::rank::random_of_rank_vartime;
use rank_metric::skew::SkewPolynomial;
use rank_metric::{FiniteField, Gabidulin, Gf2, SkewRing};

pub fn check() {
    on_random_codes::<Gf2<8>, 1>(8, 100);
    on_random_codes::<Gf2<8>, 3>(8, 30);
    on_random_codes::<Gf2<127, Polynomial>, 1>(20, 20);
    on_random_codes::<Gf3<5, Polynomial>, 1>(5, 60);
    on_random_codes::<Gf4<3, Polynomial>, 2>(3, 60);
}

fn on_random_codes<F: FiniteField, const S: usize>(longest: usize, cases: usize) {
    let rng = &mut ChaCha8Rng::seed_from_u64(1408);
    let mut refused = 0;
    for _ in 0..cases {
        let n = up_to(rng, longest - 1) + 1;
        let k = up_to(rng, n - 1) + 1;
        let points = random_of_rank_vartime(rng, n, n).unwrap();
        let code = Gabidulin::<F, S>::generalized(&points, k).unwrap();
        let message =
            SkewPolynomial::<F, S>::from_coefficients((0..k).map(|_| F::random(rng)).collect());

        let radius = code.unique_radius();
        for rank in [up_to(rng, radius), radius, radius + 1] {
            // An error in a short run of symbols makes many discrepancies zero.
            let length = rank + up_to(rng, n - rank);
            let error: Vec<F> = random_of_rank_vartime(rng, length, rank).unwrap();
            let mut word: Vec<F> = points.iter().map(|&g| message.evaluate(g)).collect();
            for (symbol, error) in word[up_to(rng, n - length)..].iter_mut().zip(error) {
                *symbol += error;
            }

            assert_same_bases(&code, &word);
            let plain = super::decode(&points, k, &word);
            let fast = code.decode(&word).unwrap().into_option();
            let fast = fast.map(|message| SkewPolynomial::from_coefficients(message.to_vec()));
            assert_eq!(fast, plain, "{code:?} {word:?}");
            assert_eq!(plain.as_ref() == Some(&message), rank <= radius);
            refused += usize::from(plain.is_none());
        }
    }
    assert!(refused > 0);
}

fn assert_same_bases<F: FiniteField, const S: usize>(code: &Gabidulin<F, S>, word: &[F]) {
    let (points, k) = (code.points(), code.dimension());
    let module = code.interpolation_module(word).unwrap();
    let mut plain = super::minimal_basis(&[], k, &[]);
    for (i, fast) in module.iterative_bases().enumerate() {
        plain = super::step(plain, k, points[i], word[i]);
        assert_eq!(fast.elements(), plain, "step {i} of {code:?} {word:?}");
    }
    assert_eq!(module.iterative_basis().elements(), plain);
}

fn up_to(rng: &mut ChaCha8Rng, most: usize) -> usize {
    rng.next_u32() as usize % (most + 1)
}
