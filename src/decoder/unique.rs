//! The constant-time unique decoder with tables, on any lanes.

use super::linear::divide_from_bottom;
use super::step::{Basis, Layout, Lead};
use super::tables::Tables;
use crate::field::lanes::Lanes;
use crate::rank::weight::rank_at_most;

/// How much scratch space [`decode`] and [`guess`] need. With the word and the message, that is at
/// most 4·n, and what fills the groups.
pub(crate) fn scratch_length<E: Lanes>(n: usize, k: usize) -> usize {
    let layout = layout::<E>(k, (n - k) / 2);
    let division = k + layout.entry(1).len() - 1 + layout.width() - layout.entry(0).start;
    layout.size().max(division)
}

/// When n − k is odd, the code without its last point has the same radius. Division from the bottom
/// reads only the lowest k coefficients.
fn layout<E: Lanes>(k: usize, radius: usize) -> Layout {
    Layout::new::<E>(1, 2 * radius, [k.min(radius), k.min(radius + 1)])
}

/// Finds the message within the unique radius of `word`, and says in which lanes there is one.
/// `word` is used up.
///
/// The last test makes the result exact, whatever the steps before it made of a word too far away.
pub(crate) fn decode<E: Lanes, const S: usize>(
    tables: &Tables<'_, E::Element>,
    word: &mut [E],
    message: &mut [E],
    scratch: &mut [E],
) -> E::Mask {
    guess::<E, S>(tables, word, message, scratch);
    tables.subtract_from_codeword(message, word);
    rank_at_most(word, tables.radius())
}

/// Writes a message that is the right one if `word` is within the unique radius τ of the code.
/// `scratch` holds zeros.
///
/// The first k steps of Algorithm 3 are Newton interpolation, with tables. They leave the rows
/// \[Πₖ, 0\] and \[Λₖ, −x\], and the other steps combine these into A∘\[Πₖ, 0\] + D∘\[Λₖ, −x\].
/// The message is Λₖ plus the left quotient of A∘Πₖ by D. Keeping A and D, which have degree at
/// most τ, is less work than keeping the rows.
#[inline(never)]
pub(crate) fn guess<E: Lanes, const S: usize>(
    tables: &Tables<'_, E::Element>,
    word: &[E],
    message: &mut [E],
    scratch: &mut [E],
) {
    let (k, radius) = (tables.k, tables.radius());
    if radius == 0 {
        return interpolate(tables, word, message, &mut []);
    }
    let layout = layout::<E>(k, radius);
    let start = scratch.len() - layout.size();
    let entries = &mut scratch[start..];
    let mut basis = Basis::new(layout, 0, [Lead::default(); 2], entries);
    for (entry, &value) in basis.pending(0).iter_mut().zip(tables.annihilator_values()) {
        *entry = E::splat(value);
    }
    interpolate(tables, word, message, basis.pending(1));
    for _ in 0..2 * radius {
        basis.absorb_from_row::<S>(0);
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
