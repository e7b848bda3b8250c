// The fast product and divisions against the plain ones. The doc test of docs/plain-polynomials.md
// includes this file, so `super` is the code on that page: `cargo test --doc plain_polynomials`.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::SeedableRng;
use rank_metric::field::{Fp, Gf3, Polynomial};
use rank_metric::skew::SkewPolynomial;
use rank_metric::{FiniteField, Gf2, SkewRing};

pub fn check() {
    on_random_operands::<SkewPolynomial<Gf2<43, Polynomial>, 1>>();
    on_random_operands::<SkewPolynomial<Gf2<8>, 0>>();
    on_random_operands::<SkewPolynomial<Gf2<8>, 6>>();
    on_random_operands::<SkewPolynomial<Gf2<8>, 8>>();
    on_random_operands::<SkewPolynomial<Gf3<5, Polynomial>, 1>>();
    on_random_operands::<SkewPolynomial<Fp<2>, 0>>();
}

/// The lengths lie around the height of a table of multiples, and past the order of σ.
fn on_random_operands<R: SkewRing>() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1408);
    let mut random =
        |length| R::from_coefficients((0..length).map(|_| R::Field::random(rng)).collect());
    for lengths in [
        [3, 0],
        [0, 3],
        [70, 2],
        [1, 41],
        [33, 33],
        [47, 18],
        [70, 36],
    ] {
        let [a, b] = lengths.map(&mut random);
        assert_eq!(a.compose(&b), super::compose(&a, &b));
        // The plain divisions are cubic, so the longest quotients are checked by the product alone.
        if a.degree() < Some(50) {
            assert_eq!(a.right_divide(&b).ok(), super::right_divide(&a, &b));
            assert_eq!(a.left_divide(&b).ok(), super::left_divide(&a, &b));
        } else if let Some(degree) = b.degree() {
            let rest = random(degree);
            let (ab, ba) = (super::compose(&a, &b), super::compose(&b, &a));
            assert_eq!((ab + &rest).right_divide(&b), Ok((a.clone(), rest.clone())));
            assert_eq!((ba + &rest).left_divide(&b), Ok((a, rest)));
        }
    }
}
