use rank_metric::field::{Fp, Fq};

rank_metric::modulus! {
    struct Binary: Fp<2> = 0x11f;
    struct Odd: Fp<7> = [6, 0, 1];
    struct Four: Fp<2> = 0b111;
    struct Tower: Fq<Four> = [1, 1, 1];
}

fn main() {}
