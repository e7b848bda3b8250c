//! Valgrind hides VPCLMULQDQ, GFNI and AVX-512, so the crate in steps/ runs those kernels on the CPU
//! itself, one instruction at a time.

use std::process::Command;

use crate::{run_tool, say};

fn steps(check: &str) {
    if run_tool(Command::new("nm").arg("--version")).is_none() {
        return;
    }
    let output = Command::new(env!("CARGO"))
        .args("run --quiet --locked --release --example steps".split(' '))
        .arg(check)
        .current_dir(concat!(
            env!("CARGO_MANIFEST_DIR"),
            "/tests/constant_time/steps"
        ))
        .env(
            "CARGO_TARGET_DIR",
            concat!(env!("CARGO_TARGET_TMPDIR"), "/steps"),
        )
        // A backtrace would take minutes in single steps.
        .env("RUST_BACKTRACE", "0")
        .output()
        .unwrap();
    let [out, errors] = [&output.stdout, &output.stderr].map(|text| String::from_utf8_lossy(text));
    assert!(output.status.success(), "{out}\n{errors}");
    let skipped = out.lines().filter(|line| line.starts_with("SKIPPED"));
    skipped.for_each(say);
}

#[test]
fn the_kernels_of_avx512_and_gfni_take_one_path() {
    steps("native");
}

#[test]
fn the_kernels_of_vpclmulqdq_take_one_path() {
    steps("without-avx512");
}

/// Unlike the first test, this one has force on a CPU without AVX-512.
#[test]
fn the_subjects_would_reach_every_kernel_of_avx512() {
    steps("rehearsal");
}

#[test]
fn control_a_branch_an_index_and_a_mask_are_caught() {
    steps("controls");
}
