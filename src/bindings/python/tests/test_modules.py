"""Minimal bases, against SageMath and their definition. tests/module_data has more."""

import pickle
import re
from pathlib import Path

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


def test_the_decoder_of_the_manual():
    page = (Path(__file__).parents[4] / "docs" / "own-decoder.md").read_text()
    (code,), names = re.findall(r"```python\n(.*?)```", page, re.DOTALL), {}
    exec(code, names)
    field, message = names["F"], names["message"]
    for seed, ranks in enumerate([(3, 1, 0, 0), (2, 0, 2, 0), (2, 1, 1, 1)]):
        error = rm.concatenate([field.random(3, rank, seed) for rank in ranks])
        found = names["decode"](names["encode"](message) + error)
        assert (found == rm.SkewPolynomial(message)) == (sum(ranks) <= 4)
