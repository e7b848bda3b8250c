//! The law of [`MinimalBasis::roots`].

use alloc::vec::Vec;
use core::array;

use crate::field::FiniteField;
use crate::module::{LeftModule, MinimalBasis, MonomialOrder, TermOverPosition};
use crate::skew::SkewRing;

/// Plants the entries of `messages` as the roots of a module that is made from `rows`.
pub(super) fn are_found<V: LeftModule<L>, const L: usize>(
    messages: &V,
    rows: &[V],
    weights: [i32; L],
) -> bool {
    let order = TermOverPosition::new(weights);
    let within_bound = |l: usize| {
        let coefficients = messages.entries()[l].coefficients().iter().copied();
        let length = (weights[l] - weights[0] + 1).max(0) as usize;
        V::Ring::from_coefficients(coefficients.take(length).collect())
    };
    let planted: Vec<_> = (1..L).map(within_bound).collect();
    let unit = |position: usize, entry: V::Ring| {
        V::from_entries(array::from_fn(|i| match i == position {
            true => entry.clone(),
            false => V::Ring::zero(),
        }))
    };
    let power = |position, degree| unit(position, V::Ring::monomial(FiniteField::ONE, degree));

    // The powers of X give the module a row that leads in each position after 0.
    let generators = rows.iter().cloned().chain((1..L).map(|l| power(l, 3)));
    let solved = |row: V| row.clone() - &unit(0, substitute(&row, &planted));
    let basis = MinimalBasis::new(generators.map(solved), order);
    let with_rows = |rows: &[V]| MinimalBasis::new(rows.iter().cloned(), order);

    let first_row_must_be_highest = [0, 3, 6, 16].into_iter().all(|degree| {
        let basis = with_rows(&[basis.elements(), &[power(0, degree)]].concat());
        let leads = basis.leading_monomials();
        let is_highest = (leads.iter()).all(|&lead| order.compare(lead, leads[0]).is_le());
        basis.roots().as_ref() == is_highest.then_some(&planted)
    });
    let Some((last, others)) = basis.elements().split_last() else {
        return basis.roots() == Some(Vec::new());
    };
    let disturbed = with_rows(&[others, &[last.clone() + &power(0, 0)]].concat());
    let solves = |roots: Vec<V::Ring>| {
        (disturbed.elements().iter()).all(|row| substitute(row, &roots).is_zero())
    };
    basis.roots().as_ref() == Some(&planted)
        && first_row_must_be_highest
        && with_rows(others).roots().is_none()
        && disturbed.roots().is_none_or(solves)
}

/// Q₀ + Σ Qₗ∘fₗ.
fn substitute<V: LeftModule<L>, const L: usize>(row: &V, roots: &[V::Ring]) -> V::Ring {
    let terms = row.entries()[1..].iter().zip(roots);
    terms.fold(row.entries()[0].clone(), |sum, (entry, root)| {
        sum + &entry.compose(root)
    })
}
