//! The linear maps of a field over GF(q) with q > 2, derived from its modulus at compile time.
//!
//! The compiler stops a constant evaluation after two million loop iterations and calls, so the
//! innermost loops call nothing. All of it is variable-time, in the public modulus.

use core::marker::PhantomData;

use crate::field::Modulus;
use crate::field::backend::scalars::Scalars;
use crate::field::base::Sealed;
use crate::field::catalogue::split_mix::SplitMix;

/// The maps of `P`, each its own constant so that each has its own budget of steps.
pub(in crate::field) struct Derived<P, const M: usize>(PhantomData<P>);

impl<P: Modulus, const M: usize> Derived<P, M> {
    const RING: Ring<M> = Ring::new(P::Base::SCALARS, P::COEFFICIENTS);
    pub(in crate::field) const REDUCTION: &Map<M> = &Self::RING.reduction();
    pub(in crate::field) const FROBENIUS: &Map<M> = &Self::RING.frobenius();
    pub(in crate::field) const TO_POLYNOMIAL: &Map<M> = &Self::RING.normal_basis(Self::FROBENIUS);
    pub(in crate::field) const TO_NORMAL: &Map<M> = &Self::RING.invert(Self::TO_POLYNOMIAL);
    pub(in crate::field) const IS_FIELD: bool = Self::RING.is_field(Self::FROBENIUS);
}

/// A linear map: row i is the image of the i-th unit vector.
pub(in crate::field) type Map<const M: usize> = [[u16; M]; M];

const fn unit<const M: usize>(index: usize) -> [u16; M] {
    let mut row = [0; M];
    row[index] = 1;
    row
}

/// The ring GF(q)\[x\]/(f) for a monic f of degree m ≤ `M`.
pub(in crate::field) struct Ring<const M: usize> {
    scalars: Scalars,
    m: usize,
    /// The remainder of xᵐ.
    overflow: [u16; M],
}

impl<const M: usize> Ring<M> {
    pub(in crate::field) const fn new(scalars: Scalars, coefficients: &[u16]) -> Self {
        let (m, mut overflow, mut i) = (coefficients.len() - 1, [0; M], 0);
        while i < m {
            overflow[i] = scalars.subtract(0, coefficients[i]);
            i += 1;
        }
        Self {
            scalars,
            m,
            overflow,
        }
    }

    /// Adds `factor`·`row` to `sum`.
    const fn add_multiple(&self, sum: &mut [u16; M], factor: u16, row: &[u16; M]) {
        match (factor, self.scalars.s, self.scalars.p.value) {
            (0, ..) => {}
            (_, 1, p) => {
                let mut i = 0;
                while i < self.m {
                    sum[i] = ((sum[i] as u64 + factor as u64 * row[i] as u64) % p) as u16;
                    i += 1;
                }
            }
            (.., 2) => self.add_binary_multiple(sum, factor, row),
            _ if self.scalars.logarithms.is_some() => {
                let mut i = 0;
                while i < self.m {
                    sum[i] = self
                        .scalars
                        .add(sum[i], self.scalars.multiply(factor, row[i]));
                    i += 1;
                }
            }
            _ => self.add_odd_multiple(sum, factor, row),
        }
    }

    /// It looks up the multiple of each two bits of a digit.
    const fn add_binary_multiple(&self, sum: &mut [u16; M], factor: u16, row: &[u16; M]) {
        let Scalars { s, modulus, .. } = self.scalars;
        let (mut t, mut low, mut i) = ([[0; 4]; 8], factor as u64, 0);
        while 2 * i < s as usize {
            let high = (low << 1) ^ ((low >> (s - 1)) * modulus);
            t[i] = [0, low as u16, high as u16, (low ^ high) as u16];
            low = (high << 1) ^ ((high >> (s - 1)) * modulus);
            i += 1;
        }
        i = 0;
        while i < self.m {
            let x = row[i] as usize;
            sum[i] ^= t[0][x & 3] ^ t[1][x >> 2 & 3] ^ t[2][x >> 4 & 3] ^ t[3][x >> 6 & 3];
            if s > 8 {
                sum[i] ^= t[4][x >> 8 & 3] ^ t[5][x >> 10 & 3] ^ t[6][x >> 12 & 3] ^ t[7][x >> 14];
            }
            i += 1;
        }
    }

    /// It spreads the s digits over GF(p) of each multiple `factor`·xᵗ over one wide integer.
    const fn add_odd_multiple(&self, sum: &mut [u16; M], factor: u16, row: &[u16; M]) {
        let (p, s) = (self.scalars.p.value as u32, self.scalars.s as usize);
        let (width, tail) = (
            120 / s,
            (self.scalars.modulus - self.scalars.q.value) as u32,
        );
        let (mut multiples, mut multiple, mut t) = ([0u128; 10], factor as u32, 0);
        while t < s {
            let (top, mut below) = (multiple * p / self.scalars.q.value as u32, 0);
            let (mut next, mut place, mut j) = (0, 1, 0);
            while j < s {
                let digit = multiple / place % p;
                multiples[t] |= (digit as u128) << (width * j);
                next += (below + (p - top) * (tail / place % p)) % p * place;
                (below, place, j) = (digit, place * p, j + 1);
            }
            (multiple, t) = (next, t + 1);
        }
        let mut i = 0;
        while i < self.m {
            let (mut spread, mut x, mut t) = (0, row[i] as u32, 0);
            while x != 0 {
                (spread, x, t) = (spread + (x % p) as u128 * multiples[t], x / p, t + 1);
            }
            let (mut total, mut place, mut j) = (0, 1, 0);
            while j < s {
                let digit = (spread >> (width * j) & ((1 << width) - 1)) as u32;
                total += (sum[i] as u32 / place + digit) % p * place;
                (place, j) = (place * p, j + 1);
            }
            (sum[i], i) = (total as u16, i + 1);
        }
    }

    const fn apply(&self, map: &Map<M>, row: &[u16; M]) -> [u16; M] {
        let (mut image, mut i) = ([0; M], 0);
        while i < self.m {
            self.add_multiple(&mut image, row[i], &map[i]);
            i += 1;
        }
        image
    }

    /// Multiplication by `factor`.
    const fn times(&self, factor: [u16; M]) -> Map<M> {
        let (mut map, mut i) = ([factor; M], 1);
        while i < self.m {
            let (mut shifted, mut j) = ([0; M], 1);
            while j < self.m {
                shifted[j] = map[i - 1][j - 1];
                j += 1;
            }
            self.add_multiple(&mut shifted, map[i - 1][self.m - 1], &self.overflow);
            map[i] = shifted;
            i += 1;
        }
        map
    }

    /// `start` and its first m − 1 images under `map`.
    const fn orbit(&self, map: &Map<M>, start: [u16; M]) -> Map<M> {
        let (mut orbit, mut i) = ([start; M], 1);
        while i < self.m {
            orbit[i] = self.apply(map, &orbit[i - 1]);
            i += 1;
        }
        orbit
    }

    /// Multiplication by xᵐ, which folds the high half of a product into the low one.
    pub(in crate::field) const fn reduction(&self) -> Map<M> {
        self.times(self.overflow)
    }

    /// The map y → y^q.
    pub(in crate::field) const fn frobenius(&self) -> Map<M> {
        let (q, times_x) = (self.scalars.q.value, self.times(unit(1)));
        let (mut power, mut bit) = (unit(1), q.ilog2());
        while bit > 0 {
            bit -= 1;
            power = self.apply(&self.times(power), &power);
            if q >> bit & 1 == 1 {
                power = self.apply(&times_x, &power);
            }
        }
        self.orbit(&self.times(power), unit(0))
    }

    /// Berlekamp's criterion: Frobenius is injective if no factor is repeated, and then its fixed
    /// space has one dimension for each factor.
    pub(in crate::field) const fn is_field(&self, frobenius: &Map<M>) -> bool {
        let (mut moved, mut i) = (*frobenius, 0);
        while i < self.m {
            moved[i][i] = self.scalars.subtract(moved[i][i], 1);
            i += 1;
        }
        self.eliminate(*frobenius, None) == self.m && self.eliminate(moved, None) == self.m - 1
    }

    /// The conjugates of the normal element: the map from normal to polynomial coordinates.
    pub(in crate::field) const fn normal_basis(&self, frobenius: &Map<M>) -> Map<M> {
        let mut candidates = SplitMix::START;
        loop {
            let (mut candidate, mut i) = ([0; M], 0);
            while i < self.m {
                candidate[i] = candidates.next_coordinate(self.scalars.q.value);
                i += 1;
            }
            let conjugates = self.orbit(frobenius, candidate);
            if self.eliminate(conjugates, None) == self.m {
                return conjugates;
            }
        }
    }

    /// The inverse of an invertible map.
    pub(in crate::field) const fn invert(&self, map: &Map<M>) -> Map<M> {
        let (mut inverse, mut i) = ([[0; M]; M], 0);
        while i < self.m {
            inverse[i][i] = 1;
            i += 1;
        }
        self.eliminate(*map, Some(&mut inverse));
        inverse
    }

    /// The rank of `rows`. With a `companion`, it reduces them fully and does the same to that.
    const fn eliminate(&self, mut rows: Map<M>, mut companion: Option<&mut Map<M>>) -> usize {
        let (mut rank, mut column) = (0, 0);
        while column < self.m {
            let mut source = rank;
            while source < self.m && rows[source][column] == 0 {
                source += 1;
            }
            if source < self.m {
                let inverse = self.scalars.invert_vartime(rows[source][column]);
                rows.swap(rank, source);
                let before = rows;
                if let Some(companion) = &mut companion {
                    companion.swap(rank, source);
                    self.pivot(companion, &before, rank, column, inverse, 0);
                }
                let first = if companion.is_some() { 0 } else { rank };
                self.pivot(&mut rows, &before, rank, column, inverse, first);
                rank += 1;
            }
            column += 1;
        }
        rank
    }

    /// Does to `target`, from row `first` on, what clears `column` of `guide` with its row `row`.
    const fn pivot(
        &self,
        target: &mut Map<M>,
        guide: &Map<M>,
        row: usize,
        column: usize,
        inverse: u16,
        first: usize,
    ) {
        let (mut scaled, mut negated, mut i) = ([0; M], [0; M], first);
        self.add_multiple(&mut scaled, inverse, &target[row]);
        self.add_multiple(&mut negated, self.scalars.subtract(0, 1), &scaled);
        while i < self.m {
            self.add_multiple(&mut target[i], guide[i][column], &negated);
            i += 1;
        }
        target[row] = scaled;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn count_fields<const M: usize>(scalars: Scalars) -> usize {
        let q = scalars.q.value as u32;
        let ring = |index: u32| {
            let lower = (0..M as u32).map(|i| (index / q.pow(i) % q) as u16);
            Ring::<M>::new(scalars, &lower.chain([1]).collect::<std::vec::Vec<_>>())
        };
        (0..q.pow(M as u32))
            .map(ring)
            .filter(|ring| ring.is_field(&ring.frobenius()))
            .count()
    }

    #[test]
    fn as_many_polynomials_pass_as_gauss_counts_irreducible() {
        assert_eq!(count_fields::<4>(Scalars::prime(3)), (81 - 9) / 4);
        assert_eq!(count_fields::<6>(Scalars::prime(3)), (729 - 27 - 9 + 3) / 6);
        assert_eq!(
            count_fields::<4>(Scalars::prime_power(2, &[1, 1, 1])),
            (256 - 16) / 4
        );
        assert_eq!(
            count_fields::<3>(Scalars::prime_power(3, &[2, 2, 1])),
            (729 - 9) / 3
        );
    }
}
