//! One lane of any field.

use core::ops::{Add, Mul, Sub};

use super::{Carries, Flag, Lanes, Space};
use crate::field::{Digit, FiniteField};

/// One element, computed with the field's own operators.
#[derive(Clone, Copy, Debug, Default)]
pub struct Single<F>(pub F);

impl<F: FiniteField> Lanes for Single<F> {
    type Element = F;
    type Mask = Flag;
    type Sum = F;

    const WIDTH: usize = 1;

    #[inline]
    fn splat(element: F) -> Self {
        Self(element)
    }

    #[inline]
    fn gather(mut element: impl FnMut(usize) -> F) -> Self {
        Self(element(0))
    }

    #[inline]
    fn scatter(&self, mut receive: impl FnMut(usize, F)) {
        receive(0, self.0);
    }

    fn empty_sum() -> F {
        F::ZERO
    }

    fn frobenius_sum(&self, mask: &Flag) -> F {
        Self::select(mask, self, &Self(F::ZERO)).0.frobenius(1)
    }

    fn add_product(sum: &mut F, a: &Self, b: &Self) {
        *sum += a.0 * b.0;
    }

    fn reduce(sum: &mut F) -> Self {
        Self(*sum)
    }

    fn frobenius(&self, power: usize) -> Self {
        Self(self.0.frobenius((power % F::DEGREE) as isize))
    }

    fn invert(&self) -> Self {
        Self(self.0.invert().unwrap_or(F::ZERO))
    }

    fn is_zero(&self) -> Flag {
        self.0.is_zero().into()
    }

    fn select(mask: &Flag, chosen: &Self, otherwise: &Self) -> Self {
        Self(F::conditional_select(
            &otherwise.0,
            &chosen.0,
            (*mask).into(),
        ))
    }

    fn eliminate(&self, keys: Option<&[Self]>, image: &Self, targets: &mut [Self]) {
        let mut is_leading = Space::<Self, Flag>::new(F::DEGREE);
        let mut found = Flag::default();
        for (flag, coordinate) in is_leading.iter_mut().zip(self.0.coordinates()) {
            *flag = !found & Flag::from(!coordinate.is_zero());
            found = found | *flag;
        }
        let leading = |element: &F| {
            let coordinates = element.coordinates();
            let digit = is_leading
                .iter()
                .zip(&coordinates)
                .fold(0, |digit, (flag, coordinate)| {
                    flag.select(coordinate.to_digit().into(), digit)
                });
            F::Base::from_digit(digit as u16)
        };
        let unit = image
            .0
            .scale(leading(&self.0).invert().unwrap_or(F::Base::ZERO));
        for (j, Single(target)) in targets.iter_mut().enumerate() {
            *target -= unit.scale(leading(keys.map_or(&*target, |keys| &keys[j].0)));
        }
    }
}

impl<F: FiniteField> Carries<F> for Single<F::Working> {}

macro_rules! arithmetic {
    ($($operator:ident $method:ident),*) => {$(
        impl<F: FiniteField> $operator for Single<F> {
            type Output = Self;

            #[inline]
            fn $method(self, other: Self) -> Self {
                Self(self.0.$method(other.0))
            }
        }
    )*};
}

arithmetic!(Add add, Sub sub, Mul mul);
