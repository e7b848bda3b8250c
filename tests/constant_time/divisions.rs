//! Memcheck does not see everything, so these tests read their own machine code.

use std::collections::{BTreeMap, BTreeSet};
use std::hint::black_box;
use std::process::Command;

use crate::run_tool;

/// These divide only public numbers: the lengths of batches, and rayon's bookkeeping.
const PUBLIC: [&str; 2] = ["Error::count_blocks", "parallel::on_each_thread"];

#[derive(Default)]
struct Function {
    name: String,
    has_division: bool,
    /// The functions that it calls, jumps to or takes the address of.
    direct: Vec<u64>,
    /// Those that it calls through a table, which were compiled before it.
    external: Vec<u64>,
}

fn objdump(flags: &[&str]) -> Option<String> {
    let output = run_tool(
        Command::new("objdump")
            .args(flags)
            .arg(std::env::current_exe().unwrap()),
    )?;
    assert!(output.status.success());
    Some(String::from_utf8_lossy(&output.stdout).into())
}

fn hex(text: &str) -> Option<u64> {
    u64::from_str_radix(text, 16).ok()
}

fn functions() -> Option<BTreeMap<u64, Function>> {
    let slot = |line: &str| hex(line.split(' ').next()?).zip(hex(line.split_once("*ABS*+0x")?.1));
    let table: BTreeMap<u64, u64> = objdump(&["--dynamic-reloc"])?
        .lines()
        .filter_map(slot)
        .collect();
    let mut functions = BTreeMap::new();
    for block in objdump(&["--disassemble", "--demangle", "--no-show-raw-insn"])?.split("\n\n") {
        let Some((address, name)) = block.lines().next().and_then(|line| line.split_once(" <"))
        else {
            continue;
        };
        let mut function = Function {
            name: name.trim_end_matches(">:").into(),
            ..Function::default()
        };
        for instruction in block
            .lines()
            .skip(1)
            .filter_map(|line| line.split('\t').nth(1))
        {
            function.has_division |=
                instruction.starts_with("div") || instruction.starts_with("idiv");
            if let Some(target) = instruction
                .split_once(" <")
                .and_then(|(before, _)| hex(before.rsplit(' ').next()?))
            {
                function.direct.push(target);
                function.external.extend(table.get(&target));
            }
        }
        functions.insert(hex(address).unwrap(), function);
    }
    Some(functions)
}

/// The functions that divide, among those named like `roots` and all that they reach directly.
fn dividers(functions: &BTreeMap<u64, Function>, roots: &[&str]) -> (usize, BTreeSet<String>) {
    let is_named =
        |function: &Function, names: &[&str]| names.iter().any(|name| function.name.contains(name));
    let is_wide_division = |address| {
        functions
            .get(address)
            .is_some_and(|f| is_named(f, &["divti3", "modti3", "divmodti4"]))
    };
    let mut waiting: Vec<_> = functions
        .iter()
        .filter(|(_, f)| is_named(f, roots))
        .map(|(&address, _)| address)
        .collect();
    let (mut seen, mut dividers) = (BTreeSet::new(), BTreeSet::new());
    while let Some(address) = waiting.pop() {
        if let Some(function) = functions
            .get(&address)
            .filter(|f| !is_named(f, &PUBLIC) && seen.insert(address))
        {
            if function.has_division
                || function
                    .direct
                    .iter()
                    .chain(&function.external)
                    .any(is_wide_division)
            {
                dividers.insert(function.name.clone());
            }
            waiting.extend(&function.direct);
        }
    }
    (seen.len(), dividers)
}

#[inline(never)]
fn control_narrow(x: u32, p: u32) -> u32 {
    x % p
}

#[inline(never)]
fn control_wide(x: u128, p: u128) -> u128 {
    x % p
}

#[test]
fn nothing_that_memcheck_runs_divides() {
    black_box((
        control_narrow(black_box(7), black_box(3)),
        control_wide(black_box(7), black_box(3)),
    ));
    let Some(functions) = functions() else { return };
    assert_eq!(dividers(&functions, &["divisions::control_"]).1.len(), 2);
    assert!(functions.values().any(|function| {
        function
            .name
            .contains("rank_metric::field::backend::digits")
    }));
    let (read, dividers) = dividers(
        &functions,
        &[
            "rank_metric::",
            "constant_time::subjects::",
            "constant_time::secret_points::",
        ],
    );
    assert!(read > 100 && dividers.is_empty(), "{dividers:#?}");
}

/// Memcheck does not run AVX-512, in which a mask made of a secret could choose what is loaded.
#[test]
fn no_access_to_memory_is_masked() {
    let Some(code) = objdump(&["--disassemble", "--demangle", "--no-show-raw-insn"]) else {
        return;
    };
    let is_kernel = |block: &&str| {
        block
            .lines()
            .next()
            .is_some_and(|name| name.contains("with_gfni"))
    };
    let lines: Vec<&str> = code
        .split("\n\n")
        .filter(is_kernel)
        .flat_map(str::lines)
        .collect();
    let masked = lines
        .iter()
        .find(|line| line.contains("{%k") && line.contains('('));
    assert!(lines.len() > 100 && masked.is_none(), "{masked:?}");
}
