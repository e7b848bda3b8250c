//! Decoding with part of the error's support in hand: augmented codes, and erasures.

use subtle::{Choice, CtOption};

use super::batch::Encode;
use super::linear::{Factor, divide_from_bottom};
use super::tables::{Heap, Tables, check_parameters};
use super::{Gabidulin, unique};
use crate::Error;
use crate::field::lanes::{Carries, Job, Mask, Space};
use crate::field::{FiniteField, Vector};
use crate::rank::weight::{Span, weight};

/// An augmented Gabidulin code, as in RQC: the codewords on n′ points, padded with zeros.
///
/// What arrives in the tail is pure error. If it has rank ε or more, then ε dimensions of the
/// error are known, and the decoder reaches rank ⌊(n′ − k + ε)/2⌋. Encoding and decoding are
/// constant-time, in the rank of the tail too, and use no heap.
///
/// A tail of lower rank is a failure. So with ε > 0, as in RQC, even a clean codeword does not
/// decode.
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
        check_parameters::<F>(points.len(), k)?;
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
        F::dispatch(Encode::new(
            self.inner.tables(),
            self.dimension,
            1,
            message,
            head,
        ));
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

impl<F: FiniteField, const S: usize, T: AsRef<[F::Working]>> Gabidulin<F, S, T> {
    /// Decodes `word` in the subcode of dimension `k`, when `known` spans at least
    /// ρ = `self.dimension()` − k dimensions of the error's support. It succeeds if and only if
    /// they and the error together have rank at most ρ plus the unique radius of `self`.
    pub(super) fn decode_with_support(
        &self,
        k: usize,
        word: &[F],
        known: &[F],
    ) -> Result<CtOption<Vector<F>>, Error> {
        let mut message = Vector::zeros(k)?;
        let job = DecodeWithSupport::<F, S> {
            tables: self.tables(),
            word,
            known,
            message: &mut message,
        };
        let found = F::dispatch(job);
        Ok(CtOption::new(message, found))
    }
}

struct DecodeWithSupport<'a, F: FiniteField, const S: usize> {
    tables: Tables<'a, F::Working>,
    word: &'a [F],
    known: &'a [F],
    message: &'a mut [F],
}

impl<F: FiniteField, const S: usize> Job<F> for DecodeWithSupport<'_, F, S> {
    type Output = Choice;

    /// The annihilator V of ρ known dimensions takes them out of the error, and turns the message
    /// f into V∘f, which the plain decoder finds in dimension k + ρ.
    fn run<E: Carries<F>>(self) -> Choice {
        let Self {
            tables,
            word,
            known,
            message,
        } = self;
        let (k, erased) = (message.len(), tables.k - message.len());
        let span = Span::of(known.len(), &|i| E::load(|_| known[i]));
        let mut word = E::load_words(word, tables.n);

        let (mut image, mut roots) = (word.clone(), span.basis.clone());
        let mut annihilator = Space::<E>::new(k.min(erased + 1));
        annihilator[0] = E::splat(FiniteField::ONE);
        for i in 0..erased {
            let factor = Factor::<E, S>::vanishing_at(roots[i]);
            factor.compose(&mut annihilator);
            factor.evaluate(&mut roots[i + 1..erased]);
            factor.evaluate(&mut image);
        }

        let mut composed = Space::<E>::new(tables.k);
        unique::guess::<E, S>(&tables, &image, &mut composed);
        let guess = &mut composed[..k];
        divide_from_bottom::<E, S>(guess, &annihilator);

        tables.subtract_codeword(guess, &mut word);
        let too_far = E::Mask::at_least(
            &span.dimension_with(&mut word),
            erased + tables.radius() + 1,
        );
        let found = E::Mask::at_least(&span.dimension, erased) & !too_far;
        guess
            .iter_mut()
            .for_each(|entry| *entry = E::select(&found, entry, &E::default()));
        E::store_words(guess, message);
        found.lane(0).into()
    }
}
