//! The laws of Gabidulin codes and their decoders.

use alloc::vec;
use alloc::vec::Vec;

use proptest::prop_oneof;
use proptest::strategy::{Just, Strategy};
use subtle::Choice;

use super::strategies::{code, elements, word_of_rank};
use super::{Suite, Violation};
use crate::code::{BasisAlgorithm, Erasures, ListError, Search};
use crate::module::MinimalBasis;
use crate::skew::{SkewPolynomial, SkewRing};
use crate::{Error, FiniteField, Gabidulin, Vector, rank};

const MAX_LENGTH: usize = 8;

/// A search is tried where it has at most this many candidates.
const MAX_CANDIDATES: u64 = 400;

#[derive(Debug)]
struct Case<F: FiniteField, const S: usize> {
    code: Gabidulin<F, S>,
    message: Vec<F>,
    error: Vec<F>,
    rank: usize,
}

impl Suite {
    /// Tests encoding, the bases of Algorithms 2 and 3, and the unique, batch, erasure and list
    /// decoders, on codes over `F` with twist `S` (usually 1) and length up to 8. It then tests
    /// extended and interleaved codes, whose points may be dependent.
    ///
    /// # Errors
    /// The first law that is broken.
    pub fn decoders<F: FiniteField, const S: usize>(&self) -> Result<(), Violation> {
        let ranks = |code: Gabidulin<F, S>| {
            let (n, radius) = (code.length(), code.unique_radius());
            (
                Just(code),
                prop_oneof![Just(radius), Just(radius + 1), 0..=n],
            )
        };
        let cases = code::<F, S>(MAX_LENGTH)
            .prop_flat_map(ranks)
            .prop_flat_map(|(code, rank)| {
                (
                    elements(code.dimension()),
                    word_of_rank(code.length(), rank),
                )
                    .prop_map(move |(message, error)| Case {
                        code: code.clone(),
                        message,
                        error,
                        rank,
                    })
            });
        self.check::<Case<F, S>>(
            &cases.boxed(),
            &[
                (
                    "rank weight is the dimension of both supports",
                    |Case { error, rank, .. }| {
                        let rows = rank::row_support_vartime(error).row_count();
                        [
                            rank::weight(error),
                            rank::support_vartime(error).len(),
                            rows,
                        ] == [*rank; 3]
                    },
                ),
                ("encoding is evaluation, and unencoding undoes it", |case| {
                    let Case { code, message, .. } = case;
                    code.encode(message)
                        .is_ok_and(|codeword| codeword == case.codeword())
                        && code
                            .unencode_vartime(&case.codeword())
                            .is_ok_and(|found| found == *message)
                }),
                ("exactly the codewords have no syndrome", |case| {
                    let is_zero = |word: &[F]| {
                        case.code
                            .syndrome(word)
                            .map(|s| s.iter().all(F::is_zero_vartime))
                    };
                    is_zero(&case.codeword()) == Ok(true)
                        && is_zero(&case.word()) == case.code.contains(&case.word()).map(bool::from)
                }),
                (
                    "ℓ₁ + ℓ₂ = n + k − 1, and all three minimal bases agree",
                    |case| case.bases_agree() == Ok(true),
                ),
                ("unique decoding is exact", |case| {
                    let radius = case.code.unique_radius();
                    match case.decode() {
                        Some(found) if case.rank <= radius => found == case.message,
                        Some(found) => case
                            .distance(&found)
                            .is_ok_and(|distance| distance <= radius),
                        None => case.rank > radius,
                    }
                }),
                ("unique decoding agrees with Algorithm 1", |case| {
                    let decoder = case
                        .code
                        .list_decoder()
                        .search(Search::Parametrization)
                        .basis(BasisAlgorithm::Euclid);
                    decoder
                        .radius(case.code.unique_radius())
                        .decode(&case.word())
                        .is_ok_and(|list| {
                            list.into_iter()
                                .map(|entry| entry.message)
                                .eq(case.decode().map(|found| found.to_vec()))
                        })
                }),
                ("a batch agrees with single words", |case| {
                    case.batch_agrees() == Ok(true)
                }),
                ("known values of the error count half", |case| {
                    let redundancy = case.code.length() - case.code.dimension();
                    let needed = (2 * case.rank).saturating_sub(redundancy);
                    let erasures = Erasures::new()
                        .values(rank::support_vartime(&case.error).into_iter().take(needed));
                    let found = case
                        .code
                        .decode_with_erasures_vartime(&case.word(), &erasures);
                    case.rank > redundancy || found.is_ok_and(|found| found == case.message)
                }),
                (
                    "every search gives the same complete list",
                    Case::searches_agree,
                ),
            ],
        )?;
        self.general_decoders::<F, S>()
    }
}

impl<F: FiniteField, const S: usize> Case<F, S> {
    fn codeword(&self) -> Vec<F> {
        let polynomial = SkewPolynomial::<F, S>::from_coefficients(self.message.clone());
        self.code
            .points()
            .iter()
            .map(|&point| polynomial.evaluate(point))
            .collect()
    }

    fn word(&self) -> Vec<F> {
        self.codeword()
            .into_iter()
            .zip(&self.error)
            .map(|(symbol, &error)| symbol + error)
            .collect()
    }

    fn decode(&self) -> Option<Vector<F>> {
        self.code.decode_vartime(&self.word()).ok()
    }

    fn distance(&self, message: &[F]) -> Result<usize, Error> {
        rank::distance(&self.code.encode(message)?, &self.word())
    }

    fn bases_agree(&self) -> Result<bool, Error> {
        let module = self.code.interpolation_module(&self.word())?;
        let general = MinimalBasis::new(module.generators(), module.order());
        let sum = (self.code.length() + self.code.dimension() - 1) as i64;
        Ok([module.euclid_basis(), module.iterative_basis()]
            .iter()
            .all(|basis| {
                basis.weighted_degrees().iter().sum::<i64>() == sum
                    && basis.leading_monomials() == general.leading_monomials()
                    && basis
                        .elements()
                        .iter()
                        .all(|row| module.contains(row) && general.contains(row))
            }))
    }

    /// Enough words to leave the one-by-one path.
    fn batch_agrees(&self) -> Result<bool, Error> {
        let (k, copies) = (self.code.dimension(), 17);
        let words = [self.word(), self.codeword()].concat().repeat(copies);
        let (mut messages, mut decoded) = (
            vec![F::ONE; 2 * copies * k],
            vec![Choice::from(0); 2 * copies],
        );
        self.code
            .decode_batch(&words, &mut messages, &mut decoded)?;
        let single = self.decode();
        let expected = [
            single.map_or(vec![F::ZERO; k], |found| found.to_vec()),
            self.message.clone(),
        ];
        Ok(messages == expected.concat().repeat(copies)
            && decoded
                .into_iter()
                .map(bool::from)
                .eq([single.is_some(), true].repeat(copies)))
    }

    fn searches_agree(&self) -> bool {
        let decoder = self
            .code
            .list_decoder()
            .radius(self.rank)
            .max_candidates(MAX_CANDIDATES);
        let mut lists = Vec::new();
        for &search in Search::ALL.iter().chain([&Search::Auto]) {
            match decoder.search(search).decode(&self.word()) {
                Ok(list) => lists.push(list),
                Err(ListError::TooManyCandidates { .. } | ListError::RadiusOutOfReach { .. }) => {}
                Err(_) => return false,
            }
        }
        lists.first().is_none_or(|list| {
            lists.iter().all(|other| other == list)
                && list.iter().any(|entry| entry.message == self.message)
                && list.iter().all(|entry| {
                    entry.distance <= self.rank
                        && self.distance(&entry.message) == Ok(entry.distance)
                })
        })
    }
}
