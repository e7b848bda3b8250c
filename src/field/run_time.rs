//! Fields whose modulus arrives at run time, for the program alone. They are not part of the API.
//!
//! A process has one such field. Each size class is a type whose typenum is a capacity, and whose
//! sizes and tables come from a `OnceLock`. So it runs the same code as the library's fields do.

use std::boxed::Box;
use std::sync::OnceLock;
use std::vec;
use std::vec::Vec;

use super::backend::bits::{self, Bits};
use super::backend::bytes::{self, ByteSlots};
use super::backend::digits::{self, Digits};
use super::backend::scalars::{Logarithms, Scalars};
use super::backend::sizes::Sizes;
use super::backend::slots::Maps;
use super::backend::slots::ring::Ring;
use super::base::Description;
use super::catalogue;
use super::{FiniteField, Fp, Fq, Gf, Modulus, Polynomial, modulus::slot_bits};

static BASE: OnceLock<(Scalars, Sizes)> = OnceLock::new();
static SIZES: OnceLock<Sizes> = OnceLock::new();
static BINARY_TABLES: OnceLock<bits::Tables> = OnceLock::new();
static MAPS: OnceLock<Maps> = OnceLock::new();

#[inline(always)]
fn installed<T>(cell: &'static OnceLock<T>) -> &'static T {
    cell.get()
        .expect("the field is installed before it is used")
}

/// The base field of this process.
#[derive(Clone, Copy, Debug, Default)]
pub struct InstalledBase;

/// Its elements.
pub type Base = Fq<InstalledBase>;

impl Description for InstalledBase {
    /// A stand-in, which only constants read.
    const SCALARS: Scalars = Scalars::prime(3);

    #[inline(always)]
    fn scalars() -> &'static Scalars {
        &installed(&BASE).0
    }

    #[inline(always)]
    fn base_sizes() -> Sizes {
        installed(&BASE).1
    }
}

/// Makes the base field GF(`p`^`s`) of at most 65536 elements, with its default modulus.
pub fn install_base(p: u32, s: usize) {
    BASE.get_or_init(|| {
        let scalars = match catalogue::listed(p, s) {
            None => Scalars::prime(p),
            Some(modulus) => {
                let scalars = Scalars::prime_power(p, &modulus);
                scalars.with_logarithms(Box::leak(Box::new(Logarithms::new(&scalars))))
            }
        };
        (scalars, Sizes::new(p, p.pow(s as u32), 1))
    });
}

/// Work on a field that is not known when it is compiled.
pub trait Visitor {
    /// Its result.
    type Output;

    /// Does the work in `F`.
    fn visit<F: FiniteField>(self) -> Self::Output;
}

macro_rules! size_classes {
    ($($name:ident: $storage:ident<$m:literal, $l:literal> over $base:ty, in $tables:ident;)*) => {$(
        #[derive(Clone, Copy, Debug, Default)]
        struct $name;

        impl Modulus for $name {
            type Base = $base;
            type Degree = typenum::U<$m>;
            type Storage = $storage<$m, $l>;

            /// A stand-in over the stand-in base, which only constants read.
            const COEFFICIENTS: &'static [u16] = &[1, 0, 1];
            const IS_CONSTANT: bool = false;

            #[inline(always)]
            fn sizes() -> Sizes {
                installed(&SIZES).within::<$base>($m)
            }

            #[inline(always)]
            fn tables() -> &'static <Self::Storage as super::backend::storage::Storage<Self>>::Tables {
                installed(&$tables)
            }
        }
    )*};
}

size_classes! {
    Bits64: Bits<64, 1> over Fp<2>, in BINARY_TABLES;
    Bits128: Bits<128, 2> over Fp<2>, in BINARY_TABLES;
    Bits192: Bits<192, 3> over Fp<2>, in BINARY_TABLES;
    Bits256: Bits<256, 4> over Fp<2>, in BINARY_TABLES;
    ByteSlots32: ByteSlots<32, 4> over Base, in MAPS;
    ByteSlots256: ByteSlots<256, 32> over Base, in MAPS;
    Digits8: Digits<8, 2> over Base, in MAPS;
    Digits32: Digits<32, 8> over Base, in MAPS;
    Digits256: Digits<256, 64> over Base, in MAPS;
}

/// Visits the field of this `modulus` over the base field. It is monic and irreducible, of degree
/// from 2 to 256. Input and output are polynomial coordinates, so that basis spares two conversions.
pub fn visit<V: Visitor>(modulus: &[u16], visitor: V) -> V::Output {
    macro_rules! field {
        ($modulus:ty) => {
            visitor.visit::<Gf<$modulus, Polynomial>>()
        };
    }
    match install(modulus) {
        (1, ..=64) => field!(Bits64),
        (1, ..=128) => field!(Bits128),
        (1, ..=192) => field!(Bits192),
        (1, _) => field!(Bits256),
        (8, ..=32) => field!(ByteSlots32),
        (8, _) => field!(ByteSlots256),
        (_, ..=8) => field!(Digits8),
        (_, ..=32) => field!(Digits32),
        _ => field!(Digits256),
    }
}

/// Derives the tables, and returns the bits of a slot and the degree.
fn install(modulus: &[u16]) -> (usize, usize) {
    let (base, m) = (InstalledBase::base_sizes(), modulus.len() - 1);
    let slot = slot_bits(base.base_order);
    SIZES.get_or_init(|| Sizes::new(base.characteristic, base.base_order, m));
    if slot == 1 {
        let limbs = m.div_ceil(64);
        BINARY_TABLES.get_or_init(|| bits::Tables::derive(modulus, limbs, leak_words));
    } else if m <= 32 {
        MAPS.get_or_init(|| maps::<32>(modulus, slot));
    } else {
        MAPS.get_or_init(|| maps::<256>(modulus, slot));
    }
    (slot, m)
}

fn maps<const M: usize>(modulus: &[u16], slot: usize) -> Maps {
    let (scalars, m) = (InstalledBase::scalars(), modulus.len() - 1);
    let pack = |map: &_| -> &'static [u64] {
        let limbs = (m * slot).div_ceil(64);
        let table = leak_words(if slot == 8 {
            64 * limbs * limbs
        } else {
            m * limbs
        });
        match slot {
            8 => bytes::tables::pack::<M>(scalars, map, m, table),
            _ => digits::tables::pack::<M>(map, m, table),
        }
        table
    };
    let ring = Ring::<M>::new(*scalars, modulus);
    let frobenius = ring.frobenius();
    let conjugates = ring.normal_basis(&frobenius);
    Maps {
        reduction: pack(&ring.reduction()),
        frobenius: pack(&frobenius),
        to_polynomial: pack(&conjugates),
        to_normal: pack(&ring.invert(&conjugates)),
    }
}

/// Zeros that start on a cache line, and last as long as the process.
fn leak_words(count: usize) -> &'static mut [u64] {
    let words: &mut [u64] = Vec::leak(vec![0; count + 7]);
    let start = words.as_ptr().addr().wrapping_neg() % 64 / 8;
    &mut words[start..start + count]
}
