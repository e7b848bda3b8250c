//! Kernels on rows of binary elements, which take one element in each lane of a register.
//!
//! A row here is a whole number of groups, each as many elements as there are lanes.

use core::marker::PhantomData;

use super::multiply::Unreduced;
use super::{Bits, barrett};
use crate::field::backend::arch::{Carryless, opaque};
use crate::field::{Basis, Gf, Modulus};

/// An element's limbs, with a mark that says how to multiply it.
#[derive(Clone, Copy)]
pub(super) struct Marked<T, const L: usize>(pub(super) [u64; L], pub(super) PhantomData<T>);

type Row<T, const L: usize> = [Marked<T, L>];

/// Which element and limb lane `lane` of register `register` holds. `BY_LIMB` gives each limb its
/// register; otherwise they stay in the order of memory, which takes no shuffles.
#[inline(always)]
fn place<V: Carryless, const L: usize, const BY_LIMB: bool>(
    register: usize,
    lane: usize,
) -> [usize; 2] {
    let flat = register * V::LANES + lane;
    if BY_LIMB {
        [lane, register]
    } else {
        [flat / L, flat % L]
    }
}

#[inline(always)]
fn load<V: Carryless, T, const L: usize, const BY_LIMB: bool>(group: &Row<T, L>) -> [V; L] {
    load_with::<V, _, L, BY_LIMB>(group, |element| &element.0)
}

#[inline(always)]
fn load_with<V: Carryless, X, const L: usize, const BY_LIMB: bool>(
    group: &[X],
    limbs: impl Fn(&X) -> &[u64; L],
) -> [V; L] {
    let (mut registers, group) = ([V::splat(0); L], &group[..V::LANES]);
    for i in 0..L {
        let mut lanes = [0; 4];
        for lane in 0..V::LANES {
            let [element, limb] = place::<V, L, BY_LIMB>(i, lane);
            lanes[lane] = limbs(&group[element])[limb];
        }
        registers[i] = V::new(lanes);
    }
    registers
}

#[inline(always)]
fn store<V: Carryless, T, const L: usize, const BY_LIMB: bool>(
    registers: [V; L],
    group: &mut Row<T, L>,
) {
    let group = &mut group[..V::LANES];
    for i in 0..L {
        for lane in 0..V::LANES {
            let [element, limb] = place::<V, L, BY_LIMB>(i, lane);
            group[element].0[limb] = registers[i].lanes()[lane];
        }
    }
}

#[inline(always)]
pub(super) fn splat<V: Carryless, const L: usize>(limbs: &[u64; L]) -> [V; L] {
    let mut registers = [V::splat(0); L];
    for i in 0..L {
        registers[i] = V::splat(limbs[i]);
    }
    registers
}

/// All ones in the lanes whose element is zero in every bit of `mask`.
#[inline(always)]
fn lacks<V: Carryless, const L: usize>(elements: &[V; L], mask: &[V; L]) -> V {
    let mut any = elements[0] & mask[0];
    for i in 1..L {
        any = any ^ (elements[i] & mask[i]) ^ (any & elements[i] & mask[i]);
    }
    any.is_zero()
}

#[inline(always)]
pub(super) fn swap<V: Carryless, T, const L: usize>(
    _: V,
    mask: &u64,
    a: &mut Row<T, L>,
    b: &mut Row<T, L>,
) {
    let mask = V::splat(*mask);
    for (a, b) in a
        .chunks_exact_mut(V::LANES)
        .zip(b.chunks_exact_mut(V::LANES))
    {
        let (mut x, mut y) = (load::<V, T, L, false>(a), load::<V, T, L, false>(b));
        for i in 0..L {
            let change = (x[i] ^ y[i]) & mask;
            (x[i], y[i]) = (x[i] ^ change, y[i] ^ change);
        }
        store::<V, T, L, false>(x, a);
        store::<V, T, L, false>(y, b);
    }
}

/// Adds `image` to the targets whose keys have the one bit of `bit`.
#[inline(always)]
pub(super) fn eliminate<V: Carryless, T, const L: usize>(
    _: V,
    bit: &[u64; L],
    keys: Option<&Row<T, L>>,
    image: &[u64; L],
    targets: &mut Row<T, L>,
) {
    // With ones that it cannot see, the optimiser cannot make a branch of a mask.
    let (bit, image, ones) = (
        splat::<V, L>(bit),
        splat::<V, L>(image),
        V::splat(opaque(!0)),
    );
    let groups = targets.chunks_exact_mut(V::LANES);
    match keys {
        Some(keys) => {
            for (group, keys) in groups.zip(keys.chunks_exact(V::LANES)) {
                add_where(
                    ones ^ lacks(&load::<V, T, L, true>(keys), &bit),
                    &image,
                    group,
                );
            }
        }
        None => {
            for group in groups {
                add_where(
                    ones ^ lacks(&load::<V, T, L, true>(group), &bit),
                    &image,
                    group,
                );
            }
        }
    }
}

#[inline(always)]
fn add_where<V: Carryless, T, const L: usize>(mask: V, term: &[V; L], group: &mut Row<T, L>) {
    let mut sums = load::<V, T, L, true>(group);
    for i in 0..L {
        sums[i] = sums[i] ^ (term[i] & mask);
    }
    store::<V, T, L, true>(sums, group);
}

/// The value at some key that is not zero, and all ones if there is no such key.
#[inline(always)]
pub(super) fn at_a_nonzero_key<V: Carryless, T, const L: usize>(
    zero: V,
    keys: &Row<T, L>,
    values: &Row<T, L>,
) -> ([u64; L], u64) {
    let ones = V::splat(opaque(!0));
    let (mut found, mut is_missing) = ([zero; L], ones);
    for (keys, values) in keys
        .chunks_exact(V::LANES)
        .zip(values.chunks_exact(V::LANES))
    {
        let is_zero = lacks(&load::<V, T, L, true>(keys), &[V::splat(!0); L]);
        let (group, takes) = (
            load::<V, T, L, true>(values),
            is_missing ^ (is_missing & is_zero),
        );
        for i in 0..L {
            found[i] = found[i] ^ (group[i] & takes);
        }
        is_missing = is_missing & is_zero;
    }
    let (mut value, mut wanted) = ([0; L], !0);
    for lane in 0..V::LANES {
        for i in 0..L {
            value[i] |= found[i].lanes()[lane] & wanted;
        }
        wanted &= is_missing.lanes()[lane];
    }
    (value, wanted)
}

/// The kernels that multiply modulo `P`.
pub(super) struct Products<P, const M: usize, const L: usize>(PhantomData<P>);

impl<P: Modulus<Storage = Bits<M, L>>, const M: usize, const L: usize> Products<P, M, L> {
    #[inline(always)]
    pub(super) fn cancel<V: Carryless, T>(
        _: V,
        keep: &[u64; L],
        row: &mut Row<T, L>,
        take: &[u64; L],
        pivot: &Row<T, L>,
    ) {
        let (keep, take, barrett) = (splat::<V, L>(keep), splat(take), barrett::<P, M, L>());
        for (row, pivot) in row
            .chunks_exact_mut(V::LANES)
            .zip(pivot.chunks_exact(V::LANES))
        {
            let (x, y) = (load::<V, T, L, true>(row), load::<V, T, L, true>(pivot));
            let mut sums = [Unreduced::zero(); 2];
            sums[0].add_product(&x, &keep, false, M);
            sums[0].add_product(&y, &take, false, M);
            sums[1].add_product(&x, &keep, true, M);
            sums[1].add_product(&y, &take, true, M);
            store::<V, T, L, true>(barrett.reduce(&sums), row);
        }
    }

    #[inline(always)]
    pub(super) fn add_combination<V: Carryless, T, W: Basis>(
        _: V,
        row: &mut Row<T, L>,
        scalars: &Row<T, L>,
        table: &[Gf<P, W>],
        stride: usize,
    ) {
        let barrett = barrett::<P, M, L>();
        for (index, group) in row.chunks_exact_mut(V::LANES).enumerate() {
            let mut sums = [Unreduced::zero(); 2];
            for (i, scalar) in scalars.iter().enumerate() {
                let entries = &table[i * stride + index * V::LANES..];
                let x = load_with::<V, _, L, true>(entries, |element| &element.stored.0);
                let scalar = splat::<V, L>(&scalar.0);
                sums[0].add_product(&x, &scalar, false, M);
                sums[1].add_product(&x, &scalar, true, M);
            }
            let (mut total, before) = (barrett.reduce(&sums), load::<V, T, L, true>(group));
            for i in 0..L {
                total[i] = total[i] ^ before[i];
            }
            store::<V, T, L, true>(total, group);
        }
    }

    /// x becomes x² where `leads` is set, plus `constant`·x, which is one product.
    #[inline(always)]
    pub(super) fn raise_values<V: Carryless, T>(
        _: V,
        leads: &u64,
        constant: &[u64; L],
        row: &mut Row<T, L>,
    ) {
        let (leads, constant, barrett) = (
            V::splat(*leads),
            splat::<V, L>(constant),
            barrett::<P, M, L>(),
        );
        for group in row.chunks_exact_mut(V::LANES) {
            let (x, mut factor) = (load::<V, T, L, true>(group), constant);
            for i in 0..L {
                factor[i] = factor[i] ^ (x[i] & leads);
            }
            let mut sums = [Unreduced::zero(); 2];
            sums[0].add_product(&factor, &x, false, M);
            sums[1].add_product(&factor, &x, true, M);
            store::<V, T, L, true>(barrett.reduce(&sums), group);
        }
    }

    /// Entry i becomes the square of entry i − 1 where `leads` is set, plus `constant` times itself.
    #[inline(always)]
    pub(super) fn raise_coefficients<V: Carryless, T>(
        zero: V,
        leads: &u64,
        constant: &[u64; L],
        row: &mut Row<T, L>,
    ) {
        let (leads, constant, barrett) = (
            V::splat(*leads),
            splat::<V, L>(constant),
            barrett::<P, M, L>(),
        );
        let mut before = [zero; L];
        for group in row.chunks_exact_mut(V::LANES) {
            let (x, mut below) = (load::<V, T, L, true>(group), before);
            for i in 0..L {
                below[i] = x[i].shift_lanes(before[i]) & leads;
            }
            let mut sums = [Unreduced::zero(); 2];
            sums[0].add_square(&below, false, M);
            sums[0].add_product(&x, &constant, false, M);
            sums[1].add_square(&below, true, M);
            sums[1].add_product(&x, &constant, true, M);
            store::<V, T, L, true>(barrett.reduce(&sums), group);
            before = x;
        }
    }
}
