//! What the library takes of the heap. Counting it would slow the other tests.

#[allow(dead_code, reason = "it is shared with other tests")]
#[path = "../library/network/forgers.rs"]
mod forgers;
#[path = "../../src/field/backend/arch/probes/heap.rs"]
mod heap;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::SeedableRng;
use rank_metric::Gf2;
use rank_metric::field::Polynomial;
use rank_metric::network::Generation;

use self::forgers::{Damage, ORDERS, Target};

/// The payloads are so long that what does not grow with them is less than two packets.
#[test]
fn a_flooded_receiver_keeps_three_copies_of_its_limit() {
    let (rng, n, k, payload) = (&mut ChaCha8Rng::seed_from_u64(1), 3, 2, 8192);
    let generation = &Generation::<Gf2<64, Polynomial>>::new(n, k, payload).unwrap();
    let target = Target {
        generation,
        data: b"flood",
        tolerance: 1,
    };
    let (copies, decoding) = (3 * (4 * n + 1) - k, 3 * n - k + 1);
    for order in ORDERS {
        let packets = target.attack(rng, Damage::Block, order, target.flood());
        let (peak, is_complete) = heap::peak(|| target.receives(&packets));
        assert!(
            is_complete && peak < (copies + decoding + 2) * payload,
            "{order:?}: {peak}"
        );
    }
}
