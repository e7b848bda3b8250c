//! List decoding of a random word.

use rank_metric::code::{ListEntry, Search};
use rank_metric::{FiniteField, Gabidulin, Gf2, rank};

use crate::common::{Workload, random_elements, seeded};
use crate::timing::{Timed, compare, duration};
use crate::unique::{slowdown, unit};
use crate::{Board, pool};

/// The comparison runs the searches with at most this many candidates.
const AFFORDABLE: u64 = 1 << 25;

pub fn rows(board: &Board) {
    let twelve = || Case::<Gf2<12>>::new(12, 4, 5);
    board.row("parametrization-2^12-12-4-t5", || {
        slowdown(twelve().timed(Search::Parametrization), unit())
    });
    board.row("list-2^12-12-4-t5", || {
        slowdown(twelve().timed(Search::Auto), unit())
    });
    board.row("list-2^16-16-8-t5", || {
        slowdown(Case::<Gf2<16>>::new(16, 8, 5).timed(Search::Auto), unit())
    });
    board.row("list-2^43-14-4-t6", || {
        slowdown(Case::<Gf2<43>>::new(14, 4, 6).timed(Search::Auto), unit())
    });

    searches::<Gf2<8>>(board, 8, 2, 4);
    searches::<Gf2<8>>(board, 8, 3, 3);
    searches::<Gf2<12>>(board, 12, 4, 5);
    searches::<Gf2<43>>(board, 10, 2, 5);
}

pub fn threads_row(board: &Board) {
    board.row("list-threads", || {
        let case = Case::<Gf2<16>>::new(16, 8, 5);
        let [one, two] = compare([pool(1), pool(2)].map(|pool| {
            let case = &case;
            Timed::new(1, move || pool.install(|| case.check(Search::Auto)))
        }));
        (
            one / two,
            format!("times faster: {} against {}", duration(two), duration(one)),
        )
    });
}

/// The paper's comparison: a row for each search that is affordable.
fn searches<F: FiniteField>(board: &Board, n: usize, k: usize, radius: usize) {
    let code = Gabidulin::<F>::with_length(n, k).unwrap();
    let plan = |&search| code.list_decoder().search(search).plan(radius);
    for estimate in Search::ALL.iter().filter_map(plan) {
        if estimate
            .candidates
            .exact()
            .is_some_and(|count| count <= AFFORDABLE.into())
        {
            board.row(
                &format!(
                    "search-2^{}-{n}-{k}-t{radius}-{}",
                    F::DEGREE,
                    estimate.search
                ),
                || {
                    let (figure, remark) =
                        slowdown(Case::<F>::new(n, k, radius).timed(estimate.search), unit());
                    (
                        figure,
                        format!("{remark}, {} candidates", estimate.candidates),
                    )
                },
            );
        }
    }
}

struct Case<F: FiniteField> {
    code: Gabidulin<F>,
    word: Vec<F>,
    radius: usize,
    expected: Vec<ListEntry<F>>,
}

impl<F: FiniteField> Case<F> {
    /// The expected list comes from puncturing the code with its positions reversed, which goes
    /// through other candidates. Each of its entries is checked by encoding.
    fn new(n: usize, k: usize, radius: usize) -> Self {
        let code = Workload::<F>::new(n, k, 0, 0).code;
        let mut rng = seeded();
        rng.set_stream(1);
        let word: Vec<F> = random_elements(&mut rng, n);
        let reverse = |entries: &[F]| -> Vec<F> { entries.iter().rev().copied().collect() };
        let reversed = Gabidulin::new(&reverse(code.points()), k).unwrap();
        let mut expected = reversed
            .list_decoder()
            .radius(radius)
            .search(Search::Puncturing)
            .decode(&reverse(&word))
            .unwrap();
        for entry in &mut expected {
            entry.codeword = code.encode(&entry.message).unwrap().to_vec();
            assert!(
                rank::distance(&entry.codeword, &word) == Ok(entry.distance)
                    && entry.distance <= radius
            );
        }
        Self {
            code,
            word,
            radius,
            expected,
        }
    }

    fn check(&self, search: Search) {
        let decoder = self.code.list_decoder().radius(self.radius).search(search);
        assert!(
            decoder
                .max_candidates(AFFORDABLE)
                .decode(&self.word)
                .unwrap()
                == self.expected
        );
    }

    fn timed(self, search: Search) -> Timed<'static> {
        Timed::new(1, move || self.check(search))
    }
}
