//! The sizes and tables of a field that arrives at run time.
//!
//! The size classes of `dynamic/` are types without a modulus. They read the context that is current
//! on their thread, where the library's own types read constants.

use std::boxed::Box;
use std::cell::Cell;
use std::vec;
use std::vec::Vec;

use super::scalars::{Logarithms, Scalars};
use super::sizes::Sizes;
use super::slots::Maps;
use super::slots::ring::Ring;
use super::{bits, bytes, digits};
use crate::field::BaseField;
use crate::field::modulus::slot_bits;

/// Its tables are never freed, so make one for each field and keep it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Context {
    sizes: Sizes,
    scalars: Option<&'static Scalars>,
    bits: Option<&'static bits::Tables>,
    maps: Option<&'static Maps>,
}

std::thread_local! {
    /// By value, so that a kernel reaches its table in one load.
    static CURRENT: Cell<Context> = const { Cell::new(Context::NONE) };
}

const UNENTERED: &str = "a size class is used only while its field is entered";

impl Context {
    const NONE: Self = Self {
        sizes: Sizes::new(2, 2, 1),
        scalars: None,
        bits: None,
        maps: None,
    };

    /// GF(`p`), or its extension by a primitive `modulus`, as a base field.
    pub(crate) fn of_base(p: u32, modulus: Option<&[u16]>) -> Self {
        let scalars = modulus.map_or(Scalars::prime(p), |modulus| {
            let scalars = Scalars::prime_power(p, modulus);
            scalars.with_logarithms(leak(Logarithms::new(&scalars)))
        });
        Self {
            sizes: Sizes::new(p, scalars.q.value as u32, 1),
            scalars: Some(leak(scalars)),
            ..Self::NONE
        }
    }

    /// The extension of this base field by an irreducible `modulus` of degree from 2 to 256.
    pub(crate) fn extend(mut self, modulus: &[u16]) -> Self {
        let (scalars, q, m) = (self.scalars(), self.sizes.base_order, modulus.len() - 1);
        self.sizes = Sizes::new(self.sizes.characteristic, q, m);
        match (q, m) {
            (2, _) => self.bits = Some(leak(bits::Tables::derive(modulus, leak_words))),
            (_, ..=32) => self.maps = Some(leak(derive_maps::<32>(scalars, modulus))),
            _ => self.maps = Some(leak(derive_maps::<256>(scalars, modulus))),
        }
        self
    }

    pub(crate) fn with_twist(mut self, twist: usize) -> Self {
        self.sizes.twist = twist;
        self
    }

    #[inline(always)]
    pub(crate) fn current() -> Self {
        CURRENT.get()
    }

    /// Makes it current on this thread, until the guard is dropped.
    #[inline]
    pub(crate) fn enter(self) -> Entered {
        Entered(CURRENT.replace(self))
    }

    /// The sizes, with what a size class over `K` of this `capacity` tells the compiler.
    #[inline(always)]
    pub(crate) fn sizes<K: BaseField>(self, capacity: usize) -> Sizes {
        let (sizes, is_binary) = (self.sizes, const { K::ORDER == 2 });
        Sizes {
            characteristic: if is_binary { 2 } else { sizes.characteristic },
            base_order: if is_binary { 2 } else { sizes.base_order },
            degree: sizes.degree.clamp(2, capacity),
            is_portable: false,
            ..sizes
        }
    }

    #[inline(always)]
    pub(crate) fn base_sizes(self) -> Sizes {
        Sizes {
            degree: 1,
            bytes: if self.sizes.base_order > 256 { 2 } else { 1 },
            is_portable: false,
            ..self.sizes
        }
    }

    #[inline(always)]
    pub(crate) fn scalars(self) -> &'static Scalars {
        self.scalars.expect(UNENTERED)
    }

    #[inline(always)]
    pub(crate) fn bits(self) -> &'static bits::Tables {
        self.bits.expect(UNENTERED)
    }

    #[inline(always)]
    pub(crate) fn maps(self) -> &'static Maps {
        self.maps.expect(UNENTERED)
    }
}

/// Puts back the context that was current before, on a panic too.
#[derive(Debug)]
#[must_use]
pub struct Entered(Context);

impl Drop for Entered {
    #[inline]
    fn drop(&mut self) {
        CURRENT.set(self.0);
    }
}

/// Its frame holds several maps of 2·`M`² bytes. Inlined, they would be on the stack for every field.
#[inline(never)]
fn derive_maps<const M: usize>(scalars: &Scalars, modulus: &[u16]) -> Maps {
    let (m, slot) = (modulus.len() - 1, slot_bits(scalars.q.value as u32));
    let limbs = (m * slot).div_ceil(64);
    let pack = |map: &_| -> &'static [u64] {
        let table = leak_words(if slot == 8 { 64 * limbs } else { m } * limbs);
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

fn leak<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

/// Zeros that start on a cache line, and last as long as the process.
fn leak_words(count: usize) -> &'static mut [u64] {
    let words: &mut [u64] = Vec::leak(vec![0; count + 7]);
    let start = words.as_ptr().addr().wrapping_neg() % 64 / 8;
    &mut words[start..start + count]
}
