use rank_metric::field::Fp;

rank_metric::modulus! {
    struct Composite: Fp<15> = [2, 0, 1];
    struct NotMonic: Fp<7> = [1, 0, 2];
    struct OutsideBase: Fp<7> = [8, 0, 1];
}

fn main() {}
