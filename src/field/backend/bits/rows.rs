//! Kernels on rows of binary elements. Each takes first the row that says how long they all are.

use core::marker::PhantomData;

use super::groups::{Row, passes, splat};
use super::groups::{load, load_in_order, load_words, store, store_in_order, store_words};
use super::multiply::Sums;
use super::{Bits, barrett};
use crate::field::Modulus;
use crate::field::backend::arch::{Carryless, opaque};
use crate::field::backend::limbs::first_slot;
use crate::field::lanes::Mask;

/// `sum` + `term` in the cells of `mask`, and `sum` in the others.
#[inline(always)]
fn plus_where<V: Carryless, const L: usize>(mask: V, mut sum: [V; L], term: &[V; L]) -> [V; L] {
    for i in 0..L {
        sum[i] = sum[i] ^ (term[i] & mask);
    }
    sum
}

#[inline(always)]
fn plus<V: Carryless, const L: usize>(sum: [V; L], term: &[V; L]) -> [V; L] {
    plus_where(V::splat(!0), sum, term)
}

#[inline(always)]
fn swapped<V: Carryless, const L: usize>(mask: V, a: [V; L], b: [V; L]) -> [[V; L]; 2] {
    let change = plus(a, &b);
    [plus_where(mask, a, &change), plus_where(mask, b, &change)]
}

#[inline(always)]
pub(super) fn swap<V: Carryless, const L: usize>(_: V, a: &mut Row<L>, b: &mut Row<L>, mask: &u64) {
    let (b, mask) = (&mut b[..a.len()], V::splat(*mask));
    for pass in passes::<V>(a.len()) {
        let [x, y] = swapped(mask, load_words(a, pass), load_words(b, pass));
        store_words(x, a, pass);
        store_words(y, b, pass);
    }
}

/// The addition of an image to each target whose key has one certain bit.
struct Elimination<V, const L: usize> {
    bit: [V; L],
    image: [V; L],
    /// With ones that it cannot see, the optimiser cannot make a branch of a mask.
    ones: V,
}

impl<V: Carryless, const L: usize> Elimination<V, L> {
    #[inline(always)]
    fn new(bit: &[u64; L], image: &[u64; L]) -> Self {
        Self {
            bit: splat(bit),
            image: splat(image),
            ones: V::splat(opaque(!0)),
        }
    }

    #[inline(always)]
    fn apply(&self, keys: [V; L], targets: [V; L]) -> [V; L] {
        let mut found = V::splat(0);
        for i in 0..L {
            found = found ^ (keys[i] & self.bit[i]);
        }
        plus_where(self.ones ^ found.is_zero(), targets, &self.image)
    }
}

/// Adds `image` to the targets whose keys have the one bit of `bit`.
#[inline(always)]
pub(super) fn eliminate<V: Carryless, const L: usize>(
    _: V,
    targets: &mut Row<L>,
    keys: Option<&Row<L>>,
    bit: &[u64; L],
    image: &[u64; L],
) {
    let elimination = Elimination::<V, L>::new(bit, image);
    let keys = keys.map(|keys| &keys[..targets.len()]);
    for pass in passes::<V>(targets.len()) {
        let target = load(targets, pass);
        let key = match keys {
            Some(keys) => load(keys, pass),
            None => target,
        };
        store(elimination.apply(key, target), targets, pass);
    }
}

/// The rank of `row`, which is a whole number of full passes. Since it is used up, its words can
/// stay in the order of the registers, and are shuffled only once.
#[inline(always)]
pub(super) fn rank<V: Carryless, const L: usize>(_: V, row: &mut Row<L>) -> u64 {
    let (full, mut rank) = ([0, V::CELLS / V::GROUP - 1], 0u64);
    for block in row.chunks_exact_mut(V::CELLS) {
        store_words(load::<V, L>(block, full), block, full);
    }
    for j in 0..row.len() {
        let rest = &mut row[j - j % V::CELLS..];
        let (mut pivot, mut bit) = ([0; L], [0; L]);
        for i in 0..L {
            pivot[i] = rest[..V::CELLS].as_flattened()[i * V::CELLS + j % V::CELLS];
        }
        first_slot(&pivot, 1, &mut bit).add_to(&mut rank, 1);
        let elimination = Elimination::<V, L>::new(&bit, &pivot);
        for block in rest.chunks_exact_mut(V::CELLS) {
            let entries = load_words(block, full);
            store_words(elimination.apply(entries, entries), block, full);
        }
    }
    rank
}

/// The value at some key that is not zero, and all ones if there is no such key.
#[inline(always)]
pub(super) fn at_a_nonzero_key<V: Carryless, const L: usize>(
    zero: V,
    keys: &Row<L>,
    values: &Row<L>,
) -> ([u64; L], u64) {
    let values = &values[..keys.len()];
    let (mut found, mut is_missing) = ([zero; L], V::splat(opaque(!0)));
    for pass in passes::<V>(keys.len()) {
        let (key, mut any) = (load::<V, L>(keys, pass), zero);
        for i in 0..L {
            any = any ^ key[i] ^ (any & key[i]);
        }
        let was_missing = is_missing;
        is_missing = is_missing & any.is_zero();
        found = plus_where(was_missing ^ is_missing, found, &load(values, pass));
    }
    let (mut value, mut wanted) = ([0; L], !0);
    for cell in 0..V::CELLS {
        for i in 0..L {
            value[i] |= found[i].cells()[cell] & wanted;
        }
        wanted &= is_missing.cells()[cell];
    }
    (value, wanted)
}

/// The map x → x² + constant·x, without the square unless `leads` is set.
#[derive(Clone, Copy)]
pub(super) struct Map<'a, const L: usize> {
    pub(super) leads: &'a u64,
    pub(super) constant: &'a [u64; L],
}

/// A [`Map`] on its way along values, or along coefficients, where it squares the one before.
struct Raising<V, const L: usize> {
    leads: V,
    constant: [V; L],
    on_coefficients: bool,
    before: [V; L],
}

impl<V: Carryless, const L: usize> Raising<V, L> {
    #[inline(always)]
    fn new(map: Map<'_, L>, on_coefficients: bool) -> Self {
        Self {
            leads: V::splat(*map.leads),
            constant: splat(map.constant),
            on_coefficients,
            before: [V::splat(0); L],
        }
    }

    /// The images of the next entries. Outside the cells that `follow`, a new polynomial begins.
    #[inline(always)]
    fn next(&mut self, x: [V; L], follow: V, bits: usize) -> Sums<V, L> {
        // The image of a value is one product, (x + constant)·x.
        let in_product = self.leads & V::splat(if self.on_coefficients { 0 } else { !0 });
        let mut sums = Sums::zero();
        sums.add_products(&plus_where(in_product, self.constant, &x), &x, bits);
        if self.on_coefficients {
            let mut below = core::mem::replace(&mut self.before, x);
            for i in 0..L {
                below[i] = x[i].shift_cells(below[i]) & self.leads & follow;
            }
            sums.add_squares(&below, bits);
        }
        sums
    }
}

/// The kernels that multiply modulo `P`.
pub(super) struct Products<P, const M: usize, const L: usize>(PhantomData<P>);

impl<P: Modulus<Storage = Bits<M, L>>, const M: usize, const L: usize> Products<P, M, L> {
    #[inline(always)]
    pub(super) fn multiply<V: Carryless>(_: V, row: &mut Row<L>, factors: &Row<L>) {
        let (factors, barrett) = (&factors[..row.len()], barrett::<P, M, L>());
        for pass in passes::<V>(row.len()) {
            let mut sums = Sums::<V, L>::zero();
            sums.add_products(&load(row, pass), &load(factors, pass), M);
            store(barrett.reduce_all(&sums), row, pass);
        }
    }

    /// The rows are a whole number of full passes, so no group is counted twice.
    #[inline(always)]
    pub(super) fn dot<V: Carryless>(_: V, a: &Row<L>, b: &Row<L>) -> [u64; L] {
        let (b, mut sums) = (&b[..a.len()], Sums::<V, L>::zero());
        for pass in passes::<V>(a.len()) {
            sums.add_products(&load(a, pass), &load(b, pass), M);
        }
        let (totals, mut total) = (barrett::<P, M, L>().reduce_all(&sums), [0; L]);
        for i in 0..L {
            let mut groups = [0; 8];
            totals[i].store(false, &mut groups);
            if const { V::CELLS > V::GROUP } {
                totals[i].store(true, &mut groups[4..]);
            }
            for word in groups {
                total[i] ^= word;
            }
        }
        total
    }

    /// Squares each entry so many `times`.
    #[inline(always)]
    pub(super) fn square<V: Carryless>(_: V, row: &mut Row<L>, times: usize) {
        let barrett = barrett::<P, M, L>();
        for _ in 0..times {
            for pass in passes::<V>(row.len()) {
                let mut sums = Sums::<V, L>::zero();
                sums.add_squares(&load(row, pass), M);
                store(barrett.reduce_all(&sums), row, pass);
            }
        }
    }

    #[inline(always)]
    pub(super) fn cancel<V: Carryless>(
        _: V,
        row: &mut Row<L>,
        pivot: &Row<L>,
        [keep, take]: [&[u64; L]; 2],
    ) {
        let (keep, take) = (splat::<V, L>(keep), splat(take));
        let (pivot, barrett) = (&pivot[..row.len()], barrett::<P, M, L>());
        for pass in passes::<V>(row.len()) {
            let mut sums = Sums::zero();
            sums.add_products(&load(row, pass), &keep, M);
            sums.add_products(&load(pivot, pass), &take, M);
            store(barrett.reduce_all(&sums), row, pass);
        }
    }

    #[inline(always)]
    pub(super) fn add_combination<V: Carryless>(
        _: V,
        row: &mut Row<L>,
        scalars: &Row<L>,
        table: &Row<L>,
        stride: usize,
    ) {
        let barrett = barrett::<P, M, L>();
        for pass in passes::<V>(row.len()) {
            let (mut sums, mut start) = (Sums::<V, L>::zero(), 0);
            for scalar in scalars {
                sums.add_products(&load(&table[start..][..row.len()], pass), &splat(scalar), M);
                start += stride;
            }
            store(plus(barrett.reduce_all(&sums), &load(row, pass)), row, pass);
        }
    }

    /// Adds to `row` the values of a `polynomial` at `points`. Their powers stay in registers.
    #[inline(always)]
    pub(super) fn add_values<V: Carryless>(
        _: V,
        row: &mut Row<L>,
        points: &Row<L>,
        polynomial: &Row<L>,
    ) {
        let (points, barrett) = (&points[..row.len()], barrett::<P, M, L>());
        for pass in passes::<V>(row.len()) {
            let (mut sums, mut power) = (Sums::zero(), load::<V, L>(points, pass));
            for i in 0..polynomial.len() {
                if i > 0 {
                    let mut square = Sums::zero();
                    square.add_squares(&power, M);
                    power = barrett.reduce_all(&square);
                }
                sums.add_products(&power, &splat(&polynomial[i]), M);
            }
            store(plus(barrett.reduce_all(&sums), &load(row, pass)), row, pass);
        }
    }

    #[inline(always)]
    pub(super) fn raise<V: Carryless>(
        _: V,
        row: &mut Row<L>,
        map: Map<'_, L>,
        on_coefficients: bool,
    ) {
        let (mut raising, barrett) = (Raising::new(map, on_coefficients), barrett::<P, M, L>());
        for pass in passes::<V>(row.len()) {
            let sums = raising.next(load_in_order(row, pass), V::splat(!0), M);
            store_in_order(barrett.reduce_all(&sums), row, pass);
        }
    }

    /// [`swap`], [`cancel`](Self::cancel) and [`raise`](Self::raise) in one pass, on rows of values
    /// and then two polynomials, which begin at the `entries`.
    #[inline(always)]
    pub(super) fn sweep<V: Carryless>(
        _: V,
        row: &mut Row<L>,
        pivot: &mut Row<L>,
        mask: &u64,
        [keep, take]: [&[u64; L]; 2],
        map: Map<'_, L>,
        entries: [usize; 2],
    ) {
        /// The cells of a group that follow a coefficient: all, or not the first.
        const FOLLOW: &[[u64; 4]; 2] = &[[!0, !0, !0, !0], [0, !0, !0, !0]];
        let (mask, keep, take) = (V::splat(*mask), splat::<V, L>(keep), splat(take));
        let (mut raising, barrett) = (Raising::new(map, false), barrett::<P, M, L>());
        let (mut part, second) = (0..entries[0], (entries[1] - entries[0]) / V::GROUP);
        // The values go first and then the coefficients, through one copy of the loop.
        loop {
            let length = row.len();
            let (row, pivot) = (&mut row[part.clone()], &mut pivot[part]);
            for pass in passes::<V>(row.len()) {
                let [x, y] = swapped(mask, load_in_order(row, pass), load_in_order(pivot, pass));
                let mut sums = Sums::zero();
                sums.add_products(&x, &keep, M);
                sums.add_products(&y, &take, M);
                store_in_order(barrett.reduce_all(&sums), row, pass);
                let follow = V::load(
                    &FOLLOW[usize::from(pass[0] == second)],
                    &FOLLOW[usize::from(pass[1] == second)],
                );
                store_in_order(barrett.reduce_all(&raising.next(y, follow, M)), pivot, pass);
            }
            if raising.on_coefficients {
                return;
            }
            (raising.on_coefficients, part) = (true, entries[0]..length);
        }
    }
}
