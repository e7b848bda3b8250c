//! From the driver's ranges of candidates to the searches, on the lanes that suit each.

use alloc::vec::Vec;
use core::ops::Range;

use super::driver::{Key, Searcher};
use super::locators::Locate;
use super::problem::{Problem, SearchRange};
use super::reporter::{Reporter, message_of, push_key};
use super::vectors::{splat, tabulate};
use super::{Search, chase, exhaustive, information_sets, parametrization, puncturing};
use crate::decoder::linear::divide_from_bottom;
use crate::field::FiniteField;
use crate::field::lanes::{Job, LanesFor, Mask};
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
        let task = SearchRange {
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
        W::dispatch(SecondRow(self))
    }
}

/// Divides N by D from the bottom, in the row \[N, D\] = b⁽²⁾.
struct SecondRow<'a, W: FiniteField, const S: usize>(&'a Problem<'a, W, S>);

impl<W: FiniteField<Working = W>, const S: usize> Job<W> for SecondRow<'_, W, S> {
    type Output = (usize, Option<Key>);

    fn run<E: LanesFor<W>>(self) -> Self::Output {
        let ([numerator, span], k) = (self.0.basis.elements()[1].entries(), self.0.tables.k);
        let (divisor, degree) = (splat::<E>(span.coefficients()), span.degree().unwrap_or(0));
        let mut quotient = tabulate(k + degree, &mut |i| E::splat(numerator.coefficient(i)));
        divide_from_bottom::<E, S>(&mut quotient, &divisor, &mut divisor.clone());
        // No codeword is closer than its degree, so a D that divides has distinct roots, and D₀ ≠ 0.
        let is_zero = |x: &E| x.is_zero().any_vartime();
        if is_zero(&divisor[0]) || !quotient[k..].iter().all(is_zero) {
            return (degree, None);
        }
        let mut key = Vec::new();
        for coefficient in &quotient[..k] {
            push_key(&mut key, -coefficient.first());
        }
        (degree, Some(key.into()))
    }
}

impl<W: FiniteField<Working = W>, const S: usize> Job<W>
    for (Search, SearchRange<'_, W, S>, Reporter<'_>)
{
    type Output = ();

    fn run<E: LanesFor<W>>(self) {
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

    fn run<E: LanesFor<F>>(self) -> usize {
        E::WIDTH
    }
}
