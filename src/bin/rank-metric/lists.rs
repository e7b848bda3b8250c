//! `list`: the codewords near a word, their number, or what finding them would cost.

use std::ops::ControlFlow;

use rank_metric::code::{Estimate, ListDecoder, ListError, Progress};
use rank_metric::num_bigint::BigUint;
use rank_metric::{Error, FiniteField, Gabidulin, rank};

use crate::args::ListOptions;
use crate::failure::{Failure, Origin};
use crate::field::Field;
use crate::output::{Elements, Entry, Level, Printer, Slice};
use crate::progress::Bar;

type Hook<'a> = dyn Fn(Progress) -> ControlFlow<()> + Sync + 'a;

/// Takes the length of a list, and a function for its entries.
type Receive<'a> = dyn for<'b> FnMut(usize, &'b dyn Fn(usize) -> Entry<'b>) + 'a;

/// The calls that depend on the field.
pub trait Search {
    fn options(&self) -> &ListOptions;

    /// k, the points and the word.
    fn input(&self) -> (usize, &dyn Elements, &dyn Elements);

    fn estimate(&self, radius: usize) -> Vec<Estimate>;

    fn ball_size(&self, radius: usize) -> Result<BigUint, Error>;

    fn list(&self, hook: &Hook<'_>, receive: &mut Receive<'_>) -> Result<(), ListError>;

    /// Adds up the codewords at each distance.
    fn count(&self, hook: &Hook<'_>, counts: &mut [u64]) -> Result<(), ListError>;
}

pub struct Around<'a, F: FiniteField> {
    code: &'a Gabidulin<F>,
    points: &'a [F],
    word: &'a [F],
    options: &'a ListOptions,
}

impl<'a, F: FiniteField> Around<'a, F> {
    pub fn new(code: &'a Gabidulin<F>, word: &'a [F], options: &'a ListOptions) -> Self {
        Self {
            code,
            points: code.points(),
            word,
            options,
        }
    }

    fn decoder(&self) -> ListDecoder<'a, F> {
        let options = self.options;
        let decoder = self.code.list_decoder().search(options.search);
        let decoder = (options.radius).map_or(decoder, |radius| decoder.radius(radius));
        let decoder =
            (options.max_candidates).map_or(decoder, |limit| decoder.max_candidates(limit));
        let decoder = (options.max_list).map_or(decoder, |limit| decoder.max_list(limit));
        (options.shard).map_or(decoder, |(index, count)| decoder.shard(index, count))
    }
}

impl<F: FiniteField> Search for Around<'_, F> {
    fn options(&self) -> &ListOptions {
        self.options
    }

    fn input(&self) -> (usize, &dyn Elements, &dyn Elements) {
        (self.code.dimension(), &self.points, &self.word)
    }

    fn estimate(&self, radius: usize) -> Vec<Estimate> {
        self.decoder().estimate(radius)
    }

    fn ball_size(&self, radius: usize) -> Result<BigUint, Error> {
        rank::ball_size::<F>(self.points.len(), radius)
    }

    fn list(&self, hook: &Hook<'_>, receive: &mut Receive<'_>) -> Result<(), ListError> {
        let list = self.decoder().progress(hook).decode(self.word)?;
        receive(list.len(), &|i| Entry {
            message: &list[i].message,
            codeword: &list[i].codeword,
            distance: list[i].distance,
        });
        Ok(())
    }

    fn count(&self, hook: &Hook<'_>, counts: &mut [u64]) -> Result<(), ListError> {
        let counted = self.decoder().progress(hook).for_each(self.word, |entry| {
            counts[entry.distance] += 1;
            ControlFlow::<()>::Continue(())
        });
        counted.map(drop)
    }
}

/// Answers the word of `search`, which is at place `number` among the words of the input.
#[inline(never)]
pub fn answer(
    search: &dyn Search,
    field: &Field,
    origin: Origin,
    number: u64,
    printer: &mut Printer,
) -> Result<(), Failure> {
    let (options, n) = (search.options(), search.input().1.count());
    let (slice, bar) = (slice(search, field, number), Bar::new());
    let hook = |progress: Progress| {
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
    };
    let (mut counts, mut written) = (vec![0; n + 1], Ok(()));
    let outcome = match options.count {
        true => search.count(&hook, &mut counts),
        false => search.list(&hook, &mut |length, entry| {
            bar.clear();
            written = printer.list(origin, options.radius, slice.as_ref(), length, entry);
        }),
    };
    bar.clear();
    let (error, flag) = match outcome {
        Ok(()) if options.count => {
            let farthest = counts
                .iter()
                .rposition(|&count| count > 0)
                .max(options.radius);
            return Ok(printer.counts(origin, &counts[..=farthest.unwrap_or(0).min(n)])?);
        }
        Ok(()) => return Ok(written?),
        Err(error @ ListError::TooManyCandidates { .. }) => (error, "--max-candidates"),
        Err(error @ ListError::ListTooLong { .. }) => (error, "--max-list"),
        Err(error) => return Err(Failure::Usage(error.to_string())),
    };
    let key = if options.count { "counts" } else { "list" };
    Ok(printer.refused(origin, key, slice.as_ref(), &error, flag)?)
}

/// The costs at the radius asked for, or else at each from τ + 1 to n − k.
#[inline(never)]
pub fn estimates(search: &dyn Search, field: &Field) -> Result<Vec<Level>, Failure> {
    let (k, points, _) = search.input();
    let redundancy = points.count() - k;
    let first = redundancy / 2 + 1;
    let radii =
        (search.options().radius).map_or(first..=first.max(redundancy), |radius| radius..=radius);
    let syndromes_log2 = (field.degree() * redundancy) as f64 * f64::from(field.q).log2();
    let level = |radius: usize| {
        Ok(Level {
            radius,
            searches: search.estimate(radius),
            expected_log2: log2(&search.ball_size(radius)?) - syndromes_log2,
        })
    };
    radii.map(level).collect()
}

/// Which slice of which search this is. The fingerprint covers all that decides how a search is cut.
fn slice(search: &dyn Search, field: &Field, number: u64) -> Option<Slice> {
    let (options, (k, points, word)) = (search.options(), search.input());
    let ((index, count), radius) = options.shard.zip(options.radius)?;
    let cheapest = search
        .estimate(radius)
        .first()
        .map(|estimate| estimate.search);
    let (release, Field { q, modulus, .. }) = (env!("CARGO_PKG_VERSION"), field);
    let mut text = format!(
        "{release} {q} {modulus:?} {k} {radius} {} {cheapest:?}",
        options.search
    );
    for vector in [points, word] {
        text.extend((0..vector.count()).map(|i| format!(" {:x}", vector.hex(i))));
    }
    // FNV-1a is the same on every machine. It guards against slips, not against forgers.
    let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    let search = format!("{:016x}", text.bytes().fold(0xcbf2_9ce4_8422_2325, step));
    Some(Slice {
        index,
        count,
        word: number,
        search,
    })
}

fn log2(number: &BigUint) -> f64 {
    let dropped = number.bits().saturating_sub(64);
    let top = (number >> dropped).iter_u64_digits().next().unwrap_or(0);
    (top as f64).log2() + dropped as f64
}
