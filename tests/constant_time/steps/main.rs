//! Steps through constant-time code on the CPU itself, where different secrets must give the same
//! instructions, addresses and masks. The argument is `native`, `without-avx512` or `controls`.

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
        Some("without-avx512") if cfg!(target_feature = "avx512f") => {
            println!("SKIPPED: this build takes AVX-512 for granted");
        }
        Some("without-avx512") if has_vpclmulqdq => {
            steps::deny_avx512(&subjects::ask_the_cpu);
            check(Set::Vpclmulqdq);
        }
        Some("without-avx512") => println!("SKIPPED: this CPU has no VPCLMULQDQ"),
        Some("controls") => controls::check(),
        other => panic!("there is no check {other:?}"),
    }
}

/// No subject may leak, and together they must run every kernel of `set` and none of a later one.
fn check(set: Set) {
    let (program, mut reached, mut leaks) = (Program::read(), BTreeSet::new(), 0);
    for subject in subjects::ALL {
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

    let (mut kernels, mut missed) = (0, 0);
    for Kernel {
        name,
        set: needs,
        places,
    } in program.kernels()
    {
        let ran = reached.intersection(&places).count();
        assert!(ran == 0 || needs <= set, "{name} was not hidden");
        if needs == set {
            println!("{ran} of {} instructions ran in {name}", places.len());
            kernels += 1;
            missed += usize::from(ran == 0);
        }
    }
    assert!(
        kernels > 0 && missed == 0,
        "no subject runs {missed} of {kernels} kernels"
    );
}
