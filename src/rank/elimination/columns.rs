//! Branch-free elimination over GF(q), on columns of elements of GF(qᵐ).

use crate::field::lanes::{Lanes, Mask, Tally, whole_groups};

/// A matrix, row after row.
pub(crate) struct Columns<'a, E> {
    entries: &'a mut [E],
    rows: usize,
    width: usize,
}

impl<'a, E: Lanes> Columns<'a, E> {
    #[inline]
    pub(crate) fn new(entries: &'a mut [E], rows: usize, width: usize) -> Self {
        Self {
            entries,
            rows,
            width,
        }
    }

    /// The rank over GF(q) of the columns, which are used up.
    pub(crate) fn rank(self) -> Tally<E> {
        if self.rows == 1 {
            return E::rank(&mut self.entries[..self.width]);
        }
        let mut rank = Tally::<E>::default();
        let (top, lower) = self.entries.split_at_mut(self.width);
        for j in 0..self.width {
            // What comes before column j is used up, so it does no harm to change it.
            let rest = whole_groups::<E>(j..self.width);
            // The order of the rows does not matter, so one that is not zero here moves to the top.
            for i in 0..self.rows - 1 {
                let row = &mut lower[i * self.width..][rest.clone()];
                E::swap_rows(&top[j].is_zero(), &mut top[rest.clone()], row);
            }
            let (pivot, later) = (top[j], whole_groups::<E>(j + 1..self.width));
            let keys = &mut top[later.clone()];
            for i in 0..self.rows - 1 {
                let row = &mut lower[i * self.width..];
                pivot.eliminate(Some(keys), &{ row[j] }, &mut row[later.clone()]);
            }
            pivot.eliminate(None, &pivot, keys);
            (!pivot.is_zero()).add_to(&mut rank, 1);
        }
        rank
    }

    /// Clears row `key` of `block` against these columns, filling the empty ones from the block.
    /// They have the block's rows from `key` on, and the earlier rows are zero.
    fn absorb(&mut self, block: &mut Columns<'_, E>, key: usize) {
        let width = block.width;
        let (keys, lower) = block.entries[key * width..].split_at_mut(width);
        for slot in 0..self.width {
            let is_empty = self.entries[slot].is_zero();
            let mut fill = |i: usize, keys: &[E], row: &[E]| {
                let entry = &mut self.entries[i * self.width + slot];
                *entry = E::select(&is_empty, &E::at_a_nonzero_key(keys, row), entry);
                *entry
            };
            let pivot = fill(0, keys, keys);
            for i in 1..self.rows {
                let row = &mut lower[(i - 1) * width..][..width];
                pivot.eliminate(Some(keys), &fill(i, keys, row), row);
            }
            pivot.eliminate(None, &pivot, keys);
        }
    }
}

/// Finds a basis of the span of `count` columns, which pass through `block` a few at a time.
/// `load(i, start, row)` fills `row` with row i from column `start` on, and then with zeros.
///
/// Stair i, which starts as zeros, gets the columns that begin with i zeros, without those zeros,
/// and after them zero columns. One that is narrower than m can fill up, and then drops columns.
pub(crate) fn gather_span<E: Lanes>(
    stairs: &mut [Columns<'_, E>],
    mut block: Columns<'_, E>,
    count: usize,
    load: &dyn Fn(usize, usize, &mut [E]),
) {
    let mut start = 0;
    while start < count {
        block.width = block.width.min(count - start);
        for i in 0..block.rows {
            load(
                i,
                start,
                &mut block.entries[i * block.width..][..block.width],
            );
        }
        for (key, stair) in stairs.iter_mut().enumerate() {
            stair.absorb(&mut block, key);
        }
        start += block.width;
    }
}
