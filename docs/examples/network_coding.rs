//! Bytes cross a network whose nodes forward random mixtures, lose packets and forge others.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::SeedableRng;
use rank_metric::code::LiftedGabidulin;
use rank_metric::field::{Byte, Gf256};
use rank_metric::rank::Matrix;
use rank_metric::{Error, FiniteField, Gabidulin};

/// Sixteen bytes.
type Symbol = Gf256<16>;
type Packet = Vec<u8>;

const TEXT: &str = "Nobody in this network knows its shape. Each node sends on random combinations \
    of whatever it has heard, so one forged packet soon pollutes all the others. But it adds only \
    one dimension to their span, and the span is the message.";

/// What a node sends: `count` random combinations of what it has heard.
fn mix(rng: &mut ChaCha8Rng, heard: &[Packet], count: usize) -> Result<Vec<Packet>, Error> {
    let weights = Matrix::from_fn(count, heard.len(), |_, _| Byte::random(rng));
    let heard = Matrix::from_fn(heard.len(), heard[0].len(), |i, j| Byte::from(heard[i][j]));
    let to_packet = |row: &[Byte]| row.iter().map(|&symbol| symbol.into()).collect();
    Ok(weights.multiply(&heard)?.rows().map(to_packet).collect())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut rng = ChaCha8Rng::seed_from_u64(5);
    let (n, k) = (12, 7);
    let code = LiftedGabidulin::new(Gabidulin::<Symbol>::with_length(n, k)?);

    let mut bytes = TEXT.as_bytes().to_vec();
    let blocks = bytes.len().div_ceil(code.block_bytes());
    bytes.resize(blocks * code.block_bytes(), b' ');
    let sent = code.encode_bytes(&bytes)?;
    let length = sent[0].len();
    println!(
        "source: {} bytes in {n} packets of {length}; {} dimensions may go wrong",
        bytes.len(),
        n - k
    );

    let mut packets = mix(&mut rng, &sent, n)?;
    packets.truncate(n - 2);
    println!("node 1: mixes them, and its link loses 2");

    packets.extend((0..3).map(|_| {
        (0..length)
            .map(|_| u8::from(Byte::random(&mut rng)))
            .collect()
    }));
    packets = mix(&mut rng, &packets, 14)?;
    println!("node 2: forges 3 and mixes them into every packet");

    packets = mix(&mut rng, &packets, 16)?;
    packets.extend_from_within(..2);
    packets.reverse();
    println!("node 3: mixes again, repeats 2 and reverses the order");

    let intact = packets
        .iter()
        .filter(|packet| sent.contains(packet))
        .count();
    println!(
        "sink:   gets {} packets, {intact} of them as they were sent",
        packets.len()
    );
    let received = code.decode_bytes_vartime(&packets, blocks)?;
    assert_eq!(received, bytes);
    println!("\n{}", String::from_utf8(received)?.trim_end());
    Ok(())
}
