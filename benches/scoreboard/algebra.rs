//! The algebra around the decoders, and what the normal basis costs there.

use std::hint::black_box;

use rank_metric::field::{Fp, Polynomial, slice};
use rank_metric::rank::{self, Matrix};
use rank_metric::skew::LinearizedPolynomial;
use rank_metric::{FiniteField, Gf2, SkewRing};

use crate::Board;
use crate::common::{random_elements, seeded};
use crate::timing::Timed;
use crate::unique::{clmuls, slowdown};

pub fn rows(board: &Board) {
    board.row("normal-multiply-2^127", || {
        slowdown(products::<Gf2<127>>(), products::<Gf2<127, Polynomial>>())
    });
    board.row("normal-matrix-2^128-64", || {
        slowdown(
            matrices::<Gf2<128>>(64, 64),
            matrices::<Gf2<128, Polynomial>>(64, 64),
        )
    });
    board.row("normal-matrix-2^181-67-21", || {
        slowdown(
            matrices::<Gf2<181>>(67, 21),
            matrices::<Gf2<181, Polynomial>>(67, 21),
        )
    });
    slices::<Gf2<61>>(board, "2^61");
    slices::<Gf2<61, Polynomial>>(board, "2^61-polynomial");
    slices::<Gf2<127>>(board, "2^127");
    slices::<Gf2<127, Polynomial>>(board, "2^127-polynomial");
    board.row("clmuls-ideal-2^43-52", || clmuls(ideal()));
    board.row("clmuls-factor-2^16-100", || clmuls(factors()));
}

fn products<F: FiniteField>() -> Timed<'static> {
    let elements: Vec<F> = random_elements(&mut seeded(), 64);
    Timed::new(32, move || {
        for pair in black_box(&elements).chunks_exact(2) {
            black_box(pair[0] * pair[1]);
        }
    })
}

/// The time of a loop on the operators over that of `field::slice`, on 256 elements.
fn slices<F: FiniteField>(board: &Board, field: &str) {
    type Work<F> = fn(&mut [F], &[F]);
    let pairs: [(&str, [Work<F>; 2]); 3] = [
        (
            "dot",
            [
                |a, b| a[0] = a.iter().zip(b).map(|(&x, &y)| x * y).sum(),
                |a, b| a[0] = slice::dot(a, b).unwrap(),
            ],
        ),
        (
            "add",
            [
                |a, b| a.iter_mut().zip(b).for_each(|(x, &y)| *x += b[0] * y),
                |a, b| slice::add_product(a, &b[..1], b, [1, 1, b.len()]).unwrap(),
            ],
        ),
        (
            "invert",
            [
                |a, _| {
                    a.iter_mut()
                        .for_each(|x| *x = x.invert().unwrap_or(F::ZERO))
                },
                |a, _| slice::invert_all(a),
            ],
        ),
    ];
    for (name, pair) in pairs {
        board.row(&format!("slice-{name}-{field}"), || {
            let [a, b] = [(); 2].map({
                let mut rng = seeded();
                move |()| random_elements::<F>(&mut rng, 256)
            });
            let [plain, ours] = pair.map(|work| {
                let (mut a, b) = (a.clone(), b.clone());
                Timed::new(256, move || work(black_box(&mut a), black_box(&b)))
            });
            slowdown(plain, ours)
        });
    }
}

/// An n × n matrix times one with so many `columns`.
fn matrices<F: FiniteField>(n: usize, columns: usize) -> Timed<'static> {
    let rng = &mut seeded();
    let [a, b] = [n, columns].map(|columns| Matrix::from_fn(n, columns, |_, _| F::random(rng)));
    let corner: F = (0..n).map(|l| a[(0, l)] * b[(l, 0)]).sum();
    Timed::new(1, move || {
        assert!(black_box(&a).multiply(&b).unwrap()[(0, 0)] == corner)
    })
}

/// RQC's product, modulo X⁵² + X³ + 1.
fn ideal() -> Timed<'static> {
    let modulus: [Fp<2>; 53] = std::array::from_fn(|power| [0, 3, 52].contains(&power).into());
    let (words, mut product) = (
        random_elements::<Gf2<43>>(&mut seeded(), 104),
        [Gf2::ZERO; 52],
    );
    Timed::new(1, move || {
        let (a, b) = black_box(&words).split_at(52);
        rank::multiply_modulo(a, b, &modulus, black_box(&mut product)).unwrap();
    })
}

/// The mean over four random polynomials.
fn factors() -> Timed<'static> {
    let rng = &mut seeded();
    let all = [(); 4]
        .map(|()| LinearizedPolynomial::<Gf2<16>>::from_coefficients(random_elements(rng, 101)));
    Timed::new(all.len(), move || {
        for polynomial in &all {
            let factors = polynomial.factor(1).unwrap().factors;
            assert!(factors.iter().filter_map(SkewRing::degree).sum::<usize>() == 100);
        }
    })
}
