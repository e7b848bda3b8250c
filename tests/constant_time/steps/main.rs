//! Steps through constant-time code on the CPU itself, where different secrets must give the same
//! instructions, addresses and masks. The argument is `native`, `without-avx512`, `rehearsal` or
//! `controls`.

#[path = "../../../src/field/backend/arch/probes/arena.rs"]
mod arena;
mod compare;
mod controls;
#[path = "../../../src/field/backend/arch/probes/leaks.rs"]
mod leaks;
mod program;
#[path = "../../../src/field/backend/arch/probes/registers.rs"]
mod registers;
#[path = "../../../src/field/backend/arch/probes/steps.rs"]
mod steps;
mod subjects;

use std::collections::BTreeSet;

use program::{Kernel, Program, Set};

fn main() {
    let has_vpclmulqdq = is_x86_feature_detected!("avx2") && is_x86_feature_detected!("vpclmulqdq");
    let has_avx512 = has_vpclmulqdq
        && is_x86_feature_detected!("gfni")
        && is_x86_feature_detected!("avx512bw")
        && is_x86_feature_detected!("avx512vl")
        && is_x86_feature_detected!("avx512vbmi2");
    match std::env::args().nth(1).as_deref() {
        _ if !is_x86_feature_detected!("avx2") => println!("SKIPPED: this CPU has no AVX2"),
        Some("native") if has_avx512 => check(Set::Avx512),
        Some("native") => println!("SKIPPED: this CPU has no AVX-512 with GFNI"),
        Some("without-avx512" | "rehearsal") if cfg!(target_feature = "avx512f") => {
            println!("SKIPPED: this build takes AVX-512 for granted");
        }
        Some("without-avx512") if has_vpclmulqdq => {
            steps::deny_avx512(&subjects::ask_the_cpu);
            check(Set::Vpclmulqdq);
        }
        Some("without-avx512") => println!("SKIPPED: this CPU has no VPCLMULQDQ"),
        Some("rehearsal") => rehearse(),
        Some("controls") => controls::check(),
        other => panic!("there is no check {other:?}"),
    }
}

/// No subject may leak, and together they must run every kernel of `set` and none of a later one.
fn check(set: Set) {
    let (program, mut reached, mut leaks) = (Program::read(), BTreeSet::new(), 0);
    for subject in subjects::all() {
        let (steps, leak) = (subject.compare)();
        println!("{:8} steps: {}", steps.len(), subject.name);
        assert!(steps.len() > 100);
        reached.extend(steps.iter().map(|step| step.place));
        if let Some(leak) = leak {
            println!("LEAK by {:?} at {}", leak.kind, program.locate(leak.place));
            leaks += 1;
        }
    }
    assert_eq!(leaks, 0);

    assert_all_reached(&program, set, |kernel| {
        let (ran, name) = (reached.intersection(&kernel.places).count(), kernel.name);
        assert!(ran == 0 || kernel.set <= set, "{name} was not hidden");
        if kernel.set == set {
            let all = kernel.places.len();
            println!("{ran} of {all} instructions ran in {name}");
        }
        ran > 0
    });
}

/// Shows on any CPU that the subjects would reach every kernel of AVX-512. The library is told that
/// the CPU has it, and each kernel returns as soon as it is called. The results are then wrong, but
/// the path of constant-time code does not depend on them.
fn rehearse() {
    let (program, mut reached) = (Program::read(), BTreeSet::new());
    assert!(!program.answers.is_empty());
    steps::PRETENCE.get_or_init(|| steps::Pretence {
        answers: program.answers.clone(),
        kernels: program.kernels().map(|kernel| kernel.start).collect(),
    });
    for subject in subjects::all() {
        println!("{}", subject.name);
        reached.extend((subject.compare)().0.iter().map(|step| step.place));
    }
    assert_all_reached(&program, Set::Avx512, |kernel| {
        let mut ran = reached.intersection(&kernel.places);
        assert!(ran.all(|&place| place == kernel.start), "{}", kernel.name);
        reached.contains(&kernel.start)
    });
}

fn assert_all_reached(program: &Program, set: Set, is_reached: impl Fn(&Kernel<'_>) -> bool) {
    let (mut kernels, mut missed) = (0, Vec::new());
    for kernel in program.kernels() {
        kernels += usize::from(kernel.set == set);
        if !is_reached(&kernel) && kernel.set == set {
            missed.push(kernel.name);
        }
    }
    let count = missed.len();
    assert!(
        kernels > 0 && count == 0,
        "no subject runs {count} of {kernels} kernels: {missed:#?}"
    );
    println!("all {kernels} kernels are reached");
}
