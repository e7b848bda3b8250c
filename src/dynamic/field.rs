//! A field as a value.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt::{self, LowerHex};
use core::hash::{Hash, Hasher};
use std::sync::OnceLock;

use rand_core::Rng;

use super::classes::{Element, limbs_of, store};
use super::error::Error;
use super::moduli;
use super::names::{MAX_BASE_ORDER, prime_power, read_modulus};
use super::registry::Registry;
use crate::field::backend::context::{Context, Entered};
use crate::field::backend::limbs::slot;
use crate::field::catalogue::listed;
use crate::field::{FiniteField, MAX_DEGREE, ParseElementError, slot_bits};

/// GF(qᵐ) over GF(q), or with m = 1 a base field, and a twist for its skew polynomials and codes.
///
/// Two are equal if q and the modulus are. They then share their tables.
#[derive(Clone, Copy)]
pub struct Field {
    shared: &'static Shared,
    provenance: Provenance,
    twist: usize,
}

/// Where a modulus comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Provenance {
    /// The library has the field by name.
    Listed,
    /// The rule of the formats page picked it.
    Searched,
    /// The user gave it, and it is not the listed one.
    Given,
}

struct Shared {
    p: u32,
    q: u32,
    modulus: Vec<u16>,
    /// None for a base field.
    base: Option<&'static Shared>,
    /// Derived at the first use, since that can take seconds.
    context: OnceLock<Context>,
}

static BASES: Registry<u32, Shared> = Registry::new();
static EXTENSIONS: Registry<(u32, Vec<u16>), Shared> = Registry::new();
static SEARCHED: Registry<(u32, usize), Vec<u16>> = Registry::new();

impl Shared {
    fn context(&self) -> Context {
        self.context.get().copied().unwrap_or_else(|| self.derive())
    }

    /// As in a [`Registry`], no thread waits for another's tables.
    #[cold]
    fn derive(&self) -> Context {
        let context = match self.base {
            Some(base) => base.context().extend(&self.modulus),
            None => Context::of_base(
                self.p,
                listed(self.p, self.q.ilog(self.p) as usize).as_deref(),
            ),
        };
        *self.context.get_or_init(|| context)
    }
}

impl Field {
    /// GF(`q`) as a base field, with its default modulus over the prime field.
    ///
    /// # Errors
    /// Unless `q` is a prime power up to 65536.
    pub fn scalars(q: u32) -> Result<Self, Error> {
        let shared = match BASES.get(&q) {
            Some(shared) => shared,
            None if q > MAX_BASE_ORDER => return Err(Error::BaseTooLarge),
            None => {
                let (p, _) = prime_power(&q.into()).ok_or(Error::NoPrimePower { q })?;
                BASES.get_or_make(q, || Shared {
                    p,
                    q,
                    // As in the library, the generator of a field of degree 1 is 1.
                    modulus: vec![(p - 1) as u16, 1],
                    base: None,
                    context: OnceLock::new(),
                })
            }
        };
        Ok(Self::of(shared, Provenance::Listed))
    }

    /// The base field of GF(`q`^`m`).
    ///
    /// # Errors
    /// Those of [`scalars`](Self::scalars), or if `m` is not from 2 to 256.
    pub fn base_of(q: u32, m: usize) -> Result<Self, Error> {
        let base = Self::scalars(q)?;
        match m {
            2..=MAX_DEGREE => Ok(base),
            _ => Err(Error::Degree { q }),
        }
    }

    /// GF(`q`^`m`) with this `modulus`, lowest coefficient first, or else with the default one.
    ///
    /// # Errors
    /// The cause, if there is no such field.
    pub fn new(q: u32, m: usize, modulus: Option<&[u16]>) -> Result<Self, Error> {
        let base = Self::base_of(q, m)?;
        let (_entered, listed) = (base.enter(), listed(q, m));
        let (modulus, provenance) = match (modulus, listed.as_deref()) {
            (None, Some(listed)) => (listed, Provenance::Listed),
            (Some(given), Some(listed)) if given == listed => (listed, Provenance::Listed),
            (Some(given), _) => (given, Provenance::Given),
            (None, None) => {
                let found = SEARCHED.get_or_make((q, m), || moduli::search(m));
                (&found[..], Provenance::Searched)
            }
        };
        let key = (q, modulus.to_vec());
        let is_known = modulus.len() == m + 1 && EXTENSIONS.get(&key).is_some();
        if provenance == Provenance::Given && !is_known {
            moduli::check(modulus, m)?;
        }
        let shared = EXTENSIONS.get_or_make(key, || Shared {
            p: base.characteristic(),
            q,
            modulus: modulus.into(),
            base: Some(base.shared),
            context: OnceLock::new(),
        });
        Ok(Self::of(shared, provenance))
    }

    /// Whether the field has been made and entered, so that doing both again takes no time. With
    /// `m` = 1 it is the base field.
    pub fn is_ready(q: u32, m: usize, modulus: Option<&[u16]>) -> bool {
        let extension = || {
            let searched = || SEARCHED.get(&(q, m)).cloned();
            let default = || listed(q, m).or_else(searched);
            EXTENSIONS.get(&(q, modulus.map(Vec::from).or_else(default)?))
        };
        let shared = match BASES.get(&q) {
            Some(_) if (2..=MAX_DEGREE).contains(&m) => extension(),
            base => base,
        };
        shared.is_some_and(|shared| shared.modulus.len() - 1 == m && shared.context.get().is_some())
    }

    fn of(shared: &'static Shared, provenance: Provenance) -> Self {
        Self {
            shared,
            provenance,
            twist: 1,
        }
    }

    /// The coefficients of a polynomial over the base field, written in x or as its integer.
    ///
    /// # Errors
    /// The cause, if it is neither, or has a degree above 256.
    pub fn read_modulus(self, text: &str) -> Result<Vec<u16>, Error> {
        let _entered = self.base().enter();
        read_modulus(text)
    }

    /// The same field, in which the types with the twist 1 have σ(x) = x^(q^`twist`). With 0, its
    /// skew polynomials are ordinary ones.
    pub fn with_twist(self, twist: usize) -> Self {
        Self { twist, ..self }
    }

    /// See [`with_twist`](Self::with_twist).
    pub fn twist(self) -> usize {
        self.twist
    }

    /// GF(q).
    pub fn base(self) -> Self {
        Self::of(self.shared.base.unwrap_or(self.shared), Provenance::Listed)
    }

    /// The prime p.
    pub fn characteristic(self) -> u32 {
        self.shared.p
    }

    /// The order q of the base field.
    #[inline]
    pub fn base_order(self) -> u32 {
        self.shared.q
    }

    /// The degree m over the base field.
    #[inline]
    pub fn degree(self) -> usize {
        self.shared.modulus.len() - 1
    }

    /// Its m + 1 coefficients, lowest first.
    pub fn modulus(self) -> &'static [u16] {
        &self.shared.modulus
    }

    /// Where the modulus comes from.
    pub fn provenance(self) -> Provenance {
        self.provenance
    }

    /// The bits that each polynomial coordinate takes in the limbs, lowest first: 1, 8 or 16.
    #[inline]
    pub fn slot_bits(self) -> usize {
        slot_bits(self.base_order())
    }

    /// How many limbs an element takes. The slots above its coordinates are zero.
    #[inline]
    pub fn limbs(self) -> usize {
        (self.degree() * self.slot_bits()).div_ceil(64)
    }

    /// Makes it the field of the size classes on this thread, until the guard is dropped.
    pub fn enter(self) -> Entered {
        self.shared.context().with_twist(self.twist).enter()
    }

    /// Reads an element, and appends its limbs to `limbs`.
    ///
    /// # Errors
    /// The cause, if `text` is no element.
    pub fn parse(self, text: &str, limbs: &mut Vec<u64>) -> Result<(), ParseElementError> {
        #[inline(never)]
        fn append<F: Element>(text: &str, limbs: &mut Vec<u64>) -> Result<(), ParseElementError> {
            let (element, start) = (text.parse::<F>()?, limbs.len());
            limbs.resize(start + limbs_of::<F>(), 0);
            element.store(&mut limbs[start..]);
            Ok(())
        }
        crate::__with_field!(self, F => append::<F>(text, limbs))
    }

    /// Writes the canonical integer of an `element` in hexadecimal.
    ///
    /// # Errors
    /// Those of the formatter.
    pub fn write_hex(self, element: &[u64], f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::__with_field!(self, F => LowerHex::fmt(&F::load(element), f))
    }

    /// The canonical integer of an `element`, if it fits.
    pub fn to_integer(self, element: &[u64]) -> Option<u128> {
        let (q, width) = (u128::from(self.base_order()), self.slot_bits());
        match *element {
            [limb] if q == 1 << width => Some(limb.into()),
            [low, high, ..] if q == 1 << width => {
                let fits = element[2..].iter().all(|&limb| limb == 0);
                fits.then_some(u128::from(high) << 64 | u128::from(low))
            }
            _ => (0..self.degree()).rev().try_fold(0u128, |integer, index| {
                let digit = slot(element, width, index);
                integer.checked_mul(q)?.checked_add(digit.into())
            }),
        }
    }

    /// Appends to `limbs` the element of this canonical `integer`, if there is one, and says whether
    /// there is. It does not enter the field.
    pub fn push_integer(self, mut integer: u128, limbs: &mut Vec<u64>) -> bool {
        let (q, width, start) = (self.base_order(), self.slot_bits(), limbs.len());
        let bits = (self.degree() * width) as u32;
        if q == 1 << width {
            let halves = [integer as u64, (integer >> 64) as u64];
            limbs.extend((0..self.limbs()).map(|i| *halves.get(i).unwrap_or(&0)));
            integer = integer.unbounded_shr(bits);
        } else {
            limbs.resize(start + self.limbs(), 0);
            for bit in (0..bits as usize).step_by(width) {
                limbs[start + bit / 64] |= ((integer % u128::from(q)) as u64) << (bit % 64);
                integer /= u128::from(q);
            }
        }
        if integer != 0 {
            limbs.truncate(start);
        }
        integer == 0
    }

    /// `count` uniformly random elements.
    pub fn random(self, rng: &mut dyn Rng, count: usize) -> Vec<u64> {
        crate::__with_field!(self, F => store(&random::<F>(rng, count)))
    }
}

pub(super) fn random<F: FiniteField>(rng: &mut dyn Rng, count: usize) -> Vec<F> {
    (0..count).map(|_| F::random(rng)).collect()
}

impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.shared, other.shared)
    }
}

impl Eq for Field {}

impl Hash for Field {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.base_order(), self.modulus()).hash(state);
    }
}

/// As `q^m`.
impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&alloc::format!("{}^{}", self.base_order(), self.degree()))
    }
}

impl fmt::Debug for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({self}) modulo {:?}", self.modulus())
    }
}
