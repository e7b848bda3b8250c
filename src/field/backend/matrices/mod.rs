//! The row kernels that the product and the eliminations of matrices are written over.
//!
//! | the field | its rows are | in |
//! | --- | --- | --- |
//! | GF(2) | bits | `binary.rs` |
//! | any other with 2ˢ ≤ 256 elements | bytes, each with one, two or four entries | `binary.rs` |
//! | GF(p) | sums of 32 bits, reduced after 64 products of 16 bits | `residues.rs` |
//! | any other base field GF(pˢ) | s rows over GF(p), one for each digit | `packed.rs` |
//! | any other, and any field for a tiny matrix | its own lanes | `lanes.rs` |

mod binary;
mod lanes;
mod packed;
mod residues;
mod table;
mod view;

use core::iter;
use core::ops::Range;

use self::binary::{Bits, Bytes};
use self::lanes::OnLanes;
use self::packed::Packed;
use self::residues::Residues;
pub(crate) use self::view::{Band, View};
use crate::field::lanes::is_tiny;
use crate::field::lanes::scratch::OnHeap;
use crate::field::{BaseField, FiniteField, base_order, characteristic, degree};

/// Arithmetic on rows of one length over `F`, and a table of such rows to take combinations of.
/// Everything is constant-time, in the scalars too.
pub(crate) trait Kernel<F: FiniteField> {
    /// A row is [`width`](Self::width) of these. The default is zeros.
    type Word: Copy + Default;

    /// How many rows are best converted together.
    const BAND: usize;

    /// How many rows of an elimination should share one inversion.
    const FEW: usize;

    fn width(&self) -> usize;

    /// 1/`entry`, and 0 for 0.
    fn invert(entry: F::Working) -> F::Working {
        entry.invert().unwrap_or(FiniteField::ZERO)
    }

    fn to_working(entries: &[F], working: &mut [F::Working]) {
        (working.iter_mut().zip(entries)).for_each(|(target, x)| *target = x.to_working());
    }

    /// It uses up `working`.
    fn from_working(working: &mut [F::Working], entries: &mut [F]) {
        (entries.iter_mut().zip(working)).for_each(|(target, x)| *target = F::from_working(x));
    }

    fn pack(&mut self, entries: &[F::Working], row: &mut [Self::Word]);

    /// Fills `entries` from the column `start` on.
    fn unpack(&self, row: &[Self::Word], start: usize, entries: &mut [F::Working]);

    #[inline]
    fn entry(&self, row: &[Self::Word], column: usize) -> F::Working {
        let mut entry = [FiniteField::ZERO];
        self.unpack(row, column, &mut entry);
        entry[0]
    }

    /// Empties the table, for `count` rows. Only the columns from `start` on count: the next two
    /// methods may leave out any before it.
    fn start_table(&mut self, count: usize, start: usize);
    fn push(&mut self, row: &[Self::Word]);

    /// Adds to each of `count` rows the combination of the full table with its row of `scalars`.
    fn add_combinations(&mut self, rows: &mut [Self::Word], count: usize, scalars: &[F::Working]);

    /// Multiplies a row, at least from the column `start` on. It uses up the table.
    fn scale(&mut self, row: &mut [Self::Word], scalar: F::Working, start: usize) {
        self.start_table(1, start);
        self.push(row);
        row.fill(Self::Word::default());
        self.add_combinations(row, 1, &[scalar]);
    }

    /// Replaces `row` by `keep`·`row` − `take`·`pivot`, in the same way.
    fn cancel(
        &mut self,
        [keep, take]: [F::Working; 2],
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
pub(crate) trait Task<F: FiniteField>: Sized {
    type Output;

    /// A smaller [`shape`](Self::shape) does not pay for packing its rows. It takes four times as much
    /// for the tiny primes, whose lanes have vector code too.
    const LEAST_VOLUME: usize;

    /// The sizes of a product that costs about as much. The last is the length of the kernel's rows.
    fn shape(&self) -> [usize; 3];

    fn run<K: Kernel<F>>(self, kernel: K) -> Self::Output;

    /// Runs it on the best kernel.
    fn dispatch(self) -> Self::Output {
        self.dispatch_packed()
            .unwrap_or_else(|task| F::dispatch(OnLanes(task)))
    }

    /// Runs it on packed rows, or gives it back if they do not suit it.
    fn dispatch_packed(self) -> Result<Self::Output, Self> {
        let [rows, inner, columns] = self.shape();
        let volume = rows.saturating_mul(inner).saturating_mul(columns);
        if volume < Self::LEAST_VOLUME * if is_tiny::<F>() { 4 } else { 1 } {
            return Err(self);
        }
        // The constant tests keep a kernel from being compiled for a type that cannot use it.
        let layout = Layout::of::<F>();
        if const { Layout::Bits.may_serve::<F>() } && layout == Layout::Bits {
            Ok(self.run(Packed::new::<F>(Bits, columns)))
        } else if const { Layout::Bytes.may_serve::<F>() } && layout == Layout::Bytes {
            Ok(self.run(Packed::new::<F>(Bytes::new::<F::Working>(), columns)))
        } else if const { Layout::Residues.may_serve::<F>() } && layout == Layout::Residues {
            Ok(self.run(Packed::new::<F>(Residues::new::<F::Base>(), columns)))
        } else {
            Err(self)
        }
    }
}

/// How the rows of a large matrix are held.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Layout {
    Bits,
    Bytes,
    Residues,
    Lanes,
}

impl Layout {
    #[inline]
    pub(crate) const fn new(p: u32, q: u32, m: usize) -> Self {
        match (p, m * q.ilog2() as usize, m) {
            (2, 2..=8, _) => Self::Bytes,
            (2, _, 1) => Self::Bits,
            (_, _, 1) => Self::Residues,
            _ => Self::Lanes,
        }
    }

    fn of<F: FiniteField>() -> Self {
        Self::new(characteristic::<F>(), base_order::<F>(), degree::<F>())
    }

    const fn may_serve<F: FiniteField>(self) -> bool {
        match (F::IS_SIZE_CLASS, self) {
            // The larger classes hold no small degrees.
            (true, Self::Bytes) => F::DEGREE <= 64,
            (true, _) => F::DEGREE == 1,
            _ => Self::new(F::Base::CHARACTERISTIC, F::Base::ORDER, F::DEGREE) as u8 == self as u8,
        }
    }
}

/// `0..count` in pieces of this `size`. Chunks would divide, which constant-time code may not.
#[inline]
pub(crate) fn pieces(count: usize, size: usize) -> impl Iterator<Item = Range<usize>> {
    let mut start = 0;
    iter::from_fn(move || {
        let piece = start..start + size.min(count - start);
        start = piece.end;
        (!piece.is_empty()).then_some(piece)
    })
}

/// `length` values of `space`, whatever they are. To grow it in place could leave secrets behind.
fn room<T: Copy + Default>(space: &mut OnHeap<T>, length: usize) -> &mut [T] {
    if space.0.len() < length {
        // A tiny matrix should allocate only once.
        *space = OnHeap::new(length.max(512 / size_of::<T>()));
    }
    &mut space.0[..length]
}
