//! The arithmetic and the text of words, inline or on the heap.

use core::fmt;
use core::ops::{Add, Mul, Neg, Sub};

#[cfg(feature = "alloc")]
use super::Word;
use crate::Error;
use crate::field::{FiniteField, Vector};

macro_rules! word_operators {
    (@entrywise $word:ident, $left:ty, $operator:ident $method:ident) => {
        /// [`Error::WrongLength`] unless the lengths agree.
        impl<F: FiniteField, T: AsRef<[F]>> $operator<T> for $left {
            type Output = Result<$word<F>, Error>;

            fn $method(self, other: T) -> Self::Output {
                Error::check_length("second word", self.len(), other.as_ref().len())?;
                let mut result = Owned::<$word<F>>::owned(self);
                (result.iter_mut().zip(other.as_ref())).for_each(|(x, y)| *x = $operator::$method(*x, y));
                Ok(result)
            }
        }
    };
    (@on $word:ident, $left:ty) => {
        word_operators!(@entrywise $word, $left, Add add);
        word_operators!(@entrywise $word, $left, Sub sub);

        /// Each entry times the element.
        impl<F: FiniteField> Mul<F> for $left {
            type Output = $word<F>;

            fn mul(self, factor: F) -> $word<F> {
                let (mut result, factor) = (Owned::<$word<F>>::owned(self), factor.to_working());
                (result.iter_mut()).for_each(|x| *x = F::from_working(&(x.to_working() * factor)));
                result
            }
        }

        impl<F: FiniteField> Neg for $left {
            type Output = $word<F>;

            fn neg(self) -> $word<F> {
                let mut result = Owned::<$word<F>>::owned(self);
                result.iter_mut().for_each(|x| *x = -*x);
                result
            }
        }
    };
    (@format $word:ident, $format:ident) => {
        /// The entries in brackets, as the program reads them. Variable-time.
        impl<F: FiniteField> fmt::$format for $word<F> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("[")?;
                for (j, entry) in self.iter().enumerate() {
                    f.write_str(if j == 0 { "" } else { ", " })?;
                    fmt::$format::fmt(entry, f)?;
                }
                f.write_str("]")
            }
        }
    };
    ($word:ident) => {
        word_operators!(@on $word, $word<F>);
        word_operators!(@on $word, &$word<F>);
        word_operators!(@format $word, Display);
        word_operators!(@format $word, LowerHex);
    };
}

word_operators!(Vector);
#[cfg(feature = "alloc")]
word_operators!(Word);

/// A value as it is, or the clone of a reference.
trait Owned<T> {
    fn owned(self) -> T;
}

impl<T> Owned<T> for T {
    fn owned(self) -> T {
        self
    }
}

impl<T: Clone> Owned<T> for &T {
    fn owned(self) -> T {
        self.clone()
    }
}
