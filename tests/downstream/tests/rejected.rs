//! The programs in rejected/ do not compile, and the compiler says why.

use std::process::Command;

/// Gives the first line of the first error.
fn assert_rejected(program: &str, messages: &[&str]) -> String {
    let mut build = Command::new(env!("CARGO"));
    build.args([
        "build",
        "--offline",
        "--color=never",
        "--features=rejected",
        "--example",
        program,
    ]);
    let output = build.output().unwrap();
    let errors = String::from_utf8(output.stderr).unwrap();
    assert!(!output.status.success());
    for message in messages {
        assert!(
            errors
                .lines()
                .any(|line| line.starts_with("error") && line.contains(message)),
            "{message}:\n{errors}"
        );
    }
    let first = errors.lines().find(|line| line.starts_with("error"));
    first.unwrap().into()
}

#[test]
fn a_reducible_modulus() {
    assert_rejected(
        "reducible",
        &[
            "`Binary` is reducible",
            "`Odd` is reducible",
            "`Tower` is reducible",
        ],
    );
}

#[test]
fn a_composite_characteristic_or_a_malformed_modulus() {
    assert_rejected(
        "malformed",
        &["p is not prime", "must be monic", "is not below q"],
    );
}

#[test]
fn impossible_parameters() {
    let messages = [
        "K exceeds the length N",
        "N exceeds the degree m",
        "K must be at least 1",
        "coprime to the degree m",
    ];
    assert_rejected("parameters", &messages);
}

#[test]
fn a_field_without_a_default_modulus() {
    assert_rejected("unknown", &["is not a known modulus"]);
}

#[test]
fn a_degree_above_256() {
    let first = assert_rejected("too_large", &[]);
    assert!(first.contains("needs M from 2 to 256"), "{first}");
}

#[test]
fn a_field_without_its_operators() {
    let first = assert_rejected("operators", &[]);
    assert!(
        first.contains("add `rank_metric::field_operators!(Gaussian);`"),
        "{first}"
    );
}
