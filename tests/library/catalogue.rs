//! The named fields beyond the vectors, and the ways to write an element.

use rank_metric::field::{
    AesByteModulus, AesTowerModulus, BaseField, DefaultModulus, Gf, Gf3, Gf4, Gfq, Modulus,
    ParseElementError, Polynomial,
};
use rank_metric::skew::OrdinaryPolynomial;
use rank_metric::{FiniteField, Gf2, SkewRing};

use crate::oracle::small::*;
use crate::oracle::weight;

/// The outputs of SplitMix64 from seed 0, each modulo q.
fn stream<K: BaseField>() -> impl Iterator<Item = K> {
    (1..).map(|i: u64| {
        let z = i.wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let z = (z ^ z >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        K::from_integer(((z ^ z >> 31) % u64::from(K::ORDER)).into()).unwrap()
    })
}

fn assert_follows_the_formats_page<P: Modulus>() {
    let coefficients = P::COEFFICIENTS
        .iter()
        .map(|&c| P::Base::from_integer(c.into()).unwrap());
    assert!(OrdinaryPolynomial::from_coefficients(coefficients.collect()).is_irreducible());

    let (mut stream, m) = (stream::<P::Base>(), P::COEFFICIENTS.len() - 1);
    let candidate = || Gf::<P, Polynomial>::from_coordinates(&stream.by_ref().take(m).collect());
    let is_normal = |x: &Gf<P, Polynomial>| {
        weight(&(0..m as isize).map(|i| x.frobenius(i)).collect::<Vec<_>>()) == m
    };
    assert_eq!(
        std::iter::repeat_with(candidate).find(is_normal),
        Some(Gf::normal_element())
    );
}

#[test]
fn named_fields_are_fields_with_the_stated_normal_element() {
    assert_follows_the_formats_page::<DefaultModulus<3, 4>>();
    assert_follows_the_formats_page::<DefaultModulus<3, 40>>();
    assert_follows_the_formats_page::<DefaultModulus<13, 2>>();
    assert_follows_the_formats_page::<DefaultModulus<9, 32>>();
    assert_follows_the_formats_page::<DefaultModulus<16, 7>>();
    assert_follows_the_formats_page::<DefaultModulus<256, 32>>();
    assert_follows_the_formats_page::<AesTowerModulus<8>>();
}

#[test]
fn the_towers_over_the_aes_field_are_pinned() {
    let pinned = include_str!("../data/searched-moduli.txt");
    for modulus in [
        AesTowerModulus::<8>::COEFFICIENTS,
        AesTowerModulus::<16>::COEFFICIENTS,
        AesTowerModulus::<32>::COEFFICIENTS,
    ] {
        let line = modulus
            .iter()
            .fold(format!("aes {}", modulus.len() - 1), |line, c| {
                format!("{line} {c}")
            });
        assert!(pinned.lines().any(|pinned| pinned == line), "{line}");
    }
}

#[test]
fn the_generator_has_many_names() {
    for text in [
        "2α^2 + 2",
        "2x^2+2",
        "2*z^2 + 2",
        "2A**2 + 2",
        "2*Z5^2 + 2",
        "2*ALPHA^2 - 1",
    ] {
        assert_eq!(text.parse(), F3_5::try_from(20), "{text}");
    }
    assert_eq!(["x", "z", "A"].map(str::parse), [Ok(F2_8::generator()); 3]);
    let message = "2a".parse::<F3_5>().unwrap_err().to_string();
    assert!(
        message.contains("2*a") && message.contains("0x2a"),
        "{message}"
    );
    assert_eq!("2a".parse::<F2_8>(), Err(ParseElementError::BareHex));
}

#[test]
fn sagemaths_generator_is_refused_where_it_is_another_element() {
    let refusal = Some(ParseElementError::NotConway);
    assert_eq!("z128^128".parse::<Gf2<128>>().err(), refusal);
    assert_eq!("z8".parse::<Gf<AesByteModulus>>().err(), refusal);
    assert_eq!(
        "z3".parse::<Gf4<3>>(),
        Err(ParseElementError::ForeignGenerator)
    );
    assert_eq!("a^128".parse(), Gf2::<128>::try_from(0x87));
    assert_eq!("z127".parse(), Ok(Gf2::<127>::generator()));
    assert_eq!("z4".parse(), Ok(Gf3::<4>::generator()));
    assert_eq!("z2".parse(), Gfq::<13, 2>::try_from(13));
}
