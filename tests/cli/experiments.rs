//! `random`, `simulate` and the counts of `list`.

use rank_metric::{Gf2, rank};
use serde_json::{Value, json};

use crate::run;

#[test]
fn random_errors_have_exactly_their_rank() {
    for (code, rank) in [
        ("--field 3^7 --k 3", 2),
        ("--field 2^16 --k 8 --interleave 3", 6),
        ("--field 2^8 --k 2 --n 20 --extended", 5),
    ] {
        let flags = format!("random {code} --rank {rank} --count 5 --json --seed");
        let sent = run(&format!("{flags} 1"), "");
        assert!(
            sent.out == run(&format!("{flags} 1"), "").out
                && sent.out != run(&format!("{flags} 2"), "").out
        );
        let found = run(&format!("decode {code} --json"), &sent.out).objects();
        assert_eq!(found.len(), 5);
        for (found, sent) in found.iter().zip(sent.objects()) {
            assert_eq!(
                [&found["message"], &found["distance"]],
                [&sent["message"], &json!(rank)]
            );
        }
    }
    let word = run("random --field 2^8 --k 2 --words --json", "").objects();
    assert_eq!(word[0]["word"].as_array().unwrap().len(), 8);
    run("random --field 2^8 --k 2 --rank 9", "").assert_error(2, &["rank", "8"]);
}

#[test]
fn a_simulation_finds_the_published_rate_on_any_number_of_threads() {
    let flags =
        "simulate --field 2^5 --n 7 --span 5 --k 2 --rank 1..2 --trials 2000 --seed 1 --json";
    let outcome = run(&format!("{flags} --threads 1"), "");
    assert_eq!(outcome.out, run(&format!("{flags} --threads 3"), "").out);
    assert!(
        outcome.out.starts_with(
            "{\"rank\":1,\"trials\":2000,\"decoded\":2000,\"failed\":0,\"wrong\":0}\n"
        )
    );
    // The rate 0.0579 makes that 116, with a standard deviation of 10.
    assert!((80..152).contains(&(2000 - outcome.objects()[1]["decoded"].as_u64().unwrap())));
}

#[test]
fn the_table_has_intervals_and_the_picture_has_every_outcome() {
    let path = format!("{}/rates.svg", env!("CARGO_TARGET_TMPDIR"));
    // In a code with k = n every word is a codeword. Wilson's interval for 0 of 100 ends at 0.03699.
    let table = run(
        "simulate --field 2^3 --k 3 --rank 0..1 --trials 100 --plot rates.svg",
        "",
    )
    .out;
    let rows: Vec<String> = table
        .lines()
        .map(|row| row.split_whitespace().collect::<Vec<_>>().join(" "))
        .collect();
    assert_eq!(
        rows[1..],
        [
            "0 100 100 0 0 0 0 to 0.03699",
            "1 100 0 0 100 1.000 0.9630 to 1.000"
        ]
    );
    let picture = std::fs::read_to_string(path).unwrap();
    assert!(
        ["<svg", "[3, 3] over GF(2^3)", "decoded", "failed", "wrong"]
            .iter()
            .all(|part| picture.contains(part))
    );

    for (flags, cause) in [
        ("--rank 2..1", "exceed"),
        ("--rank 1..4", "rank"),
        ("--rank 1 --trials 0", "one trial"),
        ("--rank 1 --n 5 --span 4", "--span"),
        ("--rank 1 --n 5 --span 1", "rank"),
        ("--rank 1 --plot rates.png", "SVG"),
        ("--rank 1 --plot no/such/folder.svg", "--plot"),
    ] {
        let outcome = run(&format!("simulate --field 2^3 --k 2 {flags}"), "");
        outcome.assert_error(2, &[cause]);
        assert_eq!(outcome.out, "");
    }
}

#[test]
fn the_picture_bounds_a_rate_that_was_never_seen() {
    // Each triangle is a closed line of five points, and the legend has one.
    let triangles = |ranks: &str| {
        let path = format!("{}/bounds-{ranks}.svg", env!("CARGO_TARGET_TMPDIR"));
        let flags = format!("--rank {ranks} --trials 50 --plot bounds-{ranks}.svg");
        run(&format!("simulate --field 2^4 --k 2 {flags}"), "").assert_error(0, &[]);
        let picture = std::fs::read_to_string(path).unwrap();
        assert!(picture.contains("not decoded"));
        let lines = picture.split("points=\"").skip(1);
        let lines = lines.map(|rest| rest[..rest.find('"').unwrap()].split_whitespace());
        lines.filter(|points| points.clone().count() == 5).count()
    };
    assert_eq!([triangles("0..2"), triangles("2")], [3, 1]);
}

#[test]
fn random_points_are_printed_so_that_their_words_can_be_decoded() {
    let random = "random --field 2^8 --n 12 --span 6 --k 2 --rank 1 --count 4 --seed 3";
    let sent = run(&format!("{random} --json"), "");
    let points = &sent.objects()[0]["points"];
    let elements = points.as_array().unwrap().iter();
    let elements: Vec<Gf2<8>> = elements
        .map(|x| x.as_str().unwrap().parse().unwrap())
        .collect();
    assert_eq!((elements.len(), rank::weight(&elements)), (12, 6));

    let table = run(random, "").out;
    let listed = table.lines().next().unwrap().strip_prefix("# points:");
    let listed = listed.unwrap().replace(' ', "");
    for (points, words) in [(points.to_string(), &sent.out), (listed, &table)] {
        let decode = format!("decode --field 2^8 --k 2 --extended --points {points} --json");
        let messages = |objects: Vec<Value>| objects.into_iter().map(|mut x| x["message"].take());
        assert!(messages(run(&decode, words).objects()).eq(messages(sent.objects())));
    }
    run("random --field 2^8 --k 2 --span 9", "").assert_error(2, &["--span"]);
}

#[test]
fn counts_and_estimates_are_those_of_the_code() {
    // Around a codeword the counts are the weight distribution.
    let counts = run(
        "list --field 2^4 --k 2 --word 0,0,0,0 --radius 9 --count --json",
        "",
    )
    .objects();
    let expected: Vec<_> = (0..)
        .zip([1, 0, 0, 225, 30])
        .map(|(distance, count)| json!({ "distance": distance, "count": count }))
        .collect();
    assert_eq!(counts, [json!({ "counts": expected })]);
    assert_eq!(
        run("list --field 2^3 --k 2 --word 3,0,2 --count", "").out,
        "distance   codewords\n       0           0\n       1           7\n"
    );

    // The ball of radius 1 has 50 words, and one word in 8 is a codeword.
    let flags = "list --field 2^3 --k 2 --radius 1 --estimate";
    assert_eq!(
        run(&format!("{flags} --json"), "").objects()[0]["expected"],
        6.25
    );
    assert!(run(flags, "").out.ends_with("     1  6.250\n"));
}

#[cfg(target_os = "linux")]
#[test]
fn it_goes_on_with_the_threads_that_can_start() {
    let arguments = "list --field 2^5 --k 2 --word 7,1,30,9,18 --radius 3 --count";
    let script = format!("ulimit -v 100000; RAYON_NUM_THREADS=64 exec \"$0\" {arguments}");
    let output = std::process::Command::new("sh")
        .args(["-c", &script, env!("CARGO_BIN_EXE_rank-metric")])
        .output()
        .unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(
        output.status.success() && errors.contains("of 64 threads"),
        "{errors}"
    );
    assert_eq!(output.stdout, run(arguments, "").out.as_bytes());
}

#[test]
fn random_errors_and_simulations_follow_the_kind_of_interleaving() {
    let code = "--field 2^8 --k 2 --interleave 3 --json";
    let sent = run(&format!("random {code} --horizontal --rank 4"), "")
        .objects()
        .remove(0);
    let decode = |kind: &str| run(&format!("decode {code}{kind}"), sent["word"].to_string());
    let found = decode(" --horizontal").objects().remove(0);
    assert!(found["message"] == sent["message"] && found["distance"] == 4);
    assert_ne!(decode("").status, 0);

    // The rank of 24 entries is at most m, and one row alone would bear 3.
    let simulate = |rank| {
        run(
            &format!("simulate {code} --horizontal --rank {rank} --trials 20"),
            "",
        )
    };
    assert_eq!(simulate(4).objects()[0]["decoded"], 20);
    assert_eq!(simulate(5).objects()[0]["decoded"], 0);
}
