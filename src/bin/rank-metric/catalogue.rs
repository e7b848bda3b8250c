//! The fields that the program is compiled for.

use rank_metric::field::{DefaultModulus, Gf, Modulus, Polynomial};

use crate::args::Common;
use crate::failure::Failure;
use crate::session::{self, Session};

pub struct Field {
    pub q: u32,
    pub m: u32,
    pub modulus: &'static [u16],
    pub open: fn(&Common) -> Result<Box<dyn Session>, Failure>,
}

impl Field {
    pub fn name(&self) -> String {
        format!("{}^{}", self.q, self.m)
    }
}

// Input and output are polynomial coordinates, so that basis spares two conversions.
macro_rules! fields {
    ($($q:literal^$m:literal),*) => {
        [$(Field {
            q: $q,
            m: $m,
            modulus: DefaultModulus::<$q, $m>::COEFFICIENTS,
            open: session::open::<Gf<DefaultModulus<$q, $m>, Polynomial>>,
        }),*]
    };
}

#[rustfmt::skip]
pub const FIELDS: &[Field] = &fields![
    2^3, 2^4, 2^5, 2^6, 2^8, 2^12, 2^16, 2^31, 2^32, 2^43, 2^64, 2^127, 2^151, 2^181, 2^229,
    3^3, 3^5, 3^20, 5^3, 251^4, 4^3, 9^3, 256^4, 256^16
];

/// The field written as `2^8`, `2**8` or `GF(2^8)`.
pub fn find(written: &str) -> Result<&'static Field, Failure> {
    let name = written.replace(' ', "").replace("**", "^").to_uppercase();
    let name = name
        .strip_prefix("GF(")
        .and_then(|inner| inner.strip_suffix(')'))
        .unwrap_or(&name);
    FIELDS
        .iter()
        .find(|field| field.name() == name)
        .ok_or_else(|| {
            let names: Vec<String> = FIELDS.iter().map(Field::name).collect();
            Failure::Usage(format!(
                "the field {written:?} is not in the catalogue, whose names Q^M are {}.\n\
             The library has any other: `Gf2<M>` is GF(2^M) for M up to 256, and the macro \
             `rank_metric::modulus!` declares a field from its modulus.",
                names.join(", ")
            ))
        })
}
