//! The laws of [`FiniteField`].

use alloc::format;
use alloc::string::ToString;
use alloc::vec;
use alloc::vec::Vec;
use core::hash::BuildHasher;
use std::hash::RandomState;

use proptest::strategy::Strategy;
use subtle::Choice;

use super::strategies::element;
use super::suite::Law;
use super::{Suite, Violation};
use crate::field::{BaseField, Coordinates, Digit, FiniteField, SplitMix, basis_element, slice};
use crate::rank;

impl Suite {
    /// Tests the field axioms, Frobenius, trace and norm, coordinates, every conversion, and the
    /// functions of [`slice`](mod@slice).
    ///
    /// Random elements would miss the rare zero divisors of a reducible modulus, so the suite also runs
    /// Rabin's irreducibility test on the generator.
    ///
    /// # Errors
    /// The first law that is broken.
    pub fn field<F: FiniteField>(&self) -> Result<(), Violation> {
        let ring_laws: &[Law<[F; 3]>] = &[
            ("addition is associative", |x| {
                (x[0] + x[1]) + x[2] == x[0] + (x[1] + x[2])
            }),
            ("addition is commutative", |x| x[0] + x[1] == x[1] + x[0]),
            ("zero is neutral and the default", |x| {
                x[0] + F::ZERO == x[0] && F::default() == F::ZERO
            }),
            ("subtraction undoes addition", |x| {
                x[0] + x[1] - x[1] == x[0] && x[0] + -x[0] == F::ZERO
            }),
            ("multiplication is associative", |x| {
                (x[0] * x[1]) * x[2] == x[0] * (x[1] * x[2])
            }),
            ("multiplication is commutative", |x| {
                x[0] * x[1] == x[1] * x[0]
            }),
            ("one is neutral", |x| {
                x[0] * F::ONE == x[0] && F::ONE != F::ZERO
            }),
            ("multiplication distributes", |x| {
                x[0] * (x[1] + x[2]) == x[0] * x[1] + x[0] * x[2]
            }),
            ("derived operators agree", derived_operators),
            ("comparison and selection agree with ==", comparisons),
            ("equal elements have equal hashes", |x| {
                let (state, same) = (RandomState::new(), x[0] * F::ONE);
                [x[0] + x[1] - x[1], same].map(|y| state.hash_one(y)) == [state.hash_one(x[0]); 2]
            }),
            ("coordinates round-trip", |x| {
                F::from_coordinates(&x[0].coordinates()) == x[0]
            }),
            ("coordinates are in the polynomial basis", |x| {
                let horner = |sum: F, &c: &F::Base| sum * F::generator() + F::from_base(c);
                x[0].coordinates().iter().rev().fold(F::ZERO, horner) == x[0]
            }),
            ("the base field is a subfield", |x| {
                let [c, d] = [x[1], x[2]].map(|y| y.coordinates()[0]);
                x[0].scale(c * d) == x[0] * F::from_base(c) * F::from_base(d)
                    && x[0].scale(c + d) == x[0].scale(c) + x[0].scale(d)
            }),
            ("powers are repeated products", |x| {
                let cube = x[0] * x[0] * x[0];
                x[0].pow(&[3]) == cube
                    && x[0].pow_vartime(&[3, 0]) == cube
                    && x[0].pow(&[]) == F::ONE
            }),
        ];
        let generator_laws: &[Law<[F; 3]>] = &[
            ("the modulus is irreducible, by Rabin's test", |x| {
                passes_rabin(x[0])
            }),
            ("long powers are repeated products", |x| {
                let power = (0..64).fold(x[0], |y, _| y * y) * x[0];
                [x[0].pow(&[1, 1]), x[0].pow_vartime(&[1, 1])] == [power; 2]
            }),
            ("random elements span the field", |_| {
                let rng = &mut SplitMix::new(0);
                let sample: Vec<F> = (0..F::DEGREE + 64).map(|_| F::random(rng)).collect();
                rank::support_vartime(&sample).len() == F::DEGREE
            }),
        ];
        let field_laws: &[Law<[F; 3]>] = &[
            ("Frobenius is the q-th power", |x| {
                x[0].frobenius(1) == x[0].pow_vartime(&[F::Base::ORDER.into()])
            }),
            ("powers of Frobenius compose, modulo m", frobenius_powers),
            ("exactly the non-zero elements have inverses", |x| {
                let quotient = x[1].divide(&x[0]).into_option();
                match x[0].invert().into_option() {
                    Some(inverse) => inverse * x[0] == F::ONE && quotient == Some(x[1] * inverse),
                    None => x[0] == F::ZERO && quotient.is_none(),
                }
            }),
            ("the working representation is the same field", working),
            ("the trace is the sum of the conjugates", |x| {
                F::from_base(x[0].trace()) == conjugates(x[0]).sum()
            }),
            ("the norm is the product of the conjugates", |x| {
                F::from_base(x[0].norm())
                    == conjugates(x[0].to_working())
                        .map(|y| F::from_working(&y))
                        .product()
            }),
            ("bytes round-trip", bytes),
            ("limbs round-trip", limbs),
            ("the integer has the coordinates as digits", integers),
            ("text round-trips", |x| {
                let texts = [
                    x[0].to_string(),
                    format!("{:#x}", x[0]),
                    x[0].to_bytes().to_string(),
                ];
                texts.iter().all(|text| text.parse() == Ok(x[0]))
            }),
        ];
        let cases = [element(), element(), element()].boxed();
        self.check(&cases, ring_laws)?;
        self.check_each(&extremes(), ring_laws)?;
        self.check_each(&[[F::generator(); 3]], generator_laws)?;
        self.check(&cases, field_laws)?;
        self.check_each(&extremes()[..2], field_laws)?;
        let slice_laws: &[Law<[F; 3]>] =
            &[("the functions on slices agree with the operators", slices)];
        self.check_each(&extremes()[2..3], slice_laws)
    }
}

/// Elements with many coordinates of q − 1, on which carries, sums and reductions are the largest.
fn extremes<F: FiniteField>() -> [[F; 3]; 4] {
    let full_from = |lowest: usize| {
        let mut coordinates = Coordinates::<F>::default();
        coordinates[lowest..].fill(F::Base::from_digit((F::Base::ORDER - 1) as u16));
        F::from_coordinates(&coordinates)
    };
    let (full, half, top) = (
        full_from(0),
        full_from(F::DEGREE / 2),
        full_from(F::DEGREE - 1),
    );
    [
        [full, full, F::generator()],
        [F::ZERO, full, half],
        [half, full, top],
        [top, top, F::ONE],
    ]
}

/// GF(q)\[a\] is a field if and only if a^(qᵐ) = a, and a^(q^(m/r)) − a is a unit for each prime r that
/// divides m.
fn passes_rabin<F: FiniteField>(a: F) -> bool {
    let (q, m) = (u64::from(F::Base::ORDER), F::DEGREE);
    let raised = |x: F, times: usize| (0..times).fold(x, |y, _| y.pow_vartime(&[q]));
    // Once a^(qᵐ) = a, the ring is a product of subfields of GF(qᵐ), so a unit has x^(qᵐ − 1) = 1.
    let is_unit = |x: F| {
        let norm = (1..m).fold(x, |product, _| raised(product, 1) * x);
        norm.pow_vartime(&[q - 1]) == F::ONE
    };
    let mut primes = (2..=m).filter(|&r| m % r == 0 && (2..r).all(|d| r % d != 0));
    raised(a, m) == a && primes.all(|r| is_unit(raised(a, m / r) - a))
}

/// The decoders do all their arithmetic in the working representation.
fn working<F: FiniteField>(x: &[F; 3]) -> bool {
    fn results<K: FiniteField>([a, b, c]: [K; 3]) -> [K; 6] {
        [
            a * b + c - K::ONE,
            -a.square(),
            a.frobenius(1) + b.frobenius(-2),
            c.invert().unwrap_or(K::ZERO),
            K::conditional_select(&a, &b, c.is_zero()),
            K::conditional_select(&a, &b, c.ct_eq(&c)),
        ]
    }
    results(x.map(|y| y.to_working())).map(|y| F::from_working(&y)) == results(*x)
        && x[2].to_working().coordinates() == x[2].coordinates()
}

/// On slices that are long enough for vector kernels, and leave a rest.
fn slices<F: FiniteField>(extreme: &[F; 3]) -> bool {
    let rng = &mut SplitMix::new(0);
    let mut x: Vec<F> = (0..42).map(|_| F::random(rng)).collect();
    x[..3].copy_from_slice(extreme);
    x[9] = F::ZERO;
    let (left, right, before) = (&x[..6], &x[9..], &x[..22]);
    let (mut sum, mut inverses) = (before.to_vec(), x[..11].to_vec());
    slice::invert_all(&mut inverses);
    let entry = |i: usize, j: usize| {
        (0..3)
            .map(|l| left[3 * i + l] * right[11 * l + j])
            .sum::<F>()
    };
    slice::add_product(&mut sum, left, right, [2, 3, 11]).is_ok()
        && (0..22).all(|i| sum[i] == before[i] + entry(i / 11, i % 11))
        && slice::dot(&x[..19], &x[23..]) == Ok((0..19).map(|i| x[i] * x[23 + i]).sum())
        && (inverses.iter().zip(&x)).all(|(&y, &x)| x * y == F::ONE || [x, y] == [F::ZERO; 2])
}

fn bytes<F: FiniteField>(x: &[F; 3]) -> bool {
    let (bytes, largest) = (x[0].to_bytes(), vec![u8::MAX; F::BYTES]);
    bytes.len() == F::BYTES
        && F::from_bytes_vartime(&bytes) == Ok(x[0])
        && F::from_bytes(&[&bytes[..], &[1]].concat()).is_none().into()
        && (F::from_bytes(&largest).into_option()).is_none_or(|y| *y.to_bytes() == *largest)
}

fn limbs<F: FiniteField>(x: &[F; 3]) -> bool {
    let (mut limbs, bytes) = (vec![u64::MAX; F::LIMBS + 1], x[0].to_bytes());
    let round_trips = x[0].to_limbs(&mut limbs).is_ok()
        && (0..F::BYTES).all(|i| limbs[i / 8].to_le_bytes()[i % 8] == bytes[i])
        && F::from_limbs(&limbs).into_option() == Some(x[0]);
    limbs[F::LIMBS] = 1;
    round_trips && F::from_limbs(&limbs).is_none().into()
}

fn conjugates<F: FiniteField>(x: F) -> impl Iterator<Item = F> {
    core::iter::successors(Some(x), |y| Some(y.frobenius(1))).take(F::DEGREE)
}

#[expect(clippy::op_ref, reason = "the operators on references are under test")]
fn derived_operators<F: FiniteField>(x: &[F; 3]) -> bool {
    let (mut y, mut z) = (x[0], x[0]);
    y += x[1];
    y *= x[2];
    y -= x[0];
    z += &x[1];
    z *= &x[2];
    z -= &x[0];
    [y, z, (x[0] + &x[1]) * &x[2] - &x[0]] == [(x[0] + x[1]) * x[2] - x[0]; 3]
        && x[0].square() == x[0] * x[0]
        && x.iter().sum::<F>() == x[0] + x[1] + x[2]
        && x.iter().product::<F>() == x[0] * x[1] * x[2]
}

fn comparisons<F: FiniteField>(x: &[F; 3]) -> bool {
    // The lowest, the middle and the highest coordinate must each make a difference.
    let units = [0, F::DEGREE / 2, F::DEGREE - 1].map(basis_element::<F>);
    let differs = |y: F| x[0] != y && !bool::from(x[0].ct_eq(&y));
    (units.iter()).all(|&unit| differs(x[0] + unit) && !bool::from(unit.is_zero()))
        && (x[..2].iter()).all(|y| bool::from(x[0].ct_eq(y)) == (x[0] == *y))
        && [x[0].is_zero().into(), x[0].is_zero_vartime()] == [x[0] == F::ZERO; 2]
        && [0, 1].map(|bit| F::conditional_select(&x[0], &x[1], Choice::from(bit))) == x[..2]
}

fn frobenius_powers<F: FiniteField>(x: &[F; 3]) -> bool {
    let m = F::DEGREE as isize;
    conjugates(x[0])
        .zip(0..)
        .all(|(y, i)| x[0].frobenius(i) == y && y.frobenius(-i) == x[0])
        && x[0].frobenius(m - 1).frobenius(1) == x[0]
        && [x[0].frobenius(3 * m + 1), x[0].frobenius(1 - 3 * m)] == [x[0].frobenius(1); 2]
}

fn integers<F: FiniteField>(x: &[F; 3]) -> bool {
    let q = u128::from(F::Base::ORDER);
    let push = |sum: u128, c: &F::Base| {
        sum.checked_mul(q)?
            .checked_add(c.to_integer().into_option()?)
    };
    let integer = x[0].coordinates().iter().rev().try_fold(0, push);
    let order = q.checked_pow(F::DEGREE as u32);
    x[0].to_integer().into_option() == integer
        && integer.is_none_or(|integer| F::from_integer(integer).into_option() == Some(x[0]))
        && order.is_none_or(|order| F::from_integer(order).is_none().into())
}
