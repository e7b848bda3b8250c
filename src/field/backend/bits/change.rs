//! The changes between the normal and the polynomial basis, for one element and for a row.

use super::tables::{Change, Derived};
use super::{Bits, small};
use crate::field::backend::arch::{Simd, newest};
use crate::field::backend::bit_matrix;
use crate::field::backend::byte_maps::{self, BATCH, ByteMaps};
use crate::field::lanes::scratch::wipe;
use crate::field::{Basis, Modulus};

impl<const M: usize, const L: usize> Bits<M, L> {
    /// Fewer elements are changed quicker one by one than in a padded batch.
    const LEAST_BATCH: usize = if M <= small::MAX_DEGREE { 24 } else { 8 };

    #[inline]
    pub(super) fn change<B: Basis>(self, change: &Change) -> Self {
        if const { M <= small::MAX_DEGREE } {
            return Self([change.rows.apply(self.0[0], M); L]);
        }
        let (table, inputs) = (change.table, [&self.0]);
        let [image] = newest!(B, apply; table, inputs);
        Self(image)
    }

    /// Takes each of `row` to the normal basis, or else from it.
    ///
    /// A field that arrives at run time has no such tables, and is never in the normal basis.
    pub(super) fn change_limbs<P: Modulus<Storage = Self>, B: Basis, const TO_NORMAL: bool>(
        row: &mut [[u64; L]],
    ) {
        let (change, maps) = match TO_NORMAL {
            true => (&P::tables().to_normal, Derived::<P, L>::ROW_TO_NORMAL),
            false => (
                &P::tables().to_polynomial,
                Derived::<P, L>::ROW_TO_POLYNOMIAL,
            ),
        };
        let (batches, rest) = row.as_chunks_mut();
        if !batches.is_empty() {
            change_batches::<B, L>(batches, maps, M.div_ceil(8));
        }
        if rest.len() < Self::LEAST_BATCH {
            rest.iter_mut()
                .for_each(|x| *x = Self(*x).change::<B>(change).0);
        } else {
            let mut padded = [[[0; L]; BATCH]];
            padded[0][..rest.len()].copy_from_slice(rest);
            change_batches::<B, L>(&mut padded, maps, M.div_ceil(8));
            rest.copy_from_slice(&padded[0][..rest.len()]);
            wipe(padded.as_flattened_mut().as_flattened_mut());
        }
    }
}

#[inline(always)]
pub(super) fn apply<V: Simd, const L: usize, const N: usize>(
    zero: V,
    table: &[u64],
    inputs: [&[u64; L]; N],
) -> [[u64; L]; N] {
    bit_matrix::apply(zero, &table[..64 * L * L], L, inputs)
}

#[inline(never)]
fn change_batches<B: Basis, const L: usize>(
    batches: &mut [[[u64; L]; BATCH]],
    maps: &ByteMaps<L>,
    size: usize,
) {
    newest!(B, byte_maps::apply; batches, maps, size);
}
