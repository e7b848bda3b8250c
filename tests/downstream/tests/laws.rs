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
