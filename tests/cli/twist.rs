//! `--twist`, against the definition of a generalized code.

use rank_metric::field::Gf3;
use rank_metric::{FiniteField, Gf2, rank};
use serde_json::{Value, json};

use crate::run;

fn hex<F: FiniteField>(elements: &[F]) -> Value {
    elements.iter().map(|x| format!("{x:#x}")).collect()
}

/// The codeword on the points 1, a, …, aᵐ⁻¹.
fn encode<F: FiniteField>(message: &[F], twist: usize) -> Vec<F> {
    let symbol = |j: usize| {
        let point = F::generator().pow_vartime(&[j as u64]);
        let terms = message.iter().enumerate();
        terms
            .map(|(i, &entry)| entry * point.frobenius((twist * i) as isize))
            .sum()
    };
    (0..F::DEGREE).map(symbol).collect()
}

fn corrects<F: FiniteField>(field: &str, twist: usize) {
    let a = F::generator();
    let message = [a + F::ONE, a * a, a * a * a + a];
    let codeword = encode(&message, twist);
    let mut word = codeword.clone();
    word[..(F::DEGREE - 3) / 2].fill(F::ZERO);
    for family in ["", " --extended"] {
        let flags = format!("--field {field} --k 3 --twist {twist} --json{family}");
        let encoded = run(&format!("encode {flags}"), hex(&message).to_string());
        assert_eq!(encoded.objects(), [json!({ "codeword": hex(&codeword) })]);
        let decoded = run(&format!("decode {flags}"), hex(&word).to_string());
        assert_eq!(decoded.objects()[0]["message"], hex(&message));
    }
}

#[test]
fn codes_encode_by_the_definition_and_decode() {
    corrects::<Gf2<8>>("2^8", 3);
    corrects::<Gf2<8>>("2^8", 13);
    corrects::<Gf2<43>>("2^43", 42);
    corrects::<Gf3<5>>("3^5", 2);
}

#[test]
fn batches_decode_to_the_radius() {
    let tally = run(
        "simulate --field 2^8 --k 2 --twist 5 --rank 3 --trials 600 --json",
        "",
    );
    assert_eq!(tally.objects()[0]["decoded"], 600);
}

#[test]
fn every_search_lists_what_brute_force_does() {
    let element = |integer: u128| Gf2::<5>::from_integer(integer).unwrap();
    let word = [7, 30, 1, 18, 18].map(element);
    let messages = (0..1024).map(|i| [i / 32, i % 32].map(element));
    let near = messages.filter(|message| rank::distance(&encode(message, 2), &word).unwrap() <= 2);
    let mut expected: Vec<String> = near.map(|message| hex(&message).to_string()).collect();
    expected.sort();
    assert!(expected.len() > 1);
    for search in rank_metric::code::Search::ALL {
        let flags = format!("list --field 2^5 --k 2 --twist 2 --radius 2 --search {search} --json");
        let objects = run(&flags, hex(&word).to_string()).objects();
        let list = objects[0]["list"].as_array().unwrap().iter();
        let mut found: Vec<String> = list.map(|entry| entry["message"].to_string()).collect();
        found.sort();
        assert_eq!(found, expected, "{search}");
    }
}

#[test]
fn slices_of_different_twists_do_not_merge() {
    let slice = |twist: usize| {
        let flags = format!(
            "--twist {twist} --shard {}/2 --word 7,30,1,18,18",
            twist - 1
        );
        run(
            &format!("list --field 2^5 --k 2 --radius 2 --json {flags}"),
            "",
        )
        .out
    };
    run("merge", slice(1) + &slice(2)).assert_error(2, &["another search"]);
}

#[test]
fn a_twist_must_be_coprime_to_the_degree() {
    for twist in [0, 2, 8] {
        let refused = run(&format!("random --field 2^8 --k 2 --twist {twist}"), "");
        refused.assert_error(2, &["coprime", &format!("gcd({twist}, 8)")]);
    }
}
