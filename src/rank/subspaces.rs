//! Enumerating subspaces by their echelon forms.

use alloc::vec::Vec;
use core::marker::PhantomData;
use core::ops::Range;

use super::{Count, Matrix};
use crate::field::{BaseField, Digit, base_order};

/// The echelon forms that share their pivot columns.
///
/// Row r ends with a 1 in its pivot column. Before that it is zero in the other pivot columns, and
/// holds any digits in the free ones. So the first rows span the same space whatever the later
/// ones are, and a search can share its work on them.
#[derive(Clone, Debug)]
pub(crate) struct Cell {
    pub(crate) pivots: Vec<usize>,
    /// The pivots before `movable.start` are fixed, and the others stay within it.
    movable: Range<usize>,
}

impl Cell {
    /// The first cell of the subspaces of this dimension that contain the unit vectors before
    /// `movable` and vanish after it.
    pub(crate) fn first(dimension: usize, movable: Range<usize>) -> Option<Self> {
        (dimension <= movable.end).then(|| Self {
            pivots: (0..dimension).collect(),
            movable,
        })
    }

    /// The cell whose pivots come next in lexicographic order.
    pub(crate) fn next(mut self) -> Option<Self> {
        let slack = self.movable.end - self.pivots.len();
        let row =
            (self.movable.start..self.pivots.len()).rfind(|&row| self.digits_in(row) < slack)?;
        let moved = self.pivots[row] + 1;
        self.pivots[row..]
            .iter_mut()
            .zip(moved..)
            .for_each(|(pivot, column)| *pivot = column);
        Some(self)
    }

    /// How many free columns come before the pivot of `row`.
    pub(crate) fn digits_in(&self, row: usize) -> usize {
        self.pivots[row] - row
    }

    pub(crate) fn digits(&self) -> usize {
        (0..self.pivots.len()).map(|row| self.digits_in(row)).sum()
    }

    /// The number of subspaces in the cell, or `u128::MAX` if there are more.
    pub(crate) fn size(&self, q: u32) -> u128 {
        Count::power(q, self.digits()).exact().unwrap_or(u128::MAX)
    }

    pub(crate) fn free_columns(&self, length: usize) -> impl Iterator<Item = usize> {
        (0..length).filter(|column| !self.pivots.contains(column))
    }
}

/// Takes the lowest digit in base q off `index`.
pub(crate) fn next_digit<K: BaseField>(index: &mut u128) -> K {
    let digit = K::from_digit((*index % u128::from(base_order::<K>())) as u16);
    *index /= u128::from(base_order::<K>());
    digit
}

/// Every subspace of `K`ⁿ of one dimension, once each, as a matrix whose rows are a basis.
///
/// There are [`gaussian_binomial`](super::gaussian_binomial) of them. Variable-time.
///
/// ```
/// use rank_metric::{field::Fp, rank::Subspaces};
///
/// let lines: Vec<_> = Subspaces::<Fp<3>>::new(2, 1).map(|basis| basis.to_string()).collect();
/// assert_eq!(lines, ["[1 0]", "[0 1]", "[1 1]", "[2 1]"]);
/// ```
#[derive(Clone, Debug)]
pub struct Subspaces<K> {
    cell: Option<Cell>,
    index: u128,
    base: PhantomData<K>,
}

impl<K: BaseField> Subspaces<K> {
    /// The subspaces of `K`ⁿ of this `dimension`. There are none if it exceeds `n`.
    pub fn new(n: usize, dimension: usize) -> Self {
        Self {
            cell: Cell::first(dimension, 0..n),
            index: 0,
            base: PhantomData,
        }
    }

    /// Skips `count` subspaces, a cell at a time.
    pub(crate) fn advance(&mut self, count: u128) {
        self.index += count;
        while let Some(cell) = self
            .cell
            .take_if(|cell| self.index >= cell.size(base_order::<K>()))
        {
            self.index -= cell.size(base_order::<K>());
            self.cell = cell.next();
        }
    }
}

impl<K: BaseField> Iterator for Subspaces<K> {
    type Item = Matrix<K>;

    fn next(&mut self) -> Option<Matrix<K>> {
        let (Cell { pivots, movable }, mut digits) = (self.cell.as_ref()?, self.index);
        let basis = Matrix::from_fn(pivots.len(), movable.end, |row, column| {
            if column == pivots[row] {
                K::ONE
            } else if column < pivots[row] && !pivots.contains(&column) {
                next_digit(&mut digits)
            } else {
                K::ZERO
            }
        });
        self.advance(1);
        Some(basis)
    }
}
