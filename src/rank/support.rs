//! The column space and the row space of a word.

use alloc::vec;
use alloc::vec::Vec;

use super::elimination::echelon::Echelon;
use super::{Matrix, to_matrix};
use crate::field::FiniteField;

/// The support of `word`: the span of its entries over GF(q), which is the column space of its
/// matrix. It takes O(n·m) scaled additions.
///
/// The basis is in reduced echelon form, so equal spaces have equal bases.
pub fn support_vartime<F: FiniteField>(word: &[F]) -> Vec<F> {
    let echelon = Echelon::new(word.iter().map(|entry| vec![entry.to_working()]));
    echelon
        .into_rows()
        .iter()
        .map(|row| F::from_working(&row[0]))
        .collect()
}

/// The row space of the matrix of `word`, a subspace of GF(q)ⁿ, in reduced echelon form. It takes
/// O(n·m²) operations in the base field.
pub fn row_support_vartime<F: FiniteField>(word: &[F]) -> Matrix<F::Base> {
    let form = to_matrix(word).echelon_form_vartime();
    let is_set = |row: &&[F::Base]| row.iter().any(|x| !x.is_zero_vartime());
    let rank = form.rows().take_while(is_set).count();
    Matrix::from_fn(rank, word.len(), |i, j| form[(i, j)])
}
