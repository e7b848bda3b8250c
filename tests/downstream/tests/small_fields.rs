//! The kernels of every small binary field, and the packed rows of towers, against plain arithmetic.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use rank_metric::field::{DefaultModulus, Fp, Fq, Gf9, Gf16, Gf251, Modulus, Polynomial, Portable};
use rank_metric::rank::Matrix;
use rank_metric::skew::SkewPolynomial;
use rank_metric::{FiniteField, Gf2, SkewRing};

fn by_shifts(a: u128, b: u128, modulus: &[u16]) -> u128 {
    let m = modulus.len() - 1;
    let modulus = (modulus.iter().rev()).fold(0, |high, &bit| high << 1 | u128::from(bit));
    (0..m).rev().fold(0, |sum, bit| {
        (sum << 1) ^ ((sum >> (m - 1)) * modulus) ^ ((b >> bit & 1) * a)
    })
}

fn assert_lone_elements<F: FiniteField>(modulus: &[u16]) {
    let (rng, largest) = (
        &mut ChaCha8Rng::seed_from_u64(31),
        (1 << (modulus.len() - 1)) - 1,
    );
    let element = |integer| F::from_integer(integer).unwrap();
    for case in 0..400 {
        let [a, b] = [0, 1].map(|side| match case {
            0..4 => largest * (case >> side & 1),
            _ => u128::from(rng.next_u64()) & largest,
        });
        assert_eq!(element(a) * element(b), element(by_shifts(a, b, modulus)));
        assert_eq!(element(a).square(), element(by_shifts(a, a, modulus)));
        let inverse = element(a).invert().into_option();
        let product = inverse.map(|x| by_shifts(a, x.to_integer().unwrap(), modulus));
        assert_eq!(product, (a != 0).then_some(1));
    }
}

#[test]
fn products_squares_and_inverses_in_every_degree_up_to_17() {
    macro_rules! each {
        ($($m:literal)*) => {$(
            let modulus = DefaultModulus::<2, $m>::COEFFICIENTS;
            assert_lone_elements::<Gf2<$m>>(modulus);
            assert_lone_elements::<Gf2<$m, Portable>>(modulus);
            assert_lone_elements::<Fq<DefaultModulus<2, $m>>>(modulus);
        )*};
    }
    each!(2 3 4 5 6 7 8 9 10 11 12 13 14 15 16);
    assert_lone_elements::<Gf2<17>>(DefaultModulus::<2, 17>::COEFFICIENTS);
}

fn times<F: FiniteField>(matrix: &Matrix<F>, x: &[F]) -> Vec<F> {
    let dot = |row: &[F]| row.iter().zip(x).map(|(&a, &b)| a * b).sum();
    matrix.rows().map(dot).collect()
}

/// Operands of this `length` are packed. They are checked on a random vector, and at a random point.
fn assert_packed_rows<F: FiniteField, const S: usize>(length: usize) {
    let rng = &mut ChaCha8Rng::seed_from_u64(31);
    let mut random = |length| -> Vec<F> { (0..length).map(|_| F::random(rng)).collect() };
    let [a, b] = [20, length].map(|columns| {
        Matrix::from_rows(&Vec::from_iter((0..20).map(|_| random(columns)))).unwrap()
    });
    let (product, x) = (a.multiply(&b).unwrap(), random(length));
    assert_eq!(times(&product, &x), times(&a, &times(&b, &x)));
    let form = b.echelon_form_vartime();
    let front = Matrix::from_fn(20, 20, |i, j| b[(i, j)]);
    assert_eq!(times(&front, &times(&form, &x)), times(&b, &x));

    let [f, g, rest] = [length, length, length - 1]
        .map(|length| SkewPolynomial::<F, S>::from_coefficients(random(length)));
    let value = match S {
        0 => f.evaluate(x[0]) * g.evaluate(x[0]),
        _ => f.evaluate(g.evaluate(x[0])),
    };
    assert_eq!((&f * &g).evaluate(x[0]), value);
    assert_eq!((&f * &g + &rest).right_divide(&g), Ok((f, rest)));
}

#[test]
fn matrices_and_polynomials_share_the_packed_rows() {
    assert_packed_rows::<Fp<65521>, 0>(300);
    assert_packed_rows::<Fq<DefaultModulus<2, 8>>, 0>(300);
    assert_packed_rows::<Fq<DefaultModulus<2, 12>>, 0>(900);
    assert_packed_rows::<Gf251<4>, 1>(100);
    assert_packed_rows::<Gf9<3, Polynomial>, 2>(70);
    assert_packed_rows::<Gf16<4, Polynomial>, 1>(900);
}
