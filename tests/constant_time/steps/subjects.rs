//! The code under test, on secret points and words. The lengths leave whole vectors and a rest.

use std::hint::black_box;

use rank_metric::code::{ExtendedGabidulin, LiftedGabidulin};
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

/// One field for each number of limbs, and one whose modulus is too dense to reduce by shifts.
pub const ALL: &[Subject] = subjects! {
    on_words::<Gf2<43>>(21, decode);
    on_words::<Gf2<64>>(21, decode);
    on_words::<Gf2<127>>(21, decode);
    on_words::<Gf2<181>>(21, decode);
    on_words::<Gf2<229>>(21, decode);
    on_words::<Gf2<43>>(10, extended);
    on_words::<Gf2<127>>(10, extended);
    on_words::<Gf2<43>>(21, algebra);
    on_words::<Gf2<127>>(21, algebra);
    on_words::<Gf2<67>>(24, matrices);
    packets::<Gf256<6>>();
    packets::<Gf2<64>>();
};

/// The least work after which the library knows all that it asks of the CPU.
pub fn ask_the_cpu() {
    let a = Gf2::<127>::generator();
    let points = [a, black_box(a) * a];
    black_box(rank::weight(black_box(&[a; 21])));
    decode(&points, &points);
}

fn decode<F: FiniteField>(points: &[F], word: &[F]) {
    let code = Gabidulin::new(points, 2).unwrap();
    black_box((points[0] * word[0], code.decode(word).unwrap()));
}

fn extended<F: FiniteField>(points: &[F], word: &[F]) {
    let code = ExtendedGabidulin::new(points, 2).unwrap();
    black_box((code.encode(&word[..2]).unwrap(), code.decode(word).unwrap()));
}

fn algebra<F: FiniteField>(a: &[F], b: &[F]) {
    let (mut modulus, mut product) = (vec![F::Base::ZERO; a.len() + 1], a.to_vec());
    for power in [0, 2, a.len()] {
        modulus[power] = F::Base::ONE;
    }
    rank::multiply_modulo(a, b, &modulus, &mut product).unwrap();
    black_box((product, rank::weight(b)));
}

/// The product has enough entries to change basis together.
fn matrices<F: FiniteField>(a: &[F], b: &[F]) {
    let column = Matrix::from_fn(a.len(), 1, |i, _| a[i]);
    let row = Matrix::from_fn(1, b.len(), |_, j| b[j]);
    black_box(column.multiply(&row).unwrap());
}

/// The code is public here.
fn packets<F: FiniteField>() -> Outcome {
    let code = LiftedGabidulin::new(Gabidulin::<F>::with_length(6, 1).unwrap());
    let data = [0, 1, 167].map(|factor| (0..100 * F::BYTES).map(|i| (i * factor) as u8).collect());
    on_secrets(&data, &|data| {
        drop(black_box(code.encode_bytes(data).unwrap()))
    })
}
