//! Fields.

use pyo3::prelude::*;
use rank_metric::dynamic::{self, Provenance};
use rank_metric::num_bigint::BigUint;

use crate::errors::{Failure, Outcome};

/// A field, with the twist of its skew polynomials and codes.
#[pyclass(frozen, from_py_object, module = "rank_metric._native")]
#[derive(Clone, Copy)]
pub struct Field {
    pub inner: dynamic::Field,
    /// How many 64-bit words hold the integer of every element.
    pub integer_width: usize,
}

impl Field {
    fn of(inner: dynamic::Field) -> Self {
        let largest = BigUint::from(inner.base_order()).pow(inner.degree() as u32) - 1u8;
        Self {
            inner,
            integer_width: largest.bits().div_ceil(64) as usize,
        }
    }

    /// Roughly the time of one product within a long sum. It decides how work is cut into pieces.
    pub fn product_nanoseconds(&self) -> f64 {
        let (field, m) = (self.inner, self.m() as f64);
        let is_small_prime = field.base_order() == field.characteristic() && self.q() < 181;
        match field.slot_bits() {
            1 => 0.5 * self.width().pow(2) as f64,
            slot if slot == 8 || is_small_prime => 4.0 + m * m / 16.0,
            _ => 4.0 * m * m,
        }
    }

    /// Roughly the time of a sum, or of a multiple by a scalar.
    pub fn sum_nanoseconds(&self) -> f64 {
        2.0 * self.width() as f64
    }
}

#[pymethods]
impl Field {
    #[new]
    fn new(py: Python<'_>, q: u32, m: usize, modulus: Option<&str>) -> Outcome<Self> {
        // The search for a modulus, and the tables that the first entry derives, can take seconds.
        py.detach(|| {
            let field = match (m, modulus) {
                (1, None) => dynamic::Field::scalars(q)?,
                (1, Some(_)) => return Err(Failure::value("a field with m = 1 takes no modulus")),
                (_, None) => dynamic::Field::new(q, m, None)?,
                (_, Some(text)) => (dynamic::Field::base_of(q, m)?.read_modulus(text))
                    .and_then(|modulus| dynamic::Field::new(q, m, Some(&modulus)))
                    .map_err(|cause| Failure::value(format!("the modulus is refused: {cause}")))?,
            };
            drop(field.enter());
            Ok(Self::of(field))
        })
    }

    #[getter]
    pub fn q(&self) -> u32 {
        self.inner.base_order()
    }

    #[getter]
    pub fn m(&self) -> usize {
        self.inner.degree()
    }

    #[getter]
    fn characteristic(&self) -> u32 {
        self.inner.characteristic()
    }

    #[getter]
    fn modulus(&self) -> Vec<u16> {
        self.inner.modulus().into()
    }

    #[getter]
    fn is_default(&self) -> bool {
        self.inner.provenance() != Provenance::Given
    }

    /// The limbs of an element.
    #[getter]
    pub fn width(&self) -> usize {
        self.inner.limbs()
    }

    #[getter]
    pub fn slot_bits(&self) -> usize {
        self.inner.slot_bits()
    }

    fn base(&self) -> Self {
        Self::of(self.inner.base())
    }

    fn twisted(&self, twist: usize) -> Self {
        Self {
            inner: self.inner.with_twist(twist),
            ..*self
        }
    }
}

/// The q and m of a name such as `2^8`, or of an order.
#[pyfunction]
pub fn read_name(name: &str) -> Outcome<(u32, usize)> {
    Ok(dynamic::read_name(name)?)
}
