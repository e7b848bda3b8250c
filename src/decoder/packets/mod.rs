//! Lifted codes: from the span of some packets to the symbols that were sent. Variable-time.
//!
//! | file | job |
//! | --- | --- |
//! | `wire` | packets as bytes, and as words |
//! | `lifting` | what a code computes once |
//! | `fit` | from packets that are all genuine to the symbols, by one linear map |
//! | `residues` | what is left of the other packets where they are not |
//! | `sieve` | an elimination on the `conjugates` of those, which bounds the genuine dimensions |
//! | `candidate` | from what the sieve finds to the genuine packets |
//! | `recovery` | when to try which, so that no packets can make the work large |

mod candidate;
mod conjugates;
mod fit;
mod lifting;
mod recovery;
mod residues;
mod sieve;
mod wire;

pub(crate) use self::lifting::Lifting;
pub(crate) use self::recovery::Recovery;
pub(crate) use self::wire::{Span, Wire, payload_start};
