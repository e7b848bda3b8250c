//! Matrices over fields so small that an entry is a byte. Whole rows are then added by loops that
//! the compiler turns into vector code, which is many times quicker than a product for each entry.
//!
//! It is variable-time, and `#[inline]` for the reason that `matrix.rs` gives.

use alloc::vec;
use alloc::vec::Vec;

use super::classes::Element;
use super::field::Field;
use crate::__with_field as with_field;
use crate::field::FiniteField;

/// A prime field, or one of characteristic 2, whose elements have limbs below 256.
pub(super) struct ByteField {
    field: Field,
    arithmetic: Arithmetic,
    /// Scratch space: a row's multiples by each low nibble, and then by each high one.
    multiples: Vec<u8>,
}

#[derive(Clone, Copy)]
enum Arithmetic {
    OddPrime(u16),
    /// An element is a polynomial of so many `bits`, and x to that power is the `overflow`.
    Binary {
        bits: u32,
        overflow: u8,
    },
}

/// What an elimination gives, as limbs.
pub(super) struct Reduced {
    /// The reduced row echelon form.
    pub(super) form: Vec<u64>,
    /// An element for each row. Their product is the determinant of a square matrix.
    pub(super) factors: Vec<u64>,
}

impl ByteField {
    #[inline]
    pub(super) fn of(field: Field) -> Option<Self> {
        let (p, q, m) = (field.characteristic(), field.base_order(), field.degree());
        let binary = |bits: u32| {
            let (top, x) = ([1 << (bits - 1)], [2.min(1 << (bits - 1))]);
            let mut overflow = [0];
            with_field!(field, F => (F::load(&top) * F::load(&x)).store(&mut overflow));
            Arithmetic::Binary {
                bits,
                overflow: overflow[0] as u8,
            }
        };
        let arithmetic = match (p, q, m) {
            (2, 2, ..=8) => binary(m as u32),
            (2, ..=256, 1) => binary(q.ilog2()),
            (_, ..=256, 1) if p == q => Arithmetic::OddPrime(p as u16),
            _ => return None,
        };
        Some(Self {
            field,
            arithmetic,
            multiples: Vec::new(),
        })
    }

    /// The product of `a` and `b`, where `b` has so many `columns` and is not empty.
    #[inline]
    pub(super) fn multiply(mut self, a: &[u64], b: &[u64], columns: usize) -> Vec<u64> {
        let (a, b, inner) = (narrow(a), narrow(b), b.len() / columns);
        let mut product = vec![0; a.len() / inner * columns];
        for (k, row) in b.chunks_exact(columns).enumerate() {
            let scalars = a.chunks_exact(inner).map(|row| row[k]);
            self.add_multiples(row, scalars.zip(product.chunks_exact_mut(columns)));
        }
        widen(&product)
    }

    /// Gauss–Jordan elimination on a matrix that is not empty.
    #[inline]
    pub(super) fn reduce(mut self, limbs: &[u64], columns: usize) -> Reduced {
        let mut entries = narrow(limbs);
        let mut rows: Vec<&mut [u8]> = entries.chunks_exact_mut(columns).collect();
        let (arithmetic, mut factors) = (self.arithmetic, Vec::new());
        for column in 0..columns {
            let rank = factors.len();
            let Some(found) = (rank..rows.len()).find(|&i| rows[i][column] != 0) else {
                continue;
            };
            // The row leaves its place, and comes back below the earlier pivots, leading with 1.
            let (source, mut pivot) = (&mut rows[found][column..], vec![0; columns - column]);
            let lead = source[0];
            self.add_multiples(source, [(self.invert(lead), &mut pivot[..])]);
            source.fill(0);
            rows.swap(rank, found);
            let others = rows.iter_mut().map(|row| &mut row[column..]);
            self.add_multiples(&pivot, others.map(|row| (arithmetic.negate(row[0]), row)));
            rows[rank][column..].copy_from_slice(&pivot);
            factors.push(if found == rank {
                lead
            } else {
                arithmetic.negate(lead)
            });
        }
        factors.resize(rows.len(), 0);
        Reduced {
            form: widen(&rows.iter().map(|row| &row[..]).collect::<Vec<_>>().concat()),
            factors: widen(&factors),
        }
    }

    #[inline]
    fn invert(&self, entry: u8) -> u8 {
        let mut limbs = [entry.into()];
        with_field!(self.field, F => F::load(&limbs).invert().unwrap_or(F::ZERO).store(&mut limbs));
        limbs[0] as u8
    }

    /// Adds `row` to each of the `targets`, times its scalar.
    fn add_multiples<'a>(
        &mut self,
        row: &[u8],
        targets: impl IntoIterator<Item = (u8, &'a mut [u8])>,
    ) {
        let targets = targets.into_iter().filter(|&(scalar, _)| scalar != 0);
        match self.arithmetic {
            Arithmetic::OddPrime(p) => {
                targets.for_each(|(scalar, target)| add_modulo(target, scalar, row, p));
            }
            Arithmetic::Binary { bits, overflow } => {
                self.tabulate(row, bits, overflow);
                let multiple = |index: u8| &self.multiples[usize::from(index) * row.len()..];
                for (scalar, target) in targets {
                    let terms = (multiple(scalar & 15).iter()).zip(multiple(16 + (scalar >> 4)));
                    (target.iter_mut().zip(terms))
                        .for_each(|(sum, (low, high))| *sum ^= low ^ high);
                }
            }
        }
    }

    #[inline]
    fn tabulate(&mut self, row: &[u8], bits: u32, overflow: u8) {
        let (length, top, mut power) = (row.len(), 1 << (bits - 1), row.to_vec());
        self.multiples.resize(32 * length, 0);
        for (first_bit, table) in [0, 4]
            .into_iter()
            .zip(self.multiples.chunks_mut(16 * length))
        {
            table[..length].fill(0);
            for bit in first_bit..bits.min(first_bit + 4) {
                let (without, with) = table.split_at_mut(length << (bit - first_bit));
                for (without, with) in without.chunks(length).zip(with.chunks_mut(length)) {
                    let terms = without.iter().zip(&power);
                    (with.iter_mut().zip(terms)).for_each(|(sum, (a, b))| *sum = a ^ b);
                }
                for x in &mut power {
                    *x = (*x & !top) << 1 ^ if *x & top == 0 { 0 } else { overflow };
                }
            }
        }
    }
}

impl Arithmetic {
    #[inline]
    fn negate(self, entry: u8) -> u8 {
        match self {
            Self::OddPrime(p) if entry != 0 => p as u8 - entry,
            _ => entry,
        }
    }
}

/// Each sum is below p², so it fits 16 bits, and its estimated quotient is at most one too small.
#[inline]
fn add_modulo(target: &mut [u8], scalar: u8, row: &[u8], p: u16) {
    let reciprocal = u16::MAX / p;
    for (entry, &x) in target.iter_mut().zip(row) {
        let sum = u16::from(*entry) + u16::from(scalar) * u16::from(x);
        let rest = sum - ((u32::from(sum) * u32::from(reciprocal)) >> 16) as u16 * p;
        *entry = rest.min(rest.wrapping_sub(p)) as u8;
    }
}

#[inline]
fn narrow(limbs: &[u64]) -> Vec<u8> {
    limbs.iter().map(|&limb| limb as u8).collect()
}

#[inline]
fn widen(entries: &[u8]) -> Vec<u64> {
    entries.iter().map(|&entry| entry.into()).collect()
}
