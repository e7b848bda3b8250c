//! The typenum plumbing: arrays whose length is the degree m.

use generic_array::ArrayLength;
use typenum::{B0, B1, U1, U256, UInt, Unsigned};

/// The largest degree of a field over its base field.
pub(crate) const MAX_DEGREE: usize = 256;

/// A degree m as a type: the typenums [`U1`] to [`U256`]. Sealed.
#[diagnostic::on_unimplemented(message = "the degree of a field must be a typenum from 1 to 256")]
pub trait Degree: ArrayLength + Inline {}

impl<M: ArrayLength + Inline> Degree for M {}

/// Names `[T; m]`. Unlike a `GenericArray`, it is `Copy` without a bound in every signature.
pub trait Inline {
    type Array<T: Copy + Send + Sync>: Copy + Send + Sync + AsRef<[T]> + AsMut<[T]>;

    fn filled<T: Copy + Send + Sync>(value: T) -> Self::Array<T>;
}

pub(crate) type Array<T, M> = <M as Inline>::Array<T>;

/// Implements [`Inline`] for a typenum, and for those with one more binary digit for each `+`.
macro_rules! inline_arrays {
    ($m:ty;) => {
        impl Inline for $m {
            type Array<T: Copy + Send + Sync> = [T; <$m>::USIZE];

            #[inline]
            fn filled<T: Copy + Send + Sync>(value: T) -> Self::Array<T> {
                [value; _]
            }
        }
    };
    ($m:ty; + $($more:tt)*) => {
        inline_arrays!($m;);
        inline_arrays!(UInt<$m, B0>; $($more)*);
        inline_arrays!(UInt<$m, B1>; $($more)*);
    };
}

inline_arrays!(U1; + + + + + + +);
inline_arrays!(U256;);
