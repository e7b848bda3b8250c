//! Which packed rows a field has, and when they pay.

use alloc::boxed::Box;

use super::Kernel;
use super::binary::{Bits, Bytes};
use super::digits::DigitRows;
use super::residues::Residues;
use super::table::Block;
use crate::field::backend::scalars::Scalars;
use crate::field::base::Sealed;
use crate::field::lanes::is_tiny;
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

    /// Roughly the time of a product on packed rows, and on lanes, in sixths of a nanosecond.
    ///
    /// Packing costs something for each row and each entry, and preparing a scalar costs more than a
    /// product. So a thin shape is better left on lanes, however long it is.
    fn costs<W: FiniteField>(self, planes: usize, [rows, inner, columns]: [usize; 3]) -> [u64; 2] {
        // Longer sides would change no choice, and might overflow.
        let [planes, rows, inner, columns] =
            [planes, rows, inner, columns].map(|n| n.min(1 << 16) as u64);
        let has_vectors = is_tiny::<W>() || base_order::<W>() == 2;
        let product = if has_vectors {
            2
        } else {
            10 * degree::<W>() as u64
        };
        let (factor, blocks) = match self {
            Self::Bits => (2, columns.div_ceil(512)),
            Self::Bytes => (16, columns.div_ceil(64)),
            Self::Residues => (4, columns.div_ceil(16)),
        };
        let each_row = planes * (100 + 2 * columns);
        let each_scalar = (planes - 1) * product + planes * planes * (factor + 3 * blocks);
        let packed = 1500 + (rows + inner) * each_row + rows * inner * each_scalar;
        [packed, rows * inner * columns * product]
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
        Some(Box::new(DigitRows::new(Bits, columns)))
    } else if const { RowFormat::Bytes.may_serve::<W>() } && format == RowFormat::Bytes {
        Some(Box::new(DigitRows::new(Bytes::new::<W>(), columns)))
    } else if const { RowFormat::Residues.may_serve::<W>() } && format == RowFormat::Residues {
        Some(Box::new(DigitRows::new(
            Residues::new::<W::Base>(),
            columns,
        )))
    } else {
        None
    }
}
