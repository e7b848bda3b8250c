//! Words as polynomials modulo a public one, as ideal codes take them.

use crate::Error;
use crate::field::FiniteField;
use crate::field::lanes::scratch::{on_stack, split_front};
use crate::field::lanes::{Carries, Job};

/// The longest words, which bounds the stack.
const MAX_LENGTH: usize = 1024;

/// How many coefficients of the product are summed together.
const BLOCK: usize = 8;

/// Writes the `product` of two words of length n ≤ 1024, as polynomials with their lowest
/// coefficients first, modulo a monic `modulus` of degree n over the base field.
///
/// It is constant-time in the words and needs no heap. The modulus is public. It takes n²
/// multiplications, and n scaled additions for each term of the modulus.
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
    let n = a.len();
    Error::check_at_most("length of a word", MAX_LENGTH, n)?;
    Error::check_length("second word", n, b.len())?;
    Error::check_length("product", n, product.len())?;
    Error::check_length("modulus", n + 1, modulus.len())?;
    if modulus[n] != F::Base::ONE {
        return Err(Error::NotMonic);
    }
    on_stack::<F::Working, { MAX_LENGTH + 2 * BLOCK }>(n + 2 * BLOCK, &mut |padded| {
        (padded[BLOCK..].iter_mut().zip(b)).for_each(|(entry, x)| *entry = x.to_working());
        F::dispatch(MultiplyModulo {
            a,
            padded,
            modulus,
            product,
        });
    });
    Ok(())
}

struct MultiplyModulo<'a, F: FiniteField> {
    a: &'a [F],
    /// The other factor, between two blocks of zeros.
    padded: &'a [F::Working],
    modulus: &'a [F::Base],
    product: &'a mut [F],
}

impl<F: FiniteField> Job<F> for MultiplyModulo<'_, F> {
    type Output = ();

    fn run<E: Carries<F>>(self) {
        let n = self.a.len();
        let blocks = (2 * n).div_ceil(BLOCK);
        on_stack::<E, { 3 * MAX_LENGTH }>(n + blocks * BLOCK, &mut |mut wide| {
            let reversed = split_front(&mut wide, n);
            E::load_words(self.a, reversed);
            reversed.reverse();
            for start in (0..blocks).map(|block| block * BLOCK) {
                // The coefficients of `a` from `low` to before `high` reach this block.
                let (low, high) = ((start + 1).saturating_sub(n), n.min(start + BLOCK));
                let table = &self.padded[(BLOCK + start + 1 - high).min(self.padded.len())..];
                let scalars = &reversed[n - high..n - low.min(high)];
                E::add_combination(&mut wide[start..][..BLOCK], scalars, table, 1);
            }

            // Each pass folds down a run of coefficients that cannot reach itself.
            let terms =
                || (self.modulus[..n].iter().enumerate()).filter(|(_, x)| !x.is_zero_vartime());
            let (gap, mut end) = (n - terms().next_back().map_or(0, |(power, _)| power), 2 * n);
            while end > n {
                let (lower, run) = wide[..end].split_at_mut(n.max(end - gap));
                end = lower.len();
                for (power, &scalar) in terms() {
                    for (target, x) in lower[end - n + power..].iter_mut().zip(&*run) {
                        *target = target.plus_multiple_vartime(x, -scalar);
                    }
                }
            }
            E::store_words(&wide[..n], self.product);
        });
    }
}
