//! The fields that have names. Their moduli are part of the stored format.

/// A modulus that a test shows to be irreducible, so that compiling need not.
macro_rules! implement {
    ($name:ty, $base:ty, $q:literal, $m:literal, $coefficients:expr) => {
        #[doc(hidden)]
        impl crate::field::Modulus for $name {
            type Base = $base;
            type Degree = typenum::U<$m>;
            type Storage = crate::__storage!($q, $m);
            const COEFFICIENTS: &'static [u16] = $coefficients;
        }
    };
}

/// Moduli over prime fields, each from its degree and the integer of its lower terms.
macro_rules! listed_by_tail {
    ($($p:literal: $($m:literal $tail:literal),*;)*) => {
        $($(implement!(DefaultModulus<$p, $m>, Fp<$p>, $p, $m, &super::expand::<{ $m + 1 }>($p, $tail));)*)*

        /// Each p with its tails, from m = 2 on.
        pub(super) const TAILS: &[(u32, &[u128])] = &[$(($p, &[$($tail),*])),*];
    };
}

mod binary;
mod odd;
pub(crate) mod split_mix;
mod towers;

use super::{Digit, FiniteField, Fp, Fq, Gf, Normal, base_order, degree};

/// The modulus that the named field GF(`Q`^`M`) uses. These moduli will not change.
///
/// | it is a [`Modulus`](super::Modulus) for `Q` | and `M` from 2 | and is |
/// | --- | --- | --- |
/// | 2 | to 256 | SageMath's default, which is the Conway polynomial where it has one |
/// | an odd prime below 256 | while `Q`^`M` < 2⁶⁴ | the Conway polynomial |
/// | 4, 8, 9, 16 or 256 | to 32 | that of the [formats page](crate::manual::formats) |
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

/// GF(`Q`^`M`) over GF(`Q`), for each field that has a [`DefaultModulus`].
///
/// ```
/// use rank_metric::{FiniteField, field::Gfq};
///
/// assert_eq!(Gfq::<13, 2>::generator().square().to_string(), "a + 11");
/// ```
pub type Gfq<const Q: u32, const M: usize, B = Normal> = Gf<DefaultModulus<Q, M>, B>;

/// GF(3^`M`) for `M` from 2 to 40.
pub type Gf3<const M: usize, B = Normal> = Gfq<3, M, B>;

/// GF(4^`M`) over GF(4), for `M` from 2 to 32.
pub type Gf4<const M: usize, B = Normal> = Gfq<4, M, B>;

/// GF(5^`M`) for `M` from 2 to 27.
pub type Gf5<const M: usize, B = Normal> = Gfq<5, M, B>;

/// GF(7^`M`) for `M` from 2 to 22.
pub type Gf7<const M: usize, B = Normal> = Gfq<7, M, B>;

/// GF(8^`M`) over GF(8), for `M` from 2 to 32.
pub type Gf8<const M: usize, B = Normal> = Gfq<8, M, B>;

/// GF(9^`M`) over GF(9), for `M` from 2 to 32.
pub type Gf9<const M: usize, B = Normal> = Gfq<9, M, B>;

/// GF(16^`M`) over GF(16), for `M` from 2 to 32.
pub type Gf16<const M: usize, B = Normal> = Gfq<16, M, B>;

/// GF(251^`M`) for `M` from 2 to 8.
pub type Gf251<const M: usize, B = Normal> = Gfq<251, M, B>;

/// GF(256^`M`) over [`Byte`], for `M` from 2 to 32. The bytes of an element are its coordinates.
pub type Gf256<const M: usize, B = Normal> = Gfq<256, M, B>;

/// GF(256^`M`) over [`AesByte`], for `M` = 8, 16 or 32. Its packets can pass through the recoders of
/// other crates, such as `rlnc`'s, which mix them modulo 0x11b.
pub type GfAes<const M: usize, B = Normal> = Gf<AesTowerModulus<M>, B>;

/// The modulus of [`GfAes<M>`], which will not change.
#[derive(Clone, Copy, Debug, Default)]
pub struct AesTowerModulus<const M: usize>;

crate::modulus! {
    /// x⁸ + x⁴ + x³ + x + 1, or 0x11b: the modulus of AES, and of [`AesByte`].
    pub struct AesByteModulus: Fp<2> = 0x11b;
}

/// The base field GF(256), modulo 0x11d. It converts to and from `u8`.
pub type Byte = Fq<DefaultModulus<2, 8>>;

/// The base field GF(256), modulo 0x11b. It converts to and from `u8`.
pub type AesByte = Fq<AesByteModulus>;

macro_rules! as_bytes {
    ($($field:ty),*) => {$(
        impl From<u8> for $field {
            fn from(byte: u8) -> Self {
                Self::from_digit(byte.into())
            }
        }

        impl From<$field> for u8 {
            fn from(symbol: $field) -> Self {
                symbol.to_digit() as u8
            }
        }
    )*};
}

as_bytes!(Byte, AesByte);

/// The `N` coefficients of the monic polynomial whose lower terms have this integer in base `p`.
const fn expand<const N: usize>(p: u32, tail: u128) -> [u16; N] {
    let mut coefficients = [0; N];
    write_digits(p, tail, &mut coefficients);
    coefficients
}

const fn write_digits(p: u32, mut tail: u128, coefficients: &mut [u16]) {
    let mut i = 0;
    while tail != 0 {
        (coefficients[i], tail) = ((tail % p as u128) as u16, tail / p as u128);
        i += 1;
    }
    coefficients[coefficients.len() - 1] = 1;
}

fn tail(p: u32, m: usize) -> Option<u128> {
    let (_, tails) = binary::TAILS
        .iter()
        .chain(odd::TAILS)
        .find(|entry| entry.0 == p)?;
    tails.get(m.checked_sub(2)?).copied()
}

/// The coefficients of `DefaultModulus<q, m>`, if there is one.
#[cfg(any(feature = "_dynamic", test))]
pub(crate) fn listed(q: u32, m: usize) -> Option<std::vec::Vec<u16>> {
    if let Some((_, moduli)) = towers::ALL.iter().find(|entry| entry.0 == q) {
        return moduli.get(m.checked_sub(2)?).map(|&modulus| modulus.into());
    }
    let (tail, mut coefficients) = (tail(q, m)?, std::vec![0; m + 1]);
    write_digits(q, tail, &mut coefficients);
    Some(coefficients)
}

/// Whether the modulus of `F`, over a prime field, may be the Conway or pseudo-Conway polynomial of
/// which SageMath's zM is a root.
pub(super) fn may_be_conway<F: FiniteField>() -> bool {
    let (p, m) = (base_order::<F>(), degree::<F>());
    match tail(p, m) {
        Some(_) if p == 2 && binary::NOT_CONWAY.contains(&(m as u16)) => false,
        Some(tail) => F::try_from(tail) == Ok(-F::generator().pow_vartime(&[m as u64])),
        // Without a table there are two tests. The norm of zM is the least primitive root modulo p,
        // and none of the 24,210 Conway polynomials known for these fields is drawn by the search.
        None => {
            let tail = (-F::generator().pow_vartime(&[m as u64])).coordinates();
            Some(F::generator().norm().to_digit().into()) == (1..p).find(|&g| is_primitive(g, p))
                && !is_drawn_by_the_search(p, m, &|power| tail[power].to_digit())
        }
    }
}

/// Whether a modulus is among the first 32·m candidates. One in m of them is irreducible, so the
/// search all but surely ends within those.
fn is_drawn_by_the_search(p: u32, m: usize, coefficient: &dyn Fn(usize) -> u16) -> bool {
    (0..32 * m).any(|candidate| {
        let mut stream = split_mix::SplitMix::after((candidate * m) as u64);
        (0..m).all(|power| stream.next_coordinate(p.into()) == coefficient(power))
    })
}

fn is_primitive(root: u32, p: u32) -> bool {
    let powers =
        core::iter::successors(Some(root), |&power| (power != 1).then(|| power * root % p));
    powers.count() == p as usize - 1
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::{binary, listed, odd, towers};

    fn numbers(line: &str) -> Vec<u16> {
        line.split_whitespace()
            .map(|number| number.parse().unwrap())
            .collect()
    }

    fn count_matches(file: &str) -> usize {
        let lines = file
            .lines()
            .filter(|line| !line.starts_with("aes"))
            .map(numbers);
        let modulus = |line: &Vec<u16>| listed(line[0].into(), line[1].into());
        let named = lines.filter_map(|line| Some((modulus(&line)?, line)));
        named
            .inspect(|(modulus, line)| assert_eq!(modulus[..], line[2..]))
            .count()
    }

    #[test]
    fn the_odd_moduli_are_conways() {
        let file = include_str!("../../../tests/data/odd-moduli.txt");
        let all: usize = odd::TAILS.iter().map(|entry| entry.1.len()).sum();
        assert_eq!([count_matches(file), all], [file.lines().count(); 2]);
    }

    #[test]
    fn the_towers_are_pinned() {
        // The other four are in fields.jsonl.
        let file = include_str!("../../../tests/data/searched-moduli.txt");
        assert_eq!(count_matches(file) + 4, towers::ALL.len() * 31);
    }

    #[test]
    fn the_degrees_without_a_conway_polynomial_are_sagemaths() {
        let file = include_str!("../../../tests/data/binary-not-conway.txt");
        assert_eq!(binary::NOT_CONWAY[..], numbers(file));
    }
}
