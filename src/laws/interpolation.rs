//! The laws of [`MinimalBasis::interpolate`] and [`MinimalBasis::roots`].

use alloc::vec;
use alloc::vec::Vec;
use core::array;

use proptest::collection::vec;
use proptest::strategy::Strategy;

use super::strategies::{elements, row};
use super::{Suite, Violation, roots};
use crate::field::FiniteField;
use crate::module::{Condition, LeftModule, MinimalBasis, TermOverPosition};
use crate::skew::{SkewRing, apply_twist};

type Field<V, const L: usize> = <<V as LeftModule<L>>::Ring as SkewRing>::Field;

/// For each condition its values and a multiplier; the weights; whether the multipliers count; rows.
type Case<V, const L: usize> = (Vec<Vec<Field<V, L>>>, Vec<i32>, bool, [V; 3]);

impl Suite {
    pub(super) fn interpolation<V: LeftModule<L> + 'static, const L: usize>(
        &self,
    ) -> Result<(), Violation> {
        // Rank 0 and the largest ranks have modules, but no interpolation.
        if crate::module::interpolation::check_sizes(L, 0).is_err() {
            return Ok(());
        }
        let cases = (
            vec(elements(L + 1), 0..7),
            vec(-4..4, L),
            proptest::bool::ANY,
            [row(1), row(2), row(2)],
        );
        self.check::<Case<V, L>>(
            &cases.boxed(),
            &[
                (
                    "an interpolated basis meets its conditions, and spans all rows that do",
                    holds,
                ),
                (
                    "the roots of a basis solve its rows",
                    |(_, weights, _, [rows @ .., messages])| {
                        // A low first weight leaves the roots room.
                        let weights = array::from_fn(|i| weights[i] - 3 * i32::from(i == 0));
                        roots::are_found(messages, rows, weights)
                    },
                ),
            ],
        )
    }
}

fn holds<V: LeftModule<L>, const L: usize>(
    (lists, weights, has_multipliers, [row, ..]): &Case<V, L>,
) -> bool {
    let condition = |list: &Vec<Field<V, L>>| {
        let multiplier = if *has_multipliers {
            list[L]
        } else {
            FiniteField::ONE
        };
        Condition::new(array::from_fn(|i| list[i])).with_multiplier(multiplier)
    };
    let conditions: Vec<_> = lists.iter().map(condition).collect();
    let meets = |row: &V| {
        conditions
            .iter()
            .all(|condition| condition.discrepancy(row).is_zero_vartime())
    };

    // Γ·X − a·σ(Γ) kills the discrepancy Γ.
    let multiple = conditions.iter().fold(row.clone(), |row, condition| {
        let miss = condition.discrepancy(&row);
        let constant = -condition.multiplier() * apply_twist::<V::Ring, _>(miss, 1);
        match miss.is_zero_vartime() {
            true => row,
            false => row.left_multiply(&V::Ring::from_coefficients(vec![constant, miss])),
        }
    });
    let order = TermOverPosition::new(array::from_fn(|i| weights[i]));
    MinimalBasis::<V, _, L>::interpolate(&conditions, order).is_ok_and(|basis| {
        let leading = basis.leading_monomials();
        leading.iter().map(|lead| lead.position).eq(0..L)
            && basis.elements().iter().all(meets)
            && meets(&multiple)
            && basis.contains(&multiple)
    })
}
