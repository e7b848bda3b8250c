//! The laws of extended and interleaved codes.

use alloc::vec;
use alloc::vec::Vec;

use proptest::collection::vec;
use proptest::strategy::Strategy;

use super::strategies::{elements, word_of_rank};
use super::{Suite, Violation};
use crate::code::{ExtendedGabidulin, InterleavedGabidulin};
use crate::rank::{self, Matrix};
use crate::skew::{SkewPolynomial, SkewRing};
use crate::{Error, FiniteField, Gabidulin, LeftModule};

const MAX_LENGTH: usize = 9;
const MAX_WORDS: usize = 3;

/// Each list has the rows one after the other.
#[derive(Debug)]
struct Case<F, const S: usize> {
    points: Vec<F>,
    k: usize,
    message: Vec<F>,
    error: Vec<F>,
}

impl Suite {
    pub(super) fn general_decoders<F: FiniteField, const S: usize>(&self) -> Result<(), Violation> {
        let shapes = (1..=MAX_LENGTH, 1..=MAX_WORDS).prop_flat_map(|(n, s)| {
            (1..=n.min(F::DEGREE)).prop_flat_map(move |span| {
                (1..=span, 0..=(n * 2 / 3).min(F::DEGREE))
                    .prop_map(move |(k, t)| [n, s, span, k, t])
            })
        });
        let cases = shapes.prop_flat_map(|[n, s, span, k, t]| {
            // The rows of the error are linear images of one word, so their columns have rank ≤ t.
            let error = (word_of_rank::<F>(n, t), vec(elements::<F>(2), s));
            (word_of_rank::<F>(n, span), elements(s * k), error).prop_map(
                move |(points, message, (word, maps))| {
                    let error = maps
                        .iter()
                        .flat_map(|map| values::<F, 1>(map, &word))
                        .collect();
                    Case {
                        points,
                        k,
                        message,
                        error,
                    }
                },
            )
        });
        self.check::<Case<F, S>>(
            &cases.boxed(),
            &[
                ("on any points, encoding is evaluation", |case| {
                    let codeword = case.code().and_then(|code| code.encode(&case.message));
                    codeword.is_ok_and(|codeword| codeword == case.codeword(&case.message))
                }),
                ("joint decoding is exact by the rule", |case| {
                    case.follows_the_rule() == Ok(true)
                }),
                ("an extended code decodes as one row does", |case| {
                    case.first_row_agrees() == Ok(true)
                }),
                ("horizontal decoding is exact by its rule", |case| {
                    case.follows_the_horizontal_rule() == Ok(true)
                }),
            ],
        )
    }
}

fn values<F: FiniteField, const S: usize>(coefficients: &[F], points: &[F]) -> Vec<F> {
    let polynomial = SkewPolynomial::<F, S>::from_coefficients(coefficients.into());
    points
        .iter()
        .map(|&point| polynomial.evaluate(point))
        .collect()
}

/// The weighted degrees of the basis of `word`, and its row that leads in position 0.
fn first_row<F: FiniteField, const S: usize, const L: usize>(
    code: &InterleavedGabidulin<F, S>,
    word: &[F],
) -> Result<(Vec<i64>, Vec<SkewPolynomial<F, S>>), Error> {
    let basis = code.interpolation_basis_vartime::<L>(word)?;
    Ok((
        basis.weighted_degrees(),
        basis.elements()[0].entries().into(),
    ))
}

impl<F: FiniteField, const S: usize> Case<F, S> {
    fn code(&self) -> Result<InterleavedGabidulin<F, S>, Error> {
        InterleavedGabidulin::generalized(&self.points, self.k, self.message.len() / self.k)
    }

    fn codeword(&self, message: &[F]) -> Vec<F> {
        message
            .chunks(self.k)
            .flat_map(|row| values::<F, S>(row, &self.points))
            .collect()
    }

    fn word(&self) -> Vec<F> {
        let codeword = self.codeword(&self.message).into_iter();
        codeword
            .zip(&self.error)
            .map(|(symbol, &error)| symbol + error)
            .collect()
    }

    /// The rank over GF(q) of the columns of these rows.
    fn column_rank(&self, rows: &[F]) -> usize {
        let (n, m) = (self.points.len(), F::DEGREE);
        let digits: Vec<_> = rows.iter().map(F::coordinates).collect();
        Matrix::from_fn(rows.len() / n * m, n, |i, j| digits[i / m * n + j][i % m]).rank_vartime()
    }

    /// The rank of the error, if the rule accepts `message`. This form of it names no algorithm.
    fn accepted_rank(&self, message: &[F]) -> Option<usize> {
        let (n, word) = (self.points.len(), self.word());
        let error: Vec<F> = word
            .iter()
            .zip(self.codeword(message))
            .map(|(&r, c)| r - c)
            .collect();
        let t = self.column_rank(&error);
        let powers = self
            .column_rank(&[&self.points[..], &word].concat())
            .checked_sub(self.k + t)?;
        let conjugate =
            |i: usize, j: usize| error[i / powers * n + j].frobenius((i % powers * S) as isize);
        (Matrix::from_fn(error.len() / n * powers, n, conjugate).rank_vartime() == t).then_some(t)
    }

    fn follows_the_rule(&self) -> Result<bool, Error> {
        let mut found = vec![F::ONE; self.message.len()];
        let rank = self
            .code()?
            .decode_into(&self.word(), &mut found)?
            .into_option();
        Ok(
            match (
                rank.map(|rank| rank as usize),
                self.accepted_rank(&self.message),
            ) {
                (rank, Some(t)) => rank == Some(t) && found == self.message,
                (None, None) => found.iter().all(F::is_zero_vartime),
                (rank, None) => rank == self.accepted_rank(&found),
            },
        )
    }

    /// With the first row's entries moved along in each other row, the error has one support. The
    /// rule is read off the minimal basis for all s·n symbols.
    fn follows_the_horizontal_rule(&self) -> Result<bool, Error> {
        let (code, n, k) = (self.code()?.horizontal(), self.points.len(), self.k);
        let mut word = self.codeword(&self.message);
        (0..word.len()).for_each(|i| word[i] += self.error[(i + i / n) % n]);
        let (degrees, row) = match code.interleaving() {
            1 => first_row::<F, S, 2>(&code, &word)?,
            2 => first_row::<F, S, 3>(&code, &word)?,
            _ => first_row::<F, S, { MAX_WORDS + 1 }>(&code, &word)?,
        };
        let mut expected = Some(Vec::new()).filter(|_| degrees.iter().min() == degrees.first());
        for product in &row[1..] {
            let (f, remainder) = product.left_divide(&row[0])?;
            expected = expected.filter(|_| remainder.is_zero() && f.degree() < Some(k));
            expected
                .iter_mut()
                .for_each(|message| message.extend((0..k).map(|i| f.coefficient(i))));
        }
        Ok(code.decode_vartime(&word).ok() == expected)
    }

    /// And so does the plain code, where there is one.
    fn first_row_agrees(&self) -> Result<bool, Error> {
        let (points, k) = (&self.points[..], self.k);
        let row = &self.word()[..points.len()];
        let extended = ExtendedGabidulin::<F, _, S>::generalized(points, k, points.len())?;
        let found = extended.decode_vartime(row).ok();
        let one_row = InterleavedGabidulin::<F, S>::generalized(points, k, 1)?.decode_vartime(row);
        Ok(found.as_deref() == one_row.as_deref().ok()
            && (rank::weight(points) < points.len()
                || found
                    == Gabidulin::<F, S>::generalized(points, k)?
                        .decode_vartime(row)
                        .ok()))
    }
}
