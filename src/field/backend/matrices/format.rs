//! Which packed rows a field has, and when they pay.

use alloc::boxed::Box;

use super::Kernel;
use super::binary::{BitPacking, BytePacking};
use super::digits::DigitRows;
use super::residues::ResiduePacking;
use super::table::Block;
use crate::field::backend::scalars::Scalars;
use crate::field::base::Sealed;
use crate::field::lanes::has_vector_loops;
use crate::field::{BaseField, FiniteField, base_order, characteristic, degree};

/// The work on planes grows as the square of their number. Beyond this many, lanes are as quick.
const MAX_PLANES: usize = 16;

/// The kernel of any format.
pub(crate) type PackedRows<W> = dyn Kernel<W, Word = Block>;

/// How the digits of a packed row are held.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum RowFormat {
    Bits,
    Bytes,
    Residues,
}

impl RowFormat {
    /// The format of GF(qᵐ) with q = pˢ, and how many planes of digits a row has.
    #[inline]
    pub(crate) const fn new(p: u32, s: usize, m: usize) -> Option<(Self, usize)> {
        match (p, s, s * m) {
            (2, _, 2..=8) => Some((Self::Bytes, 1)),
            // The lanes of GF(2ᵐ) have vector kernels of their own.
            (2, 1, 9..) => None,
            (2, _, planes @ ..=MAX_PLANES) => Some((Self::Bits, planes)),
            (_, _, planes @ ..=MAX_PLANES) => Some((Self::Residues, planes)),
            _ => None,
        }
    }

    /// Whether the type `F` can ever have this format. No other kernel is compiled for it.
    const fn may_serve<F: FiniteField>(self) -> bool {
        let Scalars { p, s, .. } = F::Base::SCALARS;
        match Self::new(p.value as u32, s as usize, F::DEGREE) {
            // The larger size classes hold no small degrees.
            _ if F::IS_SIZE_CLASS && F::Base::ORDER == 2 => {
                F::DEGREE <= 64 && matches!(self, Self::Bytes)
            }
            _ if F::IS_SIZE_CLASS => F::DEGREE <= 32,
            Some((format, _)) => format as u8 == self as u8,
            None => false,
        }
    }

    pub(crate) const fn may_pack<F: FiniteField>() -> bool {
        Self::Bits.may_serve::<F>()
            || Self::Bytes.may_serve::<F>()
            || Self::Residues.may_serve::<F>()
    }

    /// Roughly the time of a product on packed rows, and on lanes, in tenths of a nanosecond. The
    /// constants were fitted to 14 fields, in square and thin shapes with sides from 6 to 200.
    ///
    /// Packing costs something for each row and each entry, and preparing a scalar costs more than a
    /// product. So a thin shape is often better left on lanes, however long it is.
    fn costs<W: FiniteField>(self, planes: usize, [rows, inner, columns]: [usize; 3]) -> [u64; 2] {
        // Longer sides would change no choice, and might overflow.
        let [planes, rows, inner, columns] =
            [planes, rows, inner, columns].map(|n| n.min(1 << 16) as u64);
        let (factor, blocks) = match self {
            Self::Bits => (1, columns.div_ceil(512)),
            Self::Bytes => (64, columns.div_ceil(64)),
            Self::Residues => (3, columns.div_ceil(16)),
        };
        let product = product_on_lanes::<W>();
        let each_row = planes * (100 + 5 * columns);
        let each_scalar = 2 * (planes - 1) * product + planes * planes * (factor + 2 * blocks);
        let packed = 3000 + (rows + inner) * each_row + rows * inner * each_scalar;
        [packed, rows * columns * (inner + 5) * product]
    }
}

/// Roughly what one more product in a sum takes on lanes, in the same unit.
#[inline]
fn product_on_lanes<W: FiniteField>() -> u64 {
    let (p, q, m) = (
        characteristic::<W>(),
        base_order::<W>(),
        degree::<W>() as u64,
    );
    let in_base = match p {
        _ if p == q => 6,
        2 => 12,
        _ => 50,
    };
    match (p, q, m) {
        // These have vector code.
        _ if q == 2 => 2,
        _ if has_vector_loops::<W>() => {
            if p == q {
                2
            } else {
                6
            }
        }
        (.., 1) => in_base,
        // These multiply a limb of coordinates at a time.
        (2, ..=256, _) => 10 + 2 * m,
        (..=180, ..) if p == q => 10 + 2 * m,
        _ => 3 * in_base * m * m,
    }
}

/// A kernel for a product of this `shape`, if it beats the lanes by the factor `margin`.
#[inline]
pub(crate) fn packed_rows<W: FiniteField>(
    shape: [usize; 3],
    margin: usize,
) -> Option<Box<PackedRows<W>>> {
    let s = W::Base::scalars().s as usize;
    let (format, planes) = RowFormat::new(characteristic::<W>(), s, degree::<W>())?;
    let ([packed, on_lanes], [.., columns]) = (format.costs::<W>(planes, shape), shape);
    if packed * margin as u64 >= on_lanes {
        None
    } else if const { RowFormat::Bits.may_serve::<W>() } && format == RowFormat::Bits {
        Some(Box::new(DigitRows::new(BitPacking, columns)))
    } else if const { RowFormat::Bytes.may_serve::<W>() } && format == RowFormat::Bytes {
        Some(Box::new(DigitRows::new(BytePacking::new::<W>(), columns)))
    } else if const { RowFormat::Residues.may_serve::<W>() } && format == RowFormat::Residues {
        Some(Box::new(DigitRows::new(
            ResiduePacking::new::<W::Base>(),
            columns,
        )))
    } else {
        None
    }
}
