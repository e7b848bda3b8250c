//! Fields.

use pyo3::prelude::*;
use rank_metric::dynamic::{self, Provenance, with_field};
use rank_metric::num_bigint::BigUint;

use crate::calls::{Cost, run};
use crate::errors::{Failure, Outcome};
use crate::memory;

/// A field, with the twist of its skew polynomials and codes.
#[pyclass(frozen, from_py_object, module = "rank_metric._native")]
#[derive(Clone, Copy)]
pub struct Field {
    pub inner: dynamic::Field,
    /// How many 64-bit words hold the integer of every element.
    pub integer_width: usize,
    /// The size of an element in the library, which is that of its size class.
    element_bytes: usize,
}

impl Field {
    fn of(inner: dynamic::Field) -> Self {
        let largest = BigUint::from(inner.base_order()).pow(inner.degree() as u32) - 1u8;
        Self {
            inner,
            integer_width: largest.bits().div_ceil(64) as usize,
            element_bytes: with_field!(inner, F => size_of::<F>()),
        }
    }

    /// The memory of so many `elements` in the library.
    pub fn bytes(&self, elements: f64) -> f64 {
        elements * self.element_bytes as f64
    }

    /// The memory of so many `elements` as limbs.
    pub fn limb_bytes(&self, elements: f64) -> f64 {
        elements * (self.width() * size_of::<u64>()) as f64
    }

    /// The memory of building one of the library's matrices, and turning it into limbs.
    pub fn matrix_bytes(&self, rows: usize, columns: usize) -> f64 {
        /// What one row or column may add, as a list of its own.
        const LINE_BYTES: f64 = 64.0;
        let (rows, columns) = (rows as f64, columns as f64);
        let lines = (rows + columns) * LINE_BYTES + self.bytes(2.0 * columns);
        self.bytes(3.5 * rows * columns) + self.limb_bytes(rows * columns) + lines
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
        if m == 1 && modulus.is_some() {
            return Err(Failure::value("a field with m = 1 takes no modulus"));
        }
        let refusal = |cause| Failure::value(format!("the modulus is refused: {cause}"));
        let coefficients = |text| {
            read(py, text, LETTER_OF_A_FIELD, move |text| {
                let base = dynamic::Field::base_of(q, m)?;
                base.read_modulus(text).map_err(refusal)
            })
        };
        if modulus.is_some() {
            // Reading needs the tables of the base field.
            Self::new(py, q, 1, None)?;
        }
        let modulus = modulus.map(coefficients).transpose()?;
        let cost = match dynamic::Field::is_ready(q, m, modulus.as_deref()) {
            true => Cost {
                nanoseconds: 1e3,
                bytes: 0.0,
            },
            false => derivation(m),
        };
        run(py, cost, [], move |[]| {
            Ok(Self::of(match (m, modulus) {
                (1, _) => dynamic::Field::scalars(q)?,
                (_, None) => dynamic::Field::new(q, m, None)?,
                (_, Some(given)) => dynamic::Field::new(q, m, Some(&given)).map_err(refusal)?,
            }))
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

/// The search for a modulus of degree `m`, and the tables, which [`Field::of`] is the first to use.
fn derivation(m: usize) -> Cost {
    /// The tables of the largest base field.
    const BASE_BYTES: f64 = 2e6;
    let m = m.min(256) as f64;
    Cost {
        nanoseconds: 1e5 + 50.0 * m.powi(4),
        bytes: BASE_BYTES + 100.0 * m * m,
    }
}

/// A field's name and its modulus are copied a few times as they are read.
const LETTER_OF_A_FIELD: Cost = Cost {
    nanoseconds: 100.0,
    bytes: 6.0,
};

/// Runs `work` on a `text`, which may be one long number, at this cost for each `letter`.
pub fn read<T: Send + 'static>(
    py: Python<'_>,
    text: &str,
    letter: Cost,
    work: impl FnOnce(&str) -> Outcome<T> + Send + 'static,
) -> Outcome<T> {
    let length = text.len() as f64;
    let cost = Cost {
        nanoseconds: length * (letter.nanoseconds + length / 100.0),
        bytes: length * letter.bytes,
    };
    memory::check(length)?;
    let text = text.to_owned();
    run(py, cost, [], move |[]| work(&text))
}

/// The q and m of a name such as `2^8`, or of an order.
#[pyfunction]
pub fn read_name(py: Python<'_>, name: &str) -> Outcome<(u32, usize)> {
    read(py, name, LETTER_OF_A_FIELD, |name| {
        Ok(dynamic::read_name(name)?)
    })
}
