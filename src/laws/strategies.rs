//! Strategies for [`proptest`](mod@proptest). They often draw special values, such as zero, which
//! uniform sampling would miss in a large field. A failing case shrinks towards zero.
//!
//! ```
//! use proptest::prelude::*;
//! use rank_metric::laws::strategies::{code, error_of_rank};
//! use rank_metric::{FiniteField, Gf2};
//!
//! let cases = code::<Gf2<8>, 1>(8).prop_flat_map(|code| {
//!     let error = error_of_rank(code.length(), code.unique_radius()).unwrap();
//!     (Just(code), error)
//! });
//! proptest!(|((code, error) in cases)| {
//!     prop_assert!(code.decode_vartime(&error)?.iter().all(Gf2::is_zero_vartime));
//! });
//! ```

use alloc::vec::Vec;
use core::array;

use proptest::collection::vec;
use proptest::prop_oneof;
use proptest::strategy::{BoxedStrategy, Just, Strategy};

use crate::field::{BaseField, Digit, FiniteField, basis_element, from_low_coordinates};
use crate::rank::elimination::echelon::{Echelon, combine};
use crate::{Error, Gabidulin, LeftModule, SkewRing};

/// Any element. About one in three is 0, 1 or sparse.
pub fn element<F: FiniteField>() -> BoxedStrategy<F> {
    digits(F::Base::ORDER, F::DEGREE)
        .prop_map(|digits| from_digits(&digits))
        .boxed()
}

/// Exactly `length` elements: a message or a word.
pub fn elements<F: FiniteField>(length: usize) -> BoxedStrategy<Vec<F>> {
    vec(element(), length).boxed()
}

/// A polynomial of degree at most `max_degree`, or zero.
pub fn polynomial<R: SkewRing + 'static>(max_degree: usize) -> BoxedStrategy<R> {
    vec(element(), 0..=max_degree + 1)
        .prop_map(R::from_coefficients)
        .boxed()
}

/// A row of [`polynomial`]s.
pub fn row<V: LeftModule<L> + 'static, const L: usize>(max_degree: usize) -> BoxedStrategy<V> {
    let entries: [BoxedStrategy<V::Ring>; L] = array::from_fn(|_| polynomial(max_degree));
    entries.prop_map(V::from_entries).boxed()
}

/// `n` points that are independent over the base field.
///
/// ```
/// use rank_metric::laws::strategies::independent_points;
/// use rank_metric::{Gf2, rank};
///
/// proptest::proptest!(|(points in independent_points::<Gf2<5>>(5).unwrap())| {
///     assert_eq!(rank::weight(&points), 5);
/// });
/// ```
///
/// # Errors
/// [`Error::TooLarge`] if `n` > m.
pub fn independent_points<F: FiniteField>(n: usize) -> Result<BoxedStrategy<Vec<F>>, Error> {
    error_of_rank(n, n)
}

/// A word of this `length` whose rank weight is exactly `rank`. Zero and dependent entries are
/// common, so decoders meet runs of zero discrepancies.
///
/// # Errors
/// [`Error::TooLarge`] if `rank` exceeds `length` or m.
pub fn error_of_rank<F: FiniteField>(
    length: usize,
    rank: usize,
) -> Result<BoxedStrategy<Vec<F>>, Error> {
    Error::check_at_most("rank", length.min(F::DEGREE), rank)?;
    Ok(word_of_rank(length, rank))
}

/// A code with twist `S`, any points, and 1 ≤ k ≤ n ≤ `max_length`. A `max_length` of 0 counts as 1,
/// and one above m counts as m.
pub fn code<F: FiniteField, const S: usize>(max_length: usize) -> BoxedStrategy<Gabidulin<F, S>> {
    let with_length = |n: usize| (word_of_rank::<F>(n, n), 1..=n);
    (1..=max_length.clamp(1, F::DEGREE))
        .prop_flat_map(with_length)
        .prop_filter_map("the points are independent", |(points, k)| {
            Gabidulin::generalized(&points, k).ok()
        })
        .boxed()
}

pub(super) fn word_of_rank<F: FiniteField>(length: usize, rank: usize) -> BoxedStrategy<Vec<F>> {
    let columns = vec(digits(F::Base::ORDER, rank), length);
    (elements::<F>(rank), columns)
        .prop_map(move |(support, columns)| {
            let support = spanning(support, rank);
            let columns = spanning(
                columns
                    .iter()
                    .map(|digits| from_digits::<F>(digits))
                    .collect(),
                rank,
            );
            columns
                .iter()
                .map(|column| combine(&column.coordinates(), &support))
                .collect()
        })
        .boxed()
}

/// Adds powers of a below a^`rank` to dependent `elements`, until their span has dimension `rank`.
/// Unlike drawing again, this survives shrinking.
fn spanning<F: FiniteField>(mut elements: Vec<F>, rank: usize) -> Vec<F> {
    let mut span = Echelon::new([]);
    let mut dependent: Vec<usize> = (0..elements.len())
        .filter(|&i| !span.insert([elements[i]].into()))
        .collect();
    for power in (0..rank).map(basis_element::<F>) {
        if span.dimension() < rank
            && span.insert([power].into())
            && let Some(index) = dependent.pop()
        {
            elements[index] += power;
        }
    }
    elements
}

/// Not generic, which keeps the suites quick to compile.
fn digits(q: u32, count: usize) -> BoxedStrategy<Vec<u32>> {
    let sparse = prop_oneof![3 => Just(0), 1 => Just(q - 1)];
    prop_oneof![1 => vec(0..2u32, count.min(1)), 1 => vec(sparse, count), 4 => vec(0..q, count)]
        .boxed()
}

fn from_digits<F: FiniteField>(digits: &[u32]) -> F {
    let low: Vec<F::Base> = digits
        .iter()
        .map(|&digit| F::Base::from_digit(digit as u16))
        .collect();
    from_low_coordinates(&low)
}
