use rank_metric::{FiniteField, Gf2};

fn main() {
    println!("{}", Gf2::<300>::generator());
}
