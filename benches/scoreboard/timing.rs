//! Timing that a busy machine cannot tilt: the two sides of a ratio take turns.

use std::time::Instant;

/// One side of a comparison.
pub struct Timed<'a> {
    /// How many operations one call of `run` does.
    operations: f64,
    /// It checks its own answers.
    run: Box<dyn FnMut() + 'a>,
}

/// A turn lasts at least this long.
const TURN_SECONDS: f64 = 0.005;

/// A comparison takes turns for about this long, but at least `MIN_TURNS` times.
const TOTAL_SECONDS: f64 = 1.0;
const MIN_TURNS: usize = 5;

impl<'a> Timed<'a> {
    pub fn new(operations: usize, run: impl FnMut() + 'a) -> Self {
        Self {
            operations: operations as f64,
            run: Box::new(run),
        }
    }

    /// Counts each `factor` operations as one.
    pub fn times(mut self, factor: usize) -> Self {
        self.operations /= factor as f64;
        self
    }

    /// The seconds for each operation in one turn.
    fn turn(&mut self) -> f64 {
        let (start, mut calls) = (Instant::now(), 0);
        while calls == 0 || start.elapsed().as_secs_f64() < TURN_SECONDS {
            (self.run)();
            calls += 1;
        }
        start.elapsed().as_secs_f64() / (f64::from(calls) * self.operations)
    }
}

/// The median seconds for each operation of each side.
pub fn compare<const N: usize>(mut sides: [Timed<'_>; N]) -> [f64; N] {
    let (start, mut turns) = (Instant::now(), Vec::<[f64; N]>::new());
    while turns.len() < MIN_TURNS || start.elapsed().as_secs_f64() < TOTAL_SECONDS {
        turns.push(sides.each_mut().map(Timed::turn));
    }
    std::array::from_fn(|side| {
        let mut times: Vec<f64> = turns.iter().map(|turn| turn[side]).collect();
        times.sort_by(f64::total_cmp);
        times[times.len() / 2]
    })
}

/// Three figures or more, with a unit.
pub fn duration(seconds: f64) -> String {
    let units: [(f64, &str); 3] = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (scale, unit) = units
        .into_iter()
        .find(|&(scale, _)| seconds >= scale)
        .unwrap_or((1e-9, "ns"));
    format!("{} {unit}", figure(seconds / scale))
}

pub fn figure(value: f64) -> String {
    let decimals = [10.0, 100.0]
        .into_iter()
        .filter(|&bound| value < bound)
        .count();
    format!("{value:.decimals$}")
}
