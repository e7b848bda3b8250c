//! Finite fields, skew polynomials and modules over them, and on these the decoders of Gabidulin
//! codes. They correct errors of rank up to (n − k)/2 in constant time. Beyond that, they list every
//! codeword nearby.
//!
//! # A first decode
//!
//! A word is n elements of GF(qᵐ), and so an m × n matrix over GF(q). The *rank metric* measures
//! an error by the rank of that matrix, however many symbols it touches. A Gabidulin code of
//! dimension k corrects every error of rank up to ⌊(n − k)/2⌋, which is the most that any code can.
//!
//! ```
//! use rank_metric::{FiniteField, Gabidulin, Gf2, rank};
//!
//! // A field is a type. This one is GF(2¹⁶), and `a` is the root of its modulus.
//! type F = Gf2<16>;
//! let a = F::generator();
//!
//! // Length 8 and dimension 2, so errors up to rank 3 are corrected.
//! let code = Gabidulin::<F>::with_length(8, 2)?;
//! let message: [F; 2] = ["0xbeef".parse()?, "a^3 + 1".parse()?];
//! let codeword = code.encode(&message)?;
//!
//! // Damage every symbol, with values that span only two dimensions.
//! let word: Vec<F> = (0..8).map(|j| codeword[j] + if j < 5 { a } else { F::ONE }).collect();
//! assert_eq!(rank::distance(&word, &codeword)?, 2);
//!
//! // `decode` keeps even its success secret, in a `CtOption`. This form reveals only that.
//! assert_eq!(code.decode_vartime(&word)?, message);
//!
//! // Past the unique radius, ask for every codeword within a distance.
//! let list = code.list_decoder().radius(4).decode(&word)?;
//! assert_eq!((&list[0].message[..], list[0].distance), (&message[..], 2));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # The layers
//!
//! Each layer uses only those above it. The algorithms are generic, so they run on your own types too.
//!
//! | layer | what it has | start at |
//! | --- | --- | --- |
//! | [`field`] | GF(qᵐ) for any q up to 65536, in a normal or a polynomial basis | [`FiniteField`], [`Gf2`], [`modulus!`], [`field::slice`] |
//! | [`rank`] | rank weight, supports, matrices, sampling, exact counts, subspaces | [`rank::weight`], [`rank::Matrix`] |
//! | [`skew`] | linearized and ordinary polynomials, with Euclid's algorithm on both sides, and factoring | [`SkewRing`] |
//! | [`module`] | rows of polynomials, monomial orders, minimal bases from generators or conditions, their roots, the Popov form | [`LeftModule`], [`module::MinimalBasis`] |
//! | [`code`] | unique, batch, erasure and list decoders; extended, interleaved and lifted codes | [`Gabidulin`], [`code::ExtendedGabidulin`], [`code::ListDecoder`] |
//! | [`network`] | packets that survive forgers, through relays that mix them | [`network::Receiver`] |
//! | [`laws`] | the property suites, for your own types | [`field_laws!`] |
//!
//! The [`manual`] has a [glossary](manual::glossary). It follows [the paper's example](manual::example),
//! maps [each of the paper's results](manual::paper) to the code, says [what each code
//! decodes](manual::codes), and shows how to write [your own decoder](manual::own_decoder).
//!
//! To see how an algorithm works, read its plain form and not the fast code. There is one for
//! [products and divisions](manual::plain_polynomials), [row reduction](manual::plain_reduction),
//! [unique decoding](manual::plain_decoder) and [list decoding](manual::plain_list_decoder).
//!
//! # Conventions
//!
//! - **Constant time is the default.** A function whose time depends on secrets ends in `_vartime`,
//!   or belongs to a type or layer whose docs say so in their first lines. It holds for optimised
//!   builds; [this page](manual::constant_time) has the evidence.
//! - **Integers, bytes and text** always mean coordinates in the polynomial basis.
//!   [They will not change](manual::formats). They agree with SageMath's if q is prime and the modulus
//!   is the same. [Towers and some large fields differ](manual::sagemath#where-the-integers-differ).
//! - **Bad input is a typed [`Error`].** Nothing is reduced or cut short silently.
//!
//! # Features
//!
//! | feature | adds |
//! | --- | --- |
//! | none | fields, rank weight, sampling, and constant-time encoding and decoding, with no `std` and no heap |
//! | `alloc` | polynomials, modules, matrices, counts, `network`, and the interleaved, erasure and list decoders |
//! | `std` (default) | `alloc`, and what the next two need |
//! | `rayon` | all cores for batches and list decoding |
//! | `proptest` | [`laws`] |
//! | `serde` | the stored forms of elements, vectors and polynomials |
//! | `zeroize` | wiping of the decoders' scratch space, and `Zeroize` for elements, words, matrices and codes |
//! | `cli` | the program `rank-metric` |

#![no_std]
// On docs.rs, each item shows the feature that it needs.
#![cfg_attr(docsrs, feature(doc_cfg))]
// The docs link across features, so they are built and checked with all of them.
#![cfg_attr(not(feature = "proptest"), allow(rustdoc::broken_intra_doc_links))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

pub mod code;
mod decoder;
#[cfg(feature = "_dynamic")]
#[doc(hidden)]
pub mod dynamic;
mod error;
pub mod field;
#[cfg(feature = "proptest")]
pub mod laws;
#[cfg(feature = "alloc")]
mod list;
#[cfg(any(doc, doctest))]
pub mod manual;
#[cfg(feature = "alloc")]
pub mod module;
#[cfg(not(feature = "alloc"))]
mod module;
#[cfg(feature = "alloc")]
pub mod network;
mod parallel;
pub mod rank;
#[cfg(feature = "alloc")]
pub mod skew;
#[cfg(not(feature = "alloc"))]
mod skew;

pub use code::{FixedGabidulin, Gabidulin};
pub use error::Error;
pub use field::{FiniteField, Gf2, Vector};
#[cfg(feature = "alloc")]
#[doc(no_inline)]
pub use num_bigint;
#[doc(no_inline)]
pub use {generic_array, rand_core, subtle, typenum};
#[cfg(feature = "alloc")]
pub use {module::LeftModule, skew::SkewRing};

/// Not part of the API: what the exported macros expand to, and what the C library needs beyond it.
#[doc(hidden)]
pub mod __private {
    pub use crate::field::for_macros::*;
    pub use crate::field::lanes::scratch::on_stack;
    pub use crate::rank::ideal::multiply_modulo_up_to;
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
