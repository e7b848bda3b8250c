//! Several words on the same points, decoded jointly.

use alloc::vec;
use alloc::vec::Vec;
use core::{array, fmt};

use rand_core::Rng;
use subtle::CtOption;

use super::check;
use crate::Error;
use crate::decoder::general::{Decode, Encode, Shape};
use crate::field::{FiniteField, degree};
use crate::module::{Condition, MinimalBasis, Row, TermOverPosition};
use crate::rank::elimination::echelon::combine;
use crate::rank::sample::DRAWS;
use crate::rank::weight::JointDistance;
use crate::skew::SkewPolynomial;

/// The most words that a code interleaves.
const MAX_WORDS: usize = 64;

/// An interleaved Gabidulin code: s ≤ 64 messages of dimension k, each evaluated at the same
/// n ≤ 4096 points of rank at least k. A message or a word is its s rows, one after the other.
///
/// The rank t of an error is that of its n columns over GF(q). Decoding the rows jointly corrects
/// every error that one row could bear, and on independent points nearly every random one up to
/// t = s(n − k)/(s + 1). [The rule](crate::manual::codes) says exactly which.
///
/// Encoding and decoding are constant-time, in the points too. Building the code reveals only
/// whether they have rank k or more.
///
/// ```
/// use rand_chacha::{ChaCha8Rng, rand_core::SeedableRng};
/// use rank_metric::code::{InterleavedGabidulin, default_points};
/// use rank_metric::{FiniteField, Gf2, rank};
///
/// // One row alone would bear rank 4.
/// type F = Gf2<16>;
/// let code = InterleavedGabidulin::new(&default_points::<F>(16)?, 8, 3)?;
/// let mut rng = ChaCha8Rng::seed_from_u64(1);
/// let message: Vec<F> = (0..3 * 8).map(|_| F::random(&mut rng)).collect();
///
/// // Six columns are lost.
/// let mut word = code.encode(&message)?;
/// word.chunks_mut(16).for_each(|row| row[..6].fill(F::ZERO));
/// let mut found = [F::ZERO; 3 * 8];
/// assert_eq!(code.decode_into(&word, &mut found)?.unwrap(), 6);
/// assert_eq!(found[..], message);
///
/// // Each of the three rows that give the messages was the pivot twice.
/// assert_eq!(code.interpolation_basis_vartime::<4>(&word)?.weighted_degrees(), [10, 9, 9, 9]);
/// # Ok::<(), rank_metric::Error>(())
/// ```
#[derive(Clone)]
pub struct InterleavedGabidulin<F, const S: usize = 1> {
    points: Vec<F>,
    shape: Shape,
}

impl<F: FiniteField> InterleavedGabidulin<F> {
    /// The code of `s` rows, each of dimension `k` on these `points`, which may be dependent.
    ///
    /// # Errors
    /// [`Error::ZeroDimension`], [`Error::ZeroInterleaving`], [`Error::DimensionExceedsLength`],
    /// [`Error::PointsRankTooLow`], or [`Error::TooLarge`] if n > 4096 or s > 64.
    pub fn new(points: &[F], k: usize, s: usize) -> Result<Self, Error> {
        Self::generalized(points, k, s)
    }
}

impl<F: FiniteField, const S: usize> InterleavedGabidulin<F, S> {
    /// [`new`](Self::new) with the twist σ(x) = x^(q^`S`). Unless gcd(`S`, m) = 1, it does not
    /// compile.
    ///
    /// # Errors
    /// Those of [`new`](Self::new).
    pub fn generalized(points: &[F], k: usize, s: usize) -> Result<Self, Error> {
        check::twist::<F, S>();
        if s == 0 {
            return Err(Error::ZeroInterleaving);
        }
        Error::check_at_most("number of interleaved words s", MAX_WORDS, s)?;
        let (n, words) = (points.len(), s);
        check::any_points(points, k, n)?;
        Ok(Self {
            points: points.into(),
            shape: Shape { n, k, words },
        })
    }

    /// The length n of a row.
    pub fn length(&self) -> usize {
        self.shape.n
    }

    /// The dimension k of a row.
    pub fn dimension(&self) -> usize {
        self.shape.k
    }

    /// The number of rows, s.
    pub fn interleaving(&self) -> usize {
        self.shape.words
    }

    /// The evaluation points g.
    pub fn points(&self) -> &[F] {
        &self.points
    }

    /// The s·n symbols of the codeword, in O(s·n·k) multiplications.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless the message has s·k entries.
    pub fn encode(&self, message: &[F]) -> Result<Vec<F>, Error> {
        self.check_message(message)?;
        let mut codeword = vec![F::ZERO; self.shape.words * self.shape.n];
        F::dispatch(Encode::<F, S> {
            shape: self.shape,
            points: &self.points,
            messages: message,
            codewords: &mut codeword,
        });
        Ok(codeword)
    }

    /// Writes the `message` that the rule accepts, and returns the rank of its error. If there is
    /// none, it writes zeros. It takes O(s·n·(n + s·k)) multiplications and one inversion.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless the word has s·n entries, and the message s·k.
    pub fn decode_into(&self, word: &[F], message: &mut [F]) -> Result<CtOption<u32>, Error> {
        self.check_word(word)?;
        self.check_message(message)?;
        Ok(F::dispatch(Decode::<F, S> {
            shape: self.shape,
            points: &self.points,
            words: word,
            messages: message,
        }))
    }

    /// [`decode_into`](Self::decode_into) as an ordinary `Result`, without the rank. It reveals only
    /// whether it succeeds.
    ///
    /// # Errors
    /// [`Error::WrongLength`] or [`Error::NoCertainCodeword`].
    pub fn decode_vartime(&self, word: &[F]) -> Result<Vec<F>, Error> {
        let mut message = vec![F::ZERO; self.shape.words * self.shape.k];
        match self.decode_into(word, &mut message)?.is_some().into() {
            true => Ok(message),
            false => Err(Error::NoCertainCodeword),
        }
    }

    /// The rank of the n columns of `a` − `b` over GF(q). Constant-time.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless both words have s·n entries.
    pub fn distance(&self, a: &[F], b: &[F]) -> Result<usize, Error> {
        self.check_word(a)?;
        self.check_word(b)?;
        Ok(self.joint_distance(a, b))
    }

    /// An error of s·n entries, uniform among those whose columns have exactly this `rank`. It is the
    /// product of an s·m × rank and a rank × n matrix, drawn until it has that rank.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if `rank` exceeds n or s·m, and [`Error::DegenerateRandomness`] if the
    /// generator is stuck.
    pub fn random_error_vartime<R: Rng + ?Sized>(
        &self,
        rng: &mut R,
        rank: usize,
    ) -> Result<Vec<F>, Error> {
        let Shape { n, words, .. } = self.shape;
        Error::check_at_most("rank", n.min(words * degree::<F>()), rank)?;
        // Both factors must have full rank, which takes up to four times the draws of one.
        for _ in 0..4 * DRAWS {
            let values: Vec<F> = (0..words * rank).map(|_| F::random(rng)).collect();
            let patterns: Vec<F::Base> = (0..n * rank).map(|_| F::Base::random(rng)).collect();
            let entry =
                |i: usize| combine(&patterns[i % n * rank..][..rank], &values[i / n * rank..]);
            let error: Vec<F> = (0..words * n).map(entry).collect();
            if self.joint_distance(&error, &[]) == rank {
                return Ok(error);
            }
        }
        Err(Error::DegenerateRandomness)
    }

    /// Algorithm 3's minimal basis of the interpolation module of `word`: the rows \[Q₀, …, Qₛ\]
    /// with Q₀(gⱼ) + Σ Qᵢ(rᵢⱼ) = 0 for every j, under the weights (0, k − 1, …, k − 1). Its rank
    /// `L` is s + 1. For an [`ExtendedGabidulin`](super::ExtendedGabidulin) code, take s = 1.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless `L` = s + 1 and the word has s·n entries.
    pub fn interpolation_basis_vartime<const L: usize>(
        &self,
        word: &[F],
    ) -> Result<MinimalBasis<Row<SkewPolynomial<F, S>, L>, TermOverPosition<L>, L>, Error> {
        Error::check_length("row of the module", self.shape.words + 1, L)?;
        self.check_word(word)?;
        let Shape { n, k, .. } = self.shape;
        let column = |j: usize| {
            array::from_fn(|i| {
                if i == 0 {
                    self.points[j]
                } else {
                    word[(i - 1) * n + j]
                }
            })
        };
        let conditions: Vec<_> = (0..n).map(column).map(Condition::new).collect();
        let weights = array::from_fn(|i| if i == 0 { 0 } else { k as i32 - 1 });
        MinimalBasis::interpolate(&conditions, TermOverPosition::new(weights))
    }

    fn joint_distance(&self, a: &[F], b: &[F]) -> usize {
        let (rows, width) = (self.shape.words, self.shape.n);
        F::dispatch(JointDistance { a, b, rows, width })
    }

    fn check_word(&self, word: &[F]) -> Result<(), Error> {
        Error::check_length("word", self.shape.words * self.shape.n, word.len())
    }

    fn check_message(&self, message: &[F]) -> Result<(), Error> {
        Error::check_length("message", self.shape.words * self.shape.k, message.len())
    }
}

/// It leaves out the points, which may be secret.
impl<F, const S: usize> fmt::Debug for InterleavedGabidulin<F, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("InterleavedGabidulin")
            .field("n", &self.shape.n)
            .field("k", &self.shape.k)
            .field("s", &self.shape.words)
            .field("twist", &S)
            .finish_non_exhaustive()
    }
}

/// Wipes the points. What is left encodes every message as zeros.
#[cfg(feature = "zeroize")]
impl<F: FiniteField, const S: usize> zeroize::Zeroize for InterleavedGabidulin<F, S> {
    fn zeroize(&mut self) {
        crate::field::lanes::scratch::wipe(&mut self.points);
    }
}
