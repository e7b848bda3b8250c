//! Algorithm 1: search the rows f = β∘b⁽¹⁾ + γ∘b⁽²⁾ for those with f₁ = −f₂∘m.
//!
//! docs/plain-list-decoder.md has it as the paper does, and lists what this file changes.

use super::problem::SearchRange;
use super::reporter::{Divider, Reporter};
use super::tuples::for_each_tuple;
use super::vectors::tabulate;
use crate::field::lanes::Lanes;
use crate::field::twist;
use crate::module::LeftModule;
use crate::skew::SkewRing;

/// By the predictable leading monomial property, f leads in position 2 with an f₂ of degree t exactly
/// when γ has degree j = t + k − 1 − ℓ₂ and β has degree at most t + k − 1 − ℓ₁. With γ monic, that
/// leaves δ free coefficients. Level t also holds every closer codeword, so no other level is needed.
///
/// The caller passes only levels at which both bounds are at least 0.
pub(super) fn search<E: Lanes, const S: usize>(
    task: SearchRange<'_, E::Element, S>,
    reporter: Reporter<'_>,
) {
    let SearchRange {
        problem,
        radius,
        range,
    } = task;
    let (k, degrees) = (problem.tables.k, problem.basis.weighted_degrees());
    let highest = |element: usize| radius + k - 1 - degrees[element] as usize;
    let (beta_degree, gamma_degree) = (highest(0), highest(1));

    // Xⁱ∘b, as the coefficients of both entries that the test of divisibility reads.
    let kept = [k + 1, k.min(radius) + 1];
    let shifted = |element: usize, i: usize| {
        let [left, right] = problem.basis.elements()[element].entries();
        tabulate(kept[0] + kept[1], &mut |place| {
            let (entry, degree) = place
                .checked_sub(kept[0])
                .map_or((left, place), |j| (right, j));
            match degree.checked_sub(i) {
                Some(j) => E::splat(entry.coefficient(j)).frobenius(i * twist::<E::Element>(S)),
                None => E::default(),
            }
        })
    };
    let leading = shifted(1, gamma_degree);
    let free = tabulate(
        beta_degree + 1 + gamma_degree,
        &mut |i| match i <= beta_degree {
            true => shifted(0, i),
            false => shifted(1, i - beta_degree - 1),
        },
    );

    let (mut row, mut divider) = (leading.clone(), Divider::<E, S>::new(reporter, kept));
    for_each_tuple(free.len(), range, &mut |coefficients: &[E], live| {
        for (i, entry) in row.iter_mut().enumerate() {
            let terms = coefficients
                .iter()
                .zip(&free)
                .map(|(coefficient, row)| (coefficient, &row[i]));
            *entry = leading[i] + E::sum_of_products(terms);
        }
        divider.push(row.split_at(kept[0]).into(), live);
    });
    divider.flush();
}
