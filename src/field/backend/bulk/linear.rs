//! Any linear map over GF(2), on many elements at once.
//!
//! Plane i holds byte i of the elements, so the map is a matrix of maps on bytes, and a [`Mix`].

use alloc::vec;
use alloc::vec::Vec;
use core::array;

use super::mix::{ByteMap, Mix};
use super::planes::{from_planes, to_planes};
use super::rows::{Rows, VECTOR};
use crate::field::backend::arch::newest;
use crate::field::lanes::Lanes;
use crate::field::lanes::scratch::{split_front, wipe};
use crate::field::{Basis, byte_length};

/// The vectors of a plane.
const WIDTH: usize = 3;

/// Replaces each entry of `row`, in a binary field, by its image under the public `map`.
pub(crate) fn apply<E: Lanes, B: Basis>(
    map: impl Fn(E::Element) -> E::Element,
    row: &mut [E::Element],
) {
    let (size, blocks) = (byte_length::<E::Element>(), blocks::<E>(map));
    let mut space = Rows::zeros(size * WIDTH * VECTOR, 3);
    let mut rest = space.as_chunks_mut().0;
    let [bytes, inputs, outputs] = [size * WIDTH; 3].map(|length| split_front(&mut rest, length));
    let (bytes, stride) = (bytes.as_flattened_mut(), WIDTH);
    for chunk in row.chunks_mut(WIDTH * VECTOR) {
        for (j, entry) in chunk.iter().enumerate() {
            E::write(entry, &mut bytes[j * size..][..size]);
        }
        let (elements, planes) = (&*bytes, &mut *inputs);
        newest!(B, to_planes::<_, E::Element>; elements, planes, stride);
        let job = Mix::<_, false> {
            outputs,
            scalars: &blocks,
            inputs,
            width: WIDTH,
            counts: [size; 2],
        };
        newest!(B, Mix::run; job);
        let (elements, planes) = (&mut *bytes, &*outputs);
        newest!(B, from_planes::<_, E::Element>; elements, planes, stride);
        for (j, entry) in chunk.iter_mut().enumerate() {
            *entry = E::read(&bytes[j * size..][..size]);
        }
    }
    wipe(&mut space);
}

/// For each byte of the output, what each byte of the input adds to it.
fn blocks<E: Lanes>(map: impl Fn(E::Element) -> E::Element) -> Vec<ByteMap> {
    let size = byte_length::<E::Element>();
    let mut images = vec![0; 8 * size * size];
    for bit in 0..8 * size {
        let image = &mut images[bit * size..][..size];
        image[bit / 8] = 1 << (bit % 8);
        E::write(&map(E::read(image)), image);
    }
    let mut blocks = Vec::with_capacity(size * size);
    for output in 0..size {
        for input in 0..size {
            let image = |bit: usize| images[(8 * input + bit) * size + output];
            blocks.push(ByteMap::new(array::from_fn(image)));
        }
    }
    blocks
}
