//! Rank weight by branch-free elimination.

use crate::Error;
use crate::field::FiniteField;
use crate::field::lanes::{Carries, Job, Lanes, Mask, Space, Tally};

/// The rank weight of `word`: the dimension over GF(q) of the span of its entries.
///
/// Constant-time, for a word of any length n. It takes O(n·min(n, m)) scaled additions.
pub fn weight<F: FiniteField>(word: &[F]) -> usize {
    F::dispatch(Weigh { word, offset: &[] })
}

/// The rank distance: the weight of `a` − `b`. Constant-time.
///
/// # Errors
/// [`Error::WrongLength`] if the lengths differ.
pub fn distance<F: FiniteField>(a: &[F], b: &[F]) -> Result<usize, Error> {
    Error::check_length("second word", a.len(), b.len())?;
    Ok(F::dispatch(Weigh { word: a, offset: b }))
}

/// The weight of `word` − `offset`, where a short offset is padded with zeros.
struct Weigh<'a, F> {
    word: &'a [F],
    offset: &'a [F],
}

impl<F: FiniteField> Job<F> for Weigh<'_, F> {
    type Output = usize;

    fn run<E: Carries<F>>(self) -> usize {
        let entry = |i: usize| self.word[i] - self.offset.get(i).copied().unwrap_or(F::ZERO);
        let last_block = self.word.len().saturating_sub(F::DEGREE);
        let span = Span::of(last_block, &|i| E::load(|_| entry(i)));
        let mut block = Space::<E>::new(self.word.len() - last_block);
        for (i, element) in block.iter_mut().enumerate() {
            *element = E::load(|_| entry(last_block + i));
        }
        E::Mask::tally_in_lane(&span.dimension_with(&mut block), 0)
    }
}

/// Where `elements`, which are used up, have rank at most `bound`.
pub(crate) fn rank_at_most<E: Lanes>(elements: &mut [E], bound: usize) -> E::Mask {
    let mut rank = Tally::<E>::default();
    triangulate(elements, &mut rank);
    !E::Mask::at_least(&rank, bound + 1)
}

/// Adds the rank of `elements` to `rank`. Each element ends up zero, or clear at the leading
/// coordinates of all before it.
fn triangulate<E: Lanes>(mut elements: &mut [E], rank: &mut Tally<E>) {
    while let [pivot, rest @ ..] = elements {
        (!pivot.is_zero()).count_into(rank);
        pivot.eliminate_from(rest);
        elements = rest;
    }
}

/// A subspace of GF(qᵐ) whose dimension is secret.
pub(crate) struct Span<E: Lanes> {
    /// A triangular basis, followed by zeros.
    pub(crate) basis: Space<E>,
    pub(crate) dimension: Tally<E>,
}

impl<E: Lanes> Span<E> {
    /// The span of `count` elements, taken m at a time so that they fit on the stack.
    pub(crate) fn of(count: usize, element: &dyn Fn(usize) -> E) -> Self {
        let m = E::Element::DEGREE;
        let mut span = Self {
            basis: Space::<E>::new(0),
            dimension: Tally::<E>::default(),
        };
        for start in (0..count).step_by(m) {
            let mut block = Space::<E>::new(m.min(count - start));
            for (i, entry) in block.iter_mut().enumerate() {
                *entry = element(start + i);
            }
            span.dimension = span.dimension_with(&mut block);
            block.iter().for_each(|&entry| span.append(entry));
        }
        span
    }

    /// The dimension of the span together with `block`, which is left reduced.
    pub(crate) fn dimension_with(&self, block: &mut [E]) -> Tally<E> {
        self.basis
            .iter()
            .for_each(|pivot| pivot.eliminate_from(block));
        let mut dimension = self.dimension;
        triangulate(block, &mut dimension);
        dimension
    }

    /// Puts `element` in the first free slot, visiting them all.
    fn append(&mut self, element: E) {
        self.basis.grow();
        let mut earlier_taken = !E::Mask::default();
        for slot in self.basis.iter_mut() {
            let free = slot.is_zero();
            *slot = E::select(&(free & earlier_taken), &element, slot);
            earlier_taken = !free;
        }
    }
}
