//! Tables for people. The widths follow from the field, so rows can be printed as they come.

use std::io::{self, Write};

use rank_metric::code::{Estimate, Search};

use super::{Elements, Entry};
use crate::catalogue::{FIELDS, Field};
use crate::failure::Origin;

/// Elements of fields up to this size are printed in decimal, and the others in hexadecimal.
const MAX_DECIMAL_ORDER: u32 = 1 << 16;

pub struct Table {
    decimal: bool,
    element_width: usize,
    message_width: usize,
    has_header: bool,
}

impl Table {
    pub fn new(field: &Field, k: usize) -> Self {
        let small_order = field
            .q
            .checked_pow(field.m)
            .filter(|&order| order <= MAX_DECIMAL_ORDER);
        let element_width = match small_order {
            Some(order) => (order - 1).to_string().len(),
            None => 2 + (f64::from(field.m) * f64::from(field.q).log2() / 4.0).ceil() as usize,
        };
        let message_width = "message".len().max(k * (element_width + 2));
        Self {
            decimal: small_order.is_some(),
            element_width,
            message_width,
            has_header: false,
        }
    }

    /// The header is a comment, so that the table can be piped into `decode`.
    pub fn codeword(&mut self, out: &mut dyn Write, codeword: &dyn Elements) -> io::Result<()> {
        if !std::mem::replace(&mut self.has_header, true) {
            writeln!(out, "# codeword")?;
        }
        writeln!(out, "{}", self.elements(codeword))
    }

    pub fn entry(
        &mut self,
        out: &mut dyn Write,
        origin: Origin,
        entry: &Entry<'_>,
    ) -> io::Result<()> {
        self.start_row(out, origin)?;
        let (message, codeword) = (self.elements(entry.message), self.elements(entry.codeword));
        writeln!(
            out,
            "{:>8}  {message:width$}  {codeword}",
            entry.distance,
            width = self.message_width
        )
    }

    pub fn remark(&mut self, out: &mut dyn Write, origin: Origin, remark: &str) -> io::Result<()> {
        self.start_row(out, origin)?;
        writeln!(out, "{:>8}  {remark}", "-")
    }

    fn start_row(&mut self, out: &mut dyn Write, origin: Origin) -> io::Result<()> {
        let (heading, cell) = match origin {
            Origin::Line(number) => ("   line  ", format!("{number:>7}  ")),
            Origin::Flag(_) => ("", String::new()),
        };
        if !std::mem::replace(&mut self.has_header, true) {
            writeln!(
                out,
                "{heading}distance  {:width$}  codeword",
                "message",
                width = self.message_width
            )?;
        }
        out.write_all(cell.as_bytes())
    }

    fn elements(&self, elements: &dyn Elements) -> String {
        let width = self.element_width;
        let cell = |i: usize| match self.decimal {
            true => format!("{:>width$}", elements.integer(i)),
            false => format!("{:>#width$x}", elements.hex(i)),
        };
        format!(
            "[{}]",
            (0..elements.count())
                .map(cell)
                .collect::<Vec<String>>()
                .join(", ")
        )
    }
}

pub fn fields(out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "field   modulus")?;
    FIELDS.iter().try_for_each(|field| {
        let terms = field
            .modulus
            .iter()
            .enumerate()
            .rev()
            .filter(|(_, coefficient)| **coefficient != 0);
        let terms: Vec<String> = terms
            .map(|(power, coefficient)| match (coefficient, power) {
                (_, 0) => coefficient.to_string(),
                (1, 1) => "x".into(),
                (_, 1) => format!("{coefficient}*x"),
                (1, _) => format!("x^{power}"),
                _ => format!("{coefficient}*x^{power}"),
            })
            .collect();
        writeln!(out, "{:8}{}", field.name(), terms.join(" + "))
    })
}

pub fn estimates(out: &mut dyn Write, levels: &[(usize, Vec<Estimate>)]) -> io::Result<()> {
    let counts = levels.iter().flat_map(|(_, estimates)| estimates);
    let width = counts
        .map(|estimate| estimate.candidates.to_string().len())
        .fold(10, usize::max);
    writeln!(
        out,
        "radius  {:16}  {:>width$}  {:>12}",
        "search", "candidates", "limit"
    )?;
    for (radius, estimates) in levels {
        for (
            place,
            Estimate {
                search,
                candidates,
                limit,
                ..
            },
        ) in estimates.iter().enumerate()
        {
            let remark = if place == 0 { "  (auto)" } else { "" };
            writeln!(
                out,
                "{radius:>6}  {search:16}  {candidates:>width$}  {limit:>12}{remark}"
            )?;
        }
        for search in Search::ALL
            .iter()
            .filter(|&&search| estimates.iter().all(|other| other.search != search))
        {
            writeln!(
                out,
                "{radius:>6}  {search:16}  reaches only to radius n − k"
            )?;
        }
    }
    Ok(())
}
