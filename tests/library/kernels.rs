//! Matrices that are large enough for packed rows, against the arithmetic of their entries.

use rand_chacha::ChaCha8Rng;
use rank_metric::field::{DefaultModulus, Fp, Fq, Polynomial, Portable};
use rank_metric::rank::Matrix;
use rank_metric::{FiniteField, Gf2};

use crate::matrices::product;
use crate::oracle::small::*;
use crate::oracle::{below, seeded};

fn random<F: FiniteField>(rng: &mut ChaCha8Rng, rows: usize, columns: usize) -> Matrix<F> {
    Matrix::from_fn(rows, columns, |_, _| F::random(rng))
}

/// A random square matrix and its determinant: a product of triangles, with its rows shuffled.
fn invertible<F: FiniteField>(rng: &mut ChaCha8Rng, n: usize) -> (Matrix<F>, F) {
    let mut lower = Matrix::from_fn(n, n, |i, j| if j <= i { F::random(rng) } else { F::ZERO });
    let mut upper = Matrix::identity(n);
    let mut determinant = F::ONE;
    for i in 0..n {
        if lower[(i, i)] == F::ZERO {
            lower[(i, i)] = F::ONE;
        }
        determinant *= lower[(i, i)];
        (i + 1..n).for_each(|j| upper[(i, j)] = F::random(rng));
    }
    let mut rows: Vec<Vec<F>> = product(&lower, &upper).rows().map(Vec::from).collect();
    for i in 1..n {
        rows.swap(i, below(rng, i));
        determinant = -determinant;
    }
    (Matrix::from_rows(&rows).unwrap(), determinant)
}

/// A reduced echelon form whose pivots begin at the column `first`, with gaps and with zero rows.
fn form<F: FiniteField>(rng: &mut ChaCha8Rng, rows: usize, first: usize) -> Matrix<F> {
    let pivots: Vec<usize> = (0..rows - 3).map(|i| first + i + i / 6).collect();
    Matrix::from_fn(rows, first + rows + 4, |i, j| match pivots.get(i) {
        Some(&pivot) if j == pivot => F::ONE,
        Some(&pivot) if j > pivot && !pivots.contains(&j) => F::random(rng),
        _ => F::ZERO,
    })
}

/// A kernel takes a `block` of columns, 4 rows of a band of 16, and 64 terms at a time.
fn assert_kernel<F: FiniteField>(block: usize) {
    let rng = &mut seeded();
    let around_a_block =
        [block - 1, block, block + 1].map(|columns| [5, 1 + 110 / columns, columns]);
    for [rows, inner, columns] in [[17, 17, 2], [4, 64, 2], [3, 65, 3]]
        .into_iter()
        .chain(around_a_block)
    {
        let (a, b) = (random::<F>(rng, rows, inner), random(rng, inner, columns));
        assert_eq!(a.multiply(&b).unwrap(), product(&a, &b));
    }
    // Smaller products may not pay for packing. This one is checked on four random columns.
    let (a, b) = (
        random::<F>(rng, 37, 65),
        random(rng, 65, block.max(128) + 1),
    );
    let x = random(rng, b.column_count(), 4);
    assert_eq!(
        product(&a.multiply(&b).unwrap(), &x),
        product(&a, &product(&b, &x))
    );

    let (mix, determinant) = invertible::<F>(rng, 19);
    assert_eq!(mix.determinant_vartime(), Ok(determinant));
    let inverse = mix.invert().unwrap().unwrap();
    assert_eq!(product(&mix, &inverse), Matrix::identity(19));
    let singular = Matrix::from_fn(19, 19, |i, j| mix[(i % 18, j)]);
    assert!(bool::from(singular.invert().unwrap().is_none()));
    assert_eq!(singular.determinant_vartime(), Ok(F::ZERO));

    // The later pivots leave the first block behind.
    let form = form::<F>(rng, 19, block - 4);
    assert_eq!(mix.multiply(&form).unwrap().echelon_form_vartime(), form);
}

#[test]
fn bits_agree_with_plain_arithmetic() {
    assert_kernel::<Fp<2>>(512);
}

#[test]
fn bytes_agree_with_plain_arithmetic() {
    assert_kernel::<Fq<DefaultModulus<2, 2>>>(256);
    assert_kernel::<F2_3>(128);
    assert_kernel::<F4_3>(64);
    assert_kernel::<Gf2<8, Portable>>(64);
}

#[test]
fn residues_agree_with_plain_arithmetic() {
    assert_kernel::<Fp<251>>(16);
    assert_kernel::<Fp<65521>>(16);
}

#[test]
fn planes_agree_with_plain_arithmetic() {
    assert_kernel::<Fq<DefaultModulus<3, 3>>>(16);
    assert_kernel::<Fq<DefaultModulus<2, 9>>>(16);
    assert_kernel::<F3_3>(64);
}

/// Here 16 rows share an inversion, and a panel has 64 columns.
#[test]
fn lanes_agree_with_plain_arithmetic() {
    assert_kernel::<Gf2<12, Polynomial>>(64);
}

/// The kernel multiplies the two bytes of a scalar by the signed residues of x and 256·x.
#[test]
fn the_largest_products_do_not_overflow() {
    const P: u32 = 65521;
    let signed = |x: u32| i64::from((x + P / 2) % P) - i64::from(P / 2);
    let worst = (0..P).max_by_key(|&x| signed(x) + signed(256 * x)).unwrap();
    let element = |x: u32| Fp::<P>::from_integer(x.into()).unwrap();
    let scalars = [0xfeff, P - 1].map(element);
    let terms = [worst, P - worst, P / 2, P / 2 + 1, P - 1].map(element);
    for inner in [64, 65, 300] {
        let a = Matrix::from_fn(9, inner, |i, _| scalars[i % 2]);
        let b = Matrix::from_fn(inner, 20, |_, j| terms[j % 5]);
        assert_eq!(a.multiply(&b).unwrap(), product(&a, &b));
    }
}
