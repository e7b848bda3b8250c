//! Rank weight, in constant time.

use super::columns::{Columns, gather_span};
use crate::Error;
use crate::field::lanes::{Carries, Job, Lanes, Mask, with_space};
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

    fn run<E: Carries<F>>(self) -> usize {
        let load = |_: usize, start: usize, row: &mut [E]| {
            for (j, entry) in (start..).zip(row) {
                *entry = E::load(|_| self.word[j] - self.offset.get(j).copied().unwrap_or(F::ZERO));
            }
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
            weight = E::Mask::tally_in_lane(&Columns::new(span, 1, slots).rank(), 0);
        });
        weight
    }
}

/// Where `elements`, which are used up, have rank at most `bound`.
pub(crate) fn rank_at_most<E: Lanes>(elements: &mut [E], bound: usize) -> E::Mask {
    let rank = Columns::new(elements, 1, elements.len()).rank();
    !E::Mask::at_least(&rank, bound + 1)
}
