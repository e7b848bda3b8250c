//! `--generator`, and the fields in which SageMath's generator is another element.

use serde_json::json;

use crate::run;

/// The integer of an element: on the point 1, a message of one element is its own codeword.
fn integer(flags: &str, element: &str) -> serde_json::Value {
    let outcome = run(&format!("encode {flags} --k 1 --n 1 --json"), element);
    outcome.assert_error(0, &[]);
    outcome.objects()[0]["codeword"][0].take()
}

#[test]
fn the_error_suggests_the_name_that_then_is_read() {
    for name in ["b", "aa", "w", "F.1", "$.1"] {
        let word = format!("[ {name}, {name}^2 ]");
        let argument = name.replace("$.1", "'$.1'");
        run("encode --field 2^4 --k 2", &word)
            .assert_error(2, &[&format!("--generator {argument}")]);
        let modulus = format!("--modulus {name}^4+{name}+1");
        let points = format!("--points 1,{name},{name}^2,a^3");
        let flags = format!("--field 2^4 --k 2 --generator {name} {modulus} {points}");
        assert_eq!(
            run(&format!("encode {flags}"), &word).out,
            "# codeword\n[ 6,  7,  4,  6]\n"
        );
    }
    for cell in ["1f", "NaN", "a^-1", "u*v"] {
        let errors = run(&format!("encode --field 2^4 --k 1 --word {cell}"), "").errors;
        assert!(
            errors.contains("no element") && !errors.contains("--generator"),
            "{errors}"
        );
    }
}

#[test]
fn a_name_changes_no_integer_and_no_other_name() {
    let flags = "--field 3^5 --generator b";
    let read = ["0b11", "0xb", "2b^2 - b", "0b10*b"].map(|cell| integer(flags, cell));
    assert_eq!(read, ["0x3", "0xb", "0x18", "0x6"]);
    for (flags, cell, cause) in [
        (flags, "2b", "hexadecimal"),
        (flags, "bb^2", "--generator bb"),
        ("--field 4^3 --generator b", "b^2 + a", "base field"),
        ("--field 3^5 --generator 2", "2", "starts with a letter"),
        (
            "--field 3^5 --generator Z(3^5)",
            "2",
            "starts with a letter",
        ),
    ] {
        run(&format!("encode {flags} --k 1"), cell).assert_error(2, &[cause]);
    }
    assert_eq!(integer("--field 4^3 --generator b", "3*b^2 + 2"), "0x32");
}

#[test]
fn sagemaths_generator_needs_its_modulus() {
    let encode = |flags: &str, cell: &str| run(&format!("encode {flags} --k 1"), cell);
    encode("--field 2^128 --generator z128", "z128").assert_error(2, &["--modulus"]);

    // The reciprocal of the default modulus stands for a pseudo-Conway polynomial.
    let flags = "--field 2^128 --modulus x^128+x^127+x^126+x^121+1";
    encode(flags, "z128").assert_error(2, &["not known to be", "--generator z128"]);
    assert_eq!(
        integer(&format!("{flags} --generator z128"), "z128^128"),
        "0xc2000000000000000000000000000001"
    );

    let shown = run("fields --field 3^41", "").out;
    let searched = shown.lines().nth(1).unwrap()["3^41".len()..].replace(' ', "");
    encode(&format!("--field 3^41 --modulus {searched}"), "z41").assert_error(2, &["Conway"]);
    // The Conway polynomial.
    assert_eq!(
        integer("--field 3^41 --modulus x^41+2*x+1", "z41^41"),
        "0x5"
    );
}

#[test]
fn fields_says_where_sagemaths_integers_are_other_elements() {
    let shown = |flags: &str| run(&format!("fields --field {flags}"), "").out;
    for field in ["257^3", "3^41", "2^128", "4^3"] {
        let text = shown(field);
        assert!(
            text.contains("SageMath") && text.contains("--modulus"),
            "{text}"
        );
    }
    let conway = "257^3 --modulus x^3+6*x+254";
    for field in ["251^3", "3^40", "2^127", conway] {
        assert!(shown(field).contains("modulus!") && !shown(field).contains("SageMath"));
    }
    // In SageMath, 66049·a has the integer 64510.
    let product = |field: &str| {
        let flags = format!("--field {field} --k 1 --points a --word 66049 --json");
        run(&format!("encode {flags}"), "").objects()[0]["codeword"].take()
    };
    assert_eq!(
        [product("257^3"), product(conway)],
        [json!(["0xf77025"]), json!([format!("{:#x}", 64510)])]
    );
}
