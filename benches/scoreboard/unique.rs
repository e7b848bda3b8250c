//! Unique decoding, against the `gabidulin` crate and against the multiplier.

use std::hint::black_box;

use rank_metric::code::AugmentedGabidulin;
use rank_metric::field::{DefaultModulus, Gf, Gf3, Gf256, Modulus, Portable};
use rank_metric::module::{Condition, MinimalBasis, Row, TermOverPosition};
use rank_metric::skew::LinearizedPolynomial;
use rank_metric::subtle::Choice;
use rank_metric::{FiniteField, Gabidulin, Gf2, LeftModule, SkewRing, rank};

use crate::common::{Workload, add_error, random_elements, seeded};
use crate::timing::{Timed, compare, duration};
use crate::{Board, Figure, throughput};

const WORDS: usize = 64;
const BATCH_WORDS: usize = 4096;

pub fn rows(board: &Board) {
    board.row("decode-2^8-8-4", || {
        speed_up(decodes::<Gf2<8>>(8, 4), peer::<DefaultModulus<2, 8>>(8, 4))
    });
    board.row("decode-2^16-16-8", || {
        speed_up(decodes::<Gf2<16>>(16, 8), unit())
    });
    board.row("decode-2^31-31-15", || {
        speed_up(
            decodes::<Gf2<31>>(31, 15),
            peer::<DefaultModulus<2, 31>>(31, 15),
        )
    });
    board.row("batch-2^8-8-4", || {
        speed_up(batch::<Gf2<8>>(8, 4), peer::<DefaultModulus<2, 8>>(8, 4))
    });
    board.row("batch-2^16-16-8", || {
        speed_up(batch::<Gf2<16>>(16, 8), unit())
    });
    board.row("clmuls-2^43-43-3", || clmuls(decodes::<Gf2<43>>(43, 3)));
    board.row("clmuls-2^127-113-3", || clmuls(decodes::<Gf2<127>>(113, 3)));
    board.row("clmuls-augmented-2^43", || clmuls(augmented()));

    board.row("clmuls-2^181-179-3", || clmuls(decodes::<Gf2<181>>(179, 3)));
    board.row("clmuls-2^229-227-3", || clmuls(decodes::<Gf2<229>>(227, 3)));
    board.row("clmuls-3^20-16-8", || clmuls(decodes::<Gf3<20>>(16, 8)));
    board.row("clmuls-256^16-16-8", || clmuls(decodes::<Gf256<16>>(16, 8)));
    board.row("portable-2^16-16-8", || {
        slowdown(
            decodes::<Gf2<16, Portable>>(16, 8),
            decodes::<Gf2<16>>(16, 8),
        )
    });
    board.row("portable-2^43-43-3", || {
        slowdown(
            decodes::<Gf2<43, Portable>>(43, 3),
            decodes::<Gf2<43>>(43, 3),
        )
    });
    board.row("portable-2^127-113-3", || {
        slowdown(
            decodes::<Gf2<127, Portable>>(113, 3),
            decodes::<Gf2<127>>(113, 3),
        )
    });
    board.row("portable-batch-2^16-16-8", || {
        slowdown(batch::<Gf2<16, Portable>>(16, 8), batch::<Gf2<16>>(16, 8))
    });
    board.row("build-2^16-16-8", || {
        slowdown(builds::<Gf2<16>>(16, 8), decodes::<Gf2<16>>(16, 8))
    });
    board.row("build-2^127-113-3", || {
        slowdown(builds::<Gf2<127>>(113, 3), decodes::<Gf2<127>>(113, 3))
    });
    board.row("public-2^43-43-21", || {
        slowdown(public::<Gf2<43>>(43, 21), decodes::<Gf2<43>>(43, 21))
    });
    board.row("public-2^127-113-57", || {
        slowdown(public::<Gf2<127>>(113, 57), decodes::<Gf2<127>>(113, 57))
    });
    board.row("euclid-2^16-16-8", || {
        euclid_over_iterative::<Gf2<16>>(16, 8)
    });
    board.row("euclid-2^127-113-3", || {
        euclid_over_iterative::<Gf2<127>>(113, 3)
    });
}

fn speed_up(ours: Timed<'_>, theirs: Timed<'_>) -> Figure {
    let [ours, theirs] = compare([ours, theirs]);
    (
        theirs / ours,
        format!(
            "times faster: {} against {}",
            duration(ours),
            duration(theirs)
        ),
    )
}

pub fn slowdown(subject: Timed<'_>, reference: Timed<'_>) -> Figure {
    let [subject, reference] = compare([subject, reference]);
    (
        subject / reference,
        format!(
            "times as long: {} against {}",
            duration(subject),
            duration(reference)
        ),
    )
}

pub fn clmuls(subject: Timed<'_>) -> Figure {
    if !throughput::run(0) {
        return (f64::NAN, "this CPU has no PCLMULQDQ".into());
    }
    slowdown(
        subject,
        Timed::new(1000 * throughput::PER_ROUND, || {
            assert!(throughput::run(1000))
        }),
    )
}

/// `count` words whose errors have the full unique radius.
pub fn at_full_radius<F: FiniteField>(n: usize, k: usize, count: usize) -> Workload<F> {
    Workload::new(n, k, count, (n - k) / 2)
}

pub fn decodes<F: FiniteField>(n: usize, k: usize) -> Timed<'static> {
    let count = WORDS.min(1000 / n);
    let load = at_full_radius::<F>(n, k, count);
    Timed::new(count, move || {
        for (word, message) in load.cases() {
            assert!(load.code.decode(black_box(word)).unwrap().unwrap()[..] == *message);
        }
    })
}

/// A whole unique decoder on the public interpolation, as a downstream crate would write it.
fn public<F: FiniteField>(n: usize, k: usize) -> Timed<'static> {
    let count = WORDS.min(1000 / n);
    let load = at_full_radius::<F>(n, k, count);
    Timed::new(count, move || {
        for (word, message) in load.cases() {
            let columns = load.code.points().iter().zip(black_box(word));
            let conditions: Vec<_> = columns.map(|(&g, &r)| Condition::new([g, r])).collect();
            let order = TermOverPosition::new([0, k as i32 - 1]);
            let basis: MinimalBasis<Row<LinearizedPolynomial<F>, 2>, _, 2> =
                MinimalBasis::interpolate(&conditions, order).unwrap();
            let [product, minus_d] = basis.elements()[1].entries();
            let (minus_f, remainder) = product.left_divide(minus_d).unwrap();
            assert!(remainder.is_zero() && minus_d.degree() <= Some((n - k) / 2));
            assert!((-minus_f).coefficients() == message);
        }
    })
}

fn batch<F: FiniteField>(n: usize, k: usize) -> Timed<'static> {
    let load = at_full_radius::<F>(n, k, BATCH_WORDS);
    let mut messages = vec![F::ZERO; BATCH_WORDS * k];
    let mut decoded = vec![Choice::from(0); BATCH_WORDS];
    Timed::new(BATCH_WORDS, move || {
        load.code
            .decode_batch(black_box(&load.words), &mut messages, &mut decoded)
            .unwrap();
        assert!(
            messages == load.messages && decoded.iter().all(|outcome| outcome.unwrap_u8() == 1)
        );
    })
}

/// The `gabidulin` crate on the same modulus, points and words.
fn peer<P: Modulus>(n: usize, k: usize) -> Timed<'static> {
    let load = at_full_radius::<Gf<P>>(n, k, WORDS.min(1000 / n));
    let integers = |elements: &[Gf<P>]| -> Vec<u32> {
        elements
            .iter()
            .map(|element| element.to_integer().unwrap() as u32)
            .collect()
    };
    let modulus = P::COEFFICIENTS
        .iter()
        .rev()
        .fold(0, |bits, &bit| bits << 1 | u32::from(bit));
    let field = gabidulin::Field::new(Gf::<P>::DEGREE as u32, modulus);
    let code =
        gabidulin::gabidulin::Gabidulin::new(field, integers(load.code.points()), k).unwrap();
    let cases: Vec<[Vec<u32>; 2]> = load
        .cases()
        .map(|(word, message)| [word, message].map(integers))
        .collect();
    Timed::new(cases.len(), move || {
        for [word, message] in &cases {
            assert!(code.decode(black_box(word)).unwrap() == *message);
        }
    })
}

/// The unit of the list rows: the `gabidulin` crate at GF(2^16), [16, 8].
pub fn unit() -> Timed<'static> {
    peer::<DefaultModulus<2, 16>>(16, 8)
}

fn augmented() -> Timed<'static> {
    let mut rng = seeded();
    let points: Vec<Gf2<43>> = rank::random_of_rank_vartime(&mut rng, 43, 43).unwrap();
    let code = AugmentedGabidulin::new(&points, 3, 104, 32).unwrap();
    let cases: [[Vec<Gf2<43>>; 2]; 16] = std::array::from_fn(|_| {
        let (message, mut word) = (random_elements(&mut rng, 3), vec![Gf2::ZERO; 104]);
        code.encode_into(&message, &mut word).unwrap();
        add_error(&mut rng, &mut word, 36);
        [word, message]
    });
    Timed::new(cases.len(), move || {
        for [word, message] in &cases {
            assert!(code.decode(black_box(word)).unwrap().unwrap()[..] == **message);
        }
    })
}

fn builds<F: FiniteField>(n: usize, k: usize) -> Timed<'static> {
    let load = at_full_radius::<F>(n, k, 0);
    Timed::new(1, move || {
        assert_eq!(
            black_box(Gabidulin::new(black_box(load.code.points()), k).unwrap()).length(),
            n
        );
    })
}

fn euclid_over_iterative<F: FiniteField>(n: usize, k: usize) -> Figure {
    let load = at_full_radius::<F>(n, k, 1);
    let module = load.code.interpolation_module(&load.words).unwrap();
    let degrees = [n - (n - k) / 2, (n - k) / 2 + k - 1].map(|degree| degree as i64);
    slowdown(
        Timed::new(1, || {
            assert_eq!(
                black_box(&module).euclid_basis().weighted_degrees(),
                degrees
            )
        }),
        Timed::new(1, || {
            assert_eq!(
                black_box(&module).iterative_basis().weighted_degrees(),
                degrees
            )
        }),
    )
}
