//! The same work on different secrets.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::SeedableRng;
use rank_metric::FiniteField;
use rank_metric::rank::{random_of_rank_vartime, random_support};

use crate::steps::{PRETENCE, Step, trace};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Branch,
    Address,
    Mask,
}

/// The first instruction that tells two secrets apart.
pub struct Leak {
    pub kind: Kind,
    pub place: u64,
}

/// The steps for the first secret, and where those for another differ.
pub type Outcome = (Vec<Step>, Option<Leak>);

/// Runs `work` on each of the `secrets`, which it finds in the same place.
pub fn on_secrets<T: Copy>(secrets: &[Vec<T>], work: &dyn Fn(&[T])) -> Outcome {
    let mut secret = secrets[0].clone();
    // A rehearsal compares nothing.
    if PRETENCE.get().is_some() {
        return (trace(&|| work(&secret)), None);
    }
    // The first call asks the CPU what it has.
    work(&secret);
    let mut traces = Vec::new();
    for next in secrets {
        secret.copy_from_slice(next);
        traces.push(trace(&|| work(&secret)));
    }
    let leak = (traces.iter()).find_map(|other| first_difference(&traces[0], other));
    (traces.swap_remove(0), leak)
}

/// Runs `work` on points and a word, each of length `n`. The points vary, and are independent as far
/// as the field allows. The word is zero, then of rank 2, and then of full rank.
pub fn on_words<F: FiniteField>(n: usize, work: fn(&[F], &[F])) -> Outcome {
    let (rng, full) = (&mut ChaCha8Rng::seed_from_u64(5), n.min(F::DEGREE));
    let secrets = [0, full.min(2), full].map(|rank| {
        let mut points: Vec<F> = (0..n).map(|_| F::random(rng)).collect();
        random_support(rng, &mut points[..full]).unwrap();
        [points, random_of_rank_vartime(rng, n, rank).unwrap()].concat()
    });
    on_secrets(&secrets, &|secret| work(&secret[..n], &secret[n..]))
}

/// All traces end at one instruction, so none is the start of another.
fn first_difference(a: &[Step], b: &[Step]) -> Option<Leak> {
    let i = a.iter().zip(b).position(|(a, b)| a != b)?;
    let (kind, place) = if a[i].place != b[i].place {
        (Kind::Branch, a[i - 1].place)
    } else if a[i].addresses != b[i].addresses {
        (Kind::Address, a[i].place)
    } else {
        (Kind::Mask, a[i].place)
    };
    Some(Leak { kind, place })
}
