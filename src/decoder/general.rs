//! The decoder for any points and any number of words, with no tables, and its rule.
//!
//! Column j is (gⱼ, r₁ⱼ, …, rₛⱼ). Let N be the rank of the columns over GF(q), t that of the
//! error's, and d the most times that a row which gives a message was the pivot. A codeword is
//! accepted if and only if t + d ≤ N − k, and then no other is as close.

use subtle::CtOption;

use super::linear::{keep_only, solve_from_bottom};
use crate::field::lanes::power::invert_all;
use crate::field::lanes::scratch::split_front;
use crate::field::lanes::{Job, Lanes, LanesFor, Mask, Tally, with_space};
use crate::field::{FiniteField, degree, twist};
use crate::module::{Lead, RowLayout, SecretBasis};
use crate::rank::elimination::columns::{Columns, gather_span};
use crate::rank::elimination::gauss::Tableau;
use crate::rank::weight::load_difference;

/// `words` words of length n on the same points, each with a message of dimension k.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape {
    pub(crate) n: usize,
    pub(crate) k: usize,
    pub(crate) words: usize,
}

/// Writes the codewords of `messages` on `points`, which are followed by zeros up to the length.
pub(crate) struct Encode<'a, F, const S: usize> {
    pub(crate) shape: Shape,
    pub(crate) points: &'a [F],
    pub(crate) messages: &'a [F],
    pub(crate) codewords: &'a mut [F],
}

impl<F: FiniteField, const S: usize> Job<F> for Encode<'_, F, S> {
    type Output = ();

    fn run<E: LanesFor<F>>(self) {
        let (Shape { n, k, words }, m) = (self.shape, degree::<F>());
        self.codewords.fill(F::ZERO);
        with_space::<E, 4>(k + 2 * m, &mut |mut space| {
            let [message, points, values] = [k, m, m].map(|length| split_front(&mut space, length));
            for i in 0..words {
                E::load_words(&self.messages[i * k..], message);
                let mut start = 0;
                while start < self.points.len() {
                    let count = m.min(self.points.len() - start);
                    let (points, values) = (&mut points[..count], &mut values[..count]);
                    E::load_words(&self.points[start..], points);
                    values.fill(E::default());
                    E::add_values(values, count, message, twist::<F>(S), points);
                    E::store_words(values, &mut self.codewords[i * n + start..]);
                    start += count;
                }
            }
        });
    }
}

/// Writes the `messages` that the rule accepts, and gives the rank of their error; or else zeros.
/// The `points` are followed by zeros up to the length. One word needs no heap.
pub(crate) struct Decode<'a, F, const S: usize> {
    pub(crate) shape: Shape,
    pub(crate) points: &'a [F],
    pub(crate) words: &'a [F],
    pub(crate) messages: &'a mut [F],
}

impl<F: FiniteField, const S: usize> Job<F> for Decode<'_, F, S> {
    type Output = CtOption<u32>;

    fn run<E: LanesFor<F>>(mut self) -> CtOption<u32> {
        let plan = Plan::new::<E>(self.shape, self.points.len());
        #[cfg(feature = "alloc")]
        if plan.shape.words > 1 {
            use crate::field::lanes::scratch::OnHeap;
            let mut leads = OnHeap::new(plan.shape.words + 1);
            return self.decode::<E>(&plan, &mut leads.0, &mut OnHeap::new(plan.space()).0);
        }
        let mut outcome = CtOption::new(0, 0.into());
        with_space::<E, 13>(plan.space(), &mut |space| {
            outcome = self.decode(&plan, &mut [Lead::default(); 2], space);
        });
        outcome
    }
}

impl<F: FiniteField, const S: usize> Decode<'_, F, S> {
    fn decode<E: LanesFor<F>>(
        &mut self,
        plan: &Plan,
        leads: &mut [Lead<E>],
        mut space: &mut [E],
    ) -> CtOption<u32> {
        let (Shape { k, words, .. }, width) = (plan.shape, plan.columns);
        if plan.block > 0 {
            self.gather_columns(plan, space);
        }
        if plan.block == 0 || plan.keeps_points {
            self.load_columns(plan, space);
        }
        let [points, rows, messages] = plan.lasting().map(|length| split_front(&mut space, length));

        // Under these weights, a row that gives a message has the weighted degree d + k at most.
        let layout = plan.layout;
        let mut basis = SecretBasis::new(layout, [1, k], leads, &mut space[..layout.size()]);
        basis.pending(0)[plan.without_points..].copy_from_slice(points);
        for i in 0..words {
            (basis.pending(i + 1)).copy_from_slice(&rows[i * width..][..width]);
        }
        let mut independent = Tally::<E>::default();
        for j in 0..width {
            // Row 0 vanishes at a zero point until it has been the pivot.
            let first = usize::from(j < plan.without_points);
            basis
                .absorb_in::<S>(first..words + 1)
                .add_to(&mut independent, 1);
        }
        basis.settle();
        solve::<E, S>(&layout, words, basis.entries, messages);

        // Those are the negated messages, so adding their codewords leaves the error.
        E::add_values(rows, width, messages, twist::<F>(S), points);
        let [t, n] = [Columns::new(rows, words, width).rank(), independent]
            .map(|tally| E::Mask::tally_in_lane(&tally, 0));
        // The error's columns are an image of the word's, so t ≤ N. And N − t is at most the rank
        // of the points, so nothing is accepted if that is below k.
        let accepted = basis.fits_within(n.wrapping_sub(t));

        keep_only(&accepted, messages);
        for l in 0..k {
            for i in 0..words {
                (E::default() - messages[l * words + i]).store(|_, x| self.messages[i * k + l] = x);
            }
        }
        let accepted = accepted.lane(0);
        CtOption::new(accepted.select(t as u64, 0) as u32, accepted.into())
    }

    /// Writes the points and the rows to the start of `space`, with the columns without points first.
    /// It leaves those out if they were gathered.
    fn load_columns<E: LanesFor<F>>(&self, plan: &Plan, mut space: &mut [E]) {
        E::load_words(self.points, split_front(&mut space, self.points.len()));
        for i in 0..plan.shape.words {
            let (head, tail) = self.word(i).split_at(self.points.len());
            let without_points = split_front(&mut space, plan.without_points);
            if plan.block == 0 {
                E::load_words(tail, without_points);
            }
            E::load_words(head, split_front(&mut space, head.len()));
        }
    }

    /// Writes, in the same places, m columns for each row of the elimination, with the span of those
    /// that it is given. The rest is left as zeros.
    fn gather_columns<E: LanesFor<F>>(&self, plan: &Plan, space: &mut [E]) {
        let (Shape { n, words, .. }, m) = (plan.shape, degree::<F>());
        let top = usize::from(plan.keeps_points);
        let kept = top * self.points.len();
        let load = |i: usize, start: usize, row: &mut [E]| {
            let given = (top + i)
                .checked_sub(1)
                .map_or(self.points, |i| self.word(i));
            load_difference(given, &[], kept + start, row);
        };
        let (front, stairs) = space.split_at_mut(space.len() - plan.stairs());
        let mut rest = &mut *stairs;
        let mut stair = |i: usize| {
            let rows = words + 1 - i;
            Columns::new(split_front(&mut rest, rows * m), rows, m)
        };
        let block = Columns::new(front, plan.gathered_rows(), plan.block);
        let gather = |stairs: &mut [Columns<'_, E>]| gather_span(stairs, block, n - kept, &load);
        match plan.gathered_rows() {
            #[cfg(feature = "alloc")]
            3.. => gather(&mut (top..=words).map(stair).collect::<alloc::vec::Vec<_>>()),
            2 => gather(&mut [stair(top), stair(words)]),
            _ => gather(&mut [stair(words)]),
        }
        front.fill(E::default());
        let mut rest = stairs;
        for first in top..=words {
            for i in first..=words {
                // Only stair 0 has points, so it ends each row.
                let target = &mut front[i * plan.columns - first * m..][..m];
                for (entry, found) in target.iter_mut().zip(split_front(&mut rest, m)) {
                    *entry = core::mem::take(found).finish_loading();
                }
            }
        }
    }

    fn word(&self, i: usize) -> &[F] {
        &self.words[i * self.shape.n..][..self.shape.n]
    }
}

/// Writes, by degree, the f with Q₀ = Σ Qᵢ∘fᵢ in each row of a settled basis but the front one.
fn solve<E: Lanes, const S: usize>(
    layout: &RowLayout,
    words: usize,
    entries: &mut [E],
    quotients: &mut [E],
) {
    let (width, left) = (layout.width(), layout.entry(0));
    let (spent, rows) = entries.split_at_mut(width);
    let mut tableau = Tableau::new(rows, words, width);
    tableau.start = left.start;
    tableau.diagonalize(|i| layout.entry(i + 1).start);
    let (inverses, twisted) = spent.split_at_mut(words);
    for (r, inverse) in inverses.iter_mut().enumerate() {
        *inverse = rows[r * width + layout.entry(r + 1).start];
    }
    invert_all(inverses, quotients);
    for l in 0..left.len() {
        (0..words).for_each(|r| quotients[l * words + r] = rows[r * width + left.start + l]);
    }
    let divisor = |r: usize, i: usize| &rows[r * width..][layout.entry(i + 1)];
    solve_from_bottom::<E, S>(quotients, inverses, divisor, twisted);
}

/// The sizes of a decoding, which are all public.
struct Plan {
    shape: Shape,
    /// The columns that the steps take. If there are more than the dimensions of their space, an
    /// elimination first cuts them down to that many.
    columns: usize,
    /// Whether there are at most m points. Then their columns stay as they are, and the elimination
    /// takes only the others, in s·m dimensions. Otherwise it takes all, in (s + 1)·m.
    keeps_points: bool,
    /// The first so many have zero as their point, which is not stored.
    without_points: usize,
    /// How many columns the elimination takes at a time, or 0 if there is none.
    block: usize,
    layout: RowLayout,
}

impl Plan {
    /// A longer block is quicker, so it may take this many bytes even where the steps need fewer.
    const BLOCK_BYTES: usize = 8 << 10;

    fn new<E: Lanes>(shape: Shape, point_count: usize) -> Self {
        let (Shape { n, k, words }, m) = (shape, degree::<E::Element>());
        let keeps_points = point_count <= m;
        let columns = n.min(point_count.min(m) + words * m);
        let longest = (Self::BLOCK_BYTES / 2 / size_of::<E>()).clamp(columns, 2 * columns);
        let (points, block) = match columns < n {
            true if keeps_points => (point_count, longest.min(n - point_count)),
            true => (m, longest.min(n)),
            false => (point_count, 0),
        };
        // An accepted word has d ≤ t, and so 2·d ≤ N − k, which bounds the degrees of Q₁ to Qₛ.
        let kept = [k, k.min((columns - k) / 2 + 1)];
        Self {
            shape,
            columns,
            keeps_points,
            without_points: columns - points,
            block,
            layout: RowLayout::new::<E>(words, columns, kept),
        }
    }

    fn gathered_rows(&self) -> usize {
        self.shape.words + usize::from(!self.keeps_points)
    }

    /// The space of what the elimination finds: stairs, each with a row fewer than the last.
    fn stairs(&self) -> usize {
        match (self.block, self.keeps_points) {
            (0, _) => 0,
            (_, true) => self.without_points * (self.gathered_rows() + 1) / 2,
            (_, false) => self.columns * (self.gathered_rows() + 1) / 2,
        }
    }

    /// The space of the points, of the words' rows and of the messages.
    fn lasting(&self) -> [usize; 3] {
        let (Shape { k, words, .. }, columns) = (self.shape, self.columns);
        [columns - self.without_points, words * columns, words * k]
    }

    /// All the space. For one word it is at most 4·min(n, 2·m) + 5·k and what fills the groups, or
    /// else 3·m and a long block; so at most 13·m.
    fn space(&self) -> usize {
        let stepping = self.lasting().iter().sum::<usize>() + self.layout.size();
        stepping.max(self.gathered_rows() * self.block + self.stairs())
    }
}
