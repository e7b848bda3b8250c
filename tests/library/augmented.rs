//! Augmented codes.

use rank_metric::code::{AugmentedGabidulin, default_points};
use rank_metric::field::Polynomial;
use rank_metric::{Error, FiniteField, Gf2};

use crate::oracle::small::*;
use crate::oracle::{self, Codebook, add, of_rank, random, random_code, seeded, subtract};

fn assert_exact<F: FiniteField>(head: usize, k: usize, length: usize) {
    let mut rng = seeded();
    let plain = random_code::<F, 1>(&mut rng, head, k);
    let pad = |codeword: &[F]| [codeword, &vec![F::ZERO; length - head]].concat();
    let codewords = Codebook::new(&plain).by_distance(plain.points());
    for epsilon in 0..=(head - k).min(length - head) {
        let code = AugmentedGabidulin::new(plain.points(), k, length, epsilon).unwrap();
        assert_eq!(code.radius(), (head - k + epsilon) / 2);
        for rank in (0..=F::DEGREE).flat_map(|rank| [rank; 3]) {
            let (message, mut codeword) = (random(&mut rng, k), vec![F::ONE; length]);
            code.encode_into(&message, &mut codeword).unwrap();
            assert_eq!(codeword, pad(&oracle::encode(&plain, &message)));

            let word = add(&codeword, &of_rank(&mut rng, length, rank));
            let tail = oracle::weight(&word[head..]);
            let near = codewords
                .iter()
                .find(|entry| oracle::weight(&subtract(&word, &pad(&entry.2))) <= code.radius());
            match code.decode_vartime(&word) {
                Ok(found) => assert!(tail >= epsilon && found == near.unwrap().1),
                Err(Error::TailRankTooLow { found, .. }) => {
                    assert!(found == tail && tail < epsilon)
                }
                Err(error) => assert!(
                    matches!(error, Error::Undecodable { .. }) && near.is_none() && tail >= epsilon
                ),
            }
        }
    }
}

#[test]
fn small_codes_agree_with_brute_force() {
    assert_exact::<F2_5>(5, 1, 8);
    assert_exact::<F2_5>(5, 1, 19);
    assert_exact::<F2_4>(4, 2, 6);
    assert_exact::<F3_4>(4, 1, 7);
    assert_exact::<F4_3>(3, 1, 5);
}

#[test]
fn the_parameters_of_rqc() {
    type F = Gf2<43, Polynomial>;
    let mut rng = seeded();
    let code = AugmentedGabidulin::new(&of_rank::<F>(&mut rng, 43, 43), 3, 104, 32).unwrap();
    let (message, mut codeword) = (random(&mut rng, 3), vec![F::ZERO; 104]);
    code.encode_into(&message, &mut codeword).unwrap();
    let mut decode = |rank| code.decode_vartime(&add(&codeword, &of_rank(&mut rng, 104, rank)));
    (32..=36).for_each(|rank| assert_eq!(decode(rank).unwrap(), message));
    assert!(matches!(
        decode(37),
        Err(Error::Undecodable { radius: 36, .. })
    ));
    assert!(matches!(
        decode(31),
        Err(Error::TailRankTooLow {
            found: 31,
            needed: 32,
            ..
        })
    ));
}

#[test]
fn bad_parameters_name_their_cause() {
    let new = |k, length, epsilon| {
        AugmentedGabidulin::new(&default_points::<F2_5>(5).unwrap(), k, length, epsilon)
    };
    assert_eq!(new(0, 9, 2).unwrap_err(), Error::ZeroDimension);
    assert!(matches!(
        new(2, 4, 0),
        Err(Error::TooLarge {
            max: 4,
            found: 5,
            ..
        })
    ));
    assert!(matches!(
        new(2, 6, 2),
        Err(Error::TooLarge {
            max: 1,
            found: 2,
            ..
        })
    ));
    assert!(matches!(
        new(2, 20, usize::MAX),
        Err(Error::TooLarge { max: 3, .. })
    ));
    assert!(matches!(
        new(2, 9, 2).unwrap().decode(&[F2_5::ONE; 5]),
        Err(Error::WrongLength { expected: 9, .. })
    ));
}
