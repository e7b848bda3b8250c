//! The product of matrices, on any kernel. Constant-time.

use crate::Error;
use crate::field::FiniteField;
use crate::field::backend::matrices::{Band, Kernel, Task, View, pieces};
use crate::field::lanes::scratch::OnHeap;

/// Gives `write` each row of `left`·`right`, after its index.
pub(crate) fn multiply<F: FiniteField>(
    left: View<'_, F>,
    right: View<'_, F>,
    write: &mut dyn FnMut(usize, &[F]),
) -> Result<(), Error> {
    Error::check_length("column of the second factor", left.columns, right.rows)?;
    Product { left, right, write }.dispatch();
    Ok(())
}

struct Product<'a, F> {
    left: View<'a, F>,
    right: View<'a, F>,
    write: &'a mut dyn FnMut(usize, &[F]),
}

impl<F: FiniteField> Task<F> for Product<'_, F> {
    type Output = ();

    const LEAST_VOLUME: usize = 8 * 8 * 8;

    fn shape(&self) -> [usize; 3] {
        [self.left.rows, self.right.rows, self.right.columns]
    }

    fn run<K: Kernel<F>>(self, mut kernel: K) {
        let ([rows, inner, columns], width) = (self.shape(), kernel.width());
        let height = K::BAND.min(rows).max(1);
        let mut band = Band::new((K::BAND.min(inner) * columns).max(height * inner.max(columns)));
        let mut sums = OnHeap::<K::Word>::new(height * width);

        kernel.start_table(inner, 0);
        for piece in pieces(inner, K::BAND) {
            let (entries, row) = (
                band.load::<K>(self.right, piece.clone()),
                &mut sums.0[..width],
            );
            for i in 0..piece.len() {
                kernel.pack(&entries[i * columns..][..columns], row);
                kernel.push(row);
            }
        }
        for piece in pieces(rows, K::BAND) {
            let (count, scalars) = (piece.len(), band.load::<K>(self.left, piece.clone()));
            sums.0.fill(K::Word::default());
            kernel.add_combinations(&mut sums.0, count, scalars);
            let entries = band.unpack(&kernel, &sums.0, count, columns);
            for (i, row) in piece.enumerate() {
                (self.write)(row, &entries[i * columns..][..columns]);
            }
        }
    }
}
