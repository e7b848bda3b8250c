//! All searches against brute force.

use rank_metric::code::{BasisAlgorithm, ListError, Search};
use rank_metric::field::{BaseField, Polynomial};
use rank_metric::{FiniteField, Gabidulin, Gf2};

use crate::oracle::small::*;
use crate::oracle::{
    self, Codebook, add, all_words, entries, of_rank, random, random_code, seeded, within,
};

#[test]
fn every_word_over_gf_8_agrees_with_brute_force() {
    for (n, k) in (1..=3).flat_map(|n| (1..=n).map(move |k| (n, k))) {
        let code = Gabidulin::<F2_3>::with_length(n, k).unwrap();
        let codebook = Codebook::new(&code);
        for word in all_words(n) {
            let all = codebook.by_distance(&word);
            let decoder = code.list_decoder();
            let searches = Search::ALL.iter().map(|&search| decoder.search(search));
            for decoder in searches.chain([
                decoder,
                decoder
                    .search(Search::Parametrization)
                    .basis(BasisAlgorithm::Euclid),
            ]) {
                assert_eq!(
                    entries(decoder.decode(&word).unwrap()),
                    within(&all, all[0].0),
                    "{decoder:?} {word:?}"
                );
            }
        }
    }
}

/// Zero, a codeword, words near one, words in subfields, one at the covering radius, a random one.
fn telling_words<F: FiniteField, const S: usize>(code: &Gabidulin<F, S>) -> Vec<Vec<F>> {
    let (mut rng, n, k) = (seeded(), code.length(), code.dimension());
    let codeword = oracle::encode(code, &random(&mut rng, k));
    let in_base_field = random::<F::Base>(&mut rng, n)
        .into_iter()
        .map(|c| F::ONE.scale(c))
        .collect();
    let half = F::DEGREE as isize / 2;
    let in_half_field = random::<F>(&mut rng, n)
        .into_iter()
        .map(|x| x + x.frobenius(half))
        .collect();
    let farthest = code
        .points()
        .iter()
        .map(|point| point.frobenius((S * k) as isize))
        .collect();
    let near = add(&codeword, &of_rank(&mut rng, n, 1));
    vec![
        vec![F::ZERO; n],
        codeword,
        near,
        in_base_field,
        in_half_field,
        farthest,
        random(&mut rng, n),
    ]
}

/// Returns how often each search ran past the unique radius.
fn assert_searches<F: FiniteField, const S: usize>(n: usize, k: usize) -> [usize; 6] {
    let code = random_code::<F, S>(&mut seeded(), n, k);
    let (codebook, mut runs) = (Codebook::new(&code), [0; 6]);
    let limit = if F::Base::ORDER == 2 { 5000 } else { 1000 };
    for (index, word) in telling_words(&code).iter().enumerate() {
        let all = codebook.by_distance(word);
        assert!(index != 5 || all[0].0 == n - k);
        assert_eq!(
            entries(code.list_decoder().decode(word).unwrap()),
            within(&all, all[0].0)
        );
        for radius in 0..=n {
            let decoder = code.list_decoder().radius(radius);
            assert_eq!(entries(decoder.decode(word).unwrap()), within(&all, radius));
            for (&search, runs) in Search::ALL.iter().zip(&mut runs) {
                match decoder.search(search).max_candidates(limit).decode(word) {
                    Ok(list) => {
                        assert_eq!(
                            entries(list),
                            within(&all, radius),
                            "{search} at {radius} on {word:?}"
                        );
                        *runs += usize::from(radius > code.unique_radius());
                    }
                    Err(ListError::RadiusOutOfReach { .. }) => assert!(radius > n - k),
                    Err(error) => assert!(
                        matches!(error, ListError::TooManyCandidates { .. }),
                        "{error}"
                    ),
                }
            }
        }
    }
    runs
}

fn assert_each_ran(runs: &[[usize; 6]]) {
    assert!(
        (0..6).all(|search| runs.iter().any(|runs| runs[search] > 0)),
        "{runs:?}"
    );
}

#[test]
fn all_searches_agree_for_q_2() {
    assert_each_ran(&[
        assert_searches::<F2_4, 1>(4, 2),
        assert_searches::<F2_4, 1>(3, 2),
        assert_searches::<F2_5, 1>(5, 1),
        assert_searches::<F2_5, 1>(5, 2),
        assert_searches::<F2_8, 1>(7, 1),
    ]);
}

#[test]
fn all_searches_agree_for_q_3() {
    assert_each_ran(&[
        assert_searches::<F3_3, 1>(3, 2),
        assert_searches::<F3_4, 1>(4, 1),
        assert_searches::<F3_4, 1>(3, 1),
    ]);
}

#[test]
fn all_searches_agree_for_q_4_and_5() {
    assert_each_ran(&[
        assert_searches::<F4_3, 1>(3, 1),
        assert_searches::<F4_3, 1>(2, 1),
    ]);
    assert_each_ran(&[
        assert_searches::<F5_3, 1>(3, 1),
        assert_searches::<F5_3, 1>(2, 1),
    ]);
}

#[test]
fn all_searches_agree_on_generalized_codes() {
    assert_each_ran(&[
        assert_searches::<F2_4, 3>(4, 2),
        assert_searches::<F3_3, 2>(3, 2),
    ]);
}

/// Here the trees are deep enough to branch beyond their lanes.
fn assert_deep_searches<F: FiniteField>(n: usize, k: usize, radius: usize, other: Search) {
    let mut rng = seeded();
    let (code, message) = (random_code::<F, 1>(&mut rng, n, k), random(&mut rng, k));
    for rank in [1, radius] {
        let word = add(
            &oracle::encode(&code, &message),
            &of_rank(&mut rng, n, rank),
        );
        let decoder = code.list_decoder().radius(radius);
        let list = decoder.search(Search::Puncturing).decode(&word).unwrap();
        assert!(
            list.iter()
                .any(|entry| entry.message == message && entry.distance == rank)
        );
        for search in [other, Search::Locators] {
            assert_eq!(decoder.search(search).decode(&word).unwrap(), list);
        }
    }
}

#[test]
fn the_searches_agree_beyond_brute_force() {
    assert_deep_searches::<F2_8>(8, 4, 3, Search::Parametrization);
    assert_deep_searches::<F2_8>(8, 2, 5, Search::InformationSets);
    assert_deep_searches::<Gf2<127, Polynomial>>(7, 2, 4, Search::InformationSets);
    assert_deep_searches::<F3_5>(5, 2, 2, Search::Parametrization);
}
