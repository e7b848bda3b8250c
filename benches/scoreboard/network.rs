//! Packets, against `rlnc`, which corrects nothing, and `reed-solomon-simd`, which cannot be remixed.

#[path = "../../tests/library/network/forgers.rs"]
mod forgers;

use std::hint::black_box;

use rand_chacha::rand_core::Rng;
use rand_chacha_09::rand_core::SeedableRng;
use rank_metric::field::Gf256;
use rank_metric::network::{Arrival, Generation, Receiver, Relay, Sender, Status};
use rank_metric::{FiniteField, Gf2};
use reed_solomon_simd::{ReedSolomonDecoder, ReedSolomonEncoder};
use rlnc::full::{Decoder, Encoder, Recoder};

use self::forgers::{DAMAGES, Damage, ORDERS, Target};
use crate::common::seeded;
use crate::timing::{Timed, compare, duration, figure};
use crate::{Board, Figure};

/// n, k and the bytes of a payload.
type Shape = [usize; 3];

pub fn rows(board: &Board) {
    let (usual, long, wide) = ([16, 12, 1408], [16, 12, 1 << 16], [32, 24, 1408]);
    for (suffix, shape) in [("", usual), ("-64k", long)] {
        field::<Gf256<16>>(board, "256", suffix, shape);
        field::<Gf2<64>>(board, "2", suffix, shape);
    }
    field::<Gf256<32>>(board, "256", "-n32", wide);
    field::<Gf2<64>>(board, "2", "-n32", wide);
    for (suffix, shape) in [("", usual), ("-64k", long), ("-n32", wide)] {
        let load = || Load::<Gf2<64>>::new(shape);
        board.row(&format!("reed-solomon-send{suffix}"), || {
            let load = load();
            load.against(load.reed_solomon_sends(), load.rlnc_sends())
        });
        board.row(&format!("reed-solomon-receive{suffix}"), || {
            let load = load();
            load.against(load.reed_solomon_receives(), load.rlnc_receives())
        });
    }
    forgeries::<Gf256<16>>(board, "256", usual);
    forgeries::<Gf2<64>>(board, "2", usual);
    forgeries::<Gf256<32>>(board, "256-n32", wide);
    forgeries::<Gf2<64>>(board, "2-n64", [64, 48, 1408]);
}

/// The cost of forgeries over that of a clean generation: as many as are tolerated by default, as
/// many as can be, and a flood.
fn forgeries<F: FiniteField>(board: &Board, suffix: &str, shape @ [n, k, _]: Shape) {
    let amounts = [
        ("tolerated", (n - k) / 2, false),
        ("utmost", n - k, false),
        ("flood", (n - k) / 2, true),
    ];
    for (kind, damage) in ["flips", "blocks", "low-rank", "junk"]
        .into_iter()
        .zip(DAMAGES)
    {
        for (amount, tolerance, is_flood) in amounts {
            board.row(&format!("forgers-{amount}-{kind}-{suffix}"), || {
                Load::<F>::new(shape).attacked(damage, tolerance, is_flood)
            });
        }
    }
}

fn field<F: FiniteField>(board: &Board, q: &str, suffix: &str, shape: Shape) {
    let row = |name: String, measure: fn(&Load<F>) -> Figure| {
        board.row(&(name + suffix), || measure(&Load::new(shape)));
    };
    row(format!("send-{q}"), |load| {
        load.against(load.sends(), load.rlnc_sends())
    });
    row(format!("receive-{q}-clean"), |load| {
        load.against(load.receives(0), load.rlnc_receives())
    });
    row(format!("receive-{q}-forged"), |load| {
        load.against(load.receives(2), load.rlnc_receives())
    });
    row(format!("recode-{q}"), |load| {
        load.against(load.relays(), load.rlnc_relays())
    });
}

fn their_rng() -> rand_chacha_09::ChaCha8Rng {
    rand_chacha_09::ChaCha8Rng::seed_from_u64(2303)
}

struct Load<F: FiniteField> {
    shape: Shape,
    generation: Generation<F>,
    data: Vec<u8>,
}

impl<F: FiniteField> Load<F> {
    fn new(shape @ [n, k, payload]: Shape) -> Self {
        let generation = Generation::new(n, k, payload).unwrap();
        let mut data = vec![0; generation.capacity()];
        seeded().fill_bytes(&mut data);
        Self {
            shape,
            generation,
            data,
        }
    }

    fn against(&self, subject: Timed<'_>, rlnc: Timed<'_>) -> Figure {
        let times = compare([subject, rlnc]);
        let [subject, rlnc] = times.map(|seconds| self.data.len() as f64 / seconds / 1e6);
        (
            rlnc / subject,
            format!("times as long as rlnc: {subject:.0} against {rlnc:.0} MB/s"),
        )
    }

    /// The figure is that of the worst order.
    fn attacked(&self, damage: Damage, tolerance: usize, is_flood: bool) -> Figure {
        let rng = &mut seeded();
        rng.set_stream(1);
        let target = &Target {
            generation: &self.generation,
            data: &self.data,
            tolerance,
        };
        let count = if is_flood { target.flood() } else { tolerance };
        let [first, last, mixed] = ORDERS.map(|order| target.attack(rng, damage, order, count));
        let sides = [target.clean(rng), first, last, mixed].map(|packets| {
            Timed::new(1, move || {
                assert!(target.receives(black_box(&packets)) || is_flood)
            })
        });
        let [clean, attacked @ ..] = compare(sides);
        let ratios = attacked.map(|seconds| seconds / clean);
        let ([first, last, mixed], clean) = (ratios.map(figure), duration(clean));
        (
            ratios.into_iter().fold(0.0, f64::max),
            format!("times a clean {clean}: first {first}, last {last}, mixed {mixed}"),
        )
    }

    /// n independent mixes of the source packets, after `forged` of those were replaced.
    fn arrivals(&self, forged: usize) -> Vec<Vec<u8>> {
        let (rng, mut relay) = (&mut seeded(), Relay::new(&self.generation));
        rng.set_stream(1);
        for (j, mut packet) in Sender::new(&self.generation, &self.data)
            .unwrap()
            .source_packets()
            .enumerate()
        {
            if j < forged {
                rng.fill_bytes(&mut packet);
            }
            relay.push(&packet).unwrap();
        }
        let mut heard = Relay::new(&self.generation);
        let mixes = std::iter::repeat_with(|| relay.mix(rng).unwrap());
        mixes
            .filter(|mix| heard.push(mix) == Ok(Arrival::Innovative))
            .take(self.shape[0])
            .collect()
    }

    fn sends(&self) -> Timed<'_> {
        let (mut rng, mut packet) = (seeded(), vec![0; self.generation.packet_bytes()]);
        Timed::new(1, move || {
            let sender = Sender::new(&self.generation, black_box(&self.data)).unwrap();
            (0..self.shape[0])
                .for_each(|_| sender.mix_into(&mut rng, black_box(&mut packet)).unwrap());
        })
    }

    fn receives(&self, forged: usize) -> Timed<'_> {
        let packets = self.arrivals(forged);
        Timed::new(1, move || {
            let mut receiver = Receiver::new(&self.generation);
            let is_done = black_box(&packets)
                .iter()
                .any(|packet| receiver.push(packet) != Ok(Status::NeedsMore));
            assert!(is_done && receiver.data() == Some(&self.data));
        })
    }

    fn relays(&self) -> Timed<'_> {
        let (mut rng, packets) = (seeded(), self.arrivals(0));
        let mut mix = packets[0].clone();
        Timed::new(1, move || {
            let mut relay = Relay::new(&self.generation);
            assert!(
                black_box(&packets)
                    .iter()
                    .all(|packet| relay.push(packet) == Ok(Arrival::Innovative))
            );
            (0..packets.len()).for_each(|_| relay.mix_into(&mut rng, black_box(&mut mix)).unwrap());
        })
    }

    fn encoder(&self) -> Encoder {
        let encoder = Encoder::new(self.data.clone(), self.shape[1]).unwrap();
        assert_eq!(encoder.get_piece_byte_len(), self.shape[2]);
        encoder
    }

    /// Its encoder is built beforehand, since it can take over the caller's data without a copy.
    fn rlnc_sends(&self) -> Timed<'_> {
        let (mut rng, encoder) = (their_rng(), self.encoder());
        let mut piece = encoder.code(&mut rng);
        Timed::new(1, move || {
            (0..self.shape[0]).for_each(|_| {
                encoder
                    .code_with_buf(&mut rng, black_box(&mut piece))
                    .unwrap()
            });
        })
    }

    fn rlnc_receives(&self) -> Timed<'_> {
        let (mut rng, encoder, [_, k, payload]) = (their_rng(), self.encoder(), self.shape);
        let pieces: Vec<Vec<u8>> = (0..k).map(|_| encoder.code(&mut rng)).collect();
        Timed::new(1, move || {
            let mut decoder = Decoder::new(payload, k).unwrap();
            black_box(&pieces)
                .iter()
                .for_each(|piece| decoder.decode(piece).unwrap());
            assert!(decoder.get_decoded_data().unwrap() == self.data);
        })
    }

    fn rlnc_relays(&self) -> Timed<'_> {
        let (mut rng, packets) = (their_rng(), self.arrivals(0));
        let mut mix = packets[0].clone();
        let header = mix.len() - self.shape[2];
        Timed::new(1, move || {
            let mut recoder =
                Recoder::new(black_box(&packets).concat(), mix.len(), header).unwrap();
            (0..packets.len()).for_each(|_| {
                recoder
                    .recode_with_buf(&mut rng, black_box(&mut mix))
                    .unwrap()
            });
        })
    }

    fn shards(&self) -> Vec<Vec<u8>> {
        let padded = [&self.data[..], &[0; 4]].concat();
        padded.chunks(self.shape[2]).map(Vec::from).collect()
    }

    fn reed_solomon_sends(&self) -> Timed<'_> {
        let ([n, k, payload], shards) = (self.shape, self.shards());
        let mut encoder = ReedSolomonEncoder::new(k, n - k, payload).unwrap();
        Timed::new(1, move || {
            black_box(&shards)
                .iter()
                .for_each(|shard| encoder.add_original_shard(shard).unwrap());
            black_box(encoder.encode().unwrap().recovery(0));
        })
    }

    /// The first n − k shards are lost, and it is told which.
    fn reed_solomon_receives(&self) -> Timed<'_> {
        let ([n, k, payload], shards) = (self.shape, self.shards());
        let parities = reed_solomon_simd::encode(k, n - k, &shards).unwrap();
        let mut decoder = ReedSolomonDecoder::new(k, n - k, payload).unwrap();
        Timed::new(1, move || {
            (n - k..k).for_each(|j| decoder.add_original_shard(j, &shards[j]).unwrap());
            (0..n - k).for_each(|j| decoder.add_recovery_shard(j, &parities[j]).unwrap());
            let restored = decoder.decode().unwrap();
            assert!((0..n - k).all(|j| restored.restored_original(j) == Some(&shards[j])));
        })
    }
}
