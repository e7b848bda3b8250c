//! `FiniteField` for a type of this crate's own.

use std::ops::{Add, Mul, Sub};

use rank_metric::field::{Coordinates, Fp};
use rank_metric::subtle::{Choice, ConditionallySelectable, ConstantTimeEq};
use rank_metric::{FiniteField, field_operators, typenum};

/// GF(13³) as x + y·∛2 + z·∛4.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Cubic([Fp<13>; 3]);

impl FiniteField for Cubic {
    type Base = Fp<13>;
    type Degree = typenum::U3;
    type Working = Self;

    const ZERO: Self = Self([Fp::ZERO; 3]);
    const ONE: Self = Self([Fp::ONE, Fp::ZERO, Fp::ZERO]);

    fn coordinates(&self) -> Coordinates<Self> {
        self.0.into()
    }

    fn from_coordinates(coordinates: &Coordinates<Self>) -> Self {
        Self((*coordinates).into())
    }
}

impl Add for Cubic {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self([0, 1, 2].map(|i| self.0[i] + other.0[i]))
    }
}

impl Sub for Cubic {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self([0, 1, 2].map(|i| self.0[i] - other.0[i]))
    }
}

impl Mul for Cubic {
    type Output = Self;

    fn mul(self, Self([u, v, w]): Self) -> Self {
        let ([x, y, z], two) = (self.0, Fp::ONE + Fp::ONE);
        Self([
            x * u + two * (y * w + z * v),
            x * v + y * u + two * z * w,
            x * w + y * v + z * u,
        ])
    }
}

impl ConstantTimeEq for Cubic {
    fn ct_eq(&self, other: &Self) -> Choice {
        self.0.ct_eq(&other.0)
    }
}

impl ConditionallySelectable for Cubic {
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Self(ConditionallySelectable::conditional_select(
            &a.0, &b.0, choice,
        ))
    }
}

field_operators!(Cubic);
