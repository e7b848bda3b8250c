//! Products by constants over GF(256ᵐ), on many elements at once.
//!
//! Plane i holds coordinate i of the elements of every row, so the rows are one polynomial whose
//! coefficients are planes. Karatsuba's method multiplies it by the constants, with a [`Mix`] as the
//! product of two coefficients, and the sum is reduced once.

use alloc::vec;
use alloc::vec::Vec;

use super::mix::Mix;
use super::rows::{ByteRows, VECTOR};
use crate::field::backend::arch::{Simd, newest, vectorized};
use crate::field::lanes::scratch::split_front;
use crate::field::{Basis, FiniteField, Polynomial, Portable, basis_element, byte_length};

type Vector = [u8; VECTOR];

/// See [`multiply`](super::multiply()). It takes `chunk` elements at a time, a multiple of 32.
pub(super) fn multiply<W: FiniteField>(
    outputs: &mut [&mut [u8]],
    constants: &[W],
    inputs: &[&[u8]],
    count: usize,
    chunk: usize,
) {
    match W::sizes().is_portable {
        true => multiply_on::<W, Portable>(outputs, constants, inputs, count, chunk),
        false => multiply_on::<W, Polynomial>(outputs, constants, inputs, count, chunk),
    }
}

fn multiply_on<W: FiniteField, B: Basis>(
    outputs: &mut [&mut [u8]],
    constants: &[W],
    inputs: &[&[u8]],
    count: usize,
    chunk: usize,
) {
    let (m, counts) = (W::DEGREE, [outputs.len(), inputs.len()]);
    // Each level of the recursion needs half of what the one above has, rounded up.
    let spare = m + m.ilog2() as usize;
    let mut scalars = by_coordinate(constants);
    scalars.resize((m + spare) * constants.len(), W::Base::ZERO);
    let (scalars, spare_scalars) = scalars.split_at_mut(m * constants.len());
    let reduction = by_coordinate(&overflows::<W>());

    let most = chunk.min(count).div_ceil(VECTOR);
    let mut space = ByteRows::zeros((m + spare) * (counts[1] + 2 * counts[0]) * most * VECTOR, 1);
    let mut start = 0;
    while start < count {
        let elements = chunk.min(count - start);
        let (width, bytes) = (elements.div_ceil(VECTOR), start * m..(start + elements) * m);
        let [output_plane, input_plane] = counts.map(|rows| rows * width);
        let mut rest = space.as_chunks_mut().0;
        let planes = split_front(&mut rest, m * input_plane);
        let product = split_front(&mut rest, (2 * m - 1) * output_plane);
        for (j, input) in inputs.iter().enumerate() {
            let (bytes, planes) = (&input[bytes.clone()], &mut planes[j * width..]);
            vectorized!(B, to_planes::<_, W>; bytes, planes, input_plane);
        }
        Karatsuba { counts, width }.run::<W, B>(m, scalars, planes, product, spare_scalars, rest);
        let (low, high) = product.split_at_mut(m * output_plane);
        let job = Mix::<_, true> {
            outputs: low,
            scalars: &reduction,
            inputs: high,
            width: output_plane,
            counts: [m, m - 1],
        };
        newest!(B, Mix::run; job);
        for (o, output) in outputs.iter_mut().enumerate() {
            let (bytes, planes) = (&mut output[bytes.clone()], &low[o * width..]);
            vectorized!(B, from_planes::<_, W>; bytes, planes, output_plane);
        }
        start += elements;
    }
}

/// Coordinate 0 of all `elements`, then coordinate 1, and so on.
fn by_coordinate<W: FiniteField>(elements: &[W]) -> Vec<W::Base> {
    let mut scalars = vec![W::Base::ZERO; W::DEGREE * elements.len()];
    for (j, element) in elements.iter().enumerate() {
        for (i, &coordinate) in element.coordinates().iter().enumerate() {
            scalars[i * elements.len() + j] = coordinate;
        }
    }
    scalars
}

/// The powers of a from m to 2·m − 2.
fn overflows<W: FiniteField>() -> Vec<W> {
    let top: W = basis_element(W::DEGREE - 1);
    (1..W::DEGREE)
        .map(|i| top * basis_element::<W>(i))
        .collect()
}

/// The shape of a coefficient: `counts` of outputs and inputs, each `width` vectors.
#[derive(Clone, Copy)]
struct Karatsuba {
    counts: [usize; 2],
    width: usize,
}

impl Karatsuba {
    /// Writes the `product` of two polynomials of `length` coefficients.
    fn run<W: FiniteField, B: Basis>(
        self,
        length: usize,
        scalars: &[W::Base],
        inputs: &[Vector],
        product: &mut [Vector],
        mut spare_scalars: &mut [W::Base],
        mut spare: &mut [Vector],
    ) {
        let Self { counts, width } = self;
        if length == 1 {
            let job = Mix::<_, false> {
                outputs: product,
                scalars,
                inputs,
                width,
                counts,
            };
            return newest!(B, Mix::run; job);
        }
        let (half, plane) = (length.div_ceil(2), counts[0] * width);
        let (scalars_low, scalars_high) = scalars.split_at(half * counts[0] * counts[1]);
        let (inputs_low, inputs_high) = inputs.split_at(half * counts[1] * width);
        let (low, high) = product.split_at_mut(2 * half * plane);
        let (low, gap) = low.split_at_mut((2 * half - 1) * plane);
        self.run::<W, B>(half, scalars_low, inputs_low, low, spare_scalars, spare);
        self.run::<W, B>(
            length - half,
            scalars_high,
            inputs_high,
            high,
            spare_scalars,
            spare,
        );
        gap.fill([0; VECTOR]);

        let scalar_sums = split_front(&mut spare_scalars, scalars_low.len());
        scalar_sums.copy_from_slice(scalars_low);
        (scalar_sums.iter_mut().zip(scalars_high)).for_each(|(sum, &high)| *sum += high);
        let sums = split_front(&mut spare, inputs_low.len());
        let middle = split_front(&mut spare, low.len());
        let target = &mut *sums;
        vectorized!(B, add_halves; target, inputs_low, inputs_high);
        self.run::<W, B>(half, scalar_sums, sums, middle, spare_scalars, spare);
        let offset = half * plane;
        vectorized!(B, add_middle; product, middle, offset);
    }
}

#[inline(always)]
fn add_halves<V: Simd>(_: V, sums: &mut [Vector], low: &[Vector], high: &[Vector]) {
    for ((sum, low), high) in sums.iter_mut().zip(low).zip(high) {
        *sum = (V::load(low) ^ V::load(high)).bytes();
    }
    sums[high.len()..].copy_from_slice(&low[high.len()..]);
}

/// The `product` has the products of the low halves from 0 on, and of the high ones from twice
/// `offset` on. This adds `middle`, and both of those, from `offset` on.
#[inline(always)]
fn add_middle<V: Simd>(_: V, product: &mut [Vector], middle: &mut [Vector], offset: usize) {
    let (low, high) = product.split_at(2 * offset);
    let (both, low_only) = middle.split_at_mut(high.len());
    for ((term, low), high) in both.iter_mut().zip(low).zip(high) {
        *term = (V::load(term) ^ V::load(low) ^ V::load(high)).bytes();
    }
    add::<V>(low_only, &low[high.len()..]);
    add::<V>(&mut product[offset..], middle);
}

#[inline(always)]
fn add<V: Simd>(sums: &mut [Vector], terms: &[Vector]) {
    for (sum, term) in sums.iter_mut().zip(terms) {
        *sum = (V::load(sum) ^ V::load(term)).bytes();
    }
}

/// Exchanges the index of a vector with the index of a byte within each half.
#[inline(always)]
fn transpose<V: Simd>(mut vectors: [V; 16]) -> [V; 16] {
    for _ in 0..4 {
        let before = vectors;
        for i in 0..8 {
            [vectors[2 * i], vectors[2 * i + 1]] = before[i].interleave(before[i + 8]);
        }
    }
    vectors
}

/// Writes the planes of one row, which are `stride` vectors apart.
#[inline(always)]
pub(super) fn to_planes<V: Simd, W: FiniteField>(
    zero: V,
    bytes: &[u8],
    planes: &mut [Vector],
    stride: usize,
) {
    let m = byte_length::<W>();
    for (index, elements) in bytes.chunks(VECTOR * m).enumerate() {
        for first in (0..m.div_ceil(16)).map(|group| 16 * group) {
            let (count, mut vectors) = (16.min(m - first), [zero; 16]);
            for (i, vector) in vectors.iter_mut().enumerate() {
                let mut pair = [0; VECTOR];
                for half in 0..2 {
                    let start = (2 * i + half) * m + first;
                    if let Some(coordinates) = elements.get(start..start + count) {
                        pair[16 * half..][..count].copy_from_slice(coordinates);
                    }
                }
                *vector = V::load(&pair);
            }
            for (i, vector) in transpose(vectors)[..count].iter().enumerate() {
                planes[(first + i) * stride + index] = vector.bytes();
            }
        }
    }
}

/// The inverse of [`to_planes`].
#[inline(always)]
pub(super) fn from_planes<V: Simd, W: FiniteField>(
    zero: V,
    bytes: &mut [u8],
    planes: &[Vector],
    stride: usize,
) {
    let m = byte_length::<W>();
    for (index, elements) in bytes.chunks_mut(VECTOR * m).enumerate() {
        for first in (0..m.div_ceil(16)).map(|group| 16 * group) {
            let (count, mut vectors) = (16.min(m - first), [zero; 16]);
            for (i, vector) in vectors[..count].iter_mut().enumerate() {
                *vector = V::load(&planes[(first + i) * stride + index]);
            }
            for (i, vector) in transpose(vectors).iter().enumerate() {
                for half in 0..2 {
                    let start = (2 * i + half) * m + first;
                    if let Some(coordinates) = elements.get_mut(start..start + count) {
                        coordinates.copy_from_slice(&vector.bytes()[16 * half..][..count]);
                    }
                }
            }
        }
    }
}
