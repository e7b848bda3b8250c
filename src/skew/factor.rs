//! Factorization into irreducibles, by way of the centre.
//!
//! Let σ have order r and fixed field K. The centre of the ring is K\[z\] for z = Xʳ, and each
//! irreducible polynomial divides just one irreducible P of K\[z\], of its own degree. So the factors
//! of the reduced norm tell the kinds of factors, a gcd with P collects those of one kind, and the
//! method of Cantor and Zassenhaus splits them.

use alloc::vec;
use alloc::vec::Vec;

use super::SkewRing;
use super::centre::{Centre, reduced_norm};
use super::power::power;
use super::working::{InWorking, Ordinary};
use crate::Error;
use crate::field::{FiniteField, SplitMix, characteristic};

/// A polynomial as `unit`·f₁∘f₂∘…, from [`SkewRing::factor`].
///
/// ```
/// use rank_metric::skew::LinearizedPolynomial;
/// use rank_metric::{FiniteField, Gf2, SkewRing};
///
/// type L = LinearizedPolynomial<Gf2<4>>;
/// let (one, a) = (Gf2::ONE, Gf2::generator());
/// let [f, g, h] = [vec![one, a, one], vec![a, one], vec![a * a * a, one]].map(L::from_coefficients);
/// let product = f * g * h;
/// assert_eq!(product.reduced_norm().to_string(), "x^4 + 1");
///
/// let factors = product.factor(1)?.factors;
/// assert!(factors.len() == 4 && factors.iter().all(L::is_irreducible));
/// assert_eq!(factors.iter().fold(L::one(), |all, factor| all * factor), product);
/// # Ok::<(), rank_metric::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Factorization<R: SkewRing> {
    /// The leading coefficient.
    pub unit: R::Field,
    /// The monic irreducible factors from left to right, each as often as it occurs.
    pub factors: Vec<R>,
}

pub(super) fn factor<R: SkewRing>(polynomial: &R, seed: u64) -> Result<Factorization<R>, Error> {
    let unit = polynomial
        .leading_coefficient()
        .ok_or(Error::ZeroPolynomial)?;
    let (rng, centre) = (&mut SplitMix::new(seed), Centre::of::<R>());
    let monic = InWorking::of(polynomial).right_monic();
    // The factors X are the only ones whose kind is z, and they can all stand on the right.
    let powers = monic
        .coefficients()
        .iter()
        .take_while(|x| x.is_zero_vartime())
        .count();
    let mut rest = InWorking::<R>::from_coefficients(monic.coefficients()[powers..].into());
    let mut factors = vec![InWorking::monomial(FiniteField::ONE, 1); powers];

    for kind in distinct_factors(reduced_norm(&rest), &centre, rng) {
        let (central, degree) = (centre.embed::<InWorking<R>>(&kind), degree_of(&kind));
        loop {
            let mut factor = central.right_gcd(&rest);
            if degree_of(&factor) == 0 {
                break;
            }
            while degree_of(&factor) > degree {
                // With P = cofactor∘factor, a cofactor∘ρ acts on the multiples of the factor.
                let random = random(degree_of(&factor), || FiniteField::random(rng));
                let map = divide(&central, &factor).0.compose(&random);
                factor = split(&factor, &map, degree * centre.prime_degree).unwrap_or(factor);
            }
            rest = divide(&rest, &factor).0;
            factors.push(factor);
        }
    }
    let factors = factors.iter().rev().map(InWorking::back).collect();
    Ok(Factorization { unit, factors })
}

/// A polynomial is irreducible just if its reduced norm is.
pub(super) fn is_irreducible<R: SkewRing>(polynomial: &R) -> bool {
    let norm = reduced_norm(&InWorking::of(polynomial));
    let (degree, centre) = (degree_of(&norm), Centre::of::<R>());
    (by_degree(norm, &centre).next()).is_some_and(|(lowest, _)| lowest == degree)
}

/// The distinct monic irreducible factors over K of a monic `polynomial`.
fn distinct_factors<W: FiniteField>(
    polynomial: Ordinary<W>,
    centre: &Centre,
    rng: &mut SplitMix,
) -> Vec<Ordinary<W>> {
    let mut factors = Vec::new();
    for (degree, product) in by_degree(polynomial, centre) {
        let mut parts = vec![product];
        while let Some(part) = parts.pop() {
            if degree_of(&part) == degree {
                factors.push(part);
                continue;
            }
            let map = random(degree_of(&part), || centre.trace(W::random(rng)));
            match split(&part, &map, degree * centre.prime_degree) {
                Some(factor) => parts.extend([divide(&part, &factor).0, factor]),
                None => parts.push(part),
            }
        }
    }
    factors
}

/// Each degree that an irreducible factor over K has, from the lowest, with the product of the
/// distinct factors of that degree.
fn by_degree<W: FiniteField>(
    mut rest: Ordinary<W>,
    centre: &Centre,
) -> impl Iterator<Item = (usize, Ordinary<W>)> {
    let x = Ordinary::monomial(W::ONE, 1);
    let (mut conjugate, mut degree, steps) = (x.clone(), 0, centre.prime_degree);
    core::iter::from_fn(move || {
        while 2 * (degree + 1) <= degree_of(&rest) {
            degree += 1;
            (0..steps).for_each(|_| {
                conjugate = power(&conjugate, &[characteristic::<W>().into()], &rest)
            });
            let product = (&conjugate - &x).right_gcd(&rest);
            let mut common = product.clone();
            while degree_of(&common) > 0 {
                rest = divide(&rest, &common).0;
                common = rest.right_gcd(&common);
            }
            if degree_of(&product) > 0 {
                return Some((degree, product));
            }
        }
        let last = core::mem::replace(&mut rest, Ordinary::one());
        (degree_of(&last) > 0).then(|| (degree_of(&last), last))
    })
}

/// Perhaps a proper right factor of `polynomial`, where `map` is a random one of its endomorphisms,
/// which are matrices over the field of degree `prime_degree` over GF(p).
///
/// The trace for p = 2, or else the quadratic character less 1, kills half of that field. So with a
/// fair chance it kills some of the map's eigenvalues, but not all.
fn split<R: SkewRing>(polynomial: &R, map: &R, prime_degree: usize) -> Option<R> {
    let (p, map) = (
        u64::from(characteristic::<R::Field>()),
        divide(map, polynomial).1,
    );
    let test = if p == 2 {
        (1..prime_degree).fold(map.clone(), |sum, _| power(&sum, &[2], polynomial) + &map)
    } else {
        let conjugate =
            |product: R, _| divide(&power(&product, &[p], polynomial).compose(&map), polynomial).1;
        power(
            &(1..prime_degree).fold(map.clone(), conjugate),
            &[(p - 1) / 2],
            polynomial,
        ) - &R::one()
    };
    let factor = test.right_gcd(polynomial);
    (1..degree_of(polynomial))
        .contains(&degree_of(&factor))
        .then_some(factor)
}

fn random<R: SkewRing>(length: usize, coefficient: impl FnMut() -> R::Field) -> R {
    R::from_coefficients(core::iter::repeat_with(coefficient).take(length).collect())
}

/// Right division, by a divisor that is not zero.
fn divide<R: SkewRing>(dividend: &R, divisor: &R) -> (R, R) {
    dividend
        .right_divide(divisor)
        .expect("no divisor here is zero")
}

fn degree_of<R: SkewRing>(polynomial: &R) -> usize {
    polynomial.degree().unwrap_or(0)
}
