//! Matrices as limbs, for Python. Everything is variable-time.
//!
//! The methods are `#[inline]` so that the program, which calls none, does not compile them.

use alloc::vec;
use alloc::vec::Vec;

use super::byte_matrices::ByteField;
use super::classes::{Element, load, store};
use super::field::Field;
use crate::{__with_field as with_field, Error, rank};

/// A matrix over a run-time field. A result is limbs too, row after row.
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

impl<'a> Matrix<'a> {
    /// The product `self`·`other`.
    ///
    /// # Errors
    /// Those of [`rank::Matrix::multiply`].
    #[inline]
    pub fn multiply(self, other: Self) -> Result<Vec<u64>, Error> {
        Error::check_length("column of the second factor", self.columns, other.rows)?;
        match ByteField::of(self.field) {
            _ if self.columns == 0 || other.columns == 0 => {
                Ok(self.zeros(self.rows, other.columns))
            }
            Some(bytes) => Ok(bytes.multiply(self.limbs, other.limbs, other.columns)),
            None => with_field!(self.field, F => {
                Ok(limbs_of(&self.typed::<F>().multiply(&other.typed())?))
            }),
        }
    }

    /// The reduced row echelon form, of the same shape.
    #[inline]
    pub fn echelon_form(self) -> Vec<u64> {
        match ByteField::of(self.field) {
            _ if self.limbs.is_empty() => Vec::new(),
            Some(bytes) => bytes.reduce(self.limbs, self.columns).form,
            None => {
                with_field!(self.field, F => limbs_of(&self.typed::<F>().echelon_form_vartime()))
            }
        }
    }

    /// The rank over its field.
    #[inline]
    pub fn rank(self) -> usize {
        self.pivots(&self.echelon_form()).count()
    }

    /// The determinant.
    ///
    /// # Errors
    /// Unless it is square.
    #[inline]
    pub fn determinant(self) -> Result<Vec<u64>, Error> {
        let bytes =
            ByteField::of(self.field).filter(|_| self.rows == self.columns && self.rows > 0);
        let reduced = bytes.map(|bytes| bytes.reduce(self.limbs, self.columns));
        with_field!(self.field, F => {
            let determinant: F = match reduced {
                Some(reduced) => load::<F>(&reduced.factors).into_iter().product(),
                None => self.typed().determinant_vartime()?,
            };
            Ok(store(&[determinant]))
        })
    }

    /// The inverse.
    ///
    /// # Errors
    /// [`Error::Singular`], or unless it is square.
    #[inline]
    pub fn invert(self) -> Result<Vec<u64>, Error> {
        let (n, width) = (self.rows, self.field.limbs());
        Error::check_length("row of a square matrix", n, self.columns)?;
        let mut limbs = self.zeros(n, n);
        (0..n).for_each(|i| limbs[(i * n + i) * width] = 1);
        let identity = Matrix {
            limbs: &limbs,
            ..self
        };
        self.solve(identity).map_err(|_| Error::Singular)
    }

    /// The X with `self`·X = `targets` whose free entries are zero.
    ///
    /// # Errors
    /// [`Error::NoSolution`], or unless both have as many rows.
    #[inline]
    pub fn solve(self, targets: Matrix<'_>) -> Result<Vec<u64>, Error> {
        Error::check_length("column of the targets", self.rows, targets.rows)?;
        let both: Vec<&[u64]> = (0..self.rows)
            .flat_map(|i| [self.row(i), targets.row(i)])
            .collect();
        let extended = Matrix {
            columns: self.columns + targets.columns,
            limbs: &both.concat(),
            ..self
        };
        let mut solution = self.zeros(self.columns, targets.columns);
        for (pivot, row) in extended.pivots(&extended.echelon_form()) {
            if pivot >= self.columns {
                return Err(Error::NoSolution);
            }
            let values = &row[self.row_size()..];
            solution[pivot * values.len()..][..values.len()].copy_from_slice(values);
        }
        Ok(solution)
    }

    /// A basis of the x with `self`·x = 0, as rows in reduced echelon form.
    #[inline]
    pub fn right_kernel(self) -> Vec<u64> {
        // A free column's vector ends there. So with the columns reversed, they are reduced already.
        let (n, width) = (self.columns, self.field.limbs());
        let reversed = (0..self.rows).flat_map(|i| self.row(i).rchunks(width));
        let limbs = &reversed.flatten().copied().collect::<Vec<_>>();
        let form = Matrix { limbs, ..self }.echelon_form();
        let negated = with_field!(self.field, F => negate::<F>(&form));
        let (pivots, mut is_free) = (self.pivots(&negated).collect::<Vec<_>>(), vec![true; n]);
        pivots.iter().for_each(|&(pivot, _)| is_free[pivot] = false);

        let mut kernel = Vec::new();
        for free in (0..n).rev().filter(|&j| is_free[j]) {
            let mut vector = self.zeros(1, n);
            vector[(n - 1 - free) * width] = 1;
            for (pivot, row) in &pivots {
                let entry = &row[free * width..][..width];
                vector[(n - 1 - pivot) * width..][..width].copy_from_slice(entry);
            }
            kernel.extend(vector);
        }
        kernel
    }

    /// Each row that is not zero in a `form` of the same shape, after its first such column.
    #[inline]
    fn pivots(self, form: &[u64]) -> impl Iterator<Item = (usize, &[u64])> {
        let width = self.field.limbs();
        (form.chunks(self.row_size().max(1)))
            .map_while(move |row| Some((row.iter().position(|&limb| limb != 0)? / width, row)))
    }

    #[inline]
    fn row_size(self) -> usize {
        self.columns * self.field.limbs()
    }

    #[inline]
    fn row(self, index: usize) -> &'a [u64] {
        &self.limbs[index * self.row_size()..][..self.row_size()]
    }

    #[inline]
    fn zeros(self, rows: usize, columns: usize) -> Vec<u64> {
        vec![0; rows * columns * self.field.limbs()]
    }

    #[inline(never)]
    fn typed<F: Element>(self) -> rank::Matrix<F> {
        let entries = load::<F>(self.limbs);
        rank::Matrix::from_fn(self.rows, self.columns, |i, j| {
            entries[i * self.columns + j]
        })
    }
}

/// The entries of `matrix`, row after row.
#[inline(never)]
pub fn limbs_of<F: Element>(matrix: &rank::Matrix<F>) -> Vec<u64> {
    store(&matrix.rows().collect::<Vec<_>>().concat())
}

fn negate<F: Element>(limbs: &[u64]) -> Vec<u64> {
    store(&load::<F>(limbs).into_iter().map(F::neg).collect::<Vec<F>>())
}
