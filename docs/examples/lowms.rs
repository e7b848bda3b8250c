//! The core of LowMS, at its first sizes:
//! the shared secret is the support of several errors, and the ciphertext is their syndromes.
//!
//! This is an illustration, and not for use. It has a fixed seed, hashes nothing, and leaves out the
//! mask that hides the code in a public key, and multiplies the rank of the errors by λ.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::SeedableRng;
use rank_metric::code::InterleavedGabidulin;
use rank_metric::rank::{self, Matrix, Word};
use rank_metric::skew::LinearizedPolynomial;
use rank_metric::{Error, Gf2, SkewRing};

type F = Gf2<61>;

const N: usize = 50;
const K: usize = 25;
const SYNDROMES: usize = 6;
/// One syndrome alone would bear rank 12.
const RANK: usize = 21;

/// The syndromes of errors with a random support, and that support.
fn encapsulate(rng: &mut ChaCha8Rng, checks: &Matrix<F>) -> Result<(Vec<F>, Word<F>), Error> {
    let (mut support, mut errors) = (Word::zeros(RANK), Word::zeros(SYNDROMES * N));
    rank::random_support(rng, &mut support)?;
    rank::random_with_support(rng, &support, &mut errors)?;
    let mut syndromes = Vec::new();
    for error in errors.chunks(N) {
        syndromes.extend_from_slice(&checks.multiply_column(error)?);
    }
    Ok((syndromes, support))
}

/// The errors, whose entries span the support. Syndromes that do not decode give zeros, in the same time.
fn decapsulate(parity_points: &[F], syndromes: &[F]) -> Result<Word<F>, Error> {
    let code = InterleavedGabidulin::<F>::from_parity_points(parity_points, K, SYNDROMES)?;
    let mut errors = Word::zeros(SYNDROMES * N);
    code.horizontal()
        .decode_syndrome_into(syndromes, &mut errors)?;
    Ok(errors)
}

fn main() -> Result<(), Error> {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    let mut parity_points = Word::<F>::zeros(N);
    rank::random_support(rng, &mut parity_points)?;
    let checks = LinearizedPolynomial::moore_matrix(&parity_points, N - K);

    let (syndromes, support) = encapsulate(rng, &checks)?;
    let errors = decapsulate(&parity_points, &syndromes)?;
    // A scheme would bring the support to this echelon form in constant time.
    assert_eq!(
        rank::support_vartime(&errors),
        rank::support_vartime(&support)
    );

    println!("An illustration, not for use: LowMS on a [{N}, {K}] code over GF(2^61).");
    println!("A support of dimension {RANK} came back from {SYNDROMES} syndromes.");
    Ok(())
}
