//! Lifted codes on a channel that drops and injects dimensions.

use rank_metric::code::LiftedGabidulin;
use rank_metric::field::{Gf256, Polynomial};
use rank_metric::rank::Matrix;
use rank_metric::{Error, FiniteField, Gabidulin};

use crate::oracle::small::*;
use crate::oracle::{self, add, elements, matrix_rank, random, random_code, seeded};

fn subspace_distance<K: FiniteField>(u: &[Vec<K>], v: &[Vec<K>]) -> usize {
    2 * matrix_rank([u, v].concat()) - matrix_rank(u.to_vec()) - matrix_rank(v.to_vec())
}

fn assert_channel<F: FiniteField>(n: usize, k: usize, blocks: usize) {
    let mut rng = seeded();
    let code = LiftedGabidulin::new(random_code::<F, 1>(&mut rng, n, k));
    let mut at_the_bound = 0;
    for (kept, injected) in
        (0..=n).flat_map(|kept| (0..=n - k + 1).map(move |injected| (kept, injected)))
    {
        let message = random(&mut rng, k * blocks);
        let sent = code.encode(&message).unwrap();
        let forged: Vec<_> = (0..injected)
            .map(|_| random(&mut rng, code.packet_length(blocks)))
            .collect();
        let mut mix = |count: usize, packets: &[Vec<F::Base>]| -> Vec<Vec<F::Base>> {
            let mixing = Matrix::from_fn(count, packets.len(), |_, _| F::Base::random(&mut rng));
            mixing
                .multiply(&Matrix::from_rows(packets).unwrap())
                .unwrap()
                .rows()
                .map(<[_]>::to_vec)
                .collect()
        };
        let through = [mix(kept, &sent), forged].concat();
        let received = if through.is_empty() {
            through
        } else {
            mix(through.len() + 3, &through)
        };

        let distance = subspace_distance(&received, &sent);
        at_the_bound += usize::from(distance == n - k);
        match code.decode_vartime(&received, blocks) {
            Ok(found) if distance <= n - k => assert_eq!(found, message),
            Ok(found) => {
                assert!(subspace_distance(&received, &code.encode(&found).unwrap()) <= n - k)
            }
            Err(error) => assert!(
                distance > n - k && matches!(error, Error::SubspaceTooFar { .. }),
                "{error}"
            ),
        }
    }
    assert!(at_the_bound > 0);
}

#[test]
fn bits_bytes_and_trits_survive_up_to_the_bound() {
    assert_channel::<F2_8>(8, 3, 1);
    assert_channel::<F2_8>(6, 2, 9);
    assert_channel::<F2_4>(4, 1, 2);
    assert_channel::<F3_5>(5, 2, 3);
    assert_channel::<Gf256<4, Polynomial>>(4, 1, 20);
}

/// All n packets, and n − k more whose errors lie in the last block alone.
fn assert_one_bad_block_is_repaired<F: FiniteField, const S: usize>(n: usize, k: usize) {
    let (rng, blocks) = (&mut seeded(), n);
    let code = LiftedGabidulin::new(random_code::<F, S>(rng, n, k));
    let message = random(rng, k * blocks);
    let mut packets = code.encode(&message).unwrap();
    for (j, error) in oracle::of_rank::<F>(rng, n - k, n - k).iter().enumerate() {
        let mut forged = packets[j].clone();
        let last_block = forged.rchunks_mut(F::DEGREE).next().unwrap();
        last_block.copy_from_slice(&add(last_block, &error.coordinates()));
        packets.push(forged);
    }
    packets.reverse();
    assert_eq!(code.decode_vartime(&packets, blocks), Ok(message));
}

#[test]
fn errors_of_low_rank_over_the_field_are_repaired_with_any_twist() {
    assert_one_bad_block_is_repaired::<F2_8, 1>(8, 3);
    assert_one_bad_block_is_repaired::<F2_8, 3>(7, 2);
    assert_one_bad_block_is_repaired::<F3_5, 7>(5, 1);
}

#[test]
fn a_packet_is_a_unit_vector_and_a_symbol_of_each_block() {
    let code = LiftedGabidulin::new(Gabidulin::<F2_3>::with_length(2, 1).unwrap());
    let expected =
        [[1, 0, 1, 0, 0, 0, 0, 1], [0, 1, 0, 1, 0, 1, 1, 0]].map(|packet| elements(&packet));
    assert_eq!(code.encode(&elements(&[1, 4])).unwrap(), expected);
    assert_eq!(
        code.decode_vartime(&code.encode(&[]).unwrap(), 0),
        Ok(vec![])
    );
}

#[test]
fn blocks_that_are_each_close_can_be_too_far_together() {
    let code = LiftedGabidulin::new(Gabidulin::<F2_4>::with_length(4, 2).unwrap());
    let mut packets = code.encode(&oracle::random(&mut seeded(), 4)).unwrap();
    for (packet, block) in packets.iter_mut().zip(0..2) {
        let flip: Vec<u128> = (0..12).map(|i| (i == 4 + 4 * block).into()).collect();
        *packet = add(packet, &elements(&flip));
    }
    assert!(matches!(
        code.decode_vartime(&packets, 2),
        Err(Error::SubspaceTooFar { max: 2, .. })
    ));
}

#[test]
fn the_bytes_of_packets_are_pinned() {
    let bits = LiftedGabidulin::new(Gabidulin::<F2_8>::with_length(3, 1).unwrap());
    let packets = bits.encode_bytes(&[0x01, 0x80]).unwrap();
    assert_eq!(packets, [[1, 0x01, 0x80], [2, 0x02, 0x1d], [4, 0x04, 0x3a]]);
    assert_eq!(
        bits.decode_bytes_vartime(&[[0xf8 | 6, 0x06, 0x27]], 2),
        Ok(vec![0x01, 0x80])
    );

    let bytes = LiftedGabidulin::new(Gabidulin::<Gf256<4, Polynomial>>::with_length(2, 1).unwrap());
    let packets = bytes.encode_bytes(&[7, 8, 9, 0]).unwrap();
    assert_eq!(packets, [[1, 0, 7, 8, 9, 0], [0, 1, 0, 7, 8, 9]]);
    assert_eq!(
        bytes.decode_bytes_vartime(&packets[1..], 1),
        Ok(vec![7, 8, 9, 0])
    );
    assert!(matches!(
        bytes.encode_bytes(&[7]),
        Err(Error::PartialBlock { block: 4, .. })
    ));
}

#[test]
fn bad_packets_name_their_cause() {
    let code = LiftedGabidulin::new(Gabidulin::<F2_8>::with_length(4, 2).unwrap());
    let packets = [12, 3, 12].map(|length| elements(&vec![1; length]));
    let error = code.decode_vartime(&packets, 1).unwrap_err();
    assert!(matches!(
        error,
        Error::WrongPacketLength {
            index: 1,
            expected: 12,
            found: 3,
            ..
        }
    ));
    assert!(matches!(
        code.decode_vartime(&packets[..0], usize::MAX),
        Err(Error::SubspaceTooFar { .. })
    ));
    assert!(matches!(
        code.decode_bytes_vartime(&[[0; 3]], 1),
        Err(Error::WrongPacketLength { expected: 2, .. })
    ));
    assert!(matches!(
        code.encode(&[F2_8::ONE]),
        Err(Error::PartialBlock { .. })
    ));
}
