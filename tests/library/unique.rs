//! The constant-time decoder, on single words and in batches.

use rank_metric::code::Search;
use rank_metric::field::{Polynomial, Portable};
use rank_metric::subtle::Choice;
use rank_metric::{FiniteField, Gabidulin, Gf2};

use crate::oracle::small::*;
use crate::oracle::{self, add, all_words, below, of_rank, random, random_code, seeded};

fn by_algorithm_1<F: FiniteField, const S: usize>(
    code: &Gabidulin<F, S>,
    word: &[F],
) -> Option<Vec<F>> {
    let decoder = code
        .list_decoder()
        .search(Search::Parametrization)
        .radius(code.unique_radius());
    decoder
        .decode(word)
        .unwrap()
        .pop()
        .map(|entry| entry.message)
}

fn by_batch<F: FiniteField, const S: usize>(
    code: &Gabidulin<F, S>,
    words: &[Vec<F>],
) -> Vec<Option<Vec<F>>> {
    let mut messages = vec![F::ONE; words.len() * code.dimension()];
    let mut decoded = vec![Choice::from(1); words.len()];
    code.decode_batch(&words.concat(), &mut messages, &mut decoded)
        .unwrap();
    let outcome = |(message, decoded): (&[F], Choice)| {
        assert!(decoded.into() || message.iter().all(F::is_zero_vartime));
        bool::from(decoded).then(|| message.to_vec())
    };
    messages
        .chunks(code.dimension())
        .zip(decoded)
        .map(outcome)
        .collect()
}

fn single<F: FiniteField, const S: usize>(code: &Gabidulin<F, S>, word: &[F]) -> Option<Vec<F>> {
    code.decode(word)
        .unwrap()
        .into_option()
        .map(|message| message.to_vec())
}

/// Also counts the decodable words, which must fill the balls around the codewords exactly.
fn assert_every_word<F: FiniteField>(n: usize, k: usize) {
    let code = random_code::<F, 1>(&mut seeded(), n, k);
    let words = all_words(n);
    let found = by_batch(&code, &words);
    for (word, found) in words.iter().zip(&found) {
        assert_eq!(&single(&code, word), found, "{word:?}");
        assert_eq!(&by_algorithm_1(&code, word), found, "{word:?}");
    }
    let ball = words
        .iter()
        .filter(|word| oracle::weight(word) <= code.unique_radius())
        .count();
    assert_eq!(
        found.iter().flatten().count(),
        ball * all_words::<F>(k).len()
    );
}

#[test]
fn every_small_binary_word_agrees_with_algorithm_1() {
    (1..=3).for_each(|n| (1..=n).for_each(|k| assert_every_word::<F2_3>(n, k)));
    assert_every_word::<F2_4>(3, 1);
    assert_every_word::<F2_4>(4, 2);
}

#[test]
fn every_small_odd_word_agrees_with_algorithm_1() {
    assert_every_word::<F3_3>(3, 1);
}

/// Errors that start late, end early or repeat themselves give runs of zero discrepancies.
fn assert_edges<F: FiniteField, const S: usize>(n: usize) {
    let mut rng = seeded();
    for k in [1, 2, n / 2, n - 2, n - 1, n] {
        let code = random_code::<F, S>(&mut rng, n, k);
        for rank in 0..=code.unique_radius() + 1 {
            let (core, zeros) = (of_rank::<F>(&mut rng, rank, rank), vec![F::ZERO; n - rank]);
            let repeated = (0..n)
                .map(|j| core.get(j * rank / n).copied().unwrap_or(F::ZERO))
                .collect();
            for error in [
                [&zeros[..], &core].concat(),
                [core, zeros].concat(),
                repeated,
                of_rank(&mut rng, n, rank),
            ] {
                let message = random(&mut rng, k);
                let word = add(&oracle::encode(&code, &message), &error);
                let expected = if rank <= code.unique_radius() {
                    Some(message)
                } else {
                    by_algorithm_1(&code, &word)
                };
                assert_eq!(single(&code, &word), expected, "k = {k}, error {error:?}");
            }
        }
    }
}

#[test]
fn zero_discrepancies_extreme_dimensions_and_words_just_past_the_radius() {
    assert_edges::<F2_8, 1>(8);
    assert_edges::<F2_8, 5>(7);
    assert_edges::<Gf2<127, Polynomial>, 1>(19);
    assert_edges::<Gf2<65, Polynomial>, 32>(9);
    assert_edges::<F3_5, 1>(5);
    assert_edges::<F4_5, 1>(5);
}

fn assert_batches<F: FiniteField>(n: usize, k: usize) {
    let mut rng = seeded();
    let code = random_code::<F, 1>(&mut rng, n, k);
    for count in [0, 1, 31, 32, 255, 256, 257, 600] {
        let (messages, mut codewords) = (random(&mut rng, count * k), vec![F::ZERO; count * n]);
        code.encode_batch(&messages, &mut codewords).unwrap();
        assert!(
            messages
                .chunks(k)
                .flat_map(|message| oracle::encode(&code, message))
                .eq(codewords.clone())
        );

        let ranks: Vec<_> = (0..count)
            .map(|_| below(&mut rng, code.unique_radius() + 3))
            .collect();
        let words: Vec<_> = codewords
            .chunks(n)
            .zip(&ranks)
            .map(|(c, &rank)| add(c, &of_rank(&mut rng, n, rank)))
            .collect();
        for (i, found) in by_batch(&code, &words).into_iter().enumerate() {
            let planted =
                (ranks[i] <= code.unique_radius()).then(|| messages[i * k..][..k].to_vec());
            assert_eq!(
                found,
                planted.or_else(|| single(&code, &words[i])),
                "word {i} of {count}"
            );
        }
    }
}

#[test]
fn batches_of_any_count_on_both_back_ends() {
    assert_batches::<Gf2<8>>(8, 4);
    assert_batches::<Gf2<16>>(16, 8);
    assert_batches::<Gf2<16, Portable>>(9, 2);
    assert_batches::<F2_5>(5, 1);
    assert_batches::<F3_3>(3, 1);
}
