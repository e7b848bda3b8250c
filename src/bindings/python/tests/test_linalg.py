"""Linear algebra, against textbook elimination on single elements."""

import itertools

import numpy as np
import pytest

import rank_metric as rm
from rank_metric import linalg


def textbook_echelon_form(matrix):
    form, rank = matrix.copy(), 0
    for column in range(form.shape[1]):
        found = [i for i in range(rank, len(form)) if form[i, column]]
        if found:
            form[[rank, found[0]]] = form[[found[0], rank]]
            pivot = form[rank] / form[rank, column]
            form -= form[:, column, None] * pivot
            form[rank], rank = pivot, rank + 1
    return form, rank


def awkward(field, rows, columns, rank):
    """A matrix of at most this rank, with a zero row and column, and a repeated column."""
    left, right = field.random((rows, rank), seed=1), field.random((rank, columns), seed=2)
    matrix = (left[:, :, None] * right).sum(1)
    matrix[0], matrix[:, 0], matrix[:, 2] = 0, 0, matrix[:, 1]
    return matrix


@pytest.mark.parametrize("sizes", [(9, 9, 9), (5, 37, 4), (21, 7, 3)], ids=str)
def test_echelon_forms_kernels_and_solutions(field, sizes):
    A = awkward(field, *sizes)
    form, rank = textbook_echelon_form(A)
    assert np.array_equal(linalg.echelon_form(A), form) and linalg.rank(A) == rank
    for matrix, kernel in [(A, linalg.right_kernel(A)), (A.T, linalg.left_kernel(A))]:
        reduced, dimension = textbook_echelon_form(kernel)
        assert np.array_equal(kernel, reduced)
        assert len(kernel) == dimension == matrix.shape[1] - rank
        assert not np.any(matrix @ kernel.T)
    targets = A @ field.random((A.shape[1], 3), seed=3)
    assert np.array_equal(A @ linalg.solve(A, targets), targets)
    assert np.array_equal(A @ linalg.solve(A, targets[:, 0]), targets[:, 0])
    targets[0, 2] = 1
    with pytest.raises(rm.SingularMatrixError):
        linalg.solve(A, targets)


def test_products_are_sums_of_products(field):
    A, B = field.random((5, 19), seed=1), field.random((19, 35), seed=2)
    assert np.array_equal(A @ B, (A[:, :, None] * B).sum(1))


def test_determinants_and_inverses_of_a_batch(field):
    batch, leibniz = field.random((20, 4, 4), seed=1), field.zeros(20)
    for order in itertools.permutations(range(4)):
        term = field.ones(20)
        for i, j in enumerate(order):
            term *= batch[:, i, j]
        is_odd = sum(a > b for a, b in itertools.combinations(order, 2)) % 2
        leibniz += -term if is_odd else term
    assert np.array_equal(linalg.det(batch), leibniz)
    assert np.array_equal(linalg.rank(batch) == 4, leibniz != 0)
    regular = batch[leibniz != 0]
    assert len(regular) and (linalg.inverse(regular) @ regular == field.identity(4)).all()
    regular[-1, 0] = regular[-1, 1]
    with pytest.raises(rm.SingularMatrixError):
        linalg.inverse(regular)


@pytest.mark.parametrize("F", [rm.GF(2), rm.GF(3, 5)], ids=repr)
def test_empty_matrices(F):
    assert linalg.det(F.zeros((0, 0))) == 1 and linalg.inverse(F.zeros((0, 0))).shape == (0, 0)
    assert linalg.rank(F.zeros((3, 0))) == linalg.rank(F.zeros((0, 3))) == 0
    assert np.array_equal(linalg.right_kernel(F.zeros((0, 3))), F.identity(3))
    assert linalg.right_kernel(F.zeros((3, 0))).shape == (0, 0)
    assert linalg.right_kernel(F.identity(3)).shape == (0, 3)
    assert linalg.solve(F.zeros((0, 2)), []).tolist() == [0, 0]
    assert linalg.solve(F.identity(2), F.zeros((2, 0))).shape == (2, 0)
