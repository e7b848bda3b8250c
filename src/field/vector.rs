//! Messages and words without a heap.

use core::fmt;
use core::hash::{Hash, Hasher};
use core::ops::{Deref, DerefMut};

use subtle::{Choice, ConditionallySelectable, ConstantTimeEq};

use super::degree::{Array, Inline};
use super::{FiniteField, IntoIter, degree};
use crate::Error;

/// At most m elements of GF(qᵐ), stored inline. It dereferences to a slice.
///
/// A code has k ≤ n ≤ m, so every message and codeword fits. The length is public and the elements
/// are secret: arithmetic, selection and comparison are constant-time. A sum or a difference is a
/// `Result`, because the lengths may differ.
///
/// ```
/// use rank_metric::{FiniteField, Gf2, Vector};
///
/// let mut vector = Vector::<Gf2<3>>::zeros(2)?;
/// vector[1] = Gf2::ONE;
/// assert_eq!(vector, [Gf2::ZERO, Gf2::ONE]);
/// assert_eq!((vector * Gf2::generator() + vector)?.to_string(), "[0, a + 1]");
/// assert!(Vector::<Gf2<3>>::zeros(4).is_err());
/// # Ok::<(), rank_metric::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Vector<F: FiniteField> {
    elements: Array<F, F::Degree>,
    len: usize,
}

impl<F: FiniteField> Vector<F> {
    /// `len` zeros.
    ///
    /// # Errors
    /// [`Error::LengthExceedsDegree`] if `len` > m.
    pub fn zeros(len: usize) -> Result<Self, Error> {
        let m = degree::<F>();
        if len > m {
            return Err(Error::LengthExceedsDegree { n: len, m });
        }
        Ok(Self {
            len,
            ..Self::default()
        })
    }

    /// `len` [random](FiniteField::random) elements. Secret ones need a
    /// [`CryptoRng`](rand_core::CryptoRng).
    ///
    /// # Errors
    /// [`Error::LengthExceedsDegree`] if `len` > m.
    pub fn random<R: rand_core::Rng + ?Sized>(rng: &mut R, len: usize) -> Result<Self, Error> {
        let mut vector = Self::zeros(len)?;
        vector.fill_with(|| F::random(rng));
        Ok(vector)
    }

    /// The vector of these `elements`.
    ///
    /// # Errors
    /// [`Error::LengthExceedsDegree`] if there are more than m.
    pub fn try_from_iter(elements: impl IntoIterator<Item = F>) -> Result<Self, Error> {
        let mut vector = Self::default();
        elements
            .into_iter()
            .try_for_each(|element| vector.push(element))?;
        Ok(vector)
    }

    /// Appends `element`.
    ///
    /// # Errors
    /// [`Error::LengthExceedsDegree`] if there are m elements already.
    pub fn push(&mut self, element: F) -> Result<(), Error> {
        let full = Error::LengthExceedsDegree {
            n: self.len + 1,
            m: degree::<F>(),
        };
        *self.elements.as_mut().get_mut(self.len).ok_or(full)? = element;
        self.len += 1;
        Ok(())
    }
}

impl<F: FiniteField> Default for Vector<F> {
    fn default() -> Self {
        Self {
            elements: F::Degree::filled(F::ZERO),
            len: 0,
        }
    }
}

impl<F: FiniteField> TryFrom<&[F]> for Vector<F> {
    type Error = Error;

    fn try_from(elements: &[F]) -> Result<Self, Error> {
        let mut vector = Self::zeros(elements.len())?;
        vector.copy_from_slice(elements);
        Ok(vector)
    }
}

impl<F: FiniteField> Deref for Vector<F> {
    type Target = [F];

    fn deref(&self) -> &[F] {
        &self.elements.as_ref()[..self.len]
    }
}

impl<F: FiniteField> DerefMut for Vector<F> {
    fn deref_mut(&mut self) -> &mut [F] {
        &mut self.elements.as_mut()[..self.len]
    }
}

impl<F: FiniteField> AsRef<[F]> for Vector<F> {
    fn as_ref(&self) -> &[F] {
        self
    }
}

impl<F: FiniteField> IntoIterator for Vector<F> {
    type Item = F;
    type IntoIter = IntoIter<Self>;

    fn into_iter(self) -> IntoIter<Self> {
        IntoIter::new(self)
    }
}

impl<'a, F: FiniteField> IntoIterator for &'a Vector<F> {
    type Item = &'a F;
    type IntoIter = core::slice::Iter<'a, F>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// The choice must not decide the length, so the shorter vector is padded with zeros.
impl<F: FiniteField> ConditionallySelectable for Vector<F> {
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        let mut selected = Self {
            len: a.len.max(b.len),
            ..*a
        };
        for (element, other) in selected.iter_mut().zip(b.elements.as_ref()) {
            element.conditional_assign(other, choice);
        }
        selected
    }
}

impl<F: FiniteField> ConstantTimeEq for Vector<F> {
    fn ct_eq(&self, other: &Self) -> Choice {
        self[..].ct_eq(other)
    }
}

impl<F: FiniteField> PartialEq for Vector<F> {
    fn eq(&self, other: &Self) -> bool {
        self.ct_eq(other).into()
    }
}

/// Equality with another container, both ways round.
macro_rules! comparable {
    ($([$($generics:tt)*] $other:ty;)*) => {$(
        impl<F: FiniteField, $($generics)*> PartialEq<$other> for Vector<F> {
            fn eq(&self, other: &$other) -> bool {
                self[..].ct_eq(&other[..]).into()
            }
        }

        impl<F: FiniteField, $($generics)*> PartialEq<Vector<F>> for $other {
            fn eq(&self, vector: &Vector<F>) -> bool {
                vector == self
            }
        }
    )*};
}

comparable! {
    [] [F];
    [] &[F];
    [const N: usize] [F; N];
}

#[cfg(feature = "alloc")]
comparable! {
    [] alloc::vec::Vec<F>;
}

impl<F: FiniteField> Eq for Vector<F> {}

impl<F: FiniteField> Hash for Vector<F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self[..].hash(state);
    }
}

impl<F: FiniteField> fmt::Debug for Vector<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self[..].fmt(f)
    }
}

#[cfg(feature = "zeroize")]
impl<F: FiniteField> zeroize::DefaultIsZeroes for Vector<F> {}
