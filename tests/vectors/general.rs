//! Extended and interleaved codes, and reduced norms.

use rank_metric::code::{ExtendedGabidulin, InterleavedGabidulin};
use rank_metric::field::{DefaultModulus, Fp, Gf, Normal, Polynomial, Portable};
use rank_metric::skew::LinearizedPolynomial;
use rank_metric::{FiniteField, SkewRing};
use serde_json::json;

use crate::data::{elements, lines, lines_of, name, number};

fn general<F: FiniteField>() {
    interleaved::<F>("general", |code| code);
}

fn horizontal<F: FiniteField>() {
    interleaved::<F>("horizontal", InterleavedGabidulin::horizontal);
}

fn interleaved<F: FiniteField>(
    file: &str,
    kind: fn(InterleavedGabidulin<F>) -> InterleavedGabidulin<F>,
) {
    for line in lines_of(&name::<F>(), file) {
        let (points, k) = (elements::<F>(&line["points"]), number(&line["k"]));
        let code = InterleavedGabidulin::new(&points, k, number(&line["interleave"]));
        let code = kind(code.unwrap());
        for case in line["cases"].as_array().unwrap() {
            let word = elements(&case["received"]);
            let expected = case["message"]
                .is_array()
                .then(|| elements::<F>(&case["message"]));
            let mut message = vec![F::ONE; code.interleaving() * k];
            let rank = code.decode_into(&word, &mut message).unwrap().into_option();
            assert_eq!(json!(rank), case["distance"], "{case}");
            assert_eq!(rank.map(|_| message), expected, "{case}");
            if code.interleaving() == 1 {
                let found = ExtendedGabidulin::new(&points, k)
                    .unwrap()
                    .decode_vartime(&word);
                assert_eq!(found.ok().map(|found| found.to_vec()), expected, "{case}");
            }
        }
    }
}

fn norms<F: FiniteField>() {
    for (seed, line) in (0..).zip(lines_of(&name::<F>(), "norms")) {
        let f = LinearizedPolynomial::<F>::from_coefficients(elements(&line["f"]));
        let norm = f.reduced_norm();
        let digits = norm
            .coefficients()
            .iter()
            .map(|x| x.to_integer().unwrap() as u64);
        assert_eq!(
            json!(digits.collect::<Vec<_>>()),
            line["reduced_norm"],
            "{line}"
        );

        let factors = f.factor(seed).unwrap().factors;
        let mut degrees: Vec<_> = factors
            .iter()
            .map(|factor| factor.degree().unwrap())
            .collect();
        degrees.sort_unstable();
        assert_eq!(json!(degrees), line["factor_degrees"], "{line}");
        assert_eq!(f.is_irreducible(), degrees.len() == 1, "{line}");
        assert_eq!(
            factors
                .iter()
                .fold(LinearizedPolynomial::one(), |all, x| all * x),
            f
        );
    }
}

macro_rules! vectors {
    ($($name:ident $q:literal^$m:literal $($check:ident)*;)*) => {
        const FIELDS: &[(&str, &[&str])] = &[$((concat!($q, "^", $m), &[$(stringify!($check)),*])),*];

        $(mod $name {
            use super::*;

            $(#[test]
            fn $check() {
                super::$check::<Gf<DefaultModulus<$q, $m>, Normal>>();
            })*

            #[test]
            fn portable() {
                vectors!(@first Gf<DefaultModulus<$q, $m>, Portable<Polynomial>>, $($check)*);
            }
        })*
    };
    (@first $field:ty, $check:ident $($rest:ident)*) => { super::$check::<$field>() };
}

vectors! {
    gf2_3 2^3 norms;
    gf2_4 2^4 general norms;
    gf2_7 2^7 general;
    gf2_8 2^8 general norms horizontal;
    gf2_13 2^13 general;
    gf2_16 2^16 general norms;
    gf2_43 2^43 general norms horizontal;
    gf2_61 2^61 general;
    gf2_67 2^67 general;
    gf2_83 2^83 general;
    gf2_127 2^127 general;
    gf2_181 2^181 general;
    gf3_3 3^3 norms;
    gf3_4 3^4 general;
    gf3_5 3^5 general norms horizontal;
    gf5_3 5^3 general norms;
    gf7_5 7^5 general;
    gf251_4 251^4 norms;
    gf4_3 4^3 general horizontal;
    gf9_3 9^3 general;
    gf256_4 256^4 general;
}

/// This published code has a modulus of its own.
#[test]
fn gf2_79() {
    rank_metric::modulus! { struct Trinomial: Fp<2> = powers [79, 9, 0]; }
    general::<Gf<Trinomial>>();
}

#[test]
fn no_line_is_left_out() {
    for file in ["general", "norms"] {
        for line in lines(file) {
            let is_run =
                |(field, files): &(&str, &[&str])| line["field"] == *field && files.contains(&file);
            assert!(
                FIELDS.iter().any(is_run) || line["field"] == "2^79",
                "{file}: {}",
                line["field"]
            );
        }
    }
}
