//! From packets that are taken to be genuine to the symbols, with a check of every block.

use alloc::vec;
use alloc::vec::Vec;

use super::lifting::{Lifting, Span, payload_start};
use crate::field::FiniteField;
use crate::field::backend::bulk::multiply;
use crate::field::lanes::power::invert_all;
use crate::field::lanes::{Carries, Job};
use crate::rank::elimination::byte_words::ByteWords;
use crate::rank::elimination::echelon::Words;
use crate::rank::elimination::gauss::Tableau;

/// The first k source packets of the codewords that agree with all of `span`, or else a block that
/// agrees with none. The span has dimension k or more.
pub(super) fn fill<W: FiniteField<Working = W>>(
    code: &Lifting<W>,
    span: &Span<W>,
    blocks: usize,
) -> Result<ByteWords<W>, usize> {
    let (k, first, order) = (code.k, payload_start::<W>(), span.order());
    if let Some((entry, _)) = span.pivots.iter().find(|pivot| pivot.0 > 0) {
        return Err(entry - first);
    }
    // Any k of the packets give the others, which are compared, and the missing symbols.
    let ((known, compared), (missing, columns)) = (order.split_at(k), code.missing(span));
    let of_packet = |&word: &usize| (&code.checks, span.pivots[word].1);
    let of_missing = (0..missing.len()).map(|index| (&columns, index));
    let columns =
        (compared.iter().map(of_packet).chain(of_missing)).chain(known.iter().map(of_packet));
    let redundancy = compared.len() + missing.len();
    let constants = W::dispatch(Solve {
        columns: &columns.collect::<Vec<_>>(),
        redundancy,
    });

    let payload = first * W::BYTES..(first + blocks) * W::BYTES;
    let mut found = ByteWords::<W>::new(first + blocks, k + redundancy);
    found.rows.resize(k + redundancy);
    let stride = found.rows.stride();
    let outputs = found.rows[k * stride..].chunks_mut(stride);
    let inputs = known
        .iter()
        .map(|&word| &span.words.rows.row(word)[payload.clone()]);
    multiply(
        &mut outputs
            .map(|row| &mut row[payload.clone()])
            .collect::<Vec<_>>(),
        &constants,
        &inputs.collect::<Vec<_>>(),
        blocks,
    );
    for (index, &word) in compared.iter().enumerate() {
        let [expected, arrived] =
            [found.rows.row(k + index), span.words.rows.row(word)].map(|row| &row[payload.clone()]);
        if expected != arrived {
            let agreeing = expected.iter().zip(arrived).take_while(|(a, b)| a == b);
            return Err(agreeing.count() / W::BYTES);
        }
    }

    // Symbol j is a missing one, or the packet that leads there less its share of the missing ones.
    let mut scalars = vec![W::Base::ZERO; k * missing.len()];
    for (index, &position) in missing.iter().enumerate().take_while(|(_, j)| **j < k) {
        scalars[position * missing.len() + index] = W::Base::ONE;
    }
    for &word in known.iter().take_while(|&&word| span.pivots[word].1 < k) {
        let j = span.pivots[word].1;
        found
            .rows
            .row_mut(j)
            .copy_from_slice(span.words.rows.row(word));
        for (index, &position) in missing.iter().enumerate() {
            scalars[j * missing.len() + index] = -span.words.at(word, (0, position));
        }
    }
    found.mix(0..k, &scalars, k + compared.len()..k + redundancy);
    found.truncate(k);
    Ok(found)
}

/// For checks with these `columns`, the matrix that gives the first `redundancy` variables from the
/// others. Any k independent packets fix a codeword, so there is one.
struct Solve<'a, W> {
    columns: &'a [(&'a ByteWords<W>, usize)],
    redundancy: usize,
}

impl<W: FiniteField<Working = W>> Job<W> for Solve<'_, W> {
    type Output = Vec<W>;

    fn run<E: Carries<W>>(self) -> Vec<W> {
        let (rows, (unknown, known)) = (self.redundancy, self.columns.split_at(self.redundancy));
        let (mut entries, mut table) = (vec![E::default(); 2 * rows * rows], Vec::new());
        for l in 0..rows {
            for (i, (words, j)) in unknown.iter().enumerate() {
                entries[2 * rows * l + i] = E::splat(words.get(*j, l));
            }
            entries[2 * rows * l + rows + l] = E::splat(W::ONE);
            table.extend(known.iter().map(|(words, j)| words.get(*j, l)));
        }
        // Inverting the square part first spares most of the reductions.
        let mut tableau = Tableau::new(&mut entries, rows, 2 * rows);
        for i in 0..rows {
            tableau.raise_pivot_vartime(i..rows, i);
            tableau.clear_vartime(i, 0..rows, i);
        }
        let mut inverses: Vec<E> = (0..rows).map(|i| E::default() - tableau.at(i, i)).collect();
        invert_all(&mut inverses, &mut vec![E::default(); rows]);
        let mut solution = vec![E::default(); table.len()];
        for (l, row) in solution.chunks_mut(known.len()).enumerate() {
            let scalars = &mut entries[2 * rows * l + rows..][..rows];
            scalars.iter_mut().for_each(|x| *x = *x * inverses[l]);
            E::add_combination(row, scalars, &table, known.len());
        }
        solution.iter().map(E::first).collect()
    }
}
