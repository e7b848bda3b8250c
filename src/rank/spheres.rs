//! Exact counts of words by their rank.

use alloc::boxed::Box;
use alloc::vec::Vec;

use num_bigint::BigUint;

use super::count::float_power;
use crate::Error;
use crate::field::{FiniteField, base_order, degree};

/// The longest words that are counted.
const MAX_LENGTH: usize = 4096;

fn power(q: u32, exponent: usize) -> BigUint {
    BigUint::from(q).pow(exponent as u32)
}

/// The Gaussian binomials \[n, 0\], \[n, 1\], …, \[n, n\].
fn binomials(q: u32, n: usize) -> impl Iterator<Item = BigUint> {
    (0..=n).scan(BigUint::from(1u8), move |binomial, d| {
        if d > 0 {
            *binomial = &*binomial * (power(q, n + 1 - d) - 1u8) / (power(q, d) - 1u8);
        }
        Some(binomial.clone())
    })
}

/// The sizes of the spheres that are not empty, from rank 0 up: a support, and a map onto it.
fn spheres<F: FiniteField>(length: usize) -> Result<Box<dyn Iterator<Item = BigUint>>, Error> {
    spheres_over(base_order::<F>(), degree::<F>(), length)
}

/// Not generic, so that it is compiled once and not for every field.
fn spheres_over(
    q: u32,
    m: usize,
    length: usize,
) -> Result<Box<dyn Iterator<Item = BigUint>>, Error> {
    Error::check_at_most("length n", MAX_LENGTH, length)?;
    let maps = (0..=length).scan(BigUint::from(1u8), move |maps, rank| {
        if rank > 0 {
            *maps *= power(q, length) - power(q, rank - 1);
        }
        Some(maps.clone())
    });
    Ok(Box::new(
        (binomials(q, m).zip(maps)).map(|(supports, maps)| supports * maps),
    ))
}

/// The number of words of this `length` over `F` whose weight is exactly `rank`.
///
/// ```
/// use rank_metric::{Gf2, rank};
///
/// assert_eq!(rank::sphere_size::<Gf2<3>>(3, 3)?.to_string(), "168");
/// assert_eq!(rank::ball_size::<Gf2<3>>(3, 1)?, 50u8.into());
/// assert_eq!(rank::gilbert_varshamov_distance::<Gf2<43>>(104, 52)?, 18);
/// # Ok::<(), rank_metric::Error>(())
/// ```
///
/// # Errors
/// [`Error::TooLarge`] if `length` > 4096.
pub fn sphere_size<F: FiniteField>(length: usize, rank: usize) -> Result<BigUint, Error> {
    Ok(spheres::<F>(length)?.nth(rank).unwrap_or_default())
}

/// The number of words of this `length` over `F` whose weight is at most `radius`.
///
/// # Errors
/// [`Error::TooLarge`] if `length` > 4096.
pub fn ball_size<F: FiniteField>(length: usize, radius: usize) -> Result<BigUint, Error> {
    Ok(spheres::<F>(length)?.take(radius.saturating_add(1)).sum())
}

/// The mean number of codewords of an \[n, k\] code within `radius` ≤ n ≤ m of a word: the size of a
/// ball over the number of syndromes. It is infinite if no `f64` holds it.
pub(crate) fn mean_list_size(q: u32, m: usize, n: usize, k: usize, radius: usize) -> f64 {
    let power = |exponent: isize| float_power(q, exponent);
    let shortfall = |exponent: usize| 1.0 - power(-(exponent as isize));
    // A sphere has q^(d(m+n−d)) words, times a product of factors near 1.
    let (mut factor, mut mean) = (1.0, 0.0);
    for d in 0..=radius {
        mean += factor * power((d * (m + n - d)) as isize - (m * (n - k)) as isize);
        factor *= shortfall(n - d) * shortfall(m - d) / shortfall(d + 1);
    }
    mean
}

/// The Gilbert–Varshamov distance of \[`n`, `k`\] codes over `F`: the least radius whose ball has at
/// least as many words as there are syndromes, q^(m(n−k)).
///
/// # Errors
/// [`Error::DimensionExceedsLength`], or [`Error::TooLarge`] if `n` > 4096.
pub fn gilbert_varshamov_distance<F: FiniteField>(n: usize, k: usize) -> Result<usize, Error> {
    let (spheres, mut ball) = (spheres::<F>(n)?, BigUint::ZERO);
    let redundancy = n
        .checked_sub(k)
        .ok_or(Error::DimensionExceedsLength { k, n })?;
    let syndromes = power(base_order::<F>(), degree::<F>() * redundancy);
    let too_small = |sphere: &BigUint| {
        ball += sphere;
        ball < syndromes
    };
    Ok(spheres.take_while(too_small).count())
}

/// How many words of each rank a code \[`n`, `k`\] with distance n − k + 1 has, for n ≤ m.
///
/// Those that vanish on a given subspace of codimension t are a code of dimension t − (n − k). Less
/// the ones of lower rank, they are the words of rank t with that kernel.
pub(crate) fn weight_distribution<F: FiniteField>(n: usize, k: usize) -> Vec<BigUint> {
    let q = base_order::<F>();
    let mut with_one_kernel: Vec<BigUint> = Vec::new();
    // The Gaussian binomials [t, ·], by Pascal's rule, which spares the divisions.
    let mut row: Vec<BigUint> = Vec::new();
    for t in 0..=n {
        for d in (1..t).rev() {
            row[d] = &row[d] * power(q, d) + &row[d - 1];
        }
        row.push(1u8.into());
        let lower: BigUint = row.iter().zip(&with_one_kernel).map(|(a, b)| a * b).sum();
        with_one_kernel.push(power(q, degree::<F>() * (t + k).saturating_sub(n)) - lower);
    }
    row.iter()
        .zip(&with_one_kernel)
        .map(|(a, b)| a * b)
        .collect()
}
