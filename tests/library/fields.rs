//! What the law suites cannot know: declared moduli, the stored basis, and bad input.

use rank_metric::field::{
    Fp, Gf, Gf3, Gf4, Gf9, Gf251, Gf256, Modulus, Normal, ParseElementError, Polynomial,
};
use rank_metric::skew::LinearizedPolynomial;
use rank_metric::subtle::{Choice, ConditionallySelectable};
use rank_metric::{Error, FiniteField, Gf2, SkewRing, Vector, modulus};

use crate::oracle::small::*;
use crate::oracle::{all_words, elements, seeded};

modulus! {
    struct Aes: Fp<2> = 0x11b;
    struct AesByList: Fp<2> = [1, 1, 0, 1, 1, 0, 0, 0, 1];
    struct AesByPowers: Fp<2> = powers [8, 4, 3, 1, 0];
}

#[test]
fn the_aes_field_has_the_products_of_fips_197() {
    assert_eq!(
        [Aes::COEFFICIENTS; 2],
        [AesByList::COEFFICIENTS, AesByPowers::COEFFICIENTS]
    );
    let x = elements::<Gf<Aes>>(&[0x57, 0x83, 0x13, 0xc1, 0xfe]);
    assert_eq!([x[0] * x[1], x[0] * x[2]], x[3..]);
    assert_eq!(
        Gf::<Aes>::generator().pow(&[51]),
        Gf::ONE,
        "irreducible, but not primitive"
    );
}

fn assert_frobenius_shifts<P: Modulus>(_: Gf<P>) {
    let x = Gf::<P>::random(&mut seeded());
    let mut shifted = x.normal_coordinates();
    let conjugates = (0..).map(|i| Gf::<P, Polynomial>::normal_element().frobenius(i));
    let twin: Gf<P, Polynomial> = conjugates
        .zip(&shifted)
        .map(|(beta, &c)| beta.scale(c))
        .sum();
    assert_eq!(
        (twin.convert::<Normal>(), twin.normal_coordinates()),
        (x, shifted.clone())
    );
    shifted.rotate_right(1);
    assert_eq!(twin.frobenius(1).normal_coordinates(), shifted);
    assert_eq!(Gf::<P>::from_normal_coordinates(&shifted), x.frobenius(1));
    assert_eq!(
        x.frobenius(isize::MIN).frobenius(isize::MAX),
        x.frobenius(-1)
    );
}

#[test]
fn frobenius_shifts_the_normal_coordinates_for_every_q() {
    assert_frobenius_shifts(Gf2::<8>::ONE);
    assert_frobenius_shifts(Gf2::<129>::ONE);
    assert_frobenius_shifts(Gf3::<20>::ONE);
    assert_frobenius_shifts(Gf251::<4>::ONE);
    assert_frobenius_shifts(Gf4::<3>::ONE);
    assert_frobenius_shifts(Gf9::<3>::ONE);
    assert_frobenius_shifts(Gf256::<16>::ONE);
}

#[test]
fn exponents_have_several_limbs() {
    let x = Gf2::<127, Polynomial>::random(&mut seeded());
    let order_minus_two = [u64::MAX - 1, u64::MAX >> 1];
    assert_eq!(
        [x.pow(&order_minus_two), x.pow_vartime(&order_minus_two)],
        [x.invert().unwrap(); 2]
    );
}

#[test]
fn random_elements_are_uniform() {
    let (mut rng, mut counts) = (seeded(), [0; 27]);
    (0..5400).for_each(|_| counts[F3_3::random(&mut rng).to_integer().unwrap() as usize] += 1);
    assert!(
        counts.iter().all(|count| (140..260).contains(count)),
        "{counts:?}"
    );
}

#[test]
fn nothing_outside_the_field_is_reduced() {
    for byte in 0..=255 {
        assert_eq!(F3_5::from_bytes_vartime(&[byte]).is_ok(), byte < 243);
        assert_eq!(F2_5::from_bytes_vartime(&[byte]).is_ok(), byte < 32);
    }
    assert!(matches!(
        F2_8::from_bytes_vartime(&[1, 0]),
        Err(ParseElementError::ByteLength {
            expected: 1,
            found: 2,
            ..
        })
    ));
    assert!(bool::from(
        F2_8::from_bytes(&[]).is_none() & F3_5::from_bytes(&[1, 0]).is_none()
    ));
    assert!(matches!(
        F2_8::try_from(1 << 100),
        Err(ParseElementError::OutsideField { q: 2, m: 8, .. })
    ));
    assert!(
        format!("0x2{}", "0".repeat(32))
            .parse::<Gf2<129>>()
            .is_err()
    );
    assert!(bool::from(
        format!("0x1{}", "0".repeat(32))
            .parse::<Gf2<129>>()
            .unwrap()
            .to_integer()
            .is_none()
    ));
    assert_eq!(
        "a^18446744073709551616".parse::<F2_8>(),
        Err(ParseElementError::ExponentTooLarge)
    );
    assert_eq!(
        "z3".parse::<F4_3>(),
        Err(ParseElementError::ForeignGenerator)
    );
    for text in [
        "", "0x", "a +", "+ a", "1 + 1", "a*2", "2 a", "a^-1", "a^2^2", "y", "0b2", "(a)",
    ] {
        assert!(text.parse::<F3_5>().is_err(), "{text:?}");
    }
}

#[test]
fn text_honours_width() {
    let x = F3_3::from_integer(19).unwrap();
    assert_eq!(
        format!("{x:>11}|{x:*<11}|{x:#06x}|{:3}", x.to_bytes()),
        "  2*a^2 + 1|2*a^2 + 1**|0x0013| 19"
    );
}

#[test]
fn vectors_hold_at_most_m_elements() {
    let full = Vector::try_from(&all_words::<F2_3>(1).concat()[1..4]).unwrap();
    assert!(matches!(
        { full }.push(F2_3::ONE),
        Err(Error::LengthExceedsDegree { n: 4, m: 3, .. })
    ));
    let short = Vector::try_from(&full[2..]).unwrap();
    assert_eq!(
        Vector::conditional_select(&full, &short, Choice::from(1)),
        elements(&[3, 0, 0])
    );
    assert_ne!(short, full);
    assert!(full.into_iter().rev().eq(elements(&[3, 2, 1])) && elements(&[3]) == short);
}

#[test]
fn polynomials_name_their_errors() {
    type L = LinearizedPolynomial<F2_3>;
    assert_eq!(
        (L::zero().degree(), L::zero().to_string()),
        (None, "0".into())
    );
    assert_eq!(L::one().left_divide(&L::zero()), Err(Error::DivisionByZero));
    let points = elements(&[1, 2, 3]);
    assert!(matches!(
        L::lagrange(&points, &points),
        Err(Error::DependentPoints { index: 2, .. })
    ));
    assert!(matches!(
        L::lagrange(&points, &points[1..]),
        Err(Error::WrongLength {
            expected: 3,
            found: 2,
            ..
        })
    ));
}

/// `integer` is the largest of the field.
fn assert_limbs<F: FiniteField>(integer: u128) {
    let split = |integer: u128| [integer as u64, (integer >> 64) as u64, 0];
    let (x, mut limbs) = (F::from_integer(integer).unwrap(), [7; 3]);
    assert_eq!(F::LIMBS, integer.ilog2() as usize / 64 + 1);
    for count in F::LIMBS..=3 {
        x.to_limbs(&mut limbs[..count]).unwrap();
        assert_eq!(limbs[..count], split(integer)[..count]);
        assert_eq!(F::from_limbs(&limbs[..count]).into_option(), Some(x));
    }
    let error = F::ZERO.to_limbs(&mut limbs[..F::LIMBS - 1]).unwrap_err();
    assert!(error.to_string().contains("number of limbs"));
    assert_eq!(F::from_limbs(&[]).into_option(), Some(F::ZERO));
    for outside in [split(integer + 1), split(1 << 127), [0, 0, 1]] {
        assert_eq!(F::from_limbs(&outside).into_option(), None);
    }
}

#[test]
fn limbs_are_the_little_endian_integer() {
    assert_limbs::<Gf2<43>>((1 << 43) - 1);
    assert_limbs::<Gf2<127>>((1 << 127) - 1);
    assert_limbs::<Gf3<20>>(3u128.pow(20) - 1);
    assert_limbs::<Gf256<4>>((1 << 32) - 1);
    let low_bits = |limbs| Gf2::<127>::from_low_bits(limbs).to_string();
    assert_eq!(low_bits(&[6, 3 << 62, 1]), "a^126 + a^2 + a");
    assert_eq!(low_bits(&[6]), "a^2 + a");
}
