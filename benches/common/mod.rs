//! Inputs for the benchmarks.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::SeedableRng;
use rank_metric::{FiniteField, Gabidulin, rank};

/// A code on random points, with words at one distance from the codewords of known messages.
pub struct Workload<F: FiniteField> {
    pub code: Gabidulin<F>,
    pub messages: Vec<F>,
    pub words: Vec<F>,
}

pub fn seeded() -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(2303)
}

pub fn random_elements<F: FiniteField>(rng: &mut ChaCha8Rng, count: usize) -> Vec<F> {
    (0..count).map(|_| F::random(rng)).collect()
}

pub fn add_error<F: FiniteField>(rng: &mut ChaCha8Rng, word: &mut [F], weight: usize) {
    let error: Vec<F> = rank::random_of_rank_vartime(rng, word.len(), weight).unwrap();
    word.iter_mut()
        .zip(error)
        .for_each(|(symbol, error)| *symbol += error);
}

impl<F: FiniteField> Workload<F> {
    pub fn new(n: usize, k: usize, count: usize, distance: usize) -> Self {
        let mut rng = seeded();
        let code =
            Gabidulin::new(&rank::random_of_rank_vartime(&mut rng, n, n).unwrap(), k).unwrap();
        let messages = random_elements(&mut rng, count * k);
        let mut words = vec![F::ZERO; count * n];
        code.encode_batch(&messages, &mut words).unwrap();
        words
            .chunks_mut(n)
            .for_each(|word| add_error(&mut rng, word, distance));
        Self {
            code,
            messages,
            words,
        }
    }

    /// Each word with its message.
    pub fn cases(&self) -> impl Iterator<Item = (&[F], &[F])> {
        self.words
            .chunks(self.code.length())
            .zip(self.messages.chunks(self.code.dimension()))
    }
}
