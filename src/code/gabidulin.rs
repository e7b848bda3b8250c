//! The code, and its operations on one word.

use core::fmt;

use subtle::{Choice, ConstantTimeEq, CtOption};

use super::{Heap, check};
use crate::Error;
use crate::decoder::jobs::{self, Interpolate};
use crate::decoder::support::DecodeWithSupport;
use crate::decoder::tables::{Build, Tables, table_length};
use crate::field::{FiniteField, Vector, basis_element};
use crate::rank::weight;

/// The Gabidulin code \[n, k\] over `F` = GF(qᵐ), with 1 ≤ k ≤ n ≤ m.
///
/// A message is the coefficients of f = Σ mᵢ·x^(qⁱ) for i < k. Its codeword is the values of f at
/// n points that are independent over GF(q). Two codewords differ by rank n − k + 1 or more.
///
/// The parameters are public. Every method that is not marked `_vartime`, and does not lead to a
/// variable-time type, is constant-time in the points, messages and words, and uses no heap unless
/// it takes a syndrome, or returns one, a matrix or a code. Building a code on independent points reveals only that they are.
///
/// ```
/// use rank_metric::{FiniteField, Gabidulin, Gf2};
///
/// type F = Gf2<8>;
/// let code = Gabidulin::<F>::with_length(8, 4)?;
/// assert_eq!((code.minimum_distance(), code.unique_radius()), (5, 2));
///
/// let message = [0x52, 0x61, 0x6e, 0x6b].map(|byte| F::from_integer(byte).unwrap());
/// let mut word = code.encode(&message)?;
/// assert_eq!(code.unencode_vartime(&word)?, message);
///
/// // Every symbol is hit, but the error has rank 1.
/// word.iter_mut().for_each(|symbol| *symbol += F::generator());
/// assert!(!bool::from(code.contains(&word)?));
/// assert_eq!(code.decode(&word)?.unwrap(), message);
/// # Ok::<(), rank_metric::Error>(())
/// ```
///
/// # Parameters of the type
///
/// `S` is the twist of a [generalized](Self::generalized) code, whose monomials are x^(q^(S·i)).
/// `T` holds the tables: on the [`Heap`], or [wherever you put them](Self::new_in).
#[derive(Clone)]
pub struct Gabidulin<F: FiniteField, const S: usize = 1, T = Heap<F>> {
    points: Vector<F>,
    dimension: usize,
    /// The code fixes its parity points only up to a scalar.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    pub(super) first_parity_point: F,
    tables: T,
}

#[cfg(feature = "alloc")]
impl<F: FiniteField> Gabidulin<F> {
    /// The code of dimension `k` on these `points`. Its tables take O(n·k) multiplications.
    ///
    /// # Errors
    /// [`Error::ZeroDimension`], [`Error::LengthExceedsDegree`], [`Error::DimensionExceedsLength`]
    /// or [`Error::DependentPoints`].
    pub fn new(points: &[F], k: usize) -> Result<Self, Error> {
        Self::generalized(points, k)
    }

    /// The code of dimension `k` on the points 1, a, …, aⁿ⁻¹.
    ///
    /// # Errors
    /// [`Error::ZeroDimension`], [`Error::LengthExceedsDegree`] or
    /// [`Error::DimensionExceedsLength`].
    pub fn with_length(n: usize, k: usize) -> Result<Self, Error> {
        Self::new(&default_points(n)?, k)
    }
}

#[cfg(feature = "alloc")]
impl<F: FiniteField, const S: usize> Gabidulin<F, S> {
    /// The generalized code with the twist σ(x) = x^(q^`S`). Every decoder works on it. Unless
    /// gcd(`S`, m) = 1, it does not compile.
    ///
    /// ```
    /// use rank_metric::{FiniteField, Gabidulin, Gf2, code::default_points};
    ///
    /// let code = Gabidulin::<Gf2<8>, 3>::generalized(&default_points(8)?, 2)?;
    /// let codeword = code.encode(&[Gf2::ZERO, Gf2::ONE])?;
    /// assert_eq!(codeword[1], Gf2::generator().frobenius(3));
    /// # Ok::<(), rank_metric::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`new`](Self::new).
    pub fn generalized(points: &[F], k: usize) -> Result<Self, Error> {
        Self::generalized_in(points, k, Heap::new(points.len(), k))
    }

    /// The code on these `points`, or none if they are dependent. Unlike [`new`](Self::new), it
    /// does not branch on that, and has no error that says which point is at fault.
    ///
    /// ```
    /// use rank_metric::{FiniteField, Gabidulin, Gf2};
    ///
    /// let a = Gf2::<8>::generator();
    /// assert!(bool::from(Gabidulin::<_>::on_secret_points(&[a, a * a], 1)?.is_some()));
    /// assert!(bool::from(Gabidulin::<_>::on_secret_points(&[a, a], 1)?.is_none()));
    /// # Ok::<(), rank_metric::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ZeroDimension`], [`Error::LengthExceedsDegree`] or
    /// [`Error::DimensionExceedsLength`].
    pub fn on_secret_points(points: &[F], k: usize) -> Result<CtOption<Self>, Error> {
        Self::on_secret_points_in(points, k, Heap::new(points.len(), k))
    }
}

impl<F: FiniteField, T: AsRef<[F::Working]> + AsMut<[F::Working]>> Gabidulin<F, 1, T> {
    /// [`new`](Self::new) without a heap. `storage` is an array or a slice of at least
    /// [`table_length(n, k)`](super::table_length) elements of
    /// [`F::Working`](FiniteField::Working). Name the field on the points: `Gabidulin::<F>` alone
    /// means the code on the heap.
    ///
    /// ```
    /// use rank_metric::code::{default_points, table_length};
    /// use rank_metric::{FiniteField, Gabidulin, Gf2};
    ///
    /// let mut storage = [<Gf2<16> as FiniteField>::Working::ZERO; table_length(16, 8)];
    /// for k in 1..=8 {
    ///     let code = Gabidulin::new_in(&default_points::<Gf2<16>>(16)?, k, &mut storage)?;
    ///     assert_eq!(code.dimension(), k);
    /// }
    /// # Ok::<(), rank_metric::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`new`](Self::new), and [`Error::WrongLength`] if `storage` is too short.
    pub fn new_in(points: &[F], k: usize, storage: T) -> Result<Self, Error> {
        Self::generalized_in(points, k, storage)
    }
}

impl<F: FiniteField, const S: usize, T: AsRef<[F::Working]>> Gabidulin<F, S, T> {
    /// [`generalized`](Self::generalized) without a heap.
    ///
    /// # Errors
    /// Those of [`new_in`](Self::new_in).
    pub fn generalized_in(points: &[F], k: usize, storage: T) -> Result<Self, Error>
    where
        T: AsMut<[F::Working]>,
    {
        let code = Self::on_secret_points_in(points, k, storage)?.into_option();
        code.ok_or_else(|| check::dependence_vartime(points))
    }

    /// [`on_secret_points`](Self::on_secret_points) without a heap.
    ///
    /// # Errors
    /// Those of [`on_secret_points`](Self::on_secret_points), and [`Error::WrongLength`] if
    /// `storage` is too short.
    pub fn on_secret_points_in(
        points: &[F],
        k: usize,
        mut storage: T,
    ) -> Result<CtOption<Self>, Error>
    where
        T: AsMut<[F::Working]>,
    {
        check::twist::<F, S>();
        check::parameters::<F>(points.len(), k)?;
        let (needed, found) = (table_length(points.len(), k), storage.as_mut().len());
        Error::check_length("storage for the tables", needed, found.min(needed))?;
        F::dispatch(Build::<F, S> {
            points,
            k,
            storage: storage.as_mut(),
        });
        let code = Self {
            points: points.try_into()?,
            dimension: k,
            first_parity_point: F::ONE,
            tables: storage,
        };
        Ok(CtOption::new(code, weight(points).ct_eq(&points.len())))
    }

    /// The length n.
    pub fn length(&self) -> usize {
        self.points.len()
    }

    /// The dimension k.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The least rank distance between codewords, n − k + 1.
    pub fn minimum_distance(&self) -> usize {
        self.length() - self.dimension + 1
    }

    /// The rank up to which every error is corrected, τ = ⌊(n − k)/2⌋.
    pub fn unique_radius(&self) -> usize {
        self.tables().radius()
    }

    /// The evaluation points g.
    pub fn points(&self) -> &[F] {
        &self.points
    }

    /// The codeword cⱼ = Σ mᵢ·σⁱ(gⱼ), in n·k multiplications.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless the message has k entries.
    pub fn encode(&self, message: &[F]) -> Result<Vector<F>, Error> {
        Error::check_length("message", self.dimension, message.len())?;
        let mut codeword = Vector::zeros(self.length())?;
        jobs::encode(self.tables(), message, &mut codeword);
        Ok(codeword)
    }

    /// The codeword that begins with these k `symbols`, in O(n·k) multiplications. After decoding,
    /// they are the start of the message's codeword.
    ///
    /// ```
    /// use rank_metric::{FiniteField, Gabidulin, Gf2};
    ///
    /// let code = Gabidulin::<Gf2<8>>::with_length(8, 2)?;
    /// let symbols = [Gf2::generator(), Gf2::ONE];
    /// let codeword = code.encode_systematic(&symbols)?;
    /// assert!(codeword[..2] == symbols && code.contains(&codeword)?.into());
    /// # Ok::<(), rank_metric::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless there are k symbols.
    pub fn encode_systematic(&self, symbols: &[F]) -> Result<Vector<F>, Error> {
        Error::check_length("message", self.dimension, symbols.len())?;
        self.encode(&self.interpolate(symbols)?)
    }

    /// The message of `codeword`, or none if it is not one, in O(n·k) multiplications.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless the word has n entries.
    pub fn unencode(&self, codeword: &[F]) -> Result<CtOption<Vector<F>>, Error> {
        self.check_word(codeword)?;
        let message = self.interpolate(&codeword[..self.dimension])?;
        Ok(CtOption::new(
            message,
            self.encode(&message)?[..].ct_eq(codeword),
        ))
    }

    /// [`unencode`](Self::unencode) as an ordinary `Result`. It reveals only whether it succeeds.
    ///
    /// # Errors
    /// [`Error::WrongLength`] or [`Error::NotACodeword`].
    pub fn unencode_vartime(&self, codeword: &[F]) -> Result<Vector<F>, Error> {
        self.unencode(codeword)?
            .into_option()
            .ok_or(Error::NotACodeword)
    }

    /// Whether `word` is a codeword, in O(n·k) multiplications.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless the word has n entries.
    pub fn contains(&self, word: &[F]) -> Result<Choice, Error> {
        Ok(self.unencode(word)?.is_some())
    }

    /// The message whose codeword is within rank distance τ of `word`, or none if there is none.
    ///
    /// The answer is exact on every word. Neither the rank of the error nor the outcome affects the
    /// time. It takes O(n²) multiplications and one inversion.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless the word has n entries.
    pub fn decode(&self, word: &[F]) -> Result<CtOption<Vector<F>>, Error> {
        self.check_word(word)?;
        let mut message = Vector::zeros(self.dimension)?;
        let found = jobs::decode::<F, S>(self.tables(), word, &mut message);
        Ok(CtOption::new(message, found))
    }

    /// [`decode`](Self::decode) as an ordinary `Result`. It reveals only whether it succeeds.
    ///
    /// # Errors
    /// [`Error::WrongLength`] or [`Error::Undecodable`].
    pub fn decode_vartime(&self, word: &[F]) -> Result<Vector<F>, Error> {
        // Going through `decode` would put one more copy of the message on the stack.
        self.check_word(word)?;
        let (mut message, radius) = (Vector::zeros(self.dimension)?, self.unique_radius());
        match jobs::decode::<F, S>(self.tables(), word, &mut message).into() {
            true => Ok(message),
            false => Err(Error::Undecodable { radius }),
        }
    }

    pub(crate) fn tables(&self) -> Tables<'_, F::Working> {
        Tables::new(self.length(), self.dimension, self.tables.as_ref())
    }

    pub(super) fn check_word(&self, word: &[F]) -> Result<(), Error> {
        Error::check_length("word", self.length(), word.len())
    }

    /// The message whose codeword begins with these k symbols.
    fn interpolate(&self, symbols: &[F]) -> Result<Vector<F>, Error> {
        let mut message = Vector::try_from(symbols)?;
        F::dispatch(Interpolate {
            tables: self.tables(),
            entries: &mut message,
        });
        Ok(message)
    }

    /// See [`DecodeWithSupport`].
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

/// Wipes the points and the tables. What is left encodes every message as zeros.
#[cfg(feature = "zeroize")]
impl<F: FiniteField, const S: usize, T: AsMut<[F::Working]>> zeroize::Zeroize
    for Gabidulin<F, S, T>
{
    fn zeroize(&mut self) {
        crate::field::lanes::scratch::wipe(&mut self.points);
        crate::field::lanes::scratch::wipe(core::slice::from_mut(&mut self.first_parity_point));
        crate::field::lanes::scratch::wipe(self.tables.as_mut());
    }
}

impl<F: FiniteField, const S: usize, T> fmt::Debug for Gabidulin<F, S, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Gabidulin");
        fields
            .field("points", &self.points)
            .field("k", &self.dimension)
            .field("twist", &S)
            .finish()
    }
}

/// The points 1, a, …, aⁿ⁻¹, which are independent in every field.
///
/// # Errors
/// [`Error::LengthExceedsDegree`] if `n` > m.
pub fn default_points<F: FiniteField>(n: usize) -> Result<Vector<F>, Error> {
    let mut points = Vector::zeros(n)?;
    points
        .iter_mut()
        .enumerate()
        .for_each(|(i, point)| *point = basis_element(i));
    Ok(points)
}
