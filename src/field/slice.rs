//! Arithmetic on whole slices of elements, on the kernels that the decoders use.
//!
//! These functions are constant-time, need no heap, and work on any [`FiniteField`]. They beat a
//! loop on the operators because they change the basis of many elements at once, use vector
//! instructions, and reduce a sum of products only once. Long inputs take up to 44 KiB of
//! scratch space on the stack, or more if an element is larger than 512 bytes.
//!
//! ```
//! use rank_metric::field::slice;
//! use rank_metric::{FiniteField, Gf2};
//!
//! let a = Gf2::<61>::generator();
//! let (x, y) = ([a, Gf2::ZERO, a * a], [Gf2::ONE, a, a]);
//! assert_eq!(slice::dot(&x, &y)?, a + a * a * a);
//!
//! // Add a multiple of a row: a 1 × 1 matrix times a 1 × 3 matrix.
//! let mut sum = y;
//! slice::add_product(&mut sum, &[a], &x, [1, 1, 3])?;
//! assert_eq!(sum, [0, 1, 2].map(|i| y[i] + a * x[i]));
//!
//! let mut inverses = x;
//! slice::invert_all(&mut inverses);
//! assert_eq!([0, 1, 2].map(|i| inverses[i] * x[i]), [Gf2::ONE, Gf2::ZERO, Gf2::ONE]);
//! # Ok::<(), rank_metric::Error>(())
//! ```

use core::marker::PhantomData;
use core::ops::Range;

use super::FiniteField;
use super::backend::arch::same_type;
use super::lanes::scratch::{Bound, on_stack_within, split_front};
use super::lanes::{Job, LanesFor, pieces, power};
use crate::Error;

/// Σ `a`ᵢ·`b`ᵢ.
///
/// # Errors
/// [`Error::WrongLength`] unless the two have one length.
#[inline]
pub fn dot<F: FiniteField>(a: &[F], b: &[F]) -> Result<F, Error> {
    let mut sum = [F::ZERO];
    add_product(&mut sum, a, b, [1, a.len(), 1])?;
    Ok(sum[0])
}

/// Adds `left`·`right` to `sum`, for matrices that are stored row after row.
///
/// `left` is `rows` × `inner`, `right` is `inner` × `columns`, and `sum` is `rows` × `columns`. With the
/// shape \[1, 1, n\] it adds a multiple of a row.
///
/// # Errors
/// [`Error::WrongLength`] unless each slice has the length of its matrix. Then nothing is written.
#[inline]
pub fn add_product<F: FiniteField>(
    sum: &mut [F],
    left: &[F],
    right: &[F],
    [rows, inner, columns]: [usize; 3],
) -> Result<(), Error> {
    Error::check_length("first factor", rows.saturating_mul(inner), left.len())?;
    Error::check_length("second factor", inner.saturating_mul(columns), right.len())?;
    Error::check_length("sum", rows.saturating_mul(columns), sum.len())?;
    let product = SliceProduct {
        sum,
        left,
        right,
        shape: [rows, inner, columns],
    };
    match left.len().saturating_mul(columns) {
        0 => {}
        1..=FEW_PRODUCTS => product.add_one_by_one(),
        _ => F::dispatch(product),
    }
    Ok(())
}

/// Replaces each of `elements` by its inverse. Zeros stay zero, and nothing reveals which they are.
///
/// It takes three products for each element, and one inversion for each few hundred (Montgomery's
/// trick).
#[inline]
pub fn invert_all<F: FiniteField>(elements: &mut [F]) {
    F::dispatch(Inverses(elements));
}

/// So few products do not pay for a table.
const FEW_PRODUCTS: usize = 8;

/// The largest power of two of elements that fit 32 KiB, within bounds, and halved so many times.
struct Capacity<F, const HALVED: u32 = 0>(PhantomData<F>);

impl<F: FiniteField, const HALVED: u32> Bound for Capacity<F, HALVED> {
    const MAX: usize = match (32usize << 10).checked_div(size_of::<F::Working>()) {
        Some(..64) => 64,
        Some(count @ ..4096) => 1 << count.ilog2(),
        _ => 4096,
    } >> HALVED;
}

struct SliceProduct<'a, F> {
    sum: &'a mut [F],
    left: &'a [F],
    right: &'a [F],
    shape: [usize; 3],
}

impl<'a, F: FiniteField> SliceProduct<'a, F> {
    fn add_one_by_one(self) {
        let [rows, inner, columns] = self.shape;
        for i in 0..rows {
            for j in 0..columns {
                let term = |l: usize| {
                    self.left[i * inner + l].to_working() * self.right[l * columns + j].to_working()
                };
                self.sum[i * columns + j] += F::from_working(&(0..inner).map(term).sum());
            }
        }
    }

    /// The right factor, if it is read only once and needs no change of basis, and so no copy.
    fn in_place(&self) -> Option<&'a [F::Working]> {
        same_type(self.right).filter(|_| self.shape[0] == 1)
    }

    /// A block of the right factor, with the stride between its rows. It may be copied to `table`.
    fn block<'t>(
        &self,
        [terms, panel]: [&Range<usize>; 2],
        table: &'t mut [F::Working],
    ) -> (&'t [F::Working], usize)
    where
        'a: 't,
    {
        let [_, _, columns] = self.shape;
        let start = terms.start * columns + panel.start;
        if let Some(right) = self.in_place() {
            return (
                &right[start..(terms.end - 1) * columns + panel.end],
                columns,
            );
        }
        // Whole rows lie side by side, and so are converted together.
        let table = &mut table[..terms.len() * panel.len()];
        let run = if panel.len() == columns {
            table.len()
        } else {
            panel.len()
        };
        for (i, entries) in pieces(table.len(), run).enumerate() {
            F::to_working_all(
                &self.right[start + i * columns..][..run],
                &mut table[entries],
            );
        }
        (table, panel.len())
    }

    /// Each block of `height` rows and `width` columns of the right factor serves all rows of the left.
    fn add_by_blocks<E: LanesFor<F>>(
        &mut self,
        [height, width]: [usize; 2],
        table: &mut [F::Working],
        lanes: &mut [E],
    ) {
        let ([rows, inner, columns], (scalars, row)) = (self.shape, lanes.split_at_mut(height));
        for panel in pieces(columns, width) {
            for terms in pieces(inner, height) {
                let (scalars, row) = (&mut scalars[..terms.len()], &mut row[..panel.len()]);
                let (block, stride) = self.block([&terms, &panel], table);
                for i in 0..rows {
                    E::load_words(&self.left[i * inner..][terms.clone()], scalars);
                    if stride == 1 {
                        row[0] = E::dot(scalars, block);
                    } else {
                        row.fill(E::default());
                        E::add_combination(row, scalars, block, stride);
                    }
                    E::add_to_words(row, &mut self.sum[i * columns..][panel.clone()]);
                }
            }
        }
    }
}

impl<F: FiniteField> Job<F> for SliceProduct<'_, F> {
    type Output = ();

    fn run<E: LanesFor<F>>(mut self) {
        // The entries of a square block are converted least often. A thin one may be longer.
        let ([_, inner, columns], capacity) = (self.shape, Capacity::<F>::MAX);
        let log = |length: usize| length.max(8).next_power_of_two().ilog2();
        let side = 1 << (capacity.ilog2() / 2);
        let width = columns.min((side * side) >> log(inner.min(side)));
        let height = inner.min(capacity >> log(width));
        let copied = self.in_place().map_or(height * width, |_| 0);
        on_stack_within::<_, Capacity<F>>(copied, &mut |table| {
            on_stack_within::<E, Capacity<F, 2>>(height + width, &mut |lanes| {
                self.add_by_blocks([height, width], table, lanes);
            });
        });
    }
}

struct Inverses<'a, F>(&'a mut [F]);

impl<F: FiniteField> Job<F> for Inverses<'_, F> {
    type Output = ();

    fn run<E: LanesFor<F>>(self) {
        let (one, length) = (
            E::splat(FiniteField::ONE),
            self.0.len().min(Capacity::<F, 2>::MAX),
        );
        on_stack_within::<E, Capacity<F>>(3 * length, &mut |space| {
            for piece in pieces(self.0.len(), length) {
                let (elements, mut rest) = (&mut self.0[piece], &mut *space);
                let [values, inverses, scratch] =
                    [(); 3].map(|()| split_front(&mut rest, elements.len()));
                E::load_words(elements, values);
                for (inverse, x) in inverses.iter_mut().zip(&*values) {
                    *inverse = E::select(&x.is_zero(), &one, x);
                }
                power::invert_row(inverses, scratch, |_| true);
                for (inverse, x) in inverses.iter_mut().zip(&*values) {
                    *inverse = E::select(&x.is_zero(), x, inverse);
                }
                E::store_words(inverses, elements);
            }
        });
    }
}
