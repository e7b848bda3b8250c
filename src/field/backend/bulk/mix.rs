//! Combinations of rows over the base field.

use core::marker::PhantomData;

use super::rows::VECTOR;
use crate::field::backend::arch::{Simd, newest, vectorized};
use crate::field::backend::byte_maps::ByteMap;
use crate::field::{BaseField, Digit, FiniteField, Polynomial, Portable};

type Vector = [u8; VECTOR];

/// Whether each byte holds whole coordinates, so that a scalar acts on the bytes one by one.
pub(crate) const fn is_packed<F: FiniteField>() -> bool {
    matches!(F::Base::ORDER, 2 | 4 | 16 | 256)
}

/// Adds to each output o the sum of `scalars`\[o·i + j\] times input j, for i inputs. The rows are
/// `stride` bytes apart, a multiple of 32.
pub(crate) fn mix<F: FiniteField>(
    outputs: &mut [u8],
    scalars: &[F::Base],
    inputs: &[u8],
    stride: usize,
) {
    if scalars.iter().all(|scalar| scalar.to_digit() == 0) {
        return;
    }
    let counts = [outputs.len() / stride, inputs.len() / stride];
    if const { is_packed::<F>() } {
        let job = Mix::<_, true> {
            outputs: outputs.as_chunks_mut().0,
            scalars,
            inputs: inputs.as_chunks().0,
            width: stride / VECTOR,
            counts,
        };
        return match F::sizes().is_portable {
            true => vectorized!(Portable, Mix::run; job),
            false => newest!(Polynomial, Mix::run; job),
        };
    }
    for start in (0..stride / F::BYTES).map(|index| index * F::BYTES) {
        let place = |row: usize| row * stride + start..row * stride + start + F::BYTES;
        let column: alloc::vec::Vec<F::Working> = (0..counts[1])
            .map(|j| element::<F>(&inputs[place(j)]))
            .collect();
        for (o, scalars) in scalars.chunks(counts[1]).enumerate() {
            let terms = column
                .iter()
                .zip(scalars)
                .map(|(x, &scalar)| x.scale(scalar));
            let sum = element::<F>(&outputs[place(o)]) + terms.sum::<F::Working>();
            outputs[place(o)].copy_from_slice(&sum.to_bytes());
        }
    }
}

/// Multiplies a `row`, whose length is a multiple of 32, by a `scalar`.
pub(crate) fn scale<F: FiniteField>(row: &mut [u8], scalar: F::Base) {
    #[inline(always)]
    fn scale_vectors<V: Simd, K: BaseField>(_: V, row: &mut [Vector], scalar: K) {
        for vector in row {
            *vector = times::<V, K>(scalar, &V::load(vector).split()).bytes();
        }
    }

    if const { is_packed::<F>() } {
        let row = row.as_chunks_mut().0;
        return match F::sizes().is_portable {
            true => vectorized!(Portable, scale_vectors; row, scalar),
            false => newest!(Polynomial, scale_vectors; row, scalar),
        };
    }
    for bytes in row.chunks_exact_mut(F::BYTES) {
        bytes.copy_from_slice(&element::<F>(bytes).scale(scalar).to_bytes());
    }
}

fn element<F: FiniteField>(bytes: &[u8]) -> F::Working {
    F::Working::from_bytes(bytes).unwrap_or(FiniteField::ZERO)
}

/// 1/`scalar`, by a table where there is one.
pub(crate) fn invert_vartime<K: BaseField>(scalar: K) -> K {
    match is_packed::<K>() {
        true => K::from_digit(ScalarMaps::<K>::INVERSES[scalar.to_digit() as u8 as usize].into()),
        false => scalar.invert().unwrap_or(K::ZERO),
    }
}

/// The coordinates in each byte times a `scalar` of a packed base field.
#[inline(always)]
fn times<V: Simd, K: BaseField>(scalar: K, split: &V::Split) -> V {
    let (index, (nibbles, matrices)) = (scalar.to_digit() as u8, ScalarMaps::<K>::PRODUCTS);
    V::map_bytes_or(
        split,
        &nibbles[usize::from(index)],
        &matrices[usize::from(index)],
    )
}

/// For a packed base field, an entry for each scalar.
struct ScalarMaps<K>(PhantomData<K>);

impl<K: BaseField> ScalarMaps<K> {
    const ORDER: usize = if is_packed::<K>() {
        K::ORDER as usize
    } else {
        0
    };

    /// Its products with the coordinates in a byte.
    const PRODUCTS: &([Vector; 256], [u64; 256]) = &{
        let (mut nibbles, mut matrices) = ([[0; VECTOR]; 256], [0; 256]);
        let (mut scalar, bits) = (0, K::ORDER.ilog2() as usize);
        while scalar < Self::ORDER {
            let (mut images, mut bit) = ([0; 8], 0);
            while bit < 8 {
                let product = K::SCALARS.multiply(scalar as u16, 1 << (bit % bits));
                images[bit] = (product << (bit - bit % bits)) as u8;
                bit += 1;
            }
            let map = ByteMap::new(images);
            (nibbles[scalar], matrices[scalar]) = (*map.nibbles(), map.matrix);
            scalar += 1;
        }
        (nibbles, matrices)
    };

    const INVERSES: &[u8; 256] = &{
        let (mut inverses, mut scalar) = ([0; 256], 1);
        while scalar < Self::ORDER {
            inverses[scalar] = K::SCALARS.invert_vartime(scalar as u16) as u8;
            scalar += 1;
        }
        inverses
    };
}

/// [`mix`] on rows of `width` vectors. Unless it `ADDS`, it overwrites.
pub(super) struct Mix<'a, K, const ADDS: bool> {
    pub(super) outputs: &'a mut [Vector],
    pub(super) scalars: &'a [K],
    pub(super) inputs: &'a [Vector],
    pub(super) width: usize,
    /// The numbers of outputs and of inputs.
    pub(super) counts: [usize; 2],
}

impl<K: BaseField, const ADDS: bool> Mix<'_, K, ADDS> {
    #[inline(always)]
    pub(super) fn run<V: Simd>(zero: V, mut job: Self) {
        let ([outputs, inputs], width) = (job.counts, job.width);
        let together = if K::ORDER == 2 { 0 } else { outputs & !3 };
        for first in (0..together / 4).map(|group| 4 * group) {
            let mut column = 0;
            while column + 3 <= width {
                job.four_outputs::<V, 3>(zero, first, column);
                column += 3;
            }
            for column in column..width {
                job.four_outputs::<V, 1>(zero, first, column);
            }
        }
        for output in together..outputs {
            let mut terms = [0u32; 64];
            for batch in 0..inputs.div_ceil(terms.len()) {
                // The zeros drop out without a branch, which could not be predicted.
                let mut count = 0;
                for j in batch * terms.len()..inputs.min((batch + 1) * terms.len()) {
                    terms[count % 64] = j as u32;
                    count += usize::from(job.scalars[output * inputs + j].to_digit() != 0);
                }
                let (terms, adds, mut column) = (&terms[..count], ADDS || batch > 0, 0);
                if adds && count == 0 {
                    continue;
                }
                while column + 5 <= width {
                    job.one_output::<V, 5>(zero, output, column, terms, adds);
                    column += 5;
                }
                for column in column..width {
                    job.one_output::<V, 1>(zero, output, column, terms, adds);
                }
            }
        }
    }

    /// `W` vectors of four outputs, which share the splitting of each input.
    #[inline(always)]
    fn four_outputs<V: Simd, const W: usize>(&mut self, zero: V, first: usize, column: usize) {
        let (count, width, mut sums) = (self.counts[1], self.width, [[zero; W]; 4]);
        let mut scalars = [self.scalars; 4];
        for o in 0..4 {
            scalars[o] = &self.scalars[(first + o) * count..][..count];
            if ADDS {
                let row = &self.outputs[(first + o) * width + column..][..W];
                for w in 0..W {
                    sums[o][w] = V::load(&row[w]);
                }
            }
        }
        for j in 0..count {
            let input = &self.inputs[j * width + column..][..W];
            for w in 0..W {
                let split = V::load(&input[w]).split();
                for o in 0..4 {
                    sums[o][w] = sums[o][w] ^ times::<V, K>(scalars[o][j], &split);
                }
            }
        }
        for o in 0..4 {
            let row = &mut self.outputs[(first + o) * width + column..][..W];
            for w in 0..W {
                row[w] = sums[o][w].bytes();
            }
        }
    }

    /// `W` vectors of one output, from the inputs that `terms` lists.
    #[inline(always)]
    fn one_output<V: Simd, const W: usize>(
        &mut self,
        zero: V,
        output: usize,
        column: usize,
        terms: &[u32],
        adds: bool,
    ) {
        let (row, mut sums) = (
            &mut self.outputs[output * self.width + column..][..W],
            [zero; W],
        );
        if adds {
            for w in 0..W {
                sums[w] = V::load(&row[w]);
            }
        }
        let scalars = &self.scalars[output * self.counts[1]..];
        for &j in terms {
            let input = &self.inputs[j as usize * self.width + column..][..W];
            for w in 0..W {
                let term = match V::load(&input[w]) {
                    x if K::ORDER == 2 => x,
                    x => times(scalars[j as usize], &x.split()),
                };
                sums[w] = sums[w] ^ term;
            }
        }
        for w in 0..W {
            row[w] = sums[w].bytes();
        }
    }
}
