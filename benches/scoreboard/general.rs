//! Extended and interleaved codes, from their points to the message with nothing built beforehand.

use std::array;
use std::hint::black_box;

use rank_metric::code::{ExtendedGabidulin, InterleavedGabidulin};
use rank_metric::module::{Condition, MinimalBasis, Row, TermOverPosition};
use rank_metric::skew::LinearizedPolynomial;
use rank_metric::{FiniteField, Gf2, SkewRing, rank};

use crate::common::{add_error, random_elements, seeded};
use crate::timing::{Timed, compare, duration};
use crate::unique::{clmuls, decodes, slowdown};
use crate::{Board, Figure};

pub fn rows(board: &Board) {
    board.row("clmuls-extended-2^43", || {
        clmuls(extended::<Gf2<43>>(43, 104, 3, 36))
    });
    board.row("clmuls-extended-2^67-121-4", || {
        clmuls(extended::<Gf2<67>>(121, 121, 4, 53))
    });
    board.row("clmuls-extended-2^79-176-3", || {
        clmuls(extended::<Gf2<79>>(176, 176, 3, 72))
    });
    board.row("clmuls-extended-2^83-161-4", || {
        clmuls(extended::<Gf2<83>>(161, 161, 4, 68))
    });
    board.row("clmuls-extended-2^127-221-5", || {
        clmuls(extended::<Gf2<127>>(221, 221, 5, 98))
    });
    board.row("clmuls-extended-2^181-399-4", || {
        clmuls(extended::<Gf2<181>>(399, 399, 4, 168))
    });
    for n in [256, 1024, 4096] {
        board.row(&format!("clmuls-extended-2^43-{n}-3"), || {
            clmuls(extended::<Gf2<43>>(n, n, 3, 36))
        });
    }

    board.row("interleaved-2^61-50-25-s6", || {
        interleaved::<Gf2<61>>(50, 25, 6)
    });
    board.row("public-interleaved-2^61-50-25-s6", || {
        slowdown(
            public::<Gf2<61>, 7>(50, 25),
            joint::<Gf2<61>>(50, 25, 6, false),
        )
    });
    for (n, s) in [
        (32, 2),
        (32, 4),
        (32, 8),
        (32, 16),
        (32, 64),
        (16, 4),
        (64, 4),
    ] {
        board.row(&format!("interleaved-2^64-{n}-{}-s{s}", n / 2), || {
            interleaved::<Gf2<64>>(n, n / 2, s)
        });
    }
    board.row("horizontal-2^61-50-25-s6", || {
        horizontal::<Gf2<61>>(50, 25, 6)
    });
    board.row("horizontal-2^79-78-39-s5", || {
        horizontal::<Gf2<79>>(78, 39, 5)
    });
    board.row("horizontal-2^107-106-53-s6", || {
        horizontal::<Gf2<107>>(106, 53, 6)
    });
    board.row("horizontal-2^64-32-16-s64", || {
        horizontal::<Gf2<64>>(32, 16, 64)
    });
    board.row("failures-2^7-7-2-s2-t3", rare_failures);
}

/// The first `random` of the n points are random, and the others are zero.
fn extended<F: FiniteField>(random: usize, n: usize, k: usize, rank: usize) -> Timed<'static> {
    let rng = &mut seeded();
    let mut points: Vec<F> = rank::random_of_rank_vartime(rng, random, F::DEGREE).unwrap();
    points.resize(n, F::ZERO);
    let message: Vec<F> = random_elements(rng, k);
    let mut word = ExtendedGabidulin::new(&points, k)
        .unwrap()
        .encode(&message)
        .unwrap();
    add_error(rng, &mut word, rank);
    Timed::new(1, move || {
        let code = ExtendedGabidulin::new(black_box(&points), k).unwrap();
        assert!(code.decode(black_box(&word)).unwrap().unwrap() == message);
    })
}

/// The code of s words on these `points`.
fn interleaved_code<F: FiniteField>(
    points: &[F],
    k: usize,
    s: usize,
    is_horizontal: bool,
) -> InterleavedGabidulin<F> {
    let code = InterleavedGabidulin::new(points, k, s).unwrap();
    if is_horizontal {
        code.horizontal()
    } else {
        code
    }
}

/// Points, a message, its word under an error of rank ⌊s(n − k)/(s + 1)⌋, and that rank.
fn joint_case<F: FiniteField>(
    n: usize,
    k: usize,
    s: usize,
    is_horizontal: bool,
) -> ([Vec<F>; 3], usize) {
    let (rng, rank) = (&mut seeded(), s * (n - k) / (s + 1));
    let points: Vec<F> = rank::random_of_rank_vartime(rng, n, n).unwrap();
    let code = interleaved_code(&points, k, s, is_horizontal);
    let message: Vec<F> = random_elements(rng, s * k);
    let mut word = code.random_error_vartime(rng, rank).unwrap();
    (word.iter_mut().zip(code.encode(&message).unwrap()))
        .for_each(|(symbol, sent)| *symbol += sent);
    ([points, message, word], rank)
}

/// A joint decode, from the points.
fn joint<F: FiniteField>(n: usize, k: usize, s: usize, is_horizontal: bool) -> Timed<'static> {
    let ([points, message, word], rank) = joint_case::<F>(n, k, s, is_horizontal);
    let mut found = vec![F::ZERO; s * k];
    Timed::new(1, move || {
        let code = interleaved_code(black_box(&points), k, s, is_horizontal);
        let found_rank = code.decode_into(black_box(&word), &mut found).unwrap();
        assert!(found_rank.unwrap() as usize == rank && found == message);
    })
}

/// The same vertical decode of `L` − 1 words, as a downstream crate would write it.
fn public<F: FiniteField, const L: usize>(n: usize, k: usize) -> Timed<'static> {
    let ([points, message, word], _) = joint_case::<F>(n, k, L - 1, false);
    let order = TermOverPosition::new(array::from_fn(|l| if l == 0 { 0 } else { k as i32 - 1 }));
    Timed::new(1, move || {
        let (points, word) = black_box((&points, &word));
        let value = |l: usize, j: usize| {
            if l == 0 {
                points[j]
            } else {
                word[(l - 1) * n + j]
            }
        };
        let condition = |j| Condition::new(array::from_fn(|l| value(l, j)));
        let conditions: Vec<_> = (0..n).map(condition).collect();
        let basis: MinimalBasis<Row<LinearizedPolynomial<F>, L>, _, L> =
            MinimalBasis::interpolate(&conditions, order).unwrap();
        let roots = basis.roots().unwrap();
        assert!(
            roots
                .iter()
                .map(SkewRing::coefficients)
                .eq(message.chunks(k))
        );
    })
}

/// A vertical decode, over s plain decodes with their tables.
fn interleaved<F: FiniteField>(n: usize, k: usize, s: usize) -> Figure {
    slowdown(joint::<F>(n, k, s, false), decodes::<F>(n, k).times(s))
}

/// A horizontal decode, over a vertical one. The s plain decodes beside it correct fewer errors.
fn horizontal<F: FiniteField>(n: usize, k: usize, s: usize) -> Figure {
    let [ours, vertical] = [true, false].map(|kind| joint::<F>(n, k, s, kind));
    let times = compare([ours, vertical, decodes::<F>(n, k).times(s)]);
    let [ours, vertical, plain] = times.map(duration);
    (
        times[0] / times[1],
        format!("times as long: {ours} against {vertical}; row by row {plain}"),
    )
}

/// The failure rate of docs/codes.md that is too small for a test.
fn rare_failures() -> Figure {
    const TRIALS: usize = 2_000_000;
    let (rng, zero) = (&mut seeded(), [Gf2::<7>::ZERO; 4]);
    let code = InterleavedGabidulin::<Gf2<7>>::new(
        &rank::random_of_rank_vartime(rng, 7, 7).unwrap(),
        2,
        2,
    )
    .unwrap();
    let fails = |_: &usize| {
        let error = code.random_error_vartime(rng, 3).unwrap();
        !code.decode_vartime(&error).is_ok_and(|found| found == zero)
    };
    let failures = (0..TRIALS).filter(fails).count();
    (
        1e6 * failures as f64 / TRIALS as f64,
        format!("in a million: {failures} of {TRIALS}"),
    )
}
