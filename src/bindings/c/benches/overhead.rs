//! The time of each C function over that of the same call in Rust. `.ci/c` links this to the
//! installed archive. Each time is the least of many short runs, which take turns.

#![allow(unsafe_code)]

use std::ffi::{c_int, c_void};
use std::hint::black_box;
use std::time::{Duration, Instant};

use rank_metric::code::ExtendedGabidulin;
use rank_metric::field::{Fp, Polynomial};
use rank_metric::{FiniteField, Gf2, rank};

#[repr(C)]
struct Code(*const c_void, usize, *const u64, usize, usize, usize);

unsafe extern "C" {
    static rm_field_43_6_4_3: c_void;
    static rm_field_127_1: c_void;
    fn rm_encode(code: &Code, codeword: *mut u64, message: *const u64) -> c_int;
    fn rm_decode(code: &Code, message: *mut u64, word: *const u64) -> c_int;
    fn rm_rank(field: *const c_void, stride: usize, word: *const u64, n: usize) -> c_int;
    fn rm_multiply_modulo(
        field: *const c_void,
        stride: usize,
        product: *mut u64,
        a: *const u64,
        b: *const u64,
        n: usize,
        exponents: *const u32,
        exponent_count: usize,
    ) -> c_int;
    fn rm_combine(
        field: *const c_void,
        stride: usize,
        word: *mut u64,
        n: usize,
        support: *const u64,
        t: usize,
        bits: *const u8,
    ) -> c_int;
}

const K: usize = 3;

fn compare(name: &str, rust: &mut dyn FnMut(), c: &mut dyn FnMut()) {
    const CALLS: u32 = 8;
    let (mut least, began) = ([Duration::MAX; 2], Instant::now());
    while began.elapsed() < Duration::from_millis(400) {
        for (least, call) in least.iter_mut().zip([&mut *rust as &mut dyn FnMut(), c]) {
            let start = Instant::now();
            (0..CALLS).for_each(|_| call());
            *least = start.elapsed().min(*least);
        }
    }
    let [rust, c] = least.map(|time| time.as_secs_f64() * 1e6 / f64::from(CALLS));
    println!(
        "  {name:<8} {:.3}   {c:.3} µs in C, {rust:.3} in Rust",
        c / rust
    );
}

fn limbs<F: FiniteField>(word: &[F]) -> Vec<u64> {
    let mut all = vec![0; word.len() * F::LIMBS];
    for (element, limbs) in word.iter().zip(all.chunks_mut(F::LIMBS)) {
        element.to_limbs(limbs).unwrap();
    }
    all
}

/// A scheme's code of length `n` on `count` points, and its product modulo these `exponents`.
fn measure<F: FiniteField<Base = Fp<2>>>(
    field: *const c_void,
    count: usize,
    n: usize,
    exponents: [u32; 3],
) {
    println!("GF(2^{}), [{n}, {K}]", F::DEGREE);
    let points: Vec<F> = (0..count as u64)
        .map(|j| F::generator().pow(&[j]))
        .collect();
    let code = || {
        ExtendedGabidulin::<_, _>::on_secret_points(
            black_box(&points[..]),
            black_box(K),
            black_box(n),
        )
        .unwrap()
    };
    let (message, stride, c_points) = (&points[count - K..], F::LIMBS, limbs(&points));
    let c_code = Code(field, stride, c_points.as_ptr(), count, n, K);
    let (mut word, c_message) = (vec![F::ZERO; n], limbs(message));
    let (mut output, mut c_output, mut c_word) = (word.clone(), limbs(&word), limbs(&word));

    compare(
        "encode",
        &mut || code().encode_into(message, &mut word).unwrap(),
        // SAFETY: here and below, each buffer has at least the length that the header asks for.
        &mut || _ = unsafe { rm_encode(&c_code, c_word.as_mut_ptr(), c_message.as_ptr()) },
    );
    assert_eq!(c_word, limbs(&word));

    compare(
        "decode",
        &mut || _ = code().decode_into(&word, &mut output[..K]).unwrap(),
        // SAFETY: the same.
        &mut || _ = unsafe { rm_decode(&c_code, c_output.as_mut_ptr(), c_word.as_ptr()) },
    );
    assert!(output[..K] == *message && c_output[..K * stride] == c_message);

    compare(
        "rank",
        &mut || assert_eq!(rank::weight(black_box(&points)), count),
        &mut || {
            // SAFETY: the same.
            let rank = unsafe { rm_rank(field, stride, c_points.as_ptr(), count) };
            assert_eq!(rank, count as c_int);
        },
    );

    let n = exponents[2] as usize;
    let modulus: Vec<Fp<2>> = (0..=n as u32)
        .map(|i| exponents.contains(&i).into())
        .collect();
    let (a, c_a, c_product) = (&word[..n], c_word.as_ptr(), c_output.as_mut_ptr());
    compare(
        "product",
        &mut || rank::multiply_modulo(black_box(a), a, &modulus, &mut output[..n]).unwrap(),
        &mut || {
            // SAFETY: the same.
            _ = unsafe {
                rm_multiply_modulo(field, stride, c_product, c_a, c_a, n, exponents.as_ptr(), 3)
            }
        },
    );
    assert_eq!(c_output[..n * stride], limbs(&output[..n]));

    let t = black_box(7);
    let bits: Vec<u8> = (0..(n * t).div_ceil(8)).map(|i| (i * i) as u8).collect();
    let bit = |b: usize| Fp::from(bits[b / 8] >> (b % 8) & 1 == 1);
    let c_sums = c_output.as_mut_ptr();
    compare(
        "combine",
        &mut || rank::combine(black_box(&a[..t]), |j, i| bit(j * t + i), &mut output[..n]),
        // SAFETY: the same.
        &mut || _ = unsafe { rm_combine(field, stride, c_sums, n, c_a, t, bits.as_ptr()) },
    );
    assert_eq!(c_output[..n * stride], limbs(&output[..n]));
}

fn main() {
    measure::<Gf2<43, Polynomial>>(&raw const rm_field_43_6_4_3, 43, 104, [0, 3, 52]);
    measure::<Gf2<127, Polynomial>>(&raw const rm_field_127_1, 113, 113, [0, 9, 113]);
}
