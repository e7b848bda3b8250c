//! The arithmetic that the branch-free algorithms are written over.
//!
//! A [`Lanes`] value holds one field element for each of several independent words, or just one.
//! An algorithm is a [`Job`]: the field picks the lanes that suit it and the CPU, once per call.

mod mask;
pub(crate) mod power;
pub(crate) mod rows;
pub(crate) mod scratch;
mod single;

use core::borrow::Borrow;
use core::ops::{Add, Mul, Sub};

pub use mask::{Flag, Mask};
pub use rows::{Raise, Sweep};
pub(crate) use rows::{pieces, whole_groups};
pub use single::Single;
#[cfg(feature = "alloc")]
pub(crate) use single::has_vector_loops;

use self::scratch::{Bound, Scratch, on_stack_within};
use super::{Digit, FiniteField};

/// One element of a field in each of [`WIDTH`](Self::WIDTH) lanes. The default is zero, and every
/// operation is constant-time in the elements.
pub trait Lanes:
    'static
    + Copy
    + Default
    + Send
    + Sync
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
{
    type Element: FiniteField;
    type Mask: Mask;
    /// A sum of products that is not reduced yet, where the representation allows that.
    type Sum;

    const WIDTH: usize;
    /// The operations on rows are quickest on a multiple of this many entries.
    const GROUP: usize = 1;

    /// `element` in every lane.
    fn splat(element: Self::Element) -> Self;
    /// `element(lane)` in each lane.
    fn gather(element: impl FnMut(usize) -> Self::Element) -> Self;
    /// Calls `receive` with each lane and its element.
    fn scatter(&self, receive: impl FnMut(usize, Self::Element));

    /// The element in lane 0.
    #[inline]
    fn first(&self) -> Self::Element {
        let mut first = Self::Element::ZERO;
        self.scatter(|lane, element| {
            if lane == 0 {
                first = element;
            }
        });
        first
    }

    /// The element of these canonical bytes, which the caller knows to be one.
    #[inline]
    fn read(bytes: &[u8]) -> Self::Element {
        Self::Element::from_bytes(bytes).unwrap_or(Self::Element::ZERO)
    }

    /// The inverse of [`read`](Self::read).
    #[inline]
    fn write(element: &Self::Element, bytes: &mut [u8]) {
        bytes.copy_from_slice(&element.to_bytes());
    }

    fn empty_sum() -> Self::Sum;
    /// `self`^q in the lanes of `mask`, and zero in the others.
    fn frobenius_sum(&self, mask: &Self::Mask) -> Self::Sum;
    fn add_product(sum: &mut Self::Sum, a: &Self, b: &Self);
    /// The value of `sum`, which is used up.
    fn reduce(sum: &mut Self::Sum) -> Self;

    /// [`reduce`](Self::reduce) in place, which spares wide lanes a copy.
    #[inline(always)]
    fn reduce_into(sum: &mut Self::Sum, target: &mut Self) {
        *target = Self::reduce(sum);
    }

    /// Σ aᵢ·bᵢ, with one reduction.
    #[inline(always)]
    fn sum_of_products<A: Borrow<Self>, B: Borrow<Self>>(
        terms: impl Iterator<Item = (A, B)>,
    ) -> Self {
        let mut sum = Self::empty_sum();
        for (a, b) in terms {
            Self::add_product(&mut sum, a.borrow(), b.borrow());
        }
        Self::reduce(&mut sum)
    }

    /// `self`^(q^`power`), for a public `power`.
    fn frobenius(&self, power: usize) -> Self;

    /// `self` + `scalar`·`other`, for a public scalar.
    #[inline]
    fn plus_multiple_vartime(
        &self,
        other: &Self,
        scalar: <Self::Element as FiniteField>::Base,
    ) -> Self {
        match scalar.to_digit() {
            0 => *self,
            1 => *self + *other,
            _ => *self + *other * Self::splat(Self::Element::from_base(scalar)),
        }
    }

    /// 1/`self`, and 0 for 0.
    #[inline]
    fn invert(&self) -> Self {
        power::invert(*self)
    }

    fn is_zero(&self) -> Self::Mask;

    /// `chosen` in the lanes of `mask`, and `otherwise` in the rest.
    fn select(mask: &Self::Mask, chosen: &Self, otherwise: &Self) -> Self;

    /// Exchanges two rows in the lanes of `mask`.
    #[inline]
    fn swap_rows(mask: &Self::Mask, a: &mut [Self], b: &mut [Self]) {
        rows::swap(mask, a, b);
    }

    /// Multiplies each entry of `row` by its own factor.
    #[inline]
    fn multiply_row(row: &mut [Self], factors: &[Self]) {
        rows::multiply(row, factors);
    }

    /// Replaces `row` by `keep`·`row` − `take`·`pivot`.
    #[inline]
    fn cancel_row(keep: &Self, row: &mut [Self], take: &Self, pivot: &[Self]) {
        rows::cancel(keep, row, take, pivot);
    }

    /// Adds to `row` each scalar i times the entries of `table` from i·`stride` on, with one
    /// reduction for each entry. All lanes share the table.
    #[inline]
    fn add_combination(row: &mut [Self], scalars: &[Self], table: &[Self::Element], stride: usize) {
        rows::add_combination(row, scalars, table, stride);
    }

    /// Σ `scalars`ᵢ·`column`ᵢ: a [combination](Self::add_combination) of rows of one entry.
    #[inline]
    fn dot(scalars: &[Self], column: &[Self::Element]) -> Self {
        rows::dot(scalars, column)
    }

    /// Adds to the end of each of `rows`, which have this `width`, the values of its skew polynomial
    /// at `points`, which are used up. The `polynomials` are stored by degree.
    #[inline]
    fn add_values(
        rows: &mut [Self],
        width: usize,
        polynomials: &[Self],
        twist: usize,
        points: &mut [Self],
    ) {
        rows::add_values(rows, width, polynomials, twist, points);
    }

    /// Replaces each of `values` by its image.
    #[inline]
    fn raise_values(map: &Raise<Self>, values: &mut [Self]) {
        rows::raise_values(map, values);
    }

    /// Replaces the lowest coefficients of a skew polynomial f by those of `map`∘f.
    #[inline]
    fn raise_coefficients(map: &Raise<Self>, coefficients: &mut [Self]) {
        rows::raise_coefficients(map, None, coefficients);
    }

    /// Whether [`sweep`](Self::sweep) may be called on rows of this length, for this twist.
    #[inline(always)]
    fn has_sweep(_length: usize, _twist: usize) -> bool {
        false
    }

    /// Swaps the rows, cancels `row` and raises `pivot`, in one pass over memory.
    #[inline(always)]
    fn sweep(_sweep: &Sweep<'_, Self>, _pivot: &mut [Self], _row: &mut [Self]) {
        unreachable!("`has_sweep` is false")
    }

    /// [`frobenius`](Self::frobenius) on each entry.
    #[inline]
    fn frobenius_row(row: &mut [Self], power: usize) {
        row.iter_mut().for_each(|x| *x = x.frobenius(power));
    }

    /// One of `values` whose key is not zero, chosen by the keys alone, or zero if there is none.
    #[inline]
    fn at_a_nonzero_key(keys: &[Self], values: &[Self]) -> Self {
        rows::at_a_nonzero_key(keys, values)
    }

    /// One row of an elimination over the base field, with `self` as the key of the pivot column.
    ///
    /// For each of `keys`, some combination of it and `self` lacks the first non-zero coordinate of
    /// `self`. Its target becomes the same combination of that target and `image`. Without `keys`,
    /// the targets are their own. If `self` is zero, nothing changes.
    fn eliminate(&self, keys: Option<&[Self]>, image: &Self, targets: &mut [Self]);

    /// The rank of `row` over the base field. It is used up.
    #[inline]
    fn rank(row: &mut [Self]) -> Tally<Self> {
        rows::rank(row, row.len())
    }
}

/// Lanes that compute for the field `F`, in its working representation.
pub trait LanesFor<F: FiniteField>: Lanes<Element = F::Working> {
    /// [`Lanes::gather`], with the change of representation.
    #[inline]
    fn load(mut element: impl FnMut(usize) -> F) -> Self {
        Self::gather(|lane| element(lane).to_working())
    }

    /// `element` in whichever basis costs least, for work that is linear over the base field.
    #[inline]
    fn load_linear(element: F) -> Self {
        Self::splat(element.to_working())
    }

    /// Brings what [`load_linear`](Self::load_linear) gave to the working representation.
    #[inline]
    fn finish_loading(self) -> Self {
        self
    }

    /// [`Lanes::scatter`], with the change of representation.
    #[inline]
    fn store(&self, mut receive: impl FnMut(usize, F)) {
        self.scatter(|lane, element| receive(lane, F::from_working(&element)));
    }

    /// Fills `word` from the first words in `words`, one in each lane, and then with zeros.
    #[inline]
    fn load_words(words: &[F], word: &mut [Self]) {
        let length = word.len();
        for (j, entry) in word.iter_mut().enumerate() {
            *entry = Self::load(|lane| words.get(lane * length + j).copied().unwrap_or(F::ZERO));
        }
    }

    /// Adds the first lanes of `row`, which is used up, to as many `words`.
    #[inline]
    fn add_to_words(row: &mut [Self], words: &mut [F]) {
        (words.iter_mut().zip(row)).for_each(|(x, entry)| *x += F::from_working(&entry.first()));
    }

    /// The inverse of [`load_words`](Self::load_words).
    #[inline]
    fn store_words(word: &[Self], words: &mut [F]) {
        for (j, entry) in word.iter().enumerate() {
            entry.store(|lane, element| {
                if let Some(target) = words.get_mut(lane * word.len() + j) {
                    *target = element;
                }
            });
        }
    }
}

/// Work on elements of `F` that is generic in the lanes.
pub trait Job<F: FiniteField> {
    type Output;

    fn run<E: LanesFor<F>>(self) -> Self::Output;
}

/// Stack space for up to m values `T`, for an algorithm on the lanes `E`.
pub(crate) type Space<E, T = E> = Scratch<T, <<E as Lanes>::Element as FiniteField>::Degree>;

/// A small integer in each lane of `E`.
pub(crate) type Tally<E> = <<E as Lanes>::Mask as Mask>::Tally;

/// Runs `work` on `len` zeros on the stack. That is at most `TIMES`·m, and a few more to fill groups.
#[inline]
pub(crate) fn with_space<E: Lanes, const TIMES: usize>(len: usize, work: &mut dyn FnMut(&mut [E])) {
    struct Multiple<E, const TIMES: usize>(E);

    impl<E: Lanes, const TIMES: usize> Bound for Multiple<E, TIMES> {
        const MAX: usize = TIMES * E::Element::DEGREE + 8 * (E::GROUP - 1);
    }

    on_stack_within::<E, Multiple<E, TIMES>>(len, work);
}
