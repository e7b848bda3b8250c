//! The rows that an echelon basis can take next, and the order in which they are counted.

use alloc::vec::Vec;
use core::ops::Range;

/// A unit vector times a scalar, as its column and the scalar's integer.
pub(super) type Term = (usize, u16);

/// The *place* of a row is the number of free columns before its pivot. The row has a 1 at the
/// pivot, the digits of its index in those columns, and zeros elsewhere.
pub(super) struct EchelonRows {
    pub(super) p: u32,
    pub(super) q: u32,
    /// The columns that are not the pivot of an earlier row.
    pub(super) free: Vec<usize>,
}

impl EchelonRows {
    /// Sets `terms` to those of the row with this `place` and `index`.
    pub(super) fn terms(&self, place: usize, mut index: u128, terms: &mut Vec<Term>) {
        terms.clear();
        terms.push((self.free[place], 1));
        for &column in &self.free[..place] {
            let rest = match self.q {
                _ if index == 0 => return,
                2 => index >> 1,
                q => index / u128::from(q),
            };
            terms.push((column, (index - rest * u128::from(self.q)) as u16));
            index = rest;
        }
    }

    /// How many of the first `indices` make a *run* of at most `limit` rows: one in which row i is
    /// row i − pʲ plus direction j, for the highest pʲ ≤ i. It sets the `directions`.
    pub(super) fn run(&self, indices: Range<u64>, limit: u64, directions: &mut Vec<Term>) -> u64 {
        let (p, most) = (u64::from(self.p), limit.min(indices.end - indices.start));
        let (mut stride, mut above, mut column, mut scalar) = (1, indices.start, 0, 1);
        directions.clear();
        while stride < most {
            directions.push((self.free[column], scalar as u16));
            // A digit of the first index that is not zero carries early, and that ends the run.
            let steps = (p - above % p).min(most / stride);
            if steps < p {
                return steps * stride;
            }
            (stride, above, scalar) = (stride * p, above / p, scalar * self.p);
            if scalar == self.q {
                (column, scalar) = (column + 1, 1);
            }
        }
        stride
    }
}
