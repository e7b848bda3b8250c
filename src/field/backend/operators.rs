//! The trait implementations that follow from a field's arithmetic.

/// It holds for every field `F`, and exists for its message. The compiler checks the associated types
/// of an implementation before its supertraits, so as a bound on `Base` this is the first error.
#[diagnostic::on_unimplemented(
    message = "`{F}` lacks the operators of a field: add `rank_metric::field_operators!({F});`",
    label = "the macro needs `Add`, `Sub` and `Mul`, and derives the other operators",
    note = "a field also implements `subtle::ConstantTimeEq` and `subtle::ConditionallySelectable`"
)]
pub trait NeedsOperators<F> {}

#[diagnostic::do_not_recommend]
impl<B, F: core::iter::Sum> NeedsOperators<F> for B {}

/// Derives the routine supertraits of [`FiniteField`](crate::FiniteField) for a type of your own.
///
/// From `+`, `-` and `*` by value it gives negation, the assigning operators, operators on
/// references, `Sum`, `Product`, `Display`, `LowerHex`, `FromStr` and `TryFrom<u128>`. For a
/// generic type, write `field_operators!([T: Bound] Type<T>)`.
///
/// ```
/// use core::ops::{Add, Mul, Sub};
/// use rank_metric::field::{Coordinates, Fp};
/// use rank_metric::subtle::{Choice, ConditionallySelectable, ConstantTimeEq};
/// use rank_metric::{FiniteField, field_operators, typenum};
///
/// /// GF(7²) as x + y·i with i² = −1.
/// #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
/// struct Gaussian([Fp<7>; 2]);
///
/// impl FiniteField for Gaussian {
///     type Base = Fp<7>;
///     type Degree = typenum::U2;
///     type Working = Self;
///     const ZERO: Self = Self([Fp::ZERO, Fp::ZERO]);
///     const ONE: Self = Self([Fp::ONE, Fp::ZERO]);
///
///     fn coordinates(&self) -> Coordinates<Self> { self.0.into() }
///     fn from_coordinates(c: &Coordinates<Self>) -> Self { Self([c[0], c[1]]) }
/// }
///
/// impl Add for Gaussian {
///     type Output = Self;
///     fn add(self, Self([u, v]): Self) -> Self { Self([self.0[0] + u, self.0[1] + v]) }
/// }
/// impl Sub for Gaussian {
///     type Output = Self;
///     fn sub(self, Self([u, v]): Self) -> Self { Self([self.0[0] - u, self.0[1] - v]) }
/// }
/// impl Mul for Gaussian {
///     type Output = Self;
///     fn mul(self, Self([u, v]): Self) -> Self {
///         let [x, y] = self.0;
///         Self([x * u - y * v, x * v + y * u])
///     }
/// }
/// impl ConstantTimeEq for Gaussian {
///     fn ct_eq(&self, other: &Self) -> Choice { self.0.ct_eq(&other.0) }
/// }
/// impl ConditionallySelectable for Gaussian {
///     fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
///         Self(<[Fp<7>; 2]>::conditional_select(&a.0, &b.0, choice))
///     }
/// }
/// field_operators!(Gaussian);
///
/// let i: Gaussian = "a".parse()?;
/// assert_eq!(i.frobenius(1), -i);
/// assert_eq!(i.invert().unwrap().to_string(), "6*a");
/// # Ok::<(), rank_metric::field::ParseElementError>(())
/// ```
#[macro_export]
macro_rules! field_operators {
    (@binary [$($generics:tt)*] $field:ty, $op:ident $method:ident $assign:ident $update:ident) => {
        impl<$($generics)*> ::core::ops::$op<&Self> for $field {
            type Output = Self;

            #[inline]
            fn $method(self, other: &Self) -> Self {
                ::core::ops::$op::$method(self, *other)
            }
        }

        impl<$($generics)*> ::core::ops::$op<$field> for &$field {
            type Output = $field;

            #[inline]
            fn $method(self, other: $field) -> $field {
                ::core::ops::$op::$method(*self, other)
            }
        }

        impl<$($generics)*> ::core::ops::$op<&$field> for &$field {
            type Output = $field;

            #[inline]
            fn $method(self, other: &$field) -> $field {
                ::core::ops::$op::$method(*self, *other)
            }
        }

        impl<$($generics)*> ::core::ops::$assign<&Self> for $field {
            #[inline]
            fn $update(&mut self, other: &Self) {
                *self = ::core::ops::$op::$method(*self, *other);
            }
        }

        impl<$($generics)*> ::core::ops::$assign for $field {
            #[inline]
            fn $update(&mut self, other: Self) {
                *self = ::core::ops::$op::$method(*self, other);
            }
        }
    };
    (@fold [$($generics:tt)*] $field:ty, $fold:ident $method:ident $neutral:ident $op:tt) => {
        impl<$($generics)*> ::core::iter::$fold for $field {
            fn $method<I: ::core::iter::Iterator<Item = Self>>(items: I) -> Self {
                items.fold(<Self as $crate::FiniteField>::$neutral, |all, item| all $op item)
            }
        }

        impl<'item, $($generics)*> ::core::iter::$fold<&'item Self> for $field {
            fn $method<I: ::core::iter::Iterator<Item = &'item Self>>(items: I) -> Self {
                items.copied().$method()
            }
        }
    };
    ([$($generics:tt)*] $field:ty) => {
        $crate::field_operators!(@binary [$($generics)*] $field, Add add AddAssign add_assign);
        $crate::field_operators!(@binary [$($generics)*] $field, Sub sub SubAssign sub_assign);
        $crate::field_operators!(@binary [$($generics)*] $field, Mul mul MulAssign mul_assign);
        $crate::field_operators!(@fold [$($generics)*] $field, Sum sum ZERO +);
        $crate::field_operators!(@fold [$($generics)*] $field, Product product ONE *);

        impl<$($generics)*> ::core::ops::Neg for $field {
            type Output = Self;

            #[inline]
            fn neg(self) -> Self {
                <Self as $crate::FiniteField>::ZERO - self
            }
        }

        /// A polynomial in `a`, as SageMath prints it. Variable-time.
        impl<$($generics)*> ::core::fmt::Display for $field {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                $crate::__private::display(self, f)
            }
        }

        /// The canonical integer. Variable-time.
        impl<$($generics)*> ::core::fmt::LowerHex for $field {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                $crate::__private::lower_hex(self, f)
            }
        }

        /// A canonical integer (`5`, `0x5`, `0b101`) or a polynomial (`a^2 + 1`). Variable-time.
        impl<$($generics)*> ::core::str::FromStr for $field {
            type Err = $crate::field::ParseElementError;

            fn from_str(text: &str) -> ::core::result::Result<Self, Self::Err> {
                $crate::__private::parse(text)
            }
        }

        /// The element with this canonical integer. It reveals only whether there is one.
        impl<$($generics)*> ::core::convert::TryFrom<u128> for $field {
            type Error = $crate::field::ParseElementError;

            fn try_from(integer: u128) -> ::core::result::Result<Self, Self::Error> {
                $crate::__private::from_integer_vartime(integer)
            }
        }
    };
    ($field:ty) => {
        $crate::field_operators!([] $field);
    };
}
