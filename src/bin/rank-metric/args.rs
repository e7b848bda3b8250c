//! The flags, and their help.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, value_parser};
use rank_metric::code::Search;

const OVERVIEW: &str = "\
Examples:
  rank-metric encode --field 2^8 --k 4 --word 1,2,3,4
  rank-metric decode --field 2^4 --k 2 --word 3,10,13,12
  rank-metric list --field 2^3 --k 2 --word 3,0,2
  rank-metric fields

Input is one word a line. An element is an integer (5, 0x5, 0b101) whose digits in base q are its
coordinates, or a polynomial (a^2 + 1). Commas, semicolons, tabs or spaces separate elements, and
# starts a comment.

Exit status: 0 on success, 1 if some word could not be decoded, 2 for bad usage or input.";

/// Encodes and decodes Gabidulin codes in the rank metric.
#[derive(Debug, Parser)]
#[command(version, after_help = OVERVIEW)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Encode messages of k elements
    #[command(after_help = "Example:\n  rank-metric encode --field 2^8 --k 4 --word 1,2,3,4")]
    Encode(Common),
    /// Decode words within rank distance (n − k)/2 of the code
    #[command(after_help = "Example:\n  rank-metric decode --field 2^4 --k 2 --word 3,10,13,12")]
    Decode(Common),
    /// List all closest codewords, or all within a radius
    #[command(
        after_help = "Examples:\n  rank-metric list --field 2^3 --k 2 --word 3,0,2\n  \
        rank-metric list --field 2^16 --k 8 --radius 5 --estimate"
    )]
    List(List),
    /// Show the fields that --field accepts
    #[command(after_help = "Example:\n  rank-metric fields")]
    Fields,
}

#[derive(Debug, Args)]
pub struct Common {
    /// The field GF(Q^M), one of those that `rank-metric fields` shows
    #[arg(long, value_name = "Q^M")]
    pub field: String,
    /// The dimension of the code: the length of a message
    #[arg(long, short)]
    pub k: usize,
    /// The length of the code, on the points 1, a, …, a^(N−1) [default: M]
    #[arg(long, short, conflicts_with = "points")]
    pub n: Option<usize>,
    /// The evaluation points, independent over GF(Q)
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    pub points: Option<String>,
    /// One word (or message) in place of a file
    #[arg(
        long,
        value_name = "LIST",
        allow_hyphen_values = true,
        conflicts_with = "file"
    )]
    pub word: Option<String>,
    /// Words, one a line [default: standard input, also as -]
    pub file: Option<PathBuf>,
    /// Print one JSON object for each word in place of a table
    #[arg(long)]
    pub json: bool,
    /// The number of threads, which does not change the output [default: all cores]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
}

#[derive(Debug, Args)]
pub struct List {
    #[command(flatten)]
    pub common: Common,
    #[command(flatten)]
    pub options: ListOptions,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Search")]
pub struct ListOptions {
    /// List every codeword within this rank distance, not only the closest
    #[arg(long, value_name = "T")]
    pub radius: Option<usize>,
    /// How to search; all give the same list
    #[arg(long, default_value = "auto", value_parser = search_parser())]
    pub search: Search,
    /// Print each search's number of candidates, over all shards, and read no words
    #[arg(long)]
    pub estimate: bool,
    /// Refuse a level with more candidates [default: a few minutes of one core]
    #[arg(long, value_name = "N", value_parser = parse_count::<u64>)]
    pub max_candidates: Option<u64>,
    /// Fail on a list with more codewords [default: what fits in 1 GiB]
    #[arg(long, value_name = "N", value_parser = parse_count::<usize>)]
    pub max_list: Option<usize>,
    /// Run slice I (from 0) of N even slices, whose union is the full list
    #[arg(long, value_name = "I/N", requires = "radius", value_parser = parse_shard)]
    pub shard: Option<(u64, u64)>,
}

fn search_parser() -> impl TypedValueParser<Value = Search> {
    let named = |name: String| {
        Search::ALL
            .iter()
            .copied()
            .find(|search| search.to_string() == name)
    };
    let names = [
        "auto",
        "parametrization",
        "chase",
        "exhaustive",
        "puncturing",
        "information-sets",
    ];
    PossibleValuesParser::new(names).map(move |name| named(name).unwrap_or(Search::Auto))
}

/// A whole number, also as `2^40` or `1e12`.
fn parse_count<T: TryFrom<u64>>(text: &str) -> Result<T, String> {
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
    count.ok_or_else(|| "expected a whole number below 2^64, such as 1000000, 1e6 or 2^20".into())
}

fn parse_shard(text: &str) -> Result<(u64, u64), String> {
    let numbers = text
        .split_once('/')
        .and_then(|(i, n)| i.parse().ok().zip(n.parse().ok()));
    match numbers {
        Some((index, count)) if index < count => Ok((index, count)),
        Some(_) => Err("I counts from 0, so it must be below N".into()),
        None => Err("expected two whole numbers, such as 0/4".into()),
    }
}
