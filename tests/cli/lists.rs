//! `list` and its searches.

use std::collections::BTreeSet;
use std::io::{BufRead, BufReader};

use serde_json::{Value, json};

use crate::{code, run, spawn, vectors};

#[test]
fn the_readme_shows_what_its_first_command_prints() {
    let arguments = "list --field 2^3 --k 2 --word 3,0,2";
    let (readme, outcome) = (include_str!("../../README.md"), run(arguments, ""));
    assert_eq!(
        (
            outcome.status,
            outcome.out.lines().count(),
            outcome.errors.as_str()
        ),
        (0, 8, "")
    );
    assert!(readme.contains(&format!(
        "cargo run --release --features cli -- {arguments}\n"
    )));
    assert!(readme.contains(&outcome.out));
}

#[test]
fn every_list_vector() {
    (vectors("lists").iter()).for_each(|line| assert_vector(line, "auto"));
}

#[test]
fn every_list_vector_that_the_locators_reach() {
    let mut lines = vectors("lists");
    lines.retain(|line| {
        let [k, radius] = ["k", "radius"].map(|key| line[key].as_u64().unwrap() as usize);
        k + radius <= line["points"].as_array().unwrap().len()
    });
    assert_eq!(lines.len(), 49);
    lines
        .iter()
        .for_each(|line| assert_vector(line, "locators"));
}

fn assert_vector(line: &Value, search: &str) {
    let (code, radius) = (code(line), &line["radius"]);
    let outcome = run(
        &format!("list {code} --radius {radius} --search {search}"),
        line["received"].to_string(),
    );
    let mut list = outcome.objects()[0]["list"].take();
    for entry in list.as_array_mut().unwrap() {
        assert!(entry.as_object_mut().unwrap().remove("codeword").is_some());
    }
    assert_eq!((outcome.status, &list), (0, &line["within"]));
}

#[test]
fn the_locators_collide_in_every_kind_of_field() {
    let (short, long) = (
        "--k 1 --radius 2 --word 0,0,201,77",
        "--k 2 --radius 4 --word 0,9,0,130,0,77,0,20",
    );
    for (field, rest) in [
        // The root of this modulus is no base for logarithms.
        ("2^8 --modulus 0x11b", long),
        ("2^17 --n 8", long),
        ("4^4", short),
        ("5^4", short),
        ("9^4", short),
        ("25^4", short),
    ] {
        let flags = format!("list --field {field} {rest} --json --search");
        let list = |search: &str| run(&format!("{flags} {search}"), "").out;
        assert!(list("locators").contains("message"));
        assert_eq!(list("locators"), list("information-sets"), "{field}");
    }
}

const SMALL: &str = "list --field 2^5 --k 2 --word 7,1,30,9,18 --json";

#[test]
fn searches_threads_and_shards_agree() {
    let list =
        |flags: &str| run(&format!("{SMALL} --radius 3 {flags}"), "").objects()[0]["list"].take();
    let whole = list("--search exhaustive");
    for flags in [
        "--search chase",
        "--search parametrization",
        "--search puncturing",
        "--search information-sets",
        "--search locators",
        "--threads 1",
        "--threads 3",
    ] {
        assert_eq!(list(flags), whole, "{flags}");
    }
    let set = |list: Value| {
        list.as_array()
            .unwrap()
            .iter()
            .map(Value::to_string)
            .collect::<BTreeSet<_>>()
    };
    let shards: Vec<_> = (0..3)
        .map(|index| set(list(&format!("--shard {index}/3"))))
        .collect();
    assert!(
        shards
            .iter()
            .all(|shard| shard.len() < set(whole.clone()).len())
    );
    assert_eq!(
        shards.into_iter().flatten().collect::<BTreeSet<_>>(),
        set(whole)
    );
}

#[test]
fn an_empty_list_is_a_success() {
    let outcome = run(&format!("{SMALL} --radius 0"), "");
    assert_eq!(
        (outcome.status, outcome.objects()),
        (0, vec![json!({ "list": [] })])
    );
}

#[test]
fn a_refusal_says_why_and_the_other_words_go_on() {
    let words = format!(
        "{:?}\n{:?}",
        (1..=16).map(|i| i * i * i * 13).collect::<Vec<_>>(),
        [0; 16]
    );
    let outcome = run("list --field 2^16 --k 8 --json --max-candidates 1e3", words);
    outcome.assert_error(
        1,
        &[
            "line 1",
            "11180715",
            "1000",
            "--max-candidates",
            "no codeword within distance 4",
        ],
    );
    assert!(
        outcome.objects()[0]["list"].is_null() && outcome.objects()[1]["list"][0]["distance"] == 0
    );
    run(&format!("{SMALL} --radius 3 --max-list 2^3"), "").assert_error(1, &["--max-list", "is 8"]);
}

#[test]
fn a_list_that_is_likely_too_long_is_announced_at_the_start() {
    // It would take minutes to reach the limit.
    let mut search = spawn(
        "list --field 2^12 --k 6 --radius 6 --count --max-list 1e8 --max-candidates 1e12 \
         --threads 1 --word 63,1175,285,2040,500,923,342,7,99,3000,1234,4000",
    );
    let mut warning = String::new();
    let errors = search.stderr.take().unwrap();
    BufReader::new(errors).read_line(&mut warning).unwrap();
    search.kill().unwrap();
    search.wait().unwrap();
    assert!(warning.starts_with("warning: at radius 6") && warning.contains("--max-list"));

    // A word with fewer codewords than most still gets its list.
    let flags = "list --field 2^5 --k 2 --word 0,0,0,0,1 --radius 3 --json --max-list";
    let (short, long) = (
        run(&format!("{flags} 125"), ""),
        run(&format!("{flags} 200"), ""),
    );
    short.assert_error(0, &["warning", "about 128 codewords", "is 125"]);
    assert_eq!((long.errors.as_str(), long.out), ("", short.out));
}

#[test]
fn bad_search_options_are_bad_usage() {
    run(&format!("{SMALL} --shard 0/2"), "").assert_error(2, &["--radius"]);
    run(&format!("{SMALL} --radius 3 --shard 2/2"), "").assert_error(2, &["below N"]);
    run(&format!("{SMALL} --radius 4 --search puncturing"), "").assert_error(2, &["n − k = 3"]);
}

#[test]
fn an_estimate_has_every_search() {
    let table = run("list --field 2^16 --k 8 --radius 5 --estimate", "").out;
    assert!(
        ["11180715", "4294967296", "about 2^128.0", "(auto)"]
            .iter()
            .all(|count| table.contains(count)),
        "{table}"
    );
    let chosen = table.lines().find(|line| line.ends_with("(auto)"));
    assert!(chosen.unwrap().contains("locators") && table.contains("puncturing"));
    let levels = run("list --field 2^16 --k 8 --estimate --json", "").objects();
    assert!(
        levels
            .iter()
            .map(|level| &level["radius"])
            .eq(&[5, 6, 7, 8])
    );
    assert_eq!(levels[0]["searches"][0]["candidates"], 11_180_715);
    let names = [0, 5].map(|place| &levels[0]["searches"][place]["search"]);
    assert_eq!(names, ["locators", "puncturing"]);
    assert_eq!(
        levels[0]["searches"][4],
        json!({
            "search": "exhaustive", "candidates": null, "log2": 128.0, "limit": levels[0]["searches"][4]["limit"].as_u64().unwrap(),
        })
    );
}
