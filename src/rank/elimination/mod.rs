//! The four general eliminations, which to use when, and where the special ones are.
//!
//! | the scalars | the data | use | because |
//! | --- | --- | --- | --- |
//! | GF(q) | secret, or in many lanes | `columns::Columns` | it has no branch and no heap, and one operation covers an element's m coordinates |
//! | GF(q) | public | `echelon::Echelon` | it takes a word at a time, and keeps the reduced basis |
//! | the whole field | secret | `gauss::Tableau::diagonalize` | it has no branch and no inversion, but needs to be told its pivot columns |
//! | the whole field | public | `halves::reduce_vartime`, or `Matrix` on top of it | it finds its pivot columns, and its work is products, on packed rows in a small field |
//!
//! An `Echelon` holds short words as elements, in a `Vec<Vec<F>>`. Long ones, such as packets, go in
//! `byte_words::ByteWords`, where vector kernels mix them.
//!
//! These stand elsewhere, because each needs something that the four lack:
//!
//! | where | why it is its own |
//! | --- | --- |
//! | `Ring::echelon` and `Ring::eliminate`, in the back ends' `ring.rs` | They derive a field's tables in `const fn`s, which cannot call traits. |
//! | `rank` in `field/lanes/rows.rs`, and its vector kernel | It only counts pivots, so it keeps nothing and needs no order. |
//! | `Matrix::invert` on packed rows | It sums rows by secret scalars, where `diagonalize` exchanges them. |
//! | the sieve in `decoder/packets/` | It makes its columns as it goes, from the pivots so far. |
//! | `keep_vanishing` in `list/locators/space.rs` | It takes one condition at a time, and a search returns to the earlier bases. |
//! | `make_hessenberg` in `skew/centre.rs` | It works on rows and columns together, to keep the characteristic polynomial. |

#[cfg(feature = "alloc")]
pub(crate) mod byte_words;
pub(crate) mod columns;
#[cfg(feature = "alloc")]
pub(crate) mod echelon;
pub(crate) mod gauss;
#[cfg(feature = "alloc")]
pub(crate) mod halves;
