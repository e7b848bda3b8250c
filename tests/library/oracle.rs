//! Brute force that uses nothing but field arithmetic, and random inputs.

use std::collections::HashSet;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use rank_metric::field::BaseField;
use rank_metric::{FiniteField, Gabidulin};

pub fn seeded() -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(1408)
}

pub fn below(rng: &mut ChaCha8Rng, bound: usize) -> usize {
    rng.next_u32() as usize % bound
}

pub fn elements<F: FiniteField>(integers: &[u128]) -> Vec<F> {
    integers
        .iter()
        .map(|&integer| F::from_integer(integer).unwrap())
        .collect()
}

pub fn random<F: FiniteField>(rng: &mut ChaCha8Rng, length: usize) -> Vec<F> {
    (0..length).map(|_| F::random(rng)).collect()
}

pub fn of_rank<F: FiniteField>(rng: &mut ChaCha8Rng, length: usize, rank: usize) -> Vec<F> {
    rank_metric::rank::random_of_rank_vartime(rng, length, rank).unwrap()
}

pub fn random_code<F: FiniteField, const S: usize>(
    rng: &mut ChaCha8Rng,
    n: usize,
    k: usize,
) -> Gabidulin<F, S> {
    Gabidulin::generalized(&of_rank(rng, n, n), k).unwrap()
}

pub fn add<F: FiniteField>(a: &[F], b: &[F]) -> Vec<F> {
    a.iter().zip(b).map(|(&a, &b)| a + b).collect()
}

pub fn subtract<F: FiniteField>(a: &[F], b: &[F]) -> Vec<F> {
    a.iter().zip(b).map(|(&a, &b)| a - b).collect()
}

/// Every word of this length, in the order of its integers.
pub fn all_words<F: FiniteField>(length: usize) -> Vec<Vec<F>> {
    let order = u128::from(F::Base::ORDER).pow(F::DEGREE as u32);
    let digits = |index: u128| {
        (0..length as u32)
            .rev()
            .map(|i| index / order.pow(i) % order)
            .collect::<Vec<_>>()
    };
    (0..order.pow(length as u32))
        .map(|index| elements(&digits(index)))
        .collect()
}

/// Every element of the span over the base field.
pub fn span<F: FiniteField>(word: &[F]) -> HashSet<F> {
    let scalars = all_words::<F::Base>(1).concat();
    word.iter().fold(HashSet::from([F::ZERO]), |span, entry| {
        scalars
            .iter()
            .flat_map(|&c| span.iter().map(move |&x| x + entry.scale(c)))
            .collect()
    })
}

/// The rank of a matrix, by elimination.
pub fn matrix_rank<K: FiniteField>(mut rows: Vec<Vec<K>>) -> usize {
    let mut rank = 0;
    while let Some(pivot) = rows.pop() {
        if let Some(column) = pivot.iter().position(|&entry| entry != K::ZERO) {
            rank += 1;
            for row in rows.iter_mut().filter(|row| row[column] != K::ZERO) {
                let factor = row[column];
                row.iter_mut()
                    .zip(&pivot)
                    .for_each(|(entry, &other)| *entry = *entry * pivot[column] - other * factor);
            }
        }
    }
    rank
}

pub fn weight<F: FiniteField>(word: &[F]) -> usize {
    matrix_rank(
        word.iter()
            .map(|entry| entry.coordinates().to_vec())
            .collect(),
    )
}

pub fn encode<F: FiniteField, const S: usize>(code: &Gabidulin<F, S>, message: &[F]) -> Vec<F> {
    let value = |point: &F| {
        message
            .iter()
            .zip(0..)
            .map(|(&m, i)| m * point.frobenius(i * S as isize))
            .sum()
    };
    code.points().iter().map(value).collect()
}

/// A distance, a message and its codeword.
pub type Entry<F> = (usize, Vec<F>, Vec<F>);

/// Every message with its codeword.
pub struct Codebook<F>(Vec<(Vec<F>, Vec<F>)>);

impl<F: FiniteField> Codebook<F> {
    pub fn new<const S: usize>(code: &Gabidulin<F, S>) -> Self {
        Self(
            all_words(code.dimension())
                .into_iter()
                .map(|message| (message.clone(), encode(code, &message)))
                .collect(),
        )
    }

    /// The whole code, by distance from `word` and then by message.
    pub fn by_distance(&self, word: &[F]) -> Vec<Entry<F>> {
        let entry = |(message, codeword): &(Vec<F>, Vec<F>)| {
            (
                weight(&subtract(word, codeword)),
                message.clone(),
                codeword.clone(),
            )
        };
        let mut entries: Vec<_> = self.0.iter().map(entry).collect();
        entries.sort_by_key(|entry| entry.0);
        entries
    }
}

pub fn within<F>(entries: &[Entry<F>], radius: usize) -> &[Entry<F>] {
    &entries[..entries.partition_point(|entry| entry.0 <= radius)]
}

pub fn entries<F>(list: Vec<rank_metric::code::ListEntry<F>>) -> Vec<Entry<F>> {
    list.into_iter()
        .map(|entry| (entry.distance, entry.message, entry.codeword))
        .collect()
}

/// The smallest fields for each q, in the basis that is quickest without optimisation.
pub mod small {
    use rank_metric::field::{DefaultModulus, Fp, Fq, Gf, Gf2, Gf3, Gf4, Gf5, Polynomial};

    rank_metric::modulus! {
        pub struct Quartic3: Fp<3> = [2, 0, 0, 2, 1];
        pub struct Quintic4: Fq<DefaultModulus<2, 2>> = [2, 1, 0, 0, 0, 1];
    }

    pub type F2_3 = Gf2<3, Polynomial>;
    pub type F2_4 = Gf2<4, Polynomial>;
    pub type F2_5 = Gf2<5, Polynomial>;
    pub type F2_8 = Gf2<8, Polynomial>;
    pub type F3_3 = Gf3<3, Polynomial>;
    pub type F3_4 = Gf<Quartic3, Polynomial>;
    pub type F3_5 = Gf3<5, Polynomial>;
    pub type F4_3 = Gf4<3, Polynomial>;
    pub type F4_5 = Gf<Quintic4, Polynomial>;
    pub type F5_3 = Gf5<3, Polynomial>;
}
