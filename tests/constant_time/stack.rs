//! The bounds on the stack: 64 KiB for plain decodes and batches over binary fields, and that of
//! docs/codes.md for extended ones.

use std::fs::File;
use std::hint::black_box;
use std::os::unix::fs::FileExt;

use rank_metric::code::ExtendedGabidulin;
use rank_metric::field::{Gf3, Portable};
use rank_metric::subtle::Choice;
use rank_metric::{FiniteField, Gabidulin, Gf2};

/// An overflow ends the whole test program.
fn assert_fits<F: FiniteField>(n: usize, k: usize) {
    const WORDS: usize = 40;
    let code = Gabidulin::<F>::with_length(n, k).unwrap();
    let message = vec![F::generator(); k];
    let mut word = code.encode(&message).unwrap().to_vec();
    word[..code.unique_radius()].fill(F::ZERO);
    let (words, mut messages) = (word.repeat(WORDS), vec![F::ZERO; WORDS * k]);
    let decode = || {
        code.decode_batch(&words, &mut messages, &mut [Choice::from(0); WORDS])
            .unwrap();
        assert!(code.decode_vartime(&word).unwrap() == message);
    };
    std::thread::scope(|scope| {
        let small = std::thread::Builder::new().stack_size(64 << 10);
        small.spawn_scoped(scope, decode).unwrap();
    });
    assert!(messages == message.repeat(WORDS));
}

#[test]
fn the_largest_of_each_kind_fit() {
    for k in [1, 4, 5, 8, 14, 16] {
        assert_fits::<Gf2<16>>(16, k);
        assert_fits::<Gf2<16, Portable>>(16, k);
    }
    assert_fits::<Gf2<256>>(4, 2);
    for k in [1, 85, 86, 128, 254] {
        assert_fits::<Gf2<256>>(256, k);
    }
}

/// How many bytes below this frame `call` overwrites.
fn depth(call: &mut dyn FnMut()) -> usize {
    static PAINT: [u8; 1 << 18] = [0x5a; _];
    let paint: fn() -> usize = || black_box(&mut { PAINT }).as_ptr().addr();
    let (memory, mut after) = (File::open("/proc/self/mem").unwrap(), PAINT.to_vec());
    let bottom = black_box(paint)();
    black_box(call)();
    memory.read_exact_at(&mut after, bottom as u64).unwrap();
    after.len() - after.iter().position(|&byte| byte != 0x5a).unwrap()
}

fn assert_within_the_bound<F: FiniteField>(n: usize, k: usize) {
    let m = F::DEGREE;
    let points: Vec<F> = (0..n as u64)
        .map(|j| F::generator().pow_vartime(&[j]))
        .collect();
    let code = ExtendedGabidulin::new(&points, k).unwrap();
    let (message, mut found) = (vec![F::generator(); k], vec![F::ZERO; k]);
    let word = code.encode(&message).unwrap();
    let bound = (5 * n.min(2 * m) + 7 * k) * size_of::<F>() + (16 << 10);
    let used = depth(&mut || _ = code.decode_into(&word, &mut found));
    assert!(found == message);
    // The columns alone take the lower figure, so the paint has seen the call.
    let expected = n.min(2 * m) * size_of::<F>()..=bound;
    assert!(expected.contains(&used), "{used} at {m}, {n}, {k}");
    let used = depth(&mut || _ = black_box(&code.decode(&word)));
    assert!(
        used <= bound + 3 * m * size_of::<F>(),
        "{used} at {m}, {n}, {k}"
    );
}

#[test]
fn extended_decoding_keeps_its_bound() {
    fn at_all_sizes<F: FiniteField>() {
        let m = F::DEGREE;
        for n in (m / 2..=2 * m)
            .step_by(m / 16)
            .chain([2 * m, 2 * m + 1, 4096])
        {
            assert_within_the_bound::<F>(n, 3);
        }
        for n in [m, 2 * m, 4 * m] {
            assert_within_the_bound::<F>(n, m);
        }
    }
    at_all_sizes::<Gf2<43>>();
    at_all_sizes::<Gf2<127>>();
    at_all_sizes::<Gf2<229>>();
    at_all_sizes::<Gf3<20>>();
    assert_within_the_bound::<Gf2<229, Portable>>(500, 3);
}
