//! Random words of GF(3⁵) in every form that the manual lists. They are spelled from their digits,
//! without the library.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use super::Words;
use crate::failure::Origin;
use crate::input::{Expected, Generator, Reader, Rules};

struct Writer {
    rng: ChaCha8Rng,
    names: Vec<&'static str>,
}

impl Writer {
    fn below(&mut self, bound: usize) -> usize {
        self.rng.next_u32() as usize % bound
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// Small elements are frequent, since they look most like labels.
    fn words(&mut self, length: usize) -> Vec<Vec<u128>> {
        let word = |writer: &mut Self| {
            let element = |_| match writer.below(2) {
                0 => writer.pick(&[3, 3, 6, 9, 4, 5]),
                _ => writer.below(243) as u128,
            };
            (0..length).map(element).collect()
        };
        (0..=self.below(3)).map(|_| word(self)).collect()
    }

    fn element(&mut self, integer: u128) -> String {
        match self.below(12) {
            0 => format!("{integer:#x}"),
            1 => format!("{integer:#b}").to_uppercase(),
            2 => format!("{integer}{}", self.pick(&[".", ".0", ".00e+00"])),
            3.. if integer > 2 => self.polynomial(integer),
            _ => integer.to_string(),
        }
    }

    fn polynomial(&mut self, integer: u128) -> String {
        let name = self.pick(&self.names.clone());
        let mut powers = [0, 1, 2, 3, 4];
        powers.rotate_left(self.below(5));
        let mut text = String::new();
        for power in powers {
            let digit = integer / 3u128.pow(power) % 3;
            if digit == 0 {
                continue;
            }
            let is_negated = self.below(2) == 0;
            text += match (text.is_empty(), is_negated) {
                (true, true) => "-",
                (true, false) => "",
                (false, true) => self.pick(&["-", " - ", "- ", "  -  "]),
                (false, false) => self.pick(&["+", " + ", "+ ", " +"]),
            };
            let factor = if is_negated { 3 - digit } else { digit };
            let raised = self.pick(&["^", "**", " ^ "]);
            text += &match (factor, power) {
                (_, 0) => factor.to_string(),
                (1, 1) => name.into(),
                (1, _) => format!("{name}{raised}{power}"),
                (_, 1) => format!("2{}{name}", self.pick(&["*", " * "])),
                _ => format!("2{}{name}{raised}{power}", self.pick(&["*", " * ", ""])),
            };
        }
        text
    }

    fn cells(&mut self, word: &[u128], separators: &[&str]) -> String {
        let quotes = [("", ""), ("", ""), ("\"", "\""), ("'", "'"), ("“", "”")];
        let ((open, close), separator) = (self.pick(&quotes), self.pick(separators));
        let cell = |&integer: &u128| format!("{open}{}{close}", self.element(integer));
        word.iter().map(cell).collect::<Vec<_>>().join(separator)
    }

    fn brackets(&mut self, inside: &str, paddings: &[&str]) -> String {
        let pairs = [
            ("[", "]"),
            ("(", ")"),
            ("{", "}"),
            ("array([", "], dtype=uint8)"),
        ];
        let (open, close) = self.pick(&pairs);
        let [left, right] = [(); 2].map(|()| self.pick(paddings));
        format!("{open}{left}{inside}{right}{close}")
    }

    fn object(&mut self, word: &[u128]) -> String {
        let cells: Vec<_> = word.iter().map(|&integer| self.element(integer)).collect();
        let entry = serde_json::json!({ "codeword": cells, "a remark": "#1 \"}" });
        let object = match self.below(3) {
            0 => serde_json::json!({ "list": [entry] }),
            _ => entry,
        };
        match self.below(2) {
            0 => format!("{object}"),
            _ => format!("{object:#}"),
        }
    }

    fn file(&mut self, words: &[Vec<u128>]) -> String {
        let on_a_line = [",", ", ", " , ", ";", "; ", "\t", " ", "  "];
        let (form, padded) = (self.below(7), ["", " ", "  "]);
        let item = |word: &Vec<u128>| match form {
            0 => self.cells(word, &on_a_line),
            1 | 2 => {
                let cells = self.cells(word, &on_a_line);
                self.brackets(&cells, &padded)
            }
            3 => {
                let cells = self.cells(word, &[",\n  ", "\n", ", # note\n"]);
                self.brackets(&cells, &["", "\n"])
            }
            4 | 5 => self.object(word),
            _ => format!("  7  0  [1]  [{}]", self.cells(word, &[", "])),
        };
        let items: Vec<String> = words.iter().map(item).collect();
        match form {
            2 | 3 | 5 => {
                let list = items.join(self.pick(&[",", ", ", ",\n ", "\n", " "]));
                self.brackets(&list, &["", " ", "\n"])
            }
            6 => format!("line  distance  message  codeword\n{}", items.join("\n")),
            _ => items.join(self.pick(&["\n", ",\n\n", " # note\n"])),
        }
    }
}

fn read(text: &str, length: usize, name: Option<&str>) -> Result<Vec<Vec<u128>>, String> {
    let generator = name.map(|name| Generator {
        name: name.into(),
        is_the_only_name: false,
    });
    let mut reader = Reader::new(Rules {
        expected: Some(Expected {
            what: "word",
            symbol: 'n',
            length,
            rows: 1,
        }),
        generator: generator.as_ref(),
    });
    let mut words = Words::default();
    let mut lines = text.lines().zip(1..);
    let read = lines.try_for_each(|(line, i)| reader.line(Origin::Line(i), line, &mut words));
    let read = read.and_then(|()| reader.finish());
    read.map(|()| words.whole)
        .map_err(|error| error.to_string())
}

const NAMES: [&str; 8] = ["b", "aa", "w", "tt", "F.1", "$.1", "omega", "e"];

fn writer(seed: u64, names: &[&'static str]) -> Writer {
    Writer {
        rng: ChaCha8Rng::seed_from_u64(seed),
        names: names.into(),
    }
}

#[test]
fn every_form_gives_the_words_that_were_written() {
    for seed in 0..3000 {
        let mut writer = writer(seed, &["a", "A", "α", "alpha", "x", "z", "z5"]);
        let name = (seed % 2 == 0).then(|| writer.pick(&NAMES));
        writer.names.extend([name; 20].into_iter().flatten());
        let length = 1 + writer.below(4);
        let words = writer.words(length);
        let titles = ["Words over GF(3^5)\n", "['first', 'second']\n", "r0,r1\n"];
        let title = if seed % 50 < 3 {
            writer.pick(&titles)
        } else {
            ""
        };
        let text = format!("{title}{}", writer.file(&words));
        assert_eq!(read(&text, length, name), Ok(words), "{text}");
    }
}

#[test]
fn a_word_in_an_unknown_generator_is_never_skipped() {
    let mut refused = 0;
    for seed in 0..3000 {
        let mut writer = writer(seed, &[NAMES[seed as usize % NAMES.len()]]);
        let length = 1 + writer.below(3);
        let mut words = writer.words(length);
        let text = format!("{}\n{}", writer.file(&words), "1 ".repeat(length));
        words.push(vec![1; length]);
        match read(&text, length, None) {
            Ok(found) => assert_eq!(found, words, "{text}"),
            Err(_) => refused += 1,
        }
    }
    assert!(refused > 2000);
}
