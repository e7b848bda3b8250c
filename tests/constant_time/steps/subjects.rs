//! The code under test. Each list of subjects runs over every class of field that can run it, so a
//! subject that reaches a kernel in one field reaches its copies in the others.
//!
//! The lengths leave whole vectors and a rest.

use std::any::type_name;
use std::hint::black_box;

use rank_metric::code::{ExtendedGabidulin, InterleavedGabidulin, LiftedGabidulin};
use rank_metric::field::{Fp, Gf256};
use rank_metric::rank::{self, Matrix};
use rank_metric::{FiniteField, Gabidulin, Gf2};

use crate::compare::{Outcome, on_words};

pub struct Subject {
    pub name: String,
    /// Traces it on several secrets.
    pub compare: Box<dyn Fn() -> Outcome>,
    /// Runs it once, on inputs that are made without trusting any kernel.
    pub rehearse: Box<dyn Fn()>,
}

impl Subject {
    /// `work` takes two secret slices of length `n`, which are as [`on_words`] says.
    fn new<F: FiniteField>(name: &str, n: usize, work: fn(&[F], &[F])) -> Self {
        let rehearse = move || {
            let unit = |i, j| [F::Base::ZERO, F::Base::ONE][usize::from(i == j % F::DEGREE)];
            let units = rank::from_matrix(&Matrix::from_fn(F::DEGREE, n, unit)).unwrap();
            work(&units, &units);
        };
        Self {
            name: format!("{name} over {}", type_name::<F>()),
            compare: Box::new(move || on_words(n, work)),
            rehearse: Box::new(rehearse),
        }
    }
}

/// `subjects![F: work(n), …]` has the subject of each function `work`, on slices of length `n`.
macro_rules! subjects {
    ($field:ty: $($work:ident($n:expr)),* $(,)?) => {
        vec![$(Subject::new::<$field>(stringify!($work), $n, $work)),*]
    };
}

pub fn all() -> impl Iterator<Item = Subject> {
    let classes = [
        // One for each number of limbs.
        on_an_extension::<Gf2<43>>(),
        on_an_extension::<Gf2<127>>(),
        on_an_extension::<Gf2<181>>(),
        on_an_extension::<Gf2<229>>(),
        // This modulus is too dense to reduce by shifts.
        on_whole_bytes::<Gf2<64>>(),
        on_whole_bytes::<Gf256<6>>(),
        // The matrices of these are packed: as bytes, as bits, and as residues.
        on_whole_bytes::<Gf2<8>>(),
        on_any_field::<Fp<2>>(),
        on_any_field::<Fp<251>>(),
    ];
    classes.into_iter().flatten()
}

fn on_any_field<F: FiniteField>() -> Vec<Subject> {
    // Only small elements are packed, from these sizes on.
    let is_small = F::DEGREE <= 8 && F::BYTES == 1;
    subjects![F:
        elements(13),
        square_matrices(if is_small { 21 } else { 5 }),
        // So many entries change basis together.
        outer_product((8 * F::DEGREE).isqrt() + 1),
    ]
}

fn on_an_extension<F: FiniteField>() -> Vec<Subject> {
    let mut subjects = subjects![F:
        // It is long enough for Karatsuba's method.
        ideal_product(if F::LIMBS == 1 { 70 } else { 21 }),
        plain(F::DEGREE.min(13)),
        extended(13),
        interleaved(5),
    ];
    subjects.extend(on_any_field::<F>());
    subjects
}

fn on_whole_bytes<F: FiniteField>() -> Vec<Subject> {
    let mut subjects = subjects![F: packets(100)];
    subjects.extend(on_an_extension::<F>());
    subjects
}

/// Enough work for the library to learn all that it asks of the CPU.
pub fn ask_the_cpu() {
    let a = Gf2::<127>::generator();
    let points = black_box([a, a * a, a, a, a]);
    elements(&points, &points);
    extended(&points, &points);
}

fn elements<F: FiniteField>(a: &[F], b: &[F]) {
    black_box((a[0] * b[0], b[0].square(), b[0].invert(), rank::weight(b)));
}

fn square_matrices<F: FiniteField>(a: &[F], b: &[F]) {
    let n = a.len();
    let matrix = Matrix::from_fn(n, n, |i, j| if i < j { a[j - i] } else { b[i - j] });
    black_box((matrix.multiply(&matrix).unwrap(), matrix.invert().unwrap()));
    black_box((
        matrix.multiply_row(b).unwrap(),
        matrix.multiply_column(b).unwrap(),
    ));
}

fn outer_product<F: FiniteField>(a: &[F], b: &[F]) {
    let column = Matrix::from_fn(a.len(), 1, |i, _| a[i]);
    let row = Matrix::from_fn(1, b.len(), |_, j| b[j]);
    black_box(column.multiply(&row).unwrap());
}

fn ideal_product<F: FiniteField>(a: &[F], b: &[F]) {
    let (mut modulus, mut product) = (vec![F::Base::ZERO; a.len() + 1], a.to_vec());
    for power in [0, 2, a.len()] {
        modulus[power] = F::Base::ONE;
    }
    rank::multiply_modulo(a, b, &modulus, &mut product).unwrap();
    black_box(product);
}

fn plain<F: FiniteField>(points: &[F], word: &[F]) {
    // In a rehearsal, the kernel that would find the points independent does nothing. Four need none.
    let code = Gabidulin::new(points, 2).or_else(|_| Gabidulin::new(&points[..4], 2));
    let code = code.unwrap();
    let word = &word[..code.length()];
    black_box((code.encode(&word[..2]).unwrap(), code.decode(word).unwrap()));
}

fn extended<F: FiniteField>(points: &[F], word: &[F]) {
    let code = ExtendedGabidulin::new(points, 2).unwrap();
    black_box((code.encode(&word[..2]).unwrap(), code.decode(word).unwrap()));
}

/// Vertically and horizontally. With three rows, a step swaps, cancels and raises in separate passes.
fn interleaved<F: FiniteField>(points: &[F], word: &[F]) {
    let code = InterleavedGabidulin::new(points, 1, 2).unwrap();
    let (words, mut messages) = ([word, points].concat(), [F::ZERO; 2]);
    for code in [code.clone(), code.horizontal()] {
        black_box((code.decode_into(&words, &mut messages).unwrap(), messages));
    }
}

/// The code is public here, and the bytes of the word are the data.
fn packets<F: FiniteField>(_: &[F], word: &[F]) {
    let code = LiftedGabidulin::new(Gabidulin::<F>::with_length(6, 1).unwrap());
    let mut data = Vec::new();
    word.iter().for_each(|x| data.extend(&x.to_bytes()[..]));
    black_box(code.encode_bytes(&data).unwrap());
}
