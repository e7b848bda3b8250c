//! One element of a binary field, bound to a carry-less multiplier.

use core::marker::PhantomData;
use core::ops::{Add, Mul, Sub};

use super::groups::{self, Row};
use super::multiply::Unreduced;
use super::rows::{self, Map, Products};
use super::tables::Derived;
use super::{Bits, barrett, small};
use crate::field::backend::arch::{Carryless, bare, bare_mut, on_row, vectorized};
use crate::field::backend::limbs::{first_slot, xor};
use crate::field::backend::storage::Storage;
use crate::field::lanes::{self, Flag, Lanes, LanesFor, Raise, Sweep, power};
use crate::field::{Basis, FiniteField, Gf, Modulus, modulo_degree};

/// An element in the polynomial basis `W`, which multiplies with `C`.
#[derive(Clone, Copy)]
pub(super) struct BinaryLane<P, W, C, const M: usize, const L: usize>(
    [u64; L],
    PhantomData<(P, W, C)>,
);

impl<P: Copy, W: Copy, C: Carryless, const M: usize, const L: usize> BinaryLane<P, W, C, M, L> {
    /// Beyond this many squarings, two changes of basis and a rotation are cheaper.
    const MAX_SQUARINGS: usize = if M <= 16 { 1 } else { 2 + L };

    /// How many of `len` entries no kernel takes: those left over from whole groups, or all.
    #[inline(always)]
    fn spare(len: usize) -> usize {
        if C::has_kernels() {
            len % C::Wide::CELLS
        } else {
            len
        }
    }

    /// [`spare`](Self::spare) for a kernel that may take no group twice.
    #[inline(always)]
    fn spare_of_passes(len: usize) -> usize {
        match C::has_double() {
            true => len % C::Double::CELLS,
            false => Self::spare(len),
        }
    }

    /// [`spare`](Self::spare) for a kernel that squares, and so serves only one `power` of Frobenius.
    #[inline(always)]
    fn spare_at(power: usize, len: usize) -> usize {
        if power == 1 { Self::spare(len) } else { len }
    }

    #[inline(always)]
    fn limbs(row: &[Self]) -> &Row<L> {
        bare(row, |entry| &entry.0)
    }

    #[inline(always)]
    fn limbs_mut(row: &mut [Self]) -> &mut Row<L> {
        bare_mut(row, |entry| &mut entry.0)
    }
}

impl<P, W, C, const M: usize, const L: usize> BinaryLane<P, W, C, M, L>
where
    P: Modulus<Storage = Bits<M, L>>,
    W: Basis,
    C: Carryless,
{
    #[inline(always)]
    fn map(raise: &Raise<Self>) -> Map<'_, L> {
        Map {
            leads: raise.leads.bits(),
            constant: &raise.constant.0,
        }
    }

    #[inline(always)]
    fn raise(map: &Raise<Self>, row: &mut [Self], on_coefficients: bool) {
        let (row, map) = (Self::limbs_mut(row), Self::map(map));
        on_row!(C, all, Products::<P, M, L>::raise; row, map, on_coefficients);
    }
}

impl<P, W, C, const M: usize, const L: usize> Lanes for BinaryLane<P, W, C, M, L>
where
    P: Modulus<Storage = Bits<M, L>>,
    W: Basis,
    C: Carryless,
{
    type Element = Gf<P, W>;
    type Mask = Flag;
    type Sum = Unreduced<C, L>;

    const WIDTH: usize = 1;
    const GROUP: usize = C::Wide::CELLS;

    #[inline]
    fn splat(element: Gf<P, W>) -> Self {
        Self(element.stored.0, PhantomData)
    }

    #[inline]
    fn gather(mut element: impl FnMut(usize) -> Gf<P, W>) -> Self {
        Self::splat(element(0))
    }

    #[inline]
    fn scatter(&self, mut receive: impl FnMut(usize, Gf<P, W>)) {
        receive(0, Gf::new(Bits(self.0)));
    }

    #[inline(always)]
    fn read(bytes: &[u8]) -> Gf<P, W> {
        Gf::new(<Bits<M, L> as Storage<P>>::read(bytes).0)
    }

    #[inline(always)]
    fn write(element: &Gf<P, W>, bytes: &mut [u8]) {
        for (part, limb) in bytes.chunks_mut(8).zip(element.stored.0) {
            part.copy_from_slice(&limb.to_le_bytes()[..part.len()]);
        }
    }

    #[inline(always)]
    fn empty_sum() -> Self::Sum {
        Unreduced::zero()
    }

    #[inline]
    fn frobenius_sum(&self, mask: &Flag) -> Self::Sum {
        let mut square = Unreduced::zero();
        square.add_square(
            &groups::first(&Self::select(mask, self, &Self::default()).0),
            false,
            M,
        );
        square
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add_product(sum: &mut Self::Sum, a: &Self, b: &Self) {
        sum.add_product(&groups::first(&a.0), &groups::first(&b.0), false, M);
    }

    #[inline]
    fn reduce(sum: &mut Self::Sum) -> Self {
        Self(barrett::<P, M, L>().reduce_one(sum), PhantomData)
    }

    #[inline]
    fn frobenius(&self, power: usize) -> Self {
        if const { M <= 8 } && power == 1 {
            // On so few bits, the linear map takes half as long as a product.
            Self([P::tables().squares.apply(self.0[0], M); L], PhantomData)
        } else if power <= Self::MAX_SQUARINGS {
            (0..power).fold(*self, |x, _| {
                Self::reduce(&mut x.frobenius_sum(&!Flag::default()))
            })
        } else {
            let power = modulo_degree::<Gf<P, W>>(power);
            let image = Storage::<P>::frobenius_by_rotation::<W>(Bits::<M, L>(self.0), power);
            Self(image.0, PhantomData)
        }
    }

    #[inline]
    fn invert(&self) -> Self {
        if const { M > small::MAX_DEGREE || !C::IS_HARDWARE } {
            return power::invert(*self);
        }
        let (x, tables) = (self.0[0], Derived::<P, L>::SMALL);
        let conjugates = vectorized!(W, small::conjugates::<_, M>; x, tables);
        Self([small::invert::<C>(conjugates, tables, M); L], PhantomData)
    }

    #[inline]
    fn is_zero(&self) -> Flag {
        Storage::<P>::equals(&Bits::<M, L>(self.0), &Gf::<P, W>::ZERO.stored)
    }

    #[inline]
    fn select(mask: &Flag, chosen: &Self, otherwise: &Self) -> Self {
        let selected = Storage::<P>::select(*mask, &Bits::<M, L>(chosen.0), &Bits(otherwise.0));
        Self(selected.0, PhantomData)
    }

    #[inline]
    fn swap_rows(flag: &Flag, a: &mut [Self], b: &mut [Self]) {
        let spare = Self::spare(a.len());
        let ((a_front, a), (b_front, b)) = (a.split_at_mut(spare), b.split_at_mut(spare));
        lanes::rows::swap(flag, a_front, b_front);
        let (a, b, mask) = (Self::limbs_mut(a), Self::limbs_mut(b), flag.bits());
        on_row!(C, wide, rows::swap; a, b, mask);
    }

    #[inline]
    fn multiply_row(row: &mut [Self], factors: &[Self]) {
        let (front, row) = row.split_at_mut(Self::spare(row.len()));
        lanes::rows::multiply(front, factors);
        let (row, factors) = (Self::limbs_mut(row), Self::limbs(&factors[front.len()..]));
        on_row!(C, all, Products::<P, M, L>::multiply; row, factors);
    }

    #[inline]
    fn cancel_row(keep: &Self, row: &mut [Self], take: &Self, pivot: &[Self]) {
        let (front, row) = row.split_at_mut(Self::spare(row.len()));
        if !front.is_empty() {
            lanes::rows::cancel(keep, front, take, pivot);
        }
        let (row, pivot) = (Self::limbs_mut(row), Self::limbs(&pivot[front.len()..]));
        let scalars = [&keep.0, &take.0];
        on_row!(C, all, Products::<P, M, L>::cancel; row, pivot, scalars);
    }

    fn add_combination(row: &mut [Self], scalars: &[Self], table: &[Gf<P, W>], stride: usize) {
        let (front, row) = row.split_at_mut(Self::spare(row.len()));
        if !front.is_empty() {
            lanes::rows::add_combination(front, scalars, table, stride);
        }
        let table = bare(table.get(front.len()..).unwrap_or(&[]), |x| &x.stored.0);
        let (row, scalars) = (Self::limbs_mut(row), Self::limbs(scalars));
        on_row!(C, all, Products::<P, M, L>::add_combination; row, scalars, table, stride);
    }

    #[inline]
    fn dot(scalars: &[Self], column: &[Gf<P, W>]) -> Self {
        let (front, row) = scalars.split_at(Self::spare_of_passes(scalars.len()));
        let (row, rest) = (
            Self::limbs(row),
            bare(&column[front.len()..], |x| &x.stored.0),
        );
        let sum = on_row!(C, all, Products::<P, M, L>::dot; row, rest).unwrap_or([0; L]);
        match front {
            [] => Self(sum, PhantomData),
            _ => Self(sum, PhantomData) + lanes::rows::dot(front, column),
        }
    }

    fn add_values(
        rows: &mut [Self],
        width: usize,
        polynomials: &[Self],
        twist: usize,
        points: &mut [Self],
    ) {
        // The kernel takes the end of a lone row.
        let spare = match C::has_double() && rows.len() == width {
            true => Self::spare_at(twist, points.len()),
            false => points.len(),
        };
        let (front_points, points) = points.split_at_mut(spare);
        let (front, row) = rows.split_at_mut(rows.len() - points.len());
        lanes::rows::add_values(front, width - row.len(), polynomials, twist, front_points);
        let (row, points, polynomial) = (
            Self::limbs_mut(row),
            Self::limbs(points),
            Self::limbs(polynomials),
        );
        on_row!(C, double, Products::<P, M, L>::add_values; row, points, polynomial);
    }

    #[inline]
    fn raise_values(map: &Raise<Self>, values: &mut [Self]) {
        let (front, row) = values.split_at_mut(Self::spare_at(map.power, values.len()));
        if !front.is_empty() {
            lanes::rows::raise_values(map, front);
        }
        Self::raise(map, row, false);
    }

    #[inline]
    fn raise_coefficients(map: &Raise<Self>, coefficients: &mut [Self]) {
        let length = coefficients.len();
        let (row, top) = coefficients.split_at_mut(length - Self::spare_at(map.power, length));
        if !top.is_empty() {
            lanes::rows::raise_coefficients(map, row.last(), top);
        }
        Self::raise(map, row, true);
    }

    #[inline(always)]
    fn has_sweep(length: usize, twist: usize) -> bool {
        // Optimised for size, a sweep on four limbs would take 11 KB of stack.
        L < 4 && C::has_double() && twist == 1 && length.is_multiple_of(Self::GROUP)
    }

    #[inline(always)]
    fn sweep(sweep: &Sweep<'_, Self>, pivot: &mut [Self], row: &mut [Self]) {
        let (row, pivot) = (Self::limbs_mut(row), Self::limbs_mut(pivot));
        let (mask, scalars) = (sweep.swaps.bits(), [&sweep.keep.0, &sweep.take.0]);
        let (map, entries) = (Self::map(sweep.raise), sweep.entries);
        on_row!(C, double, Products::<P, M, L>::sweep; row, pivot, mask, scalars, map, entries);
    }

    #[inline]
    fn frobenius_row(row: &mut [Self], power: usize) {
        // The kernel squares a group in the time that one element takes alone.
        let has_gain = power <= Self::GROUP * Self::MAX_SQUARINGS && row.len() >= 2 * Self::GROUP;
        let spare = if has_gain {
            Self::spare(row.len())
        } else {
            row.len()
        };
        let (front, row) = row.split_at_mut(spare);
        front.iter_mut().for_each(|x| *x = x.frobenius(power));
        let row = Self::limbs_mut(row);
        on_row!(C, all, Products::<P, M, L>::square; row, power);
    }

    #[inline]
    fn at_a_nonzero_key(keys: &[Self], values: &[Self]) -> Self {
        let spare = Self::spare(keys.len());
        let front = lanes::rows::at_a_nonzero_key(&keys[..spare], values);
        let (keys, values) = (Self::limbs(&keys[spare..]), Self::limbs(&values[spare..]));
        match on_row!(C, wide, rows::at_a_nonzero_key; keys, values) {
            Some((found, is_missing)) => Self(
                xor(found, front.0.map(|limb| limb & is_missing)),
                PhantomData,
            ),
            None => front,
        }
    }

    #[inline]
    fn eliminate(&self, keys: Option<&[Self]>, image: &Self, targets: &mut [Self]) {
        let mut bit = [0; L];
        first_slot(&self.0, 1, &mut bit);
        let (front, targets) = targets.split_at_mut(Self::spare(targets.len()));
        for (j, target) in front.iter_mut().enumerate() {
            let key = keys.map_or(target.0, |keys| keys[j].0);
            let lacks_bit = Flag::is_zero((0..L).fold(0, |any, i| any | (key[i] & bit[i])));
            *target = Self::select(&lacks_bit, target, &(*target + *image));
        }
        let keys = keys.map(|keys| Self::limbs(&keys[front.len()..]));
        let (targets, bit, image) = (Self::limbs_mut(targets), &bit, &image.0);
        on_row!(C, wide, rows::eliminate; targets, keys, bit, image);
    }

    fn rank(row: &mut [Self]) -> u64 {
        let spare = Self::spare_of_passes(row.len());
        let front = lanes::rows::rank(row, spare);
        let row = Self::limbs_mut(&mut row[spare..]);
        front.wrapping_add(on_row!(C, wide_and_double, rows::rank; row).unwrap_or(0))
    }
}

impl<P, B, C, const M: usize, const L: usize> LanesFor<Gf<P, B>>
    for BinaryLane<P, B::Working, C, M, L>
where
    P: Modulus<Storage = Bits<M, L>>,
    B: Basis,
    C: Carryless,
{
    #[inline]
    fn load_linear(element: Gf<P, B>) -> Self {
        Self(element.trimmed().0, PhantomData)
    }

    #[inline]
    fn finish_loading(self) -> Self {
        Self::splat(Gf::<P, B>::new(Bits(self.0)).to_working())
    }

    #[inline]
    fn load_words(words: &[Gf<P, B>], word: &mut [Self]) {
        let (row, rest) = word.split_at_mut(word.len().min(words.len()));
        (row.iter_mut().zip(words)).for_each(|(entry, &x)| *entry = Self::load_linear(x));
        if !rest.is_empty() {
            rest.fill(Self::default());
        }
        if const { B::NORMAL } {
            Bits::<M, L>::change_limbs::<P, B::Working, false>(Self::limbs_mut(row));
        }
    }

    #[inline]
    fn add_to_words(row: &mut [Self], words: &mut [Gf<P, B>]) {
        let (row, words) = (Self::limbs_mut(row), bare_mut(words, |x| &mut x.stored.0));
        if const { B::NORMAL } {
            Bits::<M, L>::change_limbs::<P, B::Working, true>(row);
        }
        (words.as_flattened_mut().iter_mut().zip(row.as_flattened()))
            .for_each(|(x, limb)| *x ^= limb);
    }

    #[inline]
    fn store_words(word: &[Self], words: &mut [Gf<P, B>]) {
        let length = word.len().min(words.len());
        (words.iter_mut().zip(word)).for_each(|(x, entry)| x.stored.0 = entry.0);
        if const { B::NORMAL } {
            Bits::<M, L>::change_row::<B, true>(&mut words[..length]);
        }
    }
}

impl<P, W, C, const M: usize, const L: usize> Default for BinaryLane<P, W, C, M, L> {
    #[inline]
    fn default() -> Self {
        Self([0; L], PhantomData)
    }
}

impl<P, W, C, const M: usize, const L: usize> Add for BinaryLane<P, W, C, M, L> {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self(xor(self.0, other.0), PhantomData)
    }
}

impl<P, W, C, const M: usize, const L: usize> Sub for BinaryLane<P, W, C, M, L> {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self.add(other)
    }
}

impl<P, W, C, const M: usize, const L: usize> Mul for BinaryLane<P, W, C, M, L>
where
    Self: Lanes,
{
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::sum_of_products([(self, other)].into_iter())
    }
}
