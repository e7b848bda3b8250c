//! The work of a receiver, as the number of products in a field that counts them.

use std::cell::Cell;
use std::ops::{Add, Mul, Sub};

use rank_metric::code::LiftedGabidulin;
use rank_metric::field::{Coordinates, Fp, Polynomial};
use rank_metric::network::Generation;
use rank_metric::subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};
use rank_metric::{FiniteField, Gabidulin, Gf2};

use super::bytes;
use super::forgers::{DAMAGES, ORDERS, Order, Target};
use crate::oracle::seeded;

type Inner = Gf2<64, Polynomial>;

thread_local! {
    static PRODUCTS: Cell<usize> = const { Cell::new(0) };
}

/// The library has no kernels for this type, so each product and Frobenius goes through `*`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
struct Counting(Inner);

impl FiniteField for Counting {
    type Base = Fp<2>;
    type Degree = <Inner as FiniteField>::Degree;
    type Working = Self;
    const ZERO: Self = Self(Inner::ZERO);
    const ONE: Self = Self(Inner::ONE);

    fn coordinates(&self) -> Coordinates<Self> {
        self.0.coordinates()
    }

    fn from_coordinates(coordinates: &Coordinates<Self>) -> Self {
        Self(Inner::from_coordinates(coordinates))
    }

    fn scale(&self, scalar: Fp<2>) -> Self {
        Self(self.0.scale(scalar))
    }

    fn from_bytes(bytes: &[u8]) -> CtOption<Self> {
        Inner::from_bytes(bytes).map(Self)
    }
}

impl Mul for Counting {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        PRODUCTS.set(PRODUCTS.get() + 1);
        Self(self.0 * other.0)
    }
}

impl Add for Counting {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Sub for Counting {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl ConstantTimeEq for Counting {
    fn ct_eq(&self, other: &Self) -> Choice {
        self.0.ct_eq(&other.0)
    }
}

impl ConditionallySelectable for Counting {
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Self(Inner::conditional_select(&a.0, &b.0, choice))
    }
}

rank_metric::field_operators!(Counting);

fn products<T>(work: impl FnOnce() -> T) -> (usize, T) {
    let before = PRODUCTS.get();
    let outcome = work();
    (PRODUCTS.get() - before, outcome)
}

const N: usize = 12;
const K: usize = 8;
const BLOCKS: usize = 40;

/// Runs `check` with a generation that counts, and with the same one in a field that is quick to
/// forge in.
fn with_targets(check: impl FnOnce(Target<Counting>, Target<Inner>)) {
    let (data, tolerance) = (&bytes(&mut seeded(), 8 * BLOCKS * K - 4), (N - K) / 2);
    let counting = &Generation::new(N, K, 8 * BLOCKS).unwrap();
    let quick = &Generation::new(N, K, 8 * BLOCKS).unwrap();
    check(
        Target {
            generation: counting,
            data,
            tolerance,
        },
        Target {
            generation: quick,
            data,
            tolerance,
        },
    );
}

#[test]
fn no_forgeries_cost_a_receiver_much_more_than_clean_packets() {
    with_targets(|target, forger| {
        let rng = &mut seeded();
        let (clean, _) = products(|| assert!(target.receives(&forger.clean(rng))));
        // The parities of each block, and little else.
        let parities = (N - K) * K * BLOCKS;
        assert!((parities..2 * parities).contains(&clean), "{clean}");

        for (damage, order) in DAMAGES.into_iter().flat_map(|x| ORDERS.map(|y| (x, y))) {
            let packets = forger.attack(rng, damage, order, target.tolerance);
            let (work, is_complete) = products(|| target.receives(&packets));
            assert!(
                is_complete && work <= 8 * clean,
                "{damage:?} {order:?}: {work}"
            );

            let packets = forger.attack(rng, damage, order, target.flood());
            let (work, _) = products(|| target.receives(&packets));
            assert!(
                work <= 100 * clean,
                "a flood of {damage:?} {order:?}: {work}"
            );
        }
    });
}

#[test]
fn nor_do_they_cost_a_lifted_code() {
    with_targets(|_, forger| {
        let code = LiftedGabidulin::new(Gabidulin::<Counting>::with_length(N, K).unwrap());
        let decode = |packets: &[Vec<u8>]| products(|| code.decode_bytes_vartime(packets, BLOCKS));
        let (rng, forger) = (
            &mut seeded(),
            Target {
                tolerance: N - K,
                ..forger
            },
        );
        let (clean, message) = decode(&forger.clean(rng));
        assert!(message.is_ok());
        for damage in DAMAGES {
            let (work, found) = decode(&forger.attack(rng, damage, Order::Mixed, N - K));
            assert!(found == message && work <= 4 * clean, "{damage:?}: {work}");
        }
    });
}
