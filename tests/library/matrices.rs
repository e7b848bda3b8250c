//! Matrices and words, against their definitions.

use rand_chacha::ChaCha8Rng;
use rank_metric::field::Fp;
use rank_metric::rank::{Matrix, Word};
use rank_metric::skew::LinearizedPolynomial;
use rank_metric::{Error, FiniteField, Gf2, SkewRing, Vector};

use crate::oracle::small::*;
use crate::oracle::{add, below, elements, matrix_rank, random, seeded, subtract};

pub fn product<F: FiniteField>(a: &Matrix<F>, b: &Matrix<F>) -> Matrix<F> {
    let entry = |i, j| (0..a.column_count()).map(|l| a[(i, l)] * b[(l, j)]).sum();
    Matrix::from_fn(a.row_count(), b.column_count(), entry)
}

fn dense<F: FiniteField>(rng: &mut ChaCha8Rng, rows: usize, columns: usize) -> Matrix<F> {
    Matrix::from_fn(rows, columns, |_, _| {
        if below(rng, 4) == 0 {
            F::ZERO
        } else {
            F::random(rng)
        }
    })
}

fn rank<F: FiniteField>(matrix: &Matrix<F>) -> usize {
    matrix_rank(matrix.rows().map(Vec::from).collect())
}

/// By expansion along the first row.
fn determinant<F: FiniteField>(a: &Matrix<F>) -> F {
    let n = a.row_count();
    let minor = |j| Matrix::from_fn(n - 1, n - 1, |r, c| a[(r + 1, c + usize::from(c >= j))]);
    match n {
        0 => F::ONE,
        _ => (0..n)
            .rev()
            .fold(F::ZERO, |rest, j| a[(0, j)] * determinant(&minor(j)) - rest),
    }
}

fn assert_linear_algebra<F: FiniteField>(cases: usize) {
    let rng = &mut seeded();
    for _ in 0..cases {
        let (rows, inner) = (below(rng, 6), below(rng, 8));
        let columns = [rows, below(rng, 11)][below(rng, 2)];
        let (left, right) = (
            dense::<F>(rng, rows, inner),
            dense::<F>(rng, inner, columns),
        );
        let a = left.multiply(&right).unwrap();
        assert_eq!(a, product(&left, &right));
        let r = rank(&a);

        let echelon = a.echelon_form_vartime();
        let pivots: Vec<_> = echelon
            .rows()
            .filter_map(|row| row.iter().position(|&x| x != F::ZERO))
            .collect();
        let stacked: Vec<Vec<F>> = a.rows().chain(echelon.rows()).map(Vec::from).collect();
        assert_eq!(
            [a.rank_vartime(), pivots.len(), matrix_rank(stacked)],
            [r; 3]
        );
        assert!(pivots.is_sorted());
        assert_eq!(
            Matrix::from_fn(r, r, |i, j| echelon[(i, pivots[j])]),
            Matrix::identity(r)
        );

        let (right, left) = (a.right_kernel_vartime(), a.left_kernel_vartime());
        assert_eq!(
            product(&a, &right.transpose()),
            Matrix::zeros(rows, columns - r)
        );
        assert_eq!(product(&left, &a), Matrix::zeros(rows - r, columns));
        assert_eq!([rank(&right), rank(&left)], [columns - r, rows - r]);

        let (x, y) = (dense::<F>(rng, 1, columns), dense::<F>(rng, 1, rows));
        let row = |matrix: &Matrix<F>| matrix.rows().flatten().copied().collect::<Vec<F>>();
        assert_eq!(a.multiply_row(&row(&y)).unwrap(), row(&product(&y, &a)));
        let image = a.multiply_column(&row(&x)).unwrap();
        assert_eq!(image, row(&product(&a, &x.transpose())));
        assert_eq!(
            a.multiply_column(&a.solve_vartime(&image).unwrap())
                .unwrap(),
            image
        );
        let widened = Matrix::from_fn(rows, columns + 1, |i, j| a.get(i, j).unwrap_or(y[(0, i)]));
        assert_eq!(
            a.solve_vartime(&row(&y)).err(),
            (rank(&widened) > r).then_some(Error::NoSolution)
        );

        if rows == columns {
            assert_eq!(a.determinant_vartime(), Ok(determinant(&a)));
            let inverse = a.invert().unwrap().into_option();
            assert_eq!(a.invert_vartime(), inverse.clone().ok_or(Error::Singular));
            assert_eq!(
                inverse.map(|inverse| product(&a, &inverse)),
                (r == rows).then(|| Matrix::identity(r))
            );
        }
        let b = dense::<F>(rng, rows, columns);
        assert_eq!(row(&(&a + &b).unwrap()), add(&row(&a), &row(&b)));
        assert_eq!(row(&(&a - &b).unwrap()), subtract(&row(&a), &row(&b)));
    }
}

#[test]
fn linear_algebra_holds_over_base_fields_and_extensions() {
    assert_linear_algebra::<Fp<2>>(200);
    assert_linear_algebra::<Fp<7>>(100);
    // The largest prime whose rows are summed in 16 bits.
    assert_linear_algebra::<Fp<31>>(30);
    assert_linear_algebra::<F2_3>(100);
    assert_linear_algebra::<Gf2<128>>(30);
    assert_linear_algebra::<F3_5>(30);
    assert_linear_algebra::<F4_3>(30);
}

/// Enough entries change basis together, in the factors of one product and the result of the other.
fn assert_long_products<F: FiniteField>() {
    let rng = &mut seeded();
    for (outer, inner) in [(1, 1250), (36, 1)] {
        let (a, b) = (dense::<F>(rng, outer, inner), dense(rng, inner, outer));
        assert_eq!(a.multiply(&b).unwrap(), product(&a, &b));
    }
}

#[test]
fn products_of_many_entries_agree_with_the_definition() {
    assert_long_products::<Gf2<128>>();
    assert_long_products::<Gf2<150>>();
}

#[test]
fn shapes_that_do_not_fit_are_errors() {
    let (a, word) = (Matrix::<F2_3>::zeros(2, 3), [F2_3::ONE; 4]);
    let errors = [
        a.multiply(&a).err(),
        (&a + &a.transpose()).err(),
        a.multiply_row(&word).err(),
        a.multiply_column(&word).err(),
        a.solve_vartime(&word).err(),
        a.invert().err(),
        a.determinant_vartime().err(),
        (Word::zeros(3) + word).err(),
        (Vector::zeros(3).unwrap() - &word[..2]).err(),
    ];
    assert!(
        errors
            .iter()
            .all(|error| matches!(error, Some(Error::WrongLength { .. }))),
        "{errors:?}"
    );
    assert!(Vector::try_from_iter(word).is_err());
}

#[test]
fn a_matrix_keeps_its_rows_apart() {
    let a = Matrix::<Fp<2>>::identity(2);
    assert_eq!(
        format!("{a:?}"),
        "Matrix { rows: [[1, 0], [0, 1]], column_count: 2 }"
    );
    assert_eq!([a.get(0, 2), a.get(2, 0)], [None; 2]);
    assert!(std::panic::catch_unwind(|| a[(0, 2)]).is_err());
    assert_eq!(Matrix::<Fp<2>>::zeros(3, 0).rows().len(), 3);
}

#[test]
fn words_add_scale_and_print() {
    let rng = &mut seeded();
    let (a, b, c) = (
        Word::<F3_5>::random(rng, 9),
        Word::random(rng, 9),
        F3_5::random(rng),
    );
    assert_eq!((&a + &b).unwrap(), add(&a, &b));
    assert_eq!((&a - &b).unwrap(), subtract(&a, &b));
    assert_eq!(-(&a * c), a.iter().map(|&x| -x * c).collect::<Word<_>>());
    let vector = Vector::try_from_iter(elements::<F3_5>(&[0, 1, 20])).unwrap();
    assert_eq!(
        format!("{vector} {vector:#x}"),
        "[0, 1, 2*a^2 + 2] [0x0, 0x1, 0x14]"
    );
    assert_eq!((vector + vector).unwrap(), elements::<F3_5>(&[0, 2, 10]));
}

#[test]
fn elements_divide_and_polynomials_assign() {
    let rng = &mut seeded();
    let (x, y) = (F3_5::random(rng), F3_5::generator());
    assert_eq!((x / y).unwrap() * y, x);
    assert!(bool::from((x / F3_5::ZERO).is_none()));

    let [f, g] =
        [3, 4].map(|length| LinearizedPolynomial::<F3_5>::from_coefficients(random(rng, length)));
    let mut h = f.clone();
    h *= &g;
    h += &f;
    h -= g.clone();
    assert_eq!(h, f.compose(&g) + f - g);
}
