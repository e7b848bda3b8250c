//! The guesses and the collisions. Nothing here depends on the field.
//!
//! A candidate is the first δ rows of an echelon basis of the error's row space. Their places never
//! fall, and none exceeds n − t.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::{Range, RangeInclusive};

use super::filter::Filter;
use super::rows::{EchelonRows, Term};
use crate::list::tuples::{blocks, overlap};

/// Beyond this many ratios for each candidate, it is quicker to guess the last row too.
pub(crate) const MAX_RATIOS: u128 = 32;

/// How many ratios share one inversion, at the least.
const BLOCK: usize = 512;

/// The arithmetic of the search. After i guesses, δ + 1 − i independent locators are left.
pub(super) trait Locators {
    /// Keeps those that vanish at `root`, of the locators left after `guesses`. It gives false if
    /// all of them do.
    fn guess(&mut self, guesses: usize, root: &[Term]) -> bool;

    /// Reports the message of the first locator left after `guesses`, if that has t roots or the
    /// test is `waived`.
    fn report(&mut self, guesses: usize, waived: bool);

    /// Turns to the two locators A and B of δ − 1 guesses, and says whether they have no common
    /// root beyond those.
    fn take_pair(&mut self) -> bool;

    /// Keeps A(u) and B(u) at `entries`, for the u of a [run](EchelonRows::run) from `first`.
    fn evaluate(&mut self, entries: Range<usize>, first: &[Term], directions: &[Term]);

    /// Fills `digests` with those of the ratios A(u)/B(u) that are kept. Where A(u) or B(u) is zero,
    /// it may test that locator at once, and give any digest.
    fn divide(&mut self, digests: &mut [u64]);

    /// Tests the locator that vanishes at the u of `entry`.
    fn test_ratio(&mut self, entry: usize);
}

/// A level of the search.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub(super) p: u32,
    pub(super) q: u32,
    pub(super) n: usize,
    pub(super) k: usize,
    pub(super) radius: usize,
}

impl Shape {
    /// δ.
    pub(super) fn excess(&self) -> usize {
        self.radius - self.spare_roots()
    }

    /// n − k − t: the roots that a locator must have beyond the δ of a candidate.
    pub(super) fn spare_roots(&self) -> usize {
        self.n - self.k - self.radius
    }

    /// n − t: the rank of a locator with t roots, and the last place of a row.
    pub(super) fn rank(&self) -> usize {
        self.n - self.radius
    }

    fn rows_at(&self, place: usize) -> u128 {
        u128::from(self.q).saturating_pow(place as u32)
    }

    /// Whether `count` candidates are worth the ratios of the rows up to `last_place`.
    fn collisions_pay(&self, count: u128, last_place: usize) -> bool {
        self.rows_at(last_place) / MAX_RATIOS <= count
    }
}

/// A place, and a range of the candidates whose next row has it.
type Segment = (usize, Range<u128>);

/// What is done with the ratios of some rows.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    /// They are choices of w_δ.
    Remember,
    /// They are choices of w_(δ+1).
    LookUp,
    Both,
}

/// Reports the messages of the candidates in `range`, and perhaps others. The `filter` suits the
/// digests of the `locators`.
pub(super) fn search(
    shape: Shape,
    range: Range<u128>,
    locators: &mut dyn Locators,
    filter: Filter,
) {
    let mut completions = vec![vec![1; shape.rank() + 1]; shape.excess()];
    for row in (1..shape.excess()).rev() {
        let mut sum = 0;
        for place in (0..=shape.rank()).rev() {
            sum += shape.rows_at(place) * completions[row][place];
            completions[row - 1][place] = sum;
        }
    }
    let (p, q, free) = (shape.p, shape.q, (0..shape.n).collect());
    let mut walk = Walk {
        shape,
        locators,
        completions,
        rows: EchelonRows { p, q, free },
        filter,
        queue: Vec::new(),
        terms: Vec::new(),
        directions: Vec::new(),
        digests: vec![0; 2 * BLOCK],
    };
    walk.descend(0, 0, range);
}

struct Walk<'a> {
    shape: Shape,
    locators: &'a mut dyn Locators,
    /// By row and place: how many ways there are to choose the later rows.
    completions: Vec<Vec<u128>>,
    rows: EchelonRows,
    filter: Filter,
    /// The entries that wait for their division.
    queue: Vec<(Range<usize>, Role)>,
    terms: Vec<Term>,
    directions: Vec<Term>,
    digests: Vec<u64>,
}

impl Walk<'_> {
    /// Visits `range` of the candidates that begin with the `row` guesses so far, of which the last
    /// had the place `least`.
    fn descend(&mut self, row: usize, least: usize, range: Range<u128>) {
        if row == self.shape.excess() {
            return self.locators.report(row, self.shape.spare_roots() == 0);
        }
        let (mut start, mut segments) = (0, Vec::<Segment>::new());
        for place in least..=self.shape.rank() {
            let size = self.shape.rows_at(place) * self.completions[row][place];
            segments.push((place, overlap(&range, start, size)));
            start += size;
        }
        segments.retain(|(_, range)| !range.is_empty());

        if row + 1 < self.shape.excess() || self.shape.spare_roots() == 0 {
            self.guess(row, &segments);
        } else if !self.locators.take_pair() {
            self.locators.report(row, true);
        } else if self.shape.q <= 3 && segments.len() > 1 {
            self.collide_together(row, &segments);
        } else {
            (segments.into_iter()).for_each(|segment| self.collide(row, segment));
        }
    }

    fn guess(&mut self, row: usize, segments: &[Segment]) {
        for (place, range) in segments.iter().cloned() {
            for (index, range) in blocks(range, self.completions[row][place]) {
                self.rows.terms(place, index, &mut self.terms);
                if self.locators.guess(row, &self.terms) {
                    let pivot = self.rows.free.remove(place);
                    self.descend(row + 1, place, range);
                    self.rows.free.insert(place, pivot);
                } else {
                    // At most one codeword is left here, and every locator leads to it.
                    self.locators.report(row, true);
                }
            }
        }
    }

    /// Remembers the ratio of each of the `choices` of w_δ, and looks up that of each w_(δ+1).
    fn collide(&mut self, row: usize, (place, choices): Segment) {
        let (last_place, count) = (self.shape.rank(), choices.end - choices.start);
        if !self.shape.collisions_pay(count, last_place) {
            return self.guess(row, &[(place, choices)]);
        }
        self.filter.reset(count as usize);
        self.enqueue(place, choices, Role::Remember);
        let pivot = self.rows.free.remove(place);
        self.look_up_all(place..=last_place);
        self.rows.free.insert(place, pivot);
    }

    /// [`collide`](Self::collide) for several places, in one pass. The pivot of w_δ is not known, so
    /// its column stays free: w_(δ+1) has one more place, and q times as many choices.
    fn collide_together(&mut self, row: usize, segments: &[Segment]) {
        let last_place = self.shape.rank() + 1;
        let count = segments.iter().map(|(_, x)| x.end - x.start).sum();
        if !self.shape.collisions_pay(count, last_place) {
            return self.guess(row, segments);
        }
        self.filter.reset(count as usize);
        let (first_place, choices) = segments[0].clone();
        self.enqueue(first_place, choices, Role::Remember);
        // These start at 0, and are also choices of w_(δ+1) for the places before them.
        for (place, choices) in segments[1..].iter().cloned() {
            let others = choices.end..self.shape.rows_at(place);
            self.enqueue(place, choices, Role::Both);
            self.enqueue(place, others, Role::LookUp);
        }
        self.look_up_all(first_place + segments.len()..=last_place);
    }

    fn look_up_all(&mut self, places: RangeInclusive<usize>) {
        places.for_each(|place| self.enqueue(place, 0..self.shape.rows_at(place), Role::LookUp));
        self.flush();
    }

    fn enqueue(&mut self, place: usize, indices: Range<u128>, role: Role) {
        let (mut next, end) = (indices.start as u64, indices.end as u64);
        while next < end {
            let length = (self.rows).run(next..end, BLOCK as u64, &mut self.directions);
            self.rows.terms(place, next.into(), &mut self.terms);
            let entries = self.queued()..self.queued() + length as usize;
            (self.locators).evaluate(entries.clone(), &self.terms, &self.directions);
            self.queue.push((entries, role));
            if self.queued() >= BLOCK {
                self.flush();
            }
            next += length;
        }
    }

    fn queued(&self) -> usize {
        self.queue.last().map_or(0, |(entries, _)| entries.end)
    }

    fn flush(&mut self) {
        let count @ 1.. = self.queued() else { return };
        self.locators.divide(&mut self.digests[..count]);
        for (entries, role) in self.queue.drain(..) {
            let (mut next, digests) = (entries.start, &self.digests[..entries.end]);
            while role != Role::Remember
                && let Some(skipped) = self.filter.find(&digests[next..])
            {
                self.locators.test_ratio(next + skipped);
                next += skipped + 1;
            }
            if role != Role::LookUp {
                self.filter.extend(&digests[entries]);
            }
        }
    }
}
