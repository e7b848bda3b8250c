//! Enumerating tuples of field elements, one in each lane.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::vectors::tabulate;
use crate::field::base_order;
use crate::field::lanes::Lanes;
use crate::field::{Coordinates, FiniteField, degree};
use crate::rank::subspaces::next_digit;

/// How many digits in base q the lanes of `E` can count through.
pub(super) fn lane_digits<E: Lanes>() -> usize {
    E::WIDTH.ilog(base_order::<E::Element>() as usize) as usize
}

/// The part of `range` within the `length` indices from `start`, counted from `start`.
pub(super) fn overlap(range: &Range<u128>, start: u128, length: u128) -> Range<u128> {
    range.start.saturating_sub(start).min(length)..range.end.saturating_sub(start).min(length)
}

/// The blocks of `length` indices that meet `range`, each with its part of it.
pub(super) fn blocks(
    range: Range<u128>,
    length: u128,
) -> impl Iterator<Item = (u128, Range<u128>)> {
    (range.start / length..range.end.div_ceil(length))
        .map(move |block| (block, overlap(&range, block * length, length)))
}

/// The element whose coordinates are the next m digits of `index`.
fn next_element<W: FiniteField>(index: &mut u128) -> W {
    let mut coordinates = Coordinates::<W>::default();
    coordinates[..degree::<W>()].fill_with(|| next_digit(index));
    W::from_coordinates(&coordinates)
}

/// Visits the tuples of `length` elements whose coordinates are the digits of an index in `range`.
/// Each visit gets consecutive tuples in its lanes, and the lanes that are in the range.
pub(super) fn for_each_tuple<E: Lanes>(
    length: usize,
    range: Range<u128>,
    visit: &mut dyn FnMut(&[E], Range<usize>),
) {
    let width = u128::from(base_order::<E::Element>()).pow(lane_digits::<E>() as u32);
    // The digits of a lane and those of its block never meet, so their tuples add up.
    let mut lanes: Vec<u128> = (0..E::WIDTH as u128).collect();
    let offsets = tabulate(length, &mut |_| {
        E::gather(|lane| next_element(&mut lanes[lane]))
    });
    let mut tuple = vec![E::default(); length];
    for (block, live) in blocks(range, width) {
        let mut index = block * width;
        for (entry, &offset) in tuple.iter_mut().zip(&offsets) {
            *entry = E::splat(next_element(&mut index)) + offset;
        }
        visit(&tuple, live.start as usize..live.end as usize);
    }
}
