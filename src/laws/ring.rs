//! The laws of [`SkewRing`].

use alloc::vec;
use alloc::vec::Vec;

use proptest::strategy::Strategy;

use super::strategies::{elements, polynomial};
use super::suite::Law;
use super::{Suite, Violation};
use crate::field::FiniteField;
use crate::{Error, SkewRing, rank};

/// Three polynomials and four elements.
type Case<R> = ([R; 3], Vec<<R as SkewRing>::Field>);

impl Suite {
    /// Tests the ring axioms and the twist, then division, gcd and lcm on both sides, and interpolation.
    /// Products, values and divisions are also tried once on long polynomials. Factoring and the
    /// reduced norm are not tested.
    ///
    /// # Errors
    /// The first law that is broken.
    pub fn ring<R: SkewRing + 'static>(&self) -> Result<(), Violation> {
        let arithmetic: &[Law<Case<R>>] = &[
            (
                "coefficients round-trip, with no zero at the end",
                |(_, x)| {
                    let a = R::from_coefficients(x.clone());
                    (0..4).all(|i| a.coefficient(i) == x[i])
                        && a.leading_coefficient() != Some(R::Field::ZERO)
                        && R::from_coefficients(vec![R::Field::ZERO; 9])
                            .coefficients()
                            .is_empty()
                },
            ),
            ("equality is by coefficients", |([a, b, _], _)| {
                let longer = R::from_coefficients([a.coefficients(), &[R::Field::ONE]].concat());
                (a == b) == (a.coefficients() == b.coefficients()) && *a != longer
            }),
            ("addition is by coefficients", |([a, b, _], _)| {
                is_termwise([a, b], &(a.clone() + b), |x, y| x + y)
            }),
            ("subtraction undoes addition", |([a, b, _], _)| {
                a.clone() + b - b == *a
                    && (-a.clone() + a).is_zero()
                    && is_termwise([b, a], &(b.clone() - a), |x, y| x - y)
            }),
            ("X twists the constants: X∘c = σ(c)·X", |(_, x)| {
                let twisted = x[0].frobenius((R::TWIST % R::Field::DEGREE) as isize);
                R::monomial(R::Field::ONE, 1).compose(&R::monomial(x[0], 0))
                    == R::monomial(twisted, 1)
            }),
            ("* is composition", |([a, b, _], _)| {
                a.clone() * b == a.compose(b)
            }),
            ("one is neutral", |([a, ..], _)| {
                a.compose(&R::one()) == *a && R::one().compose(a) == *a
            }),
            ("composition is associative", |([a, b, c], _)| {
                a.compose(b).compose(c) == a.compose(&b.compose(c))
            }),
            ("composition distributes on both sides", |([a, b, c], _)| {
                a.compose(&(b.clone() + c)) == a.compose(b) + &a.compose(c)
                    && (b.clone() + c).compose(a) == b.compose(a) + &c.compose(a)
            }),
            ("degrees add", |([a, b, _], _)| {
                a.compose(b).degree() == a.degree().zip(b.degree()).map(|(i, j)| i + j)
            }),
            ("evaluation respects the product", |([a, b, _], x)| {
                let inner = b.evaluate(x[0]);
                let expected = if R::TWIST == 0 {
                    a.evaluate(x[0]) * inner
                } else {
                    a.evaluate(inner)
                };
                a.compose(b).evaluate(x[0]) == expected
                    && a.evaluate_all(&x[1..]) == [1, 2, 3].map(|j| a.evaluate(x[j]))
            }),
            (
                "right division: a = quotient∘b + remainder",
                |([a, b, _], _)| match a.right_divide(b) {
                    Ok((quotient, remainder)) => {
                        quotient.compose(b) + &remainder == *a && remainder.degree() < b.degree()
                    }
                    Err(error) => b.is_zero() && error == Error::DivisionByZero,
                },
            ),
            (
                "left division: a = b∘quotient + remainder",
                |([a, b, _], _)| match a.left_divide(b) {
                    Ok((quotient, remainder)) => {
                        b.compose(&quotient) + &remainder == *a && remainder.degree() < b.degree()
                    }
                    Err(error) => b.is_zero() && error == Error::DivisionByZero,
                },
            ),
        ];
        let derived: &[Law<Case<R>>] = &[
            ("monic forms divide on their side", |([a, ..], _)| {
                let (left, right) = (a.left_monic(), a.right_monic());
                is_monic(&left)
                    && is_monic(&right)
                    && left_divides(&left, a)
                    && right_divides(&right, a)
                    && [left.degree(), right.degree()] == [a.degree(); 2]
            }),
            ("the right gcd and the left lcm", right_gcd),
            ("the left gcd and the right lcm", left_gcd),
            (
                "the annihilator is monic, vanishes and is least",
                annihilator,
            ),
            ("the Lagrange polynomial interpolates", |([a, ..], x)| {
                let values: Vec<R::Field> = x.iter().map(|&point| a.evaluate(point)).collect();
                let annihilator = R::annihilator(x);
                R::lagrange(&x[1..], &values).is_err()
                    && match R::lagrange(x, &values) {
                        Ok(lagrange) => a
                            .right_divide(&annihilator)
                            .is_ok_and(|(_, remainder)| remainder == lagrange),
                        Err(_) => annihilator.degree() < Some(x.len()),
                    }
            }),
            (
                "the Moore matrix holds the values of the monomials",
                |(_, x)| {
                    let matrix = R::moore_matrix(x, 3);
                    (0..12).all(|i| {
                        matrix.get(i / 4, i % 4)
                            == Some(R::monomial(R::Field::ONE, i / 4).evaluate(x[i % 4]))
                    })
                },
            ),
            ("the root space is a basis of the roots", root_space),
        ];
        let cases = ([polynomial(4), polynomial(3), polynomial(2)], elements(4)).boxed();
        self.check(&cases, arithmetic)?;
        self.check_each(&[self.long_case()], arithmetic)?;
        self.check(&cases, derived)
    }

    /// An implementation may change its method for long operands.
    fn long_case<R: SkewRing>(&self) -> Case<R> {
        let rng = &mut self.rng();
        let mut random =
            |length| -> Vec<_> { (0..length).map(|_| R::Field::random(rng)).collect() };
        let polynomials = [67, 35, 3].map(|length| R::from_coefficients(random(length)));
        (polynomials, random(4))
    }
}

fn is_termwise<R: SkewRing>(
    [a, b]: [&R; 2],
    result: &R,
    operation: fn(R::Field, R::Field) -> R::Field,
) -> bool {
    let lengths = [a, b, result].map(|f| f.coefficients().len());
    (0..lengths.into_iter().sum())
        .all(|i| result.coefficient(i) == operation(a.coefficient(i), b.coefficient(i)))
}

fn is_monic<R: SkewRing>(a: &R) -> bool {
    a.leading_coefficient()
        .is_none_or(|leading| leading == R::Field::ONE)
}

fn right_divides<R: SkewRing>(divisor: &R, a: &R) -> bool {
    a.right_divide(divisor)
        .map_or(a.is_zero(), |(_, remainder)| remainder.is_zero())
}

fn left_divides<R: SkewRing>(divisor: &R, a: &R) -> bool {
    a.left_divide(divisor)
        .map_or(a.is_zero(), |(_, remainder)| remainder.is_zero())
}

/// deg gcd + deg lcm = deg a + deg b, which makes a common multiple the least one.
fn degrees_balance<R: SkewRing>([a, b, gcd, lcm]: [&R; 4]) -> bool {
    is_monic(gcd) && is_monic(lcm) && gcd.compose(lcm).degree() == a.compose(b).degree()
}

fn right_gcd<R: SkewRing>(([a, b, common], _): &Case<R>) -> bool {
    let (a, b) = (a.compose(common), b.compose(common));
    let (bezout, lcm) = (a.right_extended_gcd(&b), a.left_lcm(&b));
    bezout.u.compose(&a) + &bezout.v.compose(&b) == bezout.gcd
        && bezout.gcd == a.right_gcd(&b)
        && [&a, &b]
            .iter()
            .all(|x| right_divides(&bezout.gcd, x) && right_divides(*x, &lcm))
        && degrees_balance([&a, &b, &bezout.gcd, &lcm])
}

fn left_gcd<R: SkewRing>(([a, b, common], _): &Case<R>) -> bool {
    let (a, b) = (common.compose(a), common.compose(b));
    let (bezout, lcm) = (a.left_extended_gcd(&b), a.right_lcm(&b));
    a.compose(&bezout.u) + &b.compose(&bezout.v) == bezout.gcd
        && bezout.gcd == a.left_gcd(&b)
        && [&a, &b]
            .iter()
            .all(|x| left_divides(&bezout.gcd, x) && left_divides(*x, &lcm))
        && degrees_balance([&a, &b, &bezout.gcd, &lcm])
}

fn annihilator<R: SkewRing>((_, x): &Case<R>) -> bool {
    let annihilator = R::annihilator(x);
    let least = x.iter().fold(R::one(), |lcm, &point| {
        lcm.left_lcm(&R::annihilator(&[point]))
    });
    annihilator == least
        && x.iter()
            .all(|&point| annihilator.evaluate(point) == R::Field::ZERO)
        && (R::TWIST != 1 || annihilator.degree() == Some(rank::weight(x)))
}

fn root_space<R: SkewRing>(([a, ..], x): &Case<R>) -> bool {
    let polynomial = a.compose(&R::annihilator(x));
    let Ok(roots) = polynomial.root_space() else {
        return R::TWIST == 0;
    };
    let basis = (0..R::Field::DEGREE).map(crate::field::basis_element);
    let image: Vec<R::Field> = basis.map(|point| polynomial.evaluate(point)).collect();
    roots
        .iter()
        .all(|&root| polynomial.evaluate(root) == R::Field::ZERO)
        && [roots.len(), rank::weight(&roots)] == [R::Field::DEGREE - rank::weight(&image); 2]
}
