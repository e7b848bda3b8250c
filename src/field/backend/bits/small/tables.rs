//! The linear maps of a field with m ≤ 16, as rows of 16 bits.

use super::MAX_DEGREE;
use crate::field::backend::arch::{Simd, multiply_32, opaque};
use crate::field::backend::bits::ring::{Map, Ring, unit};

/// What the kernels read. For m > 16 it is left unfinished, and is never read.
pub(in crate::field::backend::bits) struct SmallTables {
    pub(super) to_polynomial: Short,
    /// The normal coordinates of the first 32 powers of x.
    pub(super) way_back: [Short; 2],
    /// For m ≤ 8, byte 8·j + i has the normal coordinates of βᵢ·βⱼ.
    pub(super) products: [[u8; 32]; 2],
    /// For each power of x, its square, its fourth power, and so on.
    pub(super) conjugates: [Short; 16],
    pub(super) modulus: u64,
    /// The quotient of x⁶⁴ by the modulus.
    pub(super) reciprocal: u64,
}

impl SmallTables {
    pub(in crate::field::backend::bits) const fn new(
        ring: &Ring,
        to_polynomial: &Map,
        to_normal: &Map,
    ) -> Self {
        const ZERO: Short = Short([0; 16]);
        let mut small = Self {
            to_polynomial: Short::new(to_polynomial),
            way_back: [ZERO; 2],
            products: [[0; 32]; 2],
            conjugates: [ZERO; 16],
            modulus: 0,
            reciprocal: 0,
        };
        let m = ring.m;
        if m > MAX_DEGREE {
            return small;
        }
        small.modulus = ring.tail[0] as u64 | 1 << m;
        let (squares, to_normal) = (Short::squares(ring), Short::new(to_normal));
        let (mut power, mut i) = (unit(0), 0);
        while i < 64 {
            if i < 32 {
                small.way_back[i / 16].0[i % 16] = to_normal.image(power[0] as u16);
            }
            let overflows;
            (power, overflows) = ring.times_x(power);
            small.reciprocal = small.reciprocal << 1 | overflows as u64;
            i += 1;
        }
        i = 0;
        while i < m * m {
            let (row, column) = (i / m, i % m);
            let before = match column {
                0 => 1 << row,
                _ => small.conjugates[row].0[column - 1],
            };
            small.conjugates[row].0[column] = squares.image(before);
            if m <= 8 {
                let [a, b] = [
                    to_polynomial[row][0] as u32,
                    to_polynomial[column][0] as u32,
                ];
                let product = small.way_back[0].image(multiply_32(a, b) as u16);
                small.products[row / 4][8 * (row % 4) + column] = product as u8;
            }
            i += 1;
        }
        small
    }
}

/// The first rows of a linear map, which are all of it in the smallest fields.
#[derive(Debug)]
pub(in crate::field::backend::bits) struct Short(pub(in crate::field::backend::bits) [u16; 16]);

impl Short {
    pub(in crate::field::backend::bits) const fn new(map: &Map) -> Self {
        let (mut rows, mut i) = ([0; 16], 0);
        while i < 16 {
            rows[i] = map[i][0] as u16;
            i += 1;
        }
        Self(rows)
    }

    pub(in crate::field::backend::bits) const fn squares(ring: &Ring) -> Self {
        let (mut squares, mut power, mut i) = ([0; 16], unit(0), 0);
        while i < 16 {
            squares[i] = power[0] as u16;
            power = ring.times_x(ring.times_x(power).0).0;
            i += 1;
        }
        Self(squares)
    }

    /// The image of public `bits`.
    const fn image(&self, mut bits: u16) -> u16 {
        let mut image = 0;
        while bits != 0 {
            image ^= self.0[bits.trailing_zeros() as usize];
            bits &= bits - 1;
        }
        image
    }

    /// Four rows from the `first` on, side by side.
    #[inline(always)]
    fn four(&self, first: usize) -> u64 {
        let row = |i: usize| u64::from(self.0[first + i]) << (16 * i);
        row(0) | row(1) | row(2) | row(3)
    }

    #[inline(always)]
    pub(super) fn vector<V: Simd>(&self) -> V {
        V::from_words([self.four(0), self.four(4), self.four(8), self.four(12)])
    }

    /// The image of `m` ≤ 16 bits. A multiplication spreads four of them to mask four rows.
    #[inline(always)]
    pub(in crate::field::backend::bits) fn apply(&self, bits: u64, m: usize) -> u64 {
        // With ones that it cannot see, the optimiser cannot make a branch of a lone bit.
        let (ones, mut sums) = (opaque(u64::MAX / 0xffff), 0);
        for first in (0..m.div_ceil(4)).map(|group| 4 * group) {
            let spread = (bits >> first & 0xf).wrapping_mul(0x2000_4000_8001) & ones;
            sums ^= spread.wrapping_mul(0xffff) & self.four(first);
        }
        sums ^= sums >> 32;
        (sums ^ sums >> 16) & 0xffff
    }
}
