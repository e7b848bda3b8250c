//! Combinations of rows over the whole field.

use alloc::vec;

use super::planes;
use crate::field::lanes::{Job, LanesFor};
use crate::field::{BaseField, FiniteField};

/// How many elements of each row are taken at a time, so that they stay in the cache.
const CHUNK: usize = 96;

/// Up to this many elements in a row, planes cost more to make than they save.
const FEW: usize = 8;

/// Sets each output o to the sum of `constants`\[o·i + j\] times input j, for i inputs. All rows have
/// `count` elements.
pub(crate) fn multiply<W: FiniteField<Working = W>>(
    outputs: &mut [&mut [u8]],
    constants: &[W],
    inputs: &[&[u8]],
    count: usize,
) {
    if outputs.is_empty() || count == 0 {
        return;
    }
    if const { W::Base::ORDER == 256 } && count > FEW {
        planes::multiply(outputs, constants, inputs, count, CHUNK);
    } else {
        W::dispatch(Multiply {
            outputs,
            constants,
            inputs,
            count,
        });
    }
}

struct Multiply<'a, 'b, W> {
    outputs: &'a mut [&'b mut [u8]],
    constants: &'a [W],
    inputs: &'a [&'a [u8]],
    count: usize,
}

impl<W: FiniteField<Working = W>> Job<W> for Multiply<'_, '_, W> {
    type Output = ();

    fn run<E: LanesFor<W>>(self) {
        let constants: vec::Vec<E> = self.constants.iter().map(|&x| E::splat(x)).collect();
        let stride = CHUNK.min(self.count.next_multiple_of(E::GROUP));
        let mut table = vec![W::ZERO; self.inputs.len() * stride];
        let mut sums = vec![E::default(); stride];
        for start in (0..self.count.div_ceil(CHUNK)).map(|chunk| chunk * CHUNK) {
            let length = CHUNK.min(self.count - start);
            let bytes = start * W::BYTES..(start + length) * W::BYTES;
            for (j, input) in self.inputs.iter().enumerate() {
                let elements = input[bytes.clone()].chunks_exact(W::BYTES);
                for (entry, bytes) in table[j * stride..].iter_mut().zip(elements) {
                    *entry = E::read(bytes);
                }
            }
            for (o, output) in self.outputs.iter_mut().enumerate() {
                let scalars = &constants[o * self.inputs.len()..][..self.inputs.len()];
                sums.fill(E::default());
                E::add_combination(
                    &mut sums[..length.next_multiple_of(E::GROUP)],
                    scalars,
                    &table,
                    stride,
                );
                for (target, sum) in output[bytes.clone()].chunks_exact_mut(W::BYTES).zip(&sums) {
                    E::write(&sum.first(), target);
                }
            }
        }
    }
}
