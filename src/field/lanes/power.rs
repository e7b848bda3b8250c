//! Powers with public exponents, and inversion through them.

use super::{Lanes, rows};
use crate::field::backend::arch::opaque;
use crate::field::{FiniteField, base_order, degree};

/// The bits of little-endian limbs, highest first.
pub(crate) fn bits(limbs: &[u64]) -> impl Iterator<Item = u8> {
    limbs
        .iter()
        .rev()
        .flat_map(|limb| (0..64).rev().map(move |bit| (limb >> bit) as u8 & 1))
}

/// Seen whole, this test of a public `word` becomes `bt`, whose flags memcheck mixes up with those of
/// a secret.
#[inline(always)]
fn has_bit(word: u64, bit: usize) -> bool {
    opaque(word >> bit & 1) == 1
}

/// `base`^`exponent`. The time depends on the exponent alone.
pub(crate) fn pow_vartime<E: Lanes>(base: E, exponent: &[u64]) -> E {
    let Some(top) = exponent.iter().rposition(|&limb| limb != 0) else {
        return E::splat(FiniteField::ONE);
    };
    let highest_bit = 64 * top + exponent[top].ilog2() as usize;
    (0..highest_bit).rev().fold(base, |power, bit| {
        let square = power * power;
        if has_bit(exponent[bit / 64], bit % 64) {
            square * base
        } else {
            square
        }
    })
}

/// x · x^q ⋯ x^(q^(`count`−1)), by doubling the number of factors (Itoh and Tsujii).
#[inline]
pub(crate) fn conjugate_product<E: Lanes>(x: E, count: usize) -> E {
    let Some(highest_bit) = count.checked_ilog2() else {
        return E::splat(FiniteField::ONE);
    };
    (0..highest_bit).rev().fold(x, |product, bit| {
        let doubled = product * product.frobenius(count >> (bit + 1));
        if has_bit(count as u64, bit as usize) {
            x * doubled.frobenius(1)
        } else {
            doubled
        }
    })
}

/// 1/x, and 0 for 0: the other conjugates of x, over its norm.
#[inline]
pub(crate) fn invert<E: Lanes>(x: E) -> E {
    let others = conjugate_product(x, degree::<E::Element>() - 1).frobenius(1);
    match base_order::<E::Element>() {
        2 if degree::<E::Element>() == 1 => x,
        2 => others,
        q => others * pow_vartime(x * others, &[u64::from(q) - 2]),
    }
}

/// Replaces each of a few `values` by its inverse, with one inversion (Montgomery's trick). If one is
/// zero, all become zero. `scratch` is as long.
#[inline]
pub(crate) fn invert_all<E: Lanes>(values: &mut [E], scratch: &mut [E]) {
    // So few do not pay for compiling a vector kernel.
    invert_by_halves(values, scratch, rows::multiply, |_| true);
}

/// [`invert_all`] for a long row, if the product of its `values` passes `test`, which it says.
/// Otherwise they stay.
#[inline]
pub(crate) fn invert_row<E: Lanes>(
    values: &mut [E],
    scratch: &mut [E],
    test: fn(&E) -> bool,
) -> bool {
    invert_by_halves(values, scratch, E::multiply_row, test)
}

/// The inverse of a product of two gives those of both. So this inverts the products of the two halves,
/// entry by entry, and all its work is on rows.
#[inline(never)]
fn invert_by_halves<E: Lanes>(
    values: &mut [E],
    scratch: &mut [E],
    multiply: fn(&mut [E], &[E]),
    test: fn(&E) -> bool,
) -> bool {
    match values {
        [] => return true,
        [value] => return test(value).then(|| *value = value.invert()).is_some(),
        _ => {}
    }
    let pairs = values.len() / 2;
    let ((low, rest), (products, scratch)) =
        (values.split_at_mut(pairs), scratch.split_at_mut(pairs));
    let (high, odd) = rest.split_at_mut(pairs);
    products.copy_from_slice(low);
    multiply(products, high);
    // One that is left over joins the first pair.
    multiply(&mut products[..odd.len()], odd);
    if !invert_by_halves(products, scratch, multiply, test) {
        return false;
    }
    if let [last] = odd {
        (products[0], *last) = (products[0] * *last, products[0] * low[0] * high[0]);
    }
    low.swap_with_slice(high);
    multiply(low, products);
    multiply(high, products);
    true
}
