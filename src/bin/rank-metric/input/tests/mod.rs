mod forms;

use std::io::{Cursor, Read};

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use rank_metric::FiniteField;
use rank_metric::field::{Gf3, ParseElementError, Polynomial};

use super::lines::MAX_LINE;
use super::reader::read_line;
use super::{Lines, Rules, Sink};
use crate::failure::{Failure, Origin};

type F = Gf3<5, Polynomial>;

#[derive(Default)]
struct Words {
    whole: Vec<Vec<u128>>,
    last: Vec<u128>,
}

impl Sink for Words {
    fn check(&self, cell: &str) -> Result<(), ParseElementError> {
        cell.parse::<F>().map(drop)
    }

    fn push(&mut self, cell: &str) -> Result<(), ParseElementError> {
        cell.parse()
            .map(|x: F| self.last.push(x.to_integer().unwrap()))
    }

    fn end_word(&mut self, _: Origin) -> Result<(), Failure> {
        self.whole.push(std::mem::take(&mut self.last));
        Ok(())
    }
}

fn read(source: impl Read + 'static) -> Result<Vec<Vec<u128>>, String> {
    let mut lines = Lines::new(Box::new(source), "test".into());
    let mut words = Words::default();
    while let Some((origin, line)) = lines
        .next(&mut || Ok(()))
        .map_err(|error| error.to_string())?
    {
        if read_line(&line, Rules::default(), words.whole.is_empty(), &mut words)
            .map_err(|flaw| flaw.at(origin).to_string())?
        {
            words.end_word(origin).unwrap();
        }
    }
    Ok(words.whole)
}

fn read_bytes(bytes: impl Into<Vec<u8>>) -> Result<Vec<Vec<u128>>, String> {
    read(Cursor::new(bytes.into()))
}

#[test]
fn every_spelling_of_a_word_is_the_same_word() {
    for text in [
        "10,0,7",
        "10; 0; 7;",
        "10\t0\t7\t\t",
        "  10 0   7  ",
        "10,\t0,\t7",
        "10, 0; 7",
        "[10, 0, 7],",
        "(a^2 + 1, 0, 2*a + 1)",
        "[z5^2 + 1 0 2 * z5 + 1]",
        "α**2+1 a - a 1 - a",
        "\"10\",\"0\",\"7\",\"\"",
        "['0xa', '0X0', '0B111']",
        "“0xA” ‘0’ 7",
        "\"[10, 0, 7]\",,",
        "\u{feff}# title\r\n\r\n,,\r\n\"\";\"\"\r\n10,0,7 # word\r\n",
        "#####\n### 1\n#note!\n\"# one, two\",,\n10,0,7",
        "\r10\u{a0}0\u{a0}7\r",
    ] {
        assert_eq!(read_bytes(text), Ok(vec![vec![10, 0, 7]]), "{text:?}");
    }
    assert_eq!(read_bytes(*b"# caf\xe9\n10 0 7"), Ok(vec![vec![10, 0, 7]]));
}

#[test]
fn what_is_ambiguous_or_damaged_has_a_line_a_column_and_a_cause() {
    let cases: &[(&[u8], &str, &str)] = &[
        (
            b"r0,r1,r2\n1,2,3",
            "line 1, column 1",
            "header or title row",
        ),
        (
            b"\xef\xbb\xbfReceived words",
            "line 1, column 1",
            "header or title row",
        ),
        (b"1,2,3\r\n1,,3", "line 2, column 3", "empty cell"),
        (b"\n1\t\t3", "line 2, column 3", "empty cell"),
        (b",2,3", "line 1, column 1", "empty cell"),
        (b"1,\"\",3", "line 1, column 4", "empty cell"),
        ("α, 1f".as_bytes(), "line 1, column 4", "0x"),
        (b"1;1.2E+18", "line 1, column 3", "floating-point"),
        (b"1;1,2E+18", "line 1, column 4", "part of a number"),
        (b"1 011", "line 1, column 3", "leading zero"),
        (b"1 -1", "line 1, column 3", "negative"),
        (b"1 243", "line 1, column 3", "outside GF(3^5)"),
        (b"3*a", "line 1, column 1", "outside GF(3)"),
        (b"z4 + 1", "line 1, column 1", "another field"),
        (b"#N/A,0,2", "line 1, column 1", "error value"),
        (b"1;2;\"#DIV/0!\"", "line 1, column 6", "error value"),
        (b"#####\t0\t2", "line 1, column 1", "error value"),
        (b"[1, 2", "line 1, column 1", "brackets"),
        (b"[1] [2]", "line 1, column 3", "brackets"),
        (b"1 \"2", "line 1, column 3", "not closed"),
        (b"\"1\"2", "line 1, column 4", "separator is missing"),
        (b"1\0,\x002\0", "line 1, column 1", "byte-order mark"),
        (b"1,\xe1", "line 1, column 3", "damaged"),
        (b"\xff\xfe1\0,\x002", "line 1, column 3", "damaged"),
    ];
    for (bytes, place, cause) in cases {
        let message = read_bytes(*bytes).unwrap_err();
        assert!(
            message.starts_with(&format!("{place}: ")) && message.contains(cause),
            "{message}"
        );
    }
}

#[test]
fn an_endless_line_is_refused_and_the_longest_is_not() {
    assert!(read(std::io::repeat(b' ')).unwrap_err().contains("1 MiB"));
    assert_eq!(
        read_bytes(format!("{}1\n", " ".repeat(MAX_LINE - 1))),
        Ok(vec![vec![1]])
    );
}

fn spell(integer: u128, style: usize) -> String {
    let element = F::from_integer(integer).unwrap();
    match style {
        0 => format!("{integer}"),
        1 => format!("{element:#x}"),
        2 => format!("{integer:#b}").to_uppercase(),
        3 => format!("\"{element}\""),
        4 => element.to_string().replace('a', "z5"),
        _ => element.to_string(),
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::with_cases(2000)
    })]

    #[test]
    fn arbitrary_bytes_give_words_or_a_located_error(bytes in prop_oneof![
        vec(any::<u8>(), 0..40),
        vec(any::<u8>(), 0..40).prop_map(|bytes| [&[0xff, 0xfe], &bytes[..]].concat()),
        "[-0-2azxα“”\"' ,;\t#*^+()\\[\\]\r\n\u{feff}]{0,20}".prop_map(String::into_bytes),
    ]) {
        match read_bytes(bytes) {
            Ok(words) => prop_assert!(words.concat().iter().all(|&integer| integer < 243)),
            Err(message) => prop_assert!(message.starts_with("line ") && message.contains(", column ")),
        }
    }

    #[test]
    fn words_survive_every_way_of_writing_them(
        words in vec(vec((0..243u128, 0..6usize), 1..5), 0..4),
        separator in select(vec![",", ", ", ";", "\t", " ", " ; "]),
        (open, close) in select(vec![("", ""), ("[", "]"), ("( ", " )")]),
        ending in select(vec!["\n", "\r\n", "\r", ",\n\n", " # note\n"]),
        encoding in 0..4,
    ) {
        let line = |word: &Vec<(u128, usize)>| {
            let cells: Vec<_> = word.iter().map(|&(integer, style)| spell(integer, style)).collect();
            format!("{open}{}{close}{ending}", cells.join(separator))
        };
        let plain: String = words.iter().map(line).collect();
        let marked = format!("\u{feff}{plain}");
        let bytes = match encoding {
            0 => plain.into_bytes(),
            1 => marked.into_bytes(),
            2 => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            _ => marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        };
        let integers = words.iter().map(|word| word.iter().map(|cell| cell.0).collect()).collect();
        prop_assert_eq!(read_bytes(bytes), Ok(integers));
    }
}
