//! Code that leaks in one way only, and must be caught for that.

use std::hint::black_box;

use rank_metric::{FiniteField, Gabidulin, Gf2};

use crate::compare::{Kind, Outcome, on_secrets, on_words};
use crate::leaks;

pub fn check() {
    let branch = on_words::<Gf2<43>>(10, |_, word| {
        black_box(word.iter().take_while(|x| !x.is_zero_vartime()).count());
    });
    assert_caught("a search for a zero", branch, Kind::Branch);

    let index = on_words::<Gf2<43>>(10, |points, word| {
        let codeword = Gabidulin::new(points, 2)
            .unwrap()
            .encode(&word[..2])
            .unwrap();
        black_box(black_box(&[1u8; 256])[usize::from(codeword[0].to_bytes()[0])]);
    });
    assert_caught("an index by a codeword", index, Kind::Address);

    one_instruction("a mask of AVX2", leaks::mask_of_avx2, Kind::Mask);
    one_instruction("a mask of AVX-512", leaks::mask_of_avx512, Kind::Mask);
    one_instruction("a gather of AVX2", leaks::gather_of_avx2, Kind::Address);
    one_instruction(
        "a gather of AVX-512",
        leaks::gather_of_avx512,
        Kind::Address,
    );
    one_instruction(
        "a gather by zmm29",
        leaks::gather_by_a_late_register,
        Kind::Address,
    );
}

fn one_instruction(name: &str, leak: fn(u8) -> bool, kind: Kind) {
    if !leak(0) {
        return println!("SKIPPED: this CPU cannot run {name}");
    }
    let on = |secrets: [u8; 2]| on_secrets(&secrets.map(|x| vec![x]), &|x| assert!(leak(x[0])));
    assert!(on([1, 1]).1.is_none());
    assert_caught(name, on([0, 1]), kind);
}

fn assert_caught(name: &str, (steps, leak): Outcome, kind: Kind) {
    assert_eq!(leak.map(|leak| leak.kind), Some(kind), "{name}");
    println!("{:8} steps: {name} is caught", steps.len());
}
