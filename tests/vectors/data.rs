//! Reading tests/data and tests/module_data.

use rank_metric::FiniteField;
use rank_metric::field::BaseField;
use serde_json::Value;

pub fn text(file: &str) -> String {
    // The crate in tests/downstream includes this file too.
    let tests = concat!(env!("CARGO_MANIFEST_DIR"), "/tests").trim_end_matches("/downstream/tests");
    let read = |folder| std::fs::read_to_string(format!("{tests}/{folder}/{file}"));
    read("data").or_else(|_| read("module_data")).unwrap()
}

pub fn lines(file: &str) -> Vec<Value> {
    text(&format!("{file}.jsonl"))
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

pub fn name<F: FiniteField>() -> String {
    format!("{}^{}", F::Base::ORDER, F::DEGREE)
}

/// The lines of one field. There is at least one.
pub fn lines_of(field: &str, file: &str) -> Vec<Value> {
    let mut lines = lines(file);
    lines.retain(|line| line["field"] == field);
    assert!(!lines.is_empty());
    lines
}

pub fn number(value: &Value) -> usize {
    value.as_u64().unwrap() as usize
}

pub fn element<F: FiniteField>(value: &Value) -> F {
    let element: F = value.as_str().unwrap().parse().unwrap();
    assert_eq!(format!("{element:#x}"), *value);
    element
}

pub fn elements<F: FiniteField>(value: &Value) -> Vec<F> {
    let mut elements = Vec::new();
    for value in value.as_array().unwrap() {
        elements.push(element(value));
    }
    elements
}
