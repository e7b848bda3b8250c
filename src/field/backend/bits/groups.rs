//! How rows of binary elements pass through registers: one element in each cell, and one register
//! for each limb.
//!
//! A row is a whole number of groups. A pass takes one group, or two if the registers have room. If
//! one is then left over, the first pass takes that one twice. So the passes are counted from the
//! end, and a kernel on a shorter part of a row reads just what the last one wrote, without a wait.

use crate::field::backend::arch::Carryless;

pub(super) type Row<const L: usize> = [[u64; L]];

/// The places in a row of the first and the last group that the registers take together.
pub(super) type Pass = [usize; 2];

/// The passes over a row. Its own `next` inlines into a kernel under every profile.
pub(super) struct Passes {
    last: usize,
    groups: usize,
    step: usize,
}

#[inline(always)]
pub(super) fn passes<V: Carryless>(length: usize) -> Passes {
    let (groups, step) = (length / V::GROUP, V::CELLS / V::GROUP);
    Passes {
        last: (groups + 1) % step,
        groups,
        step,
    }
}

impl Iterator for Passes {
    type Item = Pass;

    #[inline(always)]
    fn next(&mut self) -> Option<Pass> {
        let last = self.last;
        if last >= self.groups {
            return None;
        }
        self.last += self.step;
        Some([last.saturating_sub(self.step - 1), last])
    }
}

/// The limbs of a group. Through whole chunks the optimiser sees that it is within the row.
#[inline(always)]
fn group<V: Carryless, const L: usize>(row: &Row<L>, place: usize) -> &[u64] {
    match const { V::GROUP } {
        2 => row.as_chunks::<2>().0[place].as_flattened(),
        _ => row.as_chunks::<4>().0[place].as_flattened(),
    }
}

#[inline(always)]
fn group_mut<V: Carryless, const L: usize>(row: &mut Row<L>, place: usize) -> &mut [u64] {
    match const { V::GROUP } {
        2 => row.as_chunks_mut::<2>().0[place].as_flattened_mut(),
        _ => row.as_chunks_mut::<4>().0[place].as_flattened_mut(),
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

/// One element, in the first cell.
#[inline(always)]
pub(super) fn first<V: Carryless, const L: usize>(limbs: &[u64; L]) -> [V; L] {
    let mut registers = [V::splat(0); L];
    for i in 0..L {
        registers[i] = V::new([limbs[i], 0, 0, 0]);
    }
    registers
}

/// The elements of a pass, with limb i in register i. Their order among the cells is the cheapest.
#[inline(always)]
pub(super) fn load<V: Carryless, const L: usize>(row: &Row<L>, pass: Pass) -> [V; L] {
    match const { L == 2 } {
        true => transposed(load_words(row, pass)),
        false => load_in_order(row, pass),
    }
}

/// The inverse of [`load`].
#[inline(always)]
pub(super) fn store<V: Carryless, const L: usize>(elements: [V; L], row: &mut Row<L>, pass: Pass) {
    match const { L == 2 } {
        true => store_words(transposed(elements), row, pass),
        false => store_in_order(elements, row, pass),
    }
}

/// With two limbs this parts the low ones from the high, and no word leaves its half of a register.
#[inline(always)]
fn transposed<V: Carryless, const L: usize>(mut registers: [V; L]) -> [V; L] {
    [registers[0], registers[L - 1]] = registers[0].transpose(registers[L - 1]);
    registers
}

/// [`load`] with element j in cell j.
#[inline(always)]
pub(super) fn load_in_order<V: Carryless, const L: usize>(row: &Row<L>, pass: Pass) -> [V; L] {
    rearrange(load_words(row, pass), &const { moves(V::CELLS, L) })
}

/// The inverse of [`load_in_order`].
#[inline(always)]
pub(super) fn store_in_order<V: Carryless, const L: usize>(
    elements: [V; L],
    row: &mut Row<L>,
    pass: Pass,
) {
    let words = rearrange(elements, &const { moves(V::CELLS, V::CELLS) });
    store_words(words, row, pass);
}

/// [`load`] in the order of memory, which takes no shuffles.
#[inline(always)]
pub(super) fn load_words<V: Carryless, const L: usize>(row: &Row<L>, pass: Pass) -> [V; L] {
    // The words of both groups, one after the other, are 2·L parts of which a register takes two.
    // With one group it takes one of L.
    let count = V::CELLS / V::GROUP;
    let groups = [group::<V, L>(row, pass[0]), group::<V, L>(row, pass[1])];
    let mut registers = [V::splat(0); L];
    for i in 0..L {
        let (low, high) = (count * i, count * i + count - 1);
        registers[i] = V::load(
            &groups[low / L][low % L * V::GROUP..],
            &groups[high / L][high % L * V::GROUP..],
        );
    }
    registers
}

/// The inverse of [`load_words`]. Of a group that was taken twice, the first result stays.
#[inline(always)]
pub(super) fn store_words<V: Carryless, const L: usize>(
    registers: [V; L],
    row: &mut Row<L>,
    pass: Pass,
) {
    let count = V::CELLS / V::GROUP;
    for later in 0..count {
        let which = count - 1 - later;
        let words = group_mut::<V, L>(row, pass[which]);
        for i in 0..L {
            let part = which * L + i;
            registers[part / count].store(part % count == 1, &mut words[i * V::GROUP..]);
        }
    }
}

/// Register i is made from the first one given, by permuting it with each later one in turn. Entry
/// \[i\]\[turn\] has the sources of that permutation.
type Moves<const L: usize> = [[[u64; 8]; L]; L];

/// The moves that transpose the words of `L` registers, as a matrix with rows of this `stride`.
const fn moves<const L: usize>(cells: usize, stride: usize) -> Moves<L> {
    let (mut moves, mut place) = ([[[0, 1, 2, 3, 4, 5, 6, 7]; L]; L], 0);
    while L > 1 && place < L * cells {
        let height = L * cells / stride;
        let word = place % height * stride + place / height;
        let (turn, source) = match word / cells {
            0 => (1, word),
            register => (register, cells + word % cells),
        };
        moves[place / cells][turn][place % cells] = source as u64;
        place += 1;
    }
    moves
}

#[inline(always)]
fn rearrange<V: Carryless, const L: usize>(given: [V; L], moves: &Moves<L>) -> [V; L] {
    let mut made = [given[0]; L];
    for i in 0..L {
        for turn in 1..L {
            made[i] = made[i].permute(given[turn], &moves[i][turn]);
        }
    }
    made
}
