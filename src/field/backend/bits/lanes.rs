//! One element of a binary field, bound to a carry-less multiplier.

use core::marker::PhantomData;
use core::ops::{Add, Mul, Sub};

use super::multiply::Unreduced;
use super::rows::{self, Marked, Products};
use super::{Bits, barrett};
use crate::field::backend::arch::{Carryless, quickest, widest};
#[cfg(feature = "alloc")]
use crate::field::backend::bulk;
use crate::field::backend::limbs::{first_slot, xor};
use crate::field::backend::storage::Storage;
use crate::field::lanes::{self, Carries, Flag, Lanes, Raise};
use crate::field::{Basis, FiniteField, Gf, Modulus, modulo_degree};

/// An element in the polynomial basis `W`, which multiplies with `C`.
pub(super) type Packed<P, W, C, const M: usize, const L: usize> = Marked<Mark<P, W, C, M>, L>;

#[derive(Clone, Copy)]
pub(super) struct Mark<P, W, C, const M: usize>(PhantomData<(P, W, C)>);

impl<P, W, C: Carryless, const M: usize, const L: usize> Packed<P, W, C, M, L> {
    /// Beyond this many squarings, two changes of basis and a rotation are cheaper.
    const MAX_SQUARINGS: usize = if M <= 16 { 1 } else { 2 + L };

    /// How many of `len` entries no kernel takes: those left over from whole groups, or all.
    #[inline(always)]
    fn spare(len: usize) -> usize {
        if C::has_kernels() {
            len % C::Wide::LANES
        } else {
            len
        }
    }

    #[inline(always)]
    fn registers(&self) -> [C; L] {
        let mut registers = [C::splat(0); L];
        for i in 0..L {
            registers[i] = C::new([self.0[i], 0, 0, 0]);
        }
        registers
    }
}

#[cfg(feature = "alloc")]
impl<P, W, C, const M: usize, const L: usize> Packed<P, W, C, M, L>
where
    P: Modulus<Storage = Bits<M, L>>,
    W: Basis,
    C: Carryless,
{
    /// A `change` of basis on each entry, by byte planes if the entries pay for those tables.
    fn change_all(change: fn(Bits<M, L>) -> Bits<M, L>, entries: &mut [Gf<P, W>]) {
        let map = |x: Gf<P, W>| Gf::new(change(x.stored));
        match const { L > 1 && !W::PORTABLE } && entries.len() >= 8 * M {
            true => bulk::apply::<Self, W>(map, entries),
            false => entries.iter_mut().for_each(|x| *x = map(*x)),
        }
    }
}

impl<P, W, C, const M: usize, const L: usize> Lanes for Packed<P, W, C, M, L>
where
    P: Modulus<Storage = Bits<M, L>>,
    W: Basis,
    C: Carryless,
{
    type Element = Gf<P, W>;
    type Mask = Flag;
    type Sum = Unreduced<C, L>;

    const WIDTH: usize = 1;
    const GROUP: usize = C::Wide::LANES;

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
            &Self::select(mask, self, &Self::default()).registers(),
            false,
            M,
        );
        square
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add_product(sum: &mut Self::Sum, a: &Self, b: &Self) {
        sum.add_product(&a.registers(), &b.registers(), false, M);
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
        let (spare, mask) = (Self::spare(a.len()), flag.bits());
        let ((a_front, a), (b_front, b)) = (a.split_at_mut(spare), b.split_at_mut(spare));
        if spare > 0 {
            lanes::rows::swap(flag, a_front, b_front);
        }
        if !a.is_empty() {
            widest!(C, rows::swap; mask, a, b);
        }
    }

    #[inline]
    fn cancel_row(keep: &Self, row: &mut [Self], take: &Self, pivot: &[Self]) {
        let (front, row) = row.split_at_mut(Self::spare(row.len()));
        if !front.is_empty() {
            lanes::rows::cancel(keep, front, take, pivot);
        }
        let (keep, take, pivot) = (&keep.0, &take.0, &pivot[front.len()..]);
        if !row.is_empty() {
            quickest!(C, Products::<P, M, L>::cancel; keep, row, take, pivot);
        }
    }

    fn add_combination(row: &mut [Self], scalars: &[Self], table: &[Gf<P, W>], stride: usize) {
        let (front, row) = row.split_at_mut(Self::spare(row.len()));
        lanes::rows::add_combination(front, scalars, table, stride);
        let table = table.get(front.len()..).unwrap_or(&[]);
        if !row.is_empty() {
            quickest!(C, Products::<P, M, L>::add_combination; row, scalars, table, stride);
        }
    }

    #[inline]
    fn raise_values(map: &Raise<Self>, values: &mut [Self]) {
        let spare = if map.power == 1 {
            Self::spare(values.len())
        } else {
            values.len()
        };
        let (front, row) = values.split_at_mut(spare);
        if spare > 0 {
            lanes::rows::raise_values(map, front);
        }
        let (leads, constant) = (map.leads.bits(), &map.constant.0);
        if !row.is_empty() {
            quickest!(C, Products::<P, M, L>::raise_values; leads, constant, row);
        }
    }

    #[inline]
    fn raise_coefficients(map: &Raise<Self>, coefficients: &mut [Self]) {
        let length = coefficients.len();
        let spare = if map.power == 1 {
            Self::spare(length)
        } else {
            length
        };
        let (row, top) = coefficients.split_at_mut(length - spare);
        if spare > 0 {
            lanes::rows::raise_coefficients(map, row.last(), top);
        }
        let (leads, constant) = (map.leads.bits(), &map.constant.0);
        if !row.is_empty() {
            quickest!(C, Products::<P, M, L>::raise_coefficients; leads, constant, row);
        }
    }

    #[inline]
    fn frobenius_row(row: &mut [Self], power: usize) {
        if power != 1 || row.len() < 2 * Self::GROUP {
            return row.iter_mut().for_each(|x| *x = x.frobenius(power));
        }
        let (leads, constant) = (!Flag::default(), Self::default());
        Self::raise_values(
            &Raise {
                power,
                leads,
                constant,
            },
            row,
        );
    }

    #[inline]
    fn at_a_nonzero_key(keys: &[Self], values: &[Self]) -> Self {
        let spare = Self::spare(keys.len());
        let (front_keys, keys) = keys.split_at(spare);
        let (front, values) = (
            lanes::rows::at_a_nonzero_key(front_keys, values),
            &values[spare..],
        );
        if keys.is_empty() {
            return front;
        }
        let (found, is_missing) = widest!(C, rows::at_a_nonzero_key; keys, values);
        Self(
            xor(found, front.0.map(|limb| limb & is_missing)),
            PhantomData,
        )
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
        let (bit, image, keys) = (&bit, &image.0, keys.map(|keys| &keys[front.len()..]));
        if !targets.is_empty() {
            widest!(C, rows::eliminate; bit, keys, image, targets);
        }
    }
}

impl<P, B, C, const M: usize, const L: usize> Carries<Gf<P, B>> for Packed<P, B::Working, C, M, L>
where
    P: Modulus<Storage = Bits<M, L>>,
    B: Basis,
    C: Carryless,
{
    #[inline]
    fn load_linear(element: Gf<P, B>) -> Self {
        Self(element.stored.0, PhantomData)
    }

    #[inline]
    fn finish_loading(self) -> Self {
        Self::splat(Gf::<P, B>::new(Bits(self.0)).to_working())
    }

    #[cfg(feature = "alloc")]
    fn to_working_all<'a>(
        elements: impl Iterator<Item = &'a Gf<P, B>>,
        working: &mut [Gf<P, B::Working>],
    ) {
        (working.iter_mut().zip(elements)).for_each(|(entry, x)| entry.stored = x.stored);
        if B::NORMAL {
            Self::change_all(Storage::<P>::to_polynomial::<B::Working>, working);
        }
    }

    #[cfg(feature = "alloc")]
    fn from_working_all<'a>(
        working: &mut [Gf<P, B::Working>],
        elements: impl Iterator<Item = &'a mut Gf<P, B>>,
    ) {
        if B::NORMAL {
            Self::change_all(Storage::<P>::to_normal::<B::Working>, working);
        }
        (working.iter().zip(elements)).for_each(|(entry, x)| x.stored = entry.stored);
    }
}

impl<P, W, C, const M: usize, const L: usize> Default for Packed<P, W, C, M, L> {
    #[inline]
    fn default() -> Self {
        Self([0; L], PhantomData)
    }
}

impl<P, W, C, const M: usize, const L: usize> Add for Packed<P, W, C, M, L> {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self(xor(self.0, other.0), PhantomData)
    }
}

impl<P, W, C, const M: usize, const L: usize> Sub for Packed<P, W, C, M, L> {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self.add(other)
    }
}

impl<P, W, C, const M: usize, const L: usize> Mul for Packed<P, W, C, M, L>
where
    Self: Lanes,
{
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::sum_of_products([(self, other)].into_iter())
    }
}
