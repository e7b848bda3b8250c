//! Random supports, and random words with exactly a given support.

use rand_core::Rng;

use super::weight;
use crate::Error;
use crate::field::{FiniteField, degree};

/// A draw succeeds with probability above 0.28, so a sound generator fails them all with
/// probability below 2⁻¹²⁰.
pub(crate) const DRAWS: usize = 256;

/// Fills `basis` with elements that are independent over GF(q). They are uniform among all such
/// lists, so their span is uniform among the subspaces of that dimension.
///
/// It is constant-time in the result, and needs no heap. A draw of dependent elements is thrown away
/// whole, so the number of draws, which the time reveals, says nothing about the one that is kept.
/// For odd q each coordinate has the bias of [`FiniteField::random`].
///
/// A secret support needs a [`CryptoRng`](rand_core::CryptoRng) with a secret seed. The signature
/// takes any generator, and the small seed below suits only an experiment.
///
/// ```
/// use rand_chacha::{ChaCha8Rng, rand_core::SeedableRng};
/// use rank_metric::{FiniteField, Gf2, rank};
///
/// let mut rng = ChaCha8Rng::seed_from_u64(1);
/// let (mut support, mut word) = ([Gf2::<43>::ZERO; 5], [Gf2::ZERO; 104]);
/// rank::random_support(&mut rng, &mut support)?;
/// rank::random_with_support(&mut rng, &support, &mut word)?;
/// assert_eq!(rank::support_vartime(&word), rank::support_vartime(&support));
/// # Ok::<(), rank_metric::Error>(())
/// ```
///
/// # Errors
/// [`Error::TooLarge`] if there are more than m, and [`Error::DegenerateRandomness`] if the generator
/// is stuck.
pub fn random_support<F: FiniteField, R: Rng + ?Sized>(
    rng: &mut R,
    basis: &mut [F],
) -> Result<(), Error> {
    Error::check_at_most("dimension of the support", degree::<F>(), basis.len())?;
    draw(basis, basis.len(), |basis| {
        basis.fill_with(|| F::random(rng));
    })
}

/// Fills `word`, of any length, uniformly among the words whose entries span exactly what those of
/// `support` do.
///
/// It is constant-time in the support and the result, and needs no heap. A draw that spans less is
/// thrown away whole. The chance of that depends only on the length and on the dimension of the
/// support, so for a basis the number of draws reveals nothing. [`random_support`] has an example.
///
/// A secret word needs a [`CryptoRng`](rand_core::CryptoRng) with a secret seed.
///
/// # Errors
/// [`Error::TooLarge`] if `support` has more elements than `word`, or than m, and
/// [`Error::DegenerateRandomness`] if the generator is stuck.
pub fn random_with_support<F: FiniteField, R: Rng + ?Sized>(
    rng: &mut R,
    support: &[F],
    word: &mut [F],
) -> Result<(), Error> {
    let most = word.len().min(degree::<F>());
    Error::check_at_most("dimension of the support", most, support.len())?;
    draw(word, weight(support), |word| {
        combine(support, |_, _| F::Base::random(rng), word);
    })
}

/// Sets entry j of `word` to Σᵢ `coefficient(j, i)`·`support[i]`, for a scheme that says itself how
/// a seed becomes a word. Unlike [`random_with_support`], it may span less than the support.
///
/// It is constant-time in the support and the coefficients, and needs no heap. It asks for each
/// coefficient once, in the order of (j, i).
///
/// ```
/// use rank_metric::{FiniteField, Gf2, rank};
///
/// let [a, b] = [5, 9].map(|integer| Gf2::<43>::from_integer(integer).unwrap());
/// let (bits, mut word) = (0b00_11_10_01, [Gf2::ONE; 4]);
/// rank::combine(&[a, b], |j, i| (bits >> (2 * j + i) & 1 == 1).into(), &mut word);
/// assert_eq!(word, [a, b, a + b, Gf2::ZERO]);
/// ```
pub fn combine<F: FiniteField>(
    support: &[F],
    mut coefficient: impl FnMut(usize, usize) -> F::Base,
    word: &mut [F],
) {
    for (j, entry) in word.iter_mut().enumerate() {
        let terms = support.iter().enumerate();
        *entry = terms.map(|(i, x)| x.scale(coefficient(j, i))).sum();
    }
}

/// Fills `word` until it has this `rank`.
fn draw<F: FiniteField>(
    word: &mut [F],
    rank: usize,
    mut fill: impl FnMut(&mut [F]),
) -> Result<(), Error> {
    for _ in 0..DRAWS {
        fill(word);
        if weight(word) == rank {
            return Ok(());
        }
    }
    word.fill(F::ZERO);
    Err(Error::DegenerateRandomness)
}

/// A word of this `length`, uniform among those of weight exactly `rank`: a [`random_support`], and
/// then a word [with that support](random_with_support). With `rank` = `length` the entries are
/// random independent points for a code.
///
/// For a secret word, call those two with a [`CryptoRng`](rand_core::CryptoRng).
///
/// ```
/// use rand_chacha::{ChaCha8Rng, rand_core::SeedableRng};
/// use rank_metric::{Gf2, rank};
///
/// let mut rng = ChaCha8Rng::seed_from_u64(1);
/// let error: Vec<Gf2<16>> = rank::random_of_rank_vartime(&mut rng, 16, 4)?;
/// assert_eq!(rank::weight(&error), 4);
/// # Ok::<(), rank_metric::Error>(())
/// ```
///
/// # Errors
/// [`Error::TooLarge`] if `rank` exceeds `length` or m, and [`Error::DegenerateRandomness`] if
/// the generator is stuck.
#[cfg(feature = "alloc")]
pub fn random_of_rank_vartime<F: FiniteField, R: Rng + ?Sized>(
    rng: &mut R,
    length: usize,
    rank: usize,
) -> Result<alloc::vec::Vec<F>, Error> {
    Error::check_at_most("rank", length.min(degree::<F>()), rank)?;
    let (mut support, mut word) = (alloc::vec![F::ZERO; rank], alloc::vec![F::ZERO; length]);
    random_support(rng, &mut support)?;
    random_with_support(rng, &support, &mut word)?;
    Ok(word)
}
