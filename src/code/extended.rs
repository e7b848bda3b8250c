//! Codes on any points, with no tables.

use core::fmt;
use core::marker::PhantomData;

use subtle::CtOption;

use super::check;
use crate::Error;
use crate::decoder::general::{Decode, Encode, Shape};
use crate::field::{FiniteField, Vector, degree};

/// An extended Gabidulin code: messages of dimension k, evaluated at any n ≤ 4096 points of rank at
/// least k. They may be dependent, repeated or zero, and n may exceed m.
///
/// It holds nothing but its points, in a `P`: a slice, an array or a `Vec`. So it suits schemes such
/// as RQC, whose points come with each key. Everything is constant-time in the points too, and
/// needs no heap. Building it reveals only whether the points have rank k or more, and
/// [`on_secret_points`](Self::on_secret_points) not even that.
///
/// # What it decodes
///
/// Let the points have rank n′, and the error rank t. On the linear relations among the points every
/// codeword vanishes, so there the error shows; let it have rank ρ there. A word is decoded if and
/// only if **2t ≤ n′ + ρ − k**, and then no other codeword is as close. That is
/// [the rule](crate::manual::codes) for one word.
///
/// ```
/// use rand_chacha::{ChaCha8Rng, rand_core::SeedableRng};
/// use rank_metric::code::ExtendedGabidulin;
/// use rank_metric::{FiniteField, Gf2, rank};
///
/// // RQC's code: 43 points from the key, and zeros up to length 104.
/// type F = Gf2<43>;
/// let mut rng = ChaCha8Rng::seed_from_u64(1);
/// let points: Vec<F> = rank::random_of_rank_vartime(&mut rng, 43, 43)?;
/// let code = ExtendedGabidulin::augmented(&points, 3, 104)?;
///
/// let message = [(); 3].map(|()| F::random(&mut rng));
/// let mut word = [F::ZERO; 104];
/// code.encode_into(&message, &mut word)?;
/// assert_eq!(code.decode(&word)?.unwrap(), message);
///
/// let error: Vec<F> = rank::random_of_rank_vartime(&mut rng, 104, 36)?;
/// word.iter_mut().zip(error).for_each(|(symbol, error)| *symbol += error);
/// assert_eq!(code.decode(&word)?.unwrap(), message);
/// # Ok::<(), rank_metric::Error>(())
/// ```
#[derive(Clone)]
pub struct ExtendedGabidulin<F, P, const S: usize = 1> {
    points: P,
    shape: Shape,
    field: PhantomData<F>,
}

impl<F: FiniteField, P: AsRef<[F]>> ExtendedGabidulin<F, P> {
    /// The code of dimension `k` on these `points`, in O(n·k) scaled additions.
    ///
    /// # Errors
    /// [`Error::ZeroDimension`], [`Error::DimensionExceedsLength`], [`Error::PointsRankTooLow`], or
    /// [`Error::TooLarge`] if n > 4096.
    pub fn new(points: P, k: usize) -> Result<Self, Error> {
        let length = points.as_ref().len();
        Self::generalized(points, k, length)
    }

    /// The augmented code: the one on these `points` and then zeros, up to `length`.
    ///
    /// # Errors
    /// Those of [`new`](Self::new), and [`Error::TooLarge`] if there are more points than `length`.
    pub fn augmented(points: P, k: usize, length: usize) -> Result<Self, Error> {
        Self::generalized(points, k, length)
    }
}

impl<F: FiniteField, P: AsRef<[F]>, const S: usize> ExtendedGabidulin<F, P, S> {
    /// [`augmented`](Self::augmented) with the twist σ(x) = x^(q^`S`). Unless gcd(`S`, m) = 1, it
    /// does not compile.
    ///
    /// # Errors
    /// Those of [`augmented`](Self::augmented).
    pub fn generalized(points: P, k: usize, length: usize) -> Result<Self, Error> {
        check::any_points(points.as_ref(), k, length)?;
        Self::on_secret_points(points, k, length)
    }

    /// [`generalized`](Self::generalized) without the test of the points, so it reveals nothing and
    /// takes no time. If their rank is below k, the code still encodes, and decodes no word.
    ///
    /// ```
    /// use rank_metric::code::ExtendedGabidulin;
    /// use rank_metric::{FiniteField, Gf2};
    ///
    /// let code = ExtendedGabidulin::<_, _>::on_secret_points([Gf2::<8>::ONE; 3], 2, 3)?;
    /// assert!(bool::from(code.decode(&[Gf2::ZERO; 3])?.is_none()));
    /// # Ok::<(), rank_metric::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`augmented`](Self::augmented), with [`Error::PointsRankTooLow`] only if k > m.
    pub fn on_secret_points(points: P, k: usize, length: usize) -> Result<Self, Error> {
        check::twist::<F, S>();
        check::any_sizes(points.as_ref().len(), k, length)?;
        if k > degree::<F>() {
            return Err(Error::PointsRankTooLow { k });
        }
        let (n, words) = (length, 1);
        Ok(Self {
            points,
            shape: Shape { n, k, words },
            field: PhantomData,
        })
    }

    /// The length n.
    pub fn length(&self) -> usize {
        self.shape.n
    }

    /// The dimension k.
    pub fn dimension(&self) -> usize {
        self.shape.k
    }

    /// The points as they were given, without the zeros of an augmented code.
    pub fn points(&self) -> &[F] {
        self.points.as_ref()
    }

    /// Writes the codeword cⱼ = Σ mᵢ·σⁱ(gⱼ), in O(n·k) multiplications.
    ///
    /// # Errors
    /// [`Error::WrongLength`] if either length is wrong.
    pub fn encode_into(&self, message: &[F], codeword: &mut [F]) -> Result<(), Error> {
        Error::check_length("message", self.shape.k, message.len())?;
        Error::check_length("codeword", self.shape.n, codeword.len())?;
        F::dispatch(Encode::<F, S> {
            shape: self.shape,
            points: self.points(),
            messages: message,
            codewords: codeword,
        });
        Ok(())
    }

    /// [`encode_into`](Self::encode_into) a new `Vec`.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless the message has k entries.
    #[cfg(feature = "alloc")]
    pub fn encode(&self, message: &[F]) -> Result<alloc::vec::Vec<F>, Error> {
        let mut codeword = alloc::vec![F::ZERO; self.shape.n];
        self.encode_into(message, &mut codeword)?;
        Ok(codeword)
    }

    /// The message with 2t ≤ n′ + ρ − k, or none if there is none. It is exact on every word, and
    /// takes O(min(n, m)²) multiplications, O(n·m) scaled additions and one inversion.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless the word has n entries.
    pub fn decode(&self, word: &[F]) -> Result<CtOption<Vector<F>>, Error> {
        let mut message = Vector::zeros(self.shape.k)?;
        let rank = self.decode_into(word, &mut message)?;
        Ok(CtOption::new(message, rank.is_some()))
    }

    /// Writes the `message` of [`decode`](Self::decode), and returns the rank of its error. If there
    /// is none, it writes zeros. It makes no other copy of the message, and so takes
    /// [the least stack](crate::manual::codes#stack).
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless the word has n entries, and the message k.
    pub fn decode_into(&self, word: &[F], message: &mut [F]) -> Result<CtOption<u32>, Error> {
        Error::check_length("word", self.shape.n, word.len())?;
        Error::check_length("message", self.shape.k, message.len())?;
        Ok(F::dispatch(Decode::<F, S> {
            shape: self.shape,
            points: self.points(),
            words: word,
            messages: message,
        }))
    }

    /// [`decode`](Self::decode) as an ordinary `Result`. It reveals only whether it succeeds.
    ///
    /// # Errors
    /// [`Error::WrongLength`] or [`Error::NoCertainCodeword`].
    pub fn decode_vartime(&self, word: &[F]) -> Result<Vector<F>, Error> {
        let message = self.decode(word)?.into_option();
        message.ok_or(Error::NoCertainCodeword)
    }
}

/// It leaves out the points, which may be secret.
impl<F, P, const S: usize> fmt::Debug for ExtendedGabidulin<F, P, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ExtendedGabidulin")
            .field("n", &self.shape.n)
            .field("k", &self.shape.k)
            .field("twist", &S)
            .finish_non_exhaustive()
    }
}

/// Wipes the points. What is left encodes every message as zeros.
#[cfg(feature = "zeroize")]
impl<F: FiniteField, P: AsMut<[F]>, const S: usize> zeroize::Zeroize
    for ExtendedGabidulin<F, P, S>
{
    fn zeroize(&mut self) {
        crate::field::lanes::scratch::wipe(self.points.as_mut());
    }
}
