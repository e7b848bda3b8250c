//! The tables of a binary field, derived from its modulus at compile time.
//!
//! The compiler stops a constant evaluation after two million loop iterations and calls, so the
//! inner loops work on two `u128`s and call nothing.

use crate::field::arch::opaque;
use crate::field::bit_matrix;
use crate::field::param::MAX_DEGREE;
use crate::field::split_mix::SplitMix;

/// Up to 256 coordinates.
pub(super) type Row = [u128; 2];

/// A linear map: row i is the image of the i-th unit vector.
pub(super) type Map = [Row; MAX_DEGREE];

const fn unit(index: usize) -> Row {
    let mut row = [0; 2];
    row[index / 128] = 1 << (index % 128);
    row
}

const fn xor(a: Row, b: Row) -> Row {
    [a[0] ^ b[0], a[1] ^ b[1]]
}

const fn is_zero(row: Row) -> bool {
    row[0] | row[1] == 0
}

/// What the arithmetic of a binary field reads.
#[derive(Debug)]
pub struct Tables {
    /// The modulus without xᵐ.
    pub(super) tail: Constant,
    /// The quotient of x^(2m) by the modulus, without xᵐ, and without 1, which never reaches xᵐ.
    pub(super) reciprocal: Constant,
    pub(super) to_polynomial: Change,
    pub(super) to_normal: Change,
    /// The squares of the first powers of x.
    pub(super) squares: Short,
}

impl Tables {
    pub(super) const fn new(ring: &Ring, to_polynomial: Change, to_normal: Change) -> Self {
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
            reciprocal: Constant::new([low & !1, high]),
            to_polynomial,
            to_normal,
        }
    }

    /// The tables of a `modulus` that arrives at run time, in words that `zeros` provides.
    #[cfg(feature = "cli")]
    pub(in crate::field) fn derive(
        modulus: &[u16],
        limbs: usize,
        zeros: fn(usize) -> &'static mut [u64],
    ) -> Self {
        let ring = Ring::new(modulus);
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

/// A change of basis.
#[derive(Debug)]
pub(super) struct Change {
    /// Its table for [`bit_matrix`].
    pub(super) table: &'static [u64],
    pub(super) rows: Short,
}

impl Change {
    pub(super) const fn new(map: &Map, table: &'static [u64]) -> Self {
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
pub(super) const fn pack(map: &Map, m: usize, limbs: usize, table: &mut [u64]) {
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

/// The ring GF(2)\[x\]/(xᵐ + tail).
pub(in crate::field) struct Ring {
    m: usize,
    tail: Row,
}

/// The squares of the 16 values of each four coordinates.
type Squares = [[Row; 16]; MAX_DEGREE / 4];

impl Ring {
    pub(in crate::field) const fn new(coefficients: &[u16]) -> Self {
        let (m, mut tail, mut i) = (coefficients.len() - 1, [0; 2], 0);
        while i < m {
            tail[i / 128] |= (coefficients[i] as u128) << (i % 128);
            i += 1;
        }
        Self { m, tail }
    }

    /// x·`row`, and whether it overflowed.
    const fn times_x(&self, row: Row) -> (Row, bool) {
        let top = unit(self.m - 1);
        let overflows = !is_zero([row[0] & top[0], row[1] & top[1]]);
        let [low, high] = if overflows { xor(row, top) } else { row };
        let shifted = [low << 1, high << 1 | low >> 127];
        (
            if overflows {
                xor(shifted, self.tail)
            } else {
                shifted
            },
            overflows,
        )
    }

    /// The lowest m coefficients of the quotient of x^`power` by the modulus.
    const fn quotient(&self, power: usize) -> Row {
        let (mut quotient, mut remainder, mut left) = ([0; 2], unit(0), power);
        while left > 0 {
            left -= 1;
            let (next, overflows) = self.times_x(remainder);
            if overflows && left < self.m {
                quotient = xor(quotient, unit(left));
            }
            remainder = next;
        }
        quotient
    }

    const fn squares(&self) -> Squares {
        let (mut squares, mut power, mut i) = ([[[0; 2]; 16]; _], unit(0), 0);
        while i < self.m {
            let (bit, mut lower) = (1 << (i % 4), 0);
            while lower < bit {
                squares[i / 4][bit + lower] = xor(squares[i / 4][lower], power);
                lower += 1;
            }
            power = self.times_x(self.times_x(power).0).0;
            i += 1;
        }
        squares
    }

    const fn square(&self, squares: &Squares, row: Row) -> Row {
        let (mut low, mut high, mut i) = (0, 0, 0);
        while i < self.m {
            let term = squares[i / 4][(row[i / 128] >> (i % 128)) as usize & 15];
            (low, high) = (low ^ term[0], high ^ term[1]);
            i += 4;
        }
        [low, high]
    }

    /// Berlekamp's criterion: x^(2ᵐ) = x rules out square factors, and then the fixed space of
    /// squaring has one dimension for each factor.
    pub(in crate::field) const fn is_field(&self) -> bool {
        let squares = self.squares();
        let (mut moved, mut conjugate, mut i) = ([[0; 2]; _], unit(1), 0);
        while i < self.m {
            moved[i] = xor(squares[i / 4][1 << (i % 4)], unit(i));
            conjugate = self.square(&squares, conjugate);
            i += 1;
        }
        is_zero(xor(conjugate, unit(1))) && self.echelon(&moved).rank == self.m - 1
    }

    /// The conjugates of the normal element: the map from normal to polynomial coordinates.
    pub(in crate::field) const fn normal_basis(&self) -> Map {
        let squares = self.squares();
        let mut candidates = SplitMix::START;
        loop {
            let (mut conjugates, mut i): (Map, _) = ([[0; 2]; _], 0);
            while i < self.m {
                conjugates[0][i / 128] |= (candidates.next_coordinate(2) as u128) << (i % 128);
                i += 1;
            }
            let (mut trace, mut i) = (conjugates[0], 1);
            while i < self.m {
                conjugates[i] = self.square(&squares, conjugates[i - 1]);
                trace = xor(trace, conjugates[i]);
                i += 1;
            }
            // Half of the candidates fail at the trace, which spares their elimination.
            if !is_zero(trace) && self.echelon(&conjugates).rank == self.m {
                return conjugates;
            }
        }
    }

    /// The inverse of an invertible map.
    pub(super) const fn invert(&self, map: &Map) -> Map {
        let Echelon {
            rows,
            mut preimages,
            ..
        } = self.echelon(map);
        let mut i = self.m;
        while i > 0 {
            i -= 1;
            let ([mut low, mut high], mut j) = (preimages[i], i + 1);
            while j < self.m {
                if rows[i][j / 128] >> (j % 128) & 1 == 1 {
                    (low, high) = (low ^ preimages[j][0], high ^ preimages[j][1]);
                }
                j += 1;
            }
            preimages[i] = [low, high];
        }
        preimages
    }

    const fn echelon(&self, map: &Map) -> Echelon {
        let mut echelon = Echelon {
            rows: [[0; 2]; _],
            preimages: [[0; 2]; _],
            rank: 0,
        };
        let mut i = 0;
        while i < self.m {
            let (mut row, mut preimage) = (map[i], unit(i));
            while row[0] | row[1] != 0 {
                let lowest = match row[0] {
                    0 => 128 + row[1].trailing_zeros(),
                    low => low.trailing_zeros(),
                } as usize;
                let (pivot, source) = (echelon.rows[lowest], echelon.preimages[lowest]);
                if pivot[0] | pivot[1] == 0 {
                    (echelon.rows[lowest], echelon.preimages[lowest]) = (row, preimage);
                    echelon.rank += 1;
                    break;
                }
                row = [row[0] ^ pivot[0], row[1] ^ pivot[1]];
                preimage = [preimage[0] ^ source[0], preimage[1] ^ source[1]];
            }
            i += 1;
        }
        echelon
    }
}

/// Row i is zero or has its lowest one at i, and is the image of preimage i.
struct Echelon {
    rows: Map,
    preimages: Map,
    rank: usize,
}
