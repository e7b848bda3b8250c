//! The constant-time unique decoder with tables, on any lanes.

use super::linear::divide_from_bottom;
use super::tables::Tables;
use crate::field::lanes::Lanes;
use crate::module::{Lead, RowLayout, SecretBasis};
use crate::rank::weight::rank_at_most;

/// Above this many bytes of space, [`decode`] loads the word twice and does not keep it.
const SPACIOUS_BYTES: usize = 24 << 10;

/// How much scratch space [`correct`] needs.
pub(crate) fn scratch_length<E: Lanes>(n: usize, k: usize) -> usize {
    let layout = layout::<E>(k, (n - k) / 2);
    let division = k + layout.entry(1).len() - 1 + layout.width() - layout.entry(0).start;
    layout.size().max(division)
}

/// How much space [`decode`] needs: the word at its start, and the scratch space at its end. With
/// the message, that is at most 4·n, and what fills the groups.
pub(crate) fn space_length<E: Lanes>(n: usize, k: usize) -> usize {
    let scratch = scratch_length::<E>(n, k);
    match E::WIDTH == 1 && (n + k + scratch) * size_of::<E>() > SPACIOUS_BYTES {
        true => scratch.max(n + layout::<E>(k, (n - k) / 2).width()),
        false => n + scratch,
    }
}

/// When n − k is odd, the code without its last point has the same radius. Division from the bottom
/// reads only the lowest k coefficients.
fn layout<E: Lanes>(k: usize, radius: usize) -> RowLayout {
    RowLayout::new::<E>(1, 2 * radius, [k.min(radius), k.min(radius + 1)])
}

/// Finds the message within the unique radius of the word that `load` writes, and says in which
/// lanes there is one. `space` holds zeros.
///
/// The last test makes the result exact, whatever the steps before it made of a word too far away.
#[inline]
pub(crate) fn decode<E: Lanes, const S: usize>(
    tables: &Tables<'_, E::Element>,
    load: impl Fn(&mut [E]),
    message: &mut [E],
    space: &mut [E],
) -> E::Mask {
    let (n, start) = (
        tables.n,
        space.len() - scratch_length::<E>(tables.n, tables.k),
    );
    let (word, rest) = space.split_at_mut(n);
    load(word);
    interpolate(tables, word, message, misses(tables, rest));
    if start < n {
        word[start..].fill(E::default());
    }
    correct::<E, S>(tables, message, &mut space[start..]);
    let word = &mut space[..n];
    if start < n {
        load(word);
    }
    tables.subtract_from_codeword(message, word);
    rank_at_most(word, tables.radius())
}

/// Where [`correct`] reads what [`interpolate`] missed: in the last row of its `scratch` space.
#[inline]
pub(crate) fn misses<'a, E: Lanes>(
    tables: &Tables<'_, E::Element>,
    scratch: &'a mut [E],
) -> &'a mut [E] {
    let start = scratch.len() - layout::<E>(tables.k, tables.radius()).width();
    &mut scratch[start..][..2 * tables.radius()]
}

/// Turns the Λₖ of [`interpolate`] into a `message` that is the right one if the word is within the
/// unique radius τ of the code. `scratch` holds the [`misses`], and otherwise zeros.
///
/// The first k steps of Algorithm 3 are that interpolation, with tables. They leave the rows
/// \[Πₖ, 0\] and \[Λₖ, −x\], and the other steps combine these into A∘\[Πₖ, 0\] + D∘\[Λₖ, −x\].
/// The message is Λₖ plus the left quotient of A∘Πₖ by D. Keeping A and D, which have degree at
/// most τ, is less work than keeping the rows.
#[inline(never)]
pub(crate) fn correct<E: Lanes, const S: usize>(
    tables: &Tables<'_, E::Element>,
    message: &mut [E],
    scratch: &mut [E],
) {
    let (k, radius) = (tables.k, tables.radius());
    if radius == 0 {
        return;
    }
    let layout = layout::<E>(k, radius);
    let start = scratch.len() - layout.size();
    let entries = &mut scratch[start..];
    let mut basis = SecretBasis::new(layout, [1, 0], [Lead::default(); 2], entries);
    for (entry, &value) in basis.pending(0).iter_mut().zip(tables.annihilator_values()) {
        *entry = E::splat(value);
    }
    for _ in 0..2 * radius {
        basis.absorb_in::<S>(0..2);
    }
    basis.settle();

    let (spent, row) = scratch.split_at_mut(start + layout.width() + 2 * radius);
    let (a, d) = row.split_at(layout.entry(1).start - 2 * radius);
    let (a, d) = (&a[..layout.entry(0).len()], &d[..layout.entry(1).len()]);
    let (correction, spent) = spent.split_at_mut(k);
    correction.fill(E::default());
    E::add_combination(correction, a, tables.annihilator_multiples(), k);
    divide_from_bottom::<E, S>(correction, d, spent);
    for (entry, &term) in message.iter_mut().zip(&*correction) {
        *entry = *entry + term;
    }
}

/// Writes to `message` the Λₖ that agrees with `word` at the first k points, and to `misses` the
/// values of Λₖ(gⱼ) − rⱼ at the next ones.
pub(crate) fn interpolate<E: Lanes>(
    tables: &Tables<'_, E::Element>,
    word: &[E],
    message: &mut [E],
    misses: &mut [E],
) {
    let (k, n, newton) = (message.len(), tables.n, tables.newton());
    let column = |message: &[E], rows: core::ops::Range<usize>, j: usize| {
        E::sum_of_products(rows.map(|l| (&message[l], E::splat(newton[l * n + j]))))
    };
    // Its coefficients in the Newton basis come first.
    for j in 0..k {
        message[j] = word[j] - column(message, 0..j, j);
    }
    for (miss, &symbol) in misses.iter_mut().zip(&word[k..]) {
        *miss = E::default() - symbol;
    }
    E::add_combination(misses, message, &newton[k..], n);
    for i in 0..k {
        message[i] = column(message, i..k, i);
    }
}
