//! `encode`, `decode`, `fields`, help and bad usage.

use serde_json::json;

use crate::{code, run, vectors};

#[test]
fn every_decoding_vector() {
    for line in vectors("decode") {
        let cases = line["cases"].as_array().unwrap();
        let decoded = run(
            &format!("decode {}", code(&line)),
            cases.iter().fold(String::new(), |text, case| {
                text + &format!("{}\n", case["received"])
            }),
        );
        assert_eq!(
            decoded.status,
            i32::from(cases.iter().any(|case| case["message"].is_null()))
        );
        assert_eq!(decoded.objects().len(), cases.len());
        for (found, case) in decoded.objects().iter().zip(cases) {
            assert_eq!(
                (&found["message"], &found["distance"]),
                (&case["message"], &case["distance"])
            );
        }
        if let Some(clean) = cases.iter().position(|case| case["distance"] == 0) {
            let encoded = run(
                &format!("encode {} --word {}", code(&line), cases[clean]["message"]),
                "",
            );
            assert_eq!(
                encoded.objects(),
                [json!({ "codeword": cases[clean]["received"] })]
            );
            assert_eq!(
                decoded.objects()[clean]["codeword"],
                cases[clean]["received"]
            );
        }
    }
}

#[test]
fn the_output_formats_are_pinned() {
    let words = "0,0,1\n# too far\n3,7,7\n";
    let flags = "decode --field 2^3 --k 1 --points 4,2,7";
    let json = "{\"message\":[\"0x0\"],\"codeword\":[\"0x0\",\"0x0\",\"0x0\"],\"distance\":1}\n{\"message\":null}\n";
    assert_eq!(run(&format!("{flags} --json"), words).out, json);
    let table = [
        "   line  distance  message  codeword",
        "      1         1  [0]      [0, 0, 0]",
        "      3         -  no codeword within distance 1",
    ];
    assert!(run(&format!("{flags} -"), words).out.lines().eq(table));
    assert_eq!(
        run("encode --field GF(2**4) --k 1 --word 1", "").out,
        "# codeword\n[ 1,  2,  4,  8]\n"
    );
    assert_eq!(
        run("encode --field 2^31 --k 1 --n 2 --word a^4", "").out,
        "# codeword\n[      0x10,       0x20]\n"
    );
}

#[test]
fn a_table_of_codewords_can_be_decoded_from_a_file() {
    let path = format!("{}/codewords.txt", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, run("encode --field 3^5 --k 2", "5 7\n200 0").out).unwrap();
    let output = std::process::Command::new(env!("CARGO_BIN_EXE_rank-metric"))
        .args(["decode", "--field", "3^5", "--k", "2", &path])
        .output();
    let table = String::from_utf8(output.unwrap().stdout).unwrap();
    assert!(
        table.contains("0  [  5,   7]") && table.contains("0  [200,   0]"),
        "{table}"
    );
}

#[test]
fn fields_shows_the_common_ones() {
    let shown = run("fields", "");
    let names: Vec<_> = vectors("fields")
        .iter()
        .map(|line| line["field"].as_str().unwrap().to_owned())
        .collect();
    assert!(
        shown
            .out
            .lines()
            .skip(1)
            .map(|line| line.split(' ').next().unwrap())
            .eq(&names)
    );
    assert!(shown.out.contains("3^3     x^3 + 2*x + 1\n"));
}

#[test]
fn bad_usage_and_bad_words_name_their_cause() {
    for (flags, input, fragments) in [
        ("--k 0", "", &["k is 0"][..]),
        ("--k 4", "", &["k = 4 exceeds the length n = 3"]),
        ("--k 1 --n 4", "", &["n = 4 exceeds the degree m = 3"]),
        (
            "--k 1 --n 18446744073709551615",
            "",
            &["exceeds the degree"],
        ),
        ("--k 1 --points 1,2,3", "", &["dependent: point 3"]),
        (
            "--k 1 --points 1,9",
            "",
            &["--points, column 3", "outside GF(2^3)"],
        ),
        ("--k 1 --points 1 --n 1", "", &["cannot be used with"]),
        ("--k 1 --word #", "", &["--word", "no elements"]),
        ("--k 1 --word 1,2", "", &["--word", "length 2", "n = 3"]),
        ("--k 1", "\n1 2 3 4", &["line 2, column 7", "length 4"]),
        ("--k 1", "[]", &["line 1", "length 0"]),
        ("--k 1", "1 8 1", &["line 1, column 3", "outside GF(2^3)"]),
        ("--k 1 no-such-file", "", &["cannot read no-such-file"]),
        ("-k 1 1,2,3", "", &["after --word"]),
        ("-k 1 --word 1,2\n3", "", &["column 4", "one line"]),
        ("--k 1 --threads 0", "", &["--threads"]),
    ] {
        for command in ["decode", "list"] {
            let outcome = run(&format!("{command} --field 2^3 {flags}"), input);
            outcome.assert_error(2, fragments);
            assert_eq!(outcome.out, "");
        }
    }
}

#[test]
fn the_words_before_a_bad_line_are_answered() {
    let outcome = run("encode --field 2^3 --k 1 --json", "1\n1 1\n1");
    outcome.assert_error(2, &["line 2", "k = 1"]);
    assert_eq!(
        outcome.objects(),
        [json!({ "codeword": ["0x1", "0x2", "0x4"] })]
    );
}

#[test]
fn each_subcommand_has_examples_that_run() {
    for command in ["encode", "decode", "list", "random", "simulate", "fields"] {
        for help in [run("--help", ""), run(&format!("{command} --help"), "")] {
            let examples = help
                .out
                .lines()
                .filter_map(|line| line.strip_prefix("  rank-metric "));
            let statuses: Vec<_> = examples
                .filter(|line| line.starts_with(command))
                .map(|line| run(line, "").status)
                .collect();
            assert!(
                !statuses.is_empty() && statuses.iter().all(|&status| status == 0),
                "{command}"
            );
        }
    }
}
