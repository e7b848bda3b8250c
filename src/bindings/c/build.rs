//! Turns the Makefile's `FIELDS` into one call of the macro `fields!`.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::{env, fs};

/// The exponents in a name such as `43_6_4_3`, if it is the one way to write them.
fn exponents(name: &str) -> Option<Vec<u16>> {
    let read = |part: &str| {
        let exponent: u16 = part.parse().ok()?;
        (exponent > 0 && exponent.to_string() == part).then_some(exponent)
    };
    let exponents: Vec<u16> = name.split('_').map(read).collect::<Option<_>>()?;
    let is_valid = (2..=256).contains(&exponents[0]) && exponents.is_sorted_by(|a, b| a > b);
    is_valid.then_some(exponents)
}

fn main() {
    println!("cargo::rerun-if-env-changed=RANK_METRIC_FIELDS");
    // Tools such as clippy run without the Makefile, and one field serves them.
    let names = env::var("RANK_METRIC_FIELDS").unwrap_or_else(|_| "43_6_4_3".into());
    let mut fields = String::new();
    for name in BTreeSet::from_iter(names.split_whitespace()) {
        match exponents(name) {
            Some(exponents) => fields += &format!("    rm_field_{name} {exponents:?}\n"),
            None => println!(
                "cargo::error=`{name}` in FIELDS names no modulus: write its exponents from the \
                 degree (2 to 256) down, without the 0, as in 43_6_4_3"
            ),
        }
    }
    if names.trim().is_empty() {
        println!("cargo::error=FIELDS is empty");
    }
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets it"));
    fs::write(
        folder.join("fields.rs"),
        format!("fields! {{\n{fields}}}\n"),
    )
    .expect("cargo's own folder is writable");
}
