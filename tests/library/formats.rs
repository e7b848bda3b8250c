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

#[cfg(feature = "serde")]
#[test]
fn serde_errors_leave_out_what_was_read() {
    use rank_metric::Vector;
    use rank_metric::skew::LinearizedPolynomial;
    use serde_json::{Value, from_str, from_value};
    use serde_test::{Compact, Token, assert_de_tokens_error};

    type F = Gf256<4>;
    let messages = |text: &str| {
        let value = || from_str::<Value>(text).unwrap();
        [
            from_str::<F>(text).err(),
            from_str::<Vector<F>>(text).err(),
            from_str::<LinearizedPolynomial<F>>(text).err(),
            from_value::<F>(value()).err(),
            from_value::<Vector<F>>(value()).err(),
        ]
        .map(|error| error.unwrap().to_string())
    };
    for value in ["177", "-177", "177.5", "true", r#""177a""#, r#""\"`,177""#] {
        for message in [value, &format!("[{value}]")].map(messages).concat() {
            assert!(
                !message.contains("177") && !message.contains("true"),
                "{message}"
            );
        }
    }

    // The type, the place and the kind of the error stay.
    let message = "invalid type: integer `…`, expected a field element, as a string like \"0x1f\" or \
        as its canonical bytes";
    assert_eq!(
        messages("[\"0x1\",\n177]")[1],
        format!("{message} at line 2 column 3")
    );
    assert_de_tokens_error::<Compact<F>>(&[Token::U64(177)], message);
    assert!(from_str::<Vector<F>>("[\"0x1").unwrap_err().is_eof());
}

#[test]
fn sagemaths_generator_is_refused_with_the_modulus_of_the_search() {
    use rank_metric::field::{Fp, Gf, ParseElementError, Polynomial};

    rank_metric::modulus! {
        struct Searched: Fp<1471> = [6, 502, 1];
        struct Conway: Fp<1471> = [6, 1470, 1];
    }
    // The norm of the generator does not tell them apart.
    assert_eq!(Searched::COEFFICIENTS[0], Conway::COEFFICIENTS[0]);
    assert_eq!(
        "z2".parse::<Gf<Searched, Polynomial>>(),
        Err(ParseElementError::NotConway)
    );
    assert_eq!("z2".parse(), Ok(Gf::<Conway, Polynomial>::generator()));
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
