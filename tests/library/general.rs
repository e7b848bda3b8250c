//! Extended and interleaved codes, against brute force, the general module and published rates.

use rand_chacha::ChaCha8Rng;
use rank_metric::code::{
    AugmentedGabidulin, ExtendedGabidulin, InterleavedGabidulin, default_points,
};
use rank_metric::field::Polynomial;
use rank_metric::module::{LeftModule, MinimalBasis, Row, TermOverPosition};
use rank_metric::skew::SkewPolynomial;
use rank_metric::{Error, FiniteField, Gabidulin, Gf2, SkewRing};

use crate::oracle::small::*;
use crate::oracle::{
    add, all_words, below, elements, matrix_rank, of_rank, random, seeded, subtract,
};

fn column_rank<F: FiniteField>(rows: &[F], n: usize) -> usize {
    let column = |j: usize| {
        rows[j..]
            .iter()
            .step_by(n)
            .flat_map(|x| x.coordinates().to_vec())
            .collect()
    };
    matrix_rank((0..n).map(column).collect())
}

fn evaluate<F: FiniteField>(points: &[F], k: usize, message: &[F]) -> Vec<F> {
    let value = |row: &[F], point: &F| {
        row.iter()
            .zip(0..)
            .map(|(&m, i)| m * point.frobenius(i))
            .sum()
    };
    message
        .chunks(k)
        .flat_map(|row| points.iter().map(|point| value(row, point)))
        .collect()
}

/// N ≥ k + t, and the first N − k − t conjugates of the error's rows have rank t.
fn rule_accepts<F: FiniteField>(points: &[F], k: usize, error: &[F]) -> bool {
    let n = points.len();
    let t = column_rank(error, n);
    let Some(powers) = column_rank(&[points, error].concat(), n).checked_sub(k + t) else {
        return false;
    };
    let conjugate = |row: &[F], j: usize| row.iter().map(|x| x.frobenius(j as isize)).collect();
    matrix_rank(
        error
            .chunks(n)
            .flat_map(|row| (0..powers).map(move |j| conjugate(row, j)))
            .collect(),
    ) == t
}

fn assert_every_word<F: FiniteField>(points: &[u128], k: usize, s: usize) {
    let points = elements::<F>(points);
    let n = points.len();
    let code = InterleavedGabidulin::new(&points, k, s).unwrap();
    let words = all_words::<F>(s * n);
    let codebook: Vec<_> = all_words::<F>(s * k)
        .into_iter()
        .map(|message| (evaluate(&points, k, &message), message))
        .collect();
    // The rule looks only at the error, so every accepted word is a codeword plus one of these.
    let mut expected = std::collections::HashMap::new();
    for error in words.iter().filter(|error| rule_accepts(&points, k, error)) {
        let rank = column_rank(error, n);
        let is_closest =
            |(other, _): &(Vec<F>, Vec<F>)| column_rank(&subtract(error, other), n) > rank;
        assert!(codebook[1..].iter().all(is_closest));
        for (codeword, message) in &codebook {
            assert!(
                expected
                    .insert(add(codeword, error), (rank as u32, message.clone()))
                    .is_none()
            );
        }
    }
    assert!(expected.len() > codebook.len() && expected.len() < words.len());
    for word in &words {
        let mut message = vec![F::ONE; s * k];
        let rank = code.decode_into(word, &mut message).unwrap().into_option();
        assert_eq!(
            rank.map(|rank| (rank, message)).as_ref(),
            expected.get(word),
            "{word:?}"
        );
    }
}

#[test]
fn every_word_on_dependent_points_follows_the_rule() {
    assert_every_word::<Gf2<2, Polynomial>>(&[1, 0, 2, 3, 1, 0], 1, 1);
    assert_every_word::<F2_3>(&[1, 2, 3, 4], 2, 1);
    assert_every_word::<rank_metric::field::Gf3<2, Polynomial>>(&[1, 3, 5, 0], 1, 1);
}

#[test]
fn every_interleaved_word_follows_the_rule() {
    assert_every_word::<Gf2<2, Polynomial>>(&[1, 2, 3], 1, 2);
}

/// Generators of the interpolation module, by eliminating one column at a time in no special order.
fn generators<F: FiniteField, const S: usize, const L: usize>(
    columns: &[Vec<F>],
) -> Vec<Row<SkewPolynomial<F, S>, L>> {
    let unit = |i: usize| {
        std::array::from_fn(|j| SkewPolynomial::monomial(if i == j { F::ONE } else { F::ZERO }, 0))
    };
    let mut rows: Vec<[SkewPolynomial<F, S>; L]> = (0..L).map(unit).collect();
    for column in columns {
        let values: Vec<F> = rows
            .iter()
            .map(|row| row.iter().zip(column).map(|(q, &x)| q.evaluate(x)).sum())
            .collect();
        let Some(first) = values.iter().position(|&value| value != F::ZERO) else {
            continue;
        };
        let pivot = rows[first].clone();
        for (i, row) in rows.iter_mut().enumerate() {
            let ratio = SkewPolynomial::monomial(values[i] * values[first].invert().unwrap(), 0);
            *row = std::array::from_fn(|j| match i == first {
                true => SkewPolynomial::annihilator(&[values[first]]) * &pivot[j],
                false => &row[j] - &ratio * &pivot[j],
            });
        }
    }
    rows.into_iter().map(Row::from_entries).collect()
}

fn assert_the_step_is_minimal<F: FiniteField, const S: usize, const L: usize>(
    rng: &mut ChaCha8Rng,
) {
    for _ in 0..25 {
        let n = 1 + below(rng, 2 * F::DEGREE);
        let span = 1 + below(rng, n.min(F::DEGREE));
        let (points, k) = (of_rank::<F>(rng, n, span), 1 + below(rng, span));
        let code = InterleavedGabidulin::<F, S>::generalized(&points, k, L - 1).unwrap();
        let rank = below(rng, n.min((L - 1) * F::DEGREE) + 1);
        let error = code.random_error_vartime(rng, rank).unwrap();
        assert_eq!(column_rank(&error, n), rank);
        let word = add(&code.encode(&random(rng, (L - 1) * k)).unwrap(), &error);

        let all = [&points[..], &word].concat();
        let columns: Vec<Vec<F>> = (0..n)
            .map(|j| all[j..].iter().step_by(n).copied().collect())
            .collect();
        let order =
            TermOverPosition::new(std::array::from_fn(
                |i| if i == 0 { 0 } else { k as i32 - 1 },
            ));
        let general = MinimalBasis::new(generators::<F, S, L>(&columns), order);
        let fast = code.interpolation_basis_vartime::<L>(&word).unwrap();
        assert_eq!(fast.leading_monomials(), general.leading_monomials());
        assert!(fast.elements().iter().all(|row| general.contains(row)));
        assert!(general.elements().iter().all(|row| fast.contains(row)));
    }
}

#[test]
fn the_fast_step_gives_what_the_general_reduction_does() {
    let rng = &mut seeded();
    assert_the_step_is_minimal::<F2_5, 1, 2>(rng);
    assert_the_step_is_minimal::<F2_8, 3, 4>(rng);
    assert_the_step_is_minimal::<F3_3, 1, 3>(rng);
}

#[test]
fn rqc_needs_no_epsilon() {
    type F = Gf2<43>;
    let rng = &mut seeded();
    let points = of_rank::<F>(rng, 43, 43);
    let (code, message) = (
        ExtendedGabidulin::augmented(&points, 3, 104).unwrap(),
        random(rng, 3),
    );
    let codeword = code.encode(&message).unwrap();
    assert_eq!(
        codeword,
        [evaluate(&points, 3, &message), vec![F::ZERO; 61]].concat()
    );
    assert!(
        AugmentedGabidulin::new(&points, 3, 104, 32)
            .unwrap()
            .decode_vartime(&codeword)
            .is_err()
    );
    for rank in [0, 1, 20, 31, 36, 40] {
        let word = add(&codeword, &of_rank(rng, 104, rank));
        assert_eq!(code.decode_vartime(&word).unwrap(), message);
    }
    let word = add(&codeword, &of_rank(rng, 104, 41));
    assert_eq!(code.decode_vartime(&word), Err(Error::NoCertainCodeword));
}

#[test]
fn the_largest_codes_decode() {
    let rng = &mut seeded();
    for (n, span, k, s, rank) in [(4096, 8, 2, 1, 6), (4, 4, 1, 64, 2), (60, 5, 3, 6, 10)] {
        let code = InterleavedGabidulin::new(&of_rank::<F2_8>(rng, n, span), k, s).unwrap();
        let message = random(rng, s * k);
        let word = add(
            &code.encode(&message).unwrap(),
            &code.random_error_vartime(rng, rank).unwrap(),
        );
        let mut found = vec![F2_8::ZERO; s * k];
        assert_eq!(
            code.decode_into(&word, &mut found).unwrap().unwrap(),
            rank as u32
        );
        assert_eq!(found, message);
    }
}

#[test]
fn secret_points_give_the_same_code() {
    let rng = &mut seeded();
    let points = of_rank::<F3_5>(rng, 5, 5);
    let code = Gabidulin::<F3_5>::on_secret_points(&points, 2)
        .unwrap()
        .unwrap();
    let message = random(rng, 2);
    let word = add(&evaluate(&points, 2, &message), &of_rank(rng, 5, 1));
    assert_eq!(code.decode_vartime(&word).unwrap(), message);
    let dependent = Gabidulin::<F3_5>::on_secret_points(&of_rank(rng, 5, 4), 2).unwrap();
    assert!(bool::from(dependent.is_none()));
}

#[test]
fn an_augmented_code_on_untested_points_follows_the_rule() {
    // The second and the third have too low a rank, and the last needs the elimination.
    for (points, k, n) in [
        (&[1, 2][..], 1, 4),
        (&[3, 3], 2, 3),
        (&[], 1, 2),
        (&[1, 2, 3], 1, 5),
    ] {
        let points = elements::<Gf2<2, Polynomial>>(points);
        let code = ExtendedGabidulin::<_, _>::on_secret_points(&points, k, n).unwrap();
        let padded = [&points[..], &vec![Gf2::ZERO; n - points.len()]].concat();
        for word in all_words(n) {
            let expected = all_words(k).into_iter().find_map(|message| {
                let error = subtract(&word, &evaluate(&padded, k, &message));
                rule_accepts(&padded, k, &error)
                    .then(|| (Some(column_rank(&error, n) as u32), message))
            });
            let mut message = vec![Gf2::ONE; k];
            let rank = code.decode_into(&word, &mut message).unwrap().into_option();
            assert_eq!(
                (rank, message),
                expected.unwrap_or((None, vec![Gf2::ZERO; k]))
            );
        }
    }
    let too_long = ExtendedGabidulin::<_, _>::on_secret_points([F2_3::ONE; 4], 4, 4);
    assert!(matches!(
        too_long,
        Err(Error::PointsRankTooLow { k: 4, .. })
    ));
}

#[cfg(feature = "zeroize")]
#[test]
fn a_wiped_code_has_no_points() {
    use zeroize::Zeroize;

    let points = default_points::<F2_8>(6).unwrap();
    let mut plain = Gabidulin::new(&points, 2).unwrap();
    let mut extended = ExtendedGabidulin::new(points.to_vec(), 2).unwrap();
    let mut interleaved = InterleavedGabidulin::new(&points, 2, 2).unwrap();
    plain.zeroize();
    extended.zeroize();
    interleaved.zeroize();
    assert_eq!(
        [plain.points(), extended.points(), interleaved.points()],
        [[F2_8::ZERO; 6]; 3]
    );
    assert_eq!(plain.encode(&points[..2]).unwrap(), [F2_8::ZERO; 6]);
}

#[test]
fn bad_parameters_name_their_cause() {
    let (points, many) = (elements::<F2_8>(&[1, 2, 3, 0]), vec![F2_8::ONE; 4097]);
    let interleaved = |points, k, s| InterleavedGabidulin::new(points, k, s).unwrap_err();
    let code = InterleavedGabidulin::new(&points, 2, 3).unwrap();
    let extended = ExtendedGabidulin::augmented(&points, 2, 6).unwrap();
    for (error, cause) in [
        (interleaved(&points, 3, 1), "rank"),
        (interleaved(&points, 0, 1), "k is 0"),
        (interleaved(&points, 5, 1), "exceeds the length"),
        (interleaved(&points, 1, 0), "s is 0"),
        (interleaved(&points, 1, 65), "64"),
        (interleaved(&many, 1, 1), "4096"),
        (ExtendedGabidulin::new(&points, 3).unwrap_err(), "rank"),
        (
            ExtendedGabidulin::augmented(&points, 1, 3).unwrap_err(),
            "number of points",
        ),
        (
            ExtendedGabidulin::augmented(&points, 1, usize::MAX).unwrap_err(),
            "4096",
        ),
        (code.decode_vartime(&points).unwrap_err(), "12"),
        (code.encode(&points).unwrap_err(), "message"),
        (
            code.random_error_vartime(&mut seeded(), 5).unwrap_err(),
            "rank",
        ),
        (
            code.interpolation_basis_vartime::<3>(&many[..12])
                .unwrap_err(),
            "row",
        ),
        (extended.decode_vartime(&points).unwrap_err(), "word"),
        (extended.encode(&points).unwrap_err(), "message"),
    ] {
        assert!(error.to_string().contains(cause), "{error}");
    }
}

/// Checks the rate of errors of rank t that are not decoded, to within 3.5 standard deviations.
fn assert_rate<F: FiniteField>([n, span, k, s, t]: [usize; 5], trials: usize, rate: f64) {
    let rng = &mut seeded();
    let code = InterleavedGabidulin::new(&of_rank::<F>(rng, n, span), k, s).unwrap();
    // The code is linear, so the zero message stands for all.
    let fails = |_: &usize| {
        let error = code.random_error_vartime(rng, t).unwrap();
        code.decode_vartime(&error) != Ok(vec![F::ZERO; s * k])
    };
    let (failures, mean) = ((0..trials).filter(fails).count(), rate * trials as f64);
    assert!(
        (failures as f64 - mean).abs() < 3.5 * (mean * (1.0 - rate)).sqrt(),
        "{failures}, not {mean}"
    );
}

macro_rules! published_rates {
    ($($name:ident: $field:ty, $shape:expr, $trials:literal, $rate:literal;)*) => {$(
        #[test]
        fn $name() {
            assert_rate::<$field>($shape, $trials, $rate);
        }
    )*};
}

// The figures of docs/codes.md. The scoreboard has the last one there, which needs millions of trials.
published_rates! {
    rate_2_31: Gf2<31, Polynomial>, [41, 31, 9, 1, 16], 1000, 0.0154;
    rate_2_27: Gf2<27, Polynomial>, [41, 27, 9, 1, 16], 200, 0.2312;
    rate_2_29: Gf2<29, Polynomial>, [26, 16, 5, 1, 10], 400, 0.1326;
    rate_2_5: F2_5, [7, 5, 2, 1, 2], 2000, 0.0579;
    rate_3_5: F3_5, [7, 5, 2, 1, 2], 2000, 0.0123;
    rate_2_5_interleaved: F2_5, [5, 5, 2, 2, 2], 2000, 0.0292;
}
