//! Loidreau's scheme (PQCrypto 2017): McEliece's, with a Gabidulin code hidden by a matrix whose
//! entries span only λ dimensions.
//!
//! This is an illustration, and not for use. It has a fixed seed and no defence against chosen
//! ciphertexts, and attacks have been published on some of the scheme's parameters.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::SeedableRng;
use rank_metric::rank::{self, Matrix, Word};
use rank_metric::{Error, FiniteField, Gabidulin, Gf2, Vector};

type F = Gf2<128>;

const N: usize = 90;
const K: usize = 24;
const LAMBDA: usize = 3;

/// The mask multiplies the rank of an error by at most λ.
const ERROR_RANK: usize = (N - K) / (2 * LAMBDA);

struct SecretKey {
    code: Gabidulin<F>,
    /// The inverse of the matrix that mixes the rows of the generator.
    unscramble: Matrix<F>,
    mask: Matrix<F>,
}

/// A word of this `length` whose entries span a random space of this `dimension`.
fn sample(rng: &mut ChaCha8Rng, length: usize, dimension: usize) -> Result<Word<F>, Error> {
    let (mut support, mut word) = (Word::zeros(dimension), Word::zeros(length));
    rank::random_support(rng, &mut support)?;
    rank::random_with_support(rng, &support, &mut word)?;
    Ok(word)
}

/// Draws matrices until one has an inverse. Those that are thrown away say nothing about it.
fn invertible(
    rng: &mut ChaCha8Rng,
    size: usize,
    dimension: usize,
) -> Result<[Matrix<F>; 2], Error> {
    loop {
        let entries = sample(rng, size * size, dimension)?;
        let matrix = Matrix::from_fn(size, size, |i, j| entries[i * size + j]);
        if let Some(inverse) = matrix.invert()?.into_option() {
            return Ok([matrix, inverse]);
        }
    }
}

fn generate_keys(rng: &mut ChaCha8Rng) -> Result<(Matrix<F>, SecretKey), Error> {
    let code = Gabidulin::new(&sample(rng, N, N)?, K)?;
    let [scramble, unscramble] = invertible(rng, K, F::DEGREE)?;
    let [mask, unmask] = invertible(rng, N, LAMBDA)?;
    let public = scramble
        .multiply(&code.generator_matrix())?
        .multiply(&unmask)?;
    Ok((
        public,
        SecretKey {
            code,
            unscramble,
            mask,
        },
    ))
}

fn encrypt(rng: &mut ChaCha8Rng, public: &Matrix<F>, message: &[F]) -> Result<Word<F>, Error> {
    public.multiply_row(message)? + sample(rng, N, ERROR_RANK)?
}

/// A word that does not decode gives zeros, in the same time.
fn decrypt(key: &SecretKey, ciphertext: &[F]) -> Result<Word<F>, Error> {
    let scrambled = key.code.decode(&key.mask.multiply_row(ciphertext)?)?;
    key.unscramble
        .multiply_row(&scrambled.unwrap_or(Vector::zeros(K)?))
}

fn main() -> Result<(), Error> {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    let (public, secret) = generate_keys(rng)?;
    let message = Word::<F>::random(rng, K);
    let ciphertext = encrypt(rng, &public, &message)?;
    assert_eq!(decrypt(&secret, &ciphertext)?, message);

    let bytes = [K * N, N].map(rank::packed_length::<F>);
    println!(
        "An illustration, not for use: Loidreau's scheme on a [{N}, {K}] code over GF(2^128)."
    );
    println!("The message came back through an error of rank {ERROR_RANK}.");
    println!(
        "The public key has {} bytes, and the ciphertext {}.",
        bytes[0], bytes[1]
    );
    Ok(())
}
