//! Several words on the same points, decoded jointly.

use alloc::vec;
use alloc::vec::Vec;
use core::{array, fmt};

use rand_core::Rng;
use subtle::CtOption;

use super::check;
use crate::Error;
use crate::decoder::general::{Decode, Encode, Shape};
use crate::decoder::horizontal::Horizontal;
use crate::field::{FiniteField, degree};
use crate::module::{Condition, MinimalBasis, Row, TermOverPosition};
use crate::rank;
use crate::rank::elimination::echelon::combine;
use crate::rank::sample::DRAWS;
use crate::rank::weight::JointDistance;
use crate::skew::SkewPolynomial;

/// The most words that a code interleaves.
const MAX_WORDS: usize = 64;

type Decoder<F, const S: usize> = fn(Decode<'_, F, S>) -> CtOption<u32>;

/// An interleaved Gabidulin code: s ≤ 64 messages of dimension k, each evaluated at the same
/// n ≤ 4096 points of rank at least k. A message or a word is its s rows, one after the other.
///
/// The errors of the rows can have one of two things in common:
///
/// | kind | the rows share | the rank t of an error is that of |
/// | --- | --- | --- |
/// | vertical, the default | a row space: the same combinations of positions are hit, as in a network | its n columns over GF(q) |
/// | [`horizontal`](Self::horizontal) | a support: all entries lie in one subspace of the field, as in LowMS | its s·n entries |
///
/// Decoding the rows jointly corrects every error of the code's kind whose rank one row could bear, and
/// on independent points nearly every random one up to t = s(n − k)/(s + 1).
/// [The rules](crate::manual::codes) say exactly which.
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
    /// Empty, unless the code was built from them.
    pub(super) parity_points: Vec<F>,
    shape: Shape,
    /// As a pointer, that decoder is compiled only into the programs that ask for it.
    horizontal: Option<Decoder<F, S>>,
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
            parity_points: Vec::new(),
            shape: Shape { n, k, words },
            horizontal: None,
        })
    }

    /// The same codewords, for errors that share a support. Decoding, distances, random errors and the
    /// interpolation module all follow it.
    ///
    /// ```
    /// use rank_metric::code::{InterleavedGabidulin, default_points};
    /// use rank_metric::{FiniteField, Gf2};
    ///
    /// // The same error, at another position in each row.
    /// let mut word = [Gf2::<6>::ZERO; 12];
    /// (word[0], word[7]) = (Gf2::ONE, Gf2::ONE);
    /// let code = InterleavedGabidulin::new(&default_points(6)?, 4, 2)?;
    /// assert!(code.decode_vartime(&word).is_err());
    /// assert_eq!(code.horizontal().decode_vartime(&word)?, [Gf2::ZERO; 8]);
    /// # Ok::<(), rank_metric::Error>(())
    /// ```
    #[must_use]
    pub fn horizontal(self) -> Self {
        Self {
            horizontal: Some(|job| F::dispatch(Horizontal(job))),
            ..self
        }
    }

    /// Whether the code is [`horizontal`](Self::horizontal).
    pub fn is_horizontal(&self) -> bool {
        self.horizontal.is_some()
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
        self.encode_into(message, &mut codeword);
        Ok(codeword)
    }

    pub(super) fn encode_into(&self, message: &[F], codeword: &mut [F]) {
        F::dispatch(Encode::<F, S> {
            shape: self.shape,
            points: &self.points,
            messages: message,
            codewords: codeword,
        });
    }

    /// Writes the `message` that the rule accepts, and returns the rank of its error. If there is
    /// none, it writes zeros. It takes O(s·n·(n + s·k)) multiplications and one inversion; if the
    /// code is horizontal, O(s²·n·(n + s·k)) and s + 1.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless the word has s·n entries, and the message s·k.
    pub fn decode_into(&self, word: &[F], message: &mut [F]) -> Result<CtOption<u32>, Error> {
        self.check_word(word)?;
        self.check_message(message)?;
        let job = Decode::<F, S> {
            shape: self.shape,
            points: &self.points,
            words: word,
            messages: message,
        };
        Ok(match self.horizontal {
            Some(decode) => decode(job),
            None => F::dispatch(job),
        })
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

    /// The rank of `a` − `b` over GF(q): that of its n columns, or in a horizontal code that of its
    /// entries. Constant-time.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless both words have s·n entries.
    pub fn distance(&self, a: &[F], b: &[F]) -> Result<usize, Error> {
        self.check_word(a)?;
        self.check_word(b)?;
        match self.is_horizontal() {
            true => rank::distance(a, b),
            false => Ok(self.joint_distance(a, b)),
        }
    }

    /// An error of s·n entries, uniform among those of exactly this `rank`.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if `rank` exceeds n or s·m, or in a horizontal code s·n or m; and
    /// [`Error::DegenerateRandomness`] if the generator is stuck.
    pub fn random_error_vartime<R: Rng + ?Sized>(
        &self,
        rng: &mut R,
        rank: usize,
    ) -> Result<Vec<F>, Error> {
        let Shape { n, words, .. } = self.shape;
        if self.is_horizontal() {
            return rank::random_of_rank_vartime(rng, words * n, rank);
        }
        Error::check_at_most("rank", n.min(words * degree::<F>()), rank)?;
        // It is the product of an s·m × rank and a rank × n matrix. Both must have full rank, which
        // takes up to four times the draws of one.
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
    /// In a horizontal code the rows have Q₀(rᵢⱼ) = Qᵢ(gⱼ) for every i and j, under the weights
    /// (k, 0, …, 0).
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless `L` = s + 1 and the word has s·n entries, and
    /// [`Error::TooLarge`] if a horizontal code has s·n > 65536.
    pub fn interpolation_basis_vartime<const L: usize>(
        &self,
        word: &[F],
    ) -> Result<MinimalBasis<Row<SkewPolynomial<F, S>, L>, TermOverPosition<L>, L>, Error> {
        Error::check_length("row of the module", self.shape.words + 1, L)?;
        self.check_word(word)?;
        let (n, k) = (self.shape.n, self.shape.k as i32);
        let column = |j: usize| {
            Condition::new(array::from_fn(|i| {
                if i == 0 {
                    self.points[j]
                } else {
                    word[(i - 1) * n + j]
                }
            }))
        };
        let symbol = |index: usize| {
            let mut values = [F::ZERO; L];
            (values[0], values[1 + index / n]) = (word[index], -self.points[index % n]);
            Condition::new(values)
        };
        let (conditions, weights): (Vec<_>, _) = match self.is_horizontal() {
            true => ((0..word.len()).map(symbol).collect(), [k, 0]),
            false => ((0..n).map(column).collect(), [0, k - 1]),
        };
        let weights = array::from_fn(|i| weights[i.min(1)]);
        MinimalBasis::interpolate(&conditions, TermOverPosition::new(weights))
    }

    fn joint_distance(&self, a: &[F], b: &[F]) -> usize {
        let (rows, width) = (self.shape.words, self.shape.n);
        F::dispatch(JointDistance { a, b, rows, width })
    }

    pub(super) fn check_word(&self, word: &[F]) -> Result<(), Error> {
        Error::check_length("word", self.shape.words * self.shape.n, word.len())
    }

    fn check_message(&self, message: &[F]) -> Result<(), Error> {
        Error::check_length("message", self.shape.words * self.shape.k, message.len())
    }
}

/// It leaves out the points, which may be secret.
impl<F, const S: usize> fmt::Debug for InterleavedGabidulin<F, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("InterleavedGabidulin");
        fields
            .field("n", &self.shape.n)
            .field("k", &self.shape.k)
            .field("s", &self.shape.words)
            .field("twist", &S);
        if self.horizontal.is_some() {
            fields.field("horizontal", &true);
        }
        fields.finish_non_exhaustive()
    }
}

/// Wipes the points. What is left encodes every message as zeros.
#[cfg(feature = "zeroize")]
impl<F: FiniteField, const S: usize> zeroize::Zeroize for InterleavedGabidulin<F, S> {
    fn zeroize(&mut self) {
        crate::field::lanes::scratch::wipe(&mut self.points);
        crate::field::lanes::scratch::wipe(&mut self.parity_points);
    }
}
