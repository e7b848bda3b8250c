"""The functions of `rank_metric.linalg`."""

from __future__ import annotations

import math
from typing import Any

from . import _native
from ._array import Array, accept, accept_all
from ._core import matrices as batches
from ._core.shapes import check_axes


def rank(matrices: Any) -> Any:
    """The rank of a matrix, or a numpy array of those of a batch.

    >>> rm.linalg.rank(rm.GF(5)([[1, 2], [2, 4]]))
    1
    """
    return batches.rank(accept(matrices)[0])


def det(matrices: Any) -> Any:
    """The determinant of a square matrix, or of each in a batch.

    >>> rm.linalg.det(rm.GF(5)([[1, 2], [3, 4]]))
    Array(3, GF(5))
    """
    array, back = accept(matrices)
    return back(batches.determinant(array))


def inverse(matrices: Any) -> Any:
    """The inverse of a matrix, or of each in a batch. If there is none, it raises
    `SingularMatrixError`.

    >>> rm.linalg.inverse(rm.GF(5)([[1, 2], [3, 4]]))
    Array([[3, 1],
           [4, 2]], GF(5))
    """
    array, back = accept(matrices)
    return back(batches.inverse(array))


def echelon_form(matrices: Any) -> Any:
    """The reduced row echelon form of a matrix, or of each in a batch. Zero rows come last.

    >>> rm.linalg.echelon_form(rm.GF(5)([[1, 2, 3], [2, 4, 2]]))
    Array([[1, 2, 0],
           [0, 0, 1]], GF(5))
    """
    array, back = accept(matrices)
    return back(batches.echelon_form(array))


def solve(matrix: Any, target: Any) -> Any:
    """An x with `matrix @ x == target`, for a vector or a matrix as the target.

    If there are several solutions, this gives the one whose free entries are zero. If there is
    none, it raises `SingularMatrixError`.

    >>> rm.linalg.solve(rm.GF(5)([[1, 2], [3, 4]]), [1, 0])
    Array([3, 4], GF(5))
    """
    (a, b), back = accept_all(matrix, target)
    rows, columns = check_axes(a.shape, 2, "the matrix")
    if b.ndim not in (1, 2) or len(b) != rows:
        raise ValueError(f"the target must have {rows} entries or rows, not the shape {b.shape}")
    targets = math.prod(b.shape[1:])
    limbs = _native.solve(a._field.native, (rows, columns, targets), a._limbs, b._limbs)
    return back(Array._shaped(a._field, limbs, (columns, *b.shape[1:])))


def right_kernel(matrix: Any) -> Any:
    """A basis of the x with `matrix @ x == 0`, as rows in reduced echelon form.

    >>> rm.linalg.right_kernel(rm.GF(5)([[1, 2, 3], [2, 4, 2]]))
    Array([[1, 2, 0]], GF(5))
    """
    array, back = accept(matrix)
    rows, columns = check_axes(array.shape, 2, "the matrix")
    limbs = _native.right_kernel(array._field.native, rows, columns, array._limbs)
    return back(Array._shaped(array._field, limbs, (-1 if columns else 0, columns)))


def left_kernel(matrix: Any) -> Any:
    """A basis of the x with `x @ matrix == 0`, as rows in reduced echelon form.

    >>> rm.linalg.left_kernel(rm.GF(5)([[1, 2], [2, 4]]))
    Array([[1, 2]], GF(5))
    """
    array, back = accept(matrix)
    check_axes(array.shape, 2, "the matrix")
    return back(right_kernel(array.T))
