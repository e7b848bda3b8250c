//! The code itself: its parameters, matrices and dual.

use rank_metric::code::{default_points, table_length};
use rank_metric::rank::Matrix;
use rank_metric::subtle::Choice;
use rank_metric::{Error, FiniteField, FixedGabidulin, Gabidulin, Gf2};

use crate::oracle::small::*;
use crate::oracle::{
    self, Codebook, add, elements, matrix_rank, of_rank, random, random_code, seeded,
};

#[test]
fn bad_parameters_name_their_cause() {
    let new = |points: &[u128], k| Gabidulin::<F2_3>::new(&elements(points), k).unwrap_err();
    assert_eq!(new(&[1, 2], 0), Error::ZeroDimension);
    assert!(matches!(
        new(&[1, 2], 3),
        Error::DimensionExceedsLength { k: 3, n: 2, .. }
    ));
    assert!(matches!(
        new(&[1], usize::MAX),
        Error::DimensionExceedsLength { .. }
    ));
    assert!(matches!(
        new(&[], 1),
        Error::DimensionExceedsLength { k: 1, n: 0, .. }
    ));
    assert!(matches!(
        new(&[1, 2, 4, 7], 1),
        Error::LengthExceedsDegree { n: 4, m: 3, .. }
    ));
    assert!(matches!(
        new(&[1, 2, 3], 1),
        Error::DependentPoints { index: 2, .. }
    ));
    assert!(matches!(
        new(&[0, 2], 1),
        Error::DependentPoints { index: 0, .. }
    ));
    assert!(matches!(
        Gabidulin::<F2_3>::with_length(usize::MAX, 1),
        Err(Error::LengthExceedsDegree { .. })
    ));
    let cramped = Gabidulin::new_in(
        &default_points::<F2_3>(3).unwrap(),
        2,
        [F2_3::ZERO; table_length(3, 2) - 1],
    );
    assert!(matches!(
        cramped,
        Err(Error::WrongLength {
            expected: 18,
            found: 17,
            ..
        })
    ));
}

#[test]
fn wrong_lengths_are_errors() {
    let code = Gabidulin::<F2_4>::with_length(4, 2).unwrap();
    let three = [F2_4::ONE; 3];
    let errors = [
        code.encode(&three).err(),
        code.encode_systematic(&three).err(),
        code.decode(&three).err(),
        code.unencode(&three).err(),
        code.contains(&three).err(),
        code.syndrome(&three).err(),
        code.interpolation_module(&three).err(),
        code.encode_batch(&three[1..], &mut { three }).err(),
        code.decode_batch(code.points(), &mut { three }, &mut [Choice::from(0)])
            .err(),
        code.decode_batch(
            code.points(),
            &mut [F2_4::ONE; 2],
            &mut [Choice::from(0); 3],
        )
        .err(),
    ];
    assert!(
        errors
            .iter()
            .all(|error| matches!(error, Some(Error::WrongLength { found: 3, .. }))),
        "{errors:?}"
    );
    assert!(matches!(
        code.encode_batch(&three, &mut []),
        Err(Error::PartialBlock { block: 2, .. })
    ));
    assert!(matches!(
        code.decode_batch(&three, &mut [], &mut []),
        Err(Error::PartialBlock { block: 4, .. })
    ));
    assert_eq!(
        code.unencode_vartime(&elements(&[1, 0, 0, 0])),
        Err(Error::NotACodeword)
    );
}

#[test]
fn the_minimum_distance_meets_the_singleton_bound() {
    for k in 1..=3 {
        let code = random_code::<F2_4, 3>(&mut seeded(), 4, k);
        assert_eq!(
            Codebook::new(&code).by_distance(&[F2_4::ZERO; 4])[1].0,
            code.minimum_distance()
        );
    }
}

fn assert_matrices<F: FiniteField, const S: usize>() {
    let mut rng = seeded();
    let rows = |matrix: &Matrix<F>| matrix.rows().map(<[F]>::to_vec).collect::<Vec<_>>();
    for (n, k) in (1..=F::DEGREE).flat_map(|n| (1..=n).map(move |k| (n, k))) {
        let code = random_code::<F, S>(&mut rng, n, k);
        let (generator, checks) = (code.generator_matrix(), code.parity_check_matrix());
        let (message, word) = (random(&mut rng, k), random(&mut rng, n));
        let times = |row: &[F], matrix| {
            rows(&Matrix::from_rows(&[row]).unwrap().multiply(matrix).unwrap()).concat()
        };
        assert_eq!(times(&message, &generator), oracle::encode(&code, &message));

        assert!(checks.get(0, 0).is_none_or(|first| first == F::ONE));
        let transposed = checks.transpose();
        assert_eq!([checks.row_count(), matrix_rank(rows(&checks))], [n - k; 2]);
        assert_eq!(
            generator.multiply(&transposed),
            Ok(Matrix::from_fn(k, n - k, |_, _| F::ZERO))
        );
        assert_eq!(code.syndrome(&word).unwrap(), times(&word, &transposed));
        assert_eq!(
            code.dual().map(|dual| dual.generator_matrix()),
            if k < n {
                Ok(checks)
            } else {
                Err(Error::TrivialDual)
            }
        );

        let systematic = code.encode_systematic(&message).unwrap().to_vec();
        assert_eq!(systematic[..k], message);
        assert_eq!(
            matrix_rank([rows(&generator), vec![systematic]].concat()),
            k
        );
    }
}

#[test]
fn the_dual_is_orthogonal_and_systematic_codewords_are_codewords() {
    assert_matrices::<F2_8, 1>();
    assert_matrices::<F2_8, 5>();
    assert_matrices::<F3_5, 1>();
    assert_matrices::<F4_3, 2>();
}

#[test]
fn the_fixed_code_is_the_same_code() {
    let mut rng = seeded();
    let code = random_code::<Gf2<8>, 1>(&mut rng, 7, 3);
    let fixed = FixedGabidulin::<Gf2<8>, 7, 3>::new(code.points().try_into().unwrap()).unwrap();
    let message = random(&mut rng, 3).try_into().unwrap();
    let codeword = fixed.encode(&message);
    assert_eq!(codeword[..], oracle::encode(&code, &message));
    let mut decode = |rank| {
        fixed.decode_vartime(
            &add(&codeword, &of_rank(&mut rng, 7, rank))
                .try_into()
                .unwrap(),
        )
    };
    assert_eq!(decode(2), Ok(message));
    assert!(matches!(
        decode(3),
        Err(Error::Undecodable { radius: 2, .. })
    ));
    assert!(FixedGabidulin::<Gf2<8>, 2, 1>::new(&[Gf2::ONE; 2]).is_err());
}
