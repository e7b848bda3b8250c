//! The tables of a binary field, in the form that the kernels read.

use super::ring::{Map, Ring, Row};
use super::small::{Short, SmallTables};
use crate::field::Modulus;
use crate::field::backend::bit_matrix::{self, Table};
use crate::field::backend::byte_maps::{ByteMap, ByteMaps};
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
        Self {
            squares: Short::squares(ring),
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

    // These are not in `TABLES`, so a field pays only for those that it uses.
    pub(super) const ROW_TO_POLYNOMIAL: &ByteMaps<L> = &Self::byte_maps(Self::CONJUGATES);
    pub(super) const ROW_TO_NORMAL: &ByteMaps<L> = &Self::byte_maps(Self::INVERSE);
    pub(super) const SMALL: &SmallTables =
        &SmallTables::new(&Self::RING, Self::CONJUGATES, Self::INVERSE);

    const fn byte_maps(map: &Map) -> ByteMaps<L> {
        let (mut maps, size) = ([[[[ByteMap::ZERO; 8]; 8]; L]; L], Self::RING.m.div_ceil(8));
        let mut input = 0;
        while input < size {
            let ([a, b, c, d, e, f, g, h], mut j) = (eight_rows(map, 8 * input), 0);
            while j < size {
                let images = [a[j], b[j], c[j], d[j], e[j], f[j], g[j], h[j]];
                maps[j / 8][input / 8][input % 8][j % 8] = ByteMap::new(images);
                j += 1;
            }
            input += 1;
        }
        maps
    }

    const fn table(map: &Map) -> Table<L> {
        let (mut table, m) = (Table::ZERO, P::COEFFICIENTS.len() - 1);
        pack(map, m, L, table.words_mut());
        table
    }
}

/// The bytes of the rows of `map` from the `first` on.
const fn eight_rows(map: &Map, first: usize) -> [[u8; 32]; 8] {
    let (mut rows, mut i) = ([[0; 32]; 8], 0);
    while i < 8 {
        let halves = [
            map[first + i][0].to_le_bytes(),
            map[first + i][1].to_le_bytes(),
        ];
        rows[i] = *halves.as_flattened().first_chunk().unwrap();
        i += 1;
    }
    rows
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
        let rows = Short::new(map);
        Self { table, rows }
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
