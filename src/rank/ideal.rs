//! Words as polynomials modulo a public one, as ideal codes take them.

use core::cell::Cell;

use crate::Error;
use crate::field::FiniteField;
use crate::field::lanes::scratch::on_stack;
use crate::field::lanes::{Job, Lanes, LanesFor};

/// Writes the `product` of two words of length n ≤ 1024, as polynomials with their lowest
/// coefficients first, modulo a monic `modulus` of degree n over the base field.
///
/// It is constant-time in the words and needs no heap. The modulus is public. It takes O(n^1.59)
/// multiplications, and up to 3n scaled additions for each term of the modulus. It keeps 4n elements
/// on the stack, in frames up to twice that size.
///
/// ```
/// use rank_metric::field::Fp;
/// use rank_metric::{FiniteField, Gf2, rank};
///
/// // a·X² times X, modulo X³ + X + 1.
/// let (zero, a) = (Gf2::<5>::ZERO, Gf2::generator());
/// let (modulus, mut product) = ([true, true, false, true].map(Fp::from), [zero; 3]);
/// rank::multiply_modulo(&[zero, zero, a], &[zero, Gf2::ONE, zero], &modulus, &mut product)?;
/// assert_eq!(product, [a, a, zero]);
/// # Ok::<(), rank_metric::Error>(())
/// ```
///
/// # Errors
/// [`Error::WrongLength`] unless all words have one length n and the modulus has n + 1
/// coefficients, [`Error::NotMonic`], or [`Error::TooLarge`] if n > 1024.
pub fn multiply_modulo<F: FiniteField>(
    a: &[F],
    b: &[F],
    modulus: &[F::Base],
    product: &mut [F],
) -> Result<(), Error> {
    multiply_modulo_up_to::<F, 1024>(a, b, modulus, product)
}

/// [`multiply_modulo`] with another limit on n, which bounds the stack.
///
/// # Errors
/// The same.
pub fn multiply_modulo_up_to<F: FiniteField, const MAX_LENGTH: usize>(
    a: &[F],
    b: &[F],
    modulus: &[F::Base],
    product: &mut [F],
) -> Result<(), Error> {
    let n = a.len();
    Error::check_at_most("length of a word", MAX_LENGTH, n)?;
    Error::check_length("second word", n, b.len())?;
    Error::check_length("product", n, product.len())?;
    Error::check_length("modulus", n + 1, modulus.len())?;
    if modulus[n] != F::Base::ONE {
        return Err(Error::NotMonic);
    }
    F::dispatch(MultiplyModulo::<F, MAX_LENGTH> {
        a,
        b,
        modulus,
        product,
    });
    Ok(())
}

struct MultiplyModulo<'a, F: FiniteField, const MAX_LENGTH: usize> {
    a: &'a [F],
    b: &'a [F],
    modulus: &'a [F::Base],
    product: &'a mut [F],
}

impl<F: FiniteField, const MAX_LENGTH: usize> Job<F> for MultiplyModulo<'_, F, MAX_LENGTH> {
    type Output = ();

    fn run<E: LanesFor<F>>(mut self) {
        let size = self.a.len().next_multiple_of(E::GROUP);
        on_stack::<[F::Working; 2], MAX_LENGTH>(size, &mut |series| {
            on_stack::<[E; 2], MAX_LENGTH>(size, &mut |space| {
                self.multiply(series.as_flattened_mut(), space.as_flattened_mut());
            });
        });
    }
}

impl<F: FiniteField, const MAX_LENGTH: usize> MultiplyModulo<'_, F, MAX_LENGTH> {
    /// For the modulus f, the product is f times the fractional part of a·b/f. As a series in 1/X,
    /// that part starts with n sums of n products each, and so takes just n reductions.
    fn multiply<E: LanesFor<F>>(&mut self, series: &mut [F::Working], space: &mut [E]) {
        let n = self.a.len();
        let highest = (self.modulus[..n].iter()).rposition(|x| !x.is_zero_vartime());
        let tail = &self.modulus[..highest.map_or(0, |power| power + 1)];
        let terms = || (tail.iter().enumerate()).filter(|(_, x)| !x.is_zero_vartime());

        // The series b/f. Each pass finds a run of coefficients that cannot reach itself.
        for (entry, x) in series.iter_mut().zip(self.b.iter().rev()) {
            *entry = x.to_working();
        }
        let mut start = 0;
        while start < 2 * n {
            let (known, run) = series[..2 * n].split_at_mut(start);
            let length = run.len().min(n - highest.unwrap_or(0));
            for (power, &scalar) in terms() {
                let (lag, targets) = (n - power, &mut run[..length]);
                let targets = &mut targets[lag.saturating_sub(start).min(length)..];
                for (target, &x) in targets.iter_mut().zip(&known[start.saturating_sub(lag)..]) {
                    let sum = E::splat(*target).plus_multiple_vartime(&E::splat(x), -scalar);
                    *target = sum.first();
                }
            }
            start += length;
        }

        let (factor, fraction) = space.split_at_mut(space.len() / 2);
        E::load_words(self.a, &mut factor[..n]);
        add_middle_product(fraction, factor, series);

        let product = &mut factor[..n];
        product.copy_from_slice(&fraction[..n]);
        product.reverse();
        for (power, &scalar) in terms() {
            for (target, x) in product[..power].iter_mut().rev().zip(&*fraction) {
                *target = target.plus_multiple_vartime(x, scalar);
            }
        }
        E::store_words(product, self.product);
    }
}

/// Adds Σᵢ `scalars`ᵢ·`table`ᵢ₊ⱼ to entry j of `row`, which is as long as the scalars.
///
/// By halves that is (T₀s₀ + T₁s₁, T₁s₀ + T₂s₁). Karatsuba's identity makes it
/// ((T₀ + T₁)s₀ + Q, (T₁ + T₂)s₁ − Q) with Q = T₁(s₁ − s₀). The sums are made in place, and undone.
fn add_middle_product<E: Lanes>(row: &mut [E], scalars: &mut [E], table: &mut [E::Element]) {
    let size = row.len();
    // Below this, the additions cost more than the products that they spare.
    if size <= if size_of::<E>() > 8 { 16 } else { 64 } {
        return E::add_combination(row, scalars, table, 1);
    }
    let half = size.div_ceil(2).next_multiple_of(E::GROUP);
    let ((top, bottom), (low, high)) = (row.split_at_mut(half), scalars.split_at_mut(half));

    (bottom.iter_mut().zip(&*top)).for_each(|(x, &y)| *x = *x + y);
    subtract_from(high, low);
    add_middle_product(top, low, &mut table[half..]);
    subtract_from(high, low);
    (bottom.iter_mut().zip(&*top)).for_each(|(x, &y)| *x = *x - y);

    let table = &mut table[..2 * size - 1];
    half_apart(table, half).for_each(|(x, y)| x.set(x.get() + y.get()));
    add_middle_product(top, low, table);
    add_middle_product(bottom, high, &mut table[half..]);
    (half_apart(table, half).rev()).for_each(|(x, y)| x.set(x.get() - y.get()));
}

/// Each entry of `table` with the one that stands `half` after it.
fn half_apart<T>(
    table: &mut [T],
    half: usize,
) -> impl DoubleEndedIterator<Item = (&Cell<T>, &Cell<T>)> {
    let cells = Cell::from_mut(table).as_slice_of_cells();
    cells.iter().zip(&cells[half..])
}

/// Replaces `row` by `minuend` − `row`, where the minuend goes on with zeros.
fn subtract_from<E: Lanes>(minuend: &[E], row: &mut [E]) {
    let (front, rest) = row.split_at_mut(minuend.len());
    (front.iter_mut().zip(minuend)).for_each(|(x, &y)| *x = y - *x);
    rest.iter_mut().for_each(|x| *x = E::default() - *x);
}
