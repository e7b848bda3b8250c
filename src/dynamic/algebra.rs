//! What Python's arrays need beyond the API. It is variable-time, and generic, so that the program
//! does not compile it.

use alloc::vec;
use alloc::vec::Vec;

use rand_core::Rng;

use super::classes::{Element, limbs_of, load};
use super::{Field, Matrix};
use crate::Error;
use crate::code::InterleavedGabidulin;
use crate::field::{FiniteField, degree, slice};
use crate::rank;
use crate::rank::sample::DRAWS;
pub use crate::skew::power::power_modulo;

/// How many entries of a long word are in memory at a time.
pub const BLOCK_LENGTH: usize = 1 << 12;

/// The inverses of all `elements`, or none if one of them is zero.
pub fn invert_all<F: FiniteField<Working = F>>(elements: &[F]) -> Option<Vec<F>> {
    let mut inverses = elements.to_vec();
    slice::invert_all(&mut inverses);
    (!inverses.contains(&F::ZERO)).then_some(inverses)
}

/// Elements with the same span as those of these `limbs`: at most [`BLOCK_LENGTH`] + m of them.
pub fn spanning_set<F: Element>(limbs: &[u64]) -> Vec<F> {
    let mut blocks = limbs.chunks(BLOCK_LENGTH * limbs_of::<F>()).map(load::<F>);
    let (mut last, mut basis) = (blocks.next_back().unwrap_or_default(), Vec::new());
    for mut block in blocks {
        block.extend(&basis);
        // A weight is far quicker than a support.
        if rank::weight(&block) > basis.len() {
            basis = rank::support_vartime(&block);
        }
        if basis.len() == degree::<F>() {
            return basis;
        }
    }
    last.extend(basis);
    last
}

/// The rank of the columns of the word of these `limbs`, which has so many `rows`.
///
/// # Errors
/// If it has several rows, and is larger than the word of an interleaved code can be.
pub fn joint_weight<F: Element>(limbs: &[u64], rows: usize) -> Result<usize, Error> {
    if rows == 1 || limbs.is_empty() {
        return Ok(rank::weight(&spanning_set::<F>(limbs)));
    }
    let word = load::<F>(limbs);
    any_code(rows, word.len() / rows)?.distance(&word, &vec![F::ZERO; word.len()])
}

/// A uniformly random word of so many `rows` of length `n`, with this [`joint_weight`].
///
/// # Errors
/// Those of [`joint_weight`], or if no word has that weight.
pub fn random_of_joint_weight<F: FiniteField>(
    rng: &mut dyn Rng,
    rows: usize,
    n: usize,
    weight: usize,
) -> Result<Vec<F>, Error> {
    match rows {
        1 => rank::random_of_rank_vartime(rng, n, weight),
        _ => any_code(rows, n)?.random_error_vartime(rng, weight),
    }
}

/// A matrix that is uniform among those of this shape and `rank`: the product of two of full rank.
///
/// # Errors
/// If no matrix has that rank, or the generator is stuck.
#[inline]
pub fn random_matrix(
    field: Field,
    rng: &mut dyn Rng,
    [rows, columns]: [usize; 2],
    rank: usize,
) -> Result<Vec<u64>, Error> {
    Error::check_at_most("rank", rows.min(columns), rank)?;
    let empty = Matrix {
        field,
        rows,
        columns,
        limbs: &[],
    };
    let mut of_full_rank = |shape: Matrix<'_>| {
        let mut draws = (0..DRAWS).map(|_| field.random(rng, shape.rows * shape.columns));
        let found = draws.find(|limbs| Matrix { limbs, ..shape }.rank() == rank);
        found.ok_or(Error::DegenerateRandomness)
    };
    if rank == rows.min(columns) {
        return of_full_rank(empty);
    }
    let (tall, wide) = (
        Matrix {
            columns: rank,
            ..empty
        },
        Matrix {
            rows: rank,
            ..empty
        },
    );
    let (left, right) = (of_full_rank(tall)?, of_full_rank(wide)?);
    let [left, right] =
        [(&left, tall), (&right, wide)].map(|(limbs, shape)| Matrix { limbs, ..shape });
    let mut product = alloc::vec![0; rows * columns * field.limbs()];
    left.multiply(right, &mut product)?;
    Ok(product)
}

/// The metric of an interleaved code depends on its shape alone.
fn any_code<F: FiniteField>(rows: usize, n: usize) -> Result<InterleavedGabidulin<F>, Error> {
    InterleavedGabidulin::new(&vec![F::ONE; n], 1, rows)
}
