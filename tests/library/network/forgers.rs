//! The packets that cost a receiver most. The scoreboard times them, and a test counts the work.

use std::iter::repeat_with;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::Rng;
use rank_metric::FiniteField;
use rank_metric::network::{Arrival, Generation, Receiver, Relay, Sender};

type Packet = Vec<u8>;

/// What is done to a genuine mix. All but junk spare the first block, at which a receiver looks
/// first.
#[derive(Clone, Copy, Debug)]
pub enum Damage {
    BitFlip,
    /// Each packet has another block overwritten.
    Block,
    /// The errors have the least rank over GF(qᵐ) that lets them be independent over GF(q).
    LowRank,
    Junk,
}

/// When the forged packets arrive.
#[derive(Clone, Copy, Debug)]
pub enum Order {
    First,
    /// Just before the genuine packet that would complete the data.
    Last,
    /// In every packet, by way of a relay.
    Mixed,
}

pub const DAMAGES: [Damage; 4] = [
    Damage::BitFlip,
    Damage::Block,
    Damage::LowRank,
    Damage::Junk,
];
pub const ORDERS: [Order; 3] = [Order::First, Order::Last, Order::Mixed];

/// A generation on its way to a receiver with this tolerance.
pub struct Target<'a, F: FiniteField> {
    pub generation: &'a Generation<F>,
    pub data: &'a [u8],
    pub tolerance: usize,
}

impl<F: FiniteField> Target<'_, F> {
    /// As many forged packets as a receiver has room for, beside the genuine ones that it needs.
    pub fn flood(&self) -> usize {
        4 * self.generation.length() - self.needed()
    }

    /// Just enough genuine packets.
    pub fn clean(&self, rng: &mut ChaCha8Rng) -> Vec<Packet> {
        let sender = Sender::new(self.generation, self.data).unwrap();
        self.innovative(self.needed(), || sender.mix(rng))
    }

    /// Just enough genuine packets, and `count` forged ones.
    pub fn attack(
        &self,
        rng: &mut ChaCha8Rng,
        damage: Damage,
        order: Order,
        count: usize,
    ) -> Vec<Packet> {
        let (mut packets, forged) = (self.clean(rng), self.forge(rng, damage, count));
        let place = match order {
            Order::First | Order::Mixed => 0,
            Order::Last => packets.len() - 1,
        };
        packets.splice(place..place, forged);
        if let Order::Mixed = order {
            let mut relay = Relay::new(self.generation);
            packets.iter().for_each(|packet| drop(relay.push(packet)));
            return self.innovative(relay.dimension(), || relay.mix(rng).unwrap());
        }
        packets
    }

    /// Whether a new receiver ends with the data. Past its tolerance, it may meet errors.
    pub fn receives(&self, packets: &[Packet]) -> bool {
        let mut receiver = Receiver::with_tolerance(self.generation, self.tolerance).unwrap();
        packets
            .iter()
            .for_each(|packet| drop(receiver.push(packet)));
        receiver.data() == Some(self.data)
    }

    fn needed(&self) -> usize {
        self.generation.dimension() + self.tolerance
    }

    fn innovative(&self, count: usize, mix: impl FnMut() -> Packet) -> Vec<Packet> {
        let mut heard = Relay::new(self.generation);
        let is_new = |packet: &Packet| heard.push(packet) == Ok(Arrival::Innovative);
        repeat_with(mix).filter(is_new).take(count).collect()
    }

    fn forge(&self, rng: &mut ChaCha8Rng, damage: Damage, count: usize) -> Vec<Packet> {
        let k = self.generation.dimension();
        let late_blocks = self.generation.capacity().div_ceil(k * F::BYTES) - 1;
        let sender = Sender::new(self.generation, self.data).unwrap();
        let forge = |index: usize| {
            let mut packet = sender.mix(rng);
            let late = &mut packet[self.generation.packet_bytes() - late_blocks * F::BYTES..];
            match damage {
                Damage::BitFlip => late[rng.next_u32() as usize % late.len()] ^= 1 << (index % 8),
                Damage::Block => {
                    rng.fill_bytes(late.rchunks_mut(F::BYTES).nth(index % late_blocks).unwrap());
                }
                Damage::LowRank => {
                    let mut error = vec![0; count.div_ceil(F::DEGREE) * F::BYTES];
                    rng.fill_bytes(&mut error);
                    (late.iter_mut().zip(error.iter().cycle())).for_each(|(x, y)| *x ^= y);
                }
                Damage::Junk => rng.fill_bytes(&mut packet),
            }
            packet
        };
        (0..count).map(forge).collect()
    }
}
