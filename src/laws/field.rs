//! The laws of [`FiniteField`].

use alloc::format;
use alloc::string::ToString;

use proptest::strategy::Strategy;
use subtle::Choice;

use super::strategies::element;
use super::{Suite, Violation};
use crate::field::{BaseField, FiniteField};

impl Suite {
    /// The field axioms, Frobenius, trace and norm, coordinates, and every conversion.
    ///
    /// # Errors
    /// The first law that is broken.
    pub fn field<F: FiniteField>(&self) -> Result<(), Violation> {
        let cases = [element(), element(), element()].boxed();
        self.check::<[F; 3]>(
            &cases,
            &[
                ("addition is associative", |x| {
                    (x[0] + x[1]) + x[2] == x[0] + (x[1] + x[2])
                }),
                ("addition is commutative", |x| x[0] + x[1] == x[1] + x[0]),
                ("zero is neutral and the default", |x| {
                    x[0] + F::ZERO == x[0] && F::default() == F::ZERO
                }),
                ("subtraction undoes addition", |x| {
                    x[0] + x[1] - x[1] == x[0] && x[0] + -x[0] == F::ZERO
                }),
                ("multiplication is associative", |x| {
                    (x[0] * x[1]) * x[2] == x[0] * (x[1] * x[2])
                }),
                ("multiplication is commutative", |x| {
                    x[0] * x[1] == x[1] * x[0]
                }),
                ("one is neutral", |x| {
                    x[0] * F::ONE == x[0] && F::ONE != F::ZERO
                }),
                ("multiplication distributes", |x| {
                    x[0] * (x[1] + x[2]) == x[0] * x[1] + x[0] * x[2]
                }),
                ("derived operators agree", derived_operators),
                ("comparison and selection agree with ==", comparisons),
                ("coordinates round-trip", |x| {
                    F::from_coordinates(&x[0].coordinates()) == x[0]
                }),
                ("coordinates are in the polynomial basis", |x| {
                    let horner = |sum: F, &c: &F::Base| sum * F::generator() + F::from_base(c);
                    x[0].coordinates().iter().rev().fold(F::ZERO, horner) == x[0]
                }),
                ("the base field is a subfield", |x| {
                    let [c, d] = [x[1], x[2]].map(|y| y.coordinates()[0]);
                    x[0].scale(c * d) == x[0] * F::from_base(c) * F::from_base(d)
                        && x[0].scale(c + d) == x[0].scale(c) + x[0].scale(d)
                }),
                ("the working representation is the same field", |x| {
                    F::from_working(&(x[0].to_working() * x[1].to_working())) == x[0] * x[1]
                        && x[2].to_working().coordinates() == x[2].coordinates()
                }),
                ("powers are repeated products", |x| {
                    let cube = x[0] * x[0] * x[0];
                    x[0].pow(&[3]) == cube
                        && x[0].pow_vartime(&[3, 0]) == cube
                        && x[0].pow(&[]) == F::ONE
                }),
                ("Frobenius is the q-th power", |x| {
                    x[0].frobenius(1) == x[0].pow_vartime(&[F::Base::ORDER.into()])
                }),
                ("powers of Frobenius compose, modulo m", frobenius_powers),
                ("exactly the non-zero elements have inverses", |x| {
                    match x[0].invert().into_option() {
                        Some(inverse) => inverse * x[0] == F::ONE,
                        None => x[0] == F::ZERO,
                    }
                }),
                ("the trace is the sum of the conjugates", |x| {
                    F::from_base(x[0].trace()) == conjugates(x[0]).sum()
                }),
                ("the norm is the product of the conjugates", |x| {
                    F::from_base(x[0].norm())
                        == conjugates(x[0].to_working())
                            .map(|y| F::from_working(&y))
                            .product()
                }),
                ("bytes round-trip", |x| {
                    x[0].to_bytes().len() == F::BYTES
                        && F::from_bytes_vartime(&x[0].to_bytes()) == Ok(x[0])
                }),
                ("the integer has the coordinates as digits", integers),
                ("text round-trips", |x| {
                    let texts = [
                        x[0].to_string(),
                        format!("{:#x}", x[0]),
                        x[0].to_bytes().to_string(),
                    ];
                    texts.iter().all(|text| text.parse() == Ok(x[0]))
                }),
            ],
        )
    }
}

fn conjugates<F: FiniteField>(x: F) -> impl Iterator<Item = F> {
    core::iter::successors(Some(x), |y| Some(y.frobenius(1))).take(F::DEGREE)
}

fn derived_operators<F: FiniteField>(x: &[F; 3]) -> bool {
    let mut y = x[0];
    y += x[1];
    y *= x[2];
    y -= x[0];
    y == (x[0] + x[1]) * x[2] - x[0]
        && x[0].square() == x[0] * x[0]
        && x.iter().sum::<F>() == x[0] + x[1] + x[2]
        && x.iter().product::<F>() == x[0] * x[1] * x[2]
}

fn comparisons<F: FiniteField>(x: &[F; 3]) -> bool {
    [x[0], x[1], x[0] + F::ONE]
        .iter()
        .all(|y| bool::from(x[0].ct_eq(y)) == (x[0] == *y))
        && [x[0].is_zero().into(), x[0].is_zero_vartime()] == [x[0] == F::ZERO; 2]
        && [0, 1].map(|bit| F::conditional_select(&x[0], &x[1], Choice::from(bit))) == x[..2]
}

fn frobenius_powers<F: FiniteField>(x: &[F; 3]) -> bool {
    let m = F::DEGREE as isize;
    conjugates(x[0])
        .zip(0..)
        .all(|(y, i)| x[0].frobenius(i) == y && y.frobenius(-i) == x[0])
        && x[0].frobenius(m - 1).frobenius(1) == x[0]
        && x[0].frobenius(3 * m + 1) == x[0].frobenius(1)
}

fn integers<F: FiniteField>(x: &[F; 3]) -> bool {
    let q = u128::from(F::Base::ORDER);
    let push = |sum: u128, c: &F::Base| {
        sum.checked_mul(q)?
            .checked_add(c.to_integer().into_option()?)
    };
    let integer = x[0].coordinates().iter().rev().try_fold(0, push);
    let order = q.checked_pow(F::DEGREE as u32);
    x[0].to_integer().into_option() == integer
        && integer.is_none_or(|integer| F::from_integer(integer).into_option() == Some(x[0]))
        && order.is_none_or(|order| F::from_integer(order).is_none().into())
}
