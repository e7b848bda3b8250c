//! The work of a receiver, as the number of products in a field that counts them.

use rank_metric::Gabidulin;
use rank_metric::code::LiftedGabidulin;
use rank_metric::network::Generation;

use super::bytes;
use super::forgers::{DAMAGES, ORDERS, Order, Target};
use crate::counting::{Counting, Inner, products};
use crate::oracle::seeded;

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

#[test]
fn nor_at_the_highest_tolerance() {
    with_targets(|target, forger| {
        let (rng, tolerance) = (&mut seeded(), N - K);
        let target = Target {
            tolerance,
            ..target
        };
        let forger = Target {
            tolerance,
            ..forger
        };
        let (clean, _) = products(|| assert!(target.receives(&forger.clean(rng))));
        for damage in DAMAGES {
            let packets = forger.attack(rng, damage, Order::First, tolerance);
            let (work, is_complete) = products(|| target.receives(&packets));
            assert!(is_complete && work <= 15 * clean, "{damage:?}: {work}");
        }
    });
}
