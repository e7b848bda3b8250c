//! The inverse of a matrix, in constant time.

use alloc::boxed::Box;

use subtle::{Choice, ConditionallySelectable};

use super::Matrix;
use crate::field::FiniteField;
use crate::field::backend::matrices::{Kernel, MatrixTask, View};
use crate::field::lanes::power::invert_all;
use crate::field::lanes::scratch::OnHeap;
use crate::field::lanes::{Job, LanesFor, Mask};
use crate::rank::elimination::gauss::Tableau;

/// Writes the inverse of the first matrix to the second, and says whether there is one.
pub(super) struct Invert<'a, F>(pub(super) &'a Matrix<F>, pub(super) &'a mut Matrix<F>);

/// On packed rows, where an inversion for each pivot costs little.
impl<F: FiniteField> MatrixTask<F> for Invert<'_, F> {
    type Output = Choice;

    fn shape(&self) -> [usize; 3] {
        let n = self.0.column_count;
        [n, n, 2 * n]
    }

    fn run<K: Kernel<F::Working> + ?Sized>(self, mut kernel: Box<K>) -> Choice {
        let (n, width) = (self.0.column_count, kernel.width());
        let mut words = OnHeap::<K::Word>::new((n + 1) * width);
        let (rows, pivot) = words.0.split_at_mut(n * width);
        // The pivots will be −1, so the other half starts as −I.
        let read = &|i: usize, row: &mut [F]| {
            row[..n].copy_from_slice(self.0.row(i));
            row[n..].fill(F::ZERO);
            row[n + i] = -F::ONE;
        };
        View {
            rows: n,
            columns: 2 * n,
            read,
        }
        .pack(&mut *kernel, rows);

        let mut scalars = OnHeap::<F::Working>::new(2 * n);
        let ((column, shares), mut exists) = (scalars.0.split_at_mut(n), Choice::from(1));
        for i in 0..n {
            (0..n).for_each(|j| column[j] = kernel.entry(&rows[j * width..][..width], i));
            // The pivot's row is the sum of those from i to the first that is not zero here.
            let mut lead = F::Working::ZERO;
            for j in i..n {
                shares[j] = F::Working::conditional_select(
                    &FiniteField::ZERO,
                    &FiniteField::ONE,
                    lead.is_zero(),
                );
                lead += shares[j] * column[j];
            }
            exists &= !lead.is_zero();
            kernel.start_table(n - i, i);
            (i..n).for_each(|j| kernel.push(&rows[j * width..][..width]));
            pivot.fill(K::Word::default());
            kernel.add_combinations(pivot, 1, &shares[i..]);
            kernel.scale(pivot, (-lead).invert().unwrap_or(FiniteField::ZERO), i);

            kernel.start_table(1, i);
            kernel.push(pivot);
            kernel.add_combinations(rows, n, column);
            rows[i * width..][..width].copy_from_slice(pivot);
        }
        for i in 0..n {
            kernel.unpack(&rows[i * width..], n, column);
            F::from_working_all(column, self.1.row_mut(i));
        }
        exists
    }
}

/// On lanes, with one inversion in all.
impl<F: FiniteField> Job<F> for Invert<'_, F> {
    type Output = Choice;

    fn run<E: LanesFor<F>>(self) -> Choice {
        let (n, one) = (self.0.column_count, E::splat(FiniteField::ONE));
        let (mut entries, mut inverses) = (OnHeap::<E>::new(2 * n * n), OnHeap::<E>::new(2 * n));
        for (i, row) in self.0.rows().enumerate() {
            E::load_words(row, &mut entries.0[2 * n * i..][..n]);
            entries.0[2 * n * i + n + i] = one;
        }
        let mut tableau = Tableau::new(&mut entries.0, n, 2 * n);
        tableau.diagonalize(|i| i);
        let (inverses, scratch) = inverses.0.split_at_mut(n);
        (0..n).for_each(|i| inverses[i] = tableau.at(i, i));
        invert_all(inverses, scratch);
        for (i, &inverse) in inverses.iter().enumerate() {
            (0..n).for_each(|j| scratch[j] = tableau.at(i, n + j) * inverse);
            E::store_words(scratch, self.1.row_mut(i));
        }
        (!inverses.first().unwrap_or(&one).is_zero()).lane(0).into()
    }
}
