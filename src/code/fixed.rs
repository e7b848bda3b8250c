//! A code whose length and dimension are part of its type.

use subtle::CtOption;

use super::Gabidulin;
use crate::Error;
use crate::decoder::jobs;
use crate::field::{FiniteField, basis_element};

/// A [`Gabidulin`] code \[`N`, `K`\] that takes and returns arrays, and holds its tables inline.
///
/// It needs no heap, and no length can be wrong at run time. Unless 1 ≤ `K` ≤ `N` ≤ m, it does not
/// compile. Encoding and decoding are constant-time.
///
/// The value holds 3·`N`·`K` elements, and building it takes a few times that on the stack. For
/// tables of more than some 100 KiB, use [`Gabidulin::new`] or [`Gabidulin::new_in`].
///
/// ```
/// use rank_metric::{FiniteField, FixedGabidulin, Gf2};
///
/// type F = Gf2<43>;
/// let a = F::generator();
/// let code = FixedGabidulin::<F, 43, 3>::with_default_points();
///
/// let message = [a, F::ONE, a * a];
/// let mut word = code.encode(&message);
/// word[..20].copy_from_slice(&code.as_code().points()[23..]);
/// assert_eq!(code.decode(&word).unwrap(), message);
/// ```
#[derive(Clone, Debug)]
pub struct FixedGabidulin<F: FiniteField, const N: usize, const K: usize, const S: usize = 1>(
    Gabidulin<F, S, Inline<F::Working, N, K>>,
);

impl<F: FiniteField, const N: usize, const K: usize, const S: usize> FixedGabidulin<F, N, K, S> {
    /// The code on these `points`.
    ///
    /// # Errors
    /// [`Error::DependentPoints`].
    pub fn new(points: &[F; N]) -> Result<Self, Error> {
        const {
            assert!(K >= 1, "the dimension K must be at least 1");
            assert!(K <= N, "the dimension K exceeds the length N");
            assert!(
                N <= F::DEGREE,
                "the length N exceeds the degree m of the field"
            );
        }
        Gabidulin::generalized_in(points, K, Inline([[[F::Working::ZERO; N]; K]; 3])).map(Self)
    }

    /// The code on the points 1, a, …, aⁿ⁻¹.
    pub fn with_default_points() -> Self {
        Self::new(&core::array::from_fn(basis_element))
            .expect("powers of a below m are independent")
    }

    /// The same code on slices, with all the other methods and decoders.
    pub fn as_code(&self) -> &Gabidulin<F, S, impl AsRef<[F::Working]> + use<F, N, K, S>> {
        &self.0
    }

    /// See [`Gabidulin::encode`].
    pub fn encode(&self, message: &[F; K]) -> [F; N] {
        let mut codeword = [F::ZERO; N];
        jobs::encode(self.0.tables(), message, &mut codeword);
        codeword
    }

    /// See [`Gabidulin::decode`].
    pub fn decode(&self, word: &[F; N]) -> CtOption<[F; K]> {
        let mut message = [F::ZERO; K];
        let found = jobs::decode::<F, S>(self.0.tables(), word, &mut message);
        CtOption::new(message, found)
    }

    /// [`decode`](Self::decode) as an ordinary `Result`. It reveals only whether it succeeds.
    ///
    /// # Errors
    /// [`Error::Undecodable`].
    pub fn decode_vartime(&self, word: &[F; N]) -> Result<[F; K], Error> {
        self.decode(word).into_option().ok_or(Error::Undecodable {
            radius: (N - K) / 2,
        })
    }
}

/// Wipes the points and the tables. What is left encodes every message as zeros.
#[cfg(feature = "zeroize")]
impl<F: FiniteField, const N: usize, const K: usize, const S: usize> zeroize::Zeroize
    for FixedGabidulin<F, N, K, S>
{
    fn zeroize(&mut self) {
        self.0.zeroize();
    }
}

#[derive(Clone)]
struct Inline<W, const N: usize, const K: usize>([[[W; N]; K]; 3]);

impl<W, const N: usize, const K: usize> AsRef<[W]> for Inline<W, N, K> {
    fn as_ref(&self) -> &[W] {
        self.0.as_flattened().as_flattened()
    }
}

impl<W, const N: usize, const K: usize> AsMut<[W]> for Inline<W, N, K> {
    fn as_mut(&mut self) -> &mut [W] {
        self.0.as_flattened_mut().as_flattened_mut()
    }
}
