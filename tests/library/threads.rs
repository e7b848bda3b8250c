//! A process in which no thread can start.

use std::process::Command;

use rank_metric::subtle::Choice;
use rank_metric::{FiniteField, Gabidulin, Gf2};

#[test]
fn a_batch_of_several_pieces_decodes() {
    let code = Gabidulin::<Gf2<4>>::with_length(4, 2).unwrap();
    let element = |i: u128| Gf2::from_integer(i % 15).unwrap();
    let messages: Vec<_> = (0..2 * 600).map(element).collect();
    let mut words = vec![Gf2::ZERO; 4 * 600];
    code.encode_batch(&messages, &mut words).unwrap();
    let (mut found, mut decoded) = (vec![Gf2::ZERO; 2 * 600], [Choice::from(0); 600]);
    code.decode_batch(&words, &mut found, &mut decoded).unwrap();
    assert_eq!(found, messages);
}

#[test]
#[cfg(all(target_os = "linux", target_pointer_width = "64"))]
fn it_does_so_without_threads_too() {
    // No address space holds such a stack. The test harness then runs on the main thread.
    let output = Command::new(std::env::current_exe().unwrap())
        .env("RUST_MIN_STACK", (1u64 << 60).to_string())
        .args(["--exact", "threads::a_batch_of_several_pieces_decodes"])
        .output()
        .unwrap();
    assert!(
        String::from_utf8_lossy(&output.stdout).contains(" 1 passed"),
        "{output:?}"
    );
}
