//! Evidence of constant time. docs/constant-time.md says what it shows, and what it cannot.
//!
//! Run it with `cargo test --release --features zeroize --test constant_time`.

#![cfg(all(target_arch = "x86_64", target_os = "linux"))]

mod divisions;
#[path = "../../src/field/backend/arch/probes/memcheck.rs"]
mod memcheck;
mod paths;
mod secret_points;
mod stack;
mod subjects;
#[path = "../../src/field/backend/arch/probes/trace.rs"]
mod trace;
#[cfg(feature = "zeroize")]
mod wiping;

use std::io::{ErrorKind, Write};
use std::process::{Command, Output};
use std::sync::atomic::{AtomicUsize, Ordering};

use rank_metric::field::{DefaultModulus, Gf, Normal, Polynomial, Portable};

/// The output of a tool. Only outside CI may it be missing.
fn run_tool(command: &mut Command) -> Option<Output> {
    if cfg!(debug_assertions) {
        panic!("only optimised code is constant-time: run this test with --release");
    }
    match command.output() {
        Err(error) if error.kind() == ErrorKind::NotFound && std::env::var_os("CI").is_none() => {
            // The harness would swallow `eprintln!`.
            writeln!(
                std::io::stderr(),
                "SKIPPED: {:?} is not installed",
                command.get_program()
            )
            .unwrap();
            None
        }
        output => {
            Some(output.unwrap_or_else(|error| panic!("{:?}: {error}", command.get_program())))
        }
    }
}

/// How many of memcheck's reports were of bits that the docs say are revealed.
static REVEALED: AtomicUsize = AtomicUsize::new(0);

/// Runs `work`, which may show whether it succeeds: once where it finds out, and once as it unwraps.
fn one_bit<T>(work: impl FnOnce() -> T) -> T {
    let before = memcheck::reports();
    let result = std::hint::black_box(work());
    let reports = memcheck::reports() - before;
    assert!((1..=2).contains(&reports), "{reports} branches");
    REVEALED.fetch_add(reports, Ordering::Relaxed);
    result
}

/// Runs the test `name` again under memcheck, and there `subject`, which must leak or must not.
fn under_memcheck(name: &str, leaks: bool, subject: fn()) {
    let fast_path = format!(
        "{:?}",
        [
            is_x86_feature_detected!("pclmulqdq"),
            is_x86_feature_detected!("avx2")
        ]
    );
    if memcheck::is_running() {
        assert_eq!(
            std::env::var("FAST_PATH").unwrap(),
            fast_path,
            "valgrind hides the fast path"
        );
        let before = memcheck::reports();
        subject();
        let allowed = before + REVEALED.load(Ordering::Relaxed);
        return assert_eq!(memcheck::reports() > allowed, leaks);
    }
    let mut command = Command::new("valgrind");
    command
        .args([
            "--tool=memcheck",
            "--quiet",
            "--leak-check=no",
            "--error-limit=no",
        ])
        .env("FAST_PATH", fast_path);
    if let Some(output) = run_tool(
        command
            .arg(std::env::current_exe().unwrap())
            .args(["--exact", name]),
    ) {
        let [out, reports] =
            [&output.stdout, &output.stderr].map(|text| String::from_utf8_lossy(text));
        assert!(
            output.status.success() && out.contains("1 passed"),
            "{out}\n{reports}"
        );
    }
}

macro_rules! memcheck_tests {
    ($($name:ident leaks $leaks:literal: $subject:expr;)*) => {$(
        #[test]
        fn $name() {
            under_memcheck(stringify!($name), $leaks, || $subject);
        }
    )*};
}

/// The polynomial basis is what the decoders of the normal one run on.
macro_rules! both_back_ends {
    ($q:literal^$m:literal, $n:literal, $k:literal) => {{
        subjects::everything::<DefaultModulus<$q, $m>, Normal, $n, $k>();
        subjects::everything::<DefaultModulus<$q, $m>, Portable, $n, $k>();
        subjects::field::<Gf<DefaultModulus<$q, $m>, Polynomial>>();
    }};
}

memcheck_tests! {
    binary_8 leaks false: both_back_ends!(2^8, 8, 4);
    binary_16 leaks false: both_back_ends!(2^16, 16, 7);
    binary_43 leaks false: both_back_ends!(2^43, 43, 3);
    binary_64_dense leaks false: both_back_ends!(2^64, 12, 4);
    binary_127 leaks false: both_back_ends!(2^127, 20, 3);
    binary_229 leaks false: both_back_ends!(2^229, 12, 3);
    small_prime leaks false: both_back_ends!(3^20, 10, 4);
    large_prime leaks false: both_back_ends!(251^4, 4, 2);
    odd_tower leaks false: both_back_ends!(9^3, 3, 1);
    binary_tower leaks false: both_back_ends!(256^16, 8, 4);
    points_2_8 leaks false: secret_points::everything::<Gf<DefaultModulus<2, 8>>>();
    points_2_43 leaks false: secret_points::everything::<Gf<DefaultModulus<2, 43>>>();
    points_2_43_portable leaks false: secret_points::everything::<Gf<DefaultModulus<2, 43>, Portable>>();
    points_2_127 leaks false: secret_points::everything::<Gf<DefaultModulus<2, 127>>>();
    points_3_20 leaks false: secret_points::everything::<Gf<DefaultModulus<3, 20>>>();
    points_9_3 leaks false: secret_points::everything::<Gf<DefaultModulus<9, 3>>>();
    points_256_16 leaks false: secret_points::everything::<Gf<DefaultModulus<256, 16>>>();
    long_product leaks false: secret_points::long_product::<Gf<DefaultModulus<2, 127>>>();
    packing leaks false: secret_points::packing::<Gf<DefaultModulus<2, 43>>>();
    lifted_bytes leaks false: subjects::lifted_bytes();
    generalized leaks false: subjects::generalized();
    augmented_as_in_rqc leaks false: subjects::augmented_as_in_rqc();
    control_branch_on_the_outcome leaks true: subjects::branch_on_the_outcome();
    control_index_by_the_message leaks true: subjects::index_by_the_message();
}
