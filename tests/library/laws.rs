//! The exported suites on the crate's own types, and on types that break one law each.

use std::cmp::Ordering;
use std::ops::Neg;

use rank_metric::field::{
    Byte, DefaultModulus, Fp, Fq, Gf, Gf3, Gf4, Gf9, Gf251, Gf256, Polynomial, Portable,
};
use rank_metric::laws::Suite;
use rank_metric::module::{Monomial, MonomialOrder, PositionOverTerm, Row, TermOverPosition};
use rank_metric::skew::{LinearizedPolynomial, OrdinaryPolynomial, SkewPolynomial};
use rank_metric::{
    FiniteField, Gf2, SkewRing, decoder_laws, field_laws, module_laws, modulus, ring_laws,
};

use crate::oracle::small::*;

modulus! {
    struct LargestPrime: Fp<65521> = [17, 0, 1];
    struct LargestBinaryBase: Fq<DefaultModulus<2, 16>> = [0x2000, 1, 1];
    struct OverCube: Fq<DefaultModulus<3, 3>> = [1, 0, 1];
    struct AllOnes: Fp<2> = (1 << 101) - 1;
}

// Each number of limbs, with sparse and with dense moduli. tests/downstream/ has more of their edges.
field_laws!(field_2_2: Gf2<2>);
field_laws!(field_2_8: F2_8);
field_laws!(field_2_32: Gf2<32, Portable>);
field_laws!(field_2_64: Gf2<64>);
field_laws!(field_2_100_all_ones: Gf<AllOnes, Polynomial>);
field_laws!(field_2_128: Gf2<128>);
field_laws!(field_2_150: Gf2<150>);
field_laws!(field_2_256: Gf2<256>);
field_laws!(field_3_20: Gf3<20>);
field_laws!(field_251_4: Gf251<4>);
field_laws!(field_65521_2: Gf<LargestPrime>);
field_laws!(field_4_3: Gf4<3>);
field_laws!(field_9_3: Gf9<3>);
field_laws!(field_27_2: Gf<OverCube>);
field_laws!(field_256_16: Gf256<16>);
field_laws!(field_65536_2: Gf<LargestBinaryBase>);
field_laws!(base_2: Fp<2>);
field_laws!(base_37: Fp<37>);
field_laws!(base_256: Byte);

ring_laws!(linearized_2: LinearizedPolynomial<Gf2<3>>);
ring_laws!(linearized_3: LinearizedPolynomial<F3_5>);
ring_laws!(linearized_4: LinearizedPolynomial<F4_3>);
ring_laws!(ordinary: OrdinaryPolynomial<F3_3>);
ring_laws!(twist_coprime: SkewPolynomial<F2_8, 3>);
ring_laws!(twist_not_coprime: SkewPolynomial<F2_8, 6>);

module_laws!(rank_1: Row<LinearizedPolynomial<F3_5>, 1>, TermOverPosition::new([0]));
module_laws!(rank_2: Row<LinearizedPolynomial<F3_5>, 2>, TermOverPosition::new([0, 2]));
module_laws!(rank_3_by_position: Row<LinearizedPolynomial<Gf2<3>>, 3>, PositionOverTerm);
module_laws!(rank_4: Row<SkewPolynomial<F2_8, 3>, 4>, TermOverPosition::new([-1, 3, 0, 0]));
module_laws!(extreme_weights: Row<OrdinaryPolynomial<F3_3>, 2>, TermOverPosition::new([i32::MAX, i32::MIN]));

decoder_laws!(decoders_2_8: F2_8);
decoder_laws!(decoders_2_8_twisted: F2_8, twist 5);
decoder_laws!(decoders_2_16_portable: Gf2<16, Portable>);
decoder_laws!(decoders_2_127: Gf2<127, Polynomial>);
decoder_laws!(decoders_3_5: F3_5);
decoder_laws!(decoders_3_5_twisted: F3_5, twist 7);
decoder_laws!(decoders_4_5: F4_5);
decoder_laws!(decoders_251_4: Gf251<4>);

wrapped_field! {
    /// A field whose Frobenius turns the wrong way.
    Backwards {
        fn frobenius(&self, power: isize) -> Self {
            Self(self.0.frobenius(-power))
        }
    }
}

#[test]
fn a_wrong_frobenius_is_named() {
    let violation = Suite::new().field::<Backwards>().unwrap_err();
    assert_eq!(violation.law, "Frobenius is the q-th power");
    assert!(
        violation.to_string().contains("is broken by [Backwards(0x"),
        "{violation}"
    );
}

#[test]
fn a_counterexample_shrinks_to_the_end_however_few_cases_ran() {
    let violation = Suite::new().cases(2).field::<Backwards>().unwrap_err();
    assert_eq!(
        violation.counterexample.matches("Backwards(0x0)").count(),
        2,
        "{violation}"
    );
}

/// Claims to be linearized, but multiplies as ordinary polynomials do.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Commutative(OrdinaryPolynomial<F3_3>);

impl SkewRing for Commutative {
    type Field = F3_3;
    const TWIST: usize = 1;

    fn from_coefficients(coefficients: Vec<F3_3>) -> Self {
        Self(SkewRing::from_coefficients(coefficients))
    }

    fn coefficients(&self) -> &[F3_3] {
        self.0.coefficients()
    }

    fn compose(&self, inner: &Self) -> Self {
        self.clone() * inner
    }
}

impl Neg for Commutative {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.0)
    }
}

wrapped_operators!(Commutative, &Self, Add add, Sub sub, Mul mul);

#[test]
fn a_commutative_composition_is_named() {
    assert_eq!(
        Suite::new().ring::<Commutative>().unwrap_err().law,
        "X twists the constants: X∘c = σ(c)·X"
    );
}

struct ByKey(fn(Monomial) -> (i64, usize));

impl MonomialOrder<2> for ByKey {
    fn compare(&self, a: Monomial, b: Monomial) -> Ordering {
        self.0(a).cmp(&self.0(b))
    }
}

#[test]
fn a_bad_monomial_order_is_named() {
    let broken = |key| {
        Suite::new()
            .module::<Row<LinearizedPolynomial<F3_5>, 2>, 2>(ByKey(key))
            .unwrap_err()
            .law
    };
    assert_eq!(
        broken(|u| (u.degree as i64, 0)),
        "the monomial order is total"
    );
    assert_eq!(
        broken(|u| (-(u.degree as i64), u.position)),
        "composition raises a monomial: u < X∘u"
    );
    assert!(
        broken(|u| ((u.degree << u.position) as i64, u.position)).starts_with("composition keeps")
    );
}
