//! Which combinations of the packets are genuine, judged from a few blocks.

use alloc::vec;
use alloc::vec::Vec;

use super::lifting::{Lifting, Span, payload_start, scalars};
use crate::decoder::general::{Decode, Encode, Shape};
use crate::field::FiniteField;
use crate::field::lanes::{Carries, Job};
use crate::rank::elimination::byte_words::ByteWords;
use crate::rank::elimination::echelon::{Echelon, combine};
use crate::rank::elimination::gauss::Tableau;

/// Combinations of the basis packets, as words over the base field. `None` is all of them.
pub(super) type Guess<W> = Option<Span<<W as FiniteField>::Base>>;

/// A guess from the syndromes of the first blocks, with the blocks that tell most; or none if they
/// prove that fewer than `needed` dimensions are genuine.
///
/// Errors of rank t give syndromes of rank at most t over GF(qᵐ). Unless the errors were crafted it
/// is t, and then the checks that still hold are combinations of genuine packets alone.
pub(super) fn by_syndromes<W: FiniteField<Working = W>>(
    code: &Lifting<W>,
    span: &Span<W>,
    blocks: usize,
    needed: usize,
) -> Option<(Guess<W>, Vec<usize>)> {
    let most = span.dimension() - needed;
    let (checks, telling) = W::dispatch(Syndromes {
        code,
        span,
        blocks: blocks.min(most + 1),
        most,
    })?;
    if telling.is_empty() {
        return Some((None, telling));
    }
    let dimension = span.dimension() - telling.len();
    let mut guess = Echelon::empty(ByteWords::<W::Base>::new(span.dimension(), dimension + 2));
    for check in checks.chunks(span.dimension()) {
        let columns: Vec<_> = check.iter().map(W::coordinates).collect();
        for i in 0..W::DEGREE {
            let word = guess.words.push();
            (columns.iter().enumerate())
                .for_each(|(j, column)| guess.words.set(word, j, &column[i]));
            if guess.absorb() && guess.dimension() == dimension {
                return Some((Some(guess), telling));
            }
        }
    }
    Some((None, telling))
}

/// The checks on the basis packets that the first `blocks` meet, and the blocks that ruled the
/// others out; or none if there are more than `most` of those.
struct Syndromes<'a, W: FiniteField> {
    code: &'a Lifting<W>,
    span: &'a Span<W>,
    blocks: usize,
    most: usize,
}

impl<W: FiniteField<Working = W>> Job<W> for Syndromes<'_, W> {
    type Output = Option<(Vec<W>, Vec<usize>)>;

    fn run<E: Carries<W>>(self) -> Self::Output {
        let Self { code, span, .. } = self;
        let (count, redundancy) = (span.dimension(), code.points.len() - code.k);
        let (missing, columns) = code.missing(span);
        // There is a row for each check of H, and for each packet without a header, which must be zero.
        let check = |l: usize| {
            let entry = move |&(entry, j): &(usize, usize)| {
                if entry == 0 {
                    code.checks.get(j, l)
                } else {
                    W::ZERO
                }
            };
            span.pivots.iter().map(entry)
        };
        let mut checks: Vec<W> = (0..redundancy).flat_map(check).collect();
        for word in (0..count).filter(|&word| span.pivots[word].0 > 0) {
            checks.extend((0..count).map(|j| if j == word { W::ONE } else { W::ZERO }));
        }
        let (rows, keys) = (checks.len() / count, missing.len() + self.blocks);

        let symbol = |i: usize| span.words.get(i % count, payload_start::<W>() + i / count);
        let symbols: Vec<E> = (0..self.blocks * count)
            .map(|i| E::splat(symbol(i)))
            .collect();
        // The last columns record the row operations, which only an error makes of interest.
        let width = keys + if self.most > 0 { rows } else { 0 };
        let mut entries = vec![E::default(); rows * width];
        for (l, check) in checks.chunks(count).enumerate() {
            let row = &mut entries[l * width..][..width];
            for index in (0..missing.len()).filter(|_| l < redundancy) {
                row[index] = E::splat(columns.get(index, l));
            }
            for (target, block) in row[missing.len()..].iter_mut().zip(symbols.chunks(count)) {
                let terms = block
                    .iter()
                    .zip(check)
                    .filter(|(_, x)| !x.is_zero_vartime());
                *target = E::sum_of_products(terms.map(|(symbol, &x)| (symbol, E::splat(x))));
            }
            if let Some(entry) = row.get_mut(keys + l) {
                *entry = E::splat(W::ONE);
            }
        }

        let mut tableau = Tableau::new(&mut entries, rows, width);
        let (mut used, mut telling) = (0, Vec::new());
        for key in 0..keys {
            if tableau.raise_pivot_vartime(used..rows, key).is_some() {
                telling.extend(key.checked_sub(missing.len()));
                if telling.len() > self.most {
                    return None;
                }
                tableau.start = key;
                tableau.clear_vartime(used, used..rows, key);
                used += 1;
            }
        }
        let mut holding = Vec::new();
        for l in (used..rows).filter(|_| !telling.is_empty()) {
            let mut check = vec![E::default(); count];
            E::add_combination(
                &mut check,
                &entries[l * width + keys..][..rows],
                &checks,
                count,
            );
            holding.extend(check.iter().map(E::first));
        }
        Some((holding, telling))
    }
}

/// The combinations on which the `few` blocks have no error, by the interleaved decoder; or none if
/// it fails.
pub(super) fn by_decoding<W: FiniteField<Working = W>, const S: usize>(
    code: &Lifting<W>,
    span: &Span<W>,
    few: &[usize],
) -> Option<Span<W::Base>> {
    let (n, k, words) = (span.dimension(), code.k, few.len());
    let shape = Shape { n, k, words };
    let point = |word: usize| combine(&span.words.get(word, 0).coordinates(), &code.points);
    let points: Vec<W> = (0..n).map(point).collect();
    let symbol = |i: usize| span.words.get(i % n, payload_start::<W>() + few[i / n]);
    let received: Vec<W> = (0..words * n).map(symbol).collect();
    let (mut messages, mut codewords) = (vec![W::ZERO; words * k], vec![W::ZERO; words * n]);
    W::dispatch(Decode::<W, S> {
        shape,
        points: &points,
        words: &received,
        messages: &mut messages,
    })
    .into_option()?;
    W::dispatch(Encode::<W, S> {
        shape,
        points: &points,
        messages: &messages,
        codewords: &mut codewords,
    });

    // Each packet's error, and then its own unit vector: the kernel is what leads in the second part.
    let errors = words * W::DEGREE;
    let mut graph = Echelon::empty(ByteWords::<W::Base>::new(errors + n, n + 2));
    for j in 0..n {
        let word = graph.words.push();
        let error =
            (0..words).flat_map(|i| (received[i * n + j] - codewords[i * n + j]).coordinates());
        (error.enumerate()).for_each(|(entry, scalar)| graph.words.set(word, entry, &scalar));
        graph.words.set(word, errors + j, &W::Base::ONE);
        graph.absorb();
    }
    let mut kernel = Echelon::empty(ByteWords::<W::Base>::new(n, n + 2));
    for row in (0..n).filter(|&row| graph.pivots[row].0 >= errors) {
        let (word, scalars) = (
            kernel.words.push(),
            scalars(&graph.words, row, errors..errors + n),
        );
        (scalars.iter().enumerate()).for_each(|(j, scalar)| kernel.words.set(word, j, scalar));
        kernel.absorb();
    }
    Some(kernel)
}
