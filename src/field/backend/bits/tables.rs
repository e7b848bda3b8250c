//! The tables of a binary field, in the form that the kernels read.

use super::ring::{Map, Ring, Row, unit};
use crate::field::Modulus;
use crate::field::backend::arch::opaque;
use crate::field::backend::bit_matrix::{self, Table};
use crate::field::degree::MAX_DEGREE;
use core::marker::PhantomData;

/// What the arithmetic of a binary field reads.
#[derive(Debug)]
pub struct Tables {
    /// The modulus without xᵐ.
    pub(super) tail: Constant,
    /// The quotient of x^(2m) by the modulus, without xᵐ, and without 1 and x, which never reach xᵐ.
    pub(super) reciprocal: Constant,
    pub(super) to_polynomial: Change,
    pub(super) to_normal: Change,
    /// The squares of the first powers of x.
    pub(super) squares: Short,
}

impl Tables {
    const fn new(ring: &Ring, to_polynomial: Change, to_normal: Change) -> Self {
        let [low, high] = ring.quotient(2 * ring.m);
        let (mut squares, mut power, mut i) = ([0; 16], unit(0), 0);
        while i < 16 {
            squares[i] = power[0] as u16;
            power = ring.times_x(ring.times_x(power).0).0;
            i += 1;
        }
        Self {
            squares: Short(squares),
            tail: Constant::new(ring.tail),
            reciprocal: Constant::new([low & !3, high]),
            to_polynomial,
            to_normal,
        }
    }

    /// The tables of a `modulus` that arrives at run time, in words that `zeros` provides.
    #[cfg(feature = "_dynamic")]
    pub(in crate::field) fn derive(
        modulus: &[u16],
        zeros: fn(usize) -> &'static mut [u64],
    ) -> Self {
        let ring = Ring::new(modulus);
        let limbs = ring.m.div_ceil(64);
        let change = |map: &Map| {
            let table = zeros(64 * limbs * limbs);
            pack(map, ring.m, limbs, table);
            Change::new(map, table)
        };
        let conjugates = ring.normal_basis();
        Self::new(
            &ring,
            change(&conjugates),
            change(&ring.invert(&conjugates)),
        )
    }
}

/// The changes of basis, each its own constant so that each has its own budget of steps.
pub(super) struct Derived<P, const L: usize>(PhantomData<P>);

impl<P: Modulus, const L: usize> Derived<P, L> {
    const RING: Ring = Ring::new(P::COEFFICIENTS);
    const CONJUGATES: &Map = &Self::RING.normal_basis();
    const INVERSE: &Map = &Self::RING.invert(Self::CONJUGATES);
    const TO_POLYNOMIAL: &Table<L> = &Self::table(Self::CONJUGATES);
    const TO_NORMAL: &Table<L> = &Self::table(Self::INVERSE);

    pub(super) const TABLES: &Tables = &Tables::new(
        &Self::RING,
        Change::new(Self::CONJUGATES, Self::TO_POLYNOMIAL.words()),
        Change::new(Self::INVERSE, Self::TO_NORMAL.words()),
    );
    pub(super) const IS_FIELD: bool = Self::RING.is_field();

    const fn table(map: &Map) -> Table<L> {
        let (mut table, m) = (Table::ZERO, P::COEFFICIENTS.len() - 1);
        pack(map, m, L, table.words_mut());
        table
    }
}

/// A change of basis.
#[derive(Debug)]
pub(super) struct Change {
    /// Its table for [`bit_matrix`].
    pub(super) table: &'static [u64],
    pub(super) rows: Short,
}

impl Change {
    const fn new(map: &Map, table: &'static [u64]) -> Self {
        let (mut rows, mut i) = ([0; 16], 0);
        while i < 16 {
            rows[i] = map[i][0] as u16;
            i += 1;
        }
        let rows = Short(rows);
        Self { table, rows }
    }
}

/// The first rows of a linear map, which are all of it in the smallest fields.
#[derive(Debug)]
pub(super) struct Short(pub(super) [u16; 16]);

impl Short {
    /// The image of `m` ≤ 16 bits. A multiplication spreads four of them to mask four rows.
    #[inline(always)]
    pub(super) fn apply(&self, bits: u64, m: usize) -> u64 {
        // With ones that it cannot see, the optimiser cannot make a branch of a lone bit.
        let (ones, mut sums) = (opaque(u64::MAX / 0xffff), 0);
        for first in (0..m.div_ceil(4)).map(|group| 4 * group) {
            let spread = (bits >> first & 0xf).wrapping_mul(0x2000_4000_8001) & ones;
            let rows = (0..4).fold(0, |rows, i| rows | u64::from(self.0[first + i]) << (16 * i));
            sums ^= spread.wrapping_mul(0xffff) & rows;
        }
        sums ^= sums >> 32;
        (sums ^ sums >> 16) & 0xffff
    }
}

/// Records a map on `m` coordinates in a zeroed table of [`bit_matrix`] on this many `limbs`.
const fn pack(map: &Map, m: usize, limbs: usize, table: &mut [u64]) {
    let (bytes, mut i) = (m.div_ceil(8), 0);
    while i < m * bytes {
        let (input, output) = (i / bytes, i % bytes);
        let image = (map[input][output / 16] >> (8 * (output % 16))) as u8;
        bit_matrix::set(table, limbs, input, output, image);
        i += 1;
    }
}

/// The most terms that any multiplier applies by shifts.
const MAX_SHIFTS: usize = 16;

/// A public polynomial, in both of the forms that a product by it can use.
#[derive(Debug)]
pub(super) struct Constant {
    pub(super) limbs: [u64; 4],
    pub(super) terms: u32,
    /// The powers of its terms, if they are few enough.
    pub(super) powers: [u8; MAX_SHIFTS],
}

impl Constant {
    pub(super) const fn new([low, high]: Row) -> Self {
        let limbs = [
            low as u64,
            (low >> 64) as u64,
            high as u64,
            (high >> 64) as u64,
        ];
        let (mut powers, mut terms, mut power) = ([0; MAX_SHIFTS], 0, 0);
        while power < MAX_DEGREE {
            if limbs[power / 64] >> (power % 64) & 1 == 1 {
                powers[terms as usize % MAX_SHIFTS] = power as u8;
                terms += 1;
            }
            power += 1;
        }
        Self {
            limbs,
            terms,
            powers,
        }
    }
}
