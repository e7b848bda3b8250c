//! The eliminations that run on a caller's data, and which to use when.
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
//! Three eliminations stand elsewhere. The fields derive their tables in `const fn`s, which cannot
//! call traits. The packets' sieve makes its columns as it goes, from the pivots so far. And
//! `Matrix::invert` sums packed rows by secret scalars, where `diagonalize` exchanges lanes.

#[cfg(feature = "alloc")]
pub(crate) mod byte_words;
pub(crate) mod columns;
#[cfg(feature = "alloc")]
pub(crate) mod echelon;
pub(crate) mod gauss;
#[cfg(feature = "alloc")]
pub(crate) mod halves;
