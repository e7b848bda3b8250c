//! What schemes need besides a decoder: samplers, ideal products and packed words.

use std::collections::{BTreeSet, HashMap};

use rank_metric::field::Fp;
use rank_metric::skew::OrdinaryPolynomial;
use rank_metric::{Error, FiniteField, Gf2, SkewRing, rank};

use crate::oracle::small::*;
use crate::oracle::{all_words, below, elements, random, seeded, span, weight};

/// Pearson's test on draws that must cover `cells` values evenly, at about five standard deviations.
fn assert_uniform<T: std::hash::Hash + Eq>(cells: usize, mut draw: impl FnMut() -> T) {
    let mut counts: HashMap<T, f64> = HashMap::new();
    (0..40 * cells).for_each(|_| *counts.entry(draw()).or_default() += 1.0);
    let statistic: f64 = counts
        .values()
        .map(|count| (count - 40.0).powi(2) / 40.0)
        .sum();
    assert_eq!(counts.len(), cells);
    assert!(
        statistic < cells as f64 + 5.0 * (2.0 * cells as f64).sqrt(),
        "{statistic}"
    );
}

#[test]
fn supports_are_uniform() {
    let rng = &mut seeded();
    // GF(2)⁴ has 35 planes.
    assert_uniform(35, || {
        let mut basis = [F2_4::ZERO; 2];
        rank::random_support(rng, &mut basis).unwrap();
        span(&basis)
            .iter()
            .map(|x| x.to_integer().unwrap())
            .collect::<BTreeSet<_>>()
    });
}

fn assert_words_are_uniform<F: FiniteField>(support: &[u128], length: usize) {
    let (rng, support) = (&mut seeded(), elements::<F>(support));
    let mut words = all_words::<F>(length);
    words.retain(|word| weight(word) == 2 && weight(&[word, &support[..]].concat()) == 2);
    assert_uniform(words.len(), || {
        let mut word = vec![F::ZERO; length];
        rank::random_with_support(rng, &support, &mut word).unwrap();
        words.iter().position(|other| *other == word).unwrap()
    });
}

#[test]
fn words_with_a_support_are_uniform() {
    assert_words_are_uniform::<F2_3>(&[3, 6], 4);
    assert_words_are_uniform::<F3_3>(&[5, 9], 2);
}

fn assert_ideal_product<F: FiniteField>(n: usize) {
    let rng = &mut seeded();
    for terms in [0, n.min(3), n] {
        let modulus = [
            random::<F::Base>(rng, terms),
            vec![F::Base::ZERO; n - terms],
            vec![F::Base::ONE],
        ]
        .concat();
        let (a, b, mut product) = (random::<F>(rng, n), random(rng, n), vec![F::ONE; n]);
        rank::multiply_modulo(&a, &b, &modulus, &mut product).unwrap();
        let modulus = modulus.iter().map(|&c| F::ONE.scale(c)).collect();
        let [a, b, modulus, product] =
            [a, b, modulus, product].map(OrdinaryPolynomial::from_coefficients);
        assert_eq!(product, (a * b).right_divide(&modulus).unwrap().1);
    }
}

#[test]
fn an_ideal_product_is_the_remainder_of_the_product() {
    (0..20).for_each(assert_ideal_product::<F2_8>);
    assert_ideal_product::<Gf2<43>>(52);
    // Karatsuba halves these one to three times, evenly and not.
    [9, 17, 32, 33, 113]
        .into_iter()
        .for_each(assert_ideal_product::<Gf2<127>>);
    assert_ideal_product::<F2_8>(131);
    assert_ideal_product::<F3_5>(67);
    assert_ideal_product::<F3_5>(11);
    assert_ideal_product::<F4_3>(17);
}

fn assert_packing<F: FiniteField<Base = Fp<2>>>() {
    let rng = &mut seeded();
    for n in 0..10 {
        let word = random::<F>(rng, n);
        let mut expected = vec![0u8; (n * F::DEGREE).div_ceil(8)];
        for (i, bit) in word
            .iter()
            .flat_map(|x| x.coordinates().to_vec())
            .enumerate()
        {
            expected[i / 8] |= u8::from(bit == Fp::ONE) << (i % 8);
        }
        let (mut bytes, mut back) = (vec![255; rank::packed_length::<F>(n)], vec![F::ONE; n]);
        rank::pack(&word, &mut bytes).unwrap();
        rank::unpack(&expected, &mut back).unwrap();
        assert_eq!((&bytes, &back), (&expected, &word));
        if let Some(spare) = (8 * bytes.len() - n * F::DEGREE).checked_sub(1) {
            *bytes.last_mut().unwrap() |= 0x80 >> below(rng, spare + 1);
            assert_eq!(rank::unpack(&bytes, &mut back), Err(Error::StrayBits));
        }
    }
}

#[test]
fn a_packed_word_is_its_bits_in_order() {
    assert_packing::<F2_3>();
    assert_packing::<F2_8>();
    assert_packing::<Gf2<43>>();
    assert_packing::<Gf2<127>>();
    let mut bytes = [0; 2];
    rank::pack(&elements::<F2_5>(&[0x01, 0x1e, 0x13]), &mut bytes).unwrap();
    assert_eq!(bytes, [0xc1, 0x4f]);
}

#[test]
fn bad_sizes_name_their_cause() {
    let (rng, word, mut out) = (&mut seeded(), [F2_3::ONE; 4], [F2_3::ZERO; 4]);
    let (long, modulus) = (
        vec![F2_3::ONE; 1025],
        [Fp::ONE, Fp::ONE, Fp::ONE, Fp::ONE, Fp::ZERO],
    );
    for (outcome, cause) in [
        (rank::random_support(rng, &mut out), "dimension"),
        (
            rank::random_with_support(rng, &word[..2], &mut out[..1]),
            "dimension",
        ),
        (
            rank::multiply_modulo(&word, &word, &modulus, &mut out),
            "monic",
        ),
        (
            rank::multiply_modulo(&word, &word, &modulus[..4], &mut out),
            "modulus",
        ),
        (
            rank::multiply_modulo(&word, &word[1..], &modulus, &mut out),
            "second word",
        ),
        (
            rank::multiply_modulo(&long, &long, &modulus, &mut out),
            "1024",
        ),
        (rank::pack(&word, &mut [0; 3]), "length 3"),
        (rank::unpack(&[0], &mut out), "length 1"),
    ] {
        assert!(
            outcome.clone().unwrap_err().to_string().contains(cause),
            "{outcome:?}"
        );
    }
}
