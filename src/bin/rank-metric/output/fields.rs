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
    Ok(())
}
