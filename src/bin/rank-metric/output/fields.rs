//! Fields and their moduli, as mathematics and as Rust.

use std::io::{self, Write};

use rank_metric::dynamic::{Field, Provenance};

pub fn table(out: &mut dyn Write, fields: &[Field]) -> io::Result<()> {
    let width = fields
        .iter()
        .map(|field| field.to_string().len())
        .fold(6, usize::max);
    writeln!(out, "{:width$}  modulus", "field")?;
    (fields.iter()).try_for_each(|&field| writeln!(out, "{field:width$}  {}", polynomial(field)))
}

/// The terms that are not zero, highest first.
fn terms(field: Field) -> impl Iterator<Item = (usize, u16)> {
    let all = field.modulus().iter().copied().enumerate().rev();
    all.filter(|&(_, coefficient)| coefficient != 0)
}

fn polynomial(field: Field) -> String {
    let term = |(power, coefficient): (usize, u16)| match (coefficient, power) {
        (_, 0) => coefficient.to_string(),
        (1, 1) => "x".into(),
        (_, 1) => format!("{coefficient}*x"),
        (1, _) => format!("x^{power}"),
        _ => format!("{coefficient}*x^{power}"),
    };
    terms(field).map(term).collect::<Vec<String>>().join(" + ")
}

/// Lines that compile in any crate that uses the library.
pub fn declaration(out: &mut dyn Write, field: Field) -> io::Result<()> {
    let (p, q, m) = (field.characteristic(), field.base_order(), field.degree());
    let base = match q.ilog(p) {
        1 => format!("rank_metric::field::Fp<{p}>"),
        s => format!("rank_metric::field::Fq<rank_metric::field::DefaultModulus<{p}, {s}>>"),
    };
    let value = match q {
        2 => format!(
            "powers {:?}",
            terms(field).map(|term| term.0).collect::<Vec<usize>>()
        ),
        _ => format!("{:?}", field.modulus()),
    };
    writeln!(
        out,
        "\nrank_metric::modulus! {{ pub struct Modulus: {base} = {value}; }}"
    )?;
    writeln!(out, "pub type Field = rank_metric::field::Gf<Modulus>;")?;
    if field.provenance() == Provenance::Listed {
        writeln!(
            out,
            "// The library has it by name too: rank_metric::field::Gfq<{q}, {m}>"
        )?;
    }
    if let Some(warning) = difference_from_sagemath(field) {
        writeln!(out, "{warning}")?;
    }
    Ok(())
}

/// Nothing in an integer shows which modulus it was written for.
fn difference_from_sagemath(field: Field) -> Option<String> {
    let (p, q, m) = (field.characteristic(), field.base_order(), field.degree());
    let (difference, modulus) = match field.provenance() {
        Provenance::Given => return None,
        _ if q != p => (
            format!("SageMath builds GF({q}^{m}) over GF({p}), not over GF({q})"),
            "--modulus, and convert as docs/sagemath.md says",
        ),
        Provenance::Searched => (
            format!("This is not the modulus of SageMath's GF({q}^{m})"),
            "its F.modulus() with --modulus",
        ),
        _ if q == 2 && field.parse(&format!("z{m}"), &mut Vec::new()).is_err() => (
            format!("This is the modulus of SageMath's GF(2^{m}, 'a'), not of its GF(2^{m})"),
            "its F.modulus() with --modulus",
        ),
        Provenance::Listed => return None,
    };
    Some(format!(
        "// {difference}.\n// The same integers are other elements there. Pass {modulus}."
    ))
}
