// The fast row reduction against the plain one. The doc test of docs/plain-reduction.md includes this
// file, so `super` is the code on that page: `cargo test --doc plain_reduction`.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use rank_metric::field::{Gf3, Polynomial};
use rank_metric::module::{MinimalBasis, MonomialOrder, PositionOverTerm, Row, TermOverPosition};
use rank_metric::skew::SkewPolynomial;
use rank_metric::{FiniteField, Gf2, LeftModule, SkewRing};

pub fn check() {
    type Odd = SkewPolynomial<Gf3<5, Polynomial>, 1>;
    on_random_rows::<Odd, 2>(TermOverPosition::new([0, 2]));
    on_random_rows::<SkewPolynomial<Gf2<8>, 0>, 3>(TermOverPosition::new([1, -2, 0]));
    on_random_rows::<SkewPolynomial<Gf2<8>, 6>, 3>(PositionOverTerm);
}

fn on_random_rows<R: SkewRing, const L: usize>(order: impl MonomialOrder<L> + Clone) {
    let rng = &mut ChaCha8Rng::seed_from_u64(1408);
    let mut polynomial = || {
        let length = rng.next_u32() % 4;
        R::from_coefficients((0..length).map(|_| R::Field::random(rng)).collect())
    };
    for case in 0..15 {
        let mut rows = Vec::new();
        for _ in 0..case % 5 {
            rows.push(Row::from_entries([(); L].map(|()| polynomial())));
        }
        // A dependent row, and a common factor that keeps the module from being everything.
        if let [first, .., last] = &rows[..] {
            rows.push(first.left_multiply(&polynomial()) + last);
        }
        let factor = polynomial() + &R::one();
        for row in &mut rows {
            *row = Row::from_entries(row.entries().each_ref().map(|entry| entry.compose(&factor)));
        }

        let fast = MinimalBasis::new(rows.clone(), order.clone());
        let plain = super::minimal_basis(rows.clone(), &order);
        let leads = plain
            .iter()
            .map(|row| row.leading_monomial(&order).unwrap());
        assert_eq!(
            fast.leading_monomials(),
            leads.collect::<Vec<_>>(),
            "{rows:?}"
        );
        assert_eq!(
            fast.popov_form().elements(),
            super::popov_form(plain, &order),
            "{rows:?}"
        );
    }
}
