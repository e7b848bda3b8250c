//! The code under test. Each list of subjects runs over every class of field that can run it, so a
//! subject that reaches a kernel in one field reaches its copies in the others.
//!
//! The lengths leave whole vectors and a rest.

use std::any::type_name;
use std::hint::black_box;

use rank_metric::code::{ExtendedGabidulin, InterleavedGabidulin, LiftedGabidulin};
use rank_metric::field::{BaseField, Fp, Gf256, slice};
use rank_metric::rank::{self, Matrix};
use rank_metric::{FiniteField, Gabidulin, Gf2};

use crate::compare::{Outcome, on_secrets, on_words};

pub struct Subject {
    pub name: String,
    /// Traces it on several secrets.
    pub compare: Box<dyn Fn() -> Outcome>,
}

impl Subject {
    fn new<F>(name: &str, compare: impl Fn() -> Outcome + 'static) -> Self {
        Self {
            name: format!("{name} over {}", type_name::<F>()),
            compare: Box::new(compare),
        }
    }
}

/// `subjects![F: work(n), …]` has the subject of each function `work`, which takes two secret
/// slices of length `n`, as [`on_words`] makes them.
macro_rules! subjects {
    ($field:ty: $($work:ident($n:expr)),* $(,)?) => {
        vec![$(Subject::new::<$field>(stringify!($work), move || on_words::<$field>($n, $work))),*]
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
    // Only elements of one byte are packed, in matrices from these sizes on.
    let side = match (F::Base::ORDER, F::DEGREE, F::BYTES) {
        (2, 1, _) => 21,
        (.., 1) => 13,
        _ => 5,
    };
    subjects![F:
        elements(13),
        square_matrices(side),
        // So many entries change basis together.
        slices(43),
    ]
}

fn on_an_extension<F: FiniteField>() -> Vec<Subject> {
    let mut subjects = subjects![F:
        // It is long enough for Karatsuba's method.
        ideal_product(if F::LIMBS == 1 && F::Base::ORDER == 2 { 70 } else { 21 }),
        plain(F::DEGREE.min(13)),
        extended(13),
        interleaved(5),
    ];
    subjects.extend(on_any_field::<F>());
    subjects
}

fn on_whole_bytes<F: FiniteField>() -> Vec<Subject> {
    let mut subjects = vec![Subject::new::<F>("packets", packets::<F>)];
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

fn slices<F: FiniteField>(a: &[F], b: &[F]) {
    let mut sum = b.to_vec();
    slice::add_product(&mut sum, &a[..1], a, [1, 1, a.len()]).unwrap();
    slice::invert_all(&mut sum[..13]);
    black_box((slice::dot(a, b).unwrap(), sum));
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

/// The code is public here.
fn packets<F: FiniteField>() -> Outcome {
    let code = LiftedGabidulin::new(Gabidulin::<F>::with_length(6, 1).unwrap());
    let data = [0, 1, 167].map(|factor| (0..100 * F::BYTES).map(|i| (i * factor) as u8).collect());
    on_secrets(&data, &|data| {
        drop(black_box(code.encode_bytes(data).unwrap()))
    })
}
