use rank_metric::field::{Coordinates, Fp};
use rank_metric::{FiniteField, typenum};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
struct Gaussian([Fp<7>; 2]);

impl FiniteField for Gaussian {
    type Base = Fp<7>;
    type Degree = typenum::U2;
    type Working = Self;

    const ZERO: Self = Self([Fp::ZERO, Fp::ZERO]);
    const ONE: Self = Self([Fp::ONE, Fp::ZERO]);

    fn coordinates(&self) -> Coordinates<Self> {
        self.0.into()
    }

    fn from_coordinates(coordinates: &Coordinates<Self>) -> Self {
        Self((*coordinates).into())
    }
}

fn main() {}
