//! Algorithm 1 at twist 0 list-decodes a Reed–Solomon code in the Hamming metric. The module, its
//! minimal basis and the parametrization are those of the rank metric; only the ring differs.

use std::collections::HashSet;

use rank_metric::field::Fp;
use rank_metric::module::{MinimalBasis, Monomial, Row, TermOverPosition};
use rank_metric::skew::OrdinaryPolynomial;
use rank_metric::{Error, FiniteField, LeftModule, SkewRing};

type F = Fp<11>;
type Polynomial = OrdinaryPolynomial<F>;

const K: usize = 3;
const RADIUS: usize = 4;

fn element(integer: u128) -> F {
    F::from_integer(integer % 11).unwrap()
}

/// Every polynomial with this many coefficients.
fn polynomials(count: usize) -> impl Iterator<Item = Polynomial> + Clone {
    let digits = move |index: u128| {
        (0..count as u32)
            .map(|i| element(index / 11u128.pow(i)))
            .collect()
    };
    (0..11u128.pow(count as u32)).map(move |index| Polynomial::from_coefficients(digits(index)))
}

fn main() -> Result<(), Error> {
    let points: Vec<F> = (1..=10).map(element).collect();
    let word = [1, 4, 9, 5, 3, 3, 1, 10, 8, 6].map(element);
    let distance = |message: &Polynomial| {
        points
            .iter()
            .zip(word)
            .filter(|&(&x, y)| message.evaluate(x) != y)
            .count()
    };

    let generators = [
        Row::from_entries([Polynomial::annihilator(&points), Polynomial::zero()]),
        Row::from_entries([-Polynomial::lagrange(&points, &word)?, Polynomial::one()]),
    ];
    let basis = MinimalBasis::new(generators, TermOverPosition::new([0, K as i32 - 1]));
    println!("The [10, {K}] code over GF(11) corrects 3 errors. The word {word:?} has the basis");
    basis.elements().iter().for_each(|row| println!("  {row}"));

    // A message f within the radius shows as [D·f, −D] with D of that degree. PLM tells which
    // combinations β·b₁ + γ·b₂ lead there, without computing them.
    let target = Monomial {
        degree: RADIUS,
        position: 1,
    };
    let [beta_count, gamma_count] =
        [0, 1].map(|i| RADIUS + K - basis.weighted_degrees()[i] as usize);
    let (mut list, mut tried) = (HashSet::new(), 0);
    for beta in polynomials(beta_count) {
        for lower in polynomials(gamma_count - 1) {
            let coefficients = [
                beta.clone(),
                lower + Polynomial::monomial(F::ONE, gamma_count - 1),
            ];
            assert_eq!(basis.predict_leading_monomial(&coefficients)?, Some(target));
            let row = basis.combine(&coefficients)?;
            let (quotient, remainder) = row.entries()[0].left_divide(&row.entries()[1])?;
            list.extend(remainder.is_zero().then_some(-quotient));
            tried += 1;
        }
    }

    let by_brute_force: HashSet<Polynomial> = polynomials(K)
        .filter(|message| distance(message) <= RADIUS)
        .collect();
    assert!(list == by_brute_force && list.len() > 1);
    println!(
        "{tried} combinations give the {} messages within distance {RADIUS}, as brute force does:",
        list.len()
    );
    let mut lines: Vec<String> = list
        .iter()
        .map(|message| format!("  distance {}: {message}", distance(message)))
        .collect();
    lines.sort();
    println!("{}", lines.join("\n"));
    Ok(())
}
