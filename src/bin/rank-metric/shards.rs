//! `merge`: the slices of a search, checked and joined.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::path::PathBuf;

use serde_json::{Deserializer, Value};

use crate::failure::{Failure, Origin};
use crate::input::Lines;
use crate::output::{Elements, Entry, Hex, Printer, Slice};

/// How many slices or files a message names.
const NAMED: usize = 32;

/// The distance, message and codeword, in the order of a list.
type Found = (usize, Vec<Hex>, Vec<Hex>);

/// What has come of one search.
#[derive(Default)]
struct Part {
    found: BTreeSet<Found>,
    /// The file of each slice that has a list.
    done: BTreeMap<u64, String>,
    /// Why the others have none.
    refused: BTreeMap<u64, String>,
}

/// The parts that claim one word, by their fingerprint and their number of slices.
type Claims = BTreeMap<(String, u64), Part>;

pub fn merge(files: &[PathBuf], printer: &mut Printer) -> Result<(), Failure> {
    let mut words: BTreeMap<u64, Claims> = BTreeMap::new();
    let standard_input = [PathBuf::from("-")];
    for path in if files.is_empty() {
        &standard_input
    } else {
        files
    } {
        read(Lines::open(Some(path))?.with_limit(usize::MAX), &mut words)?;
    }
    if words.is_empty() {
        return Err(Failure::Usage(
            "there are no slices: all of them are missing".into(),
        ));
    }
    // Nothing is printed unless every list is whole.
    let mut lists: Vec<Vec<Found>> = Vec::new();
    let has_several = words.keys().ne(&[1]);
    for (expected, (number, claims)) in (1..).zip(words) {
        let list = if number == expected {
            whole_list(claims)
        } else {
            Err("all slices are missing".into())
        };
        lists.push(list.map_err(|cause| match has_several {
            true => Failure::Usage(format!("word {expected}: {cause}")),
            false => Failure::Usage(cause),
        })?);
    }
    for list in &lists {
        printer.list(Origin::Flag("merge"), None, None, list.len(), &|i| Entry {
            distance: list[i].0,
            message: Elements::Printed(&list[i].1),
            codeword: Elements::Printed(&list[i].2),
        })?;
    }
    Ok(())
}

fn read(mut lines: Lines, words: &mut BTreeMap<u64, Claims>) -> Result<(), Failure> {
    let mut text = String::new();
    while let Some((_, line)) = lines.next(&mut || Ok(()))? {
        text.extend([&line, "\n"]);
    }
    let refuse = |cause: &dyn fmt::Display| Failure::Usage(format!("{}: {cause}", lines.name()));
    for object in Deserializer::from_str(&text).into_iter::<Value>() {
        let object = object.map_err(|error| {
            refuse(&format_args!(
                "it is cut short, or is not the output of --json: {error}"
            ))
        })?;
        let foreign =
            || refuse(&"it holds something other than the output of `list --shard I/N --json`");
        let slice = Slice::from_json(&object["shard"]).ok_or_else(foreign)?;
        let claims = words.entry(slice.word).or_default();
        let part = claims.entry((slice.search, slice.count)).or_default();
        if let Some(error) = object["error"].as_str() {
            part.refused.insert(slice.index, error.into());
            continue;
        }
        for entry in object["list"].as_array().ok_or_else(foreign)? {
            part.found.insert(found(entry).ok_or_else(foreign)?);
        }
        part.done.insert(slice.index, lines.name().into());
    }
    Ok(())
}

fn found(entry: &Value) -> Option<Found> {
    let element = |value: &Value| {
        let digits = value.as_str()?.strip_prefix("0x")?;
        Some(Hex(digits.len(), digits.into()))
    };
    let vector = |key: &str| {
        entry[key]
            .as_array()?
            .iter()
            .map(element)
            .collect::<Option<Vec<Hex>>>()
    };
    let distance = entry["distance"].as_u64()?.try_into().ok()?;
    Some((distance, vector("message")?, vector("codeword")?))
}

fn whole_list(claims: Claims) -> Result<Vec<Found>, String> {
    let mut parts: Vec<((String, u64), Part)> = claims.into_iter().collect();
    // The search with the most slices is taken for the one that was meant.
    parts.sort_by_key(|(_, part)| part.done.len());
    let ((_, count), part) = parts.pop().unwrap_or_default();
    let mut causes: Vec<String> = Vec::new();
    for ((_, count), other) in &parts {
        let done = other
            .done
            .iter()
            .map(|(index, file)| format!("{index}/{count} in {file}"));
        let slices = done.chain(other.refused.keys().map(|index| format!("{index}/{count}")));
        causes.push(format!(
            "these slices belong to another search, whose word, code, options or release differ: {}",
            name(slices)
        ));
    }
    let mut missing = (0..count)
        .filter(|index| !part.done.contains_key(index))
        .peekable();
    if missing.peek().is_some() {
        causes.push(format!(
            "these slices of {count} are missing: {}",
            name(missing)
        ));
    }
    let mut refusals = part
        .refused
        .iter()
        .filter(|(index, _)| !part.done.contains_key(index));
    causes.extend(
        refusals
            .next()
            .map(|(index, error)| format!("slice {index} has no list: {error}")),
    );
    match causes.is_empty() {
        true => Ok(part.found.into_iter().collect()),
        false => Err(causes.join("; ")),
    }
}

fn name(items: impl Iterator<Item = impl ToString>) -> String {
    let mut names: Vec<String> = items.take(NAMED + 1).map(|item| item.to_string()).collect();
    names
        .iter_mut()
        .skip(NAMED)
        .for_each(|last| *last = "and more".into());
    names.join(", ")
}
