//! Words of any length.

use alloc::vec::Vec;
use core::ops::{Deref, DerefMut};

use rand_core::Rng;
use subtle::ConstantTimeEq;

use crate::field::FiniteField;

/// A word of any length, on the heap. It dereferences to a slice.
///
/// It has the same operators as a [`Vector`](crate::Vector), which holds up to m elements without
/// a heap. A sum or a difference is a `Result`, because the lengths may differ. All but printing
/// is constant-time.
///
/// ```
/// use rank_metric::rank::Word;
/// use rank_metric::{FiniteField, Gf2};
///
/// let a = Gf2::<3>::generator();
/// let word: Word<_> = (0..4).map(|i| a.pow(&[i])).collect();
/// assert_eq!(word.to_string(), "[1, a, a^2, a + 1]");
/// assert_eq!(format!("{:#x}", (&word * a + &word)?), "[0x3, 0x6, 0x7, 0x5]");
/// assert!((word + [a, a]).is_err());
/// # Ok::<(), rank_metric::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Word<F>(Vec<F>);

impl<F: FiniteField> Word<F> {
    /// `length` zeros.
    pub fn zeros(length: usize) -> Self {
        Self(alloc::vec![F::ZERO; length])
    }

    /// `length` [random](FiniteField::random) elements. Secret ones need a
    /// [`CryptoRng`](rand_core::CryptoRng).
    pub fn random<R: Rng + ?Sized>(rng: &mut R, length: usize) -> Self {
        (0..length).map(|_| F::random(rng)).collect()
    }
}

impl<F> Deref for Word<F> {
    type Target = [F];

    fn deref(&self) -> &[F] {
        &self.0
    }
}

impl<F> DerefMut for Word<F> {
    fn deref_mut(&mut self) -> &mut [F] {
        &mut self.0
    }
}

impl<F> AsRef<[F]> for Word<F> {
    fn as_ref(&self) -> &[F] {
        self
    }
}

impl<F> AsMut<[F]> for Word<F> {
    fn as_mut(&mut self) -> &mut [F] {
        self
    }
}

impl<F> From<Vec<F>> for Word<F> {
    fn from(elements: Vec<F>) -> Self {
        Self(elements)
    }
}

impl<F> From<Word<F>> for Vec<F> {
    fn from(word: Word<F>) -> Self {
        word.0
    }
}

impl<F> FromIterator<F> for Word<F> {
    fn from_iter<I: IntoIterator<Item = F>>(elements: I) -> Self {
        Self(elements.into_iter().collect())
    }
}

impl<F> IntoIterator for Word<F> {
    type Item = F;
    type IntoIter = alloc::vec::IntoIter<F>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'a, F> IntoIterator for &'a Word<F> {
    type Item = &'a F;
    type IntoIter = core::slice::Iter<'a, F>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<F: FiniteField, T: AsRef<[F]> + ?Sized> PartialEq<T> for Word<F> {
    fn eq(&self, other: &T) -> bool {
        self[..].ct_eq(other.as_ref()).into()
    }
}

impl<F: FiniteField> Eq for Word<F> {}

impl<F: FiniteField> core::hash::Hash for Word<F> {
    fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

/// Wipes the elements, and keeps the length.
#[cfg(feature = "zeroize")]
impl<F: FiniteField> zeroize::Zeroize for Word<F> {
    fn zeroize(&mut self) {
        crate::field::lanes::scratch::wipe(self);
    }
}
