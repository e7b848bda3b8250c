//! The centre of a skew polynomial ring, and the reduced norm, which maps the ring to it.

use alloc::vec;
use alloc::vec::Vec;

use super::multiples::{from_lanes, is_zero, to_lanes};
use super::side::{Working, twist_of};
use super::working::{InWorking, Ordinary};
use super::{SkewRing, apply_twist};
use crate::field::lanes::{Job, Lanes, LanesFor};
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
pub(super) fn reduced_norm<R: SkewRing>(polynomial: &InWorking<R>) -> Ordinary<Working<R>> {
    let (monic, order) = (polynomial.right_monic(), Centre::of::<R>().order);
    let d = match monic.degree() {
        Some(d @ 1..) if order > 1 => d,
        _ => return Ordinary::from_coefficients(monic.coefficients().into()),
    };
    let times_x = |row: &Vec<Working<R>>| {
        let shifted = |j: usize| {
            j.checked_sub(1)
                .map_or(FiniteField::ZERO, |j| apply_twist::<R, _>(row[j], 1))
        };
        let top = shifted(d);
        Some(
            (0..d)
                .map(|j| shifted(j) - top * monic.coefficient(j))
                .collect(),
        )
    };
    let one = (0..d)
        .map(|j| InWorking::<R>::one().coefficient(j))
        .collect();
    let remainders = core::iter::successors(Some(one), times_x);
    let matrix = remainders.skip(order).take(d).collect();
    Ordinary::from_coefficients(Working::<R>::dispatch(CharacteristicPolynomial(matrix)))
}

/// It brings the matrix to Hessenberg form, whose leading minors follow a recurrence.
struct CharacteristicPolynomial<W>(Vec<Vec<W>>);

impl<W: FiniteField<Working = W>> Job<W> for CharacteristicPolynomial<W> {
    type Output = Vec<W>;

    fn run<E: LanesFor<W>>(self) -> Vec<W> {
        let mut matrix: Vec<Vec<E>> = self.0.into_iter().map(|row| to_lanes(&row)).collect();
        make_hessenberg(&mut matrix);
        let (d, one) = (matrix.len(), E::splat(W::ONE));
        // Row j of this table has the coefficients of minor j.
        let mut minors = vec![W::ZERO; (d + 1) * (d + 1)];
        minors[0] = W::ONE;
        for j in 0..d {
            let (mut scalars, mut subdiagonal) = (vec![one; j + 1], E::default() - one);
            for i in (0..=j).rev() {
                scalars[i] = subdiagonal * matrix[i][j];
                subdiagonal = subdiagonal * matrix[i][i.saturating_sub(1)];
            }
            let mut minor = to_lanes(&[&[W::ZERO], &minors[j * (d + 1)..][..=j]].concat());
            E::add_combination(&mut minor, &scalars, &minors, d + 1);
            minors[(j + 1) * (d + 1)..][..j + 2].copy_from_slice(&from_lanes(&minor));
        }
        minors.split_off(d * (d + 1))
    }
}

/// Clears all below the subdiagonal, and undoes each operation on the rows by one on the columns.
fn make_hessenberg<E: Lanes>(matrix: &mut [Vec<E>]) {
    let (d, one) = (matrix.len(), E::splat(FiniteField::ONE));
    for below in 1..d {
        let column = below - 1;
        let Some(source) = (below..d).find(|&i| !is_zero(&matrix[i][column])) else {
            continue;
        };
        matrix.swap(below, source);
        matrix.iter_mut().for_each(|row| row.swap(below, source));
        let (upper, lower) = matrix.split_at_mut(below + 1);
        let (pivot, inverse) = (&upper[below][column..], upper[below][column].invert());
        let factors: Vec<E> = lower.iter().map(|row| row[column] * inverse).collect();
        for (row, factor) in lower.iter_mut().zip(&factors) {
            E::cancel_row(&one, &mut row[column..], factor, pivot);
        }
        for row in &mut *matrix {
            row[below] = row[below] + E::sum_of_products(factors.iter().zip(&row[below + 1..]));
        }
    }
}
