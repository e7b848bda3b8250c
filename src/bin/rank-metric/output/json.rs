//! One JSON object a line. Lists are written as they are read, so they take no further memory.

use std::io::{self, Write};

use rank_metric::code::{Estimate, Search};
use rank_metric::dynamic::Tally;
use serde::ser::{Serialize, SerializeMap, Serializer};
use serde_json::{Value, json};

use super::results::{Element, Elements, Entry, Level};

pub fn line(out: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}

pub fn vectors(out: &mut dyn Write, members: &[(&str, Elements<'_>)]) -> io::Result<()> {
    line(out, &Object(members, None))
}

pub fn list<'a>(
    out: &mut dyn Write,
    slice: Option<&Slice>,
    count: usize,
    entry: &dyn Fn(usize) -> Entry<'a>,
) -> io::Result<()> {
    line(out, &Object(&[("list", Array(count, entry))], slice))
}

pub fn refusal(
    out: &mut dyn Write,
    key: &str,
    slice: Option<&Slice>,
    error: &str,
) -> io::Result<()> {
    line(out, &Object(&[("error", Some(error)), (key, None)], slice))
}

pub fn counts(out: &mut dyn Write, counts: &[u64]) -> io::Result<()> {
    let count = |distance: usize| json!({ "distance": distance, "count": counts[distance] });
    line(
        out,
        &Object(&[("counts", Array(counts.len(), &count))], None),
    )
}

pub fn tally(out: &mut dyn Write, rank: usize, tally: &Tally) -> io::Result<()> {
    let members = [
        ("rank", rank as u64),
        ("trials", tally.trials()),
        ("decoded", tally.decoded),
        ("failed", tally.failed),
        ("wrong", tally.wrong),
    ];
    line(out, &Object(&members, None))
}

pub fn estimates(out: &mut dyn Write, level: &Level) -> io::Result<()> {
    let hundredths = |log2: f64| (log2 * 100.0).round() / 100.0;
    let search = |estimate: &Estimate| {
        json!({
            "search": estimate.search.to_string(),
            "candidates": estimate.candidates.exact().and_then(|count| u64::try_from(count).ok()),
            "log2": hundredths(estimate.candidates.log2()),
            "limit": estimate.limit,
        })
    };
    // Scripts read these by position, so the locators come last, or trade places with the first.
    let mut searches = level.searches.clone();
    if let Some(place) = searches.iter().position(|x| x.search == Search::Locators) {
        searches[place.max(1)..].rotate_left(1);
    }
    line(
        out,
        &json!({
            "radius": level.radius,
            "searches": searches.iter().map(search).collect::<Value>(),
            "expected": level.expected(),
            "expected_log2": hundredths(level.expected_log2),
        }),
    )
}

/// Which slice of which search a list is: its key `shard`.
pub struct Slice {
    pub index: u64,
    pub count: u64,
    /// The place of the word in the input, from 1.
    pub word: u64,
    /// A fingerprint of the word, the code and the options.
    pub search: String,
}

impl Slice {
    fn to_json(&self) -> Value {
        json!({ "index": self.index, "count": self.count, "word": self.word, "search": self.search })
    }

    pub fn from_json(value: &Value) -> Option<Self> {
        let slice = Self {
            index: value["index"].as_u64()?,
            count: value["count"].as_u64()?,
            word: value["word"].as_u64()?,
            search: value["search"].as_str()?.into(),
        };
        (slice.index < slice.count).then_some(slice)
    }
}

/// An object with its members in this order, and then its slice if it has one.
struct Object<'a, T>(&'a [(&'a str, T)], Option<&'a Slice>);

impl<T: Serialize> Serialize for Object<'_, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut object = serializer.serialize_map(None)?;
        for (key, value) in self.0 {
            object.serialize_entry(key, value)?;
        }
        if let Some(slice) = self.1 {
            object.serialize_entry("shard", &slice.to_json())?;
        }
        object.end()
    }
}

/// An array from its length and a function for its items.
struct Array<'a, T>(usize, &'a dyn Fn(usize) -> T);

impl<T: Serialize> Serialize for Array<'_, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq((0..self.0).map(self.1))
    }
}

impl Serialize for Elements<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter())
    }
}

impl Serialize for Element<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&format_args!("{self:#x}"))
    }
}

impl Serialize for Entry<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut object = serializer.serialize_map(Some(3))?;
        object.serialize_entry("message", &self.message)?;
        object.serialize_entry("codeword", &self.codeword)?;
        object.serialize_entry("distance", &self.distance)?;
        object.end()
    }
}
