//! The scoreboard's rows for lone elements: our time over that of `p3-binary-field`, in a plain loop.

#[expect(dead_code, reason = "the other rows use the rest")]
#[path = "../scoreboard/timing.rs"]
mod timing;

use std::hint::black_box;
use std::ops::AddAssign;

use p3_binary_field::{
    BinaryField8, BinaryField16, BinaryField64, BinaryField128, Ghash128, Poly64,
};
use p3_field::Field;
use rand::RngExt;
use rand::distr::{Distribution, StandardUniform};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::SeedableRng;
use rank_metric::field::{Byte, Fp, Gf, Polynomial};
use rank_metric::{FiniteField, Gf2, modulus};

use self::timing::{Timed, compare, duration, figure};

// The moduli of `Poly64` and `Ghash128`.
modulus! {
    struct Sparse64: Fp<2> = powers [64, 4, 3, 1, 0];
    struct Sparse128: Fp<2> = powers [128, 7, 2, 1, 0];
}

const COUNT: usize = 1024;

fn in_a_loop<T: Copy + AddAssign + 'static>(
    random: fn(&mut ChaCha8Rng) -> T,
    operation: impl Fn(T, T) -> T + 'static,
) -> Timed<'static> {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    let inputs: Vec<T> = (0..=COUNT).map(|_| random(rng)).collect();
    let mut outputs = inputs[..COUNT].to_vec();
    Timed::new(COUNT, move || {
        let pairs = black_box(&inputs).windows(2);
        for (output, pair) in black_box(&mut outputs).iter_mut().zip(pairs) {
            *output += operation(pair[0], pair[1]);
        }
    })
}

fn row(name: String, ours: Timed<'_>, theirs: Timed<'_>) {
    let [ours, theirs] = compare([ours, theirs]);
    let (ratio, ours, theirs) = (figure(ours / theirs), duration(ours), duration(theirs));
    println!("{name:34} {ratio:>9}  times as long: {ours} against {theirs}");
}

fn rows<F: FiniteField, P: Field>(field: &str)
where
    StandardUniform: Distribution<P>,
{
    row(
        format!("product-{field}"),
        in_a_loop(F::random, |a, b| a * b),
        in_a_loop(|rng| rng.random::<P>(), |a, b| a * b),
    );
    row(
        format!("inverse-{field}"),
        in_a_loop(F::random, |a, b| a.invert().unwrap_or(b)),
        in_a_loop(|rng| rng.random::<P>(), |a, b| a.try_inverse().unwrap_or(b)),
    );
}

fn main() {
    rows::<Gf2<8>, BinaryField8>("2^8");
    rows::<Byte, BinaryField8>("q256");
    rows::<Gf2<16>, BinaryField16>("2^16");
    rows::<Gf2<64>, BinaryField64>("2^64");
    rows::<Gf2<128>, BinaryField128>("2^128");
    rows::<Gf<Sparse64, Polynomial>, Poly64>("2^64-polynomial");
    rows::<Gf<Sparse128, Polynomial>, Ghash128>("2^128-polynomial");
}
