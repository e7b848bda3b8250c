//! The product of matrices, which are too large to copy whole: a few tiles at a time go to the stack.

use core::ops::Range;

use rank_metric::__private::on_stack;
use rank_metric::FiniteField;
use rank_metric::field::slice::add_product;
use rank_metric::field::{Fp, Gf, Modulus, Polynomial};

/// The most rows, inner terms and columns of one call into the library, which copies the second factor
/// once more. Larger tiles would not fit 64 KiB of stack in the largest fields.
const TILE: [usize; 3] = [12, 21, 24];

/// The entries of the three tiles: of the two factors, and of their product.
const fn tile_sizes([rows, inner, columns]: [usize; 3]) -> [usize; 3] {
    [rows * inner, inner * columns, rows * columns]
}

const SPACE: usize = {
    let [left, right, sum] = tile_sizes(TILE);
    left + right + sum
};

/// Sets `product` to `a`·`b`. They have the sizes of the `shape`, and `stride` limbs for each entry.
pub fn multiply<P: Modulus<Base = Fp<2>>>(
    stride: usize,
    product: &mut [u64],
    [a, b]: [&[u64]; 2],
    shape @ [rows, inner, columns]: [usize; 3],
) {
    let sizes = tile_sizes([0, 1, 2].map(|axis| shape[axis].min(TILE[axis])));
    on_stack::<Gf<P, Polynomial>, SPACE>(sizes.iter().sum(), &mut |space| {
        let (left, rest) = space.split_at_mut(sizes[0]);
        let (right, sum) = rest.split_at_mut(sizes[1]);
        for i in pieces(rows, TILE[0]) {
            for j in pieces(columns, TILE[2]) {
                let sum = &mut sum[..i.len() * j.len()];
                sum.fill(FiniteField::ZERO);
                for l in pieces(inner, TILE[1]) {
                    let left = load(left, a, stride, inner, [&i, &l]);
                    let right = load(right, b, stride, columns, [&l, &j]);
                    // Neither this call nor the next can fail, since the sizes are right.
                    _ = add_product(sum, left, right, [i.len(), l.len(), j.len()]);
                }
                for (row, entries) in i.clone().zip(sum.chunks(j.len())) {
                    for (column, entry) in j.clone().zip(entries) {
                        let start = (row * columns + column) * stride;
                        _ = entry.to_limbs(&mut product[start..start + stride]);
                    }
                }
            }
        }
    });
}

/// Copies some `rows` and `columns` of a `matrix` of this `width` to `space`, without the padding.
fn load<'a, P: Modulus<Base = Fp<2>>>(
    space: &'a mut [Gf<P, Polynomial>],
    matrix: &[u64],
    stride: usize,
    width: usize,
    [rows, columns]: [&Range<usize>; 2],
) -> &'a [Gf<P, Polynomial>] {
    for (row, entries) in rows.clone().zip(space.chunks_mut(columns.len())) {
        for (column, entry) in columns.clone().zip(entries) {
            let start = (row * width + column) * stride;
            *entry = Gf::from_low_bits(&matrix[start..start + Gf::<P, Polynomial>::LIMBS]);
        }
    }
    &space[..rows.len() * columns.len()]
}

/// `0..count` in pieces of at most this `size`.
fn pieces(count: usize, size: usize) -> impl Iterator<Item = Range<usize>> {
    (0..count)
        .step_by(size)
        .map(move |start| start..count.min(start + size))
}
