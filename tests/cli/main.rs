//! The program as a shell sees it.

mod experiments;
mod fields;
mod generators;
mod headings;
mod input;
mod lists;
mod platforms;
mod shards;
mod streams;
mod twist;
mod words;

use std::io::Write;
use std::process::{Child, Command, Stdio};

use serde_json::Value;

struct Run {
    status: i32,
    out: String,
    errors: String,
}

/// Files are named from the folder for tests, whose own path may have spaces.
fn spawn(arguments: &str) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_rank-metric"));
    command
        .args(arguments.split(' '))
        .current_dir(env!("CARGO_TARGET_TMPDIR"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command.spawn().unwrap()
}

fn run(arguments: &str, input: impl AsRef<[u8]>) -> Run {
    let mut child = spawn(arguments);
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref().to_vec());
    // The program may rightly stop before it has read everything.
    std::thread::spawn(move || stdin.write_all(&input));
    let output = child.wait_with_output().unwrap();
    let [out, errors] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run {
        status: output.status.code().unwrap(),
        out,
        errors,
    }
}

impl Run {
    fn objects(&self) -> Vec<Value> {
        self.out
            .lines()
            .map(|line| serde_json::from_str(line).unwrap())
            .collect()
    }

    #[track_caller]
    fn assert_error(&self, status: i32, fragments: &[&str]) {
        assert_eq!(self.status, status, "{}", self.errors);
        assert!(
            fragments
                .iter()
                .all(|fragment| self.errors.contains(fragment)),
            "{}",
            self.errors
        );
    }
}

fn vectors(file: &str) -> Vec<Value> {
    let tests = concat!(env!("CARGO_MANIFEST_DIR"), "/tests");
    let read = |folder| std::fs::read_to_string(format!("{tests}/{folder}/{file}.jsonl"));
    let text = read("data").or_else(|_| read("module_data")).unwrap();
    text.lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

/// The flags for the code of a line of vectors.
fn code(line: &Value) -> String {
    format!(
        "--field {} --k {} --points {} --json",
        line["field"].as_str().unwrap(),
        line["k"],
        line["points"]
    )
}
