//! RQC with an augmented Gabidulin code and several syndromes, at the sizes of the 128-bit set of
//! rqc-constant-time.
//!
//! This is an illustration, and not for use. It has a fixed seed and no defence against chosen
//! ciphertexts, and it does not match any implementation byte for byte.

use std::array;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::SeedableRng;
use rank_metric::code::ExtendedGabidulin;
use rank_metric::field::Fp;
use rank_metric::rank::{self, Word};
use rank_metric::subtle::CtOption;
use rank_metric::{Error, FiniteField, Gf2, Vector};

type F = Gf2<43>;

const K: usize = 3;

/// A ciphertext has two syndromes of this length, so the code has length 104.
const N: usize = 52;

/// The rank of each small word. The error x·r₂ − y·r₁ + e has rank at most 16 + 16 + 4.
const WEIGHT: usize = 4;

struct PublicKey {
    points: Word<F>,
    h: Word<F>,
    /// x + h·y.
    s: Word<F>,
}

struct Ciphertext {
    /// r₁ + h·r₂.
    u: Word<F>,
    /// The codeword + s·r₂ + e.
    v: Word<F>,
}

/// A word of this `length` whose entries span a random space of this `dimension`.
fn sample(rng: &mut ChaCha8Rng, length: usize, dimension: usize) -> Result<Word<F>, Error> {
    let (mut support, mut word) = (Word::zeros(dimension), Word::zeros(length));
    rank::random_support(rng, &mut support)?;
    rank::random_with_support(rng, &support, &mut word)?;
    Ok(word)
}

/// `factor` times each N entries of `words`, modulo X⁵² + X³ + 1.
fn times(factor: &[F], words: &[F]) -> Result<Word<F>, Error> {
    let modulus: [Fp<2>; N + 1] = array::from_fn(|power| [0, 3, N].contains(&power).into());
    let mut products = Word::zeros(words.len());
    for (word, product) in words.chunks(N).zip(products.chunks_mut(N)) {
        rank::multiply_modulo(factor, word, &modulus, product)?;
    }
    Ok(products)
}

/// The secret key is y.
fn generate_keys(rng: &mut ChaCha8Rng) -> Result<(PublicKey, Word<F>), Error> {
    let (points, h) = (sample(rng, F::DEGREE, F::DEGREE)?, Word::random(rng, N));
    let (x, y) = (sample(rng, N, WEIGHT)?, sample(rng, N, WEIGHT)?);
    let s = (x + times(&h, &y)?)?;
    Ok((PublicKey { points, h, s }, y))
}

fn encrypt(rng: &mut ChaCha8Rng, key: &PublicKey, message: &[F]) -> Result<Ciphertext, Error> {
    let codeword = ExtendedGabidulin::augmented(&key.points, K, 2 * N)?.encode(message)?;
    let [r1, r2, e] = [(); 3].map(|()| sample(rng, 2 * N, WEIGHT));
    let r2 = r2?;
    Ok(Ciphertext {
        u: (r1? + times(&key.h, &r2)?)?,
        v: ((times(&key.s, &r2)? + e?)? + codeword)?,
    })
}

fn decrypt(key: &PublicKey, y: &[F], sent: &Ciphertext) -> Result<CtOption<Vector<F>>, Error> {
    let word = (&sent.v - times(y, &sent.u)?)?;
    ExtendedGabidulin::augmented(&key.points, K, 2 * N)?.decode(&word)
}

fn main() -> Result<(), Error> {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    let (public, secret) = generate_keys(rng)?;
    let message = Word::<F>::random(rng, K);
    let ciphertext = encrypt(rng, &public, &message)?;
    assert_eq!(message, decrypt(&public, &secret, &ciphertext)?.unwrap());

    let mut bytes = [0; rank::packed_length::<F>(4 * N)];
    rank::pack(&[&ciphertext.u[..], &ciphertext.v].concat(), &mut bytes)?;
    println!("An illustration, not for use: RQC on an augmented [104, 3] code over GF(2^43).");
    println!(
        "The message {message:#x} came back from {} bytes.",
        bytes.len()
    );
    Ok(())
}
