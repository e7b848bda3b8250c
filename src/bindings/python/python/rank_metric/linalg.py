"""Linear algebra over the field of the entries. For ranks over GF(q), start from `to_matrix`.

>>> rm.linalg.rank(rm.to_matrix(rm.GF(2, 3)([3, 0, 2, 1])))
2
"""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

from . import _native
from ._arguments import Shape
from ._array import Array
from ._convert import accept, accept_all, check_axes, counts, split_shape
from ._integers import Words

__all__ = ["det", "echelon_form", "inverse", "left_kernel", "rank", "right_kernel", "solve"]


def rank(matrices: Any) -> Any:
    """The rank of a matrix, or a numpy array of those of a batch.

    >>> rm.linalg.rank(rm.GF(5)([[1, 2], [2, 4]]))
    1
    """
    return counts(*_each(_native.matrix_rank, accept(matrices)[0]))


def det(matrices: Any) -> Any:
    """The determinant of a square matrix, or of each in a batch.

    >>> rm.linalg.det(rm.GF(5)([[1, 2], [3, 4]]))
    Array(3, GF(5))
    """
    array, back = accept(matrices)
    return back(array.field._array(*_each(_native.determinant, array, is_square=True)))


def inverse(matrices: Any) -> Any:
    """The inverse of a square matrix, or of each in a batch. It raises `SingularMatrixError`.

    >>> rm.linalg.inverse(rm.GF(5)([[1, 2], [3, 4]]))
    Array([[3, 1],
           [4, 2]], GF(5))
    """
    array, back = accept(matrices)
    return back(array.field._array(_each(_native.inverse, array, is_square=True)[0], array.shape))


def echelon_form(matrices: Any) -> Any:
    """The reduced row echelon form of a matrix, or of each in a batch. Zero rows come last.

    >>> rm.linalg.echelon_form(rm.GF(5)([[1, 2, 3], [2, 4, 2]]))
    Array([[1, 2, 0],
           [0, 0, 1]], GF(5))
    """
    array, back = accept(matrices)
    return back(array.field._array(_each(_native.echelon_form, array)[0], array.shape))


def solve(matrix: Any, target: Any) -> Any:
    """An x with `matrix @ x == target`, for a vector or a matrix as the target.

    Where there are several, its free entries are zero. Where there is none, it raises
    `SingularMatrixError`.

    >>> rm.linalg.solve(rm.GF(5)([[1, 2], [3, 4]]), [1, 0])
    Array([3, 4], GF(5))
    """
    (a, b), back = accept_all(matrix, target)
    rows, columns = check_axes(a, 2, "the matrix")
    if b.ndim not in (1, 2) or len(b) != rows:
        raise ValueError(f"the target must have {rows} entries or rows, not the shape {b.shape}")
    targets = math.prod(b.shape[1:])
    limbs = _native.solve(a.field._native, (rows, columns, targets), a._limbs, b._limbs)
    return back(a.field._array(limbs, (columns, *b.shape[1:])))


def right_kernel(matrix: Any) -> Any:
    """A basis of the x with `matrix @ x == 0`, as rows in reduced echelon form.

    >>> rm.linalg.right_kernel(rm.GF(5)([[1, 2, 3], [2, 4, 2]]))
    Array([[1, 2, 0]], GF(5))
    """
    array, back = accept(matrix)
    rows, columns = check_axes(array, 2, "the matrix")
    limbs = _native.right_kernel(array.field._native, rows, columns, array._limbs)
    return back(array.field._array(limbs, (-1 if columns else 0, columns)))


def left_kernel(matrix: Any) -> Any:
    """A basis of the x with `x @ matrix == 0`, as rows in reduced echelon form.

    >>> rm.linalg.left_kernel(rm.GF(5)([[1, 2], [2, 4]]))
    Array([[1, 2]], GF(5))
    """
    array, back = accept(matrix)
    check_axes(array, 2, "the matrix")
    return back(right_kernel(array.T))


def _each(
    function: Callable[[_native.Field, tuple[int, int, int], Words], Words],
    array: Array,
    is_square: bool = False,
) -> tuple[Words, Shape]:
    """The results of `function` on a batch of matrices, and the shape of that batch."""
    batch, (rows, columns) = split_shape(array, 2, "a matrix")
    if is_square and rows != columns:
        raise ValueError(f"the matrix is {rows} × {columns}, and must be square")
    return function(array.field._native, (math.prod(batch), rows, columns), array._limbs), batch
