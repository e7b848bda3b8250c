//! The back ends: how the coordinates of a [`Gf`](super::Gf) are stored and multiplied.
//!
//! The base field picks the storage, at compile time, in `modulus.rs`:
//!
//! | q | folder | a coordinate takes | products are |
//! | --- | --- | --- | --- |
//! | 2 | `bits/` | a bit | carry-less, with Barrett reduction |
//! | 2ˢ from 4 to 256 | `bytes/` | a byte | carry-less, and reduced by a linear map |
//! | any other | `digits/` | 16 bits | of integers, and reduced by a linear map |
//!
//! Then the CPU picks the instructions, at run time, in `arch/`. Each storage has the same files,
//! except that the last two storages share their `ring.rs` and `lanes.rs`, in `slots/`:
//!
//! | file | job |
//! | --- | --- |
//! | `mod.rs` | the type, and its [`Storage`](storage::Storage) |
//! | `ring.rs` | `const` arithmetic modulo the modulus, which finds the linear maps |
//! | `tables.rs` | those maps, in the form that the kernels read |
//! | `multiply.rs` | the kernels for one element |
//! | `lanes.rs` | its [`Lanes`](super::lanes::Lanes), for the branch-free algorithms |
//!
//! The other files and folders serve every storage:
//!
//! | where | job |
//! | --- | --- |
//! | `scalars.rs`, `dot.rs` | the arithmetic of a base field |
//! | `bit_matrix.rs`, `byte_maps.rs` | linear maps over GF(2), on one element and on 32 at once |
//! | `matrices/` | the rows of long products and of eliminations |
//! | `bulk/` | the long rows of bytes in packets |
//! | `context.rs` | the tables of the fields that arrive at run time |

pub(crate) mod arch;
mod bit_matrix;
pub(crate) mod bits;
#[cfg(feature = "alloc")]
pub(crate) mod bulk;
mod byte_maps;
pub(crate) mod bytes;
#[cfg(feature = "_dynamic")]
pub(crate) mod context;
pub(crate) mod digits;
pub(super) mod dot;
pub(crate) mod limbs;
#[cfg(feature = "alloc")]
pub(crate) mod matrices;
pub(super) mod operators;
pub(crate) mod scalars;
pub(crate) mod sizes;
pub(crate) mod slots;
pub(crate) mod storage;
