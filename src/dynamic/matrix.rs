//! Matrices as limbs, for Python. Everything is variable-time.
//!
//! The methods are `#[inline]` so that the program, which calls none, does not compile them.

use alloc::vec;
use alloc::vec::Vec;
use core::slice;

use super::classes::{Element, store};
use super::field::Field;
use crate::field::backend::matrices::{RowFormat, View, packed_rows};
use crate::rank::elimination::halves::{Goal, reduce_vartime};
use crate::rank::matrix::product::multiply;
use crate::rank::matrix::systems::{RightKernel, echelon_form, solve};
use crate::{__with_field as with_field, Error, rank};

/// A matrix as a [`View`]. It is a macro because the view borrows a closure.
macro_rules! view {
    ($matrix:expr, $F:ty) => {
        View::<$F> {
            rows: $matrix.rows,
            columns: $matrix.columns,
            read: &|index, row| $matrix.read(index, row),
        }
    };
}

/// A matrix over a run-time field. A result is limbs too, row after row. Where the caller gives
/// room for one, that is zeros of its size; only a product overwrites them all.
#[derive(Clone, Copy, Debug)]
pub struct Matrix<'a> {
    /// The field of its entries.
    pub field: Field,
    /// How many rows it has.
    pub rows: usize,
    /// How many columns it has.
    pub columns: usize,
    /// Its entries, row after row.
    pub limbs: &'a [u64],
}

impl Matrix<'_> {
    /// If large matrices over `field` have packed rows: roughly the nanoseconds of one product
    /// there, and how many planes of digits a row has.
    #[inline]
    pub fn packing(field: Field) -> Option<(f64, u32)> {
        let (p, m) = (field.characteristic(), field.degree());
        let s = field.base_order().ilog(p) as usize;
        let (format, planes) = RowFormat::new(p, s, m)?;
        let nanoseconds = match format {
            RowFormat::Bits => 0.0005 * (planes * planes) as f64,
            RowFormat::Bytes => 0.002 * (s * m) as f64,
            RowFormat::Residues => 0.02 * (planes * planes) as f64,
        };
        Some((nanoseconds, planes as u32))
    }

    /// The bytes of a packed row, if packing beats the lanes by the factor `margin` at a product of
    /// this `shape`.
    #[inline]
    pub fn packed_row_bytes(field: Field, shape: [usize; 3], margin: usize) -> Option<usize> {
        /// The size of the block that packed rows are made of.
        const BLOCK_BYTES: usize = 64;
        let width = with_field!(field, F => packed_rows::<F>(shape, margin)?.width());
        Some(width.saturating_mul(BLOCK_BYTES))
    }

    /// The product `self`·`other`.
    ///
    /// # Errors
    /// Those of [`rank::Matrix::multiply`].
    #[inline]
    pub fn multiply(self, other: Self, product: &mut [u64]) -> Result<(), Error> {
        Error::check_length("column of the second factor", self.columns, other.rows)?;
        let shape = [self.rows, self.columns, other.columns];
        with_field!(self.field, F => {
            let entries = multiply::<F>(&self.entries(), &other.entries(), shape)?;
            write(&entries, product, self.field.limbs());
        });
        Ok(())
    }

    /// The reduced row echelon form, of the same shape.
    #[inline]
    pub fn echelon_form(self, form: &mut [u64]) {
        with_field!(self.field, F => echelon_form(view!(self, F), self.setter(form, self.columns)));
    }

    /// The rank over its field.
    #[inline]
    pub fn rank(self) -> usize {
        with_field!(self.field, F => reduce_vartime(view!(self, F), Goal::Rank).pivots.len())
    }

    /// The determinant.
    ///
    /// # Errors
    /// Unless it is square.
    #[inline]
    pub fn determinant(self) -> Result<Vec<u64>, Error> {
        self.check_square()?;
        with_field!(self.field, F => {
            Ok(store(&[reduce_vartime(view!(self, F), Goal::Determinant).determinant]))
        })
    }

    /// The inverse. Solving for it is quicker than the library's constant-time way.
    ///
    /// # Errors
    /// [`Error::Singular`], or unless it is square.
    #[inline]
    pub fn invert(self, inverse: &mut [u64]) -> Result<(), Error> {
        self.check_square()?;
        let outcome = with_field!(self.field, F => {
            let (matrix, read) = (view!(self, F), &read_identity);
            solve(matrix, View { read, ..matrix }, self.setter(inverse, self.rows))
        });
        outcome.map_err(|_| Error::Singular)
    }

    /// The X with `self`·X = `targets` whose free entries are zero.
    ///
    /// # Errors
    /// [`Error::NoSolution`], or unless both have as many rows.
    #[inline]
    pub fn solve(self, targets: Matrix<'_>) -> Result<Vec<u64>, Error> {
        let mut solution = self.zeros(self.columns, targets.columns);
        with_field!(self.field, F => {
            solve(view!(self, F), view!(targets, F), self.setter(&mut solution, targets.columns))
        })?;
        Ok(solution)
    }

    /// A basis of the x with `self`·x = 0, as rows in reduced echelon form.
    #[inline]
    pub fn right_kernel(self) -> Vec<u64> {
        with_field!(self.field, F => {
            let kernel = RightKernel::new(view!(self, F));
            let mut basis = self.zeros(kernel.dimension(), self.columns);
            kernel.write(self.setter(&mut basis, self.columns));
            basis
        })
    }

    #[inline]
    fn check_square(self) -> Result<(), Error> {
        Error::check_length("row of a square matrix", self.rows, self.columns)
    }

    #[inline]
    fn zeros(self, rows: usize, columns: usize) -> Vec<u64> {
        vec![0; rows * columns * self.field.limbs()]
    }

    fn entries<F: Element>(self) -> Vec<F> {
        let mut entries = vec![F::ZERO; self.rows * self.columns];
        // As one long row.
        self.read(0, &mut entries);
        entries
    }

    #[inline(never)]
    fn read<F: Element>(self, index: usize, row: &mut [F]) {
        let width = self.field.limbs();
        let limbs = &self.limbs[index * row.len() * width..][..row.len() * width];
        match width {
            // A loop of its own becomes vector code.
            1 => (row.iter_mut().zip(limbs)).for_each(|(x, &limb)| *x = F::load(&[limb])),
            _ => (row.iter_mut().zip(limbs.chunks_exact(width)))
                .for_each(|(x, limbs)| *x = F::load(limbs)),
        }
    }

    /// What sets an entry of a `result` with this many `columns`.
    fn setter<F: Element>(self, result: &mut [u64], columns: usize) -> impl FnMut(usize, usize, F) {
        let width = self.field.limbs();
        move |i, j, entry| entry.store(&mut result[(i * columns + j) * width..][..width])
    }
}

#[inline(never)]
fn write<F: Element>(row: &[F], limbs: &mut [u64], width: usize) {
    match width {
        1 => (row.iter().zip(limbs)).for_each(|(x, limb)| x.store(slice::from_mut(limb))),
        _ => (row.iter().zip(limbs.chunks_exact_mut(width))).for_each(|(x, limbs)| x.store(limbs)),
    }
}

fn read_identity<F: Element>(index: usize, row: &mut [F]) {
    row.fill(F::ZERO);
    row[index] = F::ONE;
}

/// The entries of `matrix`, row after row.
#[inline(never)]
pub fn limbs_of<F: Element>(matrix: &rank::Matrix<F>) -> Vec<u64> {
    store(&matrix.rows().collect::<Vec<_>>().concat())
}
