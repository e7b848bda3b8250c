//! The manual: the pages of the repository's folder `docs`, with their links and their examples checked.

// The pages link to these by their short names.
use crate::code::*;
use crate::module::*;
use crate::skew::*;
use crate::{Error, FiniteField, rank};

/// Declares a module for each page.
///
/// A page links to another through a label, which it defines as the name of a file. Markdown keeps the
/// first definition of a label, so here each page starts with definitions that name the modules.
macro_rules! pages {
    ($($name:ident: $file:literal,)*) => {
        macro_rules! labels {
            () => { concat!($("[", $file, ".md]: crate::manual::", stringify!($name), "\n",)*) };
        }

        $(
            #[doc = labels!()]
            #[doc = include_str!(concat!("../docs/", $file, ".md"))]
            pub mod $name {}
        )*
    };
}

pages! {
    architecture: "architecture",
    c: "c",
    codes: "codes",
    command_line: "command-line",
    constant_time: "constant-time",
    example: "example",
    formats: "formats",
    glossary: "glossary",
    list_decoding: "list-decoding",
    network: "network",
    own_decoder: "own-decoder",
    paper: "paper",
    performance: "performance",
    plain_decoder: "plain-decoder",
    plain_list_decoder: "plain-list-decoder",
    plain_polynomials: "plain-polynomials",
    plain_reduction: "plain-reduction",
    python: "python",
    sagemath: "sagemath",
}
