//! Which combinations of the packets are genuine, by one elimination that takes each packet once.
//!
//! A packet's residue is a row over GF(qᵐ), with the conjugates of its blocks and of its point as
//! columns. A *relation* is a combination of those rows. Each new row gives one that vanishes in the
//! pivot columns so far, and the first column that it misses is the next pivot. The decoder's step
//! would choose the same, with the blocks as interleaved words. But the step needs all packets at
//! the start, and this goes on from one to the next.
//!
//! With g genuine dimensions, g − k conjugates of the point z are pivots, or more: on the genuine
//! packets the blocks are a polynomial of degree below k in the points, so no earlier columns give
//! σⁱz for i < g − k. Hence the number of those pivots gives a *bound* on g, and only a relation that
//! raises the bound is worth a look.
//!
//! That is never later than the general decoder's rule. Let the rule accept, with t forged
//! dimensions, and take the columns before c = σ^(g−k−1)z, with the k that the residues have lost.
//!
//! 1. They span the same as g − 1 conjugates of the packets' points, and g − k of the errors.
//! 2. Those of the errors are zero on the genuine packets, and by the rule have rank t on the others.
//!    So a relation that vanishes on them is among the genuine packets alone.
//! 3. Those have independent points, so just one such relation vanishes on g − 1 conjugates, up to a
//!    scalar. It has rank g over GF(q), and misses the next conjugate.
//!
//! So c is the last pivot in the order of the columns, and that relation is its own. Whichever packet
//! brought it raised the bound to g, and gave the genuine packets as the candidate. Where the rule
//! does not accept, a pivot's relation can still happen to be the right one.

use alloc::vec;
use alloc::vec::Vec;

use super::candidate::Candidate;
use super::conjugates::{Column, Conjugates};
use super::lifting::Lifting;
use super::residues::{Part, Residues};
use super::wire::Wire;
use crate::field::FiniteField;
use crate::field::lanes::{Job, Lanes, LanesFor};

/// With d packets and b blocks, one more packet takes O(d² + d·b) products.
#[derive(Clone)]
pub(super) struct Sieve<W> {
    pub(super) residues: Residues<W>,
    columns: Conjugates<W>,
    pivots: Vec<Pivot<W>>,
}

#[derive(Clone)]
struct Pivot<W> {
    column: Column,
    /// It vanishes in the columns of all earlier pivots.
    relation: Vec<W>,
    /// Its value in this column, which is not zero.
    discrepancy: W,
}

impl<W: FiniteField<Working = W>> Sieve<W> {
    /// Finds the pivot of the last residue.
    fn take_last<E: LanesFor<W>>(&mut self, code: &Lifting<W>) {
        self.columns.lengthen(code, &self.residues);
        let mut relation = vec![E::default(); self.residues.count()];
        relation[self.residues.count() - 1] = E::splat(W::ONE);

        // It cancels its discrepancy against each pivot.
        for pivot in &self.pivots {
            let discrepancy = value(&relation, &self.columns[pivot.column]);
            pivot.cancel(discrepancy, &mut relation);
        }

        // The first column that it misses is the next pivot. The blocks are tried all at once.
        let entries: Vec<W> = relation.iter().map(E::first).collect();
        let misses = |&column: &Column| value(&relation, &self.columns[column]) != W::ZERO;
        let column = match self.residues.first_block_missed_by(&entries) {
            Some(part) => Some(Column { power: 0, part }),
            None => self.columns.waiting().into_iter().find(misses),
        };
        // It misses none if only blocks that are not watched set its packet apart.
        let Some(column) = column else { return };
        self.columns.promote(code, &self.residues, column);
        self.pivots.push(Pivot {
            column,
            relation: entries,
            discrepancy: value(&relation, &self.columns[column]),
        });
    }

    pub(super) fn new(residues: Residues<W>) -> Self {
        Self {
            residues,
            columns: Conjugates::new(),
            pivots: Vec::new(),
        }
    }

    /// Puts all packets back, to be sifted with other blocks.
    pub(super) fn start_again(&mut self, watched: Wire<W>) {
        self.residues.watch(watched);
        (self.columns, self.pivots) = (Conjugates::new(), Vec::new());
    }

    /// Takes the packets that it has not had yet. If they raise the bound, and it is then `needed`
    /// or more, there is a candidate.
    pub(super) fn sift(&mut self, code: &Lifting<W>, needed: usize) -> Option<Candidate<W>> {
        W::dispatch(Sift {
            sieve: self,
            code,
            needed,
        })
    }
}

struct Sift<'a, W> {
    sieve: &'a mut Sieve<W>,
    code: &'a Lifting<W>,
    needed: usize,
}

impl<W: FiniteField<Working = W>> Job<W> for Sift<'_, W> {
    type Output = Option<Candidate<W>>;

    fn run<E: LanesFor<W>>(self) -> Option<Candidate<W>> {
        let (earlier, sieve) = (self.sieve.pivots.len(), self.sieve);
        while sieve.residues.advance() {
            sieve.take_last::<E>(self.code);
        }
        let mut new = sieve.pivots[earlier..].iter();
        let last = new.rfind(|pivot| pivot.column.part == Part::Point)?;
        let bound = self.code.k + last.column.power + 1;
        (bound >= self.needed).then(|| Candidate {
            relation: sieve.residues.on_packets::<E>(&last.relation),
            bound,
        })
    }
}

impl<W: FiniteField> Pivot<W> {
    /// Makes a later `relation` vanish in this column, where it has this `discrepancy`. It is still
    /// zero between this pivot's residue and its own, which is the last.
    fn cancel<E: Lanes<Element = W>>(&self, discrepancy: W, relation: &mut [E]) {
        if discrepancy != W::ZERO
            && let [earlier @ .., own] = relation
        {
            let pivot: Vec<E> = self.relation.iter().map(|&x| E::splat(x)).collect();
            let [keep, take] = [self.discrepancy, discrepancy].map(E::splat);
            E::cancel_row(&keep, &mut earlier[..pivot.len()], &take, &pivot);
            *own = keep * *own;
        }
    }
}

/// The value of a `relation` in a `column`.
fn value<E: Lanes>(relation: &[E], column: &[E::Element]) -> E::Element {
    E::sum_of_products(relation.iter().zip(column.iter().map(|&x| E::splat(x)))).first()
}
