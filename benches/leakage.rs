//! A timing test in the manner of dudect: Welch's t between words of error rank 0, words of rank τ
//! and undecodable words. It fails if `decode` reaches |t| = 4.5, or if the control does not.
//!
//! A fourth class draws from the same words as the first. The two cannot differ but by noise, so
//! their t, the null control, shows what the host adds.

mod common;

use std::hint::black_box;
use std::process::ExitCode;
use std::time::Instant;

use rand_chacha::rand_core::Rng;
use rank_metric::field::Gf3;
use rank_metric::{FiniteField, Gabidulin, Gf2};

use self::common::{Workload, seeded};

const SAMPLES: usize = 1_400_000;
const THRESHOLD: f64 = 4.5;
const WORDS_PER_CLASS: usize = 1000;
const ROUND: usize = 200;

/// The words that each class draws from: of rank 0, of rank τ, undecodable, and of rank 0 again.
const CLASSES: [usize; 4] = [0, 1, 2, 0];

/// Besides all samples, the fastest of them are tested: interrupts only add time.
const PERCENTILES: [usize; 4] = [50, 90, 99, 100];

fn main() -> ExitCode {
    println!(
        "{:24} {:>10} {:>10} {:>10} {:>10}",
        "largest |t|", "0 vs τ", "0 vs none", "τ vs none", "null"
    );
    let subjects = [
        measure::<Gf2<16>>("decode-2^16-16-8", 16, 8, decode),
        measure::<Gf2<43>>("decode-2^43-43-3", 43, 3, decode),
        measure::<Gf2<127>>("decode-2^127-16-4", 16, 4, decode),
        measure::<Gf3<5>>("decode-3^5-5-2", 5, 2, decode),
    ];
    let control = measure::<Gf2<16>>("control-list-decoder", 8, 4, |code, word| {
        black_box(
            &code
                .list_decoder()
                .radius(code.unique_radius())
                .decode(word),
        );
    });
    let mut failures = subjects.iter().filter(|t| t.different >= THRESHOLD);
    let passed = failures.clone().count() == 0 && control.different >= THRESHOLD;
    if passed {
        println!("passed");
    } else if control.different >= THRESHOLD && failures.all(|t| t.null >= THRESHOLD) {
        println!("INCONCLUSIVE: the null control failed too, so run it on a quieter machine");
    } else {
        println!("FAILED");
    }
    ExitCode::from(u8::from(!passed))
}

/// The largest |t| between classes of different words, and between the two of the same words.
struct Statistics {
    different: f64,
    null: f64,
}

fn decode<F: FiniteField>(code: &Gabidulin<F>, word: &[F]) {
    black_box(&code.decode(word));
}

/// Prints the statistic for each pair of classes.
fn measure<F: FiniteField>(
    name: &str,
    n: usize,
    k: usize,
    subject: fn(&Gabidulin<F>, &[F]),
) -> Statistics {
    let loads = [0, (n - k) / 2, n].map(|rank| Workload::<F>::new(n, k, WORDS_PER_CLASS, rank));
    let code = &loads[0].code;
    let classes: [Vec<&[F]>; _] = CLASSES.map(|load| {
        let words = loads[load].cases().map(|(word, _)| word);
        words
            .filter(|word| code.decode_vartime(word).is_ok() == (load < 2))
            .collect()
    });

    let mut rng = seeded();
    let mut samples: Vec<(u128, usize)> = Vec::with_capacity(SAMPLES);
    while samples.len() < SAMPLES {
        // The inputs are copied beforehand, so that no class has addresses of its own.
        let round: [usize; ROUND] =
            std::array::from_fn(|_| rng.next_u32() as usize % CLASSES.len());
        let mut pick =
            |class: usize| classes[class][rng.next_u32() as usize % classes[class].len()];
        let words: Vec<F> = round
            .iter()
            .flat_map(|&class| pick(class))
            .copied()
            .collect();
        for (class, word) in round.into_iter().zip(words.chunks(n)) {
            let start = Instant::now();
            subject(code, black_box(word));
            samples.push((start.elapsed().as_nanos(), class));
        }
    }

    samples.sort_by_key(|&(time, _)| time);
    let statistics = [(0, 1), (0, 2), (1, 2), (0, 3)].map(|(a, b)| {
        let fastest = PERCENTILES.map(|percentile| &samples[..SAMPLES / 100 * percentile]);
        fastest
            .into_iter()
            .map(|samples| welch(samples, a, b).abs())
            .fold(0.0, f64::max)
    });
    let [first, second, third, null] = statistics;
    println!("{name:24} {first:>10.2} {second:>10.2} {third:>10.2} {null:>10.2}");
    let different = first.max(second).max(third);
    Statistics { different, null }
}

fn welch(samples: &[(u128, usize)], a: usize, b: usize) -> f64 {
    let [(mean_a, error_a), (mean_b, error_b)] = [a, b].map(|class| {
        let times = samples
            .iter()
            .filter(|sample| sample.1 == class)
            .map(|sample| sample.0 as f64);
        let count = times.clone().count() as f64;
        let mean = times.clone().sum::<f64>() / count;
        (
            mean,
            times.map(|time| (time - mean).powi(2)).sum::<f64>() / (count - 1.0) / count,
        )
    });
    (mean_a - mean_b) / (error_a + error_b).sqrt()
}
