//! Runs a test under memcheck, and accounts for every report of the whole process.

use std::process::Command;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::{memcheck, run_tool};

/// What memcheck reported, apart from the bits that the docs say are revealed.
#[derive(Debug, PartialEq)]
pub struct Findings {
    /// Whether it reported anything within the [`subject`].
    pub leaks: bool,
    /// How many reports came before the subject or after it.
    pub strays: usize,
}

static REVEALED: AtomicUsize = AtomicUsize::new(0);

/// Runs `work`, which may show whether it succeeds: once where it finds out, and once as it unwraps.
pub fn one_bit<T>(work: impl FnOnce() -> T) -> T {
    let before = memcheck::reports();
    let result = std::hint::black_box(work());
    let reports = memcheck::reports() - before;
    assert!((1..=2).contains(&reports), "{reports} branches");
    REVEALED.fetch_add(reports, Ordering::Relaxed);
    result
}

/// Runs `work`, and tells the process outside valgrind which reports were its own.
pub fn subject(work: fn()) {
    let before = memcheck::reports();
    work();
    let (within, revealed) = (
        memcheck::reports() - before,
        REVEALED.load(Ordering::Relaxed),
    );
    println!("within: {within} revealed: {revealed}");
}

/// Runs the test `name` again under memcheck, and there `body`, which has one [`subject`].
pub fn expect(name: &str, expected: Findings, body: fn()) {
    let fast_path = format!(
        "{:?}",
        [
            is_x86_feature_detected!("pclmulqdq"),
            is_x86_feature_detected!("avx2")
        ]
    );
    if memcheck::is_running() {
        let outside = std::env::var("FAST_PATH").unwrap();
        assert_eq!(outside, fast_path, "valgrind hides the fast path");
        return body();
    }
    let Some(output) = run_tool(
        Command::new("valgrind")
            .args(["--tool=memcheck", "--leak-check=no", "--error-limit=no"])
            .arg(std::env::current_exe().unwrap())
            .args(["--exact", name, "--nocapture"])
            .env("FAST_PATH", fast_path),
    ) else {
        return;
    };
    let log = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    assert!(output.status.success() && log.contains("1 passed"), "{log}");

    let [within, revealed, total] = ["within:", "revealed:", "ERROR SUMMARY:"]
        .map(|label| number_after(label, &log).unwrap_or_else(|| panic!("no {label} in {log}")));
    let found = Findings {
        leaks: within > revealed,
        strays: total - within,
    };
    assert_eq!(found, expected, "{log}");
}

fn number_after(label: &str, log: &str) -> Option<usize> {
    log.split_once(label)?
        .1
        .split_whitespace()
        .next()?
        .parse()
        .ok()
}
