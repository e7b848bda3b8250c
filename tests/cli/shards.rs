//! `merge`, and the manual's recipe for it.

use crate::run;

const SEARCH: &str = "list --field 2^5 --k 2 --radius 3 --json";
const WORDS: &str = "7,1,30,9,18\n0,0,17,0,2\n";

fn slice(index: u64, flags: &str, words: &str) -> String {
    run(&format!("{SEARCH} --shard {index}/3{flags}"), words).out
}

#[test]
fn slices_in_any_order_merge_into_the_unsharded_bytes() {
    let slices = [2, 0, 1, 0].map(|index| slice(index, "", WORDS)).concat();
    let merged = run("merge", slices);
    assert_eq!((merged.status, merged.out), (0, run(SEARCH, WORDS).out));
}

#[test]
fn missing_and_foreign_slices_are_named() {
    let [first, second, third] = [0, 1, 2].map(|index| slice(index, "", WORDS));
    let with = |middle: &str| format!("{first}{middle}{third}");
    for (input, fragments) in [
        (String::new(), &["no slices"][..]),
        (second.clone(), &["word 1", "missing: 0, 2"]),
        (
            with(second.lines().next().unwrap()),
            &["word 2", "missing: 1"],
        ),
        (with(&second[..99]), &["cut short"]),
        (
            with(&slice(1, "", "7,1,30,9,19")),
            &["another search", "1/3 in standard input", "missing: 1"],
        ),
        (
            with(&slice(1, " --search chase", WORDS)),
            &["another search"],
        ),
        (
            with(&slice(1, " --modulus 0x29", WORDS)),
            &["another search"],
        ),
        (
            with(&(second.clone() + &run(&format!("{SEARCH} --shard 1/4"), WORDS).out)),
            &["1/4"],
        ),
        (
            with(&slice(1, " --max-list 1", WORDS)),
            &["slice 1 has no list", "--max-list"],
        ),
        (run(SEARCH, WORDS).out, &["--shard"]),
    ] {
        let outcome = run("merge", input);
        outcome.assert_error(2, fragments);
        assert_eq!(outcome.out, "");
    }
}

#[test]
fn slices_of_the_locators_merge_into_the_list_of_puncturing() {
    let search = "list --field 2^8 --k 4 --radius 3 --json --word 7,1,30,9,18,200,77,143 --search";
    let slice = |index| run(&format!("{search} locators --shard {index}/5"), "").out;
    let whole = run(&format!("{search} puncturing"), "").out;
    assert!(whole.contains("message") && slice(0).len() < whole.len());
    assert_eq!(run("merge", [3, 0, 4, 1, 2].map(slice).concat()).out, whole);
}

/// The fingerprints are those of a release without the locators, where `auto` took puncturing.
#[test]
fn a_slice_joins_older_ones_only_if_it_cuts_the_same_search() {
    let search = "list --field 2^43 --n 7 --k 2 --radius 3 --json --word 0,0,0,0,5,9,34";
    let merged = |name: &str, fingerprint: &str| {
        let shard = format!(r#"{{"count":2,"index":1,"search":"{fingerprint}","word":1}}"#);
        let first = run(&format!("{search} --search {name} --shard 0/2"), "").out;
        run("merge", format!(r#"{first}{{"list":[],"shard":{shard}}}"#))
    };
    let whole = run(search, "").out;
    assert_eq!(merged("puncturing", "b204f5ec7dcd97a5").out, whole);
    merged("auto", "1febbb536cda88cf").assert_error(2, &["another search"]);
}

#[cfg(unix)]
#[test]
fn the_recipe_for_gnu_parallel_resumes_a_killed_slice() {
    use std::fs;
    use std::io::Write;
    use std::os::unix::fs::PermissionsExt;
    use std::process::Command;

    // The package moreutils has another program of that name.
    let version = Command::new("parallel").arg("--version").output();
    let is_installed = version.is_ok_and(|version| version.stdout.starts_with(b"GNU"));
    if !is_installed && std::env::var_os("CI").is_none() {
        // The harness would swallow `eprintln!`.
        return writeln!(std::io::stderr(), "SKIPPED: GNU parallel is not installed").unwrap();
    }
    let manual = include_str!("../../docs/list-decoding.md");
    let recipe = manual
        .split("```sh\n")
        .find(|block| block.starts_with("parallel"))
        .unwrap();
    let recipe = recipe.split("```").next().unwrap();

    let folder = format!("{}/recipe", env!("CARGO_TARGET_TMPDIR"));
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir(&folder).unwrap();
    let word = "7,1,30,9,18,200,77,143";
    fs::write(format!("{folder}/word.txt"), word).unwrap();
    // It stands in for the program, notes each call, and is killed the first time in slice 5.
    let program = env!("CARGO_BIN_EXE_rank-metric");
    let stand_in = format!(
        "#!/bin/sh\necho \"$*\" >> calls\ncase \"$*\" in *5/8*) mkdir killed 2>/dev/null && printf '{{\"li' && kill -9 $$;; esac\nexec '{program}' \"$@\"\n"
    );
    fs::write(format!("{folder}/rank-metric"), stand_in).unwrap();
    fs::set_permissions(
        format!("{folder}/rank-metric"),
        fs::Permissions::from_mode(0o755),
    )
    .unwrap();

    let follow = || {
        let path = format!("{folder}:{}", std::env::var("PATH").unwrap());
        let mut shell = Command::new("sh");
        shell
            .args(["-c", recipe])
            .current_dir(&folder)
            .env("PATH", path)
            .env("PARALLEL_HOME", &folder);
        let succeeds = shell.output().unwrap().status.success();
        let calls = fs::read_to_string(format!("{folder}/calls")).unwrap();
        (succeeds, calls.matches("--shard").count())
    };
    assert_eq!([follow(), follow()], [(false, 8), (true, 9)]);
    let whole = run("list --field 2^8 --k 4 --radius 3 --json", word).out;
    assert!(whole.contains("message"));
    assert_eq!(
        fs::read_to_string(format!("{folder}/list.json")).unwrap(),
        whole
    );
}
