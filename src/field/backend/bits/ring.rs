//! The linear maps of a binary field, derived from its modulus at compile time.
//!
//! The compiler stops a constant evaluation after two million loop iterations and calls, so the
//! inner loops work on two `u128`s and call nothing.

use crate::field::catalogue::split_mix::SplitMix;
use crate::field::degree::MAX_DEGREE;

/// Up to 256 coordinates.
pub(super) type Row = [u128; 2];

/// A linear map: row i is the image of the i-th unit vector.
pub(super) type Map = [Row; MAX_DEGREE];

pub(super) const fn unit(index: usize) -> Row {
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

/// The ring GF(2)\[x\]/(xᵐ + tail).
pub(super) struct Ring {
    pub(super) m: usize,
    pub(super) tail: Row,
}

/// The squares of the 16 values of each four coordinates.
type Squares = [[Row; 16]; MAX_DEGREE / 4];

impl Ring {
    pub(super) const fn new(coefficients: &[u16]) -> Self {
        let (m, mut tail, mut i) = (coefficients.len() - 1, [0; 2], 0);
        while i < m {
            tail[i / 128] |= (coefficients[i] as u128) << (i % 128);
            i += 1;
        }
        Self { m, tail }
    }

    /// x·`row`, and whether it overflowed.
    pub(super) const fn times_x(&self, row: Row) -> (Row, bool) {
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
    pub(super) const fn quotient(&self, power: usize) -> Row {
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
    pub(super) const fn is_field(&self) -> bool {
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
    pub(super) const fn normal_basis(&self) -> Map {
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

/// Evaluating all 255 fields at compile time is slow, so the same functions are run here.
#[cfg(test)]
mod tests {
    use std::format;
    use std::string::String;
    use std::vec::Vec;

    use super::Ring;
    use crate::field::catalogue::listed;

    fn all() -> Vec<Vec<u16>> {
        (2..=256).map(|m| listed(2, m).unwrap()).collect()
    }

    fn line(m: usize, bits: impl Fn(usize) -> u128) -> String {
        let digit = |index: usize| (0..4).map(|bit| bits(4 * index + bit) << bit).sum::<u128>();
        let digits: String = (0..65)
            .rev()
            .map(|index| format!("{:x}", digit(index)))
            .collect();
        format!("{m} 0x{}", digits.trim_start_matches('0'))
    }

    #[test]
    fn the_moduli_are_irreducible_and_are_those_of_sagemath() {
        let written = |c: &Vec<u16>| line(c.len() - 1, |i| c.get(i).map_or(0, |&bit| bit.into()));
        let expected: Vec<_> = include_str!("../../../../tests/data/binary-moduli.txt")
            .lines()
            .collect();
        assert_eq!(all().iter().map(written).collect::<Vec<_>>(), expected);
        assert!(
            all()
                .iter()
                .all(|coefficients| Ring::new(coefficients).is_field())
        );
    }

    #[test]
    fn the_normal_elements_are_pinned() {
        let pinned = include_str!("../../../../tests/data/normal-elements.txt");
        let mut pinned = pinned.lines().filter_map(|line| line.strip_prefix("2^"));
        for coefficients in &all() {
            let element = Ring::new(coefficients).normal_basis()[0];
            let bit = |i: usize| element.get(i / 128).map_or(0, |half| half >> (i % 128) & 1);
            assert_eq!(pinned.next().unwrap(), line(coefficients.len() - 1, bit));
        }
    }

    #[test]
    fn as_many_polynomials_pass_as_are_irreducible() {
        // The counts of binary necklaces without a shorter period, OEIS A001037.
        for (m, irreducible) in [
            (2, 1),
            (3, 2),
            (4, 3),
            (5, 6),
            (6, 9),
            (7, 18),
            (8, 30),
            (9, 56),
        ] {
            let coefficients = |bits: u16| (0..=m).map(|i| bits >> i & 1).collect::<Vec<_>>();
            let fields = (1 << m..2 << m).filter(|&bits| Ring::new(&coefficients(bits)).is_field());
            assert_eq!(fields.count(), irreducible, "degree {m}");
        }
    }
}
