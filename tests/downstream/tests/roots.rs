//! `MinimalBasis::interpolate` and `roots` are a whole decoder, with no further test.

#[path = "../../vectors/data.rs"]
mod data;

use std::array;

use data::{elements, lines, lines_of, name, number};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use rank_metric::field::{DefaultModulus, Fp, Gf, Gf4, Gf5, Polynomial};
use rank_metric::module::{Condition, MinimalBasis, MonomialOrder, Row, TermOverPosition};
use rank_metric::skew::{LinearizedPolynomial, SkewPolynomial};
use rank_metric::{FiniteField, Gf2, LeftModule, SkewRing, rank};
use serde_json::Value;

fn decode<R: SkewRing, const L: usize>(
    conditions: &[Condition<R::Field, L>],
    weights: [i32; L],
) -> Option<Vec<R>> {
    let order = TermOverPosition::new(weights);
    let basis = MinimalBasis::<Row<R, L>, _, L>::interpolate(conditions, order);
    basis.unwrap().roots()
}

fn random<R: SkewRing>(rng: &mut ChaCha8Rng, length: usize) -> R {
    R::from_coefficients((0..length).map(|_| R::Field::random(rng)).collect())
}

/// Checks the lines of one field that have `L` − 1 interleaved words, and gives their number.
fn check<F: FiniteField, const L: usize>(file: &str) -> usize {
    let mut lines = lines_of(&name::<F>(), file);
    lines.retain(|line| line.get("interleave").map_or(1, number) == L - 1);
    for line in &lines {
        let (points, k) = (elements::<F>(&line["points"]), number(&line["k"]));
        let weights = array::from_fn(|l| if l == 0 { 0 } else { k as i32 - 1 });
        let polynomials = |message: &Value| {
            let polynomial = |part: &[F]| LinearizedPolynomial::from_coefficients(part.to_vec());
            elements(message).chunks(k).map(polynomial).collect()
        };
        for case in line["cases"].as_array().unwrap() {
            let (n, table) = (
                points.len(),
                [points.clone(), elements(&case["received"])].concat(),
            );
            let column = |j| Condition::<F, L>::new(array::from_fn(|l| table[l * n + j]));
            let conditions: Vec<_> = (0..n).map(column).collect();
            let expected = Some(&case["message"]).filter(|message| !message.is_null());
            assert_eq!(
                decode(&conditions, weights),
                expected.map(polynomials),
                "{case}"
            );
        }
    }
    lines.len()
}

/// The number of lines checked, over these fields with these ranks L.
macro_rules! checked {
    ($file:literal; $($q:literal^$m:literal: $($l:literal)*,)*) => {
        [$($(check::<Gf<DefaultModulus<$q, $m>, Polynomial>, $l>($file)),*),*].iter().sum::<usize>()
    };
}

#[test]
fn every_word_of_the_plain_codes() {
    let count = checked! { "decode";
        2^3: 2, 2^4: 2, 2^5: 2, 2^6: 2, 2^8: 2, 2^12: 2, 2^16: 2, 2^31: 2, 2^32: 2, 2^43: 2,
        2^64: 2, 2^127: 2, 2^151: 2, 2^181: 2, 2^229: 2, 3^3: 2, 3^5: 2, 3^20: 2, 5^3: 2,
        251^4: 2, 4^3: 2, 9^3: 2, 256^4: 2, 256^16: 2,
    };
    assert_eq!(count, lines("decode").len());
}

#[test]
fn every_word_of_the_extended_and_interleaved_codes() {
    rank_metric::modulus! { struct Trinomial: Fp<2> = powers [79, 9, 0]; }
    let count = checked! { "general";
        2^4: 2 3 4, 2^7: 2 3 4, 2^8: 2 3 5, 2^13: 2 3 4 5, 2^16: 2 3 5, 2^43: 2 3 6, 2^61: 7,
        2^67: 2 3 4 5, 2^83: 2, 2^127: 2, 2^181: 2, 3^4: 2 3 5, 3^5: 2 3 5, 5^3: 2 3 5,
        7^5: 2 3 5, 4^3: 2 3 6, 9^3: 2 3 4 5, 256^4: 2 3 4 6,
    };
    assert_eq!(
        count + check::<Gf<Trinomial>, 2>("general"),
        lines("general").len()
    );
}

/// Three interleaved linearized Reed–Solomon codes of unequal dimensions. The error has this rank in
/// each block. It gives how many of 20 words were decoded, and none may be decoded wrongly.
fn decoded_of_twenty<F: FiniteField, const S: usize>(ranks: &[usize], ks: [usize; 3]) -> usize {
    let (rng, m) = (&mut ChaCha8Rng::seed_from_u64(32), F::DEGREE);
    let mut norms = std::collections::HashSet::new();
    let nonzero = (1..).map_while(|integer| F::from_integer(integer).into_option());
    let multipliers: Vec<_> = nonzero.filter(|a| norms.insert(a.norm())).collect();
    let decodes = |_: &usize| {
        let messages = ks.map(|k| random::<SkewPolynomial<F, S>>(rng, k));
        let mut conditions = Vec::new();
        for (&a, &rank) in multipliers.iter().zip(ranks) {
            let points: Vec<F> = rank::random_of_rank_vartime(rng, m, m).unwrap();
            for (j, &g) in points.iter().enumerate() {
                let mut values = [g; 4];
                for (value, f) in values[1..].iter_mut().zip(&messages) {
                    let row = Row::from_entries([f.clone()]);
                    *value = Condition::new([g]).with_multiplier(a).discrepancy(&row);
                    *value += if j < rank { F::random(rng) } else { F::ZERO };
                }
                conditions.push(Condition::new(values).with_multiplier(a));
            }
        }
        let weights = [1, ks[0], ks[1], ks[2]].map(|k| k as i32 - 1);
        let found = decode::<SkewPolynomial<F, S>, 4>(&conditions, weights);
        found
            .inspect(|found| assert_eq!(*found, messages))
            .is_some()
    };
    (0..20).filter(decodes).count()
}

#[test]
fn unequal_dimensions_and_multipliers() {
    // Here n = 12. Weight 3 is within half the least distance, and 5 needs the interleaving.
    assert_eq!(decoded_of_twenty::<Gf5<3>, 1>(&[1, 0, 2, 0], [2, 6, 4]), 20);
    assert!(decoded_of_twenty::<Gf5<3>, 1>(&[1, 1, 2, 1], [5, 1, 3]) >= 18);
    assert_eq!(decoded_of_twenty::<Gf5<3>, 1>(&[3, 2, 3, 2], [2, 6, 4]), 0);
    assert_eq!(decoded_of_twenty::<Gf4<3>, 2>(&[1, 0, 1], [5, 2, 3]), 20);
}

/// Tries every pair of polynomials over GF(4) with up to two coefficients.
fn assert_roots_by_search<const S: usize>() {
    type F = Gf2<2, Polynomial>;
    let rng = &mut ChaCha8Rng::seed_from_u64(32);
    let digit = |i: u128| F::from_integer(i % 4).unwrap();
    let short = |i| SkewPolynomial::<F, S>::from_coefficients(vec![digit(i), digit(i / 4)]);
    let pairs: Vec<_> = (0..256).map(|i| vec![short(i), short(i / 16)]).collect();
    let mut outcomes = [0; 2];
    for case in 0..150 {
        let order = TermOverPosition::new([[0, 1, 1], [0, 1, 0], [0, 0, 1], [0, -2, 1]][case % 4]);
        let condition = |_| {
            let values = [(); 3].map(|()| F::random(rng));
            Condition::new(values).with_multiplier(F::random(rng))
        };
        let conditions: Vec<_> = (0..case % 7).map(condition).collect();
        let basis = MinimalBasis::<Row<_, 3>, _, 3>::interpolate(&conditions, order).unwrap();

        let leads = basis.leading_monomials();
        let are_lower = leads[1..]
            .iter()
            .all(|&u| order.compare(u, leads[0]).is_lt());
        let solves = |f: &&Vec<SkewPolynomial<F, S>>| {
            let mut rows = basis.elements()[1..].iter().map(Row::entries);
            rows.all(|[q0, q1, q2]| (q0 + q1 * &f[0] + q2 * &f[1]).is_zero())
        };
        let expected = pairs.iter().filter(|_| are_lower).find(solves);
        assert_eq!(basis.roots().as_ref(), expected, "{basis:?}");
        assert_eq!(basis.popov_form().roots().as_ref(), expected, "{basis:?}");
        outcomes[usize::from(expected.is_some())] += 1;
    }
    assert!(outcomes.iter().all(|&count| count >= 10), "{outcomes:?}");
}

#[test]
fn roots_agree_with_a_search() {
    assert_roots_by_search::<0>();
    assert_roots_by_search::<1>();
}

#[test]
fn the_size_of_the_weights_costs_nothing() {
    type R = SkewPolynomial<Gf5<3>, 2>;
    let rng = &mut ChaCha8Rng::seed_from_u64(32);
    for weights in [[i32::MIN, 0, i32::MAX], [i32::MIN, i32::MAX, 0]] {
        let [f, g] = [(); 2].map(|()| {
            let length = rng.next_u32() as usize % 40;
            random::<R>(rng, length)
        });
        let rows = [(); 2].map(|()| {
            let [a, b] = [5, 3].map(|length| random::<R>(rng, length));
            Row::from_entries([-(&a * &f + &b * &g), a, b])
        });
        let basis = MinimalBasis::new(rows, TermOverPosition::new(weights));
        assert_eq!(basis.roots(), Some(vec![f, g]));
    }
}
