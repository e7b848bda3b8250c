//! `field::slice` across the edges of its blocks. The field suite has the short cases, in every field.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::SeedableRng;
use rank_metric::field::{Fp, Polynomial, slice};
use rank_metric::{Error, FiniteField, Gf2};

type F2_3 = Gf2<3, Polynomial>;
type F2_8 = Gf2<8, Polynomial>;

fn seeded() -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(31)
}

fn random<F: FiniteField>(rng: &mut ChaCha8Rng, length: usize) -> Vec<F> {
    (0..length).map(|_| F::random(rng)).collect()
}

fn assert_product<F: FiniteField>([rows, inner, columns]: [usize; 3]) {
    let rng = &mut seeded();
    let [before, left, right] =
        [rows * columns, rows * inner, inner * columns].map(|n| random::<F>(rng, n));
    let mut sum = before.clone();
    slice::add_product(&mut sum, &left, &right, [rows, inner, columns]).unwrap();
    for (place, &entry) in sum.iter().enumerate() {
        let (i, j) = (place / columns, place % columns);
        let terms = (0..inner).map(|l| left[i * inner + l] * right[l * columns + j]);
        assert_eq!(entry, before[place] + terms.sum::<F>(), "at ({i}, {j})");
    }
}

#[test]
fn products_of_several_blocks_agree_with_the_operators() {
    for shape in [
        [2, 66, 65],
        [1, 66, 65],
        [1, 1, 515],
        [2, 515, 1],
        [1, 515, 1],
        [3, 0, 2],
        [2, 2, 2],
    ] {
        assert_product::<F2_8>(shape);
        assert_product::<Fp<65521>>(shape);
        assert_product::<downstream::Cubic>(shape);
    }
    // In the normal basis: whole batches of 32, a padded one, and lone elements.
    for shape in [[1, 2, 139], [1, 291, 1], [2, 3, 11]] {
        assert_product::<Gf2<128>>(shape);
        assert_product::<Gf2<8>>(shape);
    }
}

#[test]
fn zeros_stay_and_spoil_no_other_inverse() {
    for length in [0, 1, 2, 7, 1030] {
        let elements = random::<F2_3>(&mut seeded(), length);
        let mut inverses = elements.clone();
        slice::invert_all(&mut inverses);
        for (x, inverse) in elements.into_iter().zip(inverses) {
            assert!(x * inverse == F2_3::ONE || [x, inverse] == [F2_3::ZERO; 2]);
        }
    }
}

#[test]
fn a_wrong_length_is_an_error_and_nothing_is_written() {
    let (ones, mut sum) = ([F2_8::ONE; 6], [F2_8::ZERO; 4]);
    let huge = 1 << (usize::BITS - 1);
    for (shape, culprit) in [
        ([2, 2, 2], "first factor"),
        ([2, 3, 1], "second factor"),
        ([1, 6, 1], "sum"),
        ([huge + 3, 2, 3], "first factor"),
    ] {
        let error = slice::add_product(&mut sum, &ones, &ones, shape).unwrap_err();
        assert!(
            matches!(error, Error::WrongLength { what, .. } if what == culprit),
            "{error}"
        );
    }
    assert_eq!(sum, [F2_8::ZERO; 4]);
    assert!(slice::dot(&ones, &sum).is_err());
    assert_eq!(
        slice::add_product::<F2_8>(&mut [], &[], &[], [0, 0, huge]),
        Ok(())
    );
}
