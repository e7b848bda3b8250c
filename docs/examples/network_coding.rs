//! Bytes cross a network whose nodes forward random mixtures, lose packets and forge others.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::SeedableRng;
use rank_metric::code::LiftedGabidulin;
use rank_metric::field::{Byte, Gf256};
use rank_metric::rank::Matrix;
use rank_metric::{Error, FiniteField, Gabidulin};

/// Sixteen bytes.
type Symbol = Gf256<16>;
type Packet = Vec<Byte>;

const TEXT: &str = "Nobody in this network knows its shape. Each node sends on random combinations \
    of whatever it has heard, so one forged packet soon pollutes all the others. But it adds only \
    one dimension to their span, and the span is the message.";

/// What a node sends: `count` random combinations of what it has heard.
fn mix(rng: &mut ChaCha8Rng, heard: &[Packet], count: usize) -> Result<Vec<Packet>, Error> {
    let weights = Matrix::from_fn(count, heard.len(), |_, _| Byte::random(rng));
    Ok(weights
        .multiply(&Matrix::from_rows(heard)?)?
        .rows()
        .map(Vec::from)
        .collect())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut rng = ChaCha8Rng::seed_from_u64(5);
    let (n, k) = (12, 7);
    let code = LiftedGabidulin::new(Gabidulin::<Symbol>::with_length(n, k)?);

    let mut bytes = TEXT.as_bytes().to_vec();
    bytes.resize(bytes.len().next_multiple_of(k * Symbol::BYTES), b' ');
    let message = bytes
        .chunks(Symbol::BYTES)
        .map(Symbol::from_bytes_vartime)
        .collect::<Result<Vec<_>, _>>()?;
    let sent = code.encode(&message)?;
    let length = sent[0].len();
    println!(
        "source: {} bytes in {n} packets of {length}; {} dimensions may go wrong",
        bytes.len(),
        n - k
    );

    let mut packets = mix(&mut rng, &sent, n)?;
    packets.truncate(n - 2);
    println!("node 1: mixes them, and its link loses 2");

    packets.extend((0..3).map(|_| (0..length).map(|_| Byte::random(&mut rng)).collect()));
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
    let received: Vec<u8> = code
        .decode_vartime(&packets)?
        .iter()
        .flat_map(|symbol| symbol.to_bytes().to_vec())
        .collect();
    assert_eq!(received, bytes);
    println!("\n{}", String::from_utf8(received)?.trim_end());
    Ok(())
}
