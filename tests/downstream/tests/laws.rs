//! Every suite, and both decoders, on every field of this crate.

macro_rules! suites {
    ($($name:ident: $field:ty),*) => {$(
        mod $name {
            use rank_metric::module::{Row, TermOverPosition};
            use rank_metric::skew::LinearizedPolynomial;

            rank_metric::field_laws!(field: $field);
            rank_metric::ring_laws!(ring: LinearizedPolynomial<$field>);
            rank_metric::module_laws!(module: Row<LinearizedPolynomial<$field>, 2>, TermOverPosition::new([0, 1]));
            rank_metric::decoder_laws!(decoders: $field);

            #[test]
            fn generic_code() {
                let message: $field = "a^2 + 1".parse().unwrap();
                assert_eq!(downstream::round_trip(message).unwrap(), [message; 2]);
            }
        }
    )*};
}

suites!(aes: downstream::Aes,  odd: downstream::Odd, tower: downstream::Tower, by_hand: downstream::Cubic);

/// Just past the edge of each number of limbs, and a dense modulus.
mod edges {
    use rank_metric::field::{Polynomial, Portable};
    use rank_metric::{Gf2, field_laws};

    field_laws!(field_2_33: Gf2<33, Portable<Polynomial>>);
    field_laws!(field_2_60: Gf2<60>);
    field_laws!(field_2_65: Gf2<65, Polynomial>);
    field_laws!(field_2_129: Gf2<129, Portable>);
    field_laws!(field_2_193: Gf2<193>);
}
