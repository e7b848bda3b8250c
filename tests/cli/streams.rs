//! Pipes.

use std::io::{BufRead, BufReader, Write};

use crate::{run, spawn};

#[test]
fn a_word_is_answered_before_the_input_ends() {
    let mut child = spawn("encode --field 2^3 --k 1 --json");
    child.stdin.as_mut().unwrap().write_all(b"1\r\n").unwrap();
    let answer = BufReader::new(child.stdout.take().unwrap())
        .lines()
        .next()
        .unwrap()
        .unwrap();
    assert_eq!(answer, r#"{"codeword":["0x1","0x2","0x4"]}"#);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let mut child = spawn("decode --field 2^3 --k 1");
    drop(child.stdout.take());
    let mut stdin = child.stdin.take().unwrap();
    while stdin.write_all(b"1 2 4\n").is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}

#[test]
fn utf_16_and_long_lines() {
    let text = "\u{feff}α + 1\t0\tα\r\n"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect::<Vec<_>>();
    assert_eq!(
        run("list --field 2^3 --k 2 --json", text).out,
        run("list --field 2^3 --k 2 --json --word 3,0,2", "").out
    );
    run("decode --field 2^3 --k 1", "1 ".repeat(1 << 20)).assert_error(2, &["line 1", "1 MiB"]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_million_words_take_no_more_memory_than_a_tenth_of_them() {
    let mut child = spawn("encode --field 2^3 --k 1 --n 2 --threads 1");
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines().skip(1);
    let (mut stdin, status) = (
        child.stdin.take().unwrap(),
        format!("/proc/{}/status", child.id()),
    );
    let mut peak_kibibytes_after = |words: usize| {
        std::thread::scope(|scope| {
            scope.spawn(|| stdin.write_all("1\n".repeat(words).as_bytes()).unwrap());
            assert!(
                answers
                    .by_ref()
                    .take(words)
                    .all(|answer| answer.unwrap() == "[1, 2]")
            );
        });
        let status = std::fs::read_to_string(&status).unwrap();
        status
            .split("VmHWM:")
            .nth(1)
            .unwrap()
            .split_whitespace()
            .next()
            .unwrap()
            .parse::<usize>()
            .unwrap()
    };
    let (early, late) = (peak_kibibytes_after(100_000), peak_kibibytes_after(900_000));
    assert!(late < early + 1024, "{early} KiB, then {late} KiB");
    drop(stdin);
    assert!(child.wait().unwrap().success());
}
