//! 10 MiB cross two layers of relays, which lose packets and mix the rest, past a forger.
//! Run it with `--release`.

use std::time::Instant;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use rank_metric::Error;
use rank_metric::field::Gf256;
use rank_metric::network::{Generation, Receiver, Relay, Sender, Status};

type F = Gf256<16>;

const LOSS_PERCENT: u32 = 10;

fn is_lost(rng: &mut ChaCha8Rng) -> bool {
    rng.next_u32() % 100 < LOSS_PERCENT
}

fn main() -> Result<(), Error> {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    let mut file = vec![0; 10 << 20];
    rng.fill_bytes(&mut file);

    // Any 14 genuine dimensions give the data, for certain as long as at most 2 are forged.
    let generation = Generation::<F>::new(16, 12, 1408)?;
    let mut relays = [Relay::new(&generation), Relay::new(&generation)];
    let mut receiver = Receiver::new(&generation);
    let mut packet = vec![0; generation.packet_bytes()];

    let (start, mut copy) = (Instant::now(), Vec::<u8>::new());
    let (mut sent, mut lost, mut repaired): (usize, usize, usize) = (0, 0, 0);
    // A real link would also number the generations, and tell the sender when one is complete.
    for data in file.chunks(generation.capacity()) {
        let sender = Sender::new(&generation, data)?;
        relays.iter_mut().for_each(Relay::clear);
        receiver.clear();

        // What the forger gives the first relay ends up in every packet after it.
        for _ in 0..rng.next_u32() % 3 {
            rng.fill_bytes(&mut packet);
            relays[0].push(&packet)?;
        }

        let report = loop {
            sender.mix_into(rng, &mut packet)?;
            sent += 1;
            let mut is_in_flight = true;
            for relay in &mut relays {
                if is_in_flight && !is_lost(rng) {
                    relay.push(&packet)?;
                } else {
                    lost += usize::from(is_in_flight);
                }
                // A relay that has heard anything can send, whether or not this packet came.
                is_in_flight = relay.mix_into(rng, &mut packet).is_ok();
            }
            if !is_in_flight || is_lost(rng) {
                lost += usize::from(is_in_flight);
            } else if let Status::Complete(report) = receiver.push(&packet)? {
                break report;
            }
        };
        repaired += report.forged;
        copy.extend(receiver.data().unwrap_or_default());
    }

    assert!(copy == file);
    let generations = file.len().div_ceil(generation.capacity());
    let megabytes_a_second = file.len() as f64 / start.elapsed().as_secs_f64() / 1e6;
    println!("10 MiB arrived whole, in {generations} generations and {sent} packets.");
    println!(
        "The three links lost {lost} packets, and the receiver removed {repaired} forged dimensions."
    );
    println!("All four nodes together ran at {megabytes_a_second:.0} MB/s on one thread.");
    Ok(())
}
