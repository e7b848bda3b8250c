//! The fields that have names. Their moduli are part of the stored format.

use super::{Digit, Fp, Fq, Gf, Normal};

/// The modulus that the named field GF(`Q`^`M`) uses.
///
/// It is a [`Modulus`](super::Modulus) for `Q` = 2 with `M` from 2 to 256, and for the fields that
/// [`Gf3`], [`Gf4`], [`Gf5`], [`Gf9`], [`Gf251`] and [`Gf256`] list. For prime `Q` it is SageMath's
/// default. These moduli will not change.
///
/// ```
/// use rank_metric::field::{DefaultModulus, Modulus};
///
/// assert_eq!(DefaultModulus::<2, 3>::COEFFICIENTS, [1, 1, 0, 1]);
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct DefaultModulus<const Q: u32, const M: usize>;

/// GF(2^`M`) for `M` from 2 to 256. `Gf2<M, Polynomial>` is its twin in the polynomial basis.
///
/// Code that is generic in the field needs only `F: FiniteField`. Code that is generic in `M` says
/// that there is a modulus:
///
/// ```
/// use rank_metric::field::{DefaultModulus, Modulus};
/// use rank_metric::{FiniteField, Gf2};
///
/// fn bytes<const M: usize>() -> usize where DefaultModulus<2, M>: Modulus {
///     Gf2::<M>::BYTES
/// }
/// assert_eq!(bytes::<43>(), 6);
/// ```
pub type Gf2<const M: usize, B = Normal> = Gf<DefaultModulus<2, M>, B>;

/// GF(3^`M`) for `M` = 2, 3, 5 or 20.
pub type Gf3<const M: usize, B = Normal> = Gf<DefaultModulus<3, M>, B>;

/// GF(4^`M`) over GF(4), for `M` = 3.
pub type Gf4<const M: usize, B = Normal> = Gf<DefaultModulus<4, M>, B>;

/// GF(5^`M`) for `M` = 3.
pub type Gf5<const M: usize, B = Normal> = Gf<DefaultModulus<5, M>, B>;

/// GF(9^`M`) over GF(9), for `M` = 3.
pub type Gf9<const M: usize, B = Normal> = Gf<DefaultModulus<9, M>, B>;

/// GF(251^`M`) for `M` = 4.
pub type Gf251<const M: usize, B = Normal> = Gf<DefaultModulus<251, M>, B>;

/// GF(256^`M`) over [`Byte`], for `M` = 4 or 16. The bytes of an element are its coordinates.
pub type Gf256<const M: usize, B = Normal> = Gf<DefaultModulus<256, M>, B>;

/// The base field GF(256), modulo 0x11d. It converts to and from `u8`.
pub type Byte = Fq<DefaultModulus<2, 8>>;

impl From<u8> for Byte {
    fn from(byte: u8) -> Self {
        Self::from_digit(byte.into())
    }
}

impl From<Byte> for u8 {
    fn from(symbol: Byte) -> Self {
        symbol.to_digit() as u8
    }
}

macro_rules! default_moduli {
    ($($q:literal^$m:literal over $base:ty: $list:expr;)*) => {
        $(crate::modulus!(@implement DefaultModulus<$q, $m>, $base, list, &$list);)*
    };
}

default_moduli! {
    3^2 over Fp<3>: [2, 2, 1];
    3^3 over Fp<3>: [1, 2, 0, 1];
    3^5 over Fp<3>: [1, 2, 0, 0, 0, 1];
    3^20 over Fp<3>: [2, 1, 0, 2, 2, 2, 0, 0, 1, 1, 1, 1, 0, 2, 0, 0, 0, 0, 0, 0, 1];
    5^3 over Fp<5>: [3, 3, 0, 1];
    251^4 over Fp<251>: [6, 200, 3, 0, 1];
    4^3 over Fq<DefaultModulus<2, 2>>: [2, 1, 1, 1];
    9^3 over Fq<DefaultModulus<3, 2>>: [5, 7, 4, 1];
    256^4 over Byte: [133, 129, 29, 76, 1];
    256^16 over Byte:
        [88, 240, 82, 233, 200, 129, 62, 141, 169, 246, 21, 70, 19, 97, 137, 144, 1];
}
