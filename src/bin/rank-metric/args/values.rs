//! The values that flags take.

use std::ops::RangeInclusive;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use rank_metric::code::Search;

pub fn search_parser() -> impl TypedValueParser<Value = Search> {
    let named = |name: String| {
        Search::ALL
            .iter()
            .copied()
            .find(|search| search.to_string().eq_ignore_ascii_case(&name))
    };
    let names = [
        "auto",
        "parametrization",
        "chase",
        "exhaustive",
        "puncturing",
        "information-sets",
        "locators",
    ];
    PossibleValuesParser::new(names).map(move |name| named(name).unwrap_or(Search::Auto))
}

/// A whole number, also as `2^40` or `1e12`.
pub fn parse_count<T: TryFrom<u64>>(text: &str) -> Result<T, String> {
    let power = |base: &str, exponent: &str| {
        base.parse::<u64>()
            .ok()?
            .checked_pow(exponent.parse().ok()?)
    };
    let count = match (text.split_once('^'), text.split_once(['e', 'E'])) {
        (Some((base, exponent)), _) => power(base, exponent),
        (_, Some((factor, exponent))) => power(factor, "1")
            .zip(power("10", exponent))
            .and_then(|(a, b)| a.checked_mul(b)),
        _ => text.parse().ok(),
    };
    let count = count.and_then(|count| count.try_into().ok());
    count.ok_or_else(|| {
        "expected a whole number below 2^64, such as 1000000, 1e6 or \"2^20\"".into()
    })
}

pub fn parse_shard(text: &str) -> Result<(u64, u64), String> {
    let numbers = text
        .split_once('/')
        .and_then(|(i, n)| i.parse().ok().zip(n.parse().ok()));
    match numbers {
        Some((index, count)) if index < count => Ok((index, count)),
        Some(_) => {
            Err("I counts from 0, so it must be below N; for Slurm, use --array=0-(N−1)".into())
        }
        None => Err("expected two whole numbers, such as 0/4".into()),
    }
}

/// A count that is not zero.
pub fn parse_trials(text: &str) -> Result<u64, String> {
    match parse_count(text)? {
        0 => Err("a rate needs at least one trial".into()),
        trials => Ok(trials),
    }
}

/// `T`, or `A..B` with both ends.
pub fn parse_ranks(text: &str) -> Result<RangeInclusive<usize>, String> {
    let (first, last) = text.split_once("..").unwrap_or((text, text));
    let last = last.strip_prefix('=').unwrap_or(last);
    match first.parse().ok().zip(last.parse().ok()) {
        Some((first, last)) if first <= last => Ok(first..=last),
        Some(_) => Err("A must not exceed B".into()),
        None => Err("expected a rank such as 4, or a range such as 2..6".into()),
    }
}
