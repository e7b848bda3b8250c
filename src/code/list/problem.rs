//! One word to be list-decoded, and what the searches share.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::driver::{Key, Searcher};
use super::{Search, chase, exhaustive, information_sets, parametrization, puncturing};
use crate::code::batch::Encode;
use crate::code::linear::divide_from_bottom;
use crate::code::tables::Tables;
use crate::code::{BasisAlgorithm, InterpolationBasis, InterpolationModule};
use crate::field::FiniteField;
use crate::field::lanes::{Carries, Job, Lanes, Mask};
use crate::module::LeftModule;
use crate::rank::weight;
use crate::skew::SkewRing;

/// A code and a word in the working representation `W`, with a minimal basis.
pub(super) struct Problem<'a, W: FiniteField, const S: usize> {
    pub(super) tables: Tables<'a, W>,
    pub(super) module: InterpolationModule<W, S>,
    pub(super) basis: InterpolationBasis<W, S>,
}

impl<'a, W: FiniteField<Working = W>, const S: usize> Problem<'a, W, S> {
    pub(super) fn new(tables: Tables<'a, W>, word: Vec<W>, algorithm: BasisAlgorithm) -> Self {
        let points = (0..tables.n).map(|j| tables.generator(j)[0]).collect();
        let module = InterpolationModule {
            points,
            word,
            dimension: tables.k,
        };
        let basis = match algorithm {
            BasisAlgorithm::Euclid => module.euclid_basis(),
            BasisAlgorithm::Iterative => module.iterative_basis(),
        };
        Self {
            tables,
            module,
            basis,
        }
    }

    pub(super) fn encode(&self, message: &[W]) -> Vec<W> {
        let mut codeword = vec![W::ZERO; self.tables.n];
        W::dispatch(Encode::new(
            self.tables,
            self.tables.k,
            1,
            message,
            &mut codeword,
        ));
        codeword
    }
}

impl<W: FiniteField<Working = W>, const S: usize> Searcher for Problem<'_, W, S> {
    fn search(
        &self,
        search: Search,
        radius: usize,
        range: Range<u128>,
        report: &mut dyn FnMut(&[u8]),
    ) {
        W::dispatch_wide((
            search,
            Task {
                problem: self,
                radius,
                range,
            },
            Reporter(report),
        ));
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

fn push_key<W: FiniteField>(key: &mut Vec<u8>, entry: W) {
    key.extend(entry.to_bytes().iter().rev());
}

pub(super) fn message_of<W: FiniteField>(key: &[u8]) -> Vec<W> {
    let little_endian: Vec<u8> = key.iter().rev().copied().collect();
    little_endian
        .rchunks(W::BYTES)
        .map(|bytes| W::from_bytes(bytes).unwrap_or(W::ZERO))
        .collect()
}

/// The candidates in `range` of a search at `radius`.
pub(super) struct Task<'a, W: FiniteField, const S: usize> {
    pub(super) problem: &'a Problem<'a, W, S>,
    pub(super) radius: usize,
    pub(super) range: Range<u128>,
}

impl<W: FiniteField<Working = W>, const S: usize> Job<W>
    for (Search, Task<'_, W, S>, Reporter<'_>)
{
    type Output = ();

    fn run<E: Carries<W>>(self) {
        let (search, task, reporter) = self;
        let search = match search {
            Search::Auto | Search::Exhaustive => exhaustive::search::<E, S>,
            Search::Chase => chase::search::<E, S>,
            Search::Parametrization => parametrization::search::<E, S>,
            Search::InformationSets => information_sets::search::<E, S>,
            Search::Puncturing => puncturing::search::<E, S>,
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

/// Takes the messages that a search finds. Their distances are checked later.
pub(super) struct Reporter<'a>(&'a mut dyn FnMut(&[u8]));

impl Reporter<'_> {
    /// Reports `message` in each of the `live` lanes that is `found`.
    pub(super) fn message<E: Lanes>(&mut self, message: &[E], found: E::Mask, live: Range<usize>) {
        if !found.any_vartime() {
            return;
        }
        let mut entries = vec![E::Element::ZERO; E::WIDTH * message.len()];
        for (i, entry) in message.iter().enumerate() {
            entry.scatter(|lane, element| entries[lane * message.len() + i] = element);
        }
        let mut key = Vec::new();
        for lane in live.filter(|&lane| found.lane(lane).reveal()) {
            key.clear();
            entries[lane * message.len()..][..message.len()]
                .iter()
                .for_each(|&entry| push_key(&mut key, entry));
            self.0(&key);
        }
    }

    /// Reports the message f of each row \[D∘f, −D\], from the lowest k + 1 coefficients of its
    /// two entries, which it uses up.
    ///
    /// Only one coefficient of the remainder is tested, so a wrong row passes once in qᵐ times. A
    /// row with D₀ = 0 is passed over: every message within t has a row with D₀ ≠ 0, that of the
    /// annihilator of any t dimensions around its error's support.
    pub(super) fn row<E: Lanes, const S: usize>(
        &mut self,
        left: &mut [E],
        right: &[E],
        live: Range<usize>,
    ) {
        divide_from_bottom::<E, S>(left, right);
        let (message, beyond) = left.split_at_mut(left.len() - 1);
        let found = beyond[0].is_zero() & !right[0].is_zero();
        if found.any_vartime() {
            message
                .iter_mut()
                .for_each(|entry| *entry = E::default() - *entry);
            self.message(message, found, live);
        }
    }
}
