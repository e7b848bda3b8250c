//! One JSON object a line. Lists are written as they are read, so they take no further memory.

use std::io::{self, Write};

use rank_metric::code::Estimate;
use serde::ser::{Serialize, SerializeMap, Serializer};
use serde_json::{Value, json};

use super::{Elements, Entry};

pub fn line(out: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}

pub fn codeword(out: &mut dyn Write, codeword: &dyn Elements) -> io::Result<()> {
    line(out, &Object("codeword", codeword))
}

pub fn list<'a>(
    out: &mut dyn Write,
    count: usize,
    entry: &dyn Fn(usize) -> Entry<'a>,
) -> io::Result<()> {
    line(out, &Object("list", Array(count, entry)))
}

pub fn estimates(out: &mut dyn Write, radius: usize, estimates: &[Estimate]) -> io::Result<()> {
    let search = |estimate: &Estimate| {
        json!({
            "search": estimate.search.to_string(),
            "candidates": estimate.candidates.exact().and_then(|count| u64::try_from(count).ok()),
            "log2": (estimate.candidates.log2() * 100.0).round() / 100.0,
            "limit": estimate.limit,
        })
    };
    line(
        out,
        &json!({ "radius": radius, "searches": estimates.iter().map(search).collect::<Value>() }),
    )
}

/// An object with one member.
struct Object<T>(&'static str, T);

impl<T: Serialize> Serialize for Object<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map([(self.0, &self.1)])
    }
}

/// An array from its length and a function for its items.
struct Array<'a, T>(usize, &'a dyn Fn(usize) -> T);

impl<T: Serialize> Serialize for Array<'_, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq((0..self.0).map(self.1))
    }
}

impl Serialize for dyn Elements + '_ {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Array(self.count(), &|i| format!("{:#x}", self.hex(i))).serialize(serializer)
    }
}

impl Serialize for Entry<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut object = serializer.serialize_map(Some(3))?;
        object.serialize_entry("message", self.message)?;
        object.serialize_entry("codeword", self.codeword)?;
        object.serialize_entry("distance", &self.distance)?;
        object.end()
    }
}
