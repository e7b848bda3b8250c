//! Rows as arrays.

use core::ops::{Add, Neg, Sub};
use core::{array, fmt};

use super::LeftModule;
use crate::skew::SkewRing;

/// A row of `L` polynomials. Its operations are those of [`LeftModule`], and all are variable-time.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Row<R, const L: usize>([R; L]);

impl<R: SkewRing, const L: usize> LeftModule<L> for Row<R, L> {
    type Ring = R;

    fn from_entries(entries: [R; L]) -> Self {
        Self(entries)
    }

    fn entries(&self) -> &[R; L] {
        &self.0
    }
}

macro_rules! entrywise {
    ($($operator:ident $method:ident),*) => {$(
        impl<R: SkewRing, const L: usize> $operator<&Self> for Row<R, L> {
            type Output = Self;

            fn $method(self, other: &Self) -> Self {
                Self(array::from_fn(|i| self.0[i].clone().$method(&other.0[i])))
            }
        }

        impl<R: SkewRing, const L: usize> $operator for Row<R, L> {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                self.$method(&other)
            }
        }
    )*};
}

entrywise!(Add add, Sub sub);

impl<R: SkewRing, const L: usize> Neg for Row<R, L> {
    type Output = Self;

    fn neg(self) -> Self {
        Self(self.0.map(R::neg))
    }
}

impl<R: fmt::Display, const L: usize> fmt::Display for Row<R, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("[")?;
        for (position, entry) in self.0.iter().enumerate() {
            write!(f, "{}{entry}", if position == 0 { "" } else { ", " })?;
        }
        f.write_str("]")
    }
}
