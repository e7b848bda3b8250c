//! The centre of a skew polynomial ring, and the reduced norm, which maps the ring to it.

use alloc::vec;
use alloc::vec::Vec;

use super::side::twist_of;
use super::working::Ordinary;
use super::{SkewRing, apply_twist};
use crate::field::{FiniteField, base_order, characteristic, degree, gcd};

/// The ring K\[z\], where K is the fixed field of σ, and z = Xʳ for its order r.
pub(super) struct Centre {
    order: usize,
    /// The degree of K over the base field.
    degree: usize,
    /// The degree of K over the prime field.
    pub(super) prime_degree: usize,
}

impl Centre {
    pub(super) fn of<R: SkewRing>() -> Self {
        let m = degree::<R::Field>();
        let (degree, q) = (gcd(twist_of::<R>(), m), base_order::<R::Field>());
        Self {
            order: m / degree,
            degree,
            prime_degree: degree * q.ilog(characteristic::<R::Field>()) as usize,
        }
    }

    /// The trace to K, which is uniform if `element` is.
    pub(super) fn trace<W: FiniteField>(&self, element: W) -> W {
        (1..self.order).fold(element, |sum, _| {
            sum.frobenius(self.degree as isize) + element
        })
    }

    /// `polynomial` in z, as an element of the ring.
    pub(super) fn embed<R: SkewRing>(&self, polynomial: &Ordinary<R::Field>) -> R {
        let mut coefficients = vec![R::Field::ZERO; polynomial.coefficients().len() * self.order];
        for (degree, &coefficient) in polynomial.coefficients().iter().enumerate() {
            coefficients[degree * self.order] = coefficient;
        }
        R::from_coefficients(coefficients)
    }
}

/// The characteristic polynomial of z on the remainders modulo `polynomial`, or zero for zero.
pub(super) fn reduced_norm<R: SkewRing>(polynomial: &R) -> Ordinary<R::Field> {
    let (monic, order) = (polynomial.right_monic(), Centre::of::<R>().order);
    let d = match monic.degree() {
        Some(d @ 1..) if order > 1 => d,
        _ => return Ordinary::from_coefficients(monic.coefficients().into()),
    };
    let times_x = |row: &Vec<R::Field>| {
        let shifted = |j: usize| {
            j.checked_sub(1)
                .map_or(R::Field::ZERO, |j| apply_twist::<R, _>(row[j], 1))
        };
        let top = shifted(d);
        Some(
            (0..d)
                .map(|j| shifted(j) - top * monic.coefficient(j))
                .collect(),
        )
    };
    let one = (0..d).map(|j| R::one().coefficient(j)).collect();
    let remainders = core::iter::successors(Some(one), times_x);
    characteristic_polynomial(remainders.skip(order).take(d).collect())
}

/// It brings the matrix to Hessenberg form, whose leading minors follow a recurrence.
fn characteristic_polynomial<W: FiniteField>(mut matrix: Vec<Vec<W>>) -> Ordinary<W> {
    let d = matrix.len();
    for below in 1..d {
        let Some(source) = (below..d).find(|&i| !matrix[i][below - 1].is_zero_vartime()) else {
            continue;
        };
        matrix.swap(below, source);
        matrix.iter_mut().for_each(|row| row.swap(below, source));
        let inverse = matrix[below][below - 1].invert().unwrap_or(W::ZERO);
        for i in below + 1..d {
            let (factor, (upper, lower)) = (matrix[i][below - 1] * inverse, matrix.split_at_mut(i));
            (lower[0].iter_mut().zip(&upper[below])).for_each(|(x, &pivot)| *x -= factor * pivot);
            for row in &mut matrix {
                let term = factor * row[i];
                row[below] += term;
            }
        }
    }
    let mut minors = vec![Ordinary::<W>::one()];
    for j in 0..d {
        let (mut minor, mut subdiagonal) =
            (Ordinary::monomial(W::ONE, 1).compose(&minors[j]), W::ONE);
        for i in (0..=j).rev() {
            minor -= Ordinary::monomial(subdiagonal * matrix[i][j], 0).compose(&minors[i]);
            subdiagonal *= i.checked_sub(1).map_or(W::ZERO, |before| matrix[i][before]);
        }
        minors.push(minor);
    }
    minors.swap_remove(d)
}
