//! The code under test, on secret points and words. The lengths leave whole vectors and a rest.

use std::hint::black_box;

use rank_metric::code::{ExtendedGabidulin, InterleavedGabidulin, LiftedGabidulin};
use rank_metric::field::Gf256;
use rank_metric::rank::{self, Matrix};
use rank_metric::{FiniteField, Gabidulin, Gf2};

use crate::compare::{Outcome, on_secrets, on_words};

pub struct Subject {
    pub name: &'static str,
    pub compare: fn() -> Outcome,
}

macro_rules! subjects {
    ($($subject:expr;)*) => {
        &[$(Subject { name: stringify!($subject), compare: || $subject }),*]
    };
}

pub const ALL: &[Subject] = subjects! {
    // One field for each number of limbs, and one whose modulus is too dense to reduce by shifts.
    on_words::<Gf2<43>>(13, row_kernels);
    on_words::<Gf2<64>>(13, row_kernels);
    on_words::<Gf2<127>>(13, row_kernels);
    on_words::<Gf2<181>>(13, row_kernels);
    on_words::<Gf2<229>>(13, row_kernels);
    on_words::<Gf2<43>>(21, plain);
    on_words::<Gf2<127>>(21, plain);
    // These are long enough for Karatsuba's method.
    on_words::<Gf2<43>>(70, ideal_product);
    on_words::<Gf2<127>>(21, ideal_product);
    on_words::<Gf2<67>>(24, matrices);
    packets::<Gf256<6>>();
    packets::<Gf2<64>>();
};

/// Enough work for the library to learn all that it asks of the CPU.
pub fn ask_the_cpu() {
    let a = Gf2::<127>::generator();
    let points = black_box([a, a * a, a, a, a]);
    row_kernels(&points, &points);
}

fn row_kernels<F: FiniteField>(points: &[F], word: &[F]) {
    black_box((points[0] * word[0], rank::weight(word)));
    ideal_product(points, word);
    let code = ExtendedGabidulin::new(points, 2).unwrap();
    black_box((code.encode(&word[..2]).unwrap(), code.decode(word).unwrap()));

    // With three rows, a step swaps, cancels and raises in separate passes.
    let code = InterleavedGabidulin::new(&points[..5], 1, 2).unwrap();
    let (words, mut messages) = ([&word[..5], &points[..5]].concat(), [F::ZERO; 2]);
    black_box((code.decode_into(&words, &mut messages).unwrap(), messages));
}

fn plain<F: FiniteField>(points: &[F], word: &[F]) {
    let code = Gabidulin::new(points, 2).unwrap();
    black_box((code.encode(&word[..2]).unwrap(), code.decode(word).unwrap()));
}

fn ideal_product<F: FiniteField>(a: &[F], b: &[F]) {
    let (mut modulus, mut product) = (vec![F::Base::ZERO; a.len() + 1], a.to_vec());
    for power in [0, 2, a.len()] {
        modulus[power] = F::Base::ONE;
    }
    rank::multiply_modulo(a, b, &modulus, &mut product).unwrap();
    black_box(product);
}

/// The product has enough entries to change basis together.
fn matrices<F: FiniteField>(a: &[F], b: &[F]) {
    let column = Matrix::from_fn(a.len(), 1, |i, _| a[i]);
    let row = Matrix::from_fn(1, b.len(), |_, j| b[j]);
    black_box((column.multiply(&row).unwrap(), rank::weight(b)));
}

/// The code is public here.
fn packets<F: FiniteField>() -> Outcome {
    let code = LiftedGabidulin::new(Gabidulin::<F>::with_length(6, 1).unwrap());
    let data = [0, 1, 167].map(|factor| (0..100 * F::BYTES).map(|i| (i * factor) as u8).collect());
    on_secrets(&data, &|data| {
        drop(black_box(code.encode_bytes(data).unwrap()))
    })
}
