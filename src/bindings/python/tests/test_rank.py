"""The rank metric and skew polynomials, against their definitions."""

import collections
import itertools
import math

import numpy as np
import pytest

import rank_metric as rm


def test_weights_and_supports_are_those_of_the_matrix(extension):
    F, rank = extension, min(extension.m - 1, 6)
    words = F.random((3, 9), rank=rank, seed=1)
    matrices = rm.to_matrix(words)
    assert rm.linalg.rank(matrices).tolist() == rm.rank_weight(words).tolist() == [rank] * 3
    assert np.array_equal(F.gen ** range(F.m) @ matrices, words)
    assert np.array_equal(rm.from_matrix(matrices, F), words)
    basis, rows = rm.support(words[0]), rm.row_support(words[0])
    assert len(basis) == len(rows) == rank == rm.rank_weight(rm.concatenate([basis, words[0]]))
    assert rm.linalg.rank(rm.concatenate([rows, matrices[0]])) == rank
    assert rm.rank_distance(words + basis[0], words[0] + basis[0])[0] == 0


def test_an_interleaved_weight_is_the_rank_of_the_stacked_matrices(field):
    rank = min(field.m + 1, 7)
    word = field.random((3, 7), rank=rank, seed=1, interleaved=True)
    assert rm.rank_weight(word, interleaved=True) == rank
    assert rm.linalg.rank(rm.to_matrix(word).reshape(-1, 7)) == rank


def test_counts_are_those_of_all_words():
    F = rm.GF(3, 2)
    weights = rm.rank_weight(F(list(itertools.product(range(9), repeat=4))))
    assert [rm.sphere_size(F, 4, rank) for rank in range(4)] == [*np.bincount(weights), 0]
    assert rm.ball_size(F, 4, 1) == (weights <= 1).sum()
    assert rm.ball_size(rm.GF(2, 127), 100, 100) == 2 ** (127 * 100)


def test_words_of_a_rank_are_uniform():
    F = rm.GF(2, 2)
    seen = collections.Counter(map(tuple, F.random((4200, 3), rank=2, seed=1).tolist()))
    assert len(seen) == rm.sphere_size(F, 3, 2) == 42
    assert all(60 < count < 140 for count in seen.values())


def test_products_modulo_a_polynomial(field):
    a, b = field.random((2, 11), seed=1), field.random(11, seed=2)
    modulus = [*field.base.random(11, seed=3).tolist(), 1]
    f, g, divisor, product = (
        rm.SkewPolynomial(coefficients, twist=0, field=field)
        for coefficients in (a[1], b, modulus, rm.multiply_modulo(a, b, modulus)[1])
    )
    assert f * g % divisor == product


@pytest.mark.parametrize("twist", [1, 2, -1])
def test_skew_polynomials_are_linear_maps(field, twist):
    f, g = (rm.SkewPolynomial(field.random(n, seed=n), twist) + 1 for n in (4, 3))
    x = field.random(5, seed=1)
    moore = rm.stack([x.frobenius(twist * i) for i in range(f.degree + 1)] or [x])
    assert np.array_equal(rm.moore_matrix(x, len(moore), twist), moore)
    assert np.array_equal(f(x), f.coefficients @ moore[: f.degree + 1])
    assert np.array_equal((f * g)(x), f(g(x))) and np.array_equal((f - g)(x), f(x) - g(x))
    assert np.array_equal((x[0] * f * x[1])(x), x[0] * f(x[1] * x))
    assert f**3 == f * f * f and f + -f == 0


def test_ordinary_polynomials_factor_at_their_roots():
    F = rm.GF(3, 5)
    roots = F([7, 100, 242])
    f = 5 * rm.SkewPolynomial.annihilator(roots, twist=0)
    assert f(roots).tolist() == [0, 0, 0] and f(0) == -math.prod(roots, start=F(5))
    unit, factors = f.factor()
    assert unit == 5 and {-factor.coefficients[0] for factor in factors} == set(roots)


def test_the_roots_of_an_annihilator_are_the_support(extension):
    word = extension.random(6, rank=min(extension.m, 4), seed=1)
    assert np.array_equal(rm.SkewPolynomial.annihilator(word).root_space(), rm.support(word))


@pytest.mark.parametrize("twist", [0, 2])
def test_a_batch_of_moore_matrices(twist):
    points = rm.GF(3, 5).random((2, 3, 4), seed=1)
    rows = [points.frobenius(twist * i) if twist else points**i for i in range(5)]
    assert np.array_equal(rm.moore_matrix(points, 5, twist), rm.stack(rows, axis=-2))
    assert rm.moore_matrix(points[:0], twist=twist).shape == (0, 3, 4, 4)


def test_the_support_of_a_matrix_is_that_of_all_its_words():
    assert rm.support(rm.GF(2, 8)([[1, 3], [8, 9], [0, 2]])).tolist() == [1, 2, 8]
