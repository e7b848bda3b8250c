//! The eliminations that run on a caller's data, and which to use when.
//!
//! | the scalars | the data | use | because |
//! | --- | --- | --- | --- |
//! | GF(q) | secret, or in many lanes | `columns::Columns` | it has no branch and no heap, and one operation covers an element's m coordinates |
//! | GF(q) | public | `echelon::Echelon` | it takes a word at a time, and keeps the reduced basis |
//! | the whole field | secret | `gauss::Tableau::diagonalize` | it has no branch and no inversion, but needs to be told its pivot columns |
//! | the whole field | public | `gauss::Tableau::triangulate_vartime`, or `Matrix` on top of it | it finds its pivot columns, and skips zeros |
//!
//! An `Echelon` holds short words as elements, in a `Vec<Vec<F>>`. Long ones, such as packets, go in
//! `byte_words::ByteWords`, where vector kernels mix them.
//!
//! Two eliminations stand elsewhere. The fields derive their tables in `const fn`s, which cannot
//! call traits. The packets' sieve makes its columns as it goes, from the pivots so far.

#[cfg(feature = "alloc")]
pub(crate) mod byte_words;
pub(crate) mod columns;
#[cfg(feature = "alloc")]
pub(crate) mod echelon;
pub(crate) mod gauss;
