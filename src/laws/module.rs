//! The laws of [`LeftModule`] and [`MonomialOrder`].

use alloc::rc::Rc;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::{array, fmt};

use proptest::collection::vec;
use proptest::strategy::{Just, Strategy};

use super::strategies::{polynomial, row};
use super::suite::Law;
use super::{Suite, Violation};
use crate::field::FiniteField;
use crate::module::{LeftModule, MinimalBasis, Monomial, MonomialOrder};
use crate::skew::SkewRing;

/// The order under test. It is part of each case, because a law is a plain function.
#[derive(Clone)]
struct Order<const L: usize>(Rc<dyn MonomialOrder<L>>);

impl<const L: usize> MonomialOrder<L> for Order<L> {
    fn compare(&self, a: Monomial, b: Monomial) -> Ordering {
        self.0.compare(a, b)
    }
}

impl<const L: usize> fmt::Debug for Order<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the order")
    }
}

/// The order, three rows, and a polynomial for each position and two more.
type Case<V, const L: usize> = (Order<L>, [V; 3], Vec<<V as LeftModule<L>>::Ring>);

impl Suite {
    /// Tests the laws of the monomial `order`, the module axioms, reduction, minimal bases and their
    /// predictable leading monomials, the Popov form, interpolation and roots.
    ///
    /// # Errors
    /// The first law that is broken.
    pub fn module<V: LeftModule<L> + 'static, const L: usize>(
        &self,
        order: impl MonomialOrder<L> + 'static,
    ) -> Result<(), Violation> {
        let order = Order(Rc::new(order));
        self.order(order.clone())?;
        let cases = (
            Just(order),
            [row(2), row(2), row(1)],
            vec(polynomial(2), L + 2),
        )
            .boxed();
        self.check::<Case<V, L>>(
            &cases,
            &[
                ("entries round-trip", |(_, [f, ..], _)| {
                    V::from_entries(f.entries().clone()) == *f
                }),
                ("equality is by entries", equality),
                ("addition is by entries", |(_, [f, g, _], _)| {
                    let sum = f.clone() + g;
                    (0..L).all(|i| sum.entries()[i] == f.entries()[i].clone() + &g.entries()[i])
                        && sum - g == *f
                }),
                ("the ring acts from the left", |(_, [f, ..], a)| {
                    (0..L).all(|i| {
                        f.left_multiply(&a[0]).entries()[i] == a[0].compose(&f.entries()[i])
                    }) && f.left_multiply(&a[0].compose(&a[1]))
                        == f.left_multiply(&a[1]).left_multiply(&a[0])
                }),
                ("the action distributes", |(_, [f, g, _], a)| {
                    (f.clone() + g).left_multiply(&a[0])
                        == f.left_multiply(&a[0]) + &g.left_multiply(&a[0])
                        && f.left_multiply(&(a[0].clone() + &a[1]))
                            == f.left_multiply(&a[0]) + &f.left_multiply(&a[1])
                }),
                ("the leading monomial is the greatest", leading_monomial),
                (
                    "the weighted degree is that of the highest entry",
                    |(_, [f, ..], _)| {
                        let weights = array::from_fn(|i| 4 - 3 * (i % 3) as i32);
                        let degree = |i: usize| {
                            Some(f.entries()[i].degree()? as i64 + i64::from(weights[i]))
                        };
                        f.weighted_degree(weights) == (0..L).filter_map(degree).max()
                    },
                ),
                (
                    "a step of reduction cancels the leading term",
                    step_of_reduction,
                ),
                (
                    "reduction leaves a minimal remainder",
                    |(order, [f, divisors @ ..], _)| {
                        let (quotients, remainder) = f.reduce(divisors, order);
                        divisors
                            .iter()
                            .all(|divisor| remainder.reduce_once(divisor, order).is_none())
                            && remainder
                                + &divisors[0].left_multiply(&quotients[0])
                                + &divisors[1].left_multiply(&quotients[1])
                                == *f
                    },
                ),
                (
                    "a minimal basis has distinct leading positions and spans its generators",
                    |(order, rows, _)| {
                        let basis = MinimalBasis::new(rows.clone(), order.clone());
                        let leading = basis.leading_monomials();
                        leading.len() == basis.elements().len()
                            && leading.is_sorted_by(|a, b| a.position < b.position)
                            && rows.iter().all(|row| {
                                basis
                                    .coefficients(row)
                                    .is_some_and(|a| basis.combine(&a).as_ref() == Ok(row))
                            })
                    },
                ),
                (
                    "all minimal bases of a module have the same leading monomials",
                    other_generators,
                ),
                (
                    "the leading monomial is predictable (PLM)",
                    |(order, rows, a)| {
                        let basis = MinimalBasis::new(rows.clone(), order.clone());
                        let a = &a[..basis.elements().len()];
                        basis.combine(a).is_ok_and(|row| {
                            basis.predict_leading_monomial(a) == Ok(row.leading_monomial(order))
                                && basis.coefficients(&row).as_deref() == Some(a)
                        })
                    },
                ),
                ("the Popov form is canonical", popov_form),
            ],
        )?;
        self.interpolation::<V, L>()
    }

    /// Each case is a shift, under which all pairs and triples of small monomials are tried.
    fn order<const L: usize>(&self, order: Order<L>) -> Result<(), Violation> {
        fn all<const L: usize>(start: usize, holds: impl Fn(Monomial, Monomial) -> bool) -> bool {
            let monomials = (0..5 * L).map(|i| Monomial {
                degree: start * (i / L % 2) + i / L,
                position: i % L,
            });
            monomials
                .clone()
                .all(|a| monomials.clone().all(|b| holds(a, b)))
        }
        fn raise(monomial: Monomial, by: usize) -> Monomial {
            Monomial {
                degree: monomial.degree + by,
                ..monomial
            }
        }
        let laws: &[Law<(Order<L>, usize)>] = &[
            ("the monomial order is total", |(order, start)| {
                all::<L>(*start, |a, b| {
                    order.compare(a, b) == order.compare(b, a).reverse()
                        && order.compare(a, b).is_eq() == (a == b)
                })
            }),
            ("the monomial order is transitive", |(order, start)| {
                let below = |a, b| order.compare(a, b).is_lt();
                all::<L>(*start, |a, b| {
                    let mut third = (0..5 * L).map(|i| Monomial {
                        degree: i / L,
                        position: i % L,
                    });
                    third.all(|c| !(below(a, b) && below(b, c)) || below(a, c))
                })
            }),
            (
                "composition raises a monomial: u < X∘u",
                |(order, start)| all::<L>(*start, |a, _| order.compare(a, raise(a, 1)).is_lt()),
            ),
            (
                "composition keeps the monomial order: u < v implies X∘u < X∘v",
                |(order, start)| {
                    all::<L>(*start, |a, b| {
                        order.compare(a, b) == order.compare(raise(a, 1), raise(b, 1))
                    })
                },
            ),
        ];
        self.check(&(Just(order.clone()), 0..40usize).boxed(), laws)?;
        // With these shifts, a degree passes from 8 and from 16 bits to one more.
        self.check_each(&[(order.clone(), 252), (order, 65532)], laws)
    }
}

/// A change in any one entry makes another row.
fn equality<V: LeftModule<L>, const L: usize>(_: &Case<V, L>) -> bool {
    let unit = |position| {
        V::from_entries(array::from_fn(|i| match i == position {
            true => V::Ring::one(),
            false => V::Ring::zero(),
        }))
    };
    V::zero().is_zero()
        && (0..L)
            .map(unit)
            .all(|row| row != V::zero() && !row.is_zero())
}

fn step_of_reduction<V: LeftModule<L>, const L: usize>((order, [f, _, g], _): &Case<V, L>) -> bool {
    let leads = f.leading_monomial(order).zip(g.leading_monomial(order));
    let reducible = leads.filter(|(u, v)| u.position == v.position && u.degree >= v.degree);
    match (f.reduce_once(g, order), reducible) {
        (Some((term, rest)), Some((lead, _))) => {
            (rest.leading_monomial(order)).is_none_or(|u| order.compare(u, lead).is_lt())
                && rest + &g.left_multiply(&term) == *f
        }
        (step, reducible) => step.is_none() && reducible.is_none(),
    }
}

fn leading_monomial<V: LeftModule<L>, const L: usize>((order, [f, ..], _): &Case<V, L>) -> bool {
    let Some((coefficient, leading)) = f.leading_term(order) else {
        return *f == V::zero();
    };
    let is_below = |(position, entry): (usize, &V::Ring)| {
        entry.degree().is_none_or(|degree| {
            order
                .compare(Monomial { degree, position }, leading)
                .is_le()
        })
    };
    f.entries().iter().enumerate().all(is_below)
        && f.entries()[leading.position].leading_coefficient() == Some(coefficient)
        && f.leading_monomial(order) == Some(leading)
        && f.leading_position(order) == Some(leading.position)
}

fn other_generators<V: LeftModule<L>, const L: usize>((order, [f, g, _], a): &Case<V, L>) -> bool {
    let mixed = g.left_multiply(&a[0]) + f;
    let first = MinimalBasis::new([f.clone(), g.clone()], order.clone());
    let second = MinimalBasis::new(
        [mixed.left_multiply(&a[1]), V::zero(), mixed, g.clone()],
        order.clone(),
    );
    first.leading_monomials() == second.leading_monomials()
        && second.elements().iter().all(|row| first.contains(row))
}

fn popov_form<V: LeftModule<L>, const L: usize>((order, [f, g, h], a): &Case<V, L>) -> bool {
    let popov = |rows: [V; 3]| MinimalBasis::new(rows, order.clone()).popov_form();
    let basis = popov([f.clone(), g.clone(), h.clone()]);
    let (mixed, rows) = (g.left_multiply(&a[0]) + f, basis.elements());
    let is_reduced = |(i, lead): (usize, &Monomial)| {
        let entry = |row: usize| &rows[row].entries()[lead.position];
        entry(i).leading_coefficient() == Some(FiniteField::ONE)
            && (0..rows.len()).all(|other| other == i || entry(other).degree() < Some(lead.degree))
    };
    basis.leading_monomials().iter().enumerate().all(is_reduced)
        && [f, g, h].into_iter().all(|row| basis.contains(row))
        && popov([mixed.left_multiply(&a[1]) - h, mixed, g.clone()]).elements() == rows
}
