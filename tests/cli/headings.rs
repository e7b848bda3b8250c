//! A first line is a title only if it could not be a word.

use crate::run;

const ENCODE: &str = "encode --field 2^4 --k 2";

#[test]
fn a_padded_list_is_a_word() {
    for text in [
        "[ a, a^2 ]",
        "( 2, 4 )",
        "{ a, a^2 }",
        "\"[ 2, 4 ]\"",
        "“a” “a^2”",
    ] {
        let outcome = run(ENCODE, text);
        assert_eq!(
            outcome.out + &outcome.errors,
            "# codeword\n[ 6,  7,  4,  6]\n"
        );
    }
}

#[test]
fn a_word_that_cannot_be_read_is_an_error() {
    let pairs = [
        "(tt, tt^2)",
        "(w, w)",
        "[ w, v ]",
        "(first, second)",
        "\"[w, v]\"",
        "['w', 'w^2']",
        "tt^2 + 1, tt",
        "tt tt^2",
        "gen + 1; gen",
        "w, w",
        "omega omega",
        "w, 2w",
        "w, -w",
        "w - 1, w",
        "F.1, F.1^2",
        "a², a³",
        "a − 1, a − 1",
        "z2*tt + z2, tt",
        "v = [ w, w ]",
        "word: [ a, a ]",
    ];
    for text in pairs {
        let outcome = run(ENCODE, format!("{text}\n1, 2"));
        outcome.assert_error(2, &["error: line 1"]);
        assert_eq!(outcome.out, "");
    }
    for text in ["w", "F.1", "UInt8[0x03]"] {
        run("encode --field 2^4 --k 1", format!("{text}\n1")).assert_error(2, &["error: line 1"]);
    }
}

#[test]
fn a_title_is_skipped() {
    for title in [
        "Words over GF(2^8)",
        "GF(2^8)",
        "Words in Fq^m",
        "['first', 'second']",
        "u,v",
        "w",
        "r[0],r[1]",
        "run-1,run-2",
        "codeword + error",
        "[new] Words",
        "Gabidulin [n, k] code",
        "columns = ['first', 'second']",
    ] {
        let outcome = run(ENCODE, format!("{title}\n2, 4"));
        outcome.assert_error(0, &["note: line 1 is skipped"]);
        assert_eq!(outcome.out, "# codeword\n[ 6,  7,  4,  6]\n");
    }
    for title in ["message", "m0"] {
        run("encode --field 2^4 --k 1", format!("{title}\n1")).assert_error(0, &["is skipped"]);
    }
}
