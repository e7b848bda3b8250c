//! Tables for people. The widths follow from the field, so rows can be printed as they come.

use std::fmt::Write as _;
use std::io::{self, Write};

use rank_metric::code::{Estimate, Search};
use rank_metric::dynamic::{Field, Tally};

use super::digits;
use super::results::{Elements, Entry, Level};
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
    pub fn new(field: Field, message_length: usize) -> Self {
        let m = field.degree() as u32;
        let small_order = field
            .base_order()
            .checked_pow(m)
            .filter(|&order| order <= MAX_DECIMAL_ORDER);
        let element_width = match small_order {
            Some(order) => (order - 1).to_string().len(),
            None => 2 + (f64::from(m) * f64::from(field.base_order()).log2() / 4.0).ceil() as usize,
        };
        let message_width = "message".len().max(message_length * (element_width + 2));
        Self {
            decimal: small_order.is_some(),
            element_width,
            message_width,
            has_header: false,
        }
    }

    /// All but the first vector are comments, as the header is, so that the table is valid input.
    pub fn vectors(
        &mut self,
        out: &mut dyn Write,
        members: &[(&str, Elements<'_>)],
        points: Option<Elements<'_>>,
    ) -> io::Result<()> {
        if self.needs_header() {
            if let Some(points) = points {
                writeln!(out, "# points: {}", self.elements(points))?;
            }
            let names: Vec<&str> = members.iter().map(|member| member.0).collect();
            writeln!(out, "# {}", names.join(", and after # its "))?;
        }
        let vectors: Vec<String> = members
            .iter()
            .map(|member| self.elements(member.1))
            .collect();
        writeln!(out, "{}", vectors.join("  # "))
    }

    pub fn entry(
        &mut self,
        out: &mut dyn Write,
        origin: Origin,
        entry: &Entry<'_>,
    ) -> io::Result<()> {
        self.start_entry(out, origin)?;
        let (message, codeword) = (self.elements(entry.message), self.elements(entry.codeword));
        let padding = " ".repeat(self.message_width.saturating_sub(message.len()));
        writeln!(out, "{:>8}  {message}{padding}  {codeword}", entry.distance)
    }

    pub fn no_codeword(
        &mut self,
        out: &mut dyn Write,
        origin: Origin,
        scope: &str,
    ) -> io::Result<()> {
        self.start_entry(out, origin)?;
        writeln!(out, "{:>8}  no codeword {scope}", "-")
    }

    pub fn counts(
        &mut self,
        out: &mut dyn Write,
        origin: Origin,
        counts: &[u64],
    ) -> io::Result<()> {
        counts.iter().enumerate().try_for_each(|(distance, count)| {
            self.start_row(out, origin, &|| " codewords".into())?;
            writeln!(out, "{distance:>8}  {count:>10}")
        })
    }

    pub fn tally(&mut self, out: &mut dyn Write, rank: usize, tally: &Tally) -> io::Result<()> {
        let (
            trials,
            Tally {
                decoded,
                failed,
                wrong,
            },
        ) = (tally.trials(), *tally);
        let width = trials.to_string().len().max("decoded".len());
        if self.needs_header() {
            let names =
                ["trials", "decoded", "failed", "wrong"].map(|name| format!("{name:>width$}"));
            writeln!(
                out,
                "rank  {}  not decoded  95% confidence interval",
                names.join("  ")
            )?;
        }
        let counts = [trials, decoded, failed, wrong].map(|count| format!("{count:>width$}"));
        let [low, observed, high] = digits::interval(tally.rate(failed + wrong));
        writeln!(
            out,
            "{rank:>4}  {}  {observed:>11}  {low} to {high}",
            counts.join("  ")
        )
    }

    fn needs_header(&mut self) -> bool {
        !std::mem::replace(&mut self.has_header, true)
    }

    fn start_entry(&mut self, out: &mut dyn Write, origin: Origin) -> io::Result<()> {
        let padding = self.message_width - "message".len();
        self.start_row(out, origin, &|| {
            format!("message{}  codeword", " ".repeat(padding))
        })
    }

    /// `columns` are the names of those after the distance.
    fn start_row(
        &mut self,
        out: &mut dyn Write,
        origin: Origin,
        columns: &dyn Fn() -> String,
    ) -> io::Result<()> {
        let (heading, cell) = match origin {
            Origin::Line(number) => ("   line  ", format!("{number:>7}  ")),
            Origin::Flag(_) => ("", String::new()),
        };
        if self.needs_header() {
            writeln!(out, "{heading}distance  {}", columns())?;
        }
        out.write_all(cell.as_bytes())
    }

    fn elements(&self, elements: Elements<'_>) -> String {
        let (width, mut text) = (self.element_width, String::from("["));
        for (i, element) in elements.iter().enumerate() {
            text += if i > 0 { ", " } else { "" };
            match self.decimal {
                true => push_decimal(&mut text, element.integer() as u16, width),
                // Writing to a string cannot fail.
                false => _ = write!(text, "{element:>#width$x}"),
            }
        }
        text + "]"
    }
}

/// Appends `integer` at the right of `width` columns, in a fraction of the time of `write!`.
fn push_decimal(text: &mut String, integer: u16, width: usize) {
    for &unit in &[10_000, 1000, 100, 10, 1][5 - width..] {
        let is_padding = integer < unit && unit > 1;
        let digit = b'0' + (integer / unit % 10) as u8;
        text.push(if is_padding { ' ' } else { digit.into() });
    }
}

pub fn estimates(out: &mut dyn Write, levels: &[Level]) -> io::Result<()> {
    let counts = levels.iter().flat_map(|level| &level.searches);
    let width = counts
        .map(|estimate| estimate.candidates.to_string().len())
        .fold(10, usize::max);
    writeln!(
        out,
        "radius  {:16}  {:>width$}  {:>12}",
        "search", "candidates", "limit"
    )?;
    for Level {
        radius,
        searches: estimates,
        ..
    } in levels
    {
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
    writeln!(out, "\nradius  expected size of a random word's list")?;
    levels.iter().try_for_each(|level| {
        let size = level.expected().map_or_else(
            || format!("about 2^{:.1}", level.expected_log2),
            digits::four,
        );
        writeln!(out, "{:>6}  {size}", level.radius)
    })
}
