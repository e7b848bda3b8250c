//! Errors and erasures, on and past the bound 2t + ρ + γ ≤ n − k.

use rank_metric::code::Erasures;
use rank_metric::{Error, FiniteField, Gabidulin};

use crate::oracle::small::*;
use crate::oracle::{
    self, add, elements, matrix_rank, of_rank, random, random_code, seeded, subtract,
};

/// The least t for which `error` is the erasures plus t more terms: by Silva, Kschischang and
/// Kötter, the rank of [[values, error], [0, patterns]] less ρ + γ.
fn further_errors<F: FiniteField>(error: &[F], values: &[F], patterns: &[Vec<F::Base>]) -> usize {
    let columns: Vec<_> = values.iter().chain(error).map(F::coordinates).collect();
    let top = (0..F::DEGREE).map(|i| columns.iter().map(|column| column[i]).collect());
    let bottom = patterns
        .iter()
        .map(|pattern| [&vec![F::Base::ZERO; values.len()][..], pattern].concat());
    matrix_rank(top.chain(bottom).collect()) - values.len() - patterns.len()
}

fn assert_every_mix<F: FiniteField, const S: usize>(n: usize) {
    let mut rng = seeded();
    let triples = (0..=n)
        .flat_map(|t| (0..=n).flat_map(move |rho| (0..=n).map(move |gamma| (t, rho, gamma))));
    for (k, (t, rho, gamma)) in (1..=n).flat_map(|k| triples.clone().map(move |triple| (k, triple)))
    {
        let terms = t + rho + gamma;
        if 2 * t + rho + gamma > n - k + 2 || terms > n {
            continue;
        }
        let (code, message) = (random_code::<F, S>(&mut rng, n, k), random(&mut rng, k));
        let values = of_rank::<F>(&mut rng, terms, terms);
        let patterns: Vec<Vec<F::Base>> =
            std::iter::repeat_with(|| (0..terms).map(|_| random(&mut rng, n)).collect())
                .find(|patterns: &Vec<_>| matrix_rank(patterns.clone()) == terms)
                .unwrap();
        let error: Vec<F> = (0..n)
            .map(|j| {
                values
                    .iter()
                    .zip(&patterns)
                    .map(|(v, p)| v.scale(p[j]))
                    .sum()
            })
            .collect();
        let word = add(&oracle::encode(&code, &message), &error);

        let (values, patterns) = (&values[..rho], &patterns[rho..rho + gamma]);
        let erasures = Erasures::new().values(values.to_vec()).patterns(patterns);
        let context = format!("k = {k}, t = {t}, ρ = {rho}, γ = {gamma}");
        match code.decode_with_erasures_vartime(&word, &erasures) {
            Ok(found) if 2 * t + rho + gamma <= n - k => assert_eq!(found, message, "{context}"),
            Ok(found) => {
                let t = further_errors(
                    &subtract(&word, &oracle::encode(&code, &found)),
                    values,
                    patterns,
                );
                assert!(2 * t + rho + gamma <= n - k, "{context}");
            }
            Err(Error::TooManyErasures { found, max, .. }) => {
                assert!((found, max) == (rho + gamma, n - k) && found > max)
            }
            Err(error) => {
                assert!(
                    matches!(error, Error::Undecodable { .. }) && rho + gamma <= n - k,
                    "{context}"
                );
                assert!(2 * t + rho + gamma > n - k, "{context}");
            }
        }
    }
}

#[test]
fn every_mix_on_and_past_the_bound() {
    assert_every_mix::<F2_4, 1>(4);
    assert_every_mix::<F2_8, 1>(8);
    assert_every_mix::<F2_8, 5>(6);
    assert_every_mix::<F3_5, 1>(5);
    assert_every_mix::<F3_5, 1>(4);
    assert_every_mix::<F4_5, 1>(5);
}

#[test]
fn any_n_minus_k_positions_can_be_lost() {
    let mut rng = seeded();
    let (code, message) = (random_code::<F3_5, 1>(&mut rng, 5, 2), random(&mut rng, 2));
    for lost in (0..32u32).filter(|lost| lost.count_ones() == 3) {
        let positions = (0..5).filter(|j| lost >> j & 1 == 1);
        let mut word = oracle::encode(&code, &message);
        positions
            .clone()
            .for_each(|j| word[j] = F3_5::random(&mut rng));
        assert_eq!(
            code.decode_with_erasures_vartime(&word, &Erasures::new().positions(positions))
                .unwrap(),
            message
        );
    }
}

#[test]
fn dependent_and_repeated_erasures_cost_nothing() {
    let code = Gabidulin::<F2_8>::with_length(8, 2).unwrap();
    let message = elements(&[7, 9]);
    let word = add(
        &oracle::encode(&code, &message),
        &elements(&[200, 100, 1, 2, 3, 64, 65, 0]),
    );
    let patterns = [[1, 1, 0, 0, 0, 0, 0, 0], [0; 8], [0, 1, 0, 0, 0, 0, 0, 0]]
        .map(|pattern| elements(&pattern));
    let erasures = Erasures::new()
        .values(elements(&[0, 1, 1, 2, 3].repeat(4)))
        .patterns(patterns)
        .positions([0, 0, 1]);
    assert_eq!(
        code.decode_with_erasures_vartime(&word, &erasures).unwrap(),
        message
    );
}

#[test]
fn bad_erasures_name_their_cause() {
    let code = Gabidulin::<F2_4>::with_length(4, 2).unwrap();
    let error = |erasures| {
        code.decode_with_erasures_vartime(code.points(), &erasures)
            .unwrap_err()
    };
    assert!(matches!(
        error(Erasures::new().positions(0..4)),
        Error::TooManyErasures {
            found: 4,
            max: 2,
            ..
        }
    ));
    assert!(matches!(
        error(Erasures::new().positions([4])),
        Error::TooLarge {
            max: 3,
            found: 4,
            ..
        }
    ));
    assert!(matches!(
        error(Erasures::new().patterns([elements(&[1])])),
        Error::WrongLength { expected: 4, .. }
    ));
}
