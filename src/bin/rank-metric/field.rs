//! The field that `--field` and `--modulus` name, and what `--generator` calls its root.

use std::fmt::Display;

use rank_metric::dynamic::{Error, Field, read_name};
use rank_metric::field::ParseElementError;

use crate::args::Common;
use crate::failure::{Failure, report};
use crate::input::{Generator, rename};

/// A bare order may be what cmd.exe left of another field: it makes 243, which is 3⁵, of 2^43.
const QUOTE_IT: &str =
    "If you typed a ^, put the field in double quotes: cmd.exe drops it otherwise";

/// The fields that `fields` shows.
pub fn common() -> Result<Vec<Field>, Error> {
    let binary = [3, 4, 5, 6, 8, 12, 16, 31, 32, 43, 64, 127, 151, 181, 229].map(|m| (2, m));
    #[rustfmt::skip]
    let others = [(3, 3), (3, 5), (3, 20), (5, 3), (251, 4), (4, 3), (9, 3), (256, 4), (256, 16)];
    let all = binary.into_iter().chain(others);
    all.map(|(q, m)| Field::new(q, m, None)).collect()
}

pub fn choose(
    name: &str,
    modulus: Option<&str>,
    generator: Option<&str>,
) -> Result<Field, Failure> {
    // A launcher that is no shell passes on the quotes of the help's examples.
    let name = name.trim_matches('"');
    let is_bare_order = !name.contains(['^', '*']);
    let in_name = |cause: Error| match cause {
        Error::Name => refuse("--field", name, &cause),
        _ if is_bare_order => refuse("--field", name, &format_args!("{cause}. {QUOTE_IT}")),
        _ => refuse("--field", name, &cause),
    };
    let (q, m) = read_name(name).map_err(in_name)?;
    let base = Field::base_of(q, m).map_err(in_name)?;
    if is_bare_order {
        let note = format_args!("--field {name} is read as \"{q}^{m}\". {QUOTE_IT}");
        report("note", &note);
    }
    let Some(text) = modulus else {
        return Field::new(q, m, None).map_err(in_name);
    };
    (base.read_modulus(&generator.map_or(text.into(), |name| rename(text, name))))
        .and_then(|modulus| Field::new(q, m, Some(&modulus)))
        .map_err(|cause| refuse("--modulus", text, &cause))
}

pub fn generator(field: Field, flags: &Common) -> Result<Option<Generator>, Failure> {
    let Some(name) = flags.generator.clone() else {
        return Ok(None);
    };
    let is_sagemaths_other = matches!(
        field.parse(&name, &mut Vec::new()),
        Err(ParseElementError::NotConway | ParseElementError::ForeignGenerator)
    );
    let cause = if !Generator::is_a_name(&name) {
        "a name starts with a letter or $, and has only letters, digits, _ and ., as w and F.1 do"
    } else if is_sagemaths_other && flags.modulus.is_none() {
        "in SageMath that is no root of the default modulus; pass its minimal polynomial, which \
         is F.modulus() over a prime field, with --modulus"
    } else {
        return Ok(Some(Generator {
            name,
            is_the_only_name: field.base_order() != field.characteristic(),
        }));
    };
    Err(refuse("--generator", &name, &cause))
}

fn refuse(flag: &str, text: &str, cause: &dyn Display) -> Failure {
    Failure::Usage(format!("{flag} {text:?}: {cause}"))
}
