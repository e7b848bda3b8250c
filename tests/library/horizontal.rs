//! Errors that share a support, against published rates and the general module; and syndromes.

use rank_metric::code::InterleavedGabidulin;
use rank_metric::skew::SkewPolynomial;
use rank_metric::{Error, FiniteField, Gabidulin, Gf2, LeftModule, SkewRing, rank};

use crate::oracle::small::*;
use crate::oracle::{add, elements, of_rank, random, seeded, subtract};

/// The rates come from 10⁵ trials of EGCodes-RQC, where each row has the whole support.
fn assert_rate<F: FiniteField>([n, span, k, s, t]: [usize; 5], published: f64, trials: usize) {
    let rng = &mut seeded();
    let code = InterleavedGabidulin::new(&of_rank::<F>(rng, n, span), k, s)
        .unwrap()
        .horizontal();
    let fails = |_: &usize| {
        let (support, mut error) = (of_rank::<F>(rng, t, t), vec![F::ZERO; s * n]);
        for row in error.chunks_mut(n) {
            rank::random_with_support(rng, &support, row).unwrap();
        }
        code.decode_vartime(&error) != Ok(vec![F::ZERO; s * k])
    };
    let (failures, expected) = (
        (0..trials).filter(fails).count() as f64,
        published * trials as f64,
    );
    let deviation = (expected * (1.0 - published)).sqrt();
    assert!(
        failures > 0.0 && (failures - expected).abs() < 3.0 * deviation,
        "{failures} for {expected}"
    );
}

#[test]
fn published_rates() {
    assert_rate::<F2_5>([5, 5, 2, 3, 2], 0.0011, 3000);
    assert_rate::<Gf2<6, rank_metric::field::Polynomial>>([6, 6, 2, 3, 3], 0.015, 1000);
    assert_rate::<F2_5>([5, 4, 2, 3, 2], 0.319, 500);
}

#[test]
fn the_module_holds_the_annihilator_of_the_support() {
    let rng = &mut seeded();
    let code = InterleavedGabidulin::new(&of_rank::<F3_5>(rng, 5, 5), 2, 2)
        .unwrap()
        .horizontal();
    let (message, error) = (random(rng, 4), code.random_error_vartime(rng, 2).unwrap());
    let codeword = code.encode(&message).unwrap();
    let word = add(&codeword, &error);
    assert_eq!(
        (rank::weight(&error), code.distance(&word, &codeword)),
        (2, Ok(2))
    );

    let basis = code
        .interpolation_basis_vartime::<3>(&word)
        .unwrap()
        .popov_form();
    let locator = SkewPolynomial::annihilator(&error);
    let product = |row: &[F3_5]| &locator * SkewPolynomial::from_coefficients(row.into());
    let expected = [
        locator.clone(),
        product(&message[..2]),
        product(&message[2..]),
    ];
    assert_eq!(basis.elements()[0].entries(), &expected);
}

/// Σ σⁱ(hⱼ)·eⱼ for i < n − k, for each row e.
fn syndrome<F: FiniteField>(h: &[F], k: usize, twist: usize, error: &[F]) -> Vec<F> {
    let check = |row: &[F], i: usize| {
        (h.iter().zip(row))
            .map(|(h, &e)| h.frobenius((i * twist) as isize) * e)
            .sum()
    };
    let rows = error.chunks(h.len());
    rows.flat_map(|row| (0..h.len() - k).map(move |i| check(row, i)))
        .collect()
}

fn assert_syndromes<F: FiniteField, const S: usize>(n: usize, k: usize) {
    let rng = &mut seeded();
    let h = of_rank::<F>(rng, n, n);
    let plain = Gabidulin::<F, S>::from_parity_points(&h, k).unwrap();
    assert_eq!(
        plain.parity_check_matrix(),
        SkewPolynomial::<F, S>::moore_matrix(&h, n - k)
    );
    let codeword = plain.encode(&random(rng, k)).unwrap();
    assert_eq!(syndrome(&h, k, S, &codeword), vec![F::ZERO; n - k]);
    for t in 0..=n {
        let error = of_rank::<F>(rng, n, t);
        let found = plain
            .decode_syndrome(&syndrome(&h, k, S, &error))
            .unwrap()
            .into_option();
        let expected = (plain.decode_vartime(&error).ok())
            .map(|message| subtract(&error, &plain.encode(&message).unwrap()));
        assert_eq!(found.map(|found| found.to_vec()), expected);
        assert_eq!(expected == Some(error), 2 * t <= n - k);
    }

    let given = InterleavedGabidulin::<F, S>::from_parity_points(&h, k, 2).unwrap();
    assert_eq!(given.parity_check_matrix(), Ok(plain.parity_check_matrix()));
    let derived = InterleavedGabidulin::<F, S>::generalized(&h, k, 2).unwrap();
    for code in [given.clone(), given.horizontal(), derived.horizontal()] {
        let error = code.random_error_vartime(rng, (n - k) / 2).unwrap();
        let (sent, mut found) = (code.syndrome(&error).unwrap(), vec![F::ONE; 2 * n]);
        assert!(code.points() == h || sent == syndrome(&h, k, S, &error));
        let rank = code
            .decode_syndrome_into(&sent, &mut found)
            .unwrap()
            .unwrap();
        assert_eq!((rank as usize, found), ((n - k) / 2, error));
    }
}

#[test]
fn a_syndrome_gives_its_error() {
    assert_syndromes::<F2_8, 3>(8, 3);
    assert_syndromes::<F3_5, 1>(5, 1);
    assert_syndromes::<F3_5, 1>(4, 4);
    assert_syndromes::<F3_5, 1>(1, 1);
}

#[test]
fn syndromes_name_their_errors() {
    let (h, mut error) = (elements::<F3_5>(&[1, 3, 4]), [F3_5::ONE; 4]);
    let dependent = |result| matches!(result, Err(Error::DependentPoints { index: 2, .. }));
    assert!(dependent(
        Gabidulin::<_>::from_parity_points(&h, 1).map(drop)
    ));
    let extended = InterleavedGabidulin::new(&h, 1, 1).unwrap();
    assert!(dependent(
        extended
            .decode_syndrome_into(&h[..2], &mut error[..3])
            .map(drop)
    ));
    assert_eq!(
        Gabidulin::<F3_5>::from_parity_points(&[], 0).unwrap_err(),
        Error::ZeroDimension
    );

    let code = InterleavedGabidulin::<_>::from_parity_points(&h[..2], 1, 2).unwrap();
    let message = code
        .decode_syndrome_into(&h, &mut error)
        .unwrap_err()
        .to_string();
    assert_eq!(message, "the syndrome has length 3, and must have length 2");
    // With n − k = 1, only the error zero is certain.
    assert!(bool::from(
        code.decode_syndrome_into(&h[..2], &mut error)
            .unwrap()
            .is_none()
    ));
    assert_eq!(error, [F3_5::ZERO; 4]);
}
