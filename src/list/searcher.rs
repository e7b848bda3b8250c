//! From the driver's ranges of candidates to the searches, on the lanes that suit each.

use alloc::vec::Vec;
use core::ops::Range;

use super::driver::{Key, Searcher};
use super::locators::Locate;
use super::problem::{Problem, Task};
use super::reporter::{Reporter, message_of, push_key};
use super::{Search, chase, exhaustive, information_sets, parametrization, puncturing};
use crate::field::FiniteField;
use crate::field::lanes::{Carries, Job};
use crate::module::LeftModule;
use crate::rank::weight;
use crate::skew::SkewRing;

impl<W: FiniteField<Working = W>, const S: usize> Searcher for Problem<'_, W, S> {
    fn search(
        &self,
        search: Search,
        radius: usize,
        range: Range<u128>,
        report: &mut dyn FnMut(&[u8]),
    ) {
        let task = Task {
            problem: self,
            radius,
            range,
        };
        match search {
            Search::Locators => W::dispatch(Locate(task, Reporter(report))),
            _ => W::dispatch_wide((search, task, Reporter(report))),
        }
    }

    fn distance(&self, message: &[u8]) -> usize {
        let mut error = self.encode(&message_of(message));
        error
            .iter_mut()
            .zip(&self.module.word)
            .for_each(|(entry, &symbol)| *entry -= symbol);
        weight(&error)
    }

    fn second_row(&self) -> (usize, Option<Key>) {
        let [numerator, span] = self.basis.elements()[1].entries();
        let division = numerator
            .left_divide(span)
            .ok()
            .filter(|(_, remainder)| remainder.is_zero());
        let key = division.map(|(quotient, _)| {
            let mut key = Vec::new();
            (0..self.tables.k).for_each(|i| push_key(&mut key, -quotient.coefficient(i)));
            key.into()
        });
        (span.degree().unwrap_or(0), key)
    }
}

impl<W: FiniteField<Working = W>, const S: usize> Job<W>
    for (Search, Task<'_, W, S>, Reporter<'_>)
{
    type Output = ();

    fn run<E: Carries<W>>(self) {
        let (search, task, reporter) = self;
        let search = match search {
            Search::Chase => chase::search::<E, S>,
            Search::Parametrization => parametrization::search::<E, S>,
            Search::InformationSets => information_sets::search::<E, S>,
            Search::Puncturing => puncturing::search::<E, S>,
            _ => exhaustive::search::<E, S>,
        };
        search(task, reporter);
    }
}

/// Asks a field how many lanes it has.
pub(super) struct Width;

impl<F: FiniteField> Job<F> for Width {
    type Output = usize;

    fn run<E: Carries<F>>(self) -> usize {
        E::WIDTH
    }
}
