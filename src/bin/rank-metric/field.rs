//! The field that `--field` and `--modulus` name.

use rank_metric::dynamic::{Error, Field, read_name};

use crate::failure::Failure;

/// The fields that `fields` shows.
pub fn common() -> Result<Vec<Field>, Error> {
    let binary = [3, 4, 5, 6, 8, 12, 16, 31, 32, 43, 64, 127, 151, 181, 229].map(|m| (2, m));
    #[rustfmt::skip]
    let others = [(3, 3), (3, 5), (3, 20), (5, 3), (251, 4), (4, 3), (9, 3), (256, 4), (256, 16)];
    let all = binary.into_iter().chain(others);
    all.map(|(q, m)| Field::new(q, m, None)).collect()
}

pub fn choose(name: &str, modulus: Option<&str>) -> Result<Field, Failure> {
    let refuse =
        |flag: &str, text: &str, cause: Error| Failure::Usage(format!("{flag} {text:?}: {cause}"));
    let in_name = |cause: Error| refuse("--field", name, cause);
    let (q, m) = read_name(name).map_err(in_name)?;
    let base = Field::base_of(q, m).map_err(in_name)?;
    match modulus {
        None => Field::new(q, m, None).map_err(in_name),
        Some(text) => (base.read_modulus(text))
            .and_then(|modulus| Field::new(q, m, Some(&modulus)))
            .map_err(|cause| refuse("--modulus", text, cause)),
    }
}
