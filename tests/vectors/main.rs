//! Every line of SageMath's vectors, in both bases and on both back ends.

mod checks;
mod data;
#[cfg(feature = "_dynamic")]
mod dynamic;
mod general;
mod modules;

use rank_metric::field::{DefaultModulus, Gf, Normal, Polynomial, Portable};

macro_rules! vectors {
    ($($name:ident $q:literal^$m:literal $($check:ident)*;)*) => {
        const FIELDS: &[(&str, &[&str])] = &[$((concat!($q, "^", $m), &[$(stringify!($check)),*])),*];

        $(mod $name {
            use super::*;

            #[test]
            fn modulus() {
                checks::modulus::<DefaultModulus<$q, $m>>();
            }

            vectors!(@in normal Normal, $q $m $($check)*);
            vectors!(@in polynomial Polynomial, $q $m $($check)*);
            vectors!(@in portable_normal Portable<Normal>, $q $m $($check)*);
            vectors!(@in portable_polynomial Portable<Polynomial>, $q $m $($check)*);
        })*
    };
    (@in $name:ident $basis:ty, $q:literal $m:literal $($check:ident)*) => {
        mod $name {
            use super::*;

            $(#[test]
            fn $check() {
                checks::$check::<Gf<DefaultModulus<$q, $m>, $basis>>();
            })*
        }
    };
}

vectors! {
    gf2_3 2^3 arithmetic skew decode lists;
    gf2_4 2^4 arithmetic skew decode lists;
    gf2_5 2^5 arithmetic skew decode lists;
    gf2_6 2^6 arithmetic skew decode lists;
    gf2_8 2^8 arithmetic skew decode lists;
    gf2_12 2^12 arithmetic skew decode lists;
    gf2_16 2^16 arithmetic skew decode lists;
    gf2_31 2^31 arithmetic skew decode;
    gf2_32 2^32 arithmetic skew decode;
    gf2_43 2^43 arithmetic skew decode lists;
    gf2_64 2^64 arithmetic skew decode lists;
    gf2_127 2^127 arithmetic skew decode lists;
    gf2_151 2^151 arithmetic skew decode;
    gf2_181 2^181 arithmetic skew decode;
    gf2_229 2^229 arithmetic skew decode;
    gf3_3 3^3 arithmetic skew decode lists;
    gf3_5 3^5 arithmetic skew decode lists;
    gf3_20 3^20 arithmetic skew decode lists;
    gf5_3 5^3 arithmetic skew decode lists;
    gf251_4 251^4 arithmetic skew decode;
    gf4_3 4^3 arithmetic skew decode lists;
    gf9_3 9^3 arithmetic skew decode lists;
    gf256_4 256^4 arithmetic skew decode;
    gf256_16 256^16 arithmetic skew decode;
}

#[test]
fn no_line_is_left_out() {
    assert_eq!(data::lines("fields").len(), FIELDS.len());
    for file in ["arithmetic", "skew", "decode", "lists"] {
        for line in data::lines(file) {
            let is_run =
                |(field, files): &(&str, &[&str])| line["field"] == *field && files.contains(&file);
            assert!(FIELDS.iter().any(is_run), "{file}: {}", line["field"]);
        }
    }
}
