//! The code under test whose points, supports and matrices are secret too.

use std::hint::black_box;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::SeedableRng;
use rank_metric::code::{ExtendedGabidulin, InterleavedGabidulin};
use rank_metric::field::{Fp, slice};
use rank_metric::rank::{self, Matrix, Word};
use rank_metric::{FiniteField, Gabidulin};

use crate::memcheck::declassify;
use crate::subjects::{noisy, open, public, random, secret, secrets};
use crate::taint::one_bit;

fn published<T: Clone>(values: &[T]) -> Vec<T> {
    let mut values = values.to_vec();
    declassify(&mut values[..]);
    values
}

pub fn everything<F: FiniteField>() {
    let rng = &mut ChaCha8Rng::seed_from_u64(6);
    let (m, short) = (F::DEGREE, F::DEGREE.min(9));
    plain::<F>(rng, short);
    // The longer ones have more columns than dimensions, which an elimination first cuts down.
    for n in [short, 2 * m + 3] {
        extended::<F>(rng, n);
    }
    for n in [short, 3 * m.min(20) + 2] {
        interleaved::<F>(rng, n);
    }
    syndromes::<F>(rng, short);
    samples::<F>();
    algebra::<F>(rng);
    slices::<F>(rng);
    // The longer ones are split in halves.
    for n in [11, 70] {
        ideal_product::<F>(rng, n);
    }
}

fn points<F: FiniteField>(rng: &mut ChaCha8Rng, n: usize) -> Vec<F> {
    secrets(&rank::random_of_rank_vartime(rng, n, n.min(F::DEGREE)).unwrap())
}

fn plain<F: FiniteField>(rng: &mut ChaCha8Rng, n: usize) {
    let (points, message) = (points::<F>(rng, n), random(rng, 1));
    let code = Gabidulin::<F>::on_secret_points(&points, 1).unwrap();
    let code = one_bit(|| code.into_option().unwrap());
    black_box((
        one_bit(|| Gabidulin::new(&points, 1).unwrap()),
        code.generator_matrix(),
    ));
    let word = noisy(
        rng,
        &published(&code.encode(&secrets(&message)).unwrap()),
        1,
    );
    assert!(open(code.decode(&secrets(&word)).unwrap(), 1) == (true, message));
}

fn extended<F: FiniteField>(rng: &mut ChaCha8Rng, n: usize) {
    let (points, message) = (points::<F>(rng, n), random(rng, 2));
    let code = one_bit(|| ExtendedGabidulin::augmented(&points, 2, n + 2).unwrap());
    let codeword = published(&code.encode(&secrets(&message)).unwrap());
    for rank in [0, n.min(F::DEGREE)] {
        let found = open(
            code.decode(&secrets(&noisy(rng, &codeword, rank))).unwrap(),
            2,
        );
        assert!((found == (true, message.clone())) == (rank == 0));
    }

    // This way in does not even reveal whether the points have enough rank. A tail longer than m
    // is cut down by itself.
    let length = n + F::DEGREE + 1;
    for (points, is_code) in [(points.clone(), true), (secrets(&vec![F::ONE; n]), false)] {
        let code = ExtendedGabidulin::<F, _>::on_secret_points(points, 2, length).unwrap();
        let (word, mut found) = (code.encode(&secrets(&message)).unwrap(), [F::ZERO; 2]);
        let rank = code.decode_into(&word, &mut found).unwrap().unwrap_or(1);
        assert!((public(rank) == 0 && public(found) == message[..]) == is_code);
    }
}

fn interleaved<F: FiniteField>(rng: &mut ChaCha8Rng, n: usize) {
    let (points, message) = (points::<F>(rng, n), random(rng, 2));
    let code = one_bit(|| InterleavedGabidulin::new(&points, 1, 2).unwrap());
    let (mut word, mut found) = (code.encode(&secrets(&message)).unwrap(), [F::ZERO; 2]);
    word[1] += secret(F::ONE);
    let rank = code.decode_into(&word, &mut found).unwrap().unwrap_or(0);
    assert!(public(rank) == 1 && public(found) == message[..]);

    word[n] += secret(F::ONE);
    let rank = code.horizontal().decode_into(&word, &mut found).unwrap();
    assert!(public(rank.unwrap_or(0)) == 1 && public(found) == message[..]);
}

fn syndromes<F: FiniteField>(rng: &mut ChaCha8Rng, n: usize) {
    let (points, mut error) = (points::<F>(rng, n), vec![F::ZERO; 2 * n]);
    (error[0], error[n]) = (secret(F::ONE), secret(F::ONE));
    let plain = one_bit(|| Gabidulin::<F>::from_parity_points(&points, 1).unwrap());
    let found = plain.decode_syndrome(&plain.syndrome(&error[..n]).unwrap());
    assert!(open(found.unwrap(), n) == (true, published(&error[..n])));

    let code = one_bit(|| InterleavedGabidulin::<F>::from_parity_points(&points, 1, 2).unwrap());
    for code in [code.clone(), code.horizontal()] {
        let (syndrome, mut found) = (code.syndrome(&error).unwrap(), vec![F::ZERO; 2 * n]);
        let rank = code.decode_syndrome_into(&syndrome, &mut found).unwrap();
        assert!(public(rank.unwrap_or(0)) == 1 && published(&found) == published(&error));
    }
}

/// Each draw shows whether it is kept. With these sizes, the first is.
fn samples<F: FiniteField>() {
    let rng = &mut ChaCha8Rng::from_seed(secret([9; 32]));
    let (mut support, mut word) = ([F::ZERO; 2], [F::ZERO; 30]);
    one_bit(|| rank::random_support(rng, &mut support).unwrap());
    one_bit(|| rank::random_with_support(rng, &support, &mut word).unwrap());
    assert!(rank::weight(&public(word)) == 2);
}

fn algebra<F: FiniteField>(rng: &mut ChaCha8Rng) {
    let (a, b) = (
        Word::from(secrets(&random::<F>(rng, 11))),
        secrets(&random::<F>(rng, 11)),
    );
    black_box((
        (&a + &b).unwrap(),
        -(&a * b[0]),
        a[0].divide(&b[0]).is_some(),
    ));

    let matrix = Matrix::from_fn(3, 3, |i, j| a[3 * i + j]);
    black_box((matrix.invert().unwrap(), matrix.multiply(&matrix).unwrap()));
    black_box((
        matrix.multiply_row(&b[..3]).unwrap(),
        matrix.multiply_column(&b[..3]).unwrap(),
    ));
}

/// Each has a whole batch to change basis, and a rest. One of the elements is zero.
fn slices<F: FiniteField>(rng: &mut ChaCha8Rng) {
    let mut elements = random::<F>(rng, 43);
    elements[7] = F::ZERO;
    let (a, mut b) = (secrets(&elements), secrets(&elements));
    slice::invert_all(&mut b);
    let ones = elements.iter().filter(|&&x| x != F::ZERO).map(|_| F::ONE);
    assert!(public(slice::dot(&a, &b).unwrap()) == ones.sum());
    slice::add_product(&mut b, &a[..1], &a, [1, 1, 43]).unwrap();
    slice::add_product(&mut b[..22], &a[..6], &a[..33], [2, 3, 11]).unwrap();
    black_box((slice::dot(&a[..3], &b[..3]).unwrap(), b));
}

fn ideal_product<F: FiniteField>(rng: &mut ChaCha8Rng, n: usize) {
    let [a, b, mut product] = [n; 3].map(|n| secrets(&random::<F>(rng, n)));
    let modulus = [random(rng, n), vec![F::Base::ONE]].concat();
    rank::multiply_modulo(&a, &b, &modulus, &mut product).unwrap();
    black_box(product);
}

/// Its entries are enough to change basis together.
pub fn long_product<F: FiniteField>() {
    let entries = secrets(&random::<F>(&mut ChaCha8Rng::seed_from_u64(7), 36));
    let column = Matrix::from_fn(36, 1, |i, _| entries[i]);
    let square = column.multiply(&column.transpose()).unwrap();
    let row = square.multiply_row(&entries).unwrap();
    let squares: F = entries.iter().map(|&x| x * x).sum();
    assert!(public(row[35]) == public(squares * entries[35]));
}

/// Large enough for packed rows: four together and one alone, and more terms than one sum takes.
pub fn packed_matrices<F: FiniteField>() {
    let entries = secrets(&random::<F>(&mut ChaCha8Rng::seed_from_u64(7), 37 * 70));
    let wide = Matrix::from_fn(37, 70, |i, j| entries[70 * i + j]);
    let square = wide.multiply(&wide.transpose()).unwrap();
    black_box((square.invert().unwrap(), square.multiply(&wide).unwrap()));
    slices::<F>(&mut ChaCha8Rng::seed_from_u64(8));
    let squares: F = entries[..70].iter().map(|&x| x * x).sum();
    assert!(public(square[(0, 0)]) == public(squares));
}

pub fn packing<F: FiniteField<Base = Fp<2>>>() {
    let word = random::<F>(&mut ChaCha8Rng::seed_from_u64(7), 5);
    let (mut bytes, mut back) = (vec![0; rank::packed_length::<F>(5)], [F::ZERO; 5]);
    rank::pack(&secrets(&word), &mut bytes).unwrap();
    one_bit(|| rank::unpack(&secrets(&bytes), &mut back).unwrap());
    assert!(public(back) == word[..]);
}
