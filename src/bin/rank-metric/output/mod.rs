//! Results as a table for people, or as JSON.

mod digits;
mod fields;
mod json;
pub mod plot;
mod results;
mod table;

use std::io::{self, Write};

use rank_metric::code::ListError;
use rank_metric::dynamic::{Field, Tally};

pub use self::json::Slice;
pub use self::results::{Elements, Entry, Hex, Level};
use self::table::Table;
use crate::failure::{Origin, report};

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

    pub fn use_table(&mut self, field: Field, message_length: usize) {
        self.table = Some(Table::new(field, message_length));
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }

    /// Whether some word got no answer.
    pub fn any_failed(&self) -> bool {
        self.any_failed
    }

    pub fn fields(&mut self, all: &[Field]) -> io::Result<()> {
        fields::table(&mut self.out, all)
    }

    pub fn field(&mut self, field: Field) -> io::Result<()> {
        fields::table(&mut self.out, &[field])?;
        fields::declaration(&mut self.out, field)
    }

    pub fn codeword(&mut self, codeword: Elements<'_>) -> io::Result<()> {
        let members = [("codeword", codeword)];
        match &mut self.table {
            Some(table) => table.vectors(&mut self.out, &members, None),
            None => json::vectors(&mut self.out, &members),
        }
    }

    /// What `random` has drawn, with the `points` if they were drawn too.
    pub fn sample<'a>(
        &mut self,
        mut members: Vec<(&str, Elements<'a>)>,
        points: Option<Elements<'a>>,
    ) -> io::Result<()> {
        match &mut self.table {
            Some(table) => table.vectors(&mut self.out, &members, points),
            None => {
                members.extend(points.map(|points| ("points", points)));
                json::vectors(&mut self.out, &members)
            }
        }
    }

    pub fn decoded(&mut self, origin: Origin, entry: &Entry<'_>) -> io::Result<()> {
        match &mut self.table {
            Some(table) => table.entry(&mut self.out, origin, entry),
            None => json::line(&mut self.out, entry),
        }
    }

    /// Only a plain code has a `radius` within which every word is decoded, and no other.
    pub fn undecodable(&mut self, origin: Origin, radius: Option<usize>) -> io::Result<()> {
        self.any_failed = true;
        let scope = radius.map_or("that is certain".into(), |radius| {
            format!("within distance {radius}")
        });
        match &mut self.table {
            Some(table) => table.no_codeword(&mut self.out, origin, &scope),
            None => json::line(&mut self.out, &serde_json::json!({ "message": null })),
        }
    }

    pub fn list<'a>(
        &mut self,
        origin: Origin,
        radius: Option<usize>,
        slice: Option<&Slice>,
        count: usize,
        entry: &dyn Fn(usize) -> Entry<'a>,
    ) -> io::Result<()> {
        match (&mut self.table, radius) {
            (None, _) => json::list(&mut self.out, slice, count, entry),
            (Some(table), Some(radius)) if count == 0 => {
                let part = slice.map_or("", |_| " in this shard");
                table.no_codeword(
                    &mut self.out,
                    origin,
                    &format!("within distance {radius}{part}"),
                )
            }
            (Some(table), _) => {
                (0..count).try_for_each(|i| table.entry(&mut self.out, origin, &entry(i)))
            }
        }
    }

    /// The number of codewords at each distance from 0.
    pub fn counts(&mut self, origin: Origin, counts: &[u64]) -> io::Result<()> {
        match &mut self.table {
            Some(table) => table.counts(&mut self.out, origin, counts),
            None => json::counts(&mut self.out, counts),
        }
    }

    /// A search passed the budget that `flag` sets, so its JSON has null at `key`.
    pub fn refused(
        &mut self,
        origin: Origin,
        key: &str,
        slice: Option<&Slice>,
        error: &ListError,
        flag: &str,
    ) -> io::Result<()> {
        self.any_failed = true;
        let option = flag.trim_start_matches('-').replace('-', "_");
        let message = format!(
            "{}. Raise {flag} to go on",
            error.to_string().replace(&option, "the limit")
        );
        self.flush()?;
        report("error", &format_args!("{origin}: {message}"));
        match &mut self.table {
            Some(_) => Ok(()),
            None => json::refusal(&mut self.out, key, slice, &message),
        }
    }

    pub fn estimates(&mut self, levels: &[Level]) -> io::Result<()> {
        match self.table {
            Some(_) => table::estimates(&mut self.out, levels),
            None => (levels.iter()).try_for_each(|level| json::estimates(&mut self.out, level)),
        }
    }

    pub fn tally(&mut self, rank: usize, tally: &Tally) -> io::Result<()> {
        match &mut self.table {
            Some(table) => table.tally(&mut self.out, rank, tally),
            None => json::tally(&mut self.out, rank, tally),
        }
    }
}
