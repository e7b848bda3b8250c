//! Plain decodes and batches over binary fields fit a thread with 64 KiB of stack.

use rank_metric::field::Portable;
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
