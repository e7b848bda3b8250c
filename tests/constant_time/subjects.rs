//! The code under test. Each input is classified, and each result is declassified and checked.

use std::hint::black_box;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::SeedableRng;
use rank_metric::code::{AugmentedGabidulin, LiftedGabidulin, default_points};
use rank_metric::field::{Basis, Fp, Gf, Gf3, Gf256, Modulus, Normal, Polynomial, Portable};
use rank_metric::subtle::{Choice, CtOption};
use rank_metric::{FiniteField, FixedGabidulin, Gabidulin, Gf2, Vector, rank};

use crate::memcheck::{classify, declassify};

pub fn secret<T>(mut value: T) -> T {
    classify(&mut value);
    value
}

pub fn public<T>(mut value: T) -> T {
    declassify(&mut value);
    value
}

pub fn secrets<T: Clone>(values: &[T]) -> Vec<T> {
    let mut values = values.to_vec();
    classify(&mut values[..]);
    values
}

/// Takes the message out as a caller would, by selection.
pub fn open<F: FiniteField>(message: CtOption<Vector<F>>, k: usize) -> (bool, Vec<F>) {
    let fallback = Vector::zeros(k).unwrap();
    (
        public(message.is_some()).into(),
        public(message.unwrap_or(fallback)).to_vec(),
    )
}

pub fn random<F: FiniteField>(rng: &mut ChaCha8Rng, length: usize) -> Vec<F> {
    (0..length).map(|_| F::random(rng)).collect()
}

pub fn noisy<F: FiniteField>(rng: &mut ChaCha8Rng, codeword: &[F], rank: usize) -> Vec<F> {
    let error: Vec<F> = rank::random_of_rank_vartime(rng, codeword.len(), rank).unwrap();
    codeword
        .iter()
        .zip(error)
        .map(|(&symbol, error)| symbol + error)
        .collect()
}

pub fn everything<P: Modulus, B: Basis, const N: usize, const K: usize>() {
    field::<Gf<P, B>>();
    field::<P::Base>();
    conversions::<P, B>();
    weight::<Gf<P, B>>();
    code(&Gabidulin::<Gf<P, B>>::with_length(N, K).unwrap());
    fixed::<Gf<P, B>, N, K>();
    augmented::<Gf<P, B>>(N, K, 2 * N, 1);
}

pub fn field<F: FiniteField>() {
    // The generator's key is secret, and its position is not.
    let mut rng = ChaCha8Rng::from_seed(secret([7; 32]));
    let (x, y, c) = (
        F::random(&mut rng),
        F::random(&mut rng),
        F::Base::random(&mut rng),
    );
    black_box([
        x + y,
        x - y,
        x * y,
        -x,
        x.square(),
        x.scale(c),
        x.pow(&secret([77])),
        x.pow_vartime(&[77]),
    ]);
    black_box([1, 2, -1].map(|power| x.frobenius(power)));
    black_box([x.trace(), x.norm()]);
    black_box((
        x == y,
        x.ct_eq(&y),
        F::conditional_select(&x, &y, x.is_zero()),
    ));
    black_box((x.invert().unwrap_or(y), secret(F::ZERO).invert().is_some()));
    black_box((
        x.to_integer().unwrap_or(0),
        F::from_integer(secret(5)).unwrap_or(y),
    ));
    black_box(F::from_bytes(&secrets(&vec![255; F::BYTES])).is_some());
    let mut limbs = secrets(&vec![u64::MAX; F::LIMBS + 1]);
    assert!(bool::from(public(F::from_limbs(&limbs).is_none())));
    x.to_limbs(&mut limbs).unwrap();
    let copies = [
        F::from_bytes(&x.to_bytes()).unwrap_or(y),
        F::from_limbs(&secrets(&limbs)).unwrap_or(y),
        F::from_coordinates(&x.coordinates()),
        F::from_working(&x.to_working()),
    ];
    assert!(public(copies) == public([x; 4]));
}

fn conversions<P: Modulus, B: Basis>() {
    let x = secret(Gf::<P, B>::generator());
    let back = [
        x.convert::<Polynomial>().convert(),
        Gf::from_normal_coordinates(&x.normal_coordinates()),
    ];
    assert!(public(back) == [Gf::<P, B>::generator(); 2]);
}

/// The way in of a C caller, whose spare bits are secret too.
pub fn low_bits<P: Modulus<Base = Fp<2>>>() {
    let limbs = secret([u64::MAX; 5]);
    let normal = Gf::<P, Normal>::from_low_bits(&limbs).convert();
    let polynomial = Gf::<P, Polynomial>::from_low_bits(&limbs);
    for x in public([normal, polynomial]) {
        assert!(x.coordinates().iter().all(|&bit| bit == Fp::ONE));
    }
}

fn weight<F: FiniteField>() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for length in [3, 2 * F::DEGREE + 1] {
        let offset = random::<F>(&mut rng, length);
        let word = secrets(&noisy(&mut rng, &offset, 2));
        black_box((
            rank::weight(&word),
            rank::from_matrix::<F>(&rank::to_matrix(&word)).unwrap(),
        ));
        assert!(public(rank::distance(&word, &secrets(&offset)).unwrap()) == 2);
    }
}

fn code<F: FiniteField, const S: usize>(code: &Gabidulin<F, S>) {
    let (mut rng, n, k) = (
        ChaCha8Rng::seed_from_u64(2),
        code.length(),
        code.dimension(),
    );
    let message = random::<F>(&mut rng, k);
    let codeword = public(code.encode(&secrets(&message)).unwrap());
    assert!(open(code.unencode(&secrets(&codeword)).unwrap(), k) == (true, message.clone()));
    black_box((
        code.encode_systematic(&secrets(&message)).unwrap(),
        code.syndrome(&secrets(&codeword)).unwrap(),
    ));

    black_box(
        LiftedGabidulin::new(code.clone())
            .encode(&secrets(&message))
            .unwrap(),
    );

    let words = [0, code.unique_radius(), n].map(|rank| noisy(&mut rng, &codeword, rank));
    for (index, word) in words.iter().enumerate() {
        black_box(code.contains(&secrets(word)).unwrap());
        let found = open(code.decode(&secrets(word)).unwrap(), k);
        assert!((found == (true, message.clone())) == (index < 2));
    }

    // Both the wide lanes and the words that are left over, where the field has lanes.
    let copies = if F::BYTES <= 2 { 90 } else { 11 };
    let (mut messages, mut decoded) = (
        vec![F::ZERO; 3 * copies * k],
        vec![Choice::from(0); 3 * copies],
    );
    let mut batch = secrets(&words.concat().repeat(copies));
    code.decode_batch(&batch, &mut messages, &mut decoded)
        .unwrap();
    code.encode_batch(&messages, &mut batch).unwrap();
    declassify(&mut batch[..]);
    assert!(codeword == batch[n..2 * n]);
}

fn fixed<F: FiniteField, const N: usize, const K: usize>() {
    let code = FixedGabidulin::<F, N, K>::with_default_points();
    let message = [F::generator(); K];
    assert!(
        public(
            code.decode(&code.encode(&secret(message)))
                .unwrap_or([F::ZERO; K])
        ) == message
    );
}

fn augmented<F: FiniteField>(head: usize, k: usize, length: usize, epsilon: usize) {
    let mut rng = ChaCha8Rng::seed_from_u64(3);
    let code =
        AugmentedGabidulin::new(&default_points::<F>(head).unwrap(), k, length, epsilon).unwrap();
    let (message, mut codeword) = (random::<F>(&mut rng, k), vec![F::ZERO; length]);
    code.encode_into(&secrets(&message), &mut codeword).unwrap();
    declassify(&mut codeword[..]);
    for rank in [0, code.radius(), code.radius() + 1] {
        let found = open(
            code.decode(&secrets(&noisy(&mut rng, &codeword, rank)))
                .unwrap(),
            k,
        );
        assert!((found == (true, message.clone())) == (rank == code.radius()));
    }
}

pub fn augmented_as_in_rqc() {
    augmented::<Gf2<43, Normal>>(43, 3, 104, 32);
    augmented::<Gf2<43, Portable>>(43, 3, 104, 32);
}

pub fn lifted_bytes() {
    let code = LiftedGabidulin::new(Gabidulin::<Gf2<16>>::with_length(5, 2).unwrap());
    black_box(code.encode_bytes(&secret([7; 12])).unwrap());
    let code = LiftedGabidulin::new(Gabidulin::<Gf256<16>>::with_length(6, 2).unwrap());
    black_box(code.encode_bytes(&secret([7; 64])).unwrap());
    // More than a few blocks go through planes.
    black_box(code.encode_bytes(&secret([7; 9 * 32])).unwrap());
}

pub fn generalized() {
    code(&Gabidulin::<Gf2<43>, 20>::generalized(&default_points(9).unwrap(), 3).unwrap());
    code(&Gabidulin::<Gf3<20>, 3>::generalized(&default_points(6).unwrap(), 2).unwrap());
}

/// The controls leak only what comes out of a decoder, so they also show that the marks get through.
fn secret_outcome() -> CtOption<Vector<Gf2<8>>> {
    let code = Gabidulin::with_length(8, 4).unwrap();
    code.decode(&secrets(code.points())).unwrap()
}

pub fn branch_on_the_outcome() {
    if secret_outcome().is_some().into() {
        black_box(());
    }
}

pub fn index_by_the_message() {
    let table = black_box([1u8; 256]);
    let message = secret_outcome().unwrap_or(Vector::zeros(4).unwrap());
    black_box(table[usize::from(message[0].to_bytes()[0])]);
}
