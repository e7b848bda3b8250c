//! Operations on rows of lanes, an entry at a time. Lanes with vector kernels replace them.

use super::Lanes;

/// The map x → σ(x) − ratio·x, with σ the `power` of Frobenius. Outside `leads`, σ is left out.
#[derive(Clone, Copy)]
#[expect(missing_debug_implementations, reason = "it holds secrets")]
pub struct Raise<E: Lanes> {
    pub(crate) power: usize,
    pub(crate) leads: E::Mask,
    pub(crate) ratio: E,
}

pub(crate) fn swap<E: Lanes>(mask: &E::Mask, a: &mut [E], b: &mut [E]) {
    for (a, b) in a.iter_mut().zip(b) {
        (*a, *b) = (E::select(mask, b, a), E::select(mask, a, b));
    }
}

pub(crate) fn cancel<E: Lanes>(keep: &E, row: &mut [E], take: &E, pivot: &[E]) {
    for (entry, pivot) in row.iter_mut().zip(pivot) {
        let mut sum = E::empty_sum();
        E::add_product(&mut sum, keep, entry);
        E::subtract_product(&mut sum, take, pivot);
        *entry = E::reduce(&mut sum);
    }
}

pub(crate) fn raise<E: Lanes>(map: &Raise<E>, row: &mut [E], stride: usize) {
    let zero = E::default();
    for i in (0..row.len()).rev() {
        let mut sum = match i.checked_sub(stride) {
            None => E::empty_sum(),
            Some(below) => match (E::select(&map.leads, &row[below], &zero), map.power) {
                (below, 1) => below.frobenius_sum(),
                (below, power) => below.frobenius(power - 1).frobenius_sum(),
            },
        };
        E::subtract_product(&mut sum, &map.ratio, &row[i]);
        row[i] = E::reduce(&mut sum);
    }
}

pub(crate) fn at_a_nonzero_key<E: Lanes>(keys: &[E], values: &[E]) -> E {
    let pairs = keys.iter().zip(values);
    pairs.fold(E::default(), |found, (key, value)| {
        E::select(&key.is_zero(), &found, value)
    })
}
