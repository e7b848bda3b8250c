//! `list`: the codewords near a word, their number, or what finding them would cost.

use std::ops::ControlFlow;
use std::sync::Once;

use rank_metric::code::{ListError, Progress, Search};
use rank_metric::dynamic::{Code, Error, Shape};

use crate::args::ListOptions;
use crate::failure::{Failure, Origin, report};
use crate::output::{Elements, Entry, Level, Printer, Slice};
use crate::progress::Bar;

/// Answers a `word`, which is at place `number` among the words of the input.
pub fn answer(
    code: &Code,
    word: &[u64],
    flags: &ListOptions,
    (origin, number): (Origin, u64),
    printer: &mut Printer,
) -> Result<(), Failure> {
    let (slice, bar) = (slice(code, word, flags, number)?, Bar::new());
    let hook = |progress: Progress| {
        let Progress {
            radius,
            search,
            found,
            done,
            total,
            ..
        } = progress;
        if progress.expected > progress.max_list as u64 {
            warn_of_length(progress);
        }
        bar.update(
            done,
            total,
            format_args!("radius {radius} by {search}, {found} found"),
        );
        ControlFlow::Continue(())
    };
    let outcome = if flags.count {
        code.count(word, flags.options(), &hook).map(|counts| {
            bar.clear();
            let farthest = counts.iter().rposition(|&count| count > 0);
            let last = farthest.max(flags.radius).unwrap_or(0).min(code.shape().n);
            printer.counts(origin, &counts[..=last])
        })
    } else {
        code.list(word, flags.options(), &hook).map(|list| {
            bar.clear();
            printer.list(origin, flags.radius, slice.as_ref(), list.len(), &|i| {
                Entry {
                    message: Elements::Limbs(code.field(), &list[i].message),
                    codeword: Elements::Limbs(code.field(), &list[i].codeword),
                    distance: list[i].distance,
                }
            })
        })
    };
    bar.clear();
    let (error, flag) = match outcome {
        Ok(written) => return Ok(written?),
        Err(Error::List(error @ ListError::TooManyCandidates { .. })) => {
            (error, "--max-candidates")
        }
        Err(Error::List(error @ ListError::ListTooLong { .. })) => (error, "--max-list"),
        Err(error) => return Err(error.into()),
    };
    let key = if flags.count { "counts" } else { "list" };
    Ok(printer.refused(origin, key, slice.as_ref(), &error, flag)?)
}

/// It is no refusal, because this word may have fewer codewords than most. It is said once.
fn warn_of_length(progress: Progress) {
    static SAID: Once = Once::new();
    let (radius, expected, limit) = (progress.radius, progress.expected, progress.max_list);
    let message = format_args!(
        "at radius {radius} a random word has about {expected} codewords to find, so the search is \
         likely to stop at --max-list, which is {limit}"
    );
    SAID.call_once(|| report("warning", &message));
}

/// The costs at the radius asked for, or else at each from τ + 1 to n − k.
pub fn estimates(code: &Code, flags: &ListOptions) -> Result<Vec<Level>, Failure> {
    let Shape { n, k, .. } = code.shape();
    let first = (n - k) / 2 + 1;
    let radii = (flags.radius).map_or(first..=first.max(n - k), |radius| radius..=radius);
    let level = |radius: usize| {
        Ok(Level {
            radius,
            searches: code.estimate(radius, flags.options())?,
            expected_log2: code.expected_list_log2(radius)?,
        })
    };
    radii.map(level).collect()
}

/// Which slice of which search this is. The fingerprint covers all that decides how a search is cut.
fn slice(
    code: &Code,
    word: &[u64],
    flags: &ListOptions,
    number: u64,
) -> Result<Option<Slice>, Failure> {
    let Some(((index, count), radius)) = flags.shard.zip(flags.radius) else {
        return Ok(None);
    };
    let estimates = code.estimate(radius, flags.options())?;
    // Only under `auto` do the locators change the cut, and so the fingerprint.
    let counts = |search: &Search| flags.search == Search::Auto || *search != Search::Locators;
    let cheapest = estimates.iter().map(|x| x.search).find(counts);
    let (release, field, k) = (env!("CARGO_PKG_VERSION"), code.field(), code.shape().k);
    let (q, modulus, search) = (field.base_order(), field.modulus(), flags.search);
    let mut text = format!("{release} {q} {modulus:?} {k} {radius} {search} {cheapest:?}");
    for limbs in [&code.points(), word] {
        let elements = Elements::Limbs(field, limbs).iter();
        text.extend(elements.map(|element| format!(" {element:x}")));
    }
    text.extend((field.twist() != 1).then(|| format!(" twist {}", field.twist())));
    // FNV-1a is the same on every machine. It guards against slips, not against forgers.
    let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    let search = format!("{:016x}", text.bytes().fold(0xcbf2_9ce4_8422_2325, step));
    Ok(Some(Slice {
        index,
        count,
        word: number,
        search,
    }))
}
