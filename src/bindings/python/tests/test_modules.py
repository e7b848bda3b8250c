"""Minimal bases, against SageMath and their definition. tests/module_data has more."""

import pickle
import re
from pathlib import Path

import numpy as np
import pytest

import rank_metric as rm

F = rm.GF(3, 4)
X = rm.SkewPolynomial(F([0, 1]))


def random_rows(shape, degree, twist=1):
    coefficients = F.random((*shape, degree + 1), seed=1)
    return [[rm.SkewPolynomial(entry, twist) for entry in row] for row in coefficients]


@pytest.mark.parametrize("shape", [(5, 3), (2, 4), (9, 9)])
@pytest.mark.parametrize("gap", [0, 1, -1000])
def test_twist_0_is_the_popov_form_of_sagemath(shape, gap):
    sage = pytest.importorskip("sage.all__sagemath_modules")
    ring, weights = sage.GF(81)["x"], [gap * i for i in range(shape[1])]
    rows = random_rows(shape, 1, twist=0)
    matrix = sage.matrix(ring, [[entry.like(ring) for entry in row] for row in rows])
    expected = matrix.popov_form(shifts=weights, include_zero_vectors=False)
    found = [[entry.like(ring) for entry in row] for row in rm.MinimalBasis(rows, weights).rows]
    assert sorted(found) == sorted(map(list, expected))
    assert rm.MinimalBasis(matrix, weights) == rm.MinimalBasis(rows, weights)


def test_a_matrix_of_sagemath_brings_its_ring():
    sage = pytest.importorskip("sage.all__sagemath_modules")
    K = sage.GF(81)
    ring, rows = K["X", K.frobenius_endomorphism(3)], random_rows((2, 2), 2, twist=3)
    matrix = sage.matrix(ring, [[entry.like(ring) for entry in row] for row in rows])
    basis = rm.MinimalBasis(matrix, [0, 1])
    assert basis == rm.MinimalBasis(rows, [0, 1]) and matrix[0] in basis
    empty = rm.MinimalBasis(sage.matrix(K["x"], 0, 2), [0, 0])
    assert (empty.rows, empty.field, empty.roots()) == ([], F, None)
    with pytest.raises(TypeError):
        rm.MinimalBasis(sage.identity_matrix(K, 2), [0, 0])


def test_coefficients_combine_to_the_row():
    basis = rm.MinimalBasis(random_rows((2, 3), 2), [0, 1, 0])
    (a, b), (first, second) = random_rows((1, 2), 3)[0], basis.rows
    row = [a * f + b * g for f, g in zip(first, second, strict=True)]
    assert row in basis and basis.coefficients(row) == [a, b]
    row[0] += 1
    assert row not in basis and [X] not in basis and 7 not in basis
    with pytest.raises(ValueError, match="not in the module"):
        basis.coefficients(row)


def test_a_basis_is_its_module_and_pickles():
    first, second = random_rows((2, 2), 2)
    basis = rm.MinimalBasis([first, second], [0, 3])
    mixed = [X * f + g for f, g in zip(first, second, strict=True)]
    assert len({basis, rm.MinimalBasis([mixed, first], [0, 3])}) == 1
    assert basis != rm.MinimalBasis([mixed], [0, 3])
    for each in basis, rm.MinimalBasis([[X - X, 0]], [0, 0]):
        clone = pickle.loads(pickle.dumps(each))
        assert clone == each == eval(repr(each), vars(rm).copy())
        assert (clone.degrees, clone.field) == (each.degrees, F)


def test_no_conditions_leave_every_row():
    assert rm.MinimalBasis.interpolate(F.zeros((0, 2)), [5, -5]).rows == [(1, 0), (0, 1)]


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda B: B([[1, 0]], [0, 0]), TypeError, "names a ring"),
        (lambda B: B([[X], [X, X]], [0]), ValueError, "2 entries, for 1 weights"),
        (lambda B: B([[X]], []), ValueError, "at least 1"),
        (lambda B: B([[X]], [2**31]), ValueError, "at most 2147483647"),
        (lambda B: B([[X, rm.SkewPolynomial(F([1]), 2)]], [0, 0]), TypeError, "twist 2"),
        (lambda B: B.interpolate(F.ones(3), [0]), ValueError, "2 axes"),
        (lambda B: B.interpolate(F.ones((3, 2)), [0]), ValueError, "2 values, for 1 weights"),
        (lambda B: B.interpolate(F.ones((3, 1)), [0], [1]), ValueError, "3 conditions"),
        (lambda B: B.interpolate(F.ones((1, 257)), range(257)), ValueError, "at most 256"),
        (lambda B: B.interpolate(F.ones((65537, 1)), [0]), ValueError, "at most 65536"),
    ],
)
def test_bad_input_names_its_cause(call, error, cause):
    with pytest.raises(error, match=cause):
        call(rm.MinimalBasis)


@pytest.mark.parametrize("twist", [0, 1, 2])
def test_multipliers_act_as_they_do_in_a_condition(field, twist):
    coefficients, points, multipliers = field.random((3, 5), seed=1)
    f, expected, power = rm.SkewPolynomial(coefficients, twist), field.zeros(5), points
    for coefficient in coefficients:
        expected, power = expected + coefficient * power, multipliers * power.frobenius(twist)
    assert (f(points, multipliers=multipliers) == expected).all()
    assert (f(points[:, None], multipliers=multipliers)[range(5), range(5)] == expected).all()
    assert f(points[0], multipliers=multipliers[0]) == expected[0]
    many = f(np.tile(points, (4000, 1)), multipliers=multipliers)
    assert (many == expected).all() and f(points[:0], multipliers=1).shape == (0,)
    values = rm.stack([points, expected], 1)
    assert [f, -1] in rm.MinimalBasis.interpolate(values, [0, 0], multipliers, twist)
    with pytest.raises(ValueError, match="do not broadcast"):
        f(points, multipliers=multipliers[:2])


@pytest.mark.parametrize(("sizes", "twist"), [((2, 7), 1), ((3, 7), 2), ((4, 7), 1)])
@pytest.mark.parametrize("s", [1, 2, 4])
def test_roots_decide_as_the_built_in_decoder_does(sizes, twist, s):
    field, n, k, outcomes = rm.GF(*sizes), 7, 2, set()
    code = rm.Gabidulin(field, n, k, interleave=s, twist=twist)
    for seed in range(60):
        error = field.random((s, n), seed % 6, seed, interleaved=True)
        word = code.encode(field.random((s, k), seed=seed)) + error
        values = rm.concatenate([code.points[None], word]).T
        roots = rm.MinimalBasis.interpolate(values, [0] + [k - 1] * s, twist=twist).roots()
        message, rank = code.decode(word if s > 1 else word[0], errors=True)
        expected = tuple(rm.SkewPolynomial(row, twist) for row in message.reshape(s, k))
        assert roots == (None if rank < 0 else expected)
        outcomes.add(rank < 0)
    assert outcomes == {False, True}


def test_roots_of_a_basis_from_rows():
    assert rm.MinimalBasis([[X * (X + 1), -X]], [0, 1]).roots() == (X + 1,)
    assert rm.MinimalBasis([[X * (X + 1) + 1, -X]], [0, 1]).roots() is None
    assert rm.MinimalBasis([[X * (X + 1), -X]], [0, 0]).roots() is None
    assert rm.MinimalBasis([[X]], [0]).roots() == ()


def decoder_of_the_manual(field, k):
    page = (Path(__file__).parents[4] / "docs" / "own-decoder.md").read_text(encoding="utf-8")
    (code,), names = re.findall(r"```python\n(.*?)```", page, re.DOTALL), {}
    assert code.count("rm.GF(5, 3), 4") == 1
    exec(code.replace("rm.GF(5, 3), 4", f"rm.{field!r}, {k}"), names)
    return names["encode"], names["decode"]


# In the last two, the powers of the generator do not have distinct norms.
@pytest.mark.parametrize(("q", "m", "k"), [(5, 3, 4), (4, 2, 2), (16, 2, 10)])
def test_the_decoder_of_the_manual(q, m, k):
    field, rng = rm.GF(q, m), np.random.default_rng(1)
    (encode, decode), n = decoder_of_the_manual(field, k), (q - 1) * m
    for weight in [*range((n - k) // 2 + 2)] * 5:
        ranks = rng.permutation(np.arange(n) < weight).reshape(q - 1, m).sum(1)
        error = rm.concatenate([field.random(m, rank, rng) for rank in ranks])
        message = field.random(k, seed=rng)
        found = decode(encode(message) + error)
        assert (found == rm.SkewPolynomial(message)) == (2 * weight <= n - k)
