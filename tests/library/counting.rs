//! A field that counts its products.

use std::cell::Cell;
use std::ops::{Add, Mul, Sub};

use rank_metric::field::{Coordinates, Fp, Polynomial};
use rank_metric::subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};
use rank_metric::{FiniteField, Gf2};

pub type Inner = Gf2<64, Polynomial>;

thread_local! {
    static PRODUCTS: Cell<usize> = const { Cell::new(0) };
}

/// The library has no kernels for this type, so each product and Frobenius goes through `*`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Counting(pub Inner);

impl FiniteField for Counting {
    type Base = Fp<2>;
    type Degree = <Inner as FiniteField>::Degree;
    type Working = Self;
    const ZERO: Self = Self(Inner::ZERO);
    const ONE: Self = Self(Inner::ONE);

    fn coordinates(&self) -> Coordinates<Self> {
        self.0.coordinates()
    }

    fn from_coordinates(coordinates: &Coordinates<Self>) -> Self {
        Self(Inner::from_coordinates(coordinates))
    }

    fn scale(&self, scalar: Fp<2>) -> Self {
        Self(self.0.scale(scalar))
    }

    fn from_bytes(bytes: &[u8]) -> CtOption<Self> {
        Inner::from_bytes(bytes).map(Self)
    }
}

impl Mul for Counting {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        PRODUCTS.set(PRODUCTS.get() + 1);
        Self(self.0 * other.0)
    }
}

impl Add for Counting {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Sub for Counting {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl ConstantTimeEq for Counting {
    fn ct_eq(&self, other: &Self) -> Choice {
        self.0.ct_eq(&other.0)
    }
}

impl ConditionallySelectable for Counting {
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Self(Inner::conditional_select(&a.0, &b.0, choice))
    }
}

rank_metric::field_operators!(Counting);

/// The products that `work` takes on this thread, and its outcome.
pub fn products<T>(work: impl FnOnce() -> T) -> (usize, T) {
    let before = PRODUCTS.get();
    let outcome = work();
    (PRODUCTS.get() - before, outcome)
}
