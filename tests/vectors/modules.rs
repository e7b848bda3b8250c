//! Popov forms, from conditions and from generators.

use rank_metric::field::{DefaultModulus, Gf};
use rank_metric::module::{Condition, MinimalBasis, Row, TermOverPosition};
use rank_metric::skew::SkewPolynomial;
use rank_metric::{FiniteField, LeftModule, SkewRing};
use serde_json::Value;

use crate::data::{elements, lines, lines_of, name, number};

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

/// Gives the number of lines that it checked.
fn check<F: FiniteField, const S: usize, const L: usize>() -> usize {
    let rows = |rows: &Value| -> Vec<Row<SkewPolynomial<F, S>, L>> {
        let entry = |row: &Value, i| SkewPolynomial::from_coefficients(elements(&row[i]));
        let row = |row| Row::from_entries(std::array::from_fn(|i| entry(row, i)));
        list(rows).iter().map(row).collect()
    };
    let mut lines = lines_of(&name::<F>(), "modules");
    lines.retain(|line| number(&line["twist"]) == S && list(&line["weights"]).len() == L);
    for line in &lines {
        let weights = std::array::from_fn(|i| line["weights"][i].as_i64().unwrap() as i32);
        let (order, popov) = (TermOverPosition::new(weights), rows(&line["popov"]));

        let mut conditions = Vec::new();
        for (values, a) in list(&line["values"])
            .iter()
            .zip(elements(&line["multipliers"]))
        {
            let values = elements(values).try_into().unwrap();
            conditions.push(Condition::new(values).with_multiplier(a));
            assert_eq!(conditions.last().unwrap().discrepancy(&popov[0]), F::ZERO);
        }
        let basis = MinimalBasis::<Row<_, L>, _, L>::interpolate(&conditions, order).unwrap();
        assert_eq!(basis.popov_form().elements(), popov, "{line}");

        let kept: Vec<_> = (list(&line["kept"]).iter().map(|i| popov[number(i)].clone())).collect();
        let basis = MinimalBasis::new(rows(&line["generators"]), order);
        assert_eq!(basis.popov_form().elements(), kept, "{line}");
        for row in &popov {
            assert_eq!(basis.contains(row), kept.contains(row), "{line}");
        }
    }
    lines.len()
}

#[test]
fn every_line() {
    macro_rules! checked {
        ($($q:literal^$m:literal twist $s:literal rank $l:literal,)*) => {
            [$(check::<Gf<DefaultModulus<$q, $m>>, $s, $l>()),*]
        };
    }
    let counts = checked! {
        2^3 twist 1 rank 2, 2^4 twist 1 rank 1, 2^4 twist 2 rank 3, 2^8 twist 0 rank 3,
        2^8 twist 1 rank 4, 2^8 twist 3 rank 2, 2^16 twist 1 rank 5, 2^61 twist 1 rank 3,
        2^127 twist 5 rank 2, 2^181 twist 1 rank 2, 3^4 twist 1 rank 3, 3^5 twist 0 rank 2,
        3^20 twist 1 rank 2, 5^3 twist 2 rank 3, 4^3 twist 1 rank 3, 9^3 twist 1 rank 2,
        251^4 twist 0 rank 4, 251^4 twist 1 rank 2, 256^4 twist 1 rank 2,
    };
    assert_eq!(counts.iter().sum::<usize>(), lines("modules").len());
}
