//! Estimates, limits, streaming, progress, shards and threads.

use std::collections::HashSet;
use std::ops::ControlFlow;
use std::sync::Mutex;

use rank_metric::code::{ListError, Progress, Search};
use rank_metric::field::Polynomial;
use rank_metric::{Error, FiniteField, Gabidulin, Gf2, rank};

use crate::oracle::small::*;
use crate::oracle::{elements, random, seeded};

fn problem<F: FiniteField>(n: usize, k: usize) -> (Gabidulin<F>, Vec<F>) {
    (
        Gabidulin::with_length(n, k).unwrap(),
        random(&mut seeded(), n),
    )
}

#[test]
fn estimates_are_the_published_counts() {
    let (code, _) = problem::<Gf2<16>>(16, 8);
    let counts: Vec<_> = code
        .list_decoder()
        .estimate(5)
        .iter()
        .map(|e| (e.search, e.candidates.exact()))
        .collect();
    let information_sets = (0..5).fold(1, |count, i| {
        count * ((1 << (13 - i)) - 1) / ((1 << (i + 1)) - 1)
    });
    let expected = [
        (Search::Puncturing, Some(11_180_715)),
        (Search::Parametrization, Some(1 << 32)),
        (Search::Chase, Some(65535 << 16)),
        (Search::InformationSets, Some(information_sets)),
        (Search::Exhaustive, None),
    ];
    assert_eq!(counts, expected);
    assert_eq!(code.list_decoder().estimate(usize::MAX).len(), 3);
}

#[test]
fn auto_takes_the_locators_where_they_are_the_cheapest() {
    let choice = |n, k, radius| {
        let (code, _) = problem::<Gf2<16>>(n, k);
        code.list_decoder().plan(radius).unwrap().search
    };
    assert_eq!(choice(16, 8, 5), Search::Locators);
    assert_eq!(choice(10, 2, 5), Search::Locators);
    assert_eq!(choice(16, 2, 14), Search::Puncturing);
    assert_eq!(choice(16, 1, 16), Search::Exhaustive);

    let (code, word) = problem::<Gf2<16>>(16, 8);
    let hook = |progress: Progress| {
        assert_eq!(progress.search, Search::Locators);
        assert_eq!((progress.total, progress.expected), (11_180_715, 429));
        ControlFlow::Break(())
    };
    let cancelled = code.list_decoder().progress(&hook).decode(&word);
    assert!(matches!(cancelled, Err(ListError::Cancelled { .. })));
}

#[test]
fn a_level_expects_a_ball_over_the_syndromes() {
    let (code, word) = problem::<F3_4>(4, 2);
    for radius in 2..=4 {
        let ball = u64::try_from(rank::ball_size::<F3_4>(4, radius).unwrap()).unwrap();
        let hook = |progress: Progress| {
            assert_eq!(progress.expected, (ball as f64 / 6561.0).round() as u64);
            assert_eq!(progress.max_list, 77);
            ControlFlow::Break(())
        };
        let decoder = code.list_decoder().radius(radius).max_list(77);
        let cancelled = decoder.progress(&hook).decode(&word);
        assert!(matches!(cancelled, Err(ListError::Cancelled { .. })));
    }
}

#[test]
fn the_default_limit_counts_the_codewords_that_will_be_kept() {
    let (code, _) = problem::<F3_5>(5, 2);
    let decoder = code.list_decoder().search(Search::InformationSets);
    let limit = |max_list| decoder.max_list(max_list).plan(3).unwrap().limit;
    // The list has about 1,200 codewords.
    assert!(limit(0) > limit(100) && limit(100) > 4 * limit(2000));
    assert_eq!(limit(2000), limit(usize::MAX));
}

#[test]
fn an_astronomical_level_is_refused_with_what_is_proven() {
    let (code, word) = problem::<Gf2<127, Polynomial>>(113, 3);
    for radius in [None, Some(90), Some(usize::MAX)] {
        let decoder = radius.map_or(code.list_decoder(), |radius| {
            code.list_decoder().radius(radius)
        });
        let error = decoder.max_candidates(u64::MAX).decode(&word).unwrap_err();
        let ListError::TooManyCandidates {
            candidates, proven, ..
        } = error
        else {
            panic!("{error}")
        };
        assert!(candidates.log2() > 64.0);
        assert_eq!(proven.to_string(), "no codeword within distance 55");
    }
    let error = code
        .list_decoder()
        .radius(111)
        .decode(code.points())
        .unwrap_err();
    assert!(
        error.to_string().ends_with("the word is a codeword"),
        "{error}"
    );
}

#[test]
fn limits_are_inclusive() {
    let (code, word) = problem::<F2_4>(4, 2);
    let decoder = code.list_decoder().radius(4);
    assert_eq!(
        decoder
            .max_candidates(256)
            .max_list(256)
            .decode(&word)
            .unwrap()
            .len(),
        256
    );
    assert!(matches!(
        decoder.max_candidates(255).decode(&word),
        Err(ListError::TooManyCandidates { limit: 255, .. })
    ));
    assert!(matches!(
        decoder.max_list(255).decode(&word),
        Err(ListError::ListTooLong { limit: 255, .. })
    ));
    assert!(
        code.list_decoder()
            .max_list(0)
            .decode(code.points())
            .is_err()
    );
}

#[test]
fn bad_options_name_their_cause() {
    let (code, word) = problem::<F2_4>(4, 2);
    let decoder = code.list_decoder();
    assert_eq!(
        decoder.shard(0, 2).decode(&word),
        Err(ListError::ShardWithoutRadius)
    );
    assert!(matches!(
        decoder.radius(1).shard(2, 2).decode(&word),
        Err(ListError::NoSuchShard { .. })
    ));
    assert!(matches!(
        decoder.shard(0, 0).decode(&word),
        Err(ListError::NoSuchShard { .. })
    ));
    assert!(matches!(
        decoder.decode(&word[1..]),
        Err(ListError::Input(Error::WrongLength { .. }))
    ));
    let beyond = decoder.radius(3).search(Search::Puncturing).decode(&word);
    assert!(matches!(
        beyond,
        Err(ListError::RadiusOutOfReach {
            radius: 3,
            max: 2,
            ..
        })
    ));
}

#[test]
fn a_stream_has_no_repeats_and_can_be_stopped() {
    let (code, word) = problem::<F2_8>(8, 4);
    let decoder = code.list_decoder().radius(3);
    let mut streamed = Vec::new();
    let mut take = |count: usize| {
        streamed.clear();
        let flow = decoder.for_each(&word, |entry| {
            streamed.push(entry);
            if streamed.len() == count {
                ControlFlow::Break("enough")
            } else {
                ControlFlow::Continue(())
            }
        });
        (flow.unwrap(), streamed.len())
    };
    let list = decoder.decode(&word).unwrap();
    assert_eq!(take(3), (ControlFlow::Break("enough"), 3));
    assert_eq!(take(usize::MAX), (ControlFlow::Continue(()), list.len()));
    assert_eq!(
        streamed.iter().collect::<HashSet<_>>(),
        list.iter().collect()
    );
}

#[test]
fn progress_runs_from_nothing_to_all_and_can_cancel() {
    let (code, word) = problem::<F2_8>(8, 4);
    let reports = Mutex::new(Vec::new());
    let record = |progress: Progress| {
        reports
            .lock()
            .unwrap()
            .push((progress.done, progress.total, progress.found));
        ControlFlow::Continue(())
    };
    let decoder = code
        .list_decoder()
        .radius(3)
        .search(Search::Parametrization);
    let found = decoder.progress(&record).decode(&word).unwrap().len();
    let reports = reports.into_inner().unwrap();
    assert!(reports.is_sorted());
    assert_eq!(
        [reports[0], reports[reports.len() - 1]],
        [(0, 65536, 0), (65536, 65536, found)]
    );
    let cancelled = decoder.progress(&|_| ControlFlow::Break(())).decode(&word);
    assert!(matches!(
        cancelled,
        Err(ListError::Cancelled { radius: 3, .. })
    ));
}

fn assert_shards<F: FiniteField>(n: usize, k: usize, radius: usize) {
    let (code, word) = problem::<F>(n, k);
    for estimate in code.list_decoder().estimate(radius) {
        let Some(total @ ..=70_000) = estimate.candidates.exact() else {
            continue;
        };
        let decoder = code.list_decoder().radius(radius).search(estimate.search);
        let whole: HashSet<_> = decoder.decode(&word).unwrap().into_iter().collect();
        assert!(whole.len() > 1);
        for count in [2, 7] {
            // This limit holds only if the slices are even.
            let decoder = decoder.max_candidates((total as u64).div_ceil(count));
            let slices =
                (0..count).flat_map(|index| decoder.shard(index, count).decode(&word).unwrap());
            assert_eq!(
                slices.collect::<HashSet<_>>(),
                whole,
                "{} in {count}",
                estimate.search
            );
        }
    }
}

#[test]
fn the_union_of_the_shards_is_the_list() {
    assert_shards::<F2_8>(8, 4, 3);
    assert_shards::<F2_4>(4, 2, 2);
    assert_shards::<F3_4>(4, 1, 3);
    assert_shards::<F5_3>(3, 2, 1);
}

#[test]
fn shards_of_unequal_length_choose_the_same_search() {
    let code = Gabidulin::<Gf2<6>>::with_length(6, 1).unwrap();
    let word = elements(&[0x2, 0x37, 0x34, 0x2, 0x2d, 0x34]);
    let decoder = code.list_decoder().radius(5);
    let whole: HashSet<_> = decoder.decode(&word).unwrap().into_iter().collect();
    // The 63 candidates of puncturing fit, and the 64 of exhaustive search fit in two shards only.
    let slices = (0..3).flat_map(|index| {
        decoder
            .max_candidates(21)
            .shard(index, 3)
            .decode(&word)
            .unwrap()
    });
    assert_eq!(slices.collect::<HashSet<_>>(), whole);
}

#[test]
fn a_list_that_the_basis_settles_is_in_one_shard() {
    let (code, _) = problem::<F2_8>(8, 4);
    let lengths = [0, 1].map(|index| {
        code.list_decoder()
            .radius(2)
            .shard(index, 2)
            .decode(code.points())
            .unwrap()
            .len()
    });
    assert_eq!(lengths, [1, 0]);
}

#[cfg(feature = "rayon")]
#[test]
fn the_stream_is_the_same_on_any_number_of_threads() {
    let (code, word) = problem::<F2_8>(8, 3);
    let stream = |threads| {
        let mut streamed = Vec::new();
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap();
        let decoder = code
            .list_decoder()
            .radius(4)
            .search(Search::InformationSets)
            .shard(1, 2);
        let larger = code
            .list_decoder()
            .radius(4)
            .search(Search::Parametrization)
            .shard(1, 40);
        let locators = code.list_decoder().radius(4).search(Search::Locators);
        for decoder in [decoder, larger, locators] {
            let record = |entry| {
                streamed.push(entry);
                ControlFlow::<()>::Continue(())
            };
            assert_eq!(
                pool.install(|| decoder.for_each(&word, record)),
                Ok(ControlFlow::Continue(()))
            );
        }
        streamed
    };
    let alone = stream(1);
    assert!(alone.len() > 100 && stream(2) == alone && stream(5) == alone);
}
