//! The locator search against brute force, on its special cases.

use std::collections::HashSet;

use rank_metric::code::{ListDecoder, ListEntry, Search};
use rank_metric::{FiniteField, Gabidulin};

use crate::counting::{Counting, products};
use crate::oracle::small::*;
use crate::oracle::{
    self, Codebook, add, all_words, entries, of_rank, random, random_code, seeded, within,
};

/// Adding a codeword to a word changes no locator, so one word of each coset stands for all.
#[test]
fn every_coset_of_the_least_code_with_collisions_agrees_with_brute_force() {
    let code = Gabidulin::<F2_4>::with_length(4, 1).unwrap();
    let codebook = Codebook::new(&code);
    let decoder = code.list_decoder().search(Search::Locators).radius(2);
    for tail in all_words(3) {
        let word = [&[F2_4::ZERO], &tail[..]].concat();
        let list = entries(decoder.decode(&word).unwrap());
        assert_eq!(list, within(&codebook.by_distance(&word), 2), "{word:?}");
    }
}

fn assert_slices<F: FiniteField, const S: usize>(
    decoder: ListDecoder<'_, F, S>,
    word: &[F],
    count: u64,
) {
    let slices = (0..count).flat_map(|index| decoder.shard(index, count).decode(word).unwrap());
    let whole = decoder.decode(word).unwrap();
    assert_eq!(slices.collect::<HashSet<_>>(), HashSet::from_iter(whole));
}

/// Checks the list of each of the `errors` on a codeword: whole, and in slices.
fn assert_lists<F: FiniteField, const S: usize>(
    (k, radius): (usize, usize),
    errors: impl IntoIterator<Item = Vec<F>>,
    slices: u64,
) {
    let mut rng = seeded();
    let code = random_code::<F, S>(&mut rng, F::DEGREE, k);
    let codebook = Codebook::new(&code);
    let decoder = code.list_decoder().search(Search::Locators).radius(radius);
    for error in errors {
        let word = add(&oracle::encode(&code, &random(&mut rng, k)), &error);
        let all = codebook.by_distance(&word);
        let expected = within(&all, radius);
        assert_eq!(entries(decoder.decode(&word).unwrap()), expected);
        assert_slices(decoder, &word, slices);
    }
}

fn errors<F: FiniteField>(ranks: impl Iterator<Item = usize>) -> Vec<Vec<F>> {
    let mut rng = seeded();
    rng.set_stream(1);
    ranks
        .map(|rank| of_rank(&mut rng, F::DEGREE, rank))
        .collect()
}

#[test]
fn closer_codewords_are_listed_once_at_their_true_distance() {
    assert_lists::<F2_8, 1>((1, 4), errors(0..=5), 5);
    assert_lists::<F2_8, 1>((1, 5), errors(0..=6), 5);
    assert_lists::<F3_5, 1>((1, 3), errors(0..=4), 5);
    assert_lists::<F4_5, 1>((1, 3), errors(2..=3), 5);
}

#[test]
fn twisted_codes_agree_with_brute_force() {
    assert_lists::<F2_8, 3>((1, 5), errors(3..=5), 3);
    assert_lists::<F3_5, 2>((1, 3), errors(2..=4), 3);
}

/// An error of rank n − k − t + 1 is the least that needs a search. Once one vector of its row space
/// is guessed, every locator vanishes on the rest: at a later guess, or at a row that has no ratio.
#[test]
fn a_vector_at_which_all_locators_vanish_loses_nothing() {
    fn bursts<F: FiniteField>(rank: usize) -> impl Iterator<Item = Vec<F>> {
        (0..=F::DEGREE - rank).map(move |start| {
            let mut error = vec![F::ZERO; F::DEGREE];
            error[start..][..rank].copy_from_slice(&of_rank(&mut seeded(), rank, rank));
            error
        })
    }
    assert_lists::<F2_8, 1>((1, 5), bursts(3), 3);
    assert_lists::<F2_8, 1>((1, 6), bursts(2).step_by(3), 1);
    assert_lists::<F3_5, 1>((1, 3), bursts(2), 3);
}

#[test]
fn at_the_covering_radius_every_locator_is_a_codeword() {
    assert_lists::<F2_5, 1>((2, 3), errors(0..=5), 4);
    assert_lists::<F3_4, 1>((1, 3), errors(0..=4), 4);
    assert_lists::<F4_3, 1>((1, 2), errors(0..=3), 4);
}

/// A slice with few of a guess's candidates tests each, where its neighbours may use ratios.
#[test]
fn any_cut_of_the_candidates_loses_nothing() {
    for slices in [8, 11, 31] {
        assert_lists::<F2_8, 1>((1, 4), errors([4; 4].into_iter()), slices);
    }
    for slices in [13, 50, 130] {
        assert_lists::<F3_5, 1>((1, 3), errors(3..=3), slices);
    }
    let code = Gabidulin::<F2_8>::with_length(8, 5).unwrap();
    let word = random(&mut seeded(), 8);
    let decoder = code.list_decoder().radius(2);
    let expected = decoder.search(Search::Parametrization).decode(&word);
    let decoder = decoder.search(Search::Locators);
    assert!(expected == decoder.decode(&word) && expected.unwrap().len() > 20);
    for slices in [3, 60, 127] {
        assert_slices(decoder, &word, slices);
    }
}

wrapped_field! {
    /// It has none of the crate's lanes.
    Own {}
}

/// The whole search takes logarithms, and its slices are short enough to divide.
#[test]
fn a_field_of_ones_own_agrees_with_brute_force() {
    assert_lists::<Own, 1>((1, 3), errors(2..=4), 7);
}

/// The products that a `search` takes, and its list.
fn work(
    code: &Gabidulin<Counting>,
    search: Search,
    radius: usize,
    word: &[Counting],
) -> (usize, Vec<ListEntry<Counting>>) {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build();
    let decoder = code.list_decoder().search(search).radius(radius);
    (pool.unwrap()).install(|| products(|| decoder.decode(word).unwrap()))
}

/// This codeword has 155 locators, among 1,395 candidates.
#[test]
fn a_closer_codeword_adds_little_work() {
    let (mut rng, code) = (seeded(), Gabidulin::with_length(7, 2).unwrap());
    let (usual, _) = work(&code, Search::Locators, 4, &random(&mut rng, 7));
    let message = random(&mut rng, 2);
    let word = add(&oracle::encode(&code, &message), &of_rank(&mut rng, 7, 2));
    let (closer, list) = work(&code, Search::Locators, 4, &word);
    assert!(list.len() == 1 && list[0].message == message);
    assert!(2 * closer <= 3 * usual, "{closer} against {usual}");
}

/// On GF(2⁸), x⁶⁴ is the top of the annihilator of each of the 85 hyperplanes over GF(4).
#[test]
fn a_long_list_in_a_subfield_takes_about_the_work_of_puncturing() {
    let norm = random::<Counting>(&mut seeded(), 1)[0].pow_vartime(&[u64::MAX / 255]);
    let points: Vec<_> = (0..8).map(|j| norm.pow_vartime(&[j])).collect();
    let word: Vec<_> = points.iter().map(|point| point.frobenius(6)).collect();
    let code = Gabidulin::new(&points, 5).unwrap();
    let (ours, list) = work(&code, Search::Locators, 2, &word);
    let (theirs, expected) = work(&code, Search::Puncturing, 2, &word);
    assert!(list.len() == 85 && list == expected);
    assert!(ours <= 2 * theirs, "{ours} against {theirs}");
}
