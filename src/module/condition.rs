//! Linear conditions on rows.

use super::LeftModule;
use crate::field::FiniteField;
use crate::skew::{SkewRing, evaluation};

/// The condition Σ Qᵢ(vᵢ) = 0 on a row \[Q₀, Q₁, …\], for `L` *values* v. It is variable-time.
///
/// In Qᵢ(vᵢ), X acts on an element as x → a·σ(x), where the *multiplier* a is 1 unless it is given. For
/// any a, applying f∘g is the same as applying g and then f. So a left multiple of a row that meets a
/// condition meets it too, and such rows form a module.
///
/// This table shows how some codes make a condition from the point gⱼ and the received symbol rⱼ.
///
/// | code | twist | values | multiplier | weights |
/// | --- | --- | --- | --- | --- |
/// | Gabidulin | 1 | gⱼ, rⱼ | 1 | 0, k − 1 |
/// | Reed–Solomon | 0 | 1, rⱼ | the point | 0, k − 1 |
/// | linearized Reed–Solomon | 1 | gⱼ, rⱼ | that of its block | 0, k − 1 |
///
/// ```
/// use rank_metric::module::{Condition, Row};
/// use rank_metric::skew::OrdinaryPolynomial;
/// use rank_metric::{FiniteField, Gf2, LeftModule, SkewRing};
///
/// // At twist 0, the value 1 and the multiplier a give the ordinary value at a.
/// let a = Gf2::<8>::generator();
/// let square = Row::from_entries([OrdinaryPolynomial::monomial(Gf2::ONE, 2)]);
/// assert_eq!(Condition::new([Gf2::ONE]).with_multiplier(a).discrepancy(&square), a * a);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Condition<F, const L: usize> {
    values: [F; L],
    multiplier: F,
}

impl<F: FiniteField, const L: usize> Condition<F, L> {
    /// The condition with these `values`, and the multiplier 1.
    pub fn new(values: [F; L]) -> Self {
        let multiplier = F::ONE;
        Self { values, multiplier }
    }

    /// The same values with another `multiplier`, which may be zero.
    pub fn with_multiplier(self, multiplier: F) -> Self {
        Self { multiplier, ..self }
    }

    /// The values v.
    pub fn values(&self) -> [F; L] {
        self.values
    }

    /// The multiplier a.
    pub fn multiplier(&self) -> F {
        self.multiplier
    }

    /// The sum Σ Qᵢ(vᵢ), which is zero if `row` meets the condition.
    pub fn discrepancy(&self, row: &impl LeftModule<L, Ring: SkewRing<Field = F>>) -> F {
        let multiplier = Some(self.multiplier).filter(|&a| a != F::ONE);
        let terms = row.entries().iter().zip(self.values);
        (terms.map(|(entry, value)| evaluation::apply(entry, value, multiplier))).sum()
    }
}
