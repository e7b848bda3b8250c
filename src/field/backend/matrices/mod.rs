//! The row kernels that long products of matrices and of polynomials, and the eliminations, are
//! written over.
//!
//! | the field | its rows are | in |
//! | --- | --- | --- |
//! | GF(2) | bits | `binary.rs` |
//! | any other with 2ˢ ≤ 256 elements | bytes, each with one, two or four entries | `binary.rs` |
//! | GF(p) | sums of 32 bits, reduced after 64 products of 16 bits | `residues.rs` |
//! | any other with up to p¹⁶ elements, unless its base field is GF(2) | a row over GF(p) for each digit | `digits.rs` |
//! | any other, and any field where packing would not pay | its own lanes | `lanes.rs` |

mod binary;
mod digits;
mod factor;
mod format;
mod lanes;
mod residues;
mod table;
mod view;

use alloc::boxed::Box;

pub(crate) use self::factor::RightFactor;
pub(crate) use self::format::{PackedRows, RowFormat, packed_rows};
use self::lanes::OnLanes;
pub(crate) use self::view::View;
use crate::field::FiniteField;
use crate::field::lanes::scratch::OnHeap;

/// Arithmetic on rows of one length over `W`, and a table of such rows to take combinations of.
/// Everything is constant-time, in the scalars too.
pub(crate) trait Kernel<W: FiniteField> {
    /// A row is [`width`](Self::width) of these. The default is zeros.
    type Word: Copy + Default;

    fn width(&self) -> usize;

    /// How many rows of an elimination should share one inversion.
    fn few(&self) -> usize;

    fn pack(&mut self, entries: &[W], row: &mut [Self::Word]);

    /// Fills `entries` from the column `start` on.
    fn unpack(&mut self, row: &[Self::Word], start: usize, entries: &mut [W]);

    #[inline]
    fn entry(&mut self, row: &[Self::Word], column: usize) -> W {
        let mut entry = [W::ZERO];
        self.unpack(row, column, &mut entry);
        entry[0]
    }

    /// Empties the table, for `count` rows. Only the columns from `start` on count: the next two
    /// methods may leave out any before it.
    fn start_table(&mut self, count: usize, start: usize);
    fn push(&mut self, row: &[Self::Word]);

    /// Adds to each of `count` rows the combination of the full table with its row of `scalars`.
    fn add_combinations(&mut self, rows: &mut [Self::Word], count: usize, scalars: &[W]);

    /// Multiplies a row, at least from the column `start` on. It uses up the table.
    fn scale(&mut self, row: &mut [Self::Word], scalar: W, start: usize) {
        self.start_table(1, start);
        self.push(row);
        row.fill(Self::Word::default());
        self.add_combinations(row, 1, &[scalar]);
    }

    /// Replaces `row` by `keep`·`row` − `take`·`pivot`, in the same way.
    fn cancel(
        &mut self,
        [keep, take]: [W; 2],
        row: &mut [Self::Word],
        pivot: &[Self::Word],
        start: usize,
    ) {
        self.scale(row, keep, start);
        self.start_table(1, start);
        self.push(pivot);
        self.add_combinations(row, 1, &[-take]);
    }
}

/// Work on matrices over `F` that is generic in the kernel.
pub(crate) trait MatrixTask<F: FiniteField>: Sized {
    type Output;

    /// Packed rows must be this many times quicker at a product of its [`shape`](Self::shape).
    const MARGIN: usize = 1;

    /// The sizes of a product that is like it. The last is the length of the kernel's rows.
    fn shape(&self) -> [usize; 3];

    fn run<K: Kernel<F::Working> + ?Sized>(self, kernel: Box<K>) -> Self::Output;

    /// Runs it on packed rows, or gives it back if they do not suit it.
    #[inline]
    fn on_packed_rows(self) -> Result<Self::Output, Self> {
        if const { RowFormat::may_pack::<F>() }
            && let Some(kernel) = packed_rows(self.shape(), Self::MARGIN)
        {
            return Ok(self.run(kernel));
        }
        Err(self)
    }

    fn on_lanes(self) -> Self::Output {
        F::dispatch(OnLanes(self))
    }
}

/// `length` values of `space`, whatever they are. To grow it in place could leave secrets behind.
fn room<T: Copy + Default>(space: &mut OnHeap<T>, length: usize) -> &mut [T] {
    if space.0.len() < length {
        // A tiny matrix should allocate only once.
        *space = OnHeap::new(length.max(512 / size_of::<T>()));
    }
    &mut space.0[..length]
}
