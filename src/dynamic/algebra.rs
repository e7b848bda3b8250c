//! What Python's arrays need beyond the API. It is variable-time, and generic, so that the program
//! does not compile it.

use alloc::vec;
use alloc::vec::Vec;

use rand_core::Rng;

use crate::Error;
use crate::code::InterleavedGabidulin;
use crate::field::FiniteField;
use crate::field::lanes::{Single, power};
use crate::rank;

/// The inverses of all `elements`, by one inversion, or none if one of them is zero.
pub fn invert_all<F: FiniteField<Working = F>>(elements: &[F]) -> Option<Vec<F>> {
    let mut inverses: Vec<Single<F>> = elements.iter().copied().map(Single).collect();
    power::invert_all(&mut inverses, &mut vec![Single(F::ZERO); elements.len()]);
    let inverse = |Single(x): Single<F>| (!x.is_zero_vartime()).then_some(x);
    inverses.into_iter().map(inverse).collect()
}

/// The rank of the columns of a `word` of so many `rows`.
///
/// # Errors
/// If it has several rows, and is larger than the word of an interleaved code can be.
pub fn joint_weight<F: FiniteField>(word: &[F], rows: usize) -> Result<usize, Error> {
    if rows == 1 || word.is_empty() {
        return Ok(rank::weight(word));
    }
    any_code(rows, word.len() / rows)?.distance(word, &vec![F::ZERO; word.len()])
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

/// The metric of an interleaved code depends on its shape alone.
fn any_code<F: FiniteField>(rows: usize, n: usize) -> Result<InterleavedGabidulin<F>, Error> {
    InterleavedGabidulin::new(&vec![F::ONE; n], 1, rows)
}
