//! The kernels of a field with 16-bit digits: quick ones for small primes, and ones for any q.

mod any_base;
mod small_prime;

pub(super) use any_base::AnyBase;
pub(super) use small_prime::{SmallPrime, Sum};
