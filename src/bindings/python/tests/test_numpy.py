"""numpy's functions on arrays, against the same functions on their integers."""

import numpy as np
import pytest

import rank_metric as rm
from rank_metric import _numpy

# Of x with the shape (2, 3, 4), its first matrix A, that one's first row v, and one element e.
REARRANGEMENTS = """
np.copy(x); np.ravel(x.T); np.ravel(x, "F"); np.reshape(x, (4, -1)); np.resize(v, (3, 3))
np.squeeze(x[:1]); np.squeeze(v[:1]); np.expand_dims(A, 1); np.zeros_like(A); np.ones_like(e)
np.zeros_like(v, shape=(2, 2)); np.full_like(v, 7); np.full_like(a=v, fill_value=e)
np.transpose(x, axes=(1, 0, 2)); np.swapaxes(x, 0, -1); np.moveaxis(x, 0, -1); np.roll(x, 5)
np.roll(a=x, shift=(1, -1), axis=(1, 2)); np.repeat(A, [1, 0, 2], axis=0); np.repeat(e, 3)
np.take(x, [5, 0]); np.take(x, 5); np.diagonal(x, 1, 1, 2); np.tile(A, (2, 1, 2))
np.delete(A, [0, 2], axis=1); np.take_along_axis(A, np.array([[1], [0], [3]]), 1)
np.broadcast_to(v, (2, 4)); np.split(A, 2, axis=1); np.array_split(v, 3); np.hsplit(A, [1])
np.vsplit(A, 3); np.atleast_1d(e); np.atleast_2d(v, e); np.flip(x); np.flip(x, (0, -1))
np.fliplr(A); np.flipud(A); np.rot90(A); np.tril(x); np.triu(A, 1); np.diag(v, -1); np.diag(A)
np.diagflat(A[:2, :2]); np.append(v, 7); np.append(A, [v], axis=0); np.insert(v, 1, [7, 8])
np.insert(A, 1, values=e, axis=1); np.compress([True, False, True], A, axis=0)
np.concatenate([A, [[1, 2, 3, 4]]]); np.concatenate(x, axis=1); np.concatenate([A, v], axis=None)
np.stack([v, v[::-1]], axis=-1); np.hstack([v, e, 7]); np.vstack([A, v]); np.dstack([A, A])
np.column_stack([v, A.T]); np.block([[A, A[:, :1]], [v, 7]]); np.pad(A, ((0, 1), (2, 0)))
np.pad(v, 1, constant_values=(7, 8)); np.where(A == 0, 7, v); np.where(v, v, 7); np.where(A)
np.sort(A); np.sort(x, axis=None); np.unique(x); np.unique(v, return_counts=True)
np.unique(A, return_index=True, return_inverse=True); np.shape(x); np.ndim(x); np.size(x)
np.size(x, -1); np.count_nonzero(x); np.count_nonzero(x, axis=(0, 2), keepdims=True)
np.nonzero(A); np.flatnonzero(A); np.argwhere(A); np.any(x, (0, 1)) != 0
np.all(x, 2, keepdims=True) != 0
np.array_equal(A, x[0]); np.array_equal(A, x[1]); np.roll(x[:0], 1); np.unique(v[:0])
"""

# Of the same, and B with the shape (4, 4).
ALGEBRA = """
np.sum(x); np.sum(x, axis=(0, -1), keepdims=True); np.sum(x, ()); np.sum(e); x.sum((1, 2))
np.sum(x[:0], 0); np.sum(x, 1, None, None, True)
np.prod(x, axis=0); np.prod(B, keepdims=True); np.prod(x, (0, 1)); np.prod(x[:0], 0); A.prod(0)
np.trace(B); np.trace(A, 1); np.trace(x, axis1=1, axis2=2); np.dot(v, v); np.dot(A, v)
np.dot(x, B); np.dot(e, A); np.dot(x, np.swapaxes(x, 1, 2)); np.dot(v, np.swapaxes(x, 1, 2))
np.dot([1, -1, 0, 2], v); np.inner(x, A); np.inner(v, v); np.outer(A, v); np.outer([1, 2], v)
np.kron(A, B); np.kron(v, x); np.kron(e, v); np.kron(np.eye(2, dtype=int), A); np.matmul(x, B)
np.matmul(np.ones(4, int), B); np.add(A, v); np.subtract(1, v); np.multiply(A, v)
np.linalg.matrix_power(B, 0); np.linalg.matrix_power(B, 5)
"""


def cases(text):
    return [case for line in text.strip().splitlines() for case in line.split("; ")]


def evaluate(source, x, B=None):
    return eval(source, {"np": np, "x": x, "A": x[0], "v": x[0, 0], "e": x[0, 0, 1, ...], "B": B})


def integers(result):
    if isinstance(result, (list, tuple)):
        return [integers(part) for part in result]
    return np.shape(result), np.asarray(result).tolist()


@pytest.mark.parametrize("source", cases(REARRANGEMENTS))
def test_rearranging(source):
    for field in (rm.GF(251), rm.GF(2, 127), rm.GF(3, 41)):
        x = field.random((2, 3, 4), seed=1)
        x[0, 0, 0] = x[1, 2] = 0
        x[0, 1, :2] = x[0, 0, 2]
        ours, theirs = evaluate(source, x), evaluate(source, x.to_numpy().astype(object))
        assert integers(ours) == integers(theirs)
        if isinstance(theirs, np.ndarray) and theirs.dtype == object:
            assert ours.field is field


@pytest.mark.parametrize("source", cases(ALGEBRA))
def test_algebra(source):
    field = rm.GF(251)
    x, B = field.random((2, 3, 4), seed=1), field.random((4, 4), seed=2)
    ours = evaluate(source, x, B)
    theirs = evaluate(source, *(each.to_numpy().astype(object) for each in (x, B)))
    assert ours.field is field and integers(ours) == integers(theirs % 251)


def test_every_function_has_a_case():
    here_or_in_galois = f"{REARRANGEMENTS} {ALGEBRA} .empty_like( .det( .inv( .solve( .matrix_rank("
    assert not [f for f in _numpy._FUNCTIONS if f".{f.__name__}(" not in here_or_in_galois]


F = rm.GF(2, 127)


def test_views_stay_views_and_elements_stay_values():
    x = F([[1, 2], [3, 4]])
    np.flip(x)[0, 0], np.swapaxes(x, 0, 1)[0, 1], np.ravel(x)[0] = 7, 8, 9
    element, taken = F(5), np.squeeze(x[:1, :1])
    np.atleast_1d(element)[0] = np.roll(x, 0)[0] = 0
    assert x.tolist() == [[9, 2], [8, 7]] and not np.empty_like(x).any()
    x[0, 0] = 0
    assert (element, taken) == (5, 9)
    with pytest.raises(ValueError, match="read-only"):
        np.diag(x)[0] = 1


def test_rows_are_unique_and_the_base_field_mixes():
    assert np.unique(F([[2**64, 1], [256, 5], [2**64, 1]]), axis=0).tolist() == [
        [256, 5],
        [2**64, 1],
    ]
    assert np.block([F.base.identity(2), F([[5], [6]])]).tolist() == [[1, 0, 5], [0, 1, 6]]


def test_powers_of_a_batch_of_matrices():
    x = F.random((2, 3, 3), seed=1)
    assert np.array_equal(np.linalg.matrix_power(x, -3) @ x @ x @ x, [F.identity(3)] * 2)


def test_numpy_catches_a_singular_matrix():
    singular = F([[1, 1], [1, 1]])
    for call in [
        lambda: np.linalg.inv(singular),
        lambda: np.linalg.inv(singular[:1]),
        lambda: np.linalg.solve(singular, [1, 1]),
        lambda: np.linalg.matrix_power(singular, -1),
        lambda: rm.linalg.inverse(singular),
    ]:
        with pytest.raises(np.linalg.LinAlgError):
            call()


REFUSALS = {
    "np.cumsum(x)": "numpy.cumsum takes no Array: use numpy.sum",
    "np.linalg.norm(x)": "numpy.linalg.norm takes no Array: use rm.rank_weight",
    "np.add.reduce(x)": "numpy.add.reduce takes no Array: use numpy.sum",
    "np.power(x, 2)": r"operator \*\*",
    "np.median(x)": "to_numpy",
    "np.ones(2, int) < x": "less",
    "np.add(x, x, out=np.ones(2, int))": "no out",
    "np.concatenate([x], out=x)": "out",
    "np.sum(x, dtype=int)": "dtype",
    **dict.fromkeys(cases("np.ones_like(x, dtype=object); np.ones_like(x, object)"), "dtype"),
    **dict.fromkeys(cases("np.full_like(x, 1, object); np.hstack([x, x], dtype='S16')"), "dtype"),
    "np.concatenate([x, x], dtype=object)": "dtype",
    "np.stack([x], 0, np.empty((1, 2), object))": "`out`",
    "np.take(x, [0], out=np.empty(1, object))": "`out`",
    "F.base(F([0, 1]))": r"write F.base\(x.to_numpy\(\)\)",
    "np.roll(x, x[0])": "as an index",
    "np.pad(x, 1, 'mean')": "constant",
    "np.append(x, 0.5)": "float",
    "np.append(x, rm.GF(3).one)": r"GF\(3\)",
    **dict.fromkeys(cases("F(masked); F([masked]); x * masked; masked * x; x == masked"), "masked"),
    **dict.fromkeys(cases("x ** masked; np.where(masked, x, x); np.dot(x, masked)"), "masked"),
    "rm.Gabidulin(F, 2, 1).decode(x, erasures=masked)": "masked",
}


@pytest.mark.parametrize(("source", "cause"), REFUSALS.items(), ids=REFUSALS)
def test_refusals(source, cause):
    masked = np.ma.array([0, 1], mask=[True, False])
    with pytest.raises(TypeError, match=cause):
        eval(source, {"np": np, "rm": rm, "F": F, "x": F([1, 2]), "masked": masked})


def test_zeros_of_the_same_shape_may_have_any_dtype():
    assert np.zeros_like(F([1, 2]), dtype=bool).tolist() == [False, False]


@pytest.mark.parametrize("base", [object, np.ndarray])
def test_another_type_with_its_own_hooks_gets_the_call(base):
    class Other(base):
        def __array_function__(self, function, *_):
            return function.__name__

        def __array_ufunc__(self, ufunc, *_):
            return ufunc.__name__

    x, other = F([1, 2]), Other() if base is object else np.ones(2, int).view(Other)
    assert np.concatenate([x, other]) == "concatenate" and np.convolve(x, other) == "convolve"
    assert np.add(x, other) == "add" and np.maximum(x, other) == "maximum"
