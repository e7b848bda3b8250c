//! Algorithm 1: search the rows f = β∘b⁽¹⁾ + γ∘b⁽²⁾ for those with f₁ = −f₂∘m.

use alloc::vec;
use alloc::vec::Vec;

use super::problem::Task;
use super::reporter::{Divider, Reporter};
use super::tuples::for_each_tuple;
use crate::field::lanes::Lanes;
use crate::module::LeftModule;
use crate::skew::{SkewPolynomial, SkewRing, apply_twist};

/// By the PLM property, f leads in position 2 with an f₂ of degree t exactly when γ has degree
/// j = t + k − 1 − ℓ₂ and β has degree at most t + k − 1 − ℓ₁. With γ monic, that leaves δ free
/// coefficients. Level t also holds every closer codeword, so no other level is needed.
///
/// The caller passes only levels at which both bounds are at least 0.
pub(super) fn search<E: Lanes, const S: usize>(
    task: Task<'_, E::Element, S>,
    reporter: Reporter<'_>,
) {
    let Task {
        problem,
        radius,
        range,
    } = task;
    let (k, degrees) = (problem.tables.k, problem.basis.weighted_degrees());
    let [beta_degree, gamma_degree] = [0, 1].map(|i| radius + k - 1 - degrees[i] as usize);

    // Xⁱ∘b, as the coefficients of both entries that the test of divisibility reads.
    let kept = [k + 1, k.min(radius) + 1];
    let shifted = |element: usize, i: usize| -> Vec<E> {
        let mut row = vec![E::default(); kept[0] + kept[1]];
        let parts: [_; 2] = row.split_at_mut(kept[0]).into();
        for (part, entry) in parts
            .into_iter()
            .zip(problem.basis.elements()[element].entries())
        {
            for (target, &c) in part.iter_mut().skip(i).zip(entry.coefficients()) {
                *target = E::splat(apply_twist::<SkewPolynomial<E::Element, S>, _>(
                    c, i as isize,
                ));
            }
        }
        row
    };
    let leading = shifted(1, gamma_degree);
    let free: Vec<Vec<E>> = (0..=beta_degree)
        .map(|i| shifted(0, i))
        .chain((0..gamma_degree).map(|i| shifted(1, i)))
        .collect();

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
