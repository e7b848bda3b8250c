//! The paper's two examples with every value that it prints, its lemmas, and the corrections.

use std::collections::HashSet;

use rank_metric::code::{BasisAlgorithm, InterpolationBasis, Search};
use rank_metric::module::Row;
use rank_metric::skew::{LinearizedPolynomial, OrdinaryPolynomial};
use rank_metric::{FiniteField, Gabidulin, Gf2, LeftModule, SkewRing};

use crate::oracle::small::*;
use crate::oracle::{
    self, Codebook, add, all_words, elements, entries, of_rank, random, random_code, seeded, within,
};

type F = Gf2<3>;
type L = LinearizedPolynomial<F>;

fn word(text: &str) -> Vec<F> {
    text.split(',')
        .map(|element| element.parse().unwrap())
        .collect()
}

/// The coefficients of x, x^2, x^4 and so on.
fn polynomial(text: &str) -> L {
    L::from_coefficients(word(text))
}

fn matrix(rows: [[&str; 2]; 2]) -> [Row<L, 2>; 2] {
    rows.map(|row| Row::from_entries(row.map(polynomial)))
}

fn example() -> (Gabidulin<F>, Vec<F>) {
    (
        Gabidulin::new(&word("1, a, a^2"), 2).unwrap(),
        word("a + 1, 0, a"),
    )
}

const EUCLID_BASIS: [[&str; 2]; 2] = [["a^5, 0, a^2", "1"], ["1, a^6", "0, a^3"]];
const B3: [[&str; 2]; 2] = [["a^5, 0, a^2", "1"], ["1, a^4, a", "a^6, a"]];

const CLOSEST: [(&str, &str); 7] = [
    ("a, 1", "a + 1, 0, a^2 + 1"),
    ("a^2, a^5", "a + 1, a, a"),
    ("a^4, a^3", "a^2 + 1, 0, a^2"),
    ("0, a^4", "a^2 + a, a^2 + 1, a"),
    ("a^6, a^6", "0, a + 1, 1"),
    ("a^3, a^2", "a^2 + a + 1, 0, a"),
    ("1, a", "a + 1, 1, a + 1"),
];

/// The m with f₁ = −f₂∘m for f = β∘b⁽¹⁾ + γ∘b⁽²⁾.
fn quotient<K: FiniteField>(
    basis: &InterpolationBasis<K>,
    beta: &[K],
    gamma: &[K],
) -> Option<LinearizedPolynomial<K>> {
    let row = basis
        .combine(&[beta, gamma].map(|c| SkewRing::from_coefficients(c.to_vec())))
        .unwrap();
    let (quotient, remainder) = row.entries()[0].left_divide(&row.entries()[1]).unwrap();
    remainder.is_zero().then_some(-quotient)
}

fn assert_divisible_except(basis: &InterpolationBasis<F>, exception: &str) {
    assert_eq!(basis.weighted_degrees(), [2, 2]);
    let mut messages = HashSet::new();
    for beta in all_words::<F>(1) {
        let message = quotient(basis, &beta, &[F::ONE]);
        assert_eq!(message.is_none(), beta == word(exception));
        messages.extend(message);
    }
    assert_eq!(
        messages,
        CLOSEST
            .iter()
            .map(|(message, _)| polynomial(message))
            .collect()
    );
}

#[test]
fn first_example_by_euclid() {
    let (code, received) = example();
    assert_eq!(word("a^3"), word("a + 1"));
    assert!(
        code.generator_matrix()
            .rows()
            .eq([word("1, a, a^2"), word("1, a^2, a^4")])
    );

    let module = code.interpolation_module(&received).unwrap();
    assert_eq!(
        module.generators(),
        matrix([["1, 0, 0, 1", "0"], ["a^5, 0, a^2", "1"]])
    );
    let division = polynomial("1, 0, 0, 1").right_divide(&polynomial("a^5, 0, a^2"));
    assert_eq!(division, Ok((polynomial("0, a^3"), polynomial("1, a^6"))));

    let basis = module.euclid_basis();
    assert_eq!(basis.elements(), matrix(EUCLID_BASIS));
    assert_divisible_except(&basis, "0");
}

#[test]
fn second_example_by_iteration() {
    let (code, received) = example();
    let module = code.interpolation_module(&received).unwrap();
    let bases: Vec<_> = module
        .iterative_bases()
        .map(|basis| basis.elements().to_vec())
        .collect();
    let b1 = [["1, 1", "0"], ["a + 1", "1"]];
    let b2 = [
        ["a^2 + a, a^2 + a + 1, 1", "0"],
        ["a^2 + a + 1, a^2 + a", "a^2 + a"],
    ];
    assert_eq!(bases, [b1, b2, B3].map(matrix));
    assert_eq!(
        bases[1][0].to_string(),
        "[x^4 + (a^2 + a + 1)x^2 + (a^2 + a)x, 0]"
    );

    let basis = module.iterative_basis();
    assert_eq!(basis.elements(), matrix(B3));
    assert_divisible_except(&basis, "a^6");

    let transformation = matrix(EUCLID_BASIS).map(|row| basis.coefficients(&row).unwrap());
    assert_eq!(
        transformation,
        [["1", "0"], ["a", "a^2"]].map(|row| row.map(polynomial))
    );
    for before in all_words::<F>(1) {
        let after = word("a^5")[0] * before[0] + word("a^6")[0];
        assert_eq!(
            quotient(&module.euclid_basis(), &before, &[F::ONE]),
            quotient(&basis, &[after], &[F::ONE])
        );
    }
}

#[test]
fn the_seven_closest_codewords() {
    let (code, received) = example();
    let expected: HashSet<_> = CLOSEST
        .iter()
        .map(|(message, codeword)| (1, word(message), word(codeword)))
        .collect();
    for basis in [BasisAlgorithm::Euclid, BasisAlgorithm::Iterative] {
        for &search in Search::ALL {
            let list = entries(
                code.list_decoder()
                    .basis(basis)
                    .search(search)
                    .decode(&received)
                    .unwrap(),
            );
            assert_eq!(list.len(), 7);
            assert_eq!(list.into_iter().collect::<HashSet<_>>(), expected);
        }
    }
    let hamming = |(_, _, codeword): &(_, _, Vec<F>)| {
        codeword
            .iter()
            .zip(&received)
            .filter(|(a, b)| a != b)
            .count()
    };
    assert_eq!(
        expected.iter().map(hamming).collect::<HashSet<_>>(),
        HashSet::from([1, 2, 3])
    );
}

#[test]
fn the_annihilator_is_the_product_over_the_span() {
    let points = of_rank::<F3_3>(&mut seeded(), 3, 2);
    let factors = oracle::span(&points)
        .into_iter()
        .map(|root| OrdinaryPolynomial::from_coefficients(vec![-root, F3_3::ONE]));
    let product = factors.fold(OrdinaryPolynomial::one(), |product, factor| {
        product * factor
    });
    let annihilator = LinearizedPolynomial::annihilator(&points);
    let terms = annihilator
        .coefficients()
        .iter()
        .zip([1, 3, 9])
        .map(|(&c, power)| OrdinaryPolynomial::monomial(c, power));
    assert_eq!(
        terms.fold(OrdinaryPolynomial::zero(), |sum, term| sum + term),
        product
    );
    assert_eq!(
        oracle::span(&annihilator.root_space().unwrap()),
        oracle::span(&points)
    );
}

#[test]
fn the_error_span_polynomial_gives_a_row() {
    let mut rng = seeded();
    let code = random_code::<F3_5, 1>(&mut rng, 5, 1);
    for t in 0..=4 {
        let (message, error) = (random(&mut rng, 1), of_rank(&mut rng, 5, t));
        let module = code
            .interpolation_module(&add(&oracle::encode(&code, &message), &error))
            .unwrap();
        let span = LinearizedPolynomial::annihilator(&error);
        assert_eq!(span.degree(), Some(t));
        let row = Row::from_entries([
            &span * LinearizedPolynomial::from_coefficients(message),
            -span,
        ]);
        assert!(module.contains(&row) && module.iterative_basis().contains(&row));
        assert!(!module.contains(&(row + Row::from_entries([SkewRing::one(), SkewRing::zero()]))));

        let (degrees, t) = (module.iterative_basis().weighted_degrees(), t as i64);
        assert!(degrees[1] <= t && degrees[0] >= 5 - t);
        assert!(t > 2 || degrees == [5 - t, t]);
    }
}

#[test]
fn each_iterative_basis_is_that_of_its_points() {
    let mut rng = seeded();
    let (code, received) = (random_code::<F3_5, 1>(&mut rng, 5, 2), random(&mut rng, 5));
    for (basis, i) in code
        .interpolation_module(&received)
        .unwrap()
        .iterative_bases()
        .zip(1..)
        .skip(1)
    {
        let shorter = Gabidulin::new(&code.points()[..i], 2)
            .unwrap()
            .interpolation_module(&received[..i])
            .unwrap();
        assert!(basis.elements().iter().all(|row| shorter.contains(row)));
        assert!(shorter.generators().iter().all(|row| basis.contains(row)));
        if i == 2 {
            let monic = |row: &Row<LinearizedPolynomial<F3_5>, 2>| row.entries()[0].right_monic();
            assert!(
                basis
                    .elements()
                    .iter()
                    .map(monic)
                    .eq(shorter.generators().iter().map(monic))
            );
        }
    }
}

#[test]
fn correction_the_sign_in_odd_characteristic() {
    let mut rng = seeded();
    let code = random_code::<F5_3, 1>(&mut rng, 3, 1);
    let codebook = Codebook::new(&code);
    for _ in 0..15 {
        let received = random(&mut rng, 3);
        let all = codebook.by_distance(&received);
        let list = code
            .list_decoder()
            .search(Search::Parametrization)
            .decode(&received)
            .unwrap();
        assert_eq!(entries(list), within(&all, all[0].0));
    }
}

#[test]
fn correction_later_levels_repeat_closer_codewords() {
    let code = Gabidulin::<F2_4>::with_length(4, 2).unwrap();
    let received = elements(&[6, 6, 0, 0]);
    let basis = code
        .interpolation_module(&received)
        .unwrap()
        .iterative_basis();
    assert_eq!(basis.weighted_degrees(), [3, 2]);
    let hits: Vec<_> = all_words(2)
        .iter()
        .filter_map(|c| quotient(&basis, &[c[0]], &[c[1], F2_4::ONE]))
        .collect();
    assert_eq!(
        (
            hits.len(),
            hits.iter().filter(|message| message.is_zero()).count()
        ),
        (44, 16)
    );

    let list = code
        .list_decoder()
        .search(Search::Parametrization)
        .radius(2)
        .decode(&received)
        .unwrap();
    let distances: Vec<_> = list.iter().map(|entry| entry.distance).collect();
    assert_eq!(distances, [vec![1], vec![2; 28]].concat());
}

#[test]
fn correction_levels_without_beta_are_skipped() {
    let code = Gabidulin::<Gf2<6>>::with_length(6, 1).unwrap();
    let received = elements(&[0x21, 0x1b, 0x9, 0x16, 0x9, 0x1a]);
    assert_eq!(
        code.interpolation_module(&received)
            .unwrap()
            .iterative_basis()
            .weighted_degrees()[1],
        1
    );
    let decoder = code.list_decoder().max_candidates(64);
    let all = Codebook::new(&code).by_distance(&received);
    assert_eq!(
        (all[0].0, &entries(decoder.decode(&received).unwrap())[..]),
        (5, within(&all, 5))
    );

    let refusal = decoder
        .search(Search::Parametrization)
        .decode(&received)
        .unwrap_err()
        .to_string();
    assert!(
        refusal.starts_with(&format!("radius 5 takes {} candidates", 1 << 30)),
        "{refusal}"
    );
}

#[test]
fn the_map_of_the_paper_names_tests_that_exist() {
    let rows = include_str!("../../docs/paper.md")
        .lines()
        .filter_map(|line| line.split_once("<br>"));
    let tests: Vec<_> = rows
        .flat_map(|(_, tests)| tests.split('`').skip(1).step_by(2))
        .collect();
    assert!(tests.len() > 30);
    for (file, name) in tests.iter().map(|test| test.split_once("::").unwrap()) {
        let source = std::fs::read_to_string(format!(
            "{}/tests/library/{file}.rs",
            env!("CARGO_MANIFEST_DIR")
        ))
        .unwrap();
        assert!(
            source.contains(&format!("fn {name}()")) || source.contains(&format!("!({name}:")),
            "{file}::{name}"
        );
    }
}
