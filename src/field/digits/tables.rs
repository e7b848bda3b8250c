//! The tables of a field over GF(q) with q > 2, derived from its modulus at compile time.

use crate::field::normal_rule::Candidates;
use crate::field::scalars::Scalars;

/// A linear map: row i is the image of the i-th unit vector.
pub(super) type Map<const M: usize> = [[u16; M]; M];

pub(super) const fn unit<const M: usize>(index: usize) -> [u16; M] {
    let mut row = [0; M];
    row[index] = 1;
    row
}

/// The ring GF(q)\[x\]/(f) for a monic f of degree `M`.
pub(super) struct Ring<const M: usize> {
    scalars: Scalars,
    /// The remainder of xᵐ.
    overflow: [u16; M],
}

impl<const M: usize> Ring<M> {
    pub(super) const fn new(scalars: Scalars, coefficients: &[u16]) -> Self {
        let (mut overflow, mut i) = ([0; M], 0);
        while i < M {
            overflow[i] = scalars.subtract(0, coefficients[i]);
            i += 1;
        }
        Self { scalars, overflow }
    }

    /// Adds `factor`·`row` to `sum`.
    const fn add_multiple(&self, sum: &mut [u16; M], factor: u16, row: &[u16; M]) {
        let mut i = 0;
        while factor != 0 && i < M {
            // The first arm spares calls, which count against the budget of constant evaluation.
            sum[i] = if self.scalars.s == 1 {
                ((sum[i] as u64 + factor as u64 * row[i] as u64) % self.scalars.p.value) as u16
            } else {
                self.scalars
                    .add(sum[i], self.scalars.multiply(factor, row[i]))
            };
            i += 1;
        }
    }

    const fn apply(&self, map: &Map<M>, row: &[u16; M]) -> [u16; M] {
        let (mut image, mut i) = ([0; M], 0);
        while i < M {
            self.add_multiple(&mut image, row[i], &map[i]);
            i += 1;
        }
        image
    }

    /// Multiplication by `factor`.
    const fn times(&self, factor: [u16; M]) -> Map<M> {
        let (mut map, mut i) = ([factor; M], 1);
        while i < M {
            let (mut shifted, mut j) = ([0; M], 1);
            while j < M {
                shifted[j] = map[i - 1][j - 1];
                j += 1;
            }
            self.add_multiple(&mut shifted, map[i - 1][M - 1], &self.overflow);
            map[i] = shifted;
            i += 1;
        }
        map
    }

    /// `start` and its first m − 1 images under `map`.
    const fn orbit(&self, map: &Map<M>, start: [u16; M]) -> Map<M> {
        let (mut orbit, mut i) = ([start; M], 1);
        while i < M {
            orbit[i] = self.apply(map, &orbit[i - 1]);
            i += 1;
        }
        orbit
    }

    /// Multiplication by xᵐ, which folds the high half of a product into the low one.
    pub(super) const fn reduction(&self) -> Map<M> {
        self.times(self.overflow)
    }

    /// The map y → y^q.
    pub(super) const fn frobenius(&self) -> Map<M> {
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
    pub(super) const fn is_field(&self, frobenius: &Map<M>) -> bool {
        let (mut moved, mut i) = (*frobenius, 0);
        while i < M {
            moved[i][i] = self.scalars.subtract(moved[i][i], 1);
            i += 1;
        }
        self.eliminate(*frobenius, None) == M && self.eliminate(moved, None) == M - 1
    }

    /// The conjugates of the normal element: the map from normal to polynomial coordinates.
    pub(super) const fn normal_basis(&self, frobenius: &Map<M>) -> Map<M> {
        let mut candidates = Candidates::START;
        loop {
            let (mut candidate, mut i) = ([0; M], 0);
            while i < M {
                candidate[i] = candidates.next_coordinate(self.scalars.q.value);
                i += 1;
            }
            let conjugates = self.orbit(frobenius, candidate);
            if self.eliminate(conjugates, None) == M {
                return conjugates;
            }
        }
    }

    /// The inverse of an invertible map.
    pub(super) const fn invert(&self, map: &Map<M>) -> Map<M> {
        let (mut inverse, mut i) = ([[0; M]; M], 0);
        while i < M {
            inverse[i][i] = 1;
            i += 1;
        }
        self.eliminate(*map, Some(&mut inverse));
        inverse
    }

    /// The rank of `rows`. With a `companion`, it reduces them fully and does the same to that.
    const fn eliminate(&self, mut rows: Map<M>, mut companion: Option<&mut Map<M>>) -> usize {
        let (mut rank, mut column) = (0, 0);
        while column < M {
            let mut source = rank;
            while source < M && rows[source][column] == 0 {
                source += 1;
            }
            if source < M {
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
        let (mut scaled, mut i) = ([0; M], first);
        self.add_multiple(&mut scaled, inverse, &target[row]);
        while i < M {
            self.add_multiple(
                &mut target[i],
                self.scalars.subtract(0, guide[i][column]),
                &scaled,
            );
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
            let coefficients: [u16; M] =
                core::array::from_fn(|i| (index / q.pow(i as u32) % q) as u16);
            Ring::<M>::new(scalars, &coefficients)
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
