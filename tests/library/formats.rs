//! The stored formats. A change that breaks one of these tests breaks users' files.

use rank_metric::field::{DefaultModulus, Gf3, Gf256, Modulus};
use rank_metric::{FiniteField, Gf2};

#[test]
fn bytes_are_the_little_endian_integer_in_the_fewest_bytes() {
    assert_eq!(
        *"a^42 + a^8 + a".parse::<Gf2<43>>().unwrap().to_bytes(),
        [2, 1, 0, 0, 0, 4]
    );
    assert_eq!(
        *"2*a^19 + 1".parse::<Gf3<20>>().unwrap().to_bytes(),
        (2 * 3u32.pow(19) + 1).to_le_bytes()
    );
    assert_eq!(
        *"7*a^3 + 255".parse::<Gf256<4>>().unwrap().to_bytes(),
        [255, 0, 0, 7]
    );
    assert_eq!(
        [
            Gf2::<8>::BYTES,
            Gf2::<9>::BYTES,
            Gf2::<256>::BYTES,
            Gf3::<5>::BYTES
        ],
        [1, 2, 32, 1]
    );
}

#[test]
fn the_one_named_field_outside_the_vectors_is_pinned() {
    assert_eq!(DefaultModulus::<3, 2>::COEFFICIENTS, [2, 2, 1]);
    let pin = format!("3^2 {:#x}", Gf3::<2>::normal_element());
    assert!(
        include_str!("../data/normal-elements.txt")
            .lines()
            .any(|line| line == pin)
    );
}

#[cfg(feature = "serde")]
#[test]
fn serde_stores_the_canonical_form() {
    use rank_metric::field::{Fp, Polynomial};
    use rank_metric::skew::LinearizedPolynomial;
    use rank_metric::{SkewRing, Vector};
    use serde_test::{Compact, Configure, Token, assert_de_tokens_error, assert_tokens};

    let x = Gf2::<12>::from_integer(0xabc).unwrap();
    assert_tokens(&x.readable(), &[Token::Str("0xabc")]);
    assert_tokens(
        &x.convert::<Polynomial>().compact(),
        &[Token::Bytes(&[0xbc, 0x0a])],
    );
    assert_tokens(&(-Fp::<7>::ONE).readable(), &[Token::Str("0x6")]);

    let stored = r#"["0x0","0xabc"]"#;
    let (vector, polynomial) = (
        Vector::try_from(&[Gf2::ZERO, x][..]).unwrap(),
        LinearizedPolynomial::monomial(x, 1),
    );
    assert_eq!(
        [
            serde_json::to_string(&vector).unwrap(),
            serde_json::to_string(&polynomial).unwrap()
        ],
        [stored; 2]
    );
    assert_eq!(
        serde_json::from_str::<Vector<Gf2<12>>>(stored).unwrap(),
        vector
    );
    assert_eq!(
        serde_json::from_str::<LinearizedPolynomial<Gf2<12>>>(stored).unwrap(),
        polynomial
    );

    assert!(
        serde_json::from_str::<Gf2<12>>("\"0x1000\"")
            .unwrap_err()
            .to_string()
            .contains("outside GF(2^12)")
    );
    assert!(serde_json::from_str::<Vector<Fp<7>>>(r#"["0x1","0x1"]"#).is_err());
    let message = "the bytes are no element: it is outside GF(3^5), whose integers are below 3^5";
    assert_de_tokens_error::<Compact<Gf3<5>>>(&[Token::Bytes(&[243])], message);
}

#[cfg(feature = "zeroize")]
#[test]
fn elements_and_vectors_can_be_wiped() {
    use zeroize::Zeroize;

    let mut element = Gf3::<5>::generator();
    let mut vector = rank_metric::Vector::try_from(&[element][..]).unwrap();
    let mut bytes = element.to_bytes();
    bytes.zeroize();
    assert_eq!(bytes, Gf3::ZERO.to_bytes());
    element.zeroize();
    vector.zeroize();
    assert!(element == Gf3::ZERO && vector.is_empty());
}
