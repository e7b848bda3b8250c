//! Senders, relays and receivers, with losses, junk and forgers.

mod forgers;
mod work;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::Rng;
use rank_metric::code::LiftedGabidulin;
use rank_metric::field::{BaseField, Gf256, GfAes, Portable};
use rank_metric::network::{Arrival, Generation, Receiver, Relay, Sender, Status};
use rank_metric::{Error, FiniteField, Gabidulin, Gf2};

use crate::oracle::{below, matrix_rank, seeded};

type Packet = Vec<u8>;

fn bytes(rng: &mut ChaCha8Rng, length: usize) -> Vec<u8> {
    let mut bytes = vec![0; length];
    rng.fill_bytes(&mut bytes);
    bytes
}

fn scalar<K: BaseField>(byte: u8) -> K {
    K::from_bytes_vartime(&[byte]).unwrap()
}

fn symbols<K: BaseField>(packet: &[u8]) -> Vec<K> {
    match K::ORDER {
        2 => (0..8 * packet.len())
            .map(|i| scalar(packet[i / 8] >> (i % 8) & 1))
            .collect(),
        _ => packet.iter().map(|&byte| scalar(byte)).collect(),
    }
}

fn dimension<K: BaseField>(packets: &[Packet]) -> usize {
    matrix_rank(packets.iter().map(|packet| symbols::<K>(packet)).collect())
}

/// A random mix, by the field's own operators.
fn mix<K: BaseField>(rng: &mut ChaCha8Rng, packets: &[Packet]) -> Packet {
    packets
        .iter()
        .fold(vec![0; packets[0].len()], |sum, packet| {
            let factor = K::random(rng);
            let digit = factor.to_bytes()[0];
            let times = |byte: u8| match K::ORDER {
                2 => byte * digit,
                _ => (scalar::<K>(byte) * factor).to_bytes()[0],
            };
            sum.iter()
                .zip(packet)
                .map(|(&x, &y)| x ^ times(y))
                .collect()
        })
}

fn sources<F: FiniteField>(generation: &Generation<F>, data: &[u8]) -> Vec<Packet> {
    Sender::new(generation, data)
        .unwrap()
        .source_packets()
        .collect()
}

fn shuffle(rng: &mut ChaCha8Rng, packets: &mut [Packet]) {
    (1..packets.len()).for_each(|i| packets.swap(i, below(rng, i + 1)));
}

/// `count` forged packets of one of four kinds, for a generation with three blocks.
fn forgeries<F: FiniteField>(
    rng: &mut ChaCha8Rng,
    generation: &Generation<F>,
    data: &[u8],
    count: usize,
) -> Vec<Packet> {
    let (genuine, header) = (
        sources(generation, data),
        generation.packet_bytes() - 3 * F::BYTES,
    );
    // A rival shares the first k − 1 source packets, which is as close as another message can be.
    let mut rival = data.to_vec();
    *rival.last_mut().unwrap() ^= 1;
    let (rival, kind) = (sources(generation, &rival), below(rng, 4));
    let forge = |_| {
        let (mut packet, noise) = (mix::<F::Base>(rng, &genuine), bytes(rng, F::BYTES));
        let blocks = match kind {
            0 => return mix::<F::Base>(rng, &rival),
            1 => return [&packet[..header], &bytes(rng, 3 * F::BYTES)].concat(),
            2 => below(rng, 3)..3,
            _ => 0..3,
        };
        for block in blocks.take(if kind == 2 { 1 } else { 3 }) {
            let block = &mut packet[header + block * F::BYTES..];
            block
                .iter_mut()
                .zip(&noise)
                .for_each(|(byte, noise)| *byte ^= noise);
        }
        packet
    };
    (0..count).map(forge).collect()
}

fn assert_safe_at_every_prefix<F: FiniteField>(cases: usize) {
    let rng = &mut seeded();
    for _ in 0..cases {
        let n = 2 + below(rng, 7);
        let k = 1 + below(rng, n - 1);
        let generation = Generation::<F>::new(n, k, 3 * F::BYTES).unwrap();
        let (tolerance, data) = (below(rng, n - k + 1), bytes(rng, generation.capacity()));
        let genuine = sources(&generation, &data);
        let count = tolerance - below(rng, 2).min(tolerance);
        let forged = forgeries(rng, &generation, &data, count);

        // The packets that the rival shares come first, or else all is mixed or in any order.
        let mut arrivals = [&genuine[..k - 1], &forged, &genuine[k - 1..]].concat();
        match below(rng, 3) {
            0 => {}
            1 => shuffle(rng, &mut arrivals),
            _ => arrivals
                .splice(
                    ..0,
                    (0..n + 3)
                        .map(|_| mix::<F::Base>(rng, &[&genuine[..], &forged].concat()))
                        .collect::<Vec<_>>(),
                )
                .for_each(drop),
        }
        let mut receiver = Receiver::with_tolerance(&generation, tolerance).unwrap();
        for length in 1..=arrivals.len() {
            let heard = dimension::<F::Base>(&arrivals[..length]);
            let shared =
                heard + n - dimension::<F::Base>(&[&genuine[..], &arrivals[..length]].concat());
            let status = receiver.push(&arrivals[length - 1]).unwrap();
            assert_eq!(receiver.dimension(), heard);
            assert_eq!(
                status != Status::NeedsMore,
                shared >= k + tolerance,
                "{generation:?}"
            );
            if let Status::Complete(report) = status {
                assert_eq!((report.genuine, report.forged), (shared, heard - shared));
                break;
            }
            assert_eq!(receiver.data(), None);
        }
        assert_eq!(receiver.data(), Some(&data[..]));
    }
}

#[test]
fn bytes_are_never_wrong_and_never_late() {
    assert_safe_at_every_prefix::<Gf256<8>>(120);
    assert_safe_at_every_prefix::<GfAes<8, Portable>>(15);
}

#[test]
fn bits_are_never_wrong_and_never_late() {
    assert_safe_at_every_prefix::<Gf2<16>>(400);
    assert_safe_at_every_prefix::<Gf2<64, Portable>>(30);
}

fn receive<F: FiniteField>(
    generation: &Generation<F>,
    tolerance: usize,
    packets: &[Packet],
) -> Option<Vec<u8>> {
    let mut receiver = Receiver::with_tolerance(generation, tolerance).unwrap();
    for packet in packets {
        let _ = receiver.push(packet).unwrap();
    }
    receiver.data().map(Vec::from)
}

fn assert_random_damage_is_repaired<F: FiniteField>() {
    let (rng, generation) = (&mut seeded(), Generation::<F>::new(16, 12, 1408).unwrap());
    let data = bytes(rng, 16_000);
    let genuine = sources(&generation, &data);
    let junk: Vec<_> = (0..24)
        .map(|_| bytes(rng, generation.packet_bytes()))
        .collect();
    for mut packets in [
        [&junk[..3], &genuine[3..]].concat(),
        [&junk[..], &genuine[1..]].concat(),
    ] {
        shuffle(rng, &mut packets);
        assert!(receive(&generation, 1, &packets) == Some(data.clone()));
        let mut relay = Relay::new(&generation);
        packets
            .iter()
            .for_each(|packet| assert_eq!(relay.push(packet), Ok(Arrival::Innovative)));
        let mixes: Vec<_> = (0..packets.len() + 12)
            .map(|_| relay.mix(rng).unwrap())
            .collect();
        assert!(receive(&generation, 1, &mixes) == Some(data.clone()));
    }
}

#[test]
fn joint_decoding_repairs_bytes_far_past_the_tolerance() {
    assert_random_damage_is_repaired::<Gf256<16>>();
}

#[test]
fn joint_decoding_repairs_bits_far_past_the_tolerance() {
    assert_random_damage_is_repaired::<Gf2<64>>();
}

/// The rule of docs/codes.md for these `errors`, among packets with g genuine dimensions: their first
/// g − k conjugates have the rank over the whole field that they have over the base field.
fn rule_accepts<F: FiniteField>(errors: &[Packet], conjugates: usize) -> bool {
    let row = |error: &Packet| -> Vec<F> {
        let blocks = error.chunks(F::BYTES).map(|x| F::from_bytes(x).unwrap());
        let conjugates = |x: F| (0..conjugates as isize).map(move |j| x.frobenius(j));
        blocks.flat_map(conjugates).collect()
    };
    errors.is_empty()
        || matrix_rank(errors.iter().map(row).collect()) == dimension::<F::Base>(errors)
}

fn assert_stops_when_the_rule_accepts<F: FiniteField>(cases: usize) {
    let (rng, blocks, mut past_the_tolerance) = (&mut seeded(), 6, 0);
    for _ in 0..cases {
        let (n, k, tolerance) = (7, 2 + below(rng, 3), 1 + below(rng, 2));
        let generation = Generation::<F>::new(n, k, blocks * F::BYTES).unwrap();
        let data = bytes(rng, generation.capacity());
        let genuine = sources(&generation, &data);
        // Errors in few blocks have a low rank over the whole field.
        let damaged = [0; 3].map(|_| below(rng, blocks));
        let mut arrivals: Vec<_> = genuine.iter().map(|x| (x.clone(), None)).collect();
        for _ in 0..below(rng, 8) {
            let (mut packet, mut error) =
                (mix::<F::Base>(rng, &genuine), vec![0; blocks * F::BYTES]);
            for &block in &damaged[below(rng, 3)..] {
                rng.fill_bytes(&mut error[block * F::BYTES..][..F::BYTES]);
            }
            (packet.iter_mut().rev().zip(error.iter().rev())).for_each(|(x, y)| *x ^= y);
            arrivals.insert(below(rng, arrivals.len() + 1), (packet, Some(error)));
        }

        let mut receiver = Receiver::with_tolerance(&generation, tolerance).unwrap();
        let (mut shared, mut errors) = (0, Vec::new());
        for (packet, error) in arrivals {
            shared += usize::from(error.is_none());
            errors.extend(error);
            let is_due = shared >= k + tolerance && rule_accepts::<F>(&errors, shared - k);
            let status = receiver.push(&packet).unwrap();
            assert_eq!(receiver.data(), is_due.then_some(&data[..]));
            if let Status::Complete(report) = status {
                assert_eq!((report.genuine, report.forged), (shared, errors.len()));
                past_the_tolerance += usize::from(errors.len() > tolerance);
                break;
            }
        }
    }
    assert!(past_the_tolerance > cases / 4);
}

#[test]
fn past_the_tolerance_it_stops_just_when_the_interleaved_rule_accepts() {
    assert_stops_when_the_rule_accepts::<Gf2<64>>(60);
    assert_stops_when_the_rule_accepts::<Gf256<16>>(20);
}

/// Junk without headers leaves packets of zeros as they are, so the first relation is the right one.
#[test]
fn it_can_stop_sooner_than_the_rule() {
    let (rng, generation) = (&mut seeded(), Generation::<Gf2<64>>::new(7, 2, 8).unwrap());
    let errors = [8; 3].map(|length| bytes(rng, length));
    assert!(!rule_accepts::<Gf2<64>>(&errors, 1));
    let junk = errors.iter().map(|error| [&[0], &error[..]].concat());
    let mut receiver = Receiver::with_tolerance(&generation, 1).unwrap();
    for packet in junk.chain(sources(&generation, b"").into_iter().take(3)) {
        _ = receiver.push(&packet).unwrap();
    }
    assert_eq!(receiver.data(), Some(&b""[..]));
}

#[test]
fn genuine_packets_still_complete_after_a_bad_frame() {
    let generation = Generation::<Gf256<8>>::new(4, 2, 8).unwrap();
    let mut receiver = Receiver::with_tolerance(&generation, 0).unwrap();
    let mut packets = sources(&generation, b"twelve bytes");
    *packets[1].last_mut().unwrap() ^= 1;
    let outcomes: Vec<_> = packets.iter().map(|packet| receiver.push(packet)).collect();
    assert_eq!(
        outcomes[1..3],
        [Err(Error::BadFraming), Ok(Status::NeedsMore)]
    );
    assert_eq!(receiver.data(), Some(&b"twelve bytes"[..]));

    receiver.clear();
    for packet in sources(&generation, b"other data") {
        let _ = receiver.push(&packet).unwrap();
    }
    assert_eq!(receiver.data(), Some(&b"other data"[..]));
}

fn assert_lengths_travel<F: FiniteField>(n: usize, k: usize, blocks: usize) {
    let (rng, generation) = (
        &mut seeded(),
        Generation::<F>::new(n, k, blocks * F::BYTES).unwrap(),
    );
    let (mut receiver, mut packet) = (
        Receiver::new(&generation),
        vec![0; generation.packet_bytes()],
    );
    for length in [0, 1, generation.capacity() / 2, generation.capacity()] {
        let (data, mut buffer) = (bytes(rng, length), vec![0; length]);
        let sender = Sender::new(&generation, &data).unwrap();
        receiver.clear();
        assert_eq!(receiver.data_into(&mut buffer), Ok(None));
        (0..n + 40).for_each(|_| {
            sender.mix_into(rng, &mut packet).unwrap();
            let _ = receiver.push(&packet).unwrap();
        });
        assert_eq!(
            (receiver.data_into(&mut buffer), buffer),
            (Ok(Some(length)), data)
        );
    }
}

#[test]
fn data_of_any_length_arrives_in_generations_of_any_size() {
    assert_lengths_travel::<Gf2<8>>(5, 3, 2);
    assert_lengths_travel::<Gf2<64>>(33, 30, 37);
    assert_lengths_travel::<Gf2<128>>(9, 9, 300);
    assert_lengths_travel::<Gf256<8>>(3, 1, 257);
    assert_lengths_travel::<Gf256<32>>(32, 28, 3);
    assert_lengths_travel::<Gf256<32>>(5, 3, 9);
    assert_lengths_travel::<GfAes<8, Portable>>(4, 2, 9);
}

#[test]
fn the_framing_is_pinned_and_the_layout_is_the_released_one() {
    let generation = Generation::<Gf256<4>>::new(3, 2, 8).unwrap();
    let packets = sources(&generation, b"0123456789");
    assert_eq!(packets[0], b"\x01\x00\x0001234567");
    assert_eq!(packets[1], b"\x00\x01\x0089\x00\x00\x0a\x00\x00\x00");
    let released = LiftedGabidulin::new(Gabidulin::<Gf256<4>>::with_length(3, 2).unwrap());
    let message = released.decode_bytes_vartime(&packets, 2).unwrap();
    assert_eq!(released.encode_bytes(&message).unwrap(), packets);

    let packets = sources(&Generation::<Gf2<16>>::new(10, 2, 4).unwrap(), b"abc");
    assert_eq!(
        packets[..2],
        [b"\x01\x00abc\x00", b"\x02\x00\x03\x00\x00\x00"]
    );
    let released = LiftedGabidulin::new(Gabidulin::<Gf2<16>>::with_length(10, 2).unwrap());
    let message = released.decode_bytes_vartime(&packets, 2).unwrap();
    assert_eq!(released.encode_bytes(&message).unwrap(), packets);
}

#[test]
fn packets_pass_through_the_recoder_of_rlnc() {
    use rand_chacha_09::rand_core::SeedableRng;

    let (rng, generation) = (
        &mut seeded(),
        Generation::<GfAes<16>>::new(16, 12, 64).unwrap(),
    );
    let data = bytes(rng, 700);
    let mut packets = sources(&generation, &data);
    packets[5] = bytes(rng, 80);
    let mut recoder = rlnc::full::Recoder::new(packets.concat(), 80, 16).unwrap();
    let their_rng = &mut rand_chacha_09::ChaCha8Rng::seed_from_u64(1);
    let recoded: Vec<_> = (0..17).map(|_| recoder.recode(their_rng)).collect();
    assert_eq!(receive(&generation, 2, &recoded), Some(data));
}

#[test]
fn a_flood_meets_the_limit_and_a_million_packets_leave_it_there() {
    let (rng, generation) = (&mut seeded(), Generation::<Gf2<16>>::new(2, 1, 6).unwrap());
    let (mut relay, mut receiver) = (
        Relay::new(&generation),
        Receiver::with_tolerance(&generation, 1).unwrap(),
    );
    let (mut refusals, mut packet) = (0, [0; 7]);
    for _ in 0..200 {
        rng.fill_bytes(&mut packet[1..]);
        let outcomes = [relay.push(&packet).err(), receiver.push(&packet).err()];
        refusals += usize::from(matches!(
            outcomes,
            [
                Some(Error::TooMuchJunk { max: 8, .. }),
                Some(Error::TooMuchJunk { .. })
            ]
        ));
    }
    assert_eq!(
        (refusals, relay.dimension(), receiver.dimension()),
        (192, 8, 8)
    );

    relay.clear();
    let genuine = sources(&generation, b"hi");
    for packet in genuine.iter().cycle().take(1_000_000) {
        relay.push(packet).unwrap();
    }
    assert_eq!(relay.dimension(), 2);
}

#[test]
fn bad_input_is_counted_or_names_its_cause() {
    type F = Gf256<8>;
    let (rng, generation) = (&mut seeded(), Generation::<F>::new(4, 2, 8).unwrap());
    let sender = Sender::new(&generation, b"twelve bytes").unwrap();
    let (mut relay, mut receiver) = (Relay::new(&generation), Receiver::new(&generation));
    for packet in [&[][..], &[1; 11], &[1; 13]] {
        assert_eq!(
            (relay.push(packet), receiver.push(packet)),
            (Ok(Arrival::WrongLength), Ok(Status::NeedsMore))
        );
    }
    assert_eq!(relay.push(&[0; 12]), Ok(Arrival::Redundant));
    sender
        .source_packets()
        .for_each(|packet| drop(receiver.push(&packet)));
    assert_eq!((relay.wrong_length(), receiver.wrong_length()), (3, 3));

    let mut unframed = Receiver::with_tolerance(&generation, 0).unwrap();
    let _ = unframed.push(b"\x01\0\0\0zzzzzzzz");
    for (error, cause) in [
        (unframed.push(b"\0\x01\0\0zzzzzzzz").unwrap_err(), "length"),
        (
            Generation::<F>::new(9, 2, 8).unwrap_err(),
            "exceeds the degree",
        ),
        (Generation::<F>::new(4, 2, 9).unwrap_err(), "payload"),
        (Generation::<F>::new(4, 2, 0).unwrap_err(), "payload"),
        (Generation::<F>::new(4, 2, 1 << 30).unwrap_err(), "payload"),
        (Sender::new(&generation, &[0; 13]).unwrap_err(), "data"),
        (
            sender.source_packet_into(4, &mut [0; 12]).unwrap_err(),
            "index",
        ),
        (sender.mix_into(rng, &mut [0; 11]).unwrap_err(), "buffer"),
        (relay.mix(rng).unwrap_err(), "mix"),
        (
            Receiver::with_tolerance(&generation, 3).unwrap_err(),
            "tolerance",
        ),
        (receiver.data_into(&mut [0; 11]).unwrap_err(), "buffer"),
    ] {
        assert!(error.to_string().contains(cause), "{error}");
    }
}
