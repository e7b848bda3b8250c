//! The C interface of `rank-metric`: conversion, and no mathematics. Its contract is the header,
//! `rank_metric.h.in`.
//!
//! A call checks its arguments, and lends the caller's buffers to the library. If they have whole
//! words of padding, or the output overlaps an input, it works on copies on the stack instead.
//!
//! | file | job |
//! | --- | --- |
//! | `boundary.rs` | the exported names and the caller's pointers: the only unsafe code |
//! | `operation.rs` | the calls into the library |
//! | `matrices.rs` | the product of matrices, which always works on copies of tiles |
//! | `refusal.rs` | the negative codes, their texts and the limits |

#![no_std]

mod boundary;
mod matrices;
mod operation;
mod refusal;
