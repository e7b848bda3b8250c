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
mod taint;
#[cfg(feature = "zeroize")]
mod wiping;

use std::io::{ErrorKind, Write};
use std::process::{Command, Output};

use rank_metric::field::{DefaultModulus, Fp, Fq, Gf, Normal, Polynomial, Portable};

/// The harness would swallow `eprintln!`.
fn say(line: &str) {
    writeln!(std::io::stderr().lock(), "{line}").unwrap();
}

/// The output of a tool. Only outside CI may it be missing.
fn run_tool(command: &mut Command) -> Option<Output> {
    let profile = std::env::current_exe().unwrap();
    if cfg!(debug_assertions) || profile.ancestors().nth(2).unwrap().ends_with("debug") {
        panic!("only optimised code is constant-time: run this test with --release");
    }
    match command.output() {
        Err(error) if error.kind() == ErrorKind::NotFound && std::env::var_os("CI").is_none() => {
            say(&format!(
                "SKIPPED: {:?} is not installed",
                command.get_program()
            ));
            None
        }
        output => {
            Some(output.unwrap_or_else(|error| panic!("{:?}: {error}", command.get_program())))
        }
    }
}

macro_rules! memcheck_tests {
    ($($name:ident leaks $leaks:literal: $subject:expr;)*) => {$(
        #[test]
        fn $name() {
            let expected = taint::Findings { leaks: $leaks, strays: 0 };
            taint::expect(stringify!($name), expected, || taint::subject(|| $subject));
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
    matrices_of_bits leaks false: secret_points::packed_matrices::<Fp<2>>();
    matrices_of_bytes leaks false: secret_points::packed_matrices::<Gf<DefaultModulus<2, 8>>>();
    matrices_of_bytes_portable leaks false: secret_points::packed_matrices::<Gf<DefaultModulus<2, 8>, Portable>>();
    matrices_of_residues leaks false: secret_points::packed_matrices::<Fp<251>>();
    matrices_of_planes leaks false: secret_points::packed_matrices::<Fq<DefaultModulus<3, 2>>>();
    matrices_of_an_extension leaks false: secret_points::packed_matrices::<Gf<DefaultModulus<3, 2>>>();
    matrices_of_bit_planes leaks false: secret_points::packed_matrices::<Fq<DefaultModulus<2, 9>>>();
    packing leaks false: secret_points::packing::<Gf<DefaultModulus<2, 43>>>();
    low_bits_43 leaks false: subjects::low_bits::<DefaultModulus<2, 43>>();
    low_bits_229 leaks false: subjects::low_bits::<DefaultModulus<2, 229>>();
    lifted_bytes leaks false: subjects::lifted_bytes();
    generalized leaks false: subjects::generalized();
    augmented_as_in_rqc leaks false: subjects::augmented_as_in_rqc();
    control_branch_on_the_outcome leaks true: subjects::branch_on_the_outcome();
    control_index_by_the_message leaks true: subjects::index_by_the_message();
}

#[test]
fn control_reports_before_and_after_a_subject() {
    let expected = taint::Findings {
        leaks: false,
        strays: 2,
    };
    taint::expect(
        "control_reports_before_and_after_a_subject",
        expected,
        || {
            subjects::branch_on_the_outcome();
            taint::subject(|| ());
            subjects::branch_on_the_outcome();
        },
    );
}
