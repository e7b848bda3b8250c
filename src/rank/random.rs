//! Random words of an exact rank.

use alloc::vec;
use alloc::vec::Vec;

use rand_core::Rng;

use super::echelon::combine;
use super::weight;
use crate::Error;
use crate::field::{FiniteField, from_low_coordinates};

/// A draw succeeds with probability above 0.28, so a sound generator fails them all with
/// probability below 2⁻¹²⁰.
const DRAWS: usize = 256;

/// A word of this `length`, uniform among those of weight exactly `rank`.
///
/// It is the product of an m × rank and a rank × n matrix, each drawn until it has full rank. Only
/// the number of draws depends on the random values. With `rank` = `length` the entries are random
/// independent points for a code.
///
/// ```
/// use rand_chacha::{ChaCha8Rng, rand_core::SeedableRng};
/// use rank_metric::{Gf2, rank};
///
/// let mut rng = ChaCha8Rng::seed_from_u64(1);
/// let error: Vec<Gf2<16>> = rank::random_of_rank_vartime(&mut rng, 16, 4)?;
/// assert_eq!(rank::weight(&error), 4);
/// # Ok::<(), rank_metric::Error>(())
/// ```
///
/// # Errors
/// [`Error::TooLarge`] if `rank` exceeds `length` or m, and [`Error::DegenerateRandomness`] if
/// the generator is stuck.
pub fn random_of_rank_vartime<F: FiniteField, R: Rng + ?Sized>(
    rng: &mut R,
    length: usize,
    rank: usize,
) -> Result<Vec<F>, Error> {
    Error::check_at_most("rank", length.min(F::DEGREE), rank)?;
    let mut draw = |count: usize, coordinates: usize| {
        let mut elements = vec![F::Working::ZERO; count];
        for _ in 0..DRAWS {
            elements.fill_with(|| {
                let low: Vec<F::Base> = (0..coordinates).map(|_| F::Base::random(rng)).collect();
                from_low_coordinates(&low)
            });
            if weight(&elements) == rank {
                return Ok(elements);
            }
        }
        Err(Error::DegenerateRandomness)
    };
    let (support, columns) = (draw(rank, F::DEGREE)?, draw(length, rank)?);
    Ok(columns
        .iter()
        .map(|column| F::from_working(&combine(&column.coordinates(), &support)))
        .collect())
}
