//! `traced SUBJECT SECRET` builds a code and decodes a word between two calls of `mark`. The digit
//! SECRET decides the points, the message and the error.

use std::hint::black_box;

use rank_metric::code::{ExtendedGabidulin, LiftedGabidulin};
use rank_metric::field::{Gf3, Gf256, Portable};
use rank_metric::{FiniteField, Gabidulin, Gf2};

#[inline(never)]
fn mark() {
    black_box("mark");
}

/// The code, and a word whose error has rank 0, the full radius, or too much.
fn case<F: FiniteField>(n: usize, k: usize, secret: u64) -> (Gabidulin<F>, Vec<F>) {
    let element =
        |i: usize| (F::generator() + F::ONE).pow(&[(secret + 1) * 1009 * (i * i + 1) as u64]);
    let points: Vec<F> = (0..n)
        .map(|j| element(0) * F::generator().pow(&[j as u64]))
        .collect();
    let code = Gabidulin::new(&points, k).unwrap();
    let mut word = code
        .encode(&(1..=k).map(element).collect::<Vec<F>>())
        .unwrap()
        .to_vec();
    let rank = [0, code.unique_radius(), n][secret as usize];
    word[..rank]
        .iter_mut()
        .enumerate()
        .for_each(|(j, symbol)| *symbol = element(k + 1 + j));
    (code, word)
}

fn plain<F: FiniteField>(n: usize, k: usize, secret: u64, leaks: bool) {
    let (code, word) = case::<F>(n, k, secret);
    mark();
    let message = black_box(code.decode(black_box(&word)).unwrap());
    if leaks && bool::from(message.is_some()) {
        black_box(message);
    }
    mark();
    assert_eq!(bool::from(message.is_some()), secret < 2);
}

fn extended(secret: u64) {
    let (code, mut word) = case::<Gf2<43>>(43, 3, secret);
    word.resize(104, Gf2::ZERO);
    mark();
    let code = ExtendedGabidulin::augmented(black_box(code.points()), 3, 104).unwrap();
    let message = black_box(code.decode(black_box(&word)).unwrap());
    mark();
    assert_eq!(bool::from(message.is_some()), secret < 2);
}

/// Only the encoding of packets is constant-time. Their decoding checks its kernels.
fn packets(secret: u64) {
    let code = LiftedGabidulin::new(Gabidulin::<Gf256<16>>::with_length(16, 12).unwrap());
    let data: Vec<u8> = (0..12 * 1408).map(|i| (secret * i * i / 7) as u8).collect();
    mark();
    let mut packets = code.encode_bytes(black_box(&data)).unwrap();
    mark();
    packets[..2].iter_mut().for_each(|packet| packet.fill(0xa5));
    assert!(code.decode_bytes_vartime(&packets, 88).unwrap() == data);
}

fn main() {
    let arguments: Vec<String> = std::env::args().collect();
    let secret: u64 = arguments[2].parse().unwrap();
    match arguments[1].as_str() {
        "2^43" => plain::<Gf2<43>>(43, 3, secret, false),
        "2^43-portable" => plain::<Gf2<43, Portable>>(43, 3, secret, false),
        "2^127" => plain::<Gf2<127>>(113, 3, secret, false),
        "2^127-portable" => plain::<Gf2<127, Portable>>(113, 3, secret, false),
        "3^20" => plain::<Gf3<20>>(16, 8, secret, false),
        "256^16" => plain::<Gf256<16>>(16, 8, secret, false),
        "extended" => extended(secret),
        "packets" => packets(secret),
        "leaky" => plain::<Gf2<43>>(43, 3, secret, true),
        other => panic!("there is no subject {other}"),
    }
}
