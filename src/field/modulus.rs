//! Declaring a field by its modulus.

use core::fmt::Debug;

use typenum::Unsigned;

use super::backend::bits::Bits;
use super::backend::bytes::ByteSlots;
use super::backend::digits::Digits;
use super::backend::sizes::Sizes;
use super::backend::storage::Storage;
use super::degree::MAX_DEGREE;
use super::{BaseField, Degree};

/// A monic irreducible polynomial of degree m over GF(q), as a type. [`Gf`](super::Gf) turns it
/// into the field GF(qᵐ).
///
/// Only [`modulus!`](crate::modulus) implements it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a known modulus: `Gf2<M>` needs M from 2 to 256, and the docs of `DefaultModulus` list the other named fields",
    note = "`rank_metric::modulus!` declares a field that has no name, but none of degree above 256",
    note = "code that is generic in M needs `where DefaultModulus<2, M>: Modulus`"
)]
pub trait Modulus: 'static + Copy + Default + Debug + Send + Sync {
    /// The field GF(q) of the coefficients.
    type Base: BaseField;

    /// The degree m.
    type Degree: Degree;

    #[doc(hidden)]
    type Storage: Storage<Self>;

    /// The canonical integers of the m + 1 coefficients, lowest first.
    const COEFFICIENTS: &'static [u16];

    /// It is false only for the size classes of run-time fields, which also replace the next two methods.
    #[doc(hidden)]
    const IS_CONSTANT: bool = true;

    #[doc(hidden)]
    #[inline(always)]
    fn sizes() -> Sizes {
        const {
            Sizes::new(
                Self::Base::CHARACTERISTIC,
                Self::Base::ORDER,
                Self::Degree::USIZE,
            )
        }
    }

    #[doc(hidden)]
    #[inline(always)]
    fn tables() -> &'static <Self::Storage as Storage<Self>>::Tables {
        Self::Storage::TABLES
    }
}

/// Declares a [`Modulus`], and so a field. All its tables are derived at compile time.
///
/// The modulus follows its base field, in one of three forms: its canonical integer, a list of
/// its coefficients, lowest first, or the `powers` of x that have coefficient 1.
///
/// ```
/// use rank_metric::field::{Fp, Fq, Gf};
/// use rank_metric::{FiniteField, modulus};
///
/// modulus! {
///     /// x⁸ + x⁴ + x³ + x + 1.
///     pub struct AesModulus: Fp<2> = 0x11b;
///     struct Degree163: Fp<2> = powers [163, 7, 6, 3, 0];
///     struct Quintic: Fp<7> = [4, 1, 0, 0, 0, 1];
///     // A tower: GF(256³) over the AES field.
///     struct Cubic: Fq<AesModulus> = [2, 0, 0, 1];
/// }
///
/// type Aes = Gf<AesModulus>;
/// let [x, y] = [0x57, 0x83].map(|integer| Aes::from_integer(integer).unwrap());
/// assert_eq!(format!("{:#x}", x * y), "0xc1");
/// assert_eq!(Gf::<Quintic>::generator().pow(&[5]).to_string(), "6*a + 3");
/// assert_eq!(Gf::<Cubic>::BYTES, 3);
/// ```
///
/// A modulus that is reducible or not monic, a composite p, q > 65536 and a degree outside 2 to
/// 256 are compile errors that say so.
///
/// For q > 2 the tables take about m³ steps of constant evaluation: seconds at m = 50, and more
/// beyond. If the compiler then asks for it, put `#![allow(long_running_const_eval)]` in the crates
/// that use the field.
#[macro_export]
macro_rules! modulus {
    () => {};
    (@declare $(#[$meta:meta])* $vis:vis $name:ident, $base:ty, $form:ident, $value:expr) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, Default)]
        $vis struct $name;

        $crate::modulus!(@implement $name, $base, $form, $value);
        const _: () = assert!(
            <<$name as $crate::field::Modulus>::Storage as $crate::__private::Storage<$name>>::IS_FIELD,
            concat!("the modulus `", stringify!($name), "` is reducible, so it defines no field"),
        );
    };
    (@implement $name:ty, $base:ty, $form:ident, $value:expr) => {
        const _: () = {
            // Macros do not keep the names of items apart from their callers', hence the prefixes.
            const __Q: u32 = <$base as $crate::field::BaseField>::ORDER;
            const __WRITTEN: &$crate::__private::Written =
                &$crate::__private::Written::$form(__Q, $value);
            const __M: usize = __WRITTEN.coefficients().len() - 1;

            #[doc(hidden)]
            impl $crate::field::Modulus for $name {
                type Base = $base;
                type Degree = $crate::typenum::U<__M>;
                type Storage = $crate::__storage!(__Q, __M);
                const COEFFICIENTS: &'static [u16] = __WRITTEN.coefficients();
            }
        };
    };
    ($(#[$meta:meta])* $vis:vis struct $name:ident: $base:ty = powers $list:expr; $($rest:tt)*) => {
        $crate::modulus!(@declare $(#[$meta])* $vis $name, $base, powers, &$list);
        $crate::modulus!($($rest)*);
    };
    ($(#[$meta:meta])* $vis:vis struct $name:ident: $base:ty = [$($list:tt)*]; $($rest:tt)*) => {
        $crate::modulus!(@declare $(#[$meta])* $vis $name, $base, list, &[$($list)*]);
        $crate::modulus!($($rest)*);
    };
    ($(#[$meta:meta])* $vis:vis struct $name:ident: $base:ty = $integer:expr; $($rest:tt)*) => {
        $crate::modulus!(@declare $(#[$meta])* $vis $name, $base, integer, $integer);
        $crate::modulus!($($rest)*);
    };
}

/// The storage of GF(qᵐ).
#[doc(hidden)]
#[macro_export]
macro_rules! __storage {
    ($q:expr, $m:expr) => {
        <$crate::__private::Shape<
            { $crate::__private::slot_bits($q) },
            $m,
            { ($m * $crate::__private::slot_bits($q)).div_ceil(64) },
        > as $crate::__private::Stored>::As
    };
}

/// The bits that a coordinate over GF(`q`) takes in a limb.
pub const fn slot_bits(q: u32) -> usize {
    match q {
        2 => 1,
        ..=256 if q.is_power_of_two() => 8,
        _ => 16,
    }
}

/// Chooses the storage of a declared field: `M` slots of `SLOT` bits in `L` limbs.
#[derive(Debug)]
pub struct Shape<const SLOT: usize, const M: usize, const L: usize>;

/// The choice of a [`Shape`].
pub trait Stored {
    /// The storage.
    type As;
}

impl<const M: usize, const L: usize> Stored for Shape<1, M, L> {
    type As = Bits<M, L>;
}

impl<const M: usize, const L: usize> Stored for Shape<8, M, L> {
    type As = ByteSlots<M, L>;
}

impl<const M: usize, const L: usize> Stored for Shape<16, M, L> {
    type As = Digits<M, L>;
}

/// A modulus read from one of the forms of [`modulus!`](crate::modulus).
#[derive(Debug)]
pub struct Written {
    coefficients: [u16; MAX_DEGREE + 1],
    len: usize,
}

impl Written {
    const EMPTY: Self = Self {
        coefficients: [0; _],
        len: 0,
    };

    const fn set(&mut self, power: usize, coefficient: u16) {
        assert!(
            power <= MAX_DEGREE,
            "the degree of a modulus must be from 2 to 256"
        );
        self.coefficients[power] = coefficient;
        if power >= self.len {
            self.len = power + 1;
        }
    }

    /// From the canonical integer.
    pub const fn integer(q: u32, mut integer: u128) -> Self {
        let mut written = Self::EMPTY;
        while integer != 0 {
            written.set(written.len, (integer % q as u128) as u16);
            integer /= q as u128;
        }
        written
    }

    /// From the coefficients, lowest first.
    pub const fn list(q: u32, list: &[u32]) -> Self {
        let mut written = Self::EMPTY;
        while written.len < list.len() {
            assert!(
                list[written.len] < q,
                "a coefficient of the modulus is not below q"
            );
            written.set(written.len, list[written.len] as u16);
        }
        written
    }

    /// From the powers of x with coefficient 1.
    pub const fn powers(_q: u32, mut powers: &[usize]) -> Self {
        let mut written = Self::EMPTY;
        while let [power, rest @ ..] = powers {
            assert!(
                *power >= written.len || written.coefficients[*power] == 0,
                "a power is repeated"
            );
            written.set(*power, 1);
            powers = rest;
        }
        written
    }

    /// The coefficients, lowest first.
    pub const fn coefficients(&self) -> &[u16] {
        assert!(
            self.len > 2,
            "the degree of a modulus must be from 2 to 256"
        );
        assert!(
            self.coefficients[self.len - 1] == 1,
            "the modulus must be monic: its last coefficient is 1"
        );
        self.coefficients.split_at(self.len).0
    }
}
