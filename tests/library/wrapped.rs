//! Types from outside the crate, which borrow the arithmetic of one of its own.

/// `+`, `-` and `*` of the wrapped type.
macro_rules! wrapped_operators {
    ($type:ty, $other:ty, $($operator:ident $method:ident),*) => {$(
        impl std::ops::$operator<$other> for $type {
            type Output = Self;

            fn $method(self, other: $other) -> Self {
                Self(self.0.$method(&other.0))
            }
        }
    )*};
}

/// GF(2⁵) as a type `$name`, with the default methods but for those given.
macro_rules! wrapped_field {
    ($(#[$doc:meta])* $name:ident { $($methods:tt)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        struct $name(F2_5);

        const _: () = {
            use rank_metric::field::{Coordinates, Fp};
            use rank_metric::subtle::{Choice, ConditionallySelectable, ConstantTimeEq};

            impl FiniteField for $name {
                type Base = Fp<2>;
                type Degree = rank_metric::typenum::U5;
                type Working = Self;
                const ZERO: Self = Self(F2_5::ZERO);
                const ONE: Self = Self(F2_5::ONE);

                fn coordinates(&self) -> Coordinates<Self> {
                    self.0.coordinates()
                }

                fn from_coordinates(coordinates: &Coordinates<Self>) -> Self {
                    Self(F2_5::from_coordinates(coordinates))
                }

                $($methods)*
            }

            impl ConstantTimeEq for $name {
                fn ct_eq(&self, other: &Self) -> Choice {
                    self.0.ct_eq(&other.0)
                }
            }

            impl ConditionallySelectable for $name {
                fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
                    Self(F2_5::conditional_select(&a.0, &b.0, choice))
                }
            }
        };

        wrapped_operators!($name, Self, Add add, Sub sub, Mul mul);
        rank_metric::field_operators!($name);
    };
}
