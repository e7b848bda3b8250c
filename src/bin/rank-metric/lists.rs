//! `list`: the codewords near a word, their number, or what finding them would cost.

use std::ops::ControlFlow;

use rank_metric::code::{ListDecoder, ListError, Progress};
use rank_metric::num_bigint::BigUint;
use rank_metric::{FiniteField, Gabidulin, rank};

use crate::args::ListOptions;
use crate::failure::{Failure, Origin};
use crate::field::Field;
use crate::output::{Elements, Entry, Level, Printer, Slice};
use crate::progress::Bar;

pub struct Lister<'a, F: FiniteField> {
    pub field: &'a Field,
    pub code: &'a Gabidulin<F>,
    pub options: &'a ListOptions,
}

impl<F: FiniteField> Lister<'_, F> {
    /// Answers `word`, which is at place `number` among the words of the input.
    pub fn list(
        &self,
        word: &[F],
        origin: Origin,
        number: u64,
        printer: &mut Printer,
    ) -> Result<(), Failure> {
        let slice = self.slice(word, number);
        let printed = if self.options.count {
            let radius = self.options.radius.unwrap_or(0).min(word.len());
            let mut counts: Vec<u64> = vec![0; word.len() + 1];
            let counted = self.search(|decoder| {
                decoder.for_each(word, |entry| {
                    counts[entry.distance] += 1;
                    ControlFlow::<()>::Continue(())
                })
            });
            let farthest = counts.iter().rposition(|&count| count > 0).unwrap_or(0);
            counted.map(|_| printer.counts(origin, &counts[..=farthest.max(radius)]))
        } else {
            self.search(|decoder| decoder.decode(word)).map(|list| {
                printer.list(
                    origin,
                    self.options.radius,
                    slice.as_ref(),
                    list.len(),
                    &|i| Entry {
                        message: &list[i].message,
                        codeword: &list[i].codeword,
                        distance: list[i].distance,
                    },
                )
            })
        };
        let (error, flag) = match printed {
            Ok(written) => return Ok(written?),
            Err(error @ ListError::TooManyCandidates { .. }) => (error, "--max-candidates"),
            Err(error @ ListError::ListTooLong { .. }) => (error, "--max-list"),
            Err(error) => return Err(Failure::Usage(error.to_string())),
        };
        let key = if self.options.count { "counts" } else { "list" };
        Ok(printer.refused(origin, key, slice.as_ref(), &error, flag)?)
    }

    pub fn estimates(&self) -> Result<Vec<Level>, Failure> {
        let (n, k) = (self.code.length(), self.code.dimension());
        let first = self.code.unique_radius() + 1;
        let radii =
            (self.options.radius).map_or(first..=first.max(n - k), |radius| radius..=radius);
        let syndromes = (self.field.degree() * (n - k)) as f64 * f64::from(self.field.q).log2();
        let level = |radius: usize| {
            Ok(Level {
                radius,
                searches: self.decoder().estimate(radius),
                expected_log2: log2(&rank::ball_size::<F>(n, radius)?) - syndromes,
            })
        };
        radii.map(level).collect()
    }

    fn decoder(&self) -> ListDecoder<'_, F> {
        let options = self.options;
        let decoder = self.code.list_decoder().search(options.search);
        let decoder = (options.radius).map_or(decoder, |radius| decoder.radius(radius));
        let decoder =
            (options.max_candidates).map_or(decoder, |limit| decoder.max_candidates(limit));
        let decoder = (options.max_list).map_or(decoder, |limit| decoder.max_list(limit));
        (options.shard).map_or(decoder, |(index, count)| decoder.shard(index, count))
    }

    /// Runs `work` under a progress bar.
    fn search<T>(&self, work: impl FnOnce(ListDecoder<'_, F>) -> T) -> T {
        let bar = Bar::new();
        work(self.decoder().progress(&|progress| show(&bar, progress)))
    }

    /// Which slice of which search this is. The fingerprint covers all that decides how a search is cut.
    fn slice(&self, word: &[F], number: u64) -> Option<Slice> {
        let ((index, count), radius) = self.options.shard.zip(self.options.radius)?;
        let cheapest = self
            .decoder()
            .estimate(radius)
            .first()
            .map(|estimate| estimate.search);
        let settings = format!(
            "{} {} {:?} {} {radius} {} {cheapest:?}",
            env!("CARGO_PKG_VERSION"),
            self.field.q,
            self.field.modulus,
            self.code.dimension(),
            self.options.search,
        );
        let search = fingerprint(settings, &[&self.code.points(), &word]);
        Some(Slice {
            index,
            count,
            word: number,
            search,
        })
    }
}

fn show(bar: &Bar, progress: Progress) -> ControlFlow<()> {
    let Progress {
        radius,
        search,
        found,
        done,
        total,
        ..
    } = progress;
    bar.update(
        done,
        total,
        format_args!("radius {radius} by {search}, {found} found"),
    );
    ControlFlow::Continue(())
}

/// FNV-1a, which is the same on every machine. It guards against slips, not against forgers.
fn fingerprint(mut text: String, vectors: &[&dyn Elements]) -> String {
    for vector in vectors {
        text.extend((0..vector.count()).map(|i| format!(" {:x}", vector.hex(i))));
    }
    let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    format!("{:016x}", text.bytes().fold(0xcbf2_9ce4_8422_2325, step))
}

fn log2(number: &BigUint) -> f64 {
    let dropped = number.bits().saturating_sub(64);
    let top = (number >> dropped).iter_u64_digits().next().unwrap_or(0);
    (top as f64).log2() + dropped as f64
}
