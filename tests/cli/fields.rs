//! Any field and any family of codes, by the vectors.

use serde_json::{Value, json};

use crate::{code, run, vectors};

fn assert_decodes(line: &Value, flags: &str) {
    let cases = line["cases"].as_array().unwrap();
    let words: String = cases
        .iter()
        .map(|case| format!("{}\n", case["received"]))
        .collect();
    let outcome = run(&format!("decode {flags}"), words);
    let any_failed = cases.iter().any(|case| case["message"].is_null());
    assert_eq!(
        outcome.status,
        i32::from(any_failed),
        "{flags}: {}",
        outcome.errors
    );
    let essence = |object: &Value| json!([object["message"], object["distance"]]);
    assert!(
        outcome
            .objects()
            .iter()
            .map(essence)
            .eq(cases.iter().map(essence)),
        "{flags}"
    );
    for (case, found) in cases
        .iter()
        .zip(outcome.objects())
        .filter(|(case, _)| case["distance"] == 0)
        .take(1)
    {
        let encoded = run(&format!("encode {flags}"), case["message"].to_string());
        assert_eq!(
            [&encoded.objects()[0]["codeword"], &found["codeword"]],
            [&case["received"]; 2]
        );
    }
}

#[test]
fn every_line_of_other_fields() {
    for line in vectors("other-fields") {
        let flags = match line["default_modulus"].as_bool().unwrap() {
            true => code(&line),
            false => format!(
                "{} --modulus {}",
                code(&line),
                line["modulus"].as_str().unwrap()
            ),
        };
        assert_decodes(&line, &flags);
        if line["closest"].is_object() {
            let list = run(
                &format!("list {flags}"),
                line["closest"]["received"].to_string(),
            )
            .objects()[0]["list"]
                .take();
            let messages: Value = list
                .as_array()
                .unwrap()
                .iter()
                .map(|entry| entry["message"].clone())
                .collect();
            assert_eq!(
                [&messages, &list[0]["distance"]],
                [&line["closest"]["messages"], &line["closest"]["distance"]]
            );
        }
    }
}

#[test]
fn every_line_of_general() {
    for line in vectors("general") {
        let (rows, modulus) = (&line["interleave"], line["modulus"].as_str().unwrap());
        assert_decodes(
            &line,
            &format!(
                "{} --extended --interleave {rows} --modulus {modulus}",
                code(&line)
            ),
        );
    }
}

#[test]
fn every_line_of_horizontal() {
    for line in vectors("horizontal") {
        let (rows, modulus) = (&line["interleave"], line["modulus"].as_str().unwrap());
        let family = format!("--extended --interleave {rows} --horizontal");
        assert_decodes(
            &line,
            &format!("{} {family} --modulus {modulus}", code(&line)),
        );
    }
}

#[test]
fn a_field_has_several_names_and_so_has_a_modulus() {
    let table = |flags: &str| run(&format!("fields --field {flags}"), "").out;
    let aes = table("2^8 --modulus x^8+x^4+x^3+x+1");
    assert!(
        aes.contains("2^8     x^8 + x^4 + x^3 + x + 1\n")
            && aes.contains("Fp<2> = powers [8, 4, 3, 1, 0];")
    );
    for flags in [
        "256 --modulus 283",
        "GF(256) --modulus 0X11B",
        "gf(2**8) --modulus X**8+X^4+X^3+X+1",
    ] {
        assert_eq!(table(flags), aes);
    }
    assert_eq!(table("18446744073709551616"), table("2^64"));
    assert!(table("343").contains("7^3     x^3 + 6*x^2 + 4\n"));
    assert!(table("4^2").contains("DefaultModulus<2, 2>> = [1, 2, 1];"));
    // FIPS 197 has 0x57 · 0x83 = 0xc1.
    assert_eq!(
        run(
            "encode --field 256 --modulus 0x11b --k 1 --points 0x83 --word 0x57",
            ""
        )
        .out,
        "# codeword\n[193]\n"
    );
}

#[test]
fn searched_moduli_are_pinned() {
    let pinned = include_str!("../data/searched-moduli.txt");
    for name in ["3 41 ", "257 3 ", "25 3 ", "32 40 "] {
        let coefficients = pinned
            .lines()
            .find_map(|line| line.strip_prefix(name))
            .unwrap();
        let shown = run(
            &format!("fields --field {}", name.trim().replace(' ', "^")),
            "",
        )
        .out;
        assert!(
            shown.contains(&format!("= [{}];", coefficients.replace(' ', ", "))),
            "{shown}"
        );
    }
}

#[test]
fn what_is_no_field_or_no_code_names_its_cause() {
    for (flags, cause) in [
        ("6^2", "6 is not a prime power"),
        ("1^2", "not a prime power"),
        ("100", "prime power"),
        ("0", "prime power"),
        ("7", "from 2 to 256"),
        ("2^257", "from 2 to 256"),
        ("2^99999999999999999999", "from 2 to 256"),
        ("65537^2", "at most 65536"),
        ("two", "Q^M"),
        ("2^4 --modulus x^4+1", "reducible"),
        ("4^2 --modulus x^2+x+1", "reducible over GF(4)"),
        ("2^8 --modulus 0x1b", "degree 4"),
        ("2^4 --modulus x^99999", "above 256"),
        ("3^2 --modulus 2x^2+1", "monic"),
        ("3^2 --modulus x^2+3", "outside GF(3)"),
        ("3^2 --modulus y^2+1", "polynomial in x"),
        ("2^8 --modulus 0x11b --word z8", "Conway"),
        ("2^128 --word z128^128", "Conway"),
        ("257^3 --word z3", "Conway"),
        ("2^4 --points 1,2,3", "--extended"),
        ("2^4 --points 1,2,3 --interleave 2", "--extended"),
        ("2^4 --n 5", "--extended"),
        ("2^4 --extended --points 0,0", "rank"),
        ("2^4 --extended --n 4097", "4096"),
        ("2^4 --interleave 0", "s is 0"),
        ("2^4 --interleave 65", "64"),
        ("2^4 --interleave 2 --word 1", "--interleave"),
    ] {
        run(&format!("encode --k 1 --field {flags}"), "").assert_error(2, &[cause]);
    }
}
