//! Rank weight, in constant time.

use super::elimination::columns::{Columns, gather_span};
use crate::Error;
use crate::field::lanes::{Job, Lanes, LanesFor, Mask, with_space};
use crate::field::{FiniteField, degree};

/// The rank weight of `word`: the dimension over GF(q) of the span of its entries.
///
/// Constant-time, for a word of any length n. It takes O(n·min(n, m)) scaled additions.
pub fn weight<F: FiniteField>(word: &[F]) -> usize {
    weight_up_to(word, usize::MAX)
}

/// The rank distance: the weight of `a` − `b`. Constant-time.
///
/// # Errors
/// [`Error::WrongLength`] if the lengths differ.
pub fn distance<F: FiniteField>(a: &[F], b: &[F]) -> Result<usize, Error> {
    Error::check_length("second word", a.len(), b.len())?;
    Ok(F::dispatch(Weigh {
        word: a,
        offset: b,
        limit: usize::MAX,
    }))
}

/// The weight of `word`, or `limit` if that is less. It takes O(n·`limit`) scaled additions.
pub(crate) fn weight_up_to<F: FiniteField>(word: &[F], limit: usize) -> usize {
    F::dispatch(Weigh {
        word,
        offset: &[],
        limit,
    })
}

/// The weight of `word` − `offset` up to `limit`, where a short offset is padded with zeros.
struct Weigh<'a, F> {
    word: &'a [F],
    offset: &'a [F],
    limit: usize,
}

impl<F: FiniteField> Job<F> for Weigh<'_, F> {
    type Output = usize;

    fn run<E: LanesFor<F>>(self) -> usize {
        let load = |_: usize, start: usize, row: &mut [E]| {
            load_difference(self.word, self.offset, start, row);
        };
        let (n, m) = (self.word.len(), degree::<F>());
        // A short word is its own spanning set.
        let (slots, block) = match m.min(self.limit) {
            slots if slots < n => (slots, n.min(3 * m)),
            _ => (n, 0),
        };
        let mut weight = 0;
        with_space::<E, 4>(slots + block, &mut |space| {
            let (span, buffer) = space.split_at_mut(slots);
            if block == 0 {
                load(0, 0, span);
            } else {
                let stairs = &mut [Columns::new(span, 1, slots)];
                gather_span(stairs, Columns::new(buffer, 1, block), n, &load);
            }
            weight = E::Mask::tally_in_lane(&E::rank(span), 0);
        });
        weight
    }
}

/// Where `elements`, which are used up, have rank at most `bound`.
pub(crate) fn rank_at_most<E: Lanes>(elements: &mut [E], bound: usize) -> E::Mask {
    let rank = E::rank(elements);
    !E::Mask::at_least(&rank, bound + 1)
}

/// The rank over GF(q) of the columns of `a` − `b`, which are each `rows` rows of this `width`.
#[cfg(feature = "alloc")]
pub(crate) struct JointDistance<'a, F> {
    pub(crate) a: &'a [F],
    /// It may be empty, and then stands for zeros.
    pub(crate) b: &'a [F],
    pub(crate) rows: usize,
    pub(crate) width: usize,
}

#[cfg(feature = "alloc")]
impl<F: FiniteField> Job<F> for JointDistance<'_, F> {
    type Output = usize;

    fn run<E: LanesFor<F>>(self) -> usize {
        let mut entries = crate::field::lanes::scratch::OnHeap::<E>::new(self.a.len());
        load_difference(self.a, self.b, 0, &mut entries.0);
        E::Mask::tally_in_lane(
            &Columns::new(&mut entries.0, self.rows, self.width).rank(),
            0,
        )
    }
}

/// Fills `row` with `a` − `b` from `start` on, by [`LanesFor::load_linear`]. Both are padded with zeros.
pub(crate) fn load_difference<F: FiniteField, E: LanesFor<F>>(
    a: &[F],
    b: &[F],
    start: usize,
    row: &mut [E],
) {
    for (j, entry) in (start..).zip(row) {
        let at = |word: &[F]| word.get(j).copied().unwrap_or(F::ZERO);
        *entry = E::load_linear(at(a) - at(b));
    }
}
