//! Augmented codes with tables, and a tail of known rank.

use subtle::CtOption;

use super::{Gabidulin, Heap, check};
use crate::Error;
use crate::decoder::jobs;
use crate::field::{FiniteField, Vector};
use crate::rank::weight;

/// An augmented Gabidulin code: the codewords on n′ points, padded with zeros.
///
/// What arrives in the tail is pure error. If it has rank ε or more, then ε dimensions of the
/// error are known, and the decoder reaches rank ⌊(n′ − k + ε)/2⌋. Encoding and decoding are
/// constant-time, in the rank of the tail too, and use no heap.
///
/// A tail of lower rank is a failure, so with ε > 0 even a clean codeword does not decode. RQC's own
/// decoder accepts such words. **For RQC, use [`ExtendedGabidulin::augmented`]**, which accepts them
/// too, takes no ε and builds no tables.
///
/// [`ExtendedGabidulin::augmented`]: super::ExtendedGabidulin::augmented
///
/// ```
/// use rand_chacha::{ChaCha8Rng, rand_core::SeedableRng};
/// use rank_metric::code::{AugmentedGabidulin, default_points};
/// use rank_metric::{FiniteField, Gf2, rank};
///
/// type F = Gf2<43>;
/// let code = AugmentedGabidulin::new(&default_points::<F>(43)?, 3, 104, 32)?;
/// assert_eq!(code.radius(), 36);
///
/// let mut rng = ChaCha8Rng::seed_from_u64(1);
/// let message = [(); 3].map(|()| F::random(&mut rng));
/// let mut word = [F::ZERO; 104];
/// code.encode_into(&message, &mut word)?;
/// let error: Vec<F> = rank::random_of_rank_vartime(&mut rng, 104, 36)?;
/// word.iter_mut().zip(error).for_each(|(symbol, error)| *symbol += error);
/// assert_eq!(code.decode(&word)?.unwrap(), message);
/// # Ok::<(), rank_metric::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct AugmentedGabidulin<F: FiniteField, T = Heap<F>> {
    /// The code \[n′, k + ε\], whose first k generator rows are this code's.
    inner: Gabidulin<F, 1, T>,
    dimension: usize,
    length: usize,
}

#[cfg(feature = "alloc")]
impl<F: FiniteField> AugmentedGabidulin<F> {
    /// The code of dimension `k` on n′ `points`, padded to `length`, whose decoder needs a tail of
    /// rank `epsilon`.
    ///
    /// # Errors
    /// Those of [`Gabidulin::new`], and [`Error::TooLarge`] if n′ exceeds `length`, or `epsilon`
    /// exceeds n′ − k or the length of the tail.
    pub fn new(points: &[F], k: usize, length: usize, epsilon: usize) -> Result<Self, Error> {
        Self::new_in(
            points,
            k,
            length,
            epsilon,
            Heap::new(points.len(), k.saturating_add(epsilon)),
        )
    }
}

impl<F: FiniteField, T: AsRef<[F::Working]>> AugmentedGabidulin<F, T> {
    /// [`new`](Self::new) without a heap. `storage` has at least
    /// [`table_length(n′, k + ε)`](super::table_length) elements, as in [`Gabidulin::new_in`].
    ///
    /// # Errors
    /// Those of [`new`](Self::new), and [`Error::WrongLength`] if `storage` is too short.
    pub fn new_in(
        points: &[F],
        k: usize,
        length: usize,
        epsilon: usize,
        storage: T,
    ) -> Result<Self, Error>
    where
        T: AsMut<[F::Working]>,
    {
        check::parameters::<F>(points.len(), k)?;
        Error::check_at_most("number of points", length, points.len())?;
        Error::check_at_most(
            "tail rank ε",
            (points.len() - k).min(length - points.len()),
            epsilon,
        )?;
        Ok(Self {
            inner: Gabidulin::new_in(points, k + epsilon, storage)?,
            dimension: k,
            length,
        })
    }

    /// The length, with the tail.
    pub fn length(&self) -> usize {
        self.length
    }

    /// The dimension k.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The n′ evaluation points.
    pub fn points(&self) -> &[F] {
        self.inner.points()
    }

    /// The rank ε that the tail of a word must have.
    pub fn epsilon(&self) -> usize {
        self.inner.dimension() - self.dimension
    }

    /// The rank up to which errors are corrected, ⌊(n′ − k + ε)/2⌋.
    pub fn radius(&self) -> usize {
        self.epsilon() + self.inner.unique_radius()
    }

    /// Writes the codeword of `message`, which may be too long for a [`Vector`], in n′·k
    /// multiplications.
    ///
    /// # Errors
    /// [`Error::WrongLength`] if either length is wrong.
    pub fn encode_into(&self, message: &[F], codeword: &mut [F]) -> Result<(), Error> {
        Error::check_length("message", self.dimension, message.len())?;
        Error::check_length("codeword", self.length, codeword.len())?;
        let (head, tail) = codeword.split_at_mut(self.inner.length());
        jobs::encode(self.inner.tables(), message, head);
        tail.fill(F::ZERO);
        Ok(())
    }

    /// The message whose codeword is within [`radius`](Self::radius) of `word`. It is none if there
    /// is none, or if the tail has rank below ε. It takes O(n′²) multiplications.
    ///
    /// # Errors
    /// [`Error::WrongLength`] if the word has the wrong length.
    pub fn decode(&self, word: &[F]) -> Result<CtOption<Vector<F>>, Error> {
        Error::check_length("word", self.length, word.len())?;
        let (head, tail) = word.split_at(self.inner.length());
        self.inner.decode_with_support(self.dimension, head, tail)
    }

    /// [`decode`](Self::decode) as an ordinary `Result`. On failure it reveals the cause.
    ///
    /// # Errors
    /// [`Error::WrongLength`], [`Error::TailRankTooLow`] or [`Error::Undecodable`].
    pub fn decode_vartime(&self, word: &[F]) -> Result<Vector<F>, Error> {
        self.decode(word)?
            .into_option()
            .ok_or_else(|| match weight(&word[self.inner.length()..]) {
                found if found < self.epsilon() => Error::TailRankTooLow {
                    found,
                    needed: self.epsilon(),
                },
                _ => Error::Undecodable {
                    radius: self.radius(),
                },
            })
    }
}

/// Wipes the points and the tables. What is left encodes every message as zeros.
#[cfg(feature = "zeroize")]
impl<F: FiniteField, T: AsMut<[F::Working]>> zeroize::Zeroize for AugmentedGabidulin<F, T> {
    fn zeroize(&mut self) {
        self.inner.zeroize();
    }
}
