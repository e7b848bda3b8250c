//! The size classes: types whose typenum is a capacity, and whose sizes and tables are those of the
//! field that is entered. They run the same code as the library's own fields.
//!
//! Their constants, such as `DEGREE`, `BYTES` and `ORDER`, say nothing of that field.

use alloc::vec;
use alloc::vec::Vec;

use crate::field::backend::bits::Bits;
use crate::field::backend::bytes::ByteSlots;
use crate::field::backend::context::Context;
use crate::field::backend::digits::Digits;
use crate::field::backend::scalars::Scalars;
use crate::field::backend::sizes::Sizes;
use crate::field::backend::storage::Storage;
use crate::field::{Description, Digit, FiniteField, Fp, Fq, Gf, Modulus, Polynomial};
use crate::field::{base_order, degree, slot_bits};

/// The base field of the field that is entered.
pub type Base = Fq<CurrentBase>;

/// See [`Base`].
#[derive(Clone, Copy, Debug, Default)]
pub struct CurrentBase;

impl Description for CurrentBase {
    /// A stand-in, which only constants read.
    const SCALARS: Scalars = Scalars::prime(3);
    const IS_SIZE_CLASS: bool = true;

    #[inline(always)]
    fn scalars() -> &'static Scalars {
        Context::current().scalars()
    }

    #[inline(always)]
    fn base_sizes() -> Sizes {
        Context::current().base_sizes()
    }
}

macro_rules! size_classes {
    ($($name:ident: $storage:ident<$m:literal, $l:literal> over $base:ty, with $tables:ident;)*) => {$(
        #[doc = concat!("A modulus of degree up to ", $m, ".")]
        #[derive(Clone, Copy, Debug, Default)]
        pub struct $name;

        impl Modulus for $name {
            type Base = $base;
            type Degree = typenum::U<$m>;
            type Storage = $storage<$m, $l>;

            /// A stand-in over the stand-in base, which only constants read.
            const COEFFICIENTS: &'static [u16] = &[1, 0, 1];
            const IS_CONSTANT: bool = false;

            #[inline(always)]
            fn sizes() -> Sizes {
                Context::current().sizes::<$base>($m)
            }

            #[inline(always)]
            fn tables() -> &'static <Self::Storage as Storage<Self>>::Tables {
                Context::current().$tables()
            }
        }
    )*};
}

size_classes! {
    Bits64: Bits<64, 1> over Fp<2>, with bits;
    Bits128: Bits<128, 2> over Fp<2>, with bits;
    Bits192: Bits<192, 3> over Fp<2>, with bits;
    Bits256: Bits<256, 4> over Fp<2>, with bits;
    Bytes32: ByteSlots<32, 4> over Base, with maps;
    Bytes256: ByteSlots<256, 32> over Base, with maps;
    Digits8: Digits<8, 2> over Base, with maps;
    Digits32: Digits<32, 8> over Base, with maps;
    Digits256: Digits<256, 64> over Base, with maps;
}

/// `with_extension!(field, F => work)` does `work` with the [`Field`](super::Field) entered, and with
/// `F` as its size class. Its degree is 2 or more.
#[doc(hidden)]
#[macro_export]
macro_rules! __with_extension {
    ($field:expr, $F:ident => $work:expr) => {
        $crate::__with_extension!(@among $field, $F => $work;
            (1, 0..=64) Bits64, (1, 0..=128) Bits128, (1, 0..=192) Bits192, (1, _) Bits256,
            (8, 0..=32) Bytes32, (8, _) Bytes256,
            (_, 0..=8) Digits8, (_, 0..=32) Digits32, (_, _) Digits256
        )
    };
    (@among $field:expr, $F:ident => $work:expr; $(($slot:pat, $m:pat) $class:ident),*) => {{
        let field: $crate::dynamic::Field = $field;
        let _entered = field.enter();
        match (field.slot_bits(), field.degree()) {
            $(($slot, $m) => {
                // Limbs are polynomial coordinates, so that basis spares two conversions.
                type $F = $crate::field::Gf<$crate::dynamic::classes::$class, $crate::field::Polynomial>;
                $work
            })*
        }
    }};
}

/// [`with_extension!`](super::with_extension) for base fields too.
#[doc(hidden)]
#[macro_export]
macro_rules! __with_field {
    ($field:expr, $F:ident => $work:expr) => {{
        let field: $crate::dynamic::Field = $field;
        if field.degree() > 1 {
            $crate::__with_extension!(field, $F => $work)
        } else {
            let _entered = field.enter();
            type $F = $crate::dynamic::classes::Base;
            $work
        }
    }};
}

/// An element of a size class, or of its base field.
pub trait Element: FiniteField<Working = Self> {
    /// The element of these limbs, which are those of one.
    fn load(limbs: &[u64]) -> Self;

    /// The inverse of [`load`](Self::load).
    fn store(&self, limbs: &mut [u64]);
}

impl<P: Modulus> Element for Gf<P, Polynomial> {
    #[inline]
    fn load(limbs: &[u64]) -> Self {
        let mut stored = P::Storage::ZERO;
        copy(limbs, stored.limbs_mut());
        Self::new(stored)
    }

    #[inline]
    fn store(&self, limbs: &mut [u64]) {
        copy(self.stored.limbs(), limbs);
    }
}

impl<D: Description> Element for Fq<D> {
    #[inline]
    fn load(limbs: &[u64]) -> Self {
        Self::from_digit(limbs[0] as u16)
    }

    #[inline]
    fn store(&self, limbs: &mut [u64]) {
        limbs[0] = self.to_digit().into();
    }
}

/// Where an element fills its size class or one limb, the length is a constant, and no `memcpy` is called.
#[inline(always)]
fn copy(source: &[u64], target: &mut [u64]) {
    match (source.len(), target.len()) {
        (from, to) if from == to => target.copy_from_slice(source),
        (1, _) | (_, 1) => target[0] = source[0],
        _ => copy_common(source, target),
    }
}

#[inline(never)]
fn copy_common(source: &[u64], target: &mut [u64]) {
    let length = source.len().min(target.len());
    target[..length].copy_from_slice(&source[..length]);
}

#[inline(always)]
pub(super) fn limbs_of<F: Element>() -> usize {
    (degree::<F>() * slot_bits(base_order::<F>())).div_ceil(64)
}

/// The elements of these limbs.
#[inline(never)]
pub fn load<F: Element>(limbs: &[u64]) -> Vec<F> {
    limbs.chunks_exact(limbs_of::<F>()).map(F::load).collect()
}

/// The limbs of these elements, one after the other.
#[inline(never)]
pub fn store<F: Element>(elements: &[F]) -> Vec<u64> {
    let mut limbs = vec![0; elements.len() * limbs_of::<F>()];
    for (element, limbs) in elements.iter().zip(limbs.chunks_exact_mut(limbs_of::<F>())) {
        element.store(limbs);
    }
    limbs
}
