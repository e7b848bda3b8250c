//! Results as a table for people, or as JSON.

mod json;
mod table;

use std::fmt::LowerHex;
use std::io::{self, Write};

use rank_metric::FiniteField;
use rank_metric::code::{Estimate, ListError};

use self::table::Table;
use crate::args::{Common, ListOptions};
use crate::catalogue::Field;
use crate::failure::Origin;

/// Elements of any field.
pub trait Elements {
    fn count(&self) -> usize;

    fn hex(&self, index: usize) -> &dyn LowerHex;

    /// The integer of an element of a small field.
    fn integer(&self, index: usize) -> u128;
}

macro_rules! elements {
    ($($container:ty),*) => {$(
        impl<F: FiniteField> Elements for $container {
            fn count(&self) -> usize {
                self.len()
            }

            fn hex(&self, index: usize) -> &dyn LowerHex {
                &self[index]
            }

            fn integer(&self, index: usize) -> u128 {
                self[index].to_integer().unwrap_or(0)
            }
        }
    )*};
}

elements!(&[F], Vec<F>);

/// A codeword near a word.
pub struct Entry<'a> {
    pub message: &'a dyn Elements,
    pub codeword: &'a dyn Elements,
    pub distance: usize,
}

pub struct Printer {
    out: Box<dyn Write>,
    /// `None` prints JSON.
    table: Option<Table>,
    any_failed: bool,
}

impl Printer {
    pub fn new(out: Box<dyn Write>) -> Self {
        Self {
            out,
            table: None,
            any_failed: false,
        }
    }

    pub fn configure(&mut self, common: &Common, field: &Field) {
        self.table = (!common.json).then(|| Table::new(field, common.k));
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }

    /// Whether some word got no answer.
    pub fn any_failed(&self) -> bool {
        self.any_failed
    }

    pub fn fields(&mut self) -> io::Result<()> {
        table::fields(&mut self.out)
    }

    pub fn codeword(&mut self, codeword: &dyn Elements) -> io::Result<()> {
        match &mut self.table {
            Some(table) => table.codeword(&mut self.out, codeword),
            None => json::codeword(&mut self.out, codeword),
        }
    }

    pub fn decoded(&mut self, origin: Origin, entry: &Entry<'_>) -> io::Result<()> {
        match &mut self.table {
            Some(table) => table.entry(&mut self.out, origin, entry),
            None => json::line(&mut self.out, entry),
        }
    }

    pub fn undecodable(&mut self, origin: Origin, radius: usize) -> io::Result<()> {
        self.any_failed = true;
        match &mut self.table {
            Some(table) => table.remark(
                &mut self.out,
                origin,
                &format!("no codeword within distance {radius}"),
            ),
            None => json::line(&mut self.out, &serde_json::json!({ "message": null })),
        }
    }

    pub fn list<'a>(
        &mut self,
        origin: Origin,
        options: &ListOptions,
        count: usize,
        entry: &dyn Fn(usize) -> Entry<'a>,
    ) -> io::Result<()> {
        match (&mut self.table, options.radius) {
            (None, _) => json::list(&mut self.out, count, entry),
            (Some(table), Some(radius)) if count == 0 => {
                let scope = if options.shard.is_some() {
                    " in this shard"
                } else {
                    ""
                };
                table.remark(
                    &mut self.out,
                    origin,
                    &format!("no codeword within distance {radius}{scope}"),
                )
            }
            (Some(table), _) => {
                (0..count).try_for_each(|i| table.entry(&mut self.out, origin, &entry(i)))
            }
        }
    }

    /// A search passed the budget that `flag` sets.
    pub fn refused(&mut self, origin: Origin, error: &ListError, flag: &str) -> io::Result<()> {
        self.any_failed = true;
        let option = flag.trim_start_matches('-').replace('-', "_");
        let message = format!(
            "{}. Raise {flag} to go on",
            error.to_string().replace(&option, "the limit")
        );
        self.flush()?;
        crate::report(&format_args!("{origin}: {message}"));
        match &mut self.table {
            Some(_) => Ok(()),
            None => json::line(
                &mut self.out,
                &serde_json::json!({ "list": null, "error": message }),
            ),
        }
    }

    pub fn estimates(&mut self, levels: &[(usize, Vec<Estimate>)]) -> io::Result<()> {
        match self.table {
            Some(_) => table::estimates(&mut self.out, levels),
            None => levels
                .iter()
                .try_for_each(|(radius, costs)| json::estimates(&mut self.out, *radius, costs)),
        }
    }
}
