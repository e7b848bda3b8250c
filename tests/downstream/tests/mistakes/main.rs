//! Types with one planted mistake each, which the suites must catch. Without a mistake they must pass.

mod field;
mod module;
mod ring;

use std::cell::Cell;

use rank_metric::laws::Violation;

thread_local! {
    /// It is chosen at run time, so that each suite is compiled once.
    static MISTAKE: Cell<&'static str> = const { Cell::new("") };
}

/// Whether the types make this `mistake` now.
fn planted(mistake: &str) -> bool {
    MISTAKE.get() == mistake
}

/// Each case is a mistake, and a part of the name of the law that must report it.
fn assert_caught(suite: impl Fn() -> Result<(), Violation>, cases: &[(&'static str, &str)]) {
    assert_eq!(suite(), Ok(()), "with no mistake");
    let mut missed = Vec::new();
    for &(mistake, law) in cases {
        MISTAKE.set(mistake);
        match suite() {
            Err(violation) if violation.law.contains(law) => {}
            outcome => missed.push((mistake, outcome.map_err(|violation| violation.law))),
        }
    }
    MISTAKE.set("");
    assert_eq!(missed, []);
}
