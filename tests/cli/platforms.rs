//! What differs on Windows and macOS: the stack, and the shell.

use crate::run;

const MANUAL: &str = include_str!("../../docs/command-line.md");

/// Runs the program after these `limits` of the shell, and checks that they change nothing.
#[cfg(unix)]
fn assert_runs_under(limits: &str, arguments: &str) {
    let output = std::process::Command::new("sh")
        .args(["-c", &format!("{limits} && exec \"$0\" {arguments}")])
        .arg(env!("CARGO_BIN_EXE_rank-metric"))
        // This is the stack of a thread that does not choose its own.
        .env("RUST_MIN_STACK", "16384")
        .stdin(std::process::Stdio::null())
        .output()
        .unwrap();
    let expected = run(arguments, "");
    assert_eq!(output.status.code(), Some(expected.status), "{arguments}");
    assert_eq!(output.stdout, expected.out.as_bytes(), "{arguments}");
    assert!(!expected.out.is_empty() || arguments == "merge");
}

/// GF(3³³) is in the size class with the largest elements.
#[cfg(unix)]
#[test]
fn every_command_runs_on_a_small_stack() {
    for arguments in [
        "--help",
        "merge",
        "fields --field 3^33",
        "encode --field 3^33 --n 3 --k 1 --word 1",
        "decode --field 3^33 --n 3 --k 1 --word 1,3,0",
        "list --field 3^33 --n 3 --k 2 --word 1,3,0",
        "random --field 3^33 --n 3 --k 1 --rank 1",
        "simulate --field 3^33 --n 3 --k 1 --interleave 2 --rank 1 --trials 2",
        // These trials are enough to be shared with a worker.
        "simulate --field 2^4 --k 2 --rank 1 --trials 2100 --threads 2",
    ] {
        assert_runs_under("ulimit -s 512", arguments);
    }
}

/// With so little memory no thread starts, so the program has only the stack that it was given.
#[cfg(target_os = "linux")]
#[test]
fn a_small_field_needs_no_room_for_the_largest() {
    let limits = "ulimit -s 512 && ulimit -d 20000";
    assert_runs_under(limits, "list --field 2^3 --k 2 --word 3,0,2");
    assert_runs_under(limits, "simulate --field 3^5 --k 3 --rank 1 --trials 9");
}

/// Of an unquoted `2^43`, cmd.exe leaves `243`, and of `2^8` it leaves `28`.
#[test]
fn a_bare_order_gets_a_note() {
    let random = |field: &str| run(&format!("random --k 3 --field {field}"), "");
    for bare in ["243", "GF(243)"] {
        random(bare).assert_error(0, &["note: ", "\"3^5\"", "cmd.exe"]);
        assert_eq!(random(bare).out, random("3^5").out);
    }
    for refused in ["28", "23"] {
        random(refused).assert_error(2, &["error: ", "cmd.exe"]);
    }
    assert_eq!(random("3^5").errors + &random("3**5").errors, "");
}

#[test]
fn the_docs_and_the_help_quote_every_caret() {
    let commands = "encode decode list merge random simulate fields help".split(' ');
    let help = commands.map(|command| run(&format!("help {command}"), "").out);
    let pages = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/docs")).unwrap();
    let pages = pages.filter_map(|page| std::fs::read_to_string(page.unwrap().path()).ok());
    let mut quoted = 0;
    for text in help.chain([run("--help", "").out]).chain(pages) {
        let words: Vec<&str> = text.split_whitespace().collect();
        for pair in words.windows(2) {
            // The help writes a placeholder as <Q^M>.
            if pair[0].contains("--") && pair[1].contains('^') && !pair[1].starts_with('<') {
                assert!(pair[1].starts_with('"'), "{pair:?}");
                quoted += 1;
            }
        }
    }
    assert!(quoted > 20);
}

#[test]
fn the_manual_shows_what_its_commands_print() {
    let sessions: Vec<&str> = MANUAL.split("\n$ rank-metric ").skip(1).collect();
    assert!(sessions.len() >= 4);
    for session in sessions {
        let session = session.split("\n```").next().unwrap();
        let (arguments, shown) = session.split_once('\n').unwrap();
        assert_eq!(run(arguments, "").out.trim_end(), shown);
    }
}
