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
        match code.decode_vartime(&received) {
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

#[test]
fn a_packet_is_a_unit_vector_and_a_symbol_of_each_block() {
    let code = LiftedGabidulin::new(Gabidulin::<F2_3>::with_length(2, 1).unwrap());
    let expected =
        [[1, 0, 1, 0, 0, 0, 0, 1], [0, 1, 0, 1, 0, 1, 1, 0]].map(|packet| elements(&packet));
    assert_eq!(code.encode(&elements(&[1, 4])).unwrap(), expected);
    assert_eq!(code.decode_vartime(&code.encode(&[]).unwrap()), Ok(vec![]));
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
        code.decode_vartime(&packets),
        Err(Error::SubspaceTooFar { max: 2, .. })
    ));
}

#[test]
fn bad_packets_name_their_cause() {
    let code = LiftedGabidulin::new(Gabidulin::<F2_4>::with_length(4, 2).unwrap());
    let error = |lengths: &[usize]| {
        code.decode_vartime(
            &lengths
                .iter()
                .map(|&length| elements(&vec![1; length]))
                .collect::<Vec<_>>(),
        )
        .unwrap_err()
    };
    assert!(matches!(
        error(&[8, 12]),
        Error::WrongLength {
            expected: 8,
            found: 12,
            ..
        }
    ));
    assert!(matches!(
        error(&[3]),
        Error::WrongLength {
            expected: 4,
            found: 3,
            ..
        }
    ));
    assert!(matches!(
        error(&[9]),
        Error::PartialBlock {
            block: 4,
            found: 5,
            ..
        }
    ));
    assert!(matches!(
        code.encode(&[F2_4::ONE]),
        Err(Error::PartialBlock { .. })
    ));
}
