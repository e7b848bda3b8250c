//! The left multiples of a polynomial. Every product, division and reduction is a sum of those.
//!
//! The polynomials Xⁱ∘b are the rows of a band matrix. A few at a time are written out, so that the
//! kernel of a matrix product combines them, with one reduction for each coefficient. In a small
//! field, a table that will be used often is packed as the rows of a matrix are.
//!
//! docs/plain-polynomials.md has the textbook forms, and lists what this file changes.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use crate::field::backend::matrices::{PackedRows, RightFactor, RowFormat, packed_rows};
use crate::field::lanes::{Lanes, Mask, has_vector_loops};
use crate::field::{FiniteField, degree, gcd, modulo_degree};

/// More rows would spare few reductions, and spend more products on the zeros beside the band.
const MAX_HEIGHT: usize = 32;
/// The table of a long polynomial keeps within this many bytes, unless that leaves too few rows.
const TABLE_BYTES: usize = 256 << 10;
const MIN_HEIGHT: usize = 8;

/// The Xⁱ∘b, in windows of up to `height` consecutive i.
pub(crate) struct Multiples<E: Lanes> {
    /// It is below m.
    twist: usize,
    /// The number of coefficients of b.
    length: usize,
    height: usize,
    /// A multiple of the order of σ. The windows repeat with it, and one ends where it does.
    period: usize,
    /// The coefficients of b under this `power` of Frobenius, padded to whole groups.
    conjugate: Vec<E>,
    power: usize,
    /// The first `filled` rows of a window, which begins at the power `start`. Row i is moved up i
    /// places.
    table: Vec<E::Element>,
    filled: usize,
    start: usize,
    packed: Option<PackedTable<E::Element>>,
}

type PackedTable<W> = RightFactor<W, PackedRows<<W as FiniteField>::Working>>;

impl<E: Lanes> Multiples<E> {
    pub(crate) fn new(twist: usize, coefficients: &[E]) -> Self {
        let (length, m) = (coefficients.len(), degree::<E::Element>());
        let fitting =
            (TABLE_BYTES / size_of_val(coefficients).max(1)).clamp(MIN_HEIGHT, MAX_HEIGHT);
        let most = length.max(E::GROUP * E::GROUP).min(fitting);
        let order = match twist {
            0 => 1,
            1 => m,
            _ => m / gcd(twist, m),
        };
        let period = order * (most / order).max(1);
        let mut conjugate = Vec::with_capacity(length + E::GROUP);
        conjugate.extend_from_slice(coefficients);
        conjugate.resize(length.next_multiple_of(E::GROUP), E::default());
        Self {
            twist,
            length,
            height: most.min(period),
            period,
            conjugate,
            power: 0,
            table: Vec::new(),
            filled: 0,
            start: 0,
            packed: None,
        }
    }

    /// Packs the table, if one serves all windows and so many `terms` pay for that, and for
    /// adding each window's product apart.
    fn expect(&mut self, terms: usize) {
        let (height, stride) = (self.height, self.stride());
        if const { RowFormat::may_pack::<E::Element>() }
            && self.period == height
            && terms >= MIN_HEIGHT
            && let Some(kernel) = packed_rows([terms.div_ceil(MAX_HEIGHT), height, stride], 2)
        {
            self.packed = Some(RightFactor::new(
                kernel,
                self.rows(0..height).0,
                [height, stride],
            ));
        }
    }

    /// σ^`shift`(`x`).
    pub(crate) fn twisted(&self, x: E, shift: usize) -> E {
        x.frobenius(self.power_at(shift))
    }

    /// Adds Σ `terms`ᵢ·X^(`shift` + i)∘b to `sum`, which may then end in zeros. The terms lie in one
    /// window.
    pub(crate) fn add_to(&mut self, sum: &mut Vec<E>, shift: usize, terms: &[E]) {
        if self.length == 0 || terms.iter().all(is_zero) {
            return;
        }
        let end = shift + (self.length + terms.len() - 1).next_multiple_of(E::GROUP);
        if sum.len() < end {
            sum.resize(end, E::default());
        }
        let (length, height, stride) = (self.length, self.height, self.stride());
        if const { RowFormat::may_pack::<E::Element>() }
            && let Some(table) = &mut self.packed
        {
            let (first, mut space) = (shift % height, vec![FiniteField::ZERO; height + stride]);
            let (scalars, product) = space.split_at_mut(height);
            (scalars[first..].iter_mut().zip(terms)).for_each(|(x, term)| *x = term.first());
            table.multiply(scalars, 1, product);
            let pairs = sum[shift..end].iter_mut().zip(&product[first..]);
            return pairs.for_each(|(x, &y)| *x = *x + E::splat(y));
        }
        let (rows, _) = self.rows(shift..shift + terms.len());
        if E::GROUP > 1 || has_vector_loops::<E::Element>() {
            return E::add_combination(&mut sum[shift..end], terms, rows, stride);
        }
        // Without vector code, each coefficient may as well skip the zeros beside the band.
        for (j, entry) in sum[shift..end].chunks_mut(1).enumerate() {
            let band = (j + 1).saturating_sub(length)..terms.len().min(j + 1);
            E::add_combination(
                entry,
                &terms[band.clone()],
                &rows[band.start * stride + j..],
                stride,
            );
        }
    }

    /// The window that holds `shift`.
    fn window(&self, shift: usize) -> Range<usize> {
        if shift < self.height {
            return 0..self.height;
        }
        let offset = shift % self.period;
        let start = shift - offset % self.height;
        start..(start + self.height).min(shift - offset + self.period)
    }

    fn stride(&self) -> usize {
        self.length + self.height + E::GROUP
    }

    fn power_at(&self, shift: usize) -> usize {
        modulo_degree::<E::Element>(modulo_degree::<E::Element>(shift) * self.twist)
    }

    /// The multiples with these `shifts`, from the coefficient of the lowest shift on, and the stride
    /// between them.
    fn rows(&mut self, shifts: Range<usize>) -> (&[E::Element], usize) {
        let (stride, m) = (self.stride(), degree::<E::Element>());
        let window = self.window(shifts.start).start;
        let first = shifts.start - window;
        if self.start != self.power_at(window) {
            (self.start, self.filled) = (self.power_at(window), 0);
        }
        let missing = self.filled..first + shifts.len();
        self.filled = self.filled.max(missing.end);
        if self.table.len() < missing.end * stride {
            self.table.resize(missing.end * stride, FiniteField::ZERO);
        }
        for i in missing.clone() {
            // Low powers of Frobenius cost least, so this goes by σ⁻¹ if that is the lower one.
            let i = match 2 * self.twist > m {
                true => missing.start + missing.end - 1 - i,
                false => i,
            };
            let power = self.power_at(window + i);
            let step = modulo_degree::<E::Element>(m + power - self.power);
            if step > 0 {
                E::frobenius_row(&mut self.conjugate, step);
            }
            self.power = power;
            let row = &mut self.table[i * stride + i..][..self.length];
            (row.iter_mut().zip(&self.conjugate)).for_each(|(entry, x)| *entry = x.first());
        }
        (&self.table[first * stride + first..], stride)
    }
}

/// Adds `outer`∘`inner` to `sum`.
pub(super) fn add_product<E: Lanes>(twist: usize, sum: &mut Vec<E>, outer: &[E], inner: &[E]) {
    let mut multiples = Multiples::new(twist, inner);
    multiples.expect(outer.len());
    let (height, period) = (multiples.height, multiples.period);
    // Windows that lie a period apart have the same table, so they take their turns together.
    for offset in (0..period.min(outer.len())).step_by(height) {
        for shift in (offset..outer.len()).step_by(period) {
            multiples.add_to(
                sum,
                shift,
                &outer[shift..outer.len().min(multiples.window(shift).end)],
            );
        }
    }
    trim(sum);
}

/// Adds to `dividend` the q∘`divisor` that leaves it of lower degree than the divisor, and gives q.
/// None if the divisor is zero.
pub(super) fn reduce<E: Lanes>(
    twist: usize,
    dividend: &mut Vec<E>,
    divisor: &[E],
) -> Option<Vec<E>> {
    let minus_inverse = (E::default() - *divisor.last()?).invert();
    let (mut multiples, degree) = (Multiples::new(twist, divisor), divisor.len() - 1);
    let mut quotient = vec![E::default(); dividend.len().saturating_sub(degree)];
    let mut end = quotient.len();
    multiples.expect(end);
    while end > 0 {
        let shift = multiples.window(end - 1).start;
        let terms = &mut quotient[shift..end];
        for (i, term) in terms.iter_mut().enumerate() {
            *term = multiples.twisted(minus_inverse, shift + i);
        }
        // A term needs only the one coefficient that the higher terms leave for it.
        let (rows, stride) = multiples.rows(shift..end);
        for i in (0..terms.len()).rev() {
            let share = |l: usize| (terms[l], E::splat(rows[l * stride + degree + i]));
            let added = E::sum_of_products((i + 1..terms.len()).map(share));
            terms[i] = terms[i] * (dividend[shift + degree + i] + added);
        }
        multiples.add_to(dividend, shift, terms);
        end = shift;
    }
    trim(dividend);
    Some(quotient)
}

pub(crate) fn is_zero<E: Lanes>(x: &E) -> bool {
    x.is_zero().any_vartime()
}

/// Drops the zeros at the end.
pub(crate) fn trim<E: Lanes>(coefficients: &mut Vec<E>) {
    while coefficients.pop_if(|top| is_zero(top)).is_some() {}
}

/// Each of `elements` in a lane.
pub(crate) fn to_lanes<E: Lanes>(elements: &[E::Element]) -> Vec<E> {
    elements.iter().map(|&x| E::splat(x)).collect()
}

/// [`to_lanes`] in the same allocation.
pub(super) fn into_lanes<E: Lanes>(elements: Vec<E::Element>) -> Vec<E> {
    elements.into_iter().map(E::splat).collect()
}

/// [`from_lanes`] in the same allocation.
pub(super) fn into_elements<E: Lanes>(lanes: Vec<E>) -> Vec<E::Element> {
    lanes.into_iter().map(|x| x.first()).collect()
}

/// The inverse of [`to_lanes`].
pub(crate) fn from_lanes<E: Lanes>(lanes: &[E]) -> Vec<E::Element> {
    lanes.iter().map(E::first).collect()
}
