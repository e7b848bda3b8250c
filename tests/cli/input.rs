//! Words as other programs print them, and as this one does.

use crate::run;

const ENCODE: &str = "encode --field 3^5 --k 3 --json";

#[test]
fn lists_of_words_are_read_one_word_each() {
    let expected = run(ENCODE, "20 0 3\n1 120 3").out;
    for text in [
        "[[20, 0, 3], [1, 120, 3]]",
        "((20, 0, 3), (1, 120, 3))",
        "[(2*z5^2 + 2, 0, z5),\n (1, z5^4 + z5^3 + z5^2 + z5, z5)]",
        "[\n  [\n    20,\n    0,\n    3\n  ], # one\n  [\"1\", \"0x78\", \"3\"]\n]",
        "[[ 20   0   3]\n [  1 120   3]]",
        "[ 20   0\n   3]\n[  1 120   3]",
        "array([[ 20,   0,   3],\n       [  1, 120,   3]], dtype=uint8)",
        "[array([20,  0,  3]), np.array([1, 120, 3], dtype=np.int64)]",
        "[[np.int64(20), np.int64(0), np.int64(3)], [np.uint8(1), np.float64(120.0), 3]]",
        "GF([[2α^2 + 2, 0, α],\n    [1, α^4 + α^3 + α^2 + α, α]], order=3^5)",
        "[[ 20.   0.   3.]\n [  1. 120.   3.]]",
        "2.000000000000000000e+01 0.000e+00 3.0\n1.000 1.20E+02 3.00",
        "[ [ 20, 0, 3 ], [ 1, 120, 3 ] ]",
        "{20, 0, 3}\n\"{1, 120, 3}\"",
        "{{2 + 2*a^2, 0, a},\n {\n1, a + a^2 + a^3 + a^4, a}}",
        "[{\"message\":[20,0,3]},{\"list\":[{\"message\":[1,120,3]}]}]",
        "[\n  {\n    \"message\": [\n 20,\n 0,\n 3\n ]\n  },\n  {\n \"message\": [1, 120, 3]\n  }\n]",
        "2x^2+2, 0, x\n1, 120, A",
        "{\"message\":[\"0x14\",\"0x0\",\"0x3\"]}\n{\n \"message\": [1, 120, 3]\n}",
    ] {
        let outcome = run(ENCODE, text);
        assert_eq!(
            (&outcome.out, outcome.errors.as_str()),
            (&expected, ""),
            "{text}"
        );
    }
    assert_eq!(
        run(&format!("{ENCODE} --word [[20,0,3],[1,120,3]]"), "").out,
        expected
    );
    assert_eq!(
        run("ENCODE --field GF(3^5) --k 3 --json", "20 0 Z\n1 0X78 3").out,
        expected
    );
    assert_eq!(
        run("List --field 2^3 --k 2 --word 3,0,2 --search CHASE", "")
            .out
            .lines()
            .count(),
        8
    );
}

#[test]
fn headings_are_skipped_with_a_note() {
    let expected = run(ENCODE, "1 2 3").out;
    for heading in [
        "sep=;\n",
        "r0,r1,r2\n",
        "Words over GF(3^5)\n\n----\nsymbol 1;symbol 2;symbol 3\n",
        "\u{feff}\"Table 1\",,\n",
    ] {
        let outcome = run(ENCODE, format!("{heading}1;2;3"));
        outcome.assert_error(0, &["note: line 1 is skipped"]);
        assert_eq!(outcome.out, expected);
    }
}

#[test]
fn what_could_be_a_word_is_never_skipped_or_guessed() {
    for (text, fragments) in [
        ("c0,c1,c2\n1,2,3", &["line 1", "header"][..]),
        ("x,y,z\n1,2,3", &["line 1, column 3"]),
        ("nan,NA,None\n1,2,3", &["line 1"]),
        ("t^2+1,t,t\n1,2,3", &["line 1"]),
        ("word: 1 2 3\n1,2,3", &["line 1"]),
        ("1|2|3\n1,2,3", &["line 1"]),
        ("only,some,words", &["line 1", "no element"]),
        ("1,2,3\nr0,r1,r2", &["line 2"]),
        ("2a,0,0", &["2*a", "0x2a"]),
        ("1.2E+18 0 0", &["floating-point"]),
        ("1.2e+02 0 0", &["floating-point"]),
        ("3.5 0 0", &["floating-point"]),
        ("1.000;0;0", &["floating-point"]),
        ("[[1, 2, 3],\n [4, 5]]", &["line 2, column 7", "length 2"]),
        ("[[1, 2,\n 3, 4]]", &["line 2, column 5", "length 4"]),
        (
            "[[1, 2, 3],\n [4, 5, 6]",
            &["line 1, column 1", "never closed"],
        ),
        (
            "[1, 2, 3\n[4, 5, 6]",
            &["line 2, column 1", "inside a word"],
        ),
        ("[[1, 2, 3)]", &["column 10", "do not match"]),
        ("[[1, 2, 3], 4]", &["column 13", "outside the brackets"]),
        ("[[1 2 3]\n ...\n [4 5 6]]", &["line 2", "tolist"]),
        ("{\"message\":null}", &["not decoded"]),
        ("{\"codeword\":[1,2,3]}", &["no list \"message\""]),
        ("{\"message\":[1,2]}", &["length 2"]),
        ("{\"message\":[1,2,3]", &["never closed"]),
        ("{message}", &["damaged"]),
    ] {
        run(ENCODE, text).assert_error(2, fragments);
    }
    let large = "encode --field 2^64 --k 1 --n 1 --word";
    assert_eq!(
        run(&format!("{large} 999999999999999.0"), "").out,
        run(&format!("{large} 999999999999999"), "").out
    );
    run(&format!("{large} 1000000000000000.0"), "").assert_error(2, &["floating-point"]);
}

#[test]
fn a_notation_that_is_not_read_is_named() {
    for (text, fragments) in [
        ("UInt8[0x03, 0x00, 0x01]", ["column 1", "Julia"]),
        ("[UInt8[3, 0, 1], UInt8[3, 0, 1]]", ["column 2", "Julia"]),
        ("%5 = [3, 0, 1]", ["\"%5 =\"", "PARI"]),
        ("Out[5]= {3, 0, 1}", ["\"Out[5]=\"", "label"]),
        ("gap> [ 3, 0, 1 ];", ["\"gap>\"", "prompt"]),
        ("[3, 0, 1]~", ["column 10", "column vector"]),
        ("[[3, 0, 1]~, [3, 0, 1]~]", ["column 11", "column vector"]),
        ("[ Z(3^5)^4, 0*Z(3), Z(3)^0 ]", ["column 3", "GAP"]),
        ("Z(3^5)^4, 0, 1", ["column 1", "GAP"]),
        ("[Mod(1, 3), 0, 1]", ["column 2", "liftall"]),
        ("c(3, 0, 1)", ["\"c\"", "function"]),
        ("((z2 + 1)*b, 0, 1)", ["column 10", "plain sum"]),
        ("a^{2}, 0, 1", ["column 2", "plain sum"]),
        ("{1 + 2 a, 0, 1}", ["column 7", "InputForm"]),
        ("[a^2 -a, 0, 1]", ["column 6", "both sides"]),
        ("[ 0, 1, a^2 +\n a ]", ["column 9", "one line"]),
        ("[3, 0, 1] sent", ["column 11", "after the end"]),
        ("```csv\n3,0,1\n```", ["line 1", "Markdown"]),
        ("[3, ..., 1]", ["column 5", "tolist"]),
        (
            "[{\"message\":[3,0,1]}, {\"message\":null}]",
            ["column 23", "not decoded"],
        ),
        ("{'message': [3, 0, 1]}", ["column 1", "JSON"]),
    ] {
        let outcome = run(ENCODE, text);
        outcome.assert_error(2, &fragments);
        assert!(!outcome.errors.contains("bracket"), "{}", outcome.errors);
    }
}

#[test]
fn each_command_reads_what_the_others_print() {
    for format in ["", " --json"] {
        let command =
            |name: &str, input: &str| run(&format!("{name} --field 2^5 --k 2{format}"), input);
        let messages = command("random --count 3", "").out;
        let codewords = command("encode", &messages).out;
        let decoded = command("decode", &codewords).out;
        assert_eq!(
            codewords.lines().filter(|line| line.contains('[')).count(),
            3
        );
        assert_eq!(command("encode", &decoded).out, codewords);
        assert_eq!(
            command("encode", &command("list", &decoded).out).out,
            codewords
        );

        let undecoded = command("decode", &command("random --rank 2", "").out);
        assert_eq!(undecoded.status, 1);
        command("encode", &undecoded.out).assert_error(2, &["not decoded"]);
    }
}
