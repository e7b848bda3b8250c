//! The feature `zeroize`: what a decode leaves of the error's support on the stack.

use std::fs::File;
use std::hint::black_box;
use std::os::unix::fs::FileExt;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::SeedableRng;
use rank_metric::field::Polynomial;
use rank_metric::{FiniteField, Gabidulin, Gf2, rank};

type F = Gf2<127, Polynomial>;

const DEPTH: usize = 1 << 17;

/// Zeroes the stack below the caller, and returns its lowest address.
#[inline(never)]
fn clear_stack() -> u64 {
    black_box(&mut [0u8; DEPTH]).as_ptr().addr() as u64
}

/// The dimensions of the span of `error` that lie on the stack after `call`.
fn dimensions_left(error: &[F], call: &dyn Fn()) -> usize {
    let (memory, mut stack) = (File::open("/proc/self/mem").unwrap(), vec![0; DEPTH]);
    let bottom = clear_stack();
    black_box(call)();
    memory.read_exact_at(&mut stack, bottom).unwrap();
    let support = rank::support_vartime(error);
    let is_in_support =
        |&x: &F| x != F::ZERO && rank::weight(&[&support[..], &[x]].concat()) == support.len();
    let elements = stack
        .windows(F::BYTES)
        .step_by(8)
        .filter_map(|bytes| F::from_bytes_vartime(bytes).ok());
    rank::weight(&elements.filter(is_in_support).collect::<Vec<_>>())
}

#[test]
fn the_scratch_arrays_are_wiped() {
    let code = Gabidulin::<F>::with_length(113, 3).unwrap();
    let error: Vec<F> =
        rank::random_of_rank_vartime(&mut ChaCha8Rng::seed_from_u64(4), 113, 55).unwrap();
    let control = dimensions_left(&error, &|| {
        black_box(&std::array::from_fn::<F, 1000, _>(|j| error[j % 113]));
    });
    assert_eq!(control, 55);
    // The compiler's own spills are out of reach, and hold a few elements.
    let left = dimensions_left(&error, &|| assert!(code.decode_vartime(&error).is_ok()));
    assert!(left <= 8, "{left} dimensions");
}
