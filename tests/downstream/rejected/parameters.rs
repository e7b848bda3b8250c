use rank_metric::{FiniteField, FixedGabidulin, Gabidulin, Gf2};

fn main() {
    let _ = FixedGabidulin::<Gf2<8>, 4, 5>::new(&[Gf2::ONE; 4]);
    let _ = FixedGabidulin::<Gf2<8>, 9, 5>::new(&[Gf2::ONE; 9]);
    let _ = FixedGabidulin::<Gf2<8>, 4, 0>::new(&[Gf2::ONE; 4]);
    let _ = Gabidulin::<Gf2<8>, 2>::generalized(&[Gf2::ONE], 1);
}
