//! The flags, and their help.

mod values;

use std::ffi::OsString;
use std::ops::RangeInclusive;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, value_parser};
use rank_metric::code::Search;
use rank_metric::dynamic;

use self::values::{parse_count, parse_ranks, parse_shard, parse_trials, search_parser};

const OVERVIEW: &str = "\
Examples:
  rank-metric encode --field \"2^8\" --k 4 --word 1,2,3,4
  rank-metric decode --field \"2^4\" --k 2 --word 3,10,13,12
  rank-metric list --field \"2^3\" --k 2 --word 3,0,2
  rank-metric random --field \"3^4\" --k 2 --rank 1 --count 3
  rank-metric simulate --field \"2^5\" --k 2 --interleave 2 --rank 1..3 --trials 1000
  rank-metric fields --field \"7^3\"

Keep the double quotes around anything with a ^, which cmd.exe drops otherwise.

The input has one word on each line, or is a list of words. An element is a polynomial (a^2 + 1), or
an integer (5, 0x5, 0b101) whose base-q digits are the element's coordinates. Commas, semicolons, tabs
or spaces separate elements, and # starts a comment.

Exit status: 0 on success, 1 if some word could not be decoded, 2 for bad usage or input.";

/// Encodes and decodes Gabidulin codes in the rank metric.
#[derive(Debug, Parser)]
#[command(version, after_help = OVERVIEW)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

/// The command of this process, whose name may be in either case.
pub fn command() -> Command {
    let mut arguments: Vec<OsString> = std::env::args_os().collect();
    for name in arguments.iter_mut().skip(1) {
        if name.as_encoded_bytes().starts_with(b"-") {
            break;
        }
        name.make_ascii_lowercase();
        if name != "help" {
            break;
        }
    }
    Cli::parse_from(arguments).command
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Encode messages of k elements
    #[command(after_help = "Example:\n  rank-metric encode --field \"2^8\" --k 4 --word 1,2,3,4")]
    Encode(Coding),
    /// Correct errors of rank up to (n − k)/2; interleaved and extended codes can correct more
    #[command(
        after_help = "Example:\n  rank-metric decode --field \"2^4\" --k 2 --word 3,10,13,12"
    )]
    Decode(Coding),
    /// List the codewords that are closest to a word, or all that are within a radius
    #[command(
        after_help = "Examples:\n  rank-metric list --field \"2^3\" --k 2 --word 3,0,2\n  \
        rank-metric list --field \"2^16\" --k 8 --radius 5 --estimate"
    )]
    List(List),
    /// Join the slices that `list --shard --json` printed into the whole list
    Merge(Merge),
    /// Print random messages, random words, or codewords with a random error
    #[command(
        after_help = "Example:\n  rank-metric random --field \"3^4\" --k 2 --rank 1 --count 3"
    )]
    Random(Random),
    /// Measure how often errors of each rank are decoded
    #[command(after_help = "Example:\n  \
        rank-metric simulate --field \"2^5\" --n 7 --span 5 --k 2 --rank 1..3 --trials 1000 --seed 1")]
    Simulate(Simulate),
    /// Show common fields with their moduli, or any one field
    #[command(after_help = "Examples:\n  rank-metric fields\n  rank-metric fields --field \"7^3\"")]
    Fields(Fields),
}

#[derive(Debug, Args)]
pub struct Common {
    /// The field GF(Q^M), in quotes, such as "2^8". Ranks are taken over GF(Q). A bare order, such as 256, has a prime Q
    #[arg(long, value_name = "Q^M")]
    pub field: String,
    /// The irreducible polynomial that defines the field, written in x or as an integer [default: what `fields --field` shows]
    #[arg(long, value_name = "POLYNOMIAL", allow_hyphen_values = true)]
    pub modulus: Option<String>,
    /// The name that the input gives the root of the modulus, such as w, F.1 or z128 [default: a, x or z]
    #[arg(long, value_name = "NAME")]
    pub generator: Option<String>,
    /// The dimension of the code: the length of a message
    #[arg(long, short)]
    pub k: usize,
    /// The length of the code, whose evaluation points are then 1, a, …, a^(N−1) [default: M]
    #[arg(long, short, conflicts_with = "points")]
    pub n: Option<usize>,
    /// The evaluation points, which must be linearly independent over GF(Q) unless the code is extended
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    pub points: Option<String>,
    /// Use a generalized code, in which entry i of a message multiplies x^(Q^(S·i)). S must be coprime to M
    #[arg(long, value_name = "S", default_value_t = 1)]
    pub twist: usize,
    /// Print a JSON object on each line, in place of a table
    #[arg(long)]
    pub json: bool,
    /// The number of threads, which does not change the output [default: all cores]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
}

/// What makes a code other than a plain one.
#[derive(Clone, Copy, Debug, Args)]
pub struct Family {
    /// Allow up to 4096 points, which may be dependent if their rank is at least k
    #[arg(long)]
    pub extended: bool,
    /// Decode S words together, written one after the other as the rows of one word. Their errors share a row space, unless --horizontal is given
    #[arg(long, value_name = "S", default_value_t = 1)]
    pub interleave: usize,
    /// Interleave horizontally: the entries of all S errors lie in one small subspace, whose dimension is the distance
    #[arg(long)]
    pub horizontal: bool,
}

impl Family {
    pub const PLAIN: Self = Self {
        extended: false,
        interleave: 1,
        horizontal: false,
    };
}

#[derive(Debug, Args)]
pub struct Source {
    /// One word (or message) in place of a file
    #[arg(
        long,
        value_name = "LIST",
        allow_hyphen_values = true,
        conflicts_with = "file"
    )]
    pub word: Option<String>,
    /// A file with one word on each line, or - for standard input [default: standard input]
    pub file: Option<PathBuf>,
}

#[derive(Debug, Args)]
pub struct Coding {
    #[command(flatten)]
    pub common: Common,
    #[command(flatten)]
    pub family: Family,
    #[command(flatten)]
    pub source: Source,
}

#[derive(Debug, Args)]
pub struct List {
    #[command(flatten)]
    pub common: Common,
    #[command(flatten)]
    pub source: Source,
    #[command(flatten)]
    pub options: ListOptions,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Search")]
pub struct ListOptions {
    /// List every codeword within this rank distance, not only the closest
    #[arg(long, value_name = "T")]
    pub radius: Option<usize>,
    /// The method of the search; every method gives the same list
    #[arg(long, default_value = "auto", value_parser = search_parser(), ignore_case = true)]
    pub search: Search,
    /// Print the number of codewords at each distance, in place of the codewords
    #[arg(long, conflicts_with = "shard")]
    pub count: bool,
    /// Print how many candidates each method would try, and the expected size of the list, without reading any words
    #[arg(long)]
    pub estimate: bool,
    /// Refuse a radius that takes more than N candidates [default: what one core tries in a few minutes]
    #[arg(long, value_name = "N", value_parser = parse_count::<u64>)]
    pub max_candidates: Option<u64>,
    /// Fail on a list of more than N codewords [default: what fits in 1 GiB]
    #[arg(long, value_name = "N", value_parser = parse_count::<usize>)]
    pub max_list: Option<usize>,
    /// Cut the search into N even slices and run slice I, counting from 0. `merge` joins the slices
    #[arg(long, value_name = "I/N", requires = "radius", value_parser = parse_shard)]
    pub shard: Option<(u64, u64)>,
}

impl ListOptions {
    pub fn options(&self) -> dynamic::ListOptions {
        dynamic::ListOptions {
            radius: self.radius,
            search: self.search,
            max_candidates: self.max_candidates,
            max_list: self.max_list,
            shard: self.shard,
        }
    }
}

#[derive(Debug, Args)]
pub struct Merge {
    /// Files that `list --shard I/N --json` wrote, in any order, or - for standard input [default: standard input]
    pub files: Vec<PathBuf>,
    /// This changes nothing, since `merge` always prints JSON
    #[arg(long)]
    pub json: bool,
}

#[derive(Debug, Args)]
pub struct Random {
    #[command(flatten)]
    pub common: Common,
    #[command(flatten)]
    pub family: Family,
    /// Draw n random evaluation points of rank D, the same as `simulate` draws for this seed, and print them too
    #[arg(long, value_name = "D", conflicts_with = "points")]
    pub span: Option<usize>,
    /// Print uniformly random words, in place of messages
    #[arg(long, conflicts_with = "rank")]
    pub words: bool,
    /// Print codewords plus a uniformly random error of exactly this rank, in place of messages
    #[arg(long, value_name = "T")]
    pub rank: Option<usize>,
    /// How many to print
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = parse_count::<u64>)]
    pub count: u64,
    /// The same seed gives the same output
    #[arg(long, default_value_t = 0)]
    pub seed: u64,
}

#[derive(Debug, Args)]
pub struct Simulate {
    #[command(flatten)]
    pub common: Common,
    #[command(flatten)]
    pub family: Family,
    /// Draw n random evaluation points of rank D, so that n may exceed M
    #[arg(long, value_name = "D", conflicts_with = "points")]
    pub span: Option<usize>,
    /// The rank of the errors, or each rank from A to B
    #[arg(long, value_name = "T|A..B", value_parser = parse_ranks)]
    pub rank: RangeInclusive<usize>,
    /// How many errors of each rank to decode
    #[arg(long, value_name = "X", default_value_t = 10_000, value_parser = parse_trials)]
    pub trials: u64,
    /// The same seed gives the same output
    #[arg(long, default_value_t = 0)]
    pub seed: u64,
    /// Also plot the rates in this file
    #[arg(long, value_name = "FILE.svg")]
    pub plot: Option<PathBuf>,
}

#[derive(Debug, Args)]
pub struct Fields {
    /// Show this field, and the line that declares it in the library
    #[arg(long, value_name = "Q^M")]
    pub field: Option<String>,
    /// Use this modulus, written in x or as an integer, in place of the default one
    #[arg(
        long,
        value_name = "POLYNOMIAL",
        requires = "field",
        allow_hyphen_values = true
    )]
    pub modulus: Option<String>,
}
