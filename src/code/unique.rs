//! The constant-time unique decoder, on any lanes.

use super::iterative::{self, Column, Degrees};
use super::linear::{divide_from_bottom, dot};
use super::tables::Tables;
use crate::field::lanes::{Lanes, Space};
use crate::rank::weight::rank_at_most;

/// Finds the message within the unique radius of `word`, and says in which lanes there is one.
/// `word` is used up.
///
/// The last test makes the result exact, whatever the steps before it made of a word too far away.
pub(super) fn decode<E: Lanes, const S: usize>(
    tables: &Tables<'_, E::Element>,
    word: &mut [E],
    message: &mut [E],
) -> E::Mask {
    guess::<E, S>(tables, word, message);
    tables.subtract_codeword(message, word);
    rank_at_most(word, tables.radius())
}

/// Writes a message that is the right one if `word` is within the unique radius τ of the code.
///
/// The first k steps of Algorithm 3 are Newton interpolation, with tables. They leave the rows
/// \[Πₖ, 0\] and \[Λₖ, −x\], and the other steps combine these into A∘\[Πₖ, 0\] + D∘\[Λₖ, −x\].
/// The message is Λₖ plus the left quotient of A∘Πₖ by D. Keeping A and D, which have degree at
/// most τ, is less work than keeping the rows.
pub(super) fn guess<E: Lanes, const S: usize>(
    tables: &Tables<'_, E::Element>,
    word: &[E],
    message: &mut [E],
) {
    let (k, radius) = (tables.k, tables.radius());
    // When n − k is odd, the code without its last point has the same radius.
    let mut residues = Space::<E>::new(k + 2 * radius);
    interpolate(tables, word, &mut residues, message);
    if radius == 0 {
        return;
    }

    let mut pending = Space::<E, Column<E>>::new(2 * radius);
    for ((column, &value), &residue) in pending
        .iter_mut()
        .zip(tables.annihilator_values())
        .zip(&residues[k..])
    {
        *column = [E::splat(value), E::default() - residue];
    }
    // Division from the bottom reads only the lowest k coefficients.
    let mut coefficients = Space::<E, Column<E>>::new(k.min(radius) + k.min(radius + 1));
    let (a, d) = coefficients.split_at_mut(k.min(radius));
    iterative::start([a, d]);
    let mut degrees = Degrees::new(0);
    let mut pending = &mut pending[..];
    while let [point, rest @ ..] = pending {
        iterative::absorb::<E, S>(point, &mut degrees, rest, [a, d]);
        pending = rest;
    }

    let mut second_row = Space::<E>::new(a.len() + d.len());
    second_row
        .iter_mut()
        .zip(a.iter().chain(&*d))
        .for_each(|(entry, column)| *entry = column[1]);
    let (a, d) = second_row.split_at(a.len());
    let correction = &mut residues[..k];
    for (i, coefficient) in correction.iter_mut().enumerate() {
        *coefficient = dot(a, &tables.annihilator_multiples(i)[..=i]);
    }
    divide_from_bottom::<E, S>(correction, d);
    message
        .iter_mut()
        .zip(&*correction)
        .for_each(|(entry, &term)| *entry = *entry + term);
}

/// Writes to `message` the Λₖ that agrees with `word` at the first k points. The `residues` from
/// k on become rⱼ − Λₖ(gⱼ); those before are the coefficients of Λₖ in the Newton basis.
pub(super) fn interpolate<E: Lanes>(
    tables: &Tables<'_, E::Element>,
    word: &[E],
    residues: &mut [E],
    message: &mut [E],
) {
    for j in 0..residues.len() {
        residues[j] = word[j] - dot(&residues[..j], tables.newton(j));
    }
    for (i, coefficient) in message.iter_mut().enumerate() {
        *coefficient = dot(&residues[i..], &tables.newton(i)[i..]);
    }
}
