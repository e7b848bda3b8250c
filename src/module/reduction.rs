//! Row reduction: division by rows, minimal bases and the Popov form. The rank is a value here.
//!
//! docs/plain-reduction.md has the textbook form, and lists what this file changes.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use super::Monomial;
use super::order::tops;
use crate::field::FiniteField;
use crate::field::lanes::{Job, Lanes, LanesFor};
use crate::skew::SkewRing;
use crate::skew::multiples::{Multiples, from_lanes, to_lanes, trim};
use crate::skew::side::{Side, Working};

/// A monomial order.
pub(crate) type Compare<'a> = &'a dyn Fn(Monomial, Monomial) -> Ordering;

/// The coefficients of each entry of a row, with no zero at the end.
type Entries<T> = Vec<Vec<T>>;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Form {
    Minimal,
    Popov,
}

/// A basis of the span of `generators`, which have one length, by leading position.
pub(crate) fn basis<R: SkewRing>(
    generators: &[&[R]],
    order: Compare<'_>,
    form: Form,
) -> Vec<Vec<R>> {
    reduce(generators, order, Goal::Basis(form))
}

/// The quotients and the remainder of [`LeftModule::reduce`](super::LeftModule::reduce).
pub(crate) fn divide<R: SkewRing>(row: &[R], divisors: &[&[R]], order: Compare<'_>) -> [Vec<R>; 2] {
    let rows = reduce(&[divisors, &[row]].concat(), order, Goal::Division);
    rows.try_into().expect("a division gives two rows")
}

fn reduce<R: SkewRing>(rows: &[&[R]], order: Compare<'_>, goal: Goal) -> Vec<Vec<R>> {
    let side = Side::Right;
    let load = |row: &&[R]| row.iter().map(|entry| side.load(entry)).collect();
    let rows = Working::<R>::dispatch(Reduce {
        twist: side.twist::<R>(),
        rows: &rows.iter().map(load).collect::<Vec<_>>(),
        order,
        goal,
    });
    let store = |row: &Entries<_>| row.iter().map(|entry| side.store(entry)).collect();
    rows.iter().map(store).collect()
}

#[derive(Clone, Copy)]
enum Goal {
    Basis(Form),
    /// Of the last row by the others.
    Division,
}

struct Reduce<'a, W> {
    twist: usize,
    rows: &'a [Entries<W>],
    order: Compare<'a>,
    goal: Goal,
}

impl<W: FiniteField<Working = W>> Job<W> for Reduce<'_, W> {
    type Output = Vec<Entries<W>>;

    fn run<E: LanesFor<W>>(self) -> Self::Output {
        let load = |row: &Entries<W>| row.iter().map(|entry| to_lanes::<E>(entry)).collect();
        let rows = self.rows.iter().map(load).collect();
        let Self { twist, order, .. } = self;
        let reducer = Reducer { twist, order };
        let rows = match self.goal {
            Goal::Basis(form) => reducer.basis(rows, form),
            Goal::Division => reducer.divide(rows),
        };
        let store = |row: &Entries<E>| row.iter().map(|entry| from_lanes(entry)).collect();
        rows.iter().map(store).collect()
    }
}

/// A row that is not zero, ready to reduce others.
struct Divisor<E: Lanes> {
    row: Entries<E>,
    lead: Monomial,
    /// −1 over the leading coefficient.
    minus_inverse: E,
    multiples: Vec<Multiples<E>>,
}

impl<E: Lanes> Divisor<E> {
    fn new(row: Entries<E>, lead: Monomial, twist: usize) -> Self {
        Self {
            minus_inverse: (E::default() - row[lead.position][lead.degree]).invert(),
            multiples: row
                .iter()
                .map(|entry| Multiples::new(twist, entry))
                .collect(),
            row,
            lead,
        }
    }

    fn divides(&self, monomial: Monomial) -> bool {
        monomial.position == self.lead.position && monomial.degree >= self.lead.degree
    }

    /// Adds to `row` the c·Xˢ∘`self` that cancels its term at `monomial`, and gives (c, s).
    fn cancel(
        &mut self,
        row: &mut Entries<E>,
        Monomial { degree, position }: Monomial,
    ) -> (E, usize) {
        let shift = degree - self.lead.degree;
        let term =
            row[position][degree] * self.multiples[position].twisted(self.minus_inverse, shift);
        self.add_to(row, term, shift);
        (term, shift)
    }

    fn add_to(&mut self, row: &mut Entries<E>, term: E, shift: usize) {
        for (entry, multiples) in row.iter_mut().zip(&mut self.multiples) {
            multiples.add_to(entry, shift, &[term]);
            trim(entry);
        }
    }
}

/// The row that leads in each position, if there is one.
type ByPosition<E> = Vec<Option<Divisor<E>>>;

struct Reducer<'a> {
    twist: usize,
    order: Compare<'a>,
}

impl Reducer<'_> {
    /// The greatest of the `wanted` among the highest monomials of the entries.
    fn greatest<E>(&self, row: &Entries<E>, wanted: impl Fn(Monomial) -> bool) -> Option<Monomial> {
        let degrees = row.iter().map(|entry| entry.len().checked_sub(1));
        (tops(degrees).filter(|&top| wanted(top))).max_by(|&a, &b| (self.order)(a, b))
    }

    fn lead<E>(&self, row: &Entries<E>) -> Option<Monomial> {
        self.greatest(row, |_| true)
    }

    fn basis<E: Lanes>(&self, generators: Vec<Entries<E>>, form: Form) -> Vec<Entries<E>> {
        let longest = |row: &Entries<E>| row.iter().map(Vec::len).max().unwrap_or(0);
        let mut basis: ByPosition<E> = Vec::new();
        let mut bound = 0;
        for row in generators {
            // Under weights that lie far apart, the degrees can double with each generator. Those of
            // the Popov form stay within the sum of the generators', so it sheds the excess.
            if basis.iter().flatten().any(|b| longest(&b.row) > 2 * bound) {
                self.make_popov(&mut basis);
            }
            bound += longest(&row);
            basis.resize_with(row.len(), || None);
            self.insert(&mut basis, row);
        }
        if form == Form::Popov {
            self.make_popov(&mut basis);
        }
        basis.into_iter().flatten().map(|b| b.row).collect()
    }

    /// Whenever two rows lead in one position, the lower reduces the higher.
    fn insert<E: Lanes>(&self, basis: &mut ByPosition<E>, mut row: Entries<E>) {
        while let Some(lead) = self.lead(&row) {
            match &mut basis[lead.position] {
                Some(resident) if resident.divides(lead) => _ = resident.cancel(&mut row, lead),
                place => match place.replace(Divisor::new(row, lead, self.twist)) {
                    Some(higher) => row = higher.row,
                    None => return,
                },
            }
        }
    }

    /// Only lower rows can reduce the other terms of a row, so the lowest is finished first.
    fn make_popov<E: Lanes>(&self, basis: &mut ByPosition<E>) {
        let mut waiting: Vec<_> = basis.iter_mut().filter_map(Option::take).collect();
        while let Some(lowest) =
            (0..waiting.len()).min_by(|&i, &j| (self.order)(waiting[i].lead, waiting[j].lead))
        {
            let (mut old, mut row) = (waiting.swap_remove(lowest), vec![Vec::new(); basis.len()]);
            old.add_to(&mut row, E::default() - old.minus_inverse, 0);
            while let Some(top) = self.greatest(&row, |top| {
                basis[top.position].as_ref().is_some_and(|b| b.divides(top))
            }) && let Some(lower) = &mut basis[top.position]
            {
                lower.cancel(&mut row, top);
            }
            basis[old.lead.position] = Some(Divisor::new(row, old.lead, self.twist));
        }
    }

    /// The quotients of the last of `rows` by the others, and its remainder.
    fn divide<E: Lanes>(&self, mut rows: Vec<Entries<E>>) -> Vec<Entries<E>> {
        let mut remainder = rows.pop().unwrap_or_default();
        let mut quotients = vec![Vec::new(); rows.len()];
        let prepare = |(i, row)| {
            self.lead(&row)
                .map(|lead| (i, Divisor::new(row, lead, self.twist)))
        };
        let mut divisors: Vec<_> = rows.into_iter().enumerate().filter_map(prepare).collect();
        while let Some(lead) = self.lead(&remainder)
            && let Some((i, divisor)) = divisors.iter_mut().find(|(_, b)| b.divides(lead))
        {
            // The leading monomial falls, so a divisor meets its highest shift first, and each once.
            let ((term, shift), quotient) =
                (divisor.cancel(&mut remainder, lead), &mut quotients[*i]);
            quotient.resize(quotient.len().max(shift + 1), E::default());
            quotient[shift] = E::default() - term;
        }
        vec![quotients, remainder]
    }
}
